"""An unknown word may be a name or a time that the scenario does not have."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.dcop import Dcop
from assistant.language.scene import Scene
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import AUXILIARIES, PLACES, Token, Tokens, has, tags_in
from assistant.language.tagging.typos import is_english
from assistant.scheduling.namesakes import TITLES

DOUBT = 0.3
_OF_PEOPLE = AUXILIARIES | tags_in("PREFER DISLIKE WANT NEED AWAY OFF JOIN LEAVE SKIP FREE BUSY ONLY OWNS OPTIONAL")
_OF_THE_SCHEDULE = tags_in(
    "TIME MEETING MEETINGS ONE KIND TITLE SCHEDULE AWAY FREE BUSY PREFER PREFERENCES JOIN ADD PERSON"
)
_MOST_STRAYS = 3


def as_people(tokens: Tokens, scene: Scene) -> list[Token]:
    """The tokens, with each unknown word that could be a person as one."""
    peopled = not isinstance(scene.problem, Dcop) and has(tokens, _OF_THE_SCHEDULE)
    people = [n for n in _strays(tokens) if peopled and _could_be_a_person(tokens, n, scene.letter.text)]
    return [_as(token, "PERSON") if n in people else token for n, token in enumerate(tokens)]


def is_listed(tokens: Tokens) -> bool:
    """In "Beth and Priya", Priya is as much a person as Beth is."""
    trios = zip(tokens, tokens[1:], tokens[2:], strict=False)
    return any(
        one.tag == other.tag == "PERSON" and joint.tag in ("AND", "OR") and one.unknown != other.unknown
        for one, joint, other in trios
    )


def as_names(tokens: Tokens, scene: Scene) -> Iterator[tuple[float, Tokens]]:
    """One unknown word at a time, as a room, a time or a meeting."""
    for n in _strays(tokens):
        for tag in _could_be(tokens, n, scene.letter.text):
            yield DOUBT, [*tokens[:n], _as(tokens[n], tag), *tokens[n + 1 :]]


def _strays(tokens: Tokens) -> list[int]:
    found = [n for n, token in enumerate(tokens) if token.tag == STRAY and len(token.text.split()) <= 3]
    return found if len(found) <= _MOST_STRAYS else []


def _as(token: Token, tag: str) -> Token:
    return replace(token, tag=tag, unknown=True)


def _could_be_a_person(tokens: Tokens, n: int, text: str) -> bool:
    """An ordinary word is not an unknown person, unless it is written and placed as a name is."""
    token = tokens[n]
    typed = text[token.start : token.end]
    if token.article == "the" and typed.istitle() and has(tokens[n + 1 : n + 2], "WANT"):
        return True  # "the Dean would like to ..."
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
    a_place = (
        token.preposition == "in"
        and token.article == "the"
        and has(tokens, "PUT MOVE")
        and has(tokens, "MEETING MEETINGS")
    )
    if a_place or token.text.startswith(("room ", "lab ")):
        yield "ROOM"
        return
    if (
        has(following, "ROOMS")
        or (has(last, "ROOMS") and token.bare)
        or a_room
        or (titled and has(last, "PUT") and token.article)
    ):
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
        or (titled and token.preposition in ("", "in", "to", "from", "for") and token.text.split()[0] not in TITLES)
    ):
        yield "MEETING"
