"""Settle the words whose sense depends on their neighbours, most of them by grammar/senses.txt."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import FILLER, MARKS, PLACES, Token, Tokens, has, tags_in
from assistant.resources import bundled
from assistant.scheduling.when import Slot

_NOUNS = tags_in(
    "MEETING MEETINGS ONE KIND TIME SCHEDULE SLOT TIMES HOURS FIRST LAST NEXT OTHER PREFERENCES AVAILABILITY RULES "
    "COST ROOMS PEOPLE STRAY BREAK AT_MOST DAILY LENGTH NUMBER GAP WAIT MOST LEAST LONGEST SHORTEST EARLIEST LATEST "
    "TRIP TOTAL BACK_TO_BACK FOCUS BEST HOW_LONG LOAD"
)
_ADJECTIVES = tags_in("LENGTH NEW OTHER WEEKLY DAILY REPEAT ONLINE MEETING KIND ROOM STRAY")
_NO_ADVERBS = tags_in("family fly italy assembly rally supply reply sally kelly emily molly holly lily rarely hardly")
_NOWHERE = Token("STOP", "")


class _Shift(NamedTuple):
    """A line of the file. Each column is its terms, and each term whether it is wanted and its alternatives."""

    columns: tuple[tuple[tuple[bool, frozenset[str]], ...], ...]
    tags: tuple[str, ...]

    def fits(self, labels: Sequence[frozenset[str]]) -> bool:
        pairs = zip(self.columns, labels, strict=True)
        return all(wanted != some.isdisjoint(own) for column, own in pairs for wanted, some in column)


@dataclass(frozen=True)
class _Spot:
    """A token, its neighbours, and the stretch between punctuation marks that holds it."""

    last: Token
    token: Token
    next: Token
    stretch: Tokens


def in_context(tokens: Tokens, slots: Sequence[str]) -> list[Token]:
    """The tokens with their senses settled, and each filler put in the lead of the token after it."""
    padded = [_NOWHERE, *_led(tokens), _NOWHERE]
    labels = {token: _labels(token) for token in padded}
    marks = [n for n, token in enumerate(padded) if token.tag in MARKS]
    settled: list[Token] = []
    for start, end in pairwise(marks):
        stretch = padded[start + 1 : end]
        around = frozenset().union(*(labels[token] for token in stretch))
        for n in range(start + 1, end):
            last, token, following = padded[n - 1 : n + 2]
            seen = (labels[last], labels[token], labels[following], around)
            shift = next((each for each in _shifts() if each.fits(seen)), None)
            settled += _shifted(token, shift.tags) if shift else _valued(_Spot(last, token, following, stretch), slots)
        settled.append(padded[end])
    return list(_led(settled[:-1]))


@cache
def _shifts() -> list[_Shift]:
    lines = (bundled("grammar") / "senses.txt").read_text(encoding="utf-8").splitlines()
    found = []
    for conditions, _, tags in (line.partition("->") for line in lines if line and not line.startswith("#")):
        columns = (column.split() for column in conditions.split(";"))
        terms = (tuple((term[0] != "!", frozenset(term.lstrip("!").split("|"))) for term in each) for each in columns)
        found.append(_Shift(tuple(terms), tuple(tags.split())))
    return found


def _labels(token: Token) -> frozenset[str]:
    traits = {
        "PLACE": token.tag in PLACES,
        "*bare": token.bare,
        "*partial": token.partial,
        "*group": token.every,
        "*guessed": token.guessed,
        "*named": token.tag == "PERSON" and bool(token.values),
        "*noun": token.tag in _NOUNS,
        "*verb": token.tag == STRAY and token.text.split()[0].endswith(("ing", "ed")),
    }
    words = [token.text.replace(" ", "+")] if token.tag not in ("PERSON", "TITLE") else []
    return frozenset([token.tag, *words, *(f"<{word}" for word in token.lead), *filter(traits.get, traits)])


def _shifted(token: Token, tags: Sequence[str]) -> Tokens:
    if not tags:
        return [replace(token, tag=FILLER, text=f"{token.text} the" if token.tag in ("IT", "THEM") else token.text)]
    plain = replace(token, values=(), every=False, partial=False, otherwise=None)
    return [
        token
        if tag == "="
        else Token(tag[1:], "", token.end, token.end)
        if tag.startswith("+")
        else replace(plain, tag=tag.partition(":")[0], pronoun=tag.partition(":")[2])
        for tag in tags
        if tag != "-"
    ]


def _valued(spot: _Spot, slots: Sequence[str]) -> Tokens:
    """The senses that need more than a new tag."""
    token = spot.token
    match token.tag:
        case "TIME" if token.text.split()[0] in ("every", "each"):
            return [Token("EVERY", "every", token.start, token.end, lead=token.lead), token]
        case "MEETING" if _is_indefinite(spot):
            another = spot.last.tag in ("NEW", "OTHER")
            return [replace(token, tag="KIND", lead=(*token.lead, "a"), otherwise=None if another else token)]
        case "MEETING" if _lends_its_slot(spot):
            return [Token("SAME_TIME", "during", token.start, token.start), token]
        case "ONE" if token.text == "one" and _counts(spot):
            return [replace(token, tag="NUMBER", values=(1,))]
        case "ONE" | "KIND" | "BREAK" if _is_indefinite(spot):
            return [replace(token, lead=(*token.lead, "a"))]
        case "FIRST" | "LAST" if spot.next.text == "slot" and slots:
            return [replace(token, tag="TIME", values=((Slot(slots[0 if token.tag == "FIRST" else -1]),),))]
        case "PERSON" if token.pronoun == "they" and spot.next.tag != "OWNS":
            return [replace(token, otherwise=replace(token, tag="THEM", pronoun=""))]
        case "THEM":
            return [replace(token, otherwise=replace(token, tag="PERSON", pronoun="they"))]
    return [token]


def _is_indefinite(spot: _Spot) -> bool:
    """ "A review", "another call" and "a 30 minute budget chat" are no meetings that there are."""
    n = spot.stretch.index(spot.token)
    while n and spot.stretch[n].bare and spot.stretch[n - 1].tag in _ADJECTIVES:
        n -= 1
    first = spot.stretch[n]
    new = (first.tag == "NEW" and first.article != "the") or (spot.last.text == "one" and spot.token.partial)
    return (
        new
        or (first.tag == "LENGTH" and first.bare and spot.token.tag != "BREAK")
        or first.article == "a"
        or first.text.split()[0] in ("another", "a", "an")
    )


def _lends_its_slot(spot: _Spot) -> bool:
    """ "Put the retro in the stand-up's slot"."""
    n = spot.stretch.index(spot.token)
    following = [token.tag for token in spot.stretch[n + 1 : n + 3]]
    return following == ["OWNS", "SLOT"] and has(spot.stretch[:n], "MEETING IT")


def _counts(spot: _Spot) -> bool:
    counted = (
        spot.next.bare and spot.next.tag in tags_in("ONE KIND DAILY PEOPLE PERSON MEETING") and not spot.next.pronoun
    )
    return counted or spot.last.tag in tags_in("AT_MOST AT_LEAST MORE_THAN ONLY") or spot.next.text == "a day"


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


def _misnumbered(name: Token, number: Token) -> bool:
    if name.tag in ("PERSON", "TIME") or not number.text.replace(".", "").isdigit():
        return False
    return name.text in ("meeting", "room", "lab") or (
        name.partial and all(any(map(str.isdigit, each)) for each in name.values)
    )
