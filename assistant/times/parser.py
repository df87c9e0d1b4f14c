"""Text to phrases and durations, through grammar/time.lark."""

import re
from collections.abc import Collection
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, Literal, cast
from zlib import crc32

from assistant.resources import cached
from assistant.times.phrases import Phrase, in_zone
from assistant.times.spelling import plain, respelled
from assistant.times.vocabulary import GRAMMAR, TIME_WORDS, WORD
from assistant.times.zones import without_zones

if TYPE_CHECKING:
    from lark import Lark, Token

_LONGEST = 120
_WHOLE_WORD = r"(?!(?<=[a-z])[a-z]|(?<=\d)\d)"
_KNOWN = TIME_WORDS | frozenset("ptz")  # of "p.m." and of ISO times


@lru_cache(maxsize=16_384)
def parse_time(text: str) -> Phrase | None:
    """The phrase, if the whole text is one time. It may begin with its own "on", "at", "in the" or "from"."""
    if len(text := plain(text)) > _LONGEST:
        return None
    text, zones = (text, set()) if _KNOWN.issuperset(WORD.findall(text)) else without_zones(text)
    phrase = cast(Phrase | None, _parse(respelled(text), "phrase")) if len(zones) <= 1 else None
    return in_zone(phrase, zones.pop()) if phrase and zones else phrase


@lru_cache(maxsize=1024)
def parse_duration(text: str) -> int | None:
    """The minutes, if the whole text is one duration with its unit: "90m", "1h30", "half an hour"."""
    return cast(int | None, _parse(plain(text), "duration"))


def _parse(text: str, start: Literal["phrase", "duration"]) -> Any:
    if len(text) > _LONGEST or not text.isascii() or not _KNOWN.issuperset(WORD.findall(text)):
        return None

    from lark import UnexpectedInput

    parser: Any = _parser().parse_interactive(start=start)  # Lark leaves it untyped
    at = 0
    try:
        while (at := len(text) - len(text[at:].lstrip(" ,"))) < len(text):
            token = _token(text, at, parser.choices())
            parser.feed_token(token)
            at += len(token)
        return parser.feed_eof()
    except (UnexpectedInput, ValueError):  # ValueError: meaningless, such as 25:00
        return None


def _token(text: str, at: int, expected: Collection[str]) -> "Token":
    """Lark's own lexer compiles every terminal again for each state of the parser, which would triple the start."""
    from lark import Token

    for name in _terminals():
        if name in expected and (found := _pattern(name).match(text, at)):
            return Token(name, found[0])
    raise ValueError("no such word here")


@cache
def _terminals() -> list[str]:
    """In the order in which they are tried: by priority, and then the longest first."""
    ranked = sorted(_parser().terminals, key=lambda t: (-t.priority, -t.pattern.max_width, -len(t.pattern.value)))
    return [terminal.name for terminal in ranked]


@cache
def _pattern(name: str) -> re.Pattern[str]:
    return re.compile(f"(?:{_parser().get_terminal(name).pattern.to_regexp()}){_WHOLE_WORD}")


@cache
def _parser() -> "Lark":
    from lark import Lark

    from assistant.times.builder import PhraseBuilder

    kept = cached(f"time-{crc32(GRAMMAR.encode()):08x}.tables")
    return Lark(
        GRAMMAR,
        parser="lalr",
        lexer="basic",
        start=["phrase", "duration"],
        transformer=PhraseBuilder(),
        cache=str(kept) if kept else False,
    )
