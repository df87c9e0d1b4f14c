"""What a clause sounds like: the odds of each topic in grammar/topics.txt, from its likeness to that topic's sayings.

The odds are a weighted sum over the clause's words and tags. They help to choose between the requests, and never
read a name, a time or a number.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from math import exp

from assistant.resources import bundled


@dataclass(frozen=True)
class Topic:
    """`requests` are the names of those that can read it, the first for choice. Each of the `cues` says it outright."""

    name: str
    requests: tuple[str, ...]
    cues: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Likeness:
    """The topics with their odds, which add up to one."""

    odds: Mapping[Topic, float]

    @cached_property
    def likeliest(self) -> list[tuple[Topic, float]]:
        return sorted(self.odds.items(), key=lambda each: -each[1])

    @property
    def aside(self) -> float:
        return self._of_topics("aside")

    @property
    def idle(self) -> float:
        """The odds that it asks for nothing."""
        return self._of_topics("aside", "content", "accept", "no_matter")

    def of(self, request: str) -> float | None:
        """The odds that the request is the one to read it, if it is under any topic."""
        under = [odds for topic, odds in self.odds.items() if request in topic.requests]
        return sum(under) if under else None

    def _of_topics(self, *names: str) -> float:
        return sum(odds for topic, odds in self.odds.items() if topic.name in names)


def likeness(features: Iterable[str]) -> Likeness:
    sums = Counter[int]()
    for feature in features:
        for weight in _weights().get(feature, "").split():
            topic, _, hundredths = weight.partition(":")
            sums[int(topic)] += int(hundredths)
    raw = [exp(sums[n] / 100) for n in range(len(topics()))]
    total = sum(raw)
    return Likeness({topic: each / total for topic, each in zip(topics(), raw, strict=True)})


@cache
def topics() -> tuple[Topic, ...]:
    lines = (bundled("grammar") / "topics.txt").read_text(encoding="utf-8").splitlines()
    rows = (re.split("[;|]", line) for line in lines if line and not line.startswith("#"))
    return tuple(
        Topic(name.strip(), tuple(requests.split()), tuple(tuple(cue.split()) for cue in cues if cue.strip()))
        for name, requests, *cues in rows
    )


@cache
def _weights() -> dict[str, str]:
    """Each feature's weights as they are written, since a line needs only a few."""
    lines = (bundled("grammar") / "likeness.tsv").read_text(encoding="utf-8").splitlines()
    return dict(line.split("\t") for line in lines if not line.startswith("#"))
