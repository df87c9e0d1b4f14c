"""Constraints on one variable."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from assistant.dcop.constraint import Constraint
from assistant.dcop.prices import Tariff
from assistant.dcop.values import INFINITY, Assignment, Cost


@dataclass(frozen=True)
class StartCost(Constraint):
    """A cost for each start; those not listed are free.

    It may count only where one `member` is chosen, or else only where one `resource` is held.
    """

    costs: Mapping[int, Cost]
    member: str | None = None
    resource: str | None = None

    def cost(self, assignment: Assignment) -> Cost:
        value = assignment.get(self.scope[0])
        if value is None or (self.member and self.member not in value.chosen):
            return 0
        return self.costs.get(value.start, 0) if self.resource in (None, value.resource) else 0

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        tariff.add(self.costs, resource=self.resource, member=self.member)

    @cached_property
    def floor(self) -> Cost:
        return min([0, *self.costs.values()])


@dataclass(frozen=True)
class ResourceChoice(Constraint):
    """The variable must hold one of these resources."""

    allowed: frozenset[str]

    def cost(self, assignment: Assignment) -> Cost:
        value = assignment.get(self.scope[0])
        return 0 if value is None or value.resource in self.allowed else INFINITY

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        for resource in set(tariff.domain.resources) - self.allowed:
            tariff.add(dict.fromkeys(tariff.domain.starts, INFINITY), resource=resource)


@dataclass(frozen=True)
class Omission(Constraint):
    """What it costs to leave the variable out. One that is merely not assigned yet costs nothing."""

    penalty: Cost

    def cost(self, assignment: Assignment) -> Cost:
        return self.penalty if self.scope[0] in assignment and assignment[self.scope[0]] is None else 0

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        tariff.add({}, otherwise=self.penalty)
