"""Find the name that a file means, whatever its letter case and stray spaces, or suggest the nearest."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from assistant.errors import WhythenError

_LISTED = 12
_SHORTEST = 3  # letters, below which any two names are a slip apart
_COMPARED = 60
# Pasted text carries soft hyphens, zero-width spaces and marks of direction. Joiners stay: some scripts need them.
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"))
_STRAIGHT = _INVISIBLE | str.maketrans("‘’ʼ“”‐‑‒–—", "'''\"\"-----")
_SEPARATOR = re.compile(r"[,;，；、]")


def tidy(name: str) -> str:
    return (name if name.isascii() else unicodedata.normalize("NFC", name).translate(_INVISIBLE)).strip()


def fold(name: str) -> str:
    """What is the same in every way of typing a name."""
    plain = name if name.isascii() else unicodedata.normalize("NFKC", name).translate(_STRAIGHT)
    return " ".join(plain.casefold().split())


def separated(text: str) -> list[str]:
    """The names in `a, b; c`."""
    return [name.strip() for name in _SEPARATOR.split(text)]


class Names:
    """The names of one kind of thing. The exact name wins, then one that differs in case, then an alias."""

    def __init__(self, noun: str, names: Iterable[str] = ()) -> None:
        self._noun = noun
        self._names: dict[str, None] = {}
        self._folded: dict[str, list[str]] = {}
        self._aliases: dict[str, list[str]] = {}
        for name in names:
            self.add(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def add(self, name: str, aliases: Iterable[str] = ()) -> None:
        self._names[name] = None
        self._folded.setdefault(fold(name), []).append(name)
        for alias in set(map(fold, aliases)):
            self._aliases.setdefault(alias, []).append(name)

    def find(self, text: str) -> str | None:
        if (name := tidy(text)) in self._names:
            return name
        found = self._folded.get(fold(name)) or self._aliases.get(fold(name), [])
        if len(found) > 1:
            raise WhythenError(f"{name!r} could be {listing(found, 'or')}; write the one you mean exactly")
        return found[0] if found else None

    def get(self, text: str) -> str:
        if (name := self.find(text)) is not None:
            return name
        listed = [part for part in separated(text.replace(" and ", ",")) if part]
        several = len(listed) > 1 and all(map(self.find, listed))
        hint = f"a list is written [{', '.join(listed)}]" if several else suggestion(text, self._names)
        raise WhythenError(f"unknown {self._noun} {quoted(tidy(text))}; {hint}")


class Lookalikes:
    """Finds the known name that another is probably a slip for: a key or some accents away, or one word of it.

    Stricter than `nearest`, since a new name is not a mistake, and indexed, since there may be thousands.
    """

    def __init__(self, known: Collection[str]) -> None:
        self._known = known

    def find(self, text: str) -> str | None:
        if not self._known or len(plain := _unaccented(text)) < _SHORTEST:
            return None
        from rapidfuzz.distance import OSA

        for name in (name for shorter in _deletions(plain) for name in self._by_deletion.get(shorter, ())):
            if _serial(name) == _serial(text) and OSA.distance(plain, _unaccented(name)) <= 1:
                return name
        return self._by_word.get(plain)

    @cached_property
    def _by_deletion(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for name in self._known:
            for shorter in _deletions(_unaccented(name)):
                index.setdefault(shorter, []).append(name)
        return index

    @cached_property
    def _by_word(self) -> dict[str, str]:
        return {word: name for name in self._known for word in _unaccented(name).split()}


def _unaccented(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", fold(name)[:_COMPARED]) if not unicodedata.combining(c))


def _deletions(name: str) -> list[str]:
    """Two names that are one slip apart share one of these."""
    return [name[:index] + name[index + 1 :] for index in range(len(name) + 1)]


def _serial(name: str) -> list[str]:
    """What tells P1 from P2, or Guest A from Guest B, on purpose."""
    return re.findall(r"\d+|\b\w\b", fold(name))


def quoted(text: str) -> str:
    """Someone's text, short and harmless enough for a message."""
    text = text.strip()
    return repr(text if len(text) <= 60 else text[:57] + "...")


def suggestion(text: str, known: Collection[str]) -> str:
    if close := nearest(text, known):
        return f"did you mean {close!r}?"
    return f"expected {listing(known, 'or')}" if known else "none is listed"


def nearest(text: str, known: Collection[str]) -> str | None:
    from rapidfuzz import fuzz, process

    for scorer, least in ((fuzz.ratio, 65), (fuzz.token_set_ratio, 100)):
        if found := process.extractOne(text, list(known), scorer=scorer, processor=fold, score_cutoff=least):
            return found[0]
    return None


def listing(names: Collection[str], conjunction: str = "and") -> str:
    shown = [repr(name) for name, _ in zip(names, range(_LISTED), strict=False)]
    if len(names) > _LISTED:
        shown.append(f"{len(names) - _LISTED} more")
    return f"{', '.join(shown[:-1])} {conjunction} {shown[-1]}" if len(shown) > 1 else shown[0]
