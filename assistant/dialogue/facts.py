"""The facts that belong to no rule, and what is done with facts of any kind. The others are in `assistant.rules`."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from assistant.dcop import Cost
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Fact


@dataclass(frozen=True)
class TooLong(Fact):
    meeting: str
    length: int


@dataclass(frozen=True)
class Listed(Fact):
    """A plain DCOP's constraint. `others` are its variables that were not asked about."""

    name: str
    scope: tuple[str, ...]
    others: tuple[str, ...]

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.scope


@dataclass(frozen=True)
class Loss:
    """A fact, and what it costs `here` as against `there`. Where it names several people, that is for each.

    A fact about a series holds so many `times`, and costs that each time.
    """

    fact: Fact
    here: Cost
    there: Cost
    times: int = 1


def grouped(losses: Iterable[Loss]) -> tuple[Loss, ...]:
    """Losses that differ only in whose they are become one, so that "Bob and David prefer the evening"."""
    groups: dict[Loss, tuple[str, ...]] = {}
    for loss in losses:
        people = getattr(loss.fact, "people", ()) if loss.fact.pooled else ()
        key = _whose(loss, ())
        groups[key] = groups.get(key, ()) + people
    return tuple(_whose(loss, people) for loss, people in groups.items())


def _whose(loss: Loss, people: tuple[str, ...]) -> Loss:
    fact: Any = loss.fact
    return replace(loss, fact=replace(fact, people=people)) if loss.fact.pooled else loss


def in_the_way(facts: Iterable[Fact], asked: Iterable[str]) -> tuple[str, ...]:
    """The meetings, other than those asked about, that these facts name."""
    return without(joined(*(fact.rivals for fact in facts)), set(asked))
