"""Take a stray word for the name or the time that its place calls for, and a person for their meeting."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import AUXILIARIES, PLACES, Token, Tokens, has, tags_in
from assistant.language.tagging.typos import is_english

_STRANGER, _METONYM, _LEFT_OFF_A_LIST = 0.3, 0.8, 1.5
_ON_MEETINGS = tags_in("MOVE SWAP SWITCH PUT PIN UNPIN CANCEL BEFORE AFTER SAME_DAY DIFFERENT_DAYS EARLIER LATER")
_OF_PEOPLE = AUXILIARIES | tags_in("PREFER DISLIKE WANT NEED AWAY OFF JOIN LEAVE SKIP FREE BUSY ONLY OWNS OPTIONAL")
_OF_THE_SCHEDULE = tags_in(
    "TIME MEETING MEETINGS ONE KIND TITLE SCHEDULE AWAY FREE BUSY PREFER PREFERENCES JOIN ADD PERSON"
)
_MOST_STRAYS = 3


def stand_ins(tokens: Tokens, text: str, *, plain: bool) -> Iterator[tuple[float, Tokens]]:
    """A clause's own tokens and then others, each with its doubt. A `plain` DCOP has no people."""
    strays = [n for n, token in enumerate(tokens) if token.tag == STRAY and len(token.text.split()) <= 3]
    strays = strays if len(strays) <= _MOST_STRAYS else []
    peopled = not plain and has(tokens, _OF_THE_SCHEDULE)
    people = [n for n in strays if peopled and _could_be_a_person(tokens, n, text)]
    listed = any(_is_listed(tokens, n) for n in people)
    yield _LEFT_OFF_A_LIST * listed, tokens
    if people:
        yield _STRANGER, [_as(token, "PERSON") if n in people else token for n, token in enumerate(tokens)]
    for n in strays if not listed else ():
        yield from (
            (_STRANGER, [*tokens[:n], _as(tokens[n], tag), *tokens[n + 1 :]]) for tag in _could_be(tokens, n, text)
        )
    for n, (owner, token) in enumerate(pairwise(tokens)):
        if n and owner.tag == "PERSON" and (token.tag, token.text) == ("BE", "'s"):  # "all of Adler's"
            yield _STRANGER, [*tokens[:n], *_their_meeting(owner), *tokens[n + 2 :]]
    if moved := [token for n, token in enumerate(tokens) if _is_moved(tokens, n)]:
        yield _METONYM, [each for token in tokens for each in (_their_meeting(token) if token in moved else [token])]


def _is_listed(tokens: Tokens, n: int) -> bool:
    """In "Beth and Priya", Priya is as much a person as Beth is."""
    sides = (tokens[max(n - 2, 0) : n][::-1], tokens[n + 1 : n + 3])
    return any(has(side[:1], "AND OR") and has(side[1:], "PERSON") for side in sides)


def _is_moved(tokens: Tokens, n: int) -> bool:
    """ "Swap Amara and Bruno" and "move me to Friday" are about their meetings."""
    token = tokens[n]
    of_a_panel = has(tokens[:1], "WHO") and token.preposition == "for"  # "who is the examiner for Owen?"
    if token.tag != "PERSON" or has(tokens[n + 1 : n + 2], "OWNS") or not (of_a_panel or has(tokens, _ON_MEETINGS)):
        return False
    an_object = bool(token.values) or has(tokens[n - 1 : n], _ON_MEETINGS) or token.preposition == "with"
    return an_object and not has(tokens, "MEETING MEETINGS ONE KIND IT THEM SCHEDULE")


def _as(token: Token, tag: str) -> Token:
    return replace(token, tag=tag, unknown=True)


def _their_meeting(person: Token) -> Tokens:
    return [
        person,
        Token("OWNS", "", person.end, person.end),
        Token("MEETINGS" if "all" in person.lead else "ONE", "meeting", person.end, person.end),
    ]


def _could_be_a_person(tokens: Tokens, n: int, text: str) -> bool:
    """An ordinary word is not an unknown person, unless it is written and placed as a name is."""
    token = tokens[n]
    typed = text[token.start : token.end]
    if token.article or token.preposition not in ("", "with", "for", "between") or has(tokens[n - 1 : n], "OWNS"):
        return False
    if not token.preposition and has(tokens[max(n - 2, 0) : n], "ONE KIND") and has(tokens, "ADD NEW OTHER BOOK"):
        return False
    if not typed.replace(" ", "").replace("-", "").replace("'", "").replace(".", "").isalpha():
        return False
    opens = text[: token.start].rstrip()[-1:] in ("", ".", "!", "?")
    if typed.istitle() and not opens:
        return True
    subject = has(tokens[n + 1 : n + 2], _OF_PEOPLE) and tokens[n + 1].text not in ("are", "were", "have", "do")
    if subject and typed.istitle() and has(tokens, "CAN PREFER AWAY JOIN DISLIKE") and has(tokens, "TIME MEETING"):
        return not token.text.endswith("ing")
    invited = has(tokens[n - 1 : n], "ADD JOIN AND OR REMOVE") or token.preposition == "with"
    return (
        (subject or invited or has(tokens[n - 1 : n], AUXILIARIES))
        and " " not in token.text
        and not is_english(token.text)
    )


def _could_be(tokens: Tokens, n: int, text: str) -> Iterator[str]:
    token, last, following = tokens[n], tokens[n - 1 : n], [each for each in tokens[n + 1 : n + 2] if each.bare]
    numbered, titled = any(map(str.isdigit, token.text)), n > 0 and text[token.start].isupper()
    named, placed = has(tokens, "MEETING"), has(tokens, PLACES)
    if has(following, "ROOMS") or (named and titled and token.preposition in ("in", "to")):
        yield "ROOM"
    an_alternative = has(last, "NOT INSTEAD OR") and has(tokens[max(n - 2, 0) : n], PLACES | {"INSTEAD"})
    its_place = token.preposition in ("at", "on", "in", "to", "until") and has(tokens, "MEETING IT") and not placed
    if an_alternative or its_place or (named and numbered):
        yield "TIME"
    if has(tokens, "MEETING IT") or has(last, "OWNS") or token.article in ("a", "your"):
        return
    a_subject = placed and has(tokens, "WHY MOVE") and (token.article == "the" or titled)
    if (
        numbered
        or a_subject
        or has(following, "ONE KIND")
        or (titled and token.preposition in ("", "in", "to", "from", "for"))
    ):
        yield "MEETING"
