"""A known word may be a part of a name, and a number may be minutes."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.language.scene import Scene
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import AUXILIARIES, PLACES, Length, Token, Tokens, has, tags_in
from assistant.scheduling.when import HOUR

_AS_A_NOUN, _AS_MINUTES = 0.8, 0.3
_NEVER_NOUNS = (
    AUXILIARIES
    | PLACES
    | tags_in("STRAY PERSON NOT OWNS AND OR COMMA MEETINGS ONE KIND PEOPLE WE IT ONLY EXCEPT FORMAT")
)
_MINUTES = tags_in("10 15 20 25 30 40 45 50 60 75 90 120")


def as_others(tokens: Tokens, scene: Scene) -> Iterator[tuple[float, Tokens]]:
    if nouns := [token for n, token in enumerate(tokens) if _could_be_a_noun(tokens, n, scene.letter.text)]:
        yield _AS_A_NOUN, [replace(token, tag=STRAY, guessed=True) if token in nouns else token for token in tokens]
    if scene.calendar and any(map(_could_be_minutes, tokens)):
        yield _AS_MINUTES, [_in_minutes(token) if _could_be_minutes(token) else token for token in tokens]


def in_the_same_unit(tokens: Tokens, scene: Scene) -> Tokens:
    """After "an hour won't do", "can we have two?" is two hours."""
    last = tokens[-1:]
    count = [each for token in last for each in (token, token.otherwise) if each and each.tag == "NUMBER" and each.bare]
    in_hours = any(each.tag == "LENGTH" and "hour" in each.text for each in scene.earlier)
    if not (count and in_hours and last[0].bare and has(tokens[-2:-1], "HAVE BOOK GIVE NEED")):
        return tokens
    return [*tokens[:-1], replace(count[0], tag="LENGTH", values=(Length(count[0].values[0] * HOUR, "minute"),))]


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
