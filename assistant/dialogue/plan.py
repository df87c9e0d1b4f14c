"""A problem together with its schedule, and how a conversation comes by its first."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Value, profile
from assistant.dialogue.causes import breaches
from assistant.dialogue.furnishing import furnished
from assistant.dialogue.ledger import burdens
from assistant.rules.compile import compile_scenario
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Solution, Status, k_optimal, resolve, solve, toulbar


class Origin(StrEnum):
    SOLVED = "solved"
    GIVEN = "given"
    LOCAL = "local"  # a k-optimal search
    CHOSEN = "chosen"  # the user put something ahead of the lowest cost
    ADAPTED = "adapted"  # one that was given or found locally, and then changed no more than it took


@dataclass(frozen=True, eq=False)
class Plan:
    problem: Scenario | Dcop
    dcop: Dcop
    solution: Solution
    origin: Origin = Origin.SOLVED
    incomplete: Assignment | None = None  # the given schedule, where this one completes it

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
    def sent(self) -> bool:
        return isinstance(self.problem, Scenario) and self.problem.sent

    @cached_property
    def left_out(self) -> tuple[str, ...]:
        return self.dcop.left_out(self.assignment)

    @property
    def rank(self) -> tuple[int, Cost]:
        """Of two schedules for one problem, the one with the lower rank is better."""
        return len(self.left_out) * self.dcop.partial, INFINITY if self.solution.cost is None else self.solution.cost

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

    def under(self, problem: Scenario | Dcop) -> "Plan":
        """The same schedule, beside other rules."""
        return self if problem == self.problem else Plan(problem, dcop_of(problem), self.solution, self.origin)

    def prices(self, name: str) -> dict[Value, Cost]:
        """What the rules on one variable would cost at each of its values, with the others held still."""
        return profile(name, self.dcop.variables[name].domain, self.dcop.constraints_on(name), self.assignment)


def dcop_of(problem: Scenario | Dcop) -> Dcop:
    return compile_scenario(problem) if isinstance(problem, Scenario) else problem


def first_plan(problem: Scenario | Dcop, budget: Budget, given: Assignment | None, k_opt: int | None) -> Plan:
    dcop = dcop_of(problem)
    if given is not None:
        return _from_given(problem, dcop, given, budget)
    if k_opt is not None and (local := k_optimal(dcop, k_opt, budget=budget)).found:
        return Plan(problem, dcop, local, Origin.LOCAL)
    return Plan(problem, dcop, solve(dcop, budget))


def _from_given(problem: Scenario | Dcop, dcop: Dcop, given: Assignment, budget: Budget) -> Plan:
    """The meetings that a given schedule lacks are fitted in with the fewest moves."""
    budget = replace(budget, brisk=True, on_progress=None)
    assignment = furnished(dcop, given, budget)
    if assignment.keys() >= dcop.variables.keys():
        return Plan(problem, dcop, Solution(Status.FEASIBLE, assignment, dcop.cost(assignment)), Origin.GIVEN)
    completed = resolve(dcop, assignment, budget, few_moves=True)
    return Plan(problem, dcop, completed, Origin.ADAPTED if completed.found else Origin.SOLVED, assignment)
