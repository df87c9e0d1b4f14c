"""Find the name that a file means, whatever its letter case and stray spaces, or suggest the nearest."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import takewhile

from assistant.errors import WhythenError

_LISTED = 12
_SHORTEST = 3  # letters, below which any two names are a slip apart
_COMPARED = 60
# Pasted text carries soft hyphens, zero-width spaces and marks of direction. Joiners stay: some scripts need them.
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"))
_STRAIGHT = _INVISIBLE | str.maketrans("‘’ʼ“”‐‑‒–—", "'''\"\"-----")
_TITLES = {
    "dr": "dr doctor prof professor",  # one person may be called either
    "mr": "mr mister sir",
    "ms": "ms mrs miss",
    "mx": "mx",
}
_TITLE = {spelling: title for title, spellings in _TITLES.items() for spelling in spellings.split()}
_LONG = 5  # letters, from which two words that are a slip apart are seldom two people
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

    def knows(self, text: str) -> bool:
        return tidy(text) in self._names or fold(text) in self._folded or fold(text) in self._aliases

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
        if not self._known or len(plain := unaccented(text)) < _SHORTEST:
            return None
        from rapidfuzz.distance import OSA

        for name in (name for shorter in _deletions(plain) for name in self._by_deletion.get(shorter, ())):
            if _serial(name) == _serial(text) and OSA.distance(plain, unaccented(name)) <= 1:
                return name
        return self._by_word.get(plain)

    @cached_property
    def _by_deletion(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for name in self._known:
            for shorter in _deletions(unaccented(name)):
                index.setdefault(shorter, []).append(name)
        return index

    @cached_property
    def _by_word(self) -> dict[str, str]:
        return {word: name for name in self._known for word in unaccented(name).split()}


class Namesakes:
    """People's names, among which to find one that is probably the same person's written another way."""

    def __init__(self) -> None:
        self._by_words: dict[frozenset[str], list[str]] = {}
        self._by_surname: dict[tuple[str, str], list[str]] = {}
        self._by_deletion: dict[str, list[str]] = {}

    def add(self, name: str) -> None:
        words = _untitled(name)[1]
        self._by_words.setdefault(frozenset(words), []).append(name)
        self._by_surname.setdefault((words[0][:1], words[-1]), []).append(name)
        for shorter in _deletions(" ".join(words)):
            self._by_deletion.setdefault(shorter, []).append(name)

    def alike(self, name: str) -> str | None:
        """One that differs only in accents, punctuation, order or how a title is written: Dr Fox and Dr. Fox."""
        title, words = _untitled(name)
        same = self._by_words.get(frozenset(words), ())
        return next((o for o in same if _untitled(o)[0] == title and _serial(o) == _serial(name)), None)

    def near(self, name: str) -> str | None:
        """One that is alike, or has lost its title, or has an initial for a first name, or is a long name misspelt."""
        title, words = _untitled(name)
        found = [other for other in self._by_words.get(frozenset(words), ()) if _serial(other) == _serial(name)]
        if len(words) == 2 and all(map(str.isalpha, words)):
            shortened = self._by_surname.get((words[0][:1], words[-1]), ())
            found += [other for other in shortened if 1 in (len(words[0]), len(_untitled(other)[1][0]))]
        if title or len(words) > 1:  # Daniel and Daniela are two people
            slips = (other for shorter in _deletions(" ".join(words)) for other in self._by_deletion.get(shorter, ()))
            found += [other for other in slips if _serial(other) == _serial(name) and _is_slip(name, other)]
        return next((other for other in found if len({title, _untitled(other)[0]} - {None}) <= 1), None)


def _is_slip(name: str, other: str) -> bool:
    from rapidfuzz.distance import OSA

    first, second = _untitled(name)[1], _untitled(other)[1]
    differing = set(first) ^ set(second)
    return OSA.distance(" ".join(first), " ".join(second)) == 1 and min(map(len, differing), default=0) >= _LONG


@lru_cache(maxsize=4096)
def _untitled(name: str) -> tuple[str | None, tuple[str, ...]]:
    """The kind of a name's title, and its other words."""
    words = re.findall(r"\w+", unaccented(name).replace("'", "")) or [name]
    titles = list(takewhile(_TITLE.__contains__, words[:-1]))
    return _TITLE[titles[0]] if titles else None, tuple(words[len(titles) :])


def unaccented(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", fold(name)[:_COMPARED]) if not unicodedata.combining(c))


def _deletions(name: str) -> list[str]:
    """Two names that are one slip apart share one of these."""
    return [name[:index] + name[index + 1 :] for index in range(len(name) + 1)]


def _serial(name: str) -> list[str]:
    """What tells P1 from P2, or Guest A from Guest B, on purpose."""
    return re.findall(r"\d+|\b\w\b(?!')", fold(name))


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
