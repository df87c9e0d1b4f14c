"""Constraints between two variables."""

from dataclasses import dataclass
from math import inf

from assistant.dcop.constraint import Constraint
from assistant.dcop.prices import Tariff
from assistant.dcop.values import INFINITY, Assignment, Cost


@dataclass(frozen=True)
class Apart(Constraint):
    """Two variables cost `penalty` if they overlap or leave less than `gap` between them.

    `firm` are the owners who make the penalty infinite. In a whole problem, the variables that one firm owner
    links are all pairwise apart, which a solver can use. A `conditional` variable counts only where it has chosen
    `member`; such a constraint has no firm owners.
    """

    lengths: tuple[int, int]
    gap: int = 0
    penalty: Cost = INFINITY
    firm: tuple[str, ...] = ()
    member: str | None = None
    conditional: frozenset[str] = frozenset()

    def cost(self, assignment: Assignment) -> Cost:
        first, second = self._start(self.scope[0], assignment), self._start(self.scope[1], assignment)
        if first is None or second is None:
            return 0
        return self.penalty if -self.lengths[1] - self.gap < second - first < self.lengths[0] + self.gap else 0

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        side = 1 - self.scope.index(name)
        if (other := self._start(self.scope[side], assignment)) is not None:
            close = tariff.between(other - self.lengths[1 - side] - self.gap, other + self.lengths[side] + self.gap)
            tariff.add(dict.fromkeys(close, self.penalty), member=self.member if name in self.conditional else None)

    def _start(self, name: str, assignment: Assignment) -> int | None:
        value = assignment.get(name)
        return None if value is None or (name in self.conditional and self.member not in value.chosen) else value.start


@dataclass(frozen=True)
class Precedes(Constraint):
    """The second variable starts from `least` to `most` ticks after the first, which lasts `length`, has ended."""

    length: int
    least: int = 0
    most: int | None = None
    penalty: Cost = INFINITY

    def cost(self, assignment: Assignment) -> Cost:
        first, second = assignment.get(self.scope[0]), assignment.get(self.scope[1])
        if first is None or second is None:
            return 0
        shortest, longest = self._leads
        return 0 if shortest <= second.start - first.start <= longest else self.penalty

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        leading = name == self.scope[0]
        if (other := assignment.get(self.scope[leading])) is not None:
            low, high = sorted(other.start - lead if leading else other.start + lead for lead in self._leads)
            allowed = self.most is None or self.least <= self.most
            outside = tariff.between(-inf, low) + tariff.between(high, inf) if allowed else tariff.domain.starts
            tariff.add(dict.fromkeys(outside, self.penalty))

    @property
    def _leads(self) -> tuple[float, float]:
        return self.length + self.least, inf if self.most is None else self.length + self.most
