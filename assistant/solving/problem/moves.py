"""Charge for more than cost: for moving away from a present plan, and for leaving tasks out."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Placement, Source, Table, Tariff
from assistant.solving.problem.folding import denominator
from assistant.solving.problem.kinds import weights
from assistant.solving.problem.network import Problem, scaled_links
from assistant.solving.problem.tasks import Plan, Task


@dataclass(frozen=True)
class Moves:
    """A lesser move counts 1: another resource at the same start, or a chosen member who is replaced.

    Another start, or being left out or brought in, counts for more than all of those together.
    """

    present: Plan

    @cached_property
    def major(self) -> int:
        homes = (home for home in self.present.values() if home)
        return 1 + sum((home.resource is not None) + len(home.chosen) for home in homes)

    @property
    def beyond(self) -> int:
        """More than any plan's count."""
        return self.major * (len(self.present) + 1)

    def count(self, plan: Plan) -> int:
        return sum(self._count(home, plan[name]) for name, home in self.present.items())

    def _count(self, home: Placement | None, value: Placement | None) -> int:
        if home is None or value is None:
            return self.major * (home != value)
        replaced = sum(member not in value.chosen for member in home.chosen)
        return replaced + (self.major if value.start != home.start else value.resource != home.resource)

    def charge(self, name: str, tariff: Tariff, weight: int) -> None:
        if name not in self.present:
            return
        home, starts, major = self.present[name], tariff.domain.starts, self.major * weight
        tariff.add({start: major for start in starts if not home or start != home.start})
        if home:
            tariff.omitted += major
            tariff.unchosen.update(dict.fromkeys(home.chosen, weight))
            for resource in tariff.domain.resources:
                if resource != home.resource:
                    tariff.add({home.start: weight}, resource=resource)


def blended(problem: Problem, moves: Moves, *, cost: int, move: int, omission: int) -> Problem:
    """The problem whose total is its cost, its count of moves and its tasks left out, each times its weight."""
    if cost == 1 and not omission and not (move and moves.present):
        return problem
    tasks = {}
    for name, task in problem.tasks.items():
        tariff = task.tariff(weight=cost)
        tariff.omitted += omission
        if move:
            moves.charge(name, tariff, move)
        tasks[name] = Task.of(tariff)
    return Problem(tasks, scaled_links(problem.links, cost))


def charging_moves(dcop: Dcop, current: Assignment, *, few_moves: bool) -> tuple[Dcop, Cost]:
    """A problem of tables with more tables that charge for moves, and the most that those can come to."""
    held = [name for name in dcop.variables if name in current]
    if not held:
        return dcop, 0
    unit = denominator(map(weights, dcop.constraints)) * (len(held) + 1)
    fee = sum(map(_spread, dcop.constraints)) + 1 if few_moves else Fraction(1, unit)
    fees = [Table(f"move:{name}", (name,), Source("move"), {(current[name],): 0}, fee) for name in held]
    return replace(dcop, constraints=(*dcop.constraints, *fees)), fee * len(held)


def _spread(constraint: Constraint) -> Cost:
    finite = {0, *weights(constraint)} - {INFINITY}
    return max(finite) - min(finite)
