"""Who bears a schedule's cost, and who gains or loses between two schedules."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Table
from assistant.rules.meetings.regular import Regular
from assistant.rules.meetings.skip import Skippable
from assistant.rules.rooms.upkeep import RoomCost


class Overhead(StrEnum):
    """A party that stands for costs which are no person's, so that gains and losses add up to the total's change."""

    ROOMS = "rooms"
    EXCEPTIONS = "exceptions to a series"
    SKIPS = "skipped meetings"
    LINKS = "wishes between meetings"


class Anonymous(StrEnum):
    """A party that stands for private people."""

    ONE = "someone else"
    SEVERAL = "others"


_OVERHEADS = {RoomCost.key: Overhead.ROOMS, Regular.key: Overhead.EXCEPTIONS, Skippable.key: Overhead.SKIPS}


@dataclass(frozen=True)
class Shift:
    """What one person, or one constraint of a plain DCOP, costs before and after."""

    party: str
    before: Cost
    after: Cost

    @property
    def amount(self) -> Cost:
        return max(self.after - self.before, self.before - self.after)


@dataclass(frozen=True)
class Ledger:
    """Everyone concerned, the largest change first."""

    shifts: tuple[Shift, ...] = ()

    @property
    def gains(self) -> list[Shift]:
        return [shift for shift in self.shifts if shift.after < shift.before]

    @property
    def losses(self) -> list[Shift]:
        return [shift for shift in self.shifts if shift.after > shift.before]

    @property
    def personal(self) -> "Ledger":
        return Ledger(tuple(shift for shift in self.shifts if not isinstance(shift.party, Overhead)))

    @property
    def overheads(self) -> list[Shift]:
        return [shift for shift in self.shifts if isinstance(shift.party, Overhead) and shift.amount]

    @property
    def improves(self) -> bool:
        return sum(shift.after - shift.before for shift in self.shifts) < 0


def parties(constraint: Constraint) -> tuple[str, ...]:
    if isinstance(constraint, Table):
        return (constraint.id,)
    return constraint.source.owners or (_OVERHEADS.get(constraint.source.rule, Overhead.LINKS),)


def burdens(constraints: Iterable[Constraint], assignment: Assignment) -> dict[str, Cost]:
    return borne((constraint, constraint.cost(assignment)) for constraint in constraints)


def borne(costs: Iterable[tuple[Constraint, Cost]]) -> dict[str, Cost]:
    """Each constraint's cost, shared equally among its parties. A broken hard rule is nobody's share."""
    totals: defaultdict[str, Cost] = defaultdict(int)
    for constraint, cost in costs:
        if cost == INFINITY or (cost == 0 and len(constraint.source.owners) != 1 and not isinstance(constraint, Table)):
            continue
        for party in (sharing := parties(constraint)):
            totals[party] += cost if len(sharing) == 1 else Fraction(cost) / len(sharing)
    return dict(totals)


def ledger(before: Mapping[str, Cost], after: Mapping[str, Cost]) -> Ledger:
    shifts = [Shift(party, before.get(party, 0), after.get(party, 0)) for party in {**before, **after}]
    return Ledger(tuple(sorted(shifts, key=lambda shift: -shift.amount)))
