"""What a meeting's other times would add to the total, with the rest held still, and which constraints say so."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Exclusive, Placement, Placements, tariff
from assistant.dcop.prices import Tariff


class Charge(NamedTuple):
    """How much more a constraint would cost than it does."""

    constraint: Constraint
    extra: Cost


@dataclass(frozen=True)
class Prospect:
    """The cheapest placement at one start. The charges add up to `extra`."""

    name: str
    placement: Placement
    charges: Sequence[Charge]

    @property
    def extra(self) -> Cost:
        return sum(charge.extra for charge in self.charges)


class Appraiser:
    """Prices the alternatives to an assignment that breaks no hard rule."""

    def __init__(self, dcop: Dcop, assignment: Assignment) -> None:
        self._dcop, self._assignment = dcop, assignment
        # A room's rule spans every meeting, but only those in the room bear on a price.
        self._bookings = {
            each.id: each.restricted({name for *_, name in each.holders(assignment)}) or each
            for each in dcop.constraints
            if isinstance(each, Exclusive)
        }
        self._trial = dict(assignment)
        self._costs: dict[str, Cost] = {}

    def prospects(self, name: str, starts: Sequence[int]) -> dict[int, Prospect]:
        """One for each of these starts, which are of the meeting's domain."""
        whole, now = self._dcop.variables[name].domain, self._assignment[name]
        assert isinstance(whole, Placements)
        domain = replace(whole, starts=tuple(sorted({*starts, now.start} if now else starts)))
        constraints = [self._bookings.get(each.id, each) for each in self._dcop.constraints_on(name)]
        total = tariff(name, domain, constraints, self._assignment)
        best = {start: total.best(start, now) for start in starts}
        charges: dict[int, list[Charge]] = {start: [] for start in starts}
        for constraint in constraints:
            own = tariff(name, domain, [constraint], self._assignment)
            present = own.price(now)
            for start in starts if present or own.unchosen else _charged(own) & best.keys():
                if extra := own.price(best[start]) - present:
                    charges[start].append(Charge(constraint, extra))
        return {start: Prospect(name, best[start], charges[start]) for start in starts}

    def together(self, prospects: Sequence[Prospect]) -> list[Charge]:
        """The charges for making all these moves at once, which are on different days."""
        names = [prospect.name for prospect in prospects]
        shared = self._shared(names)
        apart = [charge for each in prospects for charge in each.charges if charge.constraint.id not in shared]
        if any(charge.extra == INFINITY for charge in apart):
            return apart
        self._trial.update({each.name: each.placement for each in prospects})
        joint = [Charge(each, each.cost(self._trial) - self._cost(each)) for each in shared.values()]
        self._trial.update({name: self._assignment[name] for name in names})
        return apart + [charge for charge in joint if charge.extra]

    def _shared(self, names: Collection[str]) -> Mapping[str, Constraint]:
        """The constraints on more than one of these, but for rooms, which they cannot want at the same time."""
        touching: defaultdict[str, list[Constraint]] = defaultdict(list)
        for name in names:
            for constraint in self._dcop.constraints_on(name):
                touching[constraint.id].append(constraint)
        return {key: some[0] for key, some in touching.items() if len(some) > 1 and key not in self._bookings}

    def _cost(self, constraint: Constraint) -> Cost:
        if constraint.id not in self._costs:
            self._costs[constraint.id] = constraint.cost(self._assignment)
        return self._costs[constraint.id]


def _charged(prices: Tariff) -> set[int]:
    columns = prices.timing, *prices.resources.values(), *prices.chosen.values()
    return {start for column in columns for start, cost in column.items() if cost}
