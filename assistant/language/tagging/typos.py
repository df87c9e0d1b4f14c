"""Mend a misspelt word, where exactly one reading is near. Digits and English words are never touched."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from assistant.language.tagging.lexicon import STRAY, lexicon
from assistant.language.tagging.words import POSSESSIVE, Word, fold
from assistant.times import TIME_WORDS, is_temporal

if TYPE_CHECKING:
    from spellchecker import SpellChecker

_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_ALIKE = ("aeiouy", "ckqs", "sz", "mn", "fv", "dt", "gj")
_ENDINGS = ("s", "es", "ing")
_SHORTEST_PREFIX = 3
_SHORTEST_STEM = 5
_LONG = 8  # letters, from which two slips are forgiven
_RARE = 300  # uses in the dictionary's corpus, below which a word is likelier to be a slip: "planing"


def mended(words: Iterable[Word], names: Collection[str], personal: Collection[str]) -> Iterator[Word]:
    """`names` are the words of the scenario's names, and `personal` those of its people's."""
    rejoined = list(_rejoined(list(words), names))
    for n, word in enumerate(rejoined):
        text = word.text
        stem = next((stem for stem in _singulars(text) if stem in names), None)
        if text in names or not text.isalpha():
            yield word
        elif stem and stem in personal and text not in _known():
            yield replace(word, text=stem)
            yield from [] if n and rejoined[n - 1].text == "the" else [replace(word, text=POSSESSIVE)]  # "the Duffys"
        elif stem and stem not in personal and lexicon().tags(text) in ((STRAY,), ("MEETINGS",)) and text != "meetings":
            yield replace(word, text=stem, plural=True)
        elif text in _known():
            yield word
        elif len(forms := [name for ending in _ENDINGS if (name := text + ending) in names]) == 1:
            yield replace(word, text=forms[0], guessed=True)
        elif (meant := _meant(text, names)) and (_cut_short(text, meant[0], names) or not is_english(text)):
            a_stranger = word.start and word.typed.istitle() and meant[0] not in names and not is_temporal(meant[0])
            yield from [word] if a_stranger else (replace(word, text=each, guessed=True) for each in meant)
        else:
            yield word


def is_english(word: str) -> bool:
    return _dictionary()[word] >= _RARE


@cache
def _dictionary() -> "SpellChecker":
    """It takes a moment to load, so it is asked only about a word that looks like a slip or a name."""
    from spellchecker import SpellChecker

    return SpellChecker()


def _singulars(word: str) -> list[str]:
    shortest = 2 if word in ("ups", "ins") else 3  # "stand-ups", "check-ins"
    endings = (("s", ""), ("es", ""), ("ies", "y"))
    return [word.removesuffix(many) + one for many, one in endings if word.endswith(many) and len(word) > shortest]


def _cut_short(typed: str, meant: str, names: Collection[str]) -> bool:
    """Whether it is much less than a word of a name: "prep" for "preparation", but not "car" for "card"."""
    return meant in names and meant.startswith(typed) and len(typed) > _SHORTEST_PREFIX and len(meant) > len(typed) + 3


def nearest(text: str, names: Sequence[str], limit: int) -> list[str]:
    """The names most like a text that is none of them."""
    from rapidfuzz import fuzz, process, utils

    found = process.extract(text, names, scorer=fuzz.WRatio, processor=utils.default_process, limit=limit)
    return [name for name, score, _ in found if score >= max(60, found[0][1] - 15)]


def _rejoined(words: list[Word], names: Collection[str]) -> Iterator[Word]:
    """A name's word that was typed with a hyphen in it: "post-mortem"."""
    while words:
        joined = fold(words[0].typed + words[2].typed) if len(words) > 2 and words[1].text == "-" else ""
        cut_short = [
            name for name in names if len(joined) > 4 and name.startswith(joined) and words[0].text not in names
        ]
        joined = cut_short[0] if len(cut_short) == 1 and words[0].end == words[1].start else joined  # "co-ord"
        length = 3 if joined in names else 1
        yield replace(words[0], text=joined, typed=joined, end=words[2].end) if length == 3 else words[0]
        words = words[length:]


def _meant(typed: str, names: Collection[str]) -> Sequence[str]:
    near_names, near_words = _near(typed, names), _near(typed, _known())
    if near_names:
        return near_names if len(near_names) == 1 else ()
    if len(typed) >= _SHORTEST_PREFIX and (related := [name for name in names if _same_stem(typed, name)]):
        return related if len(related) == 1 else ()
    times = [word for word in near_words if word in TIME_WORDS]
    if len({word.removesuffix("s") for word in times}) == 1:
        return [min(times, key=lambda word: word.endswith("s") != typed.endswith("s"))]
    meaningful = [word for word in near_words if lexicon().tags(word) != (STRAY,)]
    if len(set(map(lexicon().tags, meaningful))) == 1:
        return [min(meaningful, key=lambda word: (word[-2:] != typed[-2:], len(word), word))]
    if contracted := [name for name in names if _contracts(typed, name)]:
        return contracted if len(contracted) == 1 else ()
    return () if near_words else _run_together(typed, names)


def _contracts(typed: str, name: str) -> bool:
    """A word with its middle left out, but not so that it could be a name of its own: "yr", "mgmt", "dept"."""
    ends_alike = len(name) > len(typed) > 1 and typed[0] == name[0] and typed[-1] == name[-1]
    if not ends_alike or (re.search("[aeiou]", typed[1:]) and not (len(typed) > 3 and name.startswith(typed[:-1]))):
        return False
    return len(name) >= 2 * len(typed) and re.fullmatch(".*".join(typed), name) is not None


def _same_stem(typed: str, name: str) -> bool:
    """A name cut short ("retro"), or one that the scenario cuts short."""
    return name.isalpha() and (name.startswith(typed) or (len(name) >= _SHORTEST_STEM and typed.startswith(name)))


def _run_together(typed: str, names: Collection[str]) -> Sequence[str]:
    """A small word and a name with no space between them."""
    leads = ("at", "in", "on", "to", "the", "not", "why", "for", "is")
    return next(([lead, typed[len(lead) :]] for lead in leads if typed.removeprefix(lead) in names), ())


def _near(typed: str, words: Collection[str]) -> list[str]:
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    slips = 2 if len(typed) >= _LONG else 1
    found = process.extract(typed, list(words), scorer=OSA.distance, score_cutoff=slips, limit=None)
    likely = [(word, distance) for word, distance, _ in found if word.isalpha() and _is_slip(typed, word, distance)]
    return [word for word, distance in likely if distance == likely[0][1]]


def _is_slip(typed: str, word: str, distance: int) -> bool:
    """Whether fingers would do this. The shorter a word, the likelier that a near one is simply another word."""
    if len(word) > 2 and (sorted(typed) == sorted(word) or _undoubled(typed) == _undoubled(word)):
        return True
    if typed[0] != word[0] and (distance > 1 or len(word) < 6):
        return False
    if distance > 1:
        return len(word) >= _LONG
    if len(typed) != len(word):
        return max(len(typed), len(word)) > 4
    meant, hit = next((a, b) for a, b in zip(word, typed, strict=True) if a != b)
    return len(word) > 4 and (any(meant in group and hit in group for group in _ALIKE) or _adjacent(meant, hit))


def _undoubled(word: str) -> str:
    return re.sub(r"(.)\1+", r"\1", word)


def _adjacent(one: str, other: str) -> bool:
    keys = [(row, keys.find(key)) for key in (one, other) for row, keys in enumerate(_KEYBOARD) if key in keys]
    return len(keys) == 2 and abs(keys[0][0] - keys[1][0]) <= 1 and abs(keys[0][1] - keys[1][1]) <= 1


@cache
def _known() -> frozenset[str]:
    return lexicon().words | TIME_WORDS
