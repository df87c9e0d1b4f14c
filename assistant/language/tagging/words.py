"""Split text into words, with letter case, accents, contractions and shorthand evened out."""

import re
import unicodedata
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from assistant.resources import bundled

POSSESSIVE = "'s"

_PLAIN = str.maketrans({**dict.fromkeys("’‘`´ʼ", "'"), **dict.fromkeys("“”„«»", '"'), **dict.fromkeys("‐‑‒–—−", "-")})
_UNACCENTED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "ð": "d", "þ": "th"})
_WORD = re.compile(
    r"""(?P<clock> \b\d\d?(?:[:.]\d\d)? \s* (?: [ap]\.\s?m\b\.? | [ap]ms?\b | o'?\s?clock\b ) | \b[ap]\.m\b\.? )
      | \bw/o\b | \bw/ | \b(?:vs|dr|mr|mrs|ms|prof|jan|feb|aug|sept?|oct|nov|dec)\.
      | (?: (?<![\w.)])-(?=\d) )? \w+ (?: (?: (?<=\d)[:./](?=\d) | ' ) \w+ )*
      | [-=]> | [=:!]= | [-.,;:?!()/&+@%=<>≠→\#👍👌✅👎❌\U0001f600-\U0001f64f]
    """,
    re.VERBOSE | re.IGNORECASE,
)
_SYMBOLS = dict.fromkeys("👍👌✅", "fine") | dict.fromkeys("👎❌", "not")
_SYMBOLS |= dict.fromkeys(map(chr, range(0x1F600, 0x1F650)), ",")  # a face parts two clauses
_SYMBOLS |= {
    "%": "percent",
    "&": "and",
    "+": "and",
    "!=": "not",
    "≠": "not",
    "→": "to",
    "->": "to",
    "=>": "to",
    "w/o": "without",
}


@dataclass(frozen=True)
class Word:
    """`start` and `end` are its place in the tidied text. The halves of a contraction share theirs."""

    text: str
    typed: str
    start: int
    end: int
    guessed: bool = False  # `text` is a guess at what was meant by `typed`
    plural: bool = False  # `text` is a word of a name, which was typed in the plural


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text.translate(_PLAIN)).split())


def fold(text: str) -> str:
    """Lower case, without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_UNACCENTED))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def split(text: str, names: Container[str] | None = None) -> list[Word]:
    """The words of a tidied text. Shorthand is spelled out unless it is among `names`, and with None never is."""
    return [
        Word(word, found[0], *found.span())
        for found in _WORD.finditer(text)
        for word in _spelled(fold(found[0]), found.lastgroup == "clock", names)
    ]


def _spelled(word: str, clock: bool, names: Container[str] | None) -> Iterator[str]:
    if clock:
        yield re.sub(r"(?<!\d)\.|\.(?!\d)|[\s']", "", word).removesuffix("s")
        return
    word = _SYMBOLS.get(word) or word.rstrip("./") or word
    bare = word.replace("'", "")
    owner = word.removesuffix(POSSESSIVE)
    shorthand = word != bare or (names is not None and word not in names)
    if shorthand and (full := _spellings().get(word) or _spellings().get(bare)):
        yield from full
    elif owner != word:
        yield from (owner.replace("'", ""), POSSESSIVE)
    elif found := re.fullmatch(r"(\w+)'(d|ll|ve)", word):
        yield from (found[1], {"d": "would", "ll": "will", "ve": "have"}[found[2]])
    else:
        yield bare


@cache
def _spellings() -> Mapping[str, list[str]]:
    lines = (bundled("grammar") / "spellings.txt").read_text(encoding="utf-8").splitlines()
    entries = (line.split(" = ") for line in lines if line and not line.startswith("#"))
    return {spelling: full.split() for full, spellings in entries for spelling in spellings.split(", ")}
