"""Constraints on one member's diary: everything that they are in, or might be chosen for."""

from abc import abstractmethod
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from typing import NamedTuple, Self

from assistant.dcop.constraint import Counted, Lasting
from assistant.dcop.prices import Tariff
from assistant.dcop.values import Assignment, Cost


class Sitting(NamedTuple):
    start: int
    end: int
    name: str


@dataclass(frozen=True)
class Diary(Counted, Lasting):
    """A `conditional` variable counts only where it has chosen `member`.

    `days` gives the day of each start. A start that it does not list does not count.
    """

    lengths: tuple[int, ...]
    member: str
    conditional: frozenset[str]
    days: Mapping[int, int]

    def sittings(self, assignment: Assignment, without: str | None = None) -> list[Sitting]:
        """What counts, in order of time."""
        return sorted(
            Sitting(value.start, value.start + length, name)
            for name, length in zip(self.scope, self.lengths, strict=True)
            if name != without and (value := assignment.get(name)) and value.start in self.days
            if name not in self.conditional or self.member in value.chosen
        )

    def by_day(self, sittings: Sequence[Sitting]) -> dict[int, list[Sitting]]:
        days = defaultdict(list)
        for sitting in sittings:
            days[self.days[sitting.start]].append(sitting)
        return dict(days)

    def breaches(self, assignment: Assignment) -> int:
        return self._breaches(self.sittings(assignment))

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        others = self.sittings(assignment, name)
        base, joined = self._breaches(others), self._joined(others, name)
        costs = {start: self.priced(joined(start) if start in self.days else base) for start in tariff.domain.starts}
        tariff.add(costs, member=self.member if name in self.conditional else None, otherwise=self.priced(base))

    @abstractmethod
    def _breaches(self, sittings: Sequence[Sitting]) -> int: ...

    @abstractmethod
    def _joined(self, others: Sequence[Sitting], name: str) -> Callable[[int], int]:
        """The breaches once `name` has joined the others, as a function of its start."""

    def _among(self, scope: tuple[str, ...]) -> Self:
        lengths = tuple(self.length_of[name] for name in scope)
        return replace(self, scope=scope, lengths=lengths, conditional=self.conditional.intersection(scope))


@dataclass(frozen=True)
class Load(Diary):
    """At most `limit` sittings a day or, with a `step`, `limit` ticks. A breach is each one over, or each step."""

    limit: int
    step: int | None = None

    def load(self, day: Sequence[Sitting]) -> int:
        return sum(end - start for start, end, _ in day) if self.step else len(day)

    def _over(self, load: int) -> int:
        return max(0, -((self.limit - load) // (self.step or 1)))

    def _breaches(self, sittings: Sequence[Sitting]) -> int:
        return sum(self._over(self.load(day)) for day in self.by_day(sittings).values())

    def _joined(self, others: Sequence[Sitting], name: str) -> Callable[[int], int]:
        base, weight = self._breaches(others), self.length_of[name] if self.step else 1
        loads = {day: self.load(some) for day, some in self.by_day(others).items()}
        totals = {day: base - self._over(load) + self._over(load + weight) for day, load in loads.items()}
        alone = base + self._over(weight)
        return lambda start: totals.get(self.days[start], alone)


@dataclass(frozen=True)
class Spread(Diary):
    """Sittings on at most `limit` days. A breach is each day over."""

    limit: int

    def _breaches(self, sittings: Sequence[Sitting]) -> int:
        return max(0, len(self.by_day(sittings)) - self.limit)

    def _joined(self, others: Sequence[Sitting], name: str) -> Callable[[int], int]:
        used = self.by_day(others)
        return lambda start: max(0, len(used) + (self.days[start] not in used) - self.limit)


@dataclass(frozen=True)
class Idle(Diary):
    """At most `limit` idle ticks a day. A breach is each step over."""

    limit: int
    step: int

    @staticmethod
    def idle(day: Sequence[Sitting]) -> int:
        """From the first start to the last end, less every length."""
        extent = max(end for _, end, _ in day) - min(start for start, _, _ in day) if day else 0
        return extent - sum(end - start for start, end, _ in day)

    def _over(self, idle: int) -> int:
        return max(0, -((self.limit - idle) // self.step))

    def _breaches(self, sittings: Sequence[Sitting]) -> int:
        return sum(self._over(self.idle(day)) for day in self.by_day(sittings).values())

    def _joined(self, others: Sequence[Sitting], name: str) -> Callable[[int], int]:
        base, length = self._breaches(others), self.length_of[name]
        days = {
            day: (some[0].start, max(end for _, end, _ in some), self.idle(some))
            for day, some in self.by_day(others).items()
        }

        def joined(start: int) -> int:
            if self.days[start] not in days:
                return base
            first, last, idle = days[self.days[start]]
            longer = max(0, first - start) + max(0, start + length - last)
            return base - self._over(idle) + self._over(idle + longer - length)

        return joined

    def _among(self, scope: tuple[str, ...]) -> Self:
        """Those that are dropped might have filled the gaps."""
        part = super()._among(scope)
        return replace(part, limit=self.limit + sum(self.lengths) - sum(part.lengths))


@dataclass(frozen=True)
class Spacing(Diary):
    """At least `gap` ticks between sittings. A breach is each pair that is closer; a `fixed` span may be one side."""

    gap: int
    fixed: tuple[tuple[int, int], ...] = ()

    def crowded(self, sittings: Sequence[Sitting]) -> Iterator[tuple[Sitting, Sitting]]:
        """Each pair that is too close, the earlier first. A fixed span has no name."""
        running: list[Sitting] = []
        for sitting in sorted([*sittings, *(Sitting(*span, "") for span in self.fixed)]):
            running = [other for other in running if other.end + self.gap > sitting.start]
            yield from ((other, sitting) for other in running if other.name or sitting.name)
            running.append(sitting)

    def _breaches(self, sittings: Sequence[Sitting]) -> int:
        return sum(1 for _ in self.crowded(sittings))

    def _joined(self, others: Sequence[Sitting], name: str) -> Callable[[int], int]:
        base, reach = self._breaches(others), self.length_of[name] + self.gap
        spans = [*((start, end) for start, end, _ in others), *self.fixed]
        starts, ends = sorted(start for start, _ in spans), sorted(end for _, end in spans)
        return lambda start: base + bisect_left(starts, start + reach) - bisect_right(ends, start - self.gap)


@dataclass(frozen=True)
class Clearance(Diary):
    """Each day has `stretch` free ticks from one of its `windows`. A breach is each day that has not.

    `windows` holds the ascending starts of each day that the rule covers, the days in order of time.
    """

    stretch: int
    windows: Mapping[int, tuple[int, ...]]

    def clear(self, sittings: Sequence[Sitting]) -> dict[int, Sequence[int]]:
        """The windows that are left on each day that the sittings touch."""
        left: dict[int, Sequence[int]] = {}
        for start, end, _ in sittings:
            for day in self._touched(start, end):
                starts = left.get(day, self.windows[day])
                left[day] = [*starts[: bisect_right(starts, start - self.stretch)], *starts[bisect_left(starts, end) :]]
        return left

    @cached_property
    def _bounds(self) -> tuple[list[int], list[int], list[int]]:
        days = self.windows.values()
        return list(self.windows), [starts[0] for starts in days], [starts[-1] + self.stretch for starts in days]

    def _touched(self, start: int, end: int) -> list[int]:
        days, firsts, lasts = self._bounds
        return days[bisect_right(lasts, start) : bisect_left(firsts, end)]

    def _breaches(self, sittings: Sequence[Sitting]) -> int:
        return sum(not starts for starts in self.clear(sittings).values())

    def _joined(self, others: Sequence[Sitting], name: str) -> Callable[[int], int]:
        left, length = self.clear(others), self.length_of[name]
        base = sum(not starts for starts in left.values())
        # A day is lost to a start that overlaps both the last window that is left and the first.
        fatal = [(s[-1] - length, s[0] + self.stretch) for s in {**self.windows, **left}.values() if s]
        lows, highs = (sorted(span[side] for span in fatal if span[0] < span[1]) for side in (0, 1))
        return lambda start: base + bisect_left(lows, start) - bisect_right(highs, start)


@dataclass(frozen=True)
class Allowance(Diary):
    """The sittings cost at most `limit` in all, by a table of starts for each variable. A breach is each point over."""

    limit: Cost
    tables: Mapping[str, Mapping[int, Cost]]

    def spent(self, sittings: Sequence[Sitting]) -> Cost:
        return sum(self.tables[name].get(start, 0) for start, _, name in sittings)

    def _breaches(self, sittings: Sequence[Sitting]) -> int:
        return max(0, ceil(self.spent(sittings) - self.limit))

    def _joined(self, others: Sequence[Sitting], name: str) -> Callable[[int], int]:
        over = self.spent(others) - self.limit
        return lambda start: max(0, ceil(over + self.tables[name].get(start, 0)))

    def _among(self, scope: tuple[str, ...]) -> Self:
        """Those that are dropped might have cost less than nothing."""
        refund = sum(min([0, *self.tables[name].values()]) for name in self.scope if name not in scope)
        return replace(super()._among(scope), limit=self.limit - refund)
