"""A problem together with its schedule, and how a conversation comes by its first."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Placements, Value, profile
from assistant.dialogue.causes import breaches
from assistant.dialogue.ledger import burdens
from assistant.rules.compile import compile_scenario
from assistant.rules.rooms.booking import OneAtATime
from assistant.rules.rooms.seating import Seating
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Solution, Status, k_optimal, solve, toulbar


class Origin(StrEnum):
    SOLVED = "solved"
    GIVEN = "given"
    LOCAL = "local"  # a k-optimal search
    CHOSEN = "chosen"  # the user put something ahead of the lowest cost


@dataclass(frozen=True, eq=False)
class Plan:
    problem: Scenario | Dcop
    dcop: Dcop
    solution: Solution
    origin: Origin = Origin.SOLVED

    @property
    def scenario(self) -> Scenario | None:
        return self.problem if isinstance(self.problem, Scenario) else None

    @property
    def assignment(self) -> Assignment:
        return self.solution.assignment

    @property
    def proven(self) -> bool:
        """Whether no schedule costs less."""
        return self.solution.status is Status.OPTIMAL and self.origin is Origin.SOLVED

    @property
    def wants_toulbar(self) -> bool:
        """Whether this is a table problem on which CP-SAT ran out of time."""
        unproven = self.origin is Origin.SOLVED and self.solution.status in (Status.FEASIBLE, Status.UNKNOWN)
        return unproven and self.scenario is None and not toulbar.available()

    @property
    def total(self) -> Cost | None:
        return None if self.solution.cost is None else self.dcop.as_written(self.solution.cost)

    @cached_property
    def broken(self) -> tuple[Constraint, ...]:
        """The hard rules that a given schedule breaks."""
        if self.solution.cost != INFINITY:
            return ()
        return tuple(c for c in self.dcop.constraints if c.cost(self.assignment) == INFINITY)

    @cached_property
    def breaches(self) -> tuple[Fact, ...]:
        """The facts behind the `broken` rules."""
        return breaches(self.problem, self.broken, self.assignment)

    @cached_property
    def burdens(self) -> Mapping[str, Cost]:
        return burdens(self.dcop.constraints, self.assignment) if self.solution.found else {}

    def prices(self, name: str) -> dict[Value, Cost]:
        """What the rules on one variable would cost at each of its values, with the others held still."""
        return profile(name, self.dcop.variables[name].domain, self.dcop.constraints_on(name), self.assignment)


def dcop_of(problem: Scenario | Dcop) -> Dcop:
    return compile_scenario(problem) if isinstance(problem, Scenario) else problem


def first_plan(problem: Scenario | Dcop, budget: Budget, given: Assignment | None, k_opt: int | None) -> Plan:
    dcop = dcop_of(problem)
    if given is not None:
        assignment = _with_rooms(dcop, given, budget) if isinstance(problem, Scenario) and problem.rooms else given
        return Plan(problem, dcop, Solution(Status.FEASIBLE, assignment, dcop.cost(assignment)), Origin.GIVEN)
    if k_opt is not None and (local := k_optimal(dcop, k_opt, budget=budget)).found:
        return Plan(problem, dcop, local, Origin.LOCAL)
    return Plan(problem, dcop, solve(dcop, budget))


def _with_rooms(dcop: Dcop, given: Assignment, budget: Budget) -> Assignment:
    """Choose the rooms that a given schedule leaves open, without moving anything."""
    if all(placement.resource for placement in given.values()):
        return given
    domains = {
        name: Placements((start,), domain.length, (room,) if room else domain.resources)
        for name, (start, room, _) in given.items()
        if isinstance(domain := dcop.variables[name].domain, Placements)
    }
    about_rooms = tuple(c for c in dcop.constraints if c.source.rule in (Seating.key, OneAtATime.key))
    rooming = replace(dcop.narrowed(domains), constraints=about_rooms)
    if (solution := solve(rooming, budget)).found:
        return solution.assignment
    # Some rule has to break. First come, first served keeps the breaks few.
    assignment = dict(given)
    for name, domain in domains.items():
        rules = rooming.constraints_on(name)
        costs = profile(name, domain, rules, assignment)
        suits = profile(name, domain, [c for c in rules if c.source.rule == Seating.key], assignment)
        assignment[name] = min(domain, key=lambda placement: (costs[placement], suits[placement]))
    return assignment
