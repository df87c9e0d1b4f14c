"""The words and phrases of grammar/words.txt, and the tags that they stand for."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import TypeAlias

from assistant.resources import bundled

Tags: TypeAlias = tuple[str, ...]

STRAY = "STRAY"
_LONGEST = 12
_WEIGHTS = {"small": 0.0, "mild": 0.3}


class Lexicon:
    def __init__(self, source: str) -> None:
        self._tags: dict[tuple[str, ...], Tags] = {}
        self.weights: dict[str, float] = {}
        for tags, weight, phrases in sections(source):
            self.weights |= {tags[0]: _WEIGHTS[weight]} if weight else {}
            self._tags |= dict.fromkeys(phrases, tags)
        self.words = frozenset(word for phrase in self._tags for word in phrase)

    def longest(self, words: Sequence[str]) -> tuple[int, Tags]:
        """How many of these words make the longest phrase that they begin with, and its tags."""
        for length in range(min(len(words), _LONGEST), 0, -1):
            if (tags := self._tags.get(tuple(words[:length]))) is not None:
                return length, tags
        return 0, (STRAY,)

    def tags(self, word: str) -> Tags:
        return self._tags.get((word,), (STRAY,))


@cache
def lexicon() -> Lexicon:
    return Lexicon((bundled("grammar") / "words.txt").read_text(encoding="utf-8"))


def sections(source: str) -> Iterator[tuple[Tags, str, list[tuple[str, ...]]]]:
    """Each heading's tags, the word after it, and its phrases."""
    for tags, weight, body in re.findall(r"^\[(.*)\] ?(\w*)\n((?:.+\n)+)", source, re.MULTILINE):
        patterns = re.split(r", |\n", body.strip())
        yield tuple(tags.split()), weight, [phrase for pattern in patterns for phrase in _phrases(pattern)]


def _phrases(pattern: str) -> Iterator[tuple[str, ...]]:
    for chosen in product(*map(_choices, pattern.split())):
        yield tuple(" ".join(chosen).split())


@cache
def _choices(item: str) -> list[str]:
    choices = [""] if item.endswith("?") else []
    for choice in item.removesuffix("?").split("/"):
        verb, inflected, rest = choice.replace("+", " ").partition("~")
        choices += [form + rest for form in _inflections(verb)] if inflected else [verb]
    return choices


def _inflections(verb: str) -> list[str]:
    """Stress decides whether a last consonant doubles, so both spellings are taken."""
    if re.search("[^aeiou]y$", verb):
        return [verb, f"{verb[:-1]}ies", f"{verb[:-1]}ied", f"{verb}ing"]
    stems = [verb.removesuffix("e")]
    if re.search("[^aeiou][aeiou][bdglmnprt]$", verb):
        stems.append(verb + verb[-1])
    third = f"{verb}es" if re.search("(s|x|ch|sh|o)$", verb) else f"{verb}s"
    return [verb, third, *(stem + ending for stem in stems for ending in ("ed", "ing"))]
