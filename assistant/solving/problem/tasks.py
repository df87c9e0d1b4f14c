"""A task: one variable, with its own constraints folded into whole-number costs.

A variable that takes no time becomes a task of length 1, whose starts are the positions of its values.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat
from typing import TypeAlias, TypeVar

from assistant.dcop import INFINITY, Cost, Placement, Placements, Tariff

Plan: TypeAlias = Mapping[str, Placement | None]
Column: TypeAlias = Mapping[int, Cost]  # what one choice adds at each start; nothing at those not listed
_Choice = TypeVar("_Choice")


@dataclass(frozen=True)
class Task:
    """The domain has only the starts at which some resource and some panel are allowed."""

    domain: Placements
    timing: Column
    resources: Mapping[str | None, Column]
    members: Mapping[str, Column]
    omitted: Cost
    cheapest: Column  # the least total at each start

    @classmethod
    def of(cls, tariff: Tariff) -> "Task":
        domain = tariff.domain
        if needed := [member for member, cost in tariff.unchosen.items() if cost == INFINITY]:
            domain = domain.choosing(needed)
        missed = {member: cost for member, cost in tariff.unchosen.items() if cost != INFINITY}
        base = sum(missed.values())
        timing = {start: cost + base for start, cost in tariff.timing.items() if cost != INFINITY}
        members: dict[str, Column] = {member: tariff.chosen.get(member, {}) for member in domain.members}
        for member in missed.keys() & members.keys():
            members[member] = {start: members[member].get(start, 0) - missed[member] for start in timing}
        resources: dict[str | None, Column] = {}
        for resource in domain.resources:
            column = tariff.resources.get(resource, {})
            if any(column.get(start) != INFINITY for start in timing):
                resources[resource] = column
        cheapest = _cheapest(domain, timing, resources, members)
        omitted = tariff.omitted if domain.omittable else INFINITY
        domain = replace(domain, starts=tuple(cheapest), resources=tuple(resources), omittable=omitted != INFINITY)
        return cls(domain, {start: timing[start] for start in cheapest}, resources, members, omitted, cheapest)

    @property
    def length(self) -> int:
        return self.domain.length

    @cached_property
    def floor(self) -> Cost:
        """Infinite if the task has no value at all."""
        return min(self.omitted, min(self.cheapest.values(), default=INFINITY))

    def cost(self, value: Placement | None) -> Cost:
        """The value must be in the domain."""
        if value is None:
            return self.omitted
        start, resource, chosen = value
        cost = self.timing[start] + self.resources[resource].get(start, 0)
        return cost + sum(self.members[member].get(start, 0) for member in chosen) if chosen else cost

    def allows(self, value: Placement | None) -> bool:
        return value in self.domain and self.cost(value) != INFINITY

    def panel(self, start: int) -> tuple[str, ...]:
        """The cheapest at this start."""
        if not self.members:
            return ()
        return self.domain.panel(sorted(self.members, key=lambda member: self.members[member].get(start, 0))) or ()

    def tariff(self, starts: Iterable[int] | None = None, weight: int = 1) -> Tariff:
        """The task's costs times `weight`, to which more can be charged. It may be confined to some of its starts."""
        tariff = Tariff(self.domain if starts is None else replace(self.domain, starts=tuple(starts)))

        def copied(column: Column) -> dict[int, Cost]:
            return dict(column) if weight == 1 else {start: times(cost, weight) for start, cost in column.items()}

        tariff.timing = {start: self.timing[start] * weight for start in tariff.domain.starts}
        tariff.resources.update({resource: copied(column) for resource, column in self.resources.items()})
        tariff.chosen.update({member: copied(column) for member, column in self.members.items()})
        tariff.omitted = times(self.omitted, weight)
        return tariff

    def scaled(self, weight: int) -> "Task":
        """With each cost multiplied, to a whole number."""

        def scale(column: Column) -> Column:
            return {start: times(cost, weight) for start, cost in column.items()}

        resources = {resource: scale(column) for resource, column in self.resources.items()}
        members = {member: scale(column) for member, column in self.members.items()}
        omitted = times(self.omitted, weight)
        return Task(self.domain, scale(self.timing), resources, members, omitted, scale(self.cheapest))

    def costs(self) -> Iterator[Iterable[Cost]]:
        yield [self.omitted]
        yield from (column.values() for column in (self.timing, *self.resources.values(), *self.members.values()))


def times(cost: Cost, weight: int) -> Cost:
    return cost if cost == INFINITY else int(cost * weight)


def by_start(columns: Mapping[_Choice, Column], starts: Sequence[int]) -> Iterable[tuple[Cost, ...]]:
    """What each choice adds, for each of these starts."""
    if not any(columns.values()):
        return repeat((0,) * len(columns), len(starts))
    return zip(*(map(column.get, starts, repeat(0)) for column in columns.values()), strict=True)


def _cheapest(
    domain: Placements, timing: Column, resources: Mapping[str | None, Column], members: Mapping[str, Column]
) -> Column:
    if not resources or domain.panel(domain.members) is None:
        return {}
    if not members and not any(resources.values()):
        return timing

    def panel_cost(extras: tuple[Cost, ...]) -> Cost:
        if len(domain.pools) < 2 and not domain.including:
            return sum(sorted(extras)[: domain.seats])
        extra = dict(zip(members, extras, strict=True))
        return sum(extra[member] for member in domain.panel(sorted(extra, key=extra.__getitem__)) or ())

    starts = list(timing)
    rooms, panels = list(by_start(resources, starts)), list(by_start(members, starts))
    panel_costs = {extras: panel_cost(extras) for extras in set(panels)}
    totals = (timing[s] + min(room) + panel_costs[panel] for s, room, panel in zip(starts, rooms, panels, strict=True))
    return {start: total for start, total in zip(starts, totals, strict=True) if total != INFINITY}
