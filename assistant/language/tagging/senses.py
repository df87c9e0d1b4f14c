"""Settle the words whose sense depends on their neighbours: "no", "'s", "that", "schedule", "like", "fine".

Each is settled from the tokens as they were first tagged, so no choice depends on another.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.names import TITLES
from assistant.language.tagging.tokens import AUXILIARIES, FILLER, MARKS, PLACES, Token, Tokens, has, tags_in
from assistant.scheduling.when import Slot

_MEETING_NOUNS = tags_in("MEETING MEETINGS ONE KIND")
_NOUNS = _MEETING_NOUNS | tags_in(
    "TIME SCHEDULE SLOT TIMES HOURS FIRST LAST NEXT OTHER PREFERENCES AVAILABILITY RULES COST ROOMS PEOPLE STRAY BREAK "
    "AT_MOST DAILY LENGTH NUMBER GAP WAIT MOST LEAST LONGEST SHORTEST EARLIEST LATEST TOTAL BACK_TO_BACK "
    "FOCUS BEST HOW_LONG"
)
_DENIABLE = (_NOUNS | tags_in("OVERLAP EARLIER LATER MORE TRIP NEED")) - {STRAY}
_BEFORE_A_VERB = MARKS | AUXILIARIES | tags_in("PLEASE WE YOU NOT AND SO BUT OK YES WHY THEN SORRY HOW_TO PERSON")
_BEFORE_PRAISE = AUXILIARIES | tags_in("PERSON TIME NOT OWNS TOO NOW MEETING")
_NOWHERE = Token("STOP", "")


@dataclass(frozen=True)
class _Spot:
    """A token, its neighbours, and the stretch between punctuation marks that holds it."""

    token: Token
    last: Token
    next: Token
    stretch: Tokens
    slots: Sequence[str]


def in_context(tokens: Tokens, slots: Sequence[str]) -> list[Token]:
    """The tokens with their senses settled, and each filler put in the lead of the token after it."""
    led = list(_led(tokens))
    padded = [_NOWHERE, *led, _NOWHERE]
    marks = [n for n, token in enumerate(padded) if token.tag in MARKS]
    spots = (
        _Spot(
            token,
            padded[n - 1],
            padded[n + 1],
            padded[max(m for m in marks if m < n) + 1 : min(m for m in marks if m > n)],
            slots,
        )
        for n, token in enumerate(led, 1)
    )
    return list(_led([each for spot in spots for each in _senses(spot)]))


def _led(tokens: Tokens) -> Iterator[Token]:
    """Stray words in a row are one token, which takes in a number that makes a name unknown: "Sprint 4"."""
    lead: tuple[str, ...] = ()
    held: Token | None = None
    for token in tokens:
        if token.tag == FILLER or (token.tag == STRAY and token.text.endswith("ly") and token.text not in _NO_ADVERBS):
            lead += (*token.lead, *token.text.split())
        elif held and not (lead or token.lead) and (held.tag == token.tag == STRAY or _misnumbered(held, token)):
            held = Token(STRAY, f"{held.text} {token.text}", held.start, token.end, lead=held.lead)
        else:
            yield from [held] if held else []
            held, lead = replace(token, lead=(*lead, *token.lead)) if lead else token, ()
    yield from [held] if held else []


_NO_ADVERBS = tags_in(
    "family fly italy assembly rally supply reply sally kelly emily molly holly lily billy polly rarely hardly"
)


def _misnumbered(name: Token, number: Token) -> bool:
    numbered = (
        name.partial and name.tag != "PERSON" and all(any(map(str.isdigit, each)) for each in map(str, name.values))
    )
    return number.text.isdigit() and name.tag != "TIME" and (numbered or name.text in ("meeting", "room"))


def _senses(spot: _Spot) -> Tokens:
    token = spot.token
    if token.tag == "TIME" and token.text.split()[0] in ("every", "each"):
        return [Token("EVERY", "every", token.start, token.end, lead=token.lead), token]
    if token.tag in ("MEETING", "ONE", "KIND") and _is_indefinite(spot):
        indefinite = replace(token, lead=(*token.lead, "a"))
        return [replace(indefinite, tag="KIND", otherwise=token) if token.tag == "MEETING" else indefinite]
    if (
        token.tag == "DO_IT"
        and token.text.startswith("do ")
        and spot.next.tag in PLACES | {"BEFORE", "AFTER", "ONLINE", "WITHOUT", "WEEKLY"}
    ):
        return [replace(token, tag="DO", text="do"), replace(token, tag="IT", text="it", lead=())]
    if token.tag == "ONE" and token.text == "one" and _counts(spot):
        return [replace(token, tag="NUMBER", values=(1,))]
    if token.tag in ("FIRST", "LAST") and spot.next.text == "slot" and spot.slots:
        return [replace(token, tag="TIME", values=((Slot(spot.slots[0 if token.tag == "FIRST" else -1]),),))]
    if (
        token.tag == "BREAK"
        and spot.last.tag == "LENGTH"
        and (spot.last.article == "a" or spot.last.text.startswith("a"))
    ):
        return [replace(token, lead=(*token.lead, "a"))]
    if (
        token.tag == "MEETING"
        and token.partial
        and token.preposition == "about"
        and has(spot.stretch, "MEET KIND ONE LENGTH")
    ):
        return [replace(token, tag=STRAY, values=(), partial=False)]  # what a new meeting is to be about
    if token.tag == "ROOM" and token.partial and token.bare and spot.next.bare and spot.next.tag in _MEETING_NOUNS:
        return [replace(token, tag=STRAY, values=(), partial=False)]  # "an edit session" is not the Edit Suite
    if token.pronoun == "they" and spot.next.tag != "OWNS":
        return [replace(token, otherwise=replace(token, tag="THEM", pronoun=""))]
    if token.tag in ("IT", "THEM") and token.text not in ("it", "them") and spot.next.bare and _is_pointed_at(spot):
        return [replace(token, tag=FILLER, text=f"{token.text} the")]
    if token.tag == "THEM":
        return [replace(token, otherwise=replace(token, tag="PERSON", pronoun="they"))]
    if token.tag == "TIME" and "over" in token.lead and spot.last.tag == "TIME":
        return [Token("VERSUS", "over", token.start, token.start), token]
    if token.tag == "MEETING" and ("during" in token.lead or _lends_its_slot(spot)):
        return [Token("SAME_TIME", "during", token.start, token.start), token]
    if (
        token.text in TITLES
        and token.tag != "PERSON"
        and "PERSON" in (spot.next.tag, spot.last.tag if token.text == "family" else "")
    ):
        return [replace(token, tag=FILLER)]
    if token.tag == "PERSON" and token.every and token.guessed and spot.last.text in ("one", "1", "another"):
        return [replace(token, tag="PEOPLE", values=())]  # "one interviewer" is not the group of them
    if token.tag == "PEOPLE" and (spot.last.text == "no" or {"each", "every", "any"} & set(token.lead)):
        return [replace(token, tag="PERSON", pronoun="everyone")]
    tag = _sense(spot)
    if tag == FILLER and token.tag == "OWNS":
        return []
    return [token if tag == token.tag else replace(token, tag=tag)]


def _is_indefinite(spot: _Spot) -> bool:
    """ "A review", "another call" and "a 30 minute budget chat" are no meetings that there are."""
    n = spot.stretch.index(spot.token)
    while (
        n
        and spot.stretch[n].bare
        and spot.stretch[n - 1].tag
        in ("LENGTH", "NEW", "OTHER", "WEEKLY", "DAILY", "REPEAT", "ONLINE", "MEETING", "KIND", "ROOM", STRAY)
    ):
        n -= 1
    first = spot.stretch[n]
    return (
        first.article == "a"
        or (first.tag == "NEW" and first.article != "the")
        or first.text.split()[0] in ("another", "a", "an")
    )


def _amends(spot: _Spot) -> bool:
    """ "Make that Tuesday" corrects what went before, where "make that a wish" gives an order."""
    said = [each for each in spot.stretch if each.tag not in ("NO", "SORRY", "PLEASE")]
    return [each.text for each in said[:2]] == ["make", "that"] and all(
        each.tag in ("TIME", "PERSON") for each in said[2:]
    )


def _lends_its_slot(spot: _Spot) -> bool:
    """ "Put the retro in the stand-up's slot"."""
    n = spot.stretch.index(spot.token)
    return [each.tag for each in spot.stretch[n + 1 : n + 3]] == ["OWNS", "SLOT"] and has(
        spot.stretch[:n], "MEETING IT"
    )


def _counts(spot: _Spot) -> bool:
    bounded = spot.last.tag in ("AT_MOST", "AT_LEAST", "MORE_THAN", "ONLY")
    return (
        bounded
        or (spot.next.bare and spot.next.tag in ("ONE", "KIND", "DAILY", "PEOPLE", "PERSON") and not spot.next.pronoun)
        or spot.next.text == "a day"
    )


def _is_pointed_at(spot: _Spot) -> bool:
    """ "That meeting" and "that rule" are one thing each, where "is that Tuesday?" has two."""
    return spot.next.tag in _MEETING_NOUNS | {"RULES", "AT_MOST", "SCHEDULE", "ROOMS", "BREAK"}


def _sense(spot: _Spot) -> str:
    token, last, following = spot.token, spot.last, spot.next
    moving = has(spot.stretch, "MOVE") or (has(spot.stretch, "PUT") and has(spot.stretch, "LENGTH DAYS"))
    match token.tag:
        case "NO" if token.text == "no" and following.bare and following.tag in _DENIABLE:
            return "NOT"
        case "NO" if (
            token.text == "no" and (last.tag in AUXILIARIES or has(spot.stretch, "WHY")) and following.tag == STRAY
        ):
            return "NOT"
        case "NO" if token.text == "no" and following.tag == "PERSON" and following.every:
            return "NOT"
        case "SAYS" | "ASKING" | "CALLED" if "been" in (*token.lead, *(last.lead if last.tag == "SAYS" else ())) or (
            last.text in ("was", "am", "got") and token.text.startswith(("asked", "called"))
        ):
            return FILLER
        case "SHOW" if (
            token.text == "see"
            and following.tag == "PERSON"
            and following.values
            and has(spot.stretch[: spot.stretch.index(token)], "PERSON")
            and not has(spot.stretch, "OWNS")
        ):
            return "MEET"
        case "DO_IT" if token.text == "apply" and has(spot.stretch, "RULES"):
            return FILLER
        case "MEETINGS" | "KIND" | "MEETING" if (
            token.text.startswith("interview")
            and last.tag in AUXILIARIES | {"WHO", "NOT"}
            and token.bare
            and following.tag == "PERSON"
        ):
            return "MEET"
        case "MAKE" | "IT" if _amends(spot):
            return "MEANT"
        case "SO" | "BE" | "DO" | "CAN" if [each.tag for each in spot.stretch][::2] == ["SO", "PERSON"] and len(
            spot.stretch
        ) == 3:
            return "TOO"  # "so is Beth"
        case "LEAVE" if following.tag == "IT" and following is spot.stretch[-1]:
            return "NO"
        case "OWNS" if not (following.bare and following.tag in _NOUNS) or _is_participle(following):
            return "BE" if token.text == "'s" else FILLER
        case "SCHEDULE" if token.text in ("schedule", "plan") and token.bare and last.tag in _BEFORE_A_VERB:
            acts = following.tag not in MARKS | {"PLEASE"} and following.preposition not in ("for", "of", "on")
            return "BOOK" if acts else token.tag
        case "PREFER" if token.text == "like" and last.tag not in AUXILIARIES | {
            "PERSON",
            "NOT",
            "WHO",
            "WE",
            "NOW",
            "SORRY",
        }:
            return FILLER
        case "OK" if last.tag in _BEFORE_PRAISE or ("be" in token.lead):
            return "GOOD"
        case "SORRY" if token.text == "wait" and (
            last.tag in AUXILIARIES | {"PERSON", "NOT", "ANYONE", "AT_MOST"} or has(spot.stretch, "LENGTH")
        ):
            return "WAIT"
        case "BREAK" if last.tag == "TIME" and last.text == "lunch":
            return FILLER
        case "CALLED" if last.tag == "PERSON" and following.tag != "TITLE":
            return "SAYS"
        case "SCHEDULE" if (
            token.text == "everything"
            and has(spot.stretch, "MOVE CANCEL")
            and has(spot.stretch, "TIME")
            and not has(spot.stretch, "MEETING")
        ):
            return "MEETINGS"
        case "BACK" if moving and (has(spot.stretch, "LENGTH") or not has(spot.stretch, "TIME")):
            return "LATER" if has(spot.stretch, "PUSH LENGTH DAYS") else token.tag
        case "FORWARD" | "UP" if moving and not has(spot.stretch, "TIME"):
            earlier = token.tag == "UP" or any(each.text.startswith(("br", "pull")) for each in spot.stretch)
            return "EARLIER" if earlier else "EITHER_WAY"
        case "OFF" if has(spot.stretch, "PUSH") and not has(spot.stretch, "TIME"):
            return "LATER"
        case "LEAVE" if has(spot.stretch, "MEETING IT") and any(each.preposition == "until" for each in spot.stretch):
            return "PUT"
        case "LAST" if (
            token.bare
            and last.tag not in MARKS
            and (following.tag in ("LENGTH", "ONLY") or has(spot.stretch, "HOW_LONG"))
        ):
            return "LASTS"
        case "BUT" if token.text == "but" and last.tag in ("DAILY", "ANY_TIME", "SCHEDULE") and following.tag == "TIME":
            return "EXCEPT"
        case "SO" if token.text == "so" and following.tag in (
            "OVERLOADED",
            "BUSY",
            "BAD",
            "LASTS",
            "GOOD",
            "SPREAD",
            STRAY,
        ):
            return FILLER if last.tag not in MARKS else token.tag
        case "FORMAT" | "SEND" | "OUTSIDE" if last.tag == "AWAY":
            return STRAY
    return token.tag


def _is_participle(token: Token) -> bool:
    return token.tag == STRAY and token.text.split()[0].endswith(("ing", "ed"))
