"""Ways to put several agents' grounded constraints in one order, paying for each comparison."""

import heapq
from bisect import insort
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, zip_longest
from typing import TypeAlias

from assistant.cedar.clock import LogicalClock
from assistant.cedar.messages import Grounded

Lists: TypeAlias = Sequence[Sequence[Grounded]]
Merge: TypeAlias = Callable[[Lists, LogicalClock], Iterable[Grounded]]


class _Rank:
    """Costliest first. Ties go by id, so that every way of sorting agrees."""

    __slots__ = ("clock", "grounded", "key")

    def __init__(self, clock: LogicalClock, grounded: Grounded) -> None:
        self.clock, self.grounded, self.key = clock, grounded, (-grounded.cost, grounded.id)

    def __lt__(self, other: "_Rank") -> bool:
        self.clock.time += 1
        return self.key < other.key


def costliest_first(grounded: Iterable[Grounded], clock: LogicalClock) -> list[Grounded]:
    """By binary insertion, since `sorted` makes different comparisons in different versions of Python."""
    ranks: list[_Rank] = []
    for item in grounded:
        insort(ranks, _Rank(clock, item))
    return [rank.grounded for rank in ranks]


def union(lists: Lists, clock: LogicalClock) -> Iterable[Grounded]:
    """A constraint between two queried variables is reported by both their agents, and counts once."""
    return {item.id: item for item in chain.from_iterable(lists)}.values()


def sort_centrally(lists: Lists, clock: LogicalClock) -> Iterable[Grounded]:
    return costliest_first(union(lists, clock), clock)


def merge_by_heap(lists: Lists, clock: LogicalClock) -> Iterable[Grounded]:
    """Keeps the heads of sorted lists in a heap. It is lazy, so what is never taken is never compared."""
    return heapq.merge(*lists, key=partial(_Rank, clock))


def interleave(lists: Lists, clock: LogicalClock) -> Iterable[Grounded]:
    """The first of each sorted list, then the second of each, and so on, with no comparison at all."""
    return filter(None, chain.from_iterable(zip_longest(*lists)))
