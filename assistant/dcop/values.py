"""Costs, values and domains."""

import math
import sys
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple, TypeAlias

# Finite costs are exact, so that a tie is a tie. The only float is INFINITY.
Cost: TypeAlias = int | Fraction | float
INFINITY: Cost = math.inf

# Anything hashable. A variable that takes time has a `Placement`, or None if it is left out.
Value: TypeAlias = Any
Assignment: TypeAlias = Mapping[str, Value]


def exact(number: float | Fraction) -> Cost:
    """The cost that a written number means: 0.1 is one tenth. Nine decimal places are kept."""
    if number == INFINITY:
        return INFINITY
    cost = round(Fraction(str(number)), 9)
    return int(cost) if cost.denominator == 1 else cost


class Placement(NamedTuple):
    """When something starts, in ticks, the resource that it holds meanwhile, and the members chosen for it, sorted."""

    start: int
    resource: str | None = None
    chosen: tuple[str, ...] = ()


@dataclass(frozen=True)
class Pool:
    """Any `count` of these members."""

    count: int
    members: tuple[str, ...]


@dataclass(frozen=True)
class Placements:
    """The domain of a variable that lasts `length` ticks: every start, ascending, with every resource and every panel.

    A panel fills each of the `pools`, has nobody twice, and has all of `including`. There may be very many, so
    iterate only over a domain that is known to be small. With `omittable`, None is a value too.
    """

    starts: tuple[int, ...]
    length: int
    resources: tuple[str | None, ...] = (None,)
    pools: tuple[Pool, ...] = ()
    omittable: bool = False
    including: tuple[str, ...] = ()

    def __iter__(self) -> Iterator[Placement | None]:
        panels = [panel for panel in combinations(sorted(self.members), self.seats) if self.seats_all(panel)]
        for start in self.starts:
            yield from (Placement(start, resource, panel) for resource in self.resources for panel in panels)
        if self.omittable:
            yield None

    def __len__(self) -> int:
        """Zero only for an empty domain. Otherwise too high where pools overlap or somebody has to be included."""
        panels = 0 if self.panel(self.members) is None else self._most_panels
        return min(sys.maxsize, len(self.starts) * len(self.resources) * panels + self.omittable)

    def __contains__(self, value: Placement | None) -> bool:
        if value is None:
            return self.omittable
        return value.resource in self.resources and self.offers(value.start) and self.seats_all(value.chosen)

    @cached_property
    def members(self) -> tuple[str, ...]:
        """Everyone who might be chosen."""
        return tuple(dict.fromkeys(member for pool in self.pools for member in pool.members))

    @cached_property
    def seats(self) -> int:
        """How many are chosen."""
        return sum(pool.count for pool in self.pools)

    @property
    def _most_panels(self) -> int:
        return math.prod(math.comb(len(pool.members), pool.count) for pool in self.pools)

    def offers(self, start: int) -> bool:
        index = bisect_left(self.starts, start)
        return self.starts[index : index + 1] == (start,)

    def seats_all(self, chosen: tuple[str, ...]) -> bool:
        """Whether exactly these are a panel."""
        return self.panel(chosen) == chosen

    def panel(self, ranked: Iterable[str]) -> tuple[str, ...] | None:
        """The panel that goes least far down the list, or None if the list holds no panel.

        Those who can all be seated are the independent sets of a matroid, so the greedy panel is the cheapest.
        """
        if not self.pools:
            return None if self.including else ()
        seated: list[list[str]] = [[] for _ in self.pools]

        def seat(member: str, tried: set[int]) -> bool:
            for index, (pool, taken) in enumerate(zip(self.pools, seated, strict=True)):
                if index not in tried and member in pool.members:
                    tried.add(index)
                    if len(taken) < pool.count:
                        taken.append(member)
                        return True
                    for place, other in enumerate(taken):
                        if seat(other, tried):
                            taken[place] = member
                            return True
            return False

        chosen: list[str] = []
        for member in sorted(dict.fromkeys(ranked), key=lambda member: member not in self.including):
            if len(chosen) < self.seats and seat(member, set()):
                chosen.append(member)
        return tuple(sorted(chosen)) if len(chosen) == self.seats and set(self.including) <= set(chosen) else None

    def choosing(self, members: Iterable[str] = (), but_not: Iterable[str] = ()) -> "Placements":
        """The part of the domain in which all of `members` are chosen, and none of `but_not`."""
        barred = set(but_not)
        pools = tuple(Pool(pool.count, tuple(m for m in pool.members if m not in barred)) for pool in self.pools)
        return replace(self, pools=pools, including=tuple(dict.fromkeys([*self.including, *members])))

    def only(self, value: Placement | None) -> "Placements":
        if value is None:
            return replace(self, starts=(), omittable=True)
        pools = (Pool(len(value.chosen), value.chosen),) if value.chosen else ()
        return Placements((value.start,), self.length, (value.resource,), pools)


Domain: TypeAlias = tuple[Value, ...] | Placements
