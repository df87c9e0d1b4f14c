"""The variables that a problem's constraints are written over, and what the encoders of all kinds share."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from assistant.dcop import INFINITY, Agreement, Constraint, Cost, Distinct, Exclusive
from assistant.solving.deadline import Deadline
from assistant.solving.exact.choices import Starts, TaskChoices
from assistant.solving.exact.cliques import Attendance, Separation
from assistant.solving.exact.housing import Housing
from assistant.solving.exact.program import FALSE, TRUE, Program, Term
from assistant.solving.problem.kinds import penalty
from assistant.solving.problem.network import Problem, plainly_exclusive


class Occupancy(NamedTuple):
    """Something that takes up `length` ticks from whichever of its starts is true."""

    starts: Starts
    length: int


class Variables:
    """The problem costs the sum of `costs`. The constraints in `waivable` hold unless their Boolean is true."""

    def __init__(self, problem: Problem, deadline: Deadline, slack: Cost, waivable: Sequence[Constraint]) -> None:
        self.problem, self.program = problem, Program()
        self.tasks: dict[str, TaskChoices] = {}
        for name, task in problem.tasks.items():
            deadline.check()
            self.tasks[name] = TaskChoices(self.program, task, slack)
        self.counted = plainly_exclusive(problem)
        tracked = {name for rule in waivable if _about_resources(rule) for name in rule.scope}
        for link in problem.links:
            if _about_resources(link) and not (isinstance(link, Exclusive) and link.resource in self.counted):
                tracked.update(link.scope)
        self.housing = Housing(self.program, self.tasks, self.counted, tracked)
        self.costs = [*(term for task in self.tasks.values() for term in task.costs), *self.housing.costs]
        self.waivers = {id(rule): self.program.integer() for rule in waivable}
        self.separation = Separation(problem)
        self.shared: dict[Hashable, Any] = {}  # variables that several constraints can use

    def starts(self, name: str, member: str | None = None) -> Starts:
        """When a variable may start; if a member is named, with that one chosen."""
        if name in self.tasks:
            return self.tasks[name].members.get(member, {}) if member else self.tasks[name].at
        value = self.problem.held.get(name)
        return {value.start: TRUE} if value and (not member or member in value.chosen) else {}

    def holds(self, name: str) -> dict[str | None, Starts]:
        """When a variable may start with each resource. Only constraints that are about resources can ask."""
        if name in self.tasks:
            return dict(self.housing.holds[name])
        return {value.resource: {value.start: TRUE}} if (value := self.problem.held.get(name)) else {}

    def omitted(self, name: str) -> int:
        if name in self.tasks:
            return self.tasks[name].omitted
        return FALSE if self.problem.held.get(name) else TRUE

    def strict(self, rule: Constraint) -> bool:
        return penalty(rule) == INFINITY and id(rule) not in self.waivers

    def breaches(self, rule: Constraint, most: int = 1) -> list[Term]:
        """Room for up to `most` breaches of a rule, which cost its penalty each. A hard rule has none."""
        if id(rule) in self.waivers:
            return [(most, self.waivers[id(rule)])]
        if (cost := penalty(rule)) == INFINITY:
            return []
        self.costs.append((int(cost), count := self.program.integer(most)))
        return [(1, count)]

    def unless(self, rule: Constraint) -> list[int]:
        """The Boolean for one breach of a rule, if it can have one."""
        return [literal for _, literal in self.breaches(rule)]

    def occupancies(self, group: Collection[Attendance], gap: int = 0) -> list[Occupancy]:
        return [Occupancy(self.starts(name, member), length + gap) for name, member, length in group]


def crowds(occupancies: Sequence[Occupancy]) -> Iterator[list[int]]:
    """For each tick at which several of these could be under way, the starts that make it so."""
    ticks = sorted(set[int]().union(*(starts for starts, _ in occupancies)))
    rows: list[list[int]] = [[] for _ in ticks]
    counts = [0] * len(ticks)
    for at, length in occupancies:
        starts, literals = list(at), list(at.values())
        for index in range(bisect_left(ticks, starts[0]), bisect_left(ticks, starts[-1] + length)) if at else ():
            tick = ticks[index]
            if running := literals[bisect_right(starts, tick - length) : bisect_right(starts, tick)]:
                rows[index] += running
                counts[index] += 1
    return (row for row, count in zip(rows, counts, strict=True) if count > 1)


def _about_resources(rule: Constraint) -> bool:
    """A constraint on one variable may be, and there is no harm in thinking so."""
    keyed = isinstance(rule, Agreement | Distinct) and rule.keys is None
    return keyed or isinstance(rule, Exclusive) or len(rule.scope) == 1
