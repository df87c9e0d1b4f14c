"""Text to phrases and durations, through grammar/time.lark."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, Literal, cast

from assistant.resources import bundled
from assistant.times.phrases import Phrase

if TYPE_CHECKING:
    from lark import Lark
    from lark.lexer import TerminalDef

_GRAMMAR = (bundled("grammar") / "time.lark").read_text(encoding="utf-8")
_WORD = re.compile(r"[^\W\d_]+(?:'[a-z]+)?")
_LITERAL = re.compile(r'//.*|"([^"\n]*)"')
_PLAIN = str.maketrans("‐‑‒–—−’", "------'")
_LONGEST = 120

TIME_WORDS = frozenset(word for literal in _LITERAL.findall(_GRAMMAR) for word in _WORD.findall(literal))
"""Every word of a time or a duration, in lower case. Small ones such as "at", "the" and "h" are among them."""

_LETTERS = frozenset("ptz")  # of "p.m." and of ISO times


def parse_time(text: str) -> Phrase | None:
    """The phrase, if the whole text is one time. It may begin with its own "on", "at", "in the" or "from"."""
    return cast(Phrase | None, _parse(text, "phrase"))


def parse_duration(text: str) -> int | None:
    """The minutes, if the whole text is one duration with its unit: "90m", "1h30", "half an hour"."""
    return cast(int | None, _parse(text, "duration"))


def plain(text: str) -> str:
    """The text as the grammar expects it."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN).casefold().split())


@lru_cache(maxsize=16_384)
def _parse(text: str, start: Literal["phrase", "duration"]) -> Any:
    text = plain(text)
    if len(text) > _LONGEST or not text.isascii():
        return None
    if not all(word in TIME_WORDS or word in _LETTERS for word in _WORD.findall(text)):
        return None

    from lark import UnexpectedInput

    try:
        return _parser().parse(text, start)
    except (UnexpectedInput, ValueError):  # ValueError: well formed but meaningless, such as 25:00
        return None


@cache
def _parser() -> "Lark":
    from lark import Lark
    from lark.lexer import PatternRE

    from assistant.times.builder import Builder

    def whole_words(terminal: "TerminalDef") -> None:
        terminal.pattern = PatternRE(rf"(?:{terminal.pattern.to_regexp()})(?!(?<=[a-z])[a-z]|(?<=\d)\d)")

    return Lark(
        _GRAMMAR, parser="lalr", start=["phrase", "duration"], transformer=Builder(), edit_terminals=whole_words
    )
