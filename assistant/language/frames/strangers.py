"""Take a word for what its place calls for: a stray one for a name, a person for a meeting, a number for minutes."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from assistant.dcop import Dcop
from assistant.language.scene import Scene
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.names import TITLES
from assistant.language.tagging.tokens import AUXILIARIES, PLACES, Length, Token, Tokens, has, tags_in
from assistant.language.tagging.typos import is_english

_STRANGER, _NAMESAKE, _METONYM, _LEFT_OFF_A_LIST = 0.3, 0.5, 0.8, 1.5
_NEVER_NOUNS = (
    AUXILIARIES
    | PLACES
    | tags_in("STRAY PERSON NOT OWNS AND OR COMMA MEETINGS ONE KIND PEOPLE WE IT ONLY EXCEPT FORMAT")
)
_MINUTES = tags_in("10 15 20 25 30 40 45 50 60 75 90 120")
_ON_MEETINGS = tags_in("MOVE SWAP SWITCH PUT PIN UNPIN CANCEL BEFORE AFTER SAME_DAY DIFFERENT_DAYS EARLIER LATER")
_OF_PEOPLE = AUXILIARIES | tags_in("PREFER DISLIKE WANT NEED AWAY OFF JOIN LEAVE SKIP FREE BUSY ONLY OWNS OPTIONAL")
_OF_THE_SCHEDULE = tags_in(
    "TIME MEETING MEETINGS ONE KIND TITLE SCHEDULE AWAY FREE BUSY PREFER PREFERENCES JOIN ADD PERSON"
)
_MOST_STRAYS = 3


def stand_ins(tokens: Tokens, scene: Scene) -> Iterator[tuple[float, Tokens]]:
    """A clause's own tokens and then others, each with its doubt."""
    text, plain = scene.letter.text, isinstance(scene.problem, Dcop)
    strays = [n for n, token in enumerate(tokens) if token.tag == STRAY and len(token.text.split()) <= 3]
    strays = strays if len(strays) <= _MOST_STRAYS else []
    peopled = not plain and has(tokens, _OF_THE_SCHEDULE)
    people = [n for n in strays if peopled and _could_be_a_person(tokens, n, text)]
    listed = any(_is_listed(tokens, n) for n in people)
    yield _LEFT_OFF_A_LIST * listed, tokens
    if people:
        peopled_tokens = [_as(token, "PERSON") if n in people else token for n, token in enumerate(tokens)]
        yield _STRANGER, peopled_tokens
        tokens = peopled_tokens if listed else tokens
    for n in strays if not listed else ():
        yield from (
            (_STRANGER, [*tokens[:n], _as(tokens[n], tag), *tokens[n + 1 :]]) for tag in _could_be(tokens, n, text)
        )
    for n, (owner, token) in enumerate(pairwise(tokens)):
        if n and owner.tag == "PERSON" and (token.tag, token.text) == ("BE", "'s"):  # "all of Adler's"
            yield _STRANGER, [*tokens[:n], *_their_meeting(owner), *tokens[n + 2 :]]
    namesakes = [token for n, token in enumerate(tokens) if _is_a_namesake(tokens, n, scene)]
    moved = namesakes or [token for n, token in enumerate(tokens) if _is_moved(tokens, n)]
    if moved:
        theirs = [each for token in tokens for each in (_their_meeting(token) if token in moved else [token])]
        yield _NAMESAKE if namesakes else _METONYM, theirs
    days = [n for n, token in enumerate(tokens) if _stands_for_its_meetings(tokens, n)]
    if days and not scene.context.meetings:
        at = tokens[days[0]].end
        yield (
            _METONYM,
            [*tokens[: days[0] + 1], Token("MEETINGS", "meetings", at, at, guessed=True), *tokens[days[0] + 1 :]],
        )
    if nouns := [token for n, token in enumerate(tokens) if _could_be_a_noun(tokens, n, text)]:
        yield _METONYM, [replace(token, tag=STRAY, guessed=True) if token in nouns else token for token in tokens]
    if scene.calendar and any(map(_could_be_minutes, tokens)):
        yield _STRANGER, [_in_minutes(token) if _could_be_minutes(token) else token for token in tokens]


def _is_a_namesake(tokens: Tokens, n: int, scene: Scene) -> bool:
    """Someone whose meetings bear their name stands for them: "Kofi last", "a third examiner for Kofi"."""
    token, following = tokens[n], tokens[n + 1 : n + 2]
    if (
        token.tag != "PERSON"
        or len(token.values) != 1
        or token.every
        or has(following, "OWNS")
        or has(tokens, "MEETING")
    ):
        return False
    owns = has(following, "MEETINGS ONE KIND") and following[0].bare
    return not owns and not has(tokens, "AWAY FREE BUSY LEAVE") and bool(scene.named_after(token.values[0]))


def _stands_for_its_meetings(tokens: Tokens, n: int) -> bool:
    """ "Shift Tuesday to Thursday"."""
    moved = tokens[n].tag == "TIME" and tokens[n].preposition in ("", "of") and has(tokens[n - 1 : n], "MOVE OWNS")
    return (
        moved and has(tokens, "MOVE") and has(tokens[n + 1 :], "TIME LENGTH") and not has(tokens, "MEETING MEETINGS IT")
    )


def _could_be_a_noun(tokens: Tokens, n: int, text: str) -> bool:
    """A known word may be a part of the name of something else: "the book fair", "New York", "school drop-off"."""
    token = tokens[n]
    if token.tag in _NEVER_NOUNS or token.values or " " in token.text or not token.text:
        return False
    after_a_noun = n > 0 and token.bare and (tokens[n - 1].tag == STRAY or _could_be_a_noun(tokens, n - 1, text))
    hyphened = text[token.end : token.end + 1] == "-" or text[token.start - 1 : token.start] == "-"
    proper = text[token.start : token.end].istitle() and text[: token.start].rstrip()[-1:].isalpha()
    return bool(token.article) or proper or (after_a_noun and (hyphened or bool(tokens[n - 1].article)))


def _could_be_minutes(token: Token) -> bool:
    """ "Cut it to 45", "15 late"."""
    return token.tag in ("NUMBER", "TIME") and token.text in _MINUTES and token.preposition != "at"


def _in_minutes(token: Token) -> Token:
    return replace(token, tag="LENGTH", values=(Length(int(token.text), "minute"),), otherwise=None, guessed=True)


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
        Token("MEETINGS" if "all" in person.lead else "ONE", "", person.end, person.end, guessed=True),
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
    if token.text.split()[0] in TITLES and " " in token.text:
        return True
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
    a_room = named and titled and token.preposition in ("in", "to") and not any(each.partial for each in tokens[:1])
    if has(following, "ROOMS") or a_room:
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
