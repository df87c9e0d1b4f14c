"""What every kind of constraint can do. A constraint is a rule with a scope, a cost function and a source."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from assistant.dcop.values import Assignment, Cost

if TYPE_CHECKING:
    from assistant.dcop.prices import Tariff


@dataclass(frozen=True, slots=True)
class Source:
    """The name of the rule that a constraint comes from, whose rule it is, and the rule itself."""

    rule: str
    owners: tuple[str, ...] = ()
    origin: Any = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Constraint(ABC):
    """Except in a table, a variable that an assignment lacks counts as left out, and drops out of the constraint."""

    id: str
    scope: tuple[str, ...]
    source: Source

    @abstractmethod
    def cost(self, assignment: Assignment) -> Cost: ...

    @abstractmethod
    def charge(self, name: str, tariff: "Tariff", assignment: Assignment) -> None:
        """Add to the tariff what this would cost at each value of `name`, with the others as they are assigned."""

    def restricted(self, names: Collection[str]) -> Self | None:
        """What this demands of these variables alone, if anything. It never costs more than the whole does."""
        return self if all(name in names for name in self.scope) else None

    @property
    def floor(self) -> Cost:
        """What to take off every cost so that none is negative."""
        return 0


@dataclass(frozen=True)
class Counted(Constraint):
    """A constraint over any number of variables that costs `penalty` for each breach."""

    penalty: Cost

    @abstractmethod
    def breaches(self, assignment: Assignment) -> int: ...

    def cost(self, assignment: Assignment) -> Cost:
        return self.priced(self.breaches(assignment))

    def priced(self, breaches: int) -> Cost:
        return breaches and breaches * self.penalty

    def restricted(self, names: Collection[str]) -> Self | None:
        scope = tuple(name for name in self.scope if name in names)
        return self if scope == self.scope else self._among(scope) if scope else None

    def _among(self, scope: tuple[str, ...]) -> Self:
        return replace(self, scope=scope)


class Lasting:
    """A constraint that knows how long each variable of its scope lasts."""

    scope: tuple[str, ...]
    lengths: tuple[int, ...]

    @cached_property
    def length_of(self) -> Mapping[str, int]:
        return dict(zip(self.scope, self.lengths, strict=True))
