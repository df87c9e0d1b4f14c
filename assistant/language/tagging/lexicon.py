"""The words and phrases of grammar/words/, and the tags that they stand for."""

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
    """Its patterns stand for tens of thousands of phrases, so those of a first word are spelled out when it is met."""

    def __init__(self, source: str) -> None:
        self._patterns: dict[str, list[tuple[str, Tags]]] = {}
        self._phrases: dict[str, dict[tuple[str, ...], Tags]] = {}
        self.weights: dict[str, float] = {}
        items: set[str] = set()
        for tags, weight, patterns in sections(source):
            self.weights |= {tags[0]: _WEIGHTS[weight]} if weight else {}
            for pattern in patterns:
                items.update(pattern.split())
                for word in _first_words(pattern):
                    self._patterns.setdefault(word, []).append((pattern, tags))
        self.words = frozenset(word for item in items for choice in _choices(item) for word in choice.split())

    def longest(self, words: Sequence[str]) -> tuple[int, Tags]:
        """How many of these words make the longest phrase that they begin with, and its tags."""
        known = self._beginning_with(words[0]) if words else {}
        for length in range(min(len(words), _LONGEST), 0, -1):
            if (tags := known.get(tuple(words[:length]))) is not None:
                return length, tags
        return 0, (STRAY,)

    def tags(self, word: str) -> Tags:
        return self._beginning_with(word).get((word,), (STRAY,))

    def _beginning_with(self, word: str) -> dict[tuple[str, ...], Tags]:
        if word in self._patterns and word not in self._phrases:
            self._phrases[word] = {
                each: tags for pattern, tags in self._patterns[word] for each in phrases(pattern) if each[0] == word
            }
        return self._phrases.get(word, {})


@cache
def lexicon() -> Lexicon:
    return Lexicon(listed_words())


def is_a_kind(plural: str) -> bool:
    """Whether it is the plural of a kind of meeting, such as "interviews"."""
    words = plural.replace(" - ", " ").removesuffix("s").split()
    return lexicon().longest(words) == (len(words), ("KIND",))


def listed_words() -> str:
    topics = sorted((bundled("grammar") / "words").glob("*.txt"))
    return "\n".join(topic.read_text(encoding="utf-8") for topic in topics)


def sections(source: str) -> Iterator[tuple[Tags, str, list[str]]]:
    """Each heading's tags, the word after it, and its patterns."""
    for tags, weight, body in re.findall(r"^\[(.*)\] ?(\w*)\n((?:.+\n)+)", source, re.MULTILINE):
        yield tuple(tags.split()), weight, re.split(r", |\n", body.strip())


def _first_words(pattern: str) -> set[str]:
    found: set[str] = set()
    for item in pattern.split():
        found.update(choice.partition(" ")[0] for choice in _choices(item) if choice)
        if not item.endswith("?"):
            break
    return found


def phrases(pattern: str) -> Iterator[tuple[str, ...]]:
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
