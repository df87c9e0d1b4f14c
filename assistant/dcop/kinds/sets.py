"""Constraints over a set of variables: on a resource that they share, and on whether their values agree."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from assistant.dcop.constraint import Constraint, Counted, Lasting
from assistant.dcop.prices import Tariff
from assistant.dcop.values import INFINITY, Assignment, Cost, Placement


@dataclass(frozen=True)
class Exclusive(Constraint, Lasting):
    """No two variables hold `resource` at once. One rule for the whole scope, since pairs would be too many."""

    resource: str
    lengths: tuple[int, ...]

    def cost(self, assignment: Assignment) -> Cost:
        return INFINITY if any(self.collisions(assignment)) else 0

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        """A collision between two other variables is not charged to this one."""
        if self.resource in tariff.domain.resources:
            others = ((start, end) for start, end, holder in self.holders(assignment) if holder != name)
            taken = {s: INFINITY for start, end in others for s in tariff.between(start - tariff.domain.length, end)}
            tariff.add(taken, resource=self.resource)

    def restricted(self, names: Collection[str]) -> Self | None:
        scope = tuple(name for name in self.scope if name in names)
        return replace(self, scope=scope, lengths=tuple(map(self.length_of.__getitem__, scope))) if scope[1:] else None

    def holders(self, assignment: Assignment) -> list[tuple[int, int, str]]:
        """The start, end and name of each variable that holds the resource, in order of time."""
        return sorted(
            (value.start, value.start + length, name)
            for name, length in zip(self.scope, self.lengths, strict=True)
            if (value := assignment.get(name)) and value.resource == self.resource
        )

    def collisions(self, assignment: Assignment) -> Iterator[tuple[str, str]]:
        """Each pair that holds the resource at once."""
        running: list[tuple[int, str]] = []
        for start, end, name in self.holders(assignment):
            running = [(until, other) for until, other in running if until > start]
            yield from ((other, name) for _, other in running)
            running.append((end, name))


@dataclass(frozen=True)
class Keyed(Counted):
    """Compares the variables by a key: the one that `keys` gives each start or, without `keys`, the resource."""

    keys: Mapping[int, int] | None

    def key(self, value: Placement) -> Hashable:
        return value.resource if self.keys is None else self.keys[value.start]

    def tally(self, assignment: Assignment, without: str | None = None) -> Counter[Hashable]:
        return Counter(self.key(value) for name in self.scope if name != without and (value := assignment.get(name)))

    def breaches(self, assignment: Assignment) -> int:
        return self._breaches(self.tally(assignment).values())

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        tally, starts = self.tally(assignment, name), tariff.domain.starts
        joining = {key: self.priced(self._breaches([n + (k == key) for k, n in tally.items()])) for key in tally}
        alone = self.priced(self._breaches([*tally.values(), 1]))
        tariff.add({}, otherwise=self.priced(self._breaches(tally.values())))
        if self.keys is None:
            for resource in tariff.domain.resources:
                tariff.add(dict.fromkeys(starts, joining.get(resource, alone)), resource=resource)
        else:
            tariff.add({start: joining.get(self.keys[start], alone) for start in starts})

    @abstractmethod
    def _breaches(self, sizes: Collection[int]) -> int:
        """The breaches, given how many variables have each key."""


@dataclass(frozen=True)
class Agreement(Keyed):
    """A breach is a variable outside the largest set that has one key."""

    def _breaches(self, sizes: Collection[int]) -> int:
        return sum(sizes) - max(sizes, default=0)


@dataclass(frozen=True)
class Distinct(Keyed):
    """A breach is a pair of variables with one key."""

    def _breaches(self, sizes: Collection[int]) -> int:
        return sum(size * (size - 1) // 2 for size in sizes)
