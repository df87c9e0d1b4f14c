"""The one kind of constraint that lists its rows."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from assistant.dcop.constraint import Constraint
from assistant.dcop.prices import Tariff
from assistant.dcop.values import Assignment, Cost, Value


@dataclass(frozen=True)
class Table(Constraint):
    """A cost for each row of values, in the order of the scope."""

    rows: Mapping[tuple[Value, ...], Cost]
    default: Cost = 0

    def cost(self, assignment: Assignment) -> Cost:
        return self.rows.get(tuple([assignment[name] for name in self.scope]), self.default)

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        raise TypeError(f"{self.id} is a table over placements")

    @cached_property
    def floor(self) -> Cost:
        return min(0, self.default, *self.rows.values())
