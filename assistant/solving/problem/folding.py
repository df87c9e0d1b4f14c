"""Turn a DCOP into tasks: fold each variable's own constraints into its costs."""

from bisect import bisect_left
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import singledispatch
from math import inf, lcm

from assistant.dcop import (
    INFINITY,
    Assignment,
    Constraint,
    Cost,
    Dcop,
    Exclusive,
    Placement,
    Placements,
    Precedes,
    Spacing,
    StartCost,
    Table,
    tariff,
)
from assistant.solving.deadline import Deadline
from assistant.solving.problem.kinds import penalty, weights
from assistant.solving.problem.network import Problem, confined
from assistant.solving.problem.tables import by_position, simplified
from assistant.solving.problem.tasks import Plan, Task


@dataclass(frozen=True)
class Folded:
    """An assignment costs `offset` plus its plan's cost over `scale`."""

    dcop: Dcop
    problem: Problem
    scale: int
    offset: Cost

    @property
    def hopeless(self) -> bool:
        """Whether it is plain, with no search, that there is no solution."""
        return INFINITY in (self.offset, self.problem.floor)

    def cost(self, units: Cost) -> Cost:
        cost = self.offset + Fraction(int(units), self.scale)
        return int(cost) if cost == int(cost) else cost

    def assignment(self, plan: Plan) -> Assignment:
        return {
            name: variable.domain[value.start]
            if (value := plan[name]) and not isinstance(variable.domain, Placements)
            else value
            for name, variable in self.dcop.variables.items()
        }

    def plan(self, assignment: Assignment) -> Plan:
        """Leaves out variables that the problem lacks, and values that have no position in their domain."""
        plan = {}
        for name, variable in self.dcop.variables.items():
            if name in assignment and isinstance(variable.domain, Placements):
                plan[name] = assignment[name]
            elif name in assignment and assignment[name] in variable.domain:
                plan[name] = Placement(list(variable.domain).index(assignment[name]))
        return plan


def fold(dcop: Dcop, deadline: Deadline) -> Folded:
    own: dict[str, list[Constraint]] = {name: [] for name in dcop.variables}
    links: list[Constraint] = []
    offset: Cost = 0
    for constraint in dcop.constraints:
        for piece in _pieces(constraint, dcop, deadline):
            if not isinstance(piece, Constraint):
                offset += piece
            elif len(piece.scope) == 1:
                own[piece.scope[0]].append(piece)
            elif piece.scope and penalty(piece):
                links.append(piece)
    tasks = {}
    for name, variable in dcop.variables.items():
        deadline.check()
        domain = variable.domain
        domain = domain if isinstance(domain, Placements) else Placements(tuple(range(len(domain))), 1)
        tasks[name] = Task.of(tariff(name, domain, own[name], {}))
    problem = Problem(tasks, tuple(narrow for link in links for narrow in _contested(link, tasks)))
    costs = set[Cost]().union(*map(weights, links), *(some for task in tasks.values() for some in task.costs()))
    scale = denominator([costs])
    return Folded(dcop, problem.scaled(scale) if scale > 1 else problem, scale, offset)


def denominator(costs: Iterable[Iterable[Cost]]) -> int:
    """The least number that makes all of these whole."""
    return lcm(*(cost.denominator for cost in set[Cost]().union(*costs) if isinstance(cost, Fraction)))


def in_reach(problem: Problem) -> Problem:
    """Without the starts that leave no start for what must come before or after. It has the same plans."""
    tasks = dict(problem.tasks)
    orders = {id(link): link for link in problem.links if isinstance(link, Precedes) and link.penalty == INFINITY}
    waiting = deque(orders.values())
    while waiting:
        link = waiting.popleft()
        low, high = link.length + link.least, inf if link.most is None else link.length + link.most
        for (name, other), leads in ((link.scope, (low, high)), (link.scope[::-1], (-high, -low))):
            if tasks[other].domain.omittable:
                continue
            starts, partners = tasks[name].domain.starts, tasks[other].domain.starts
            kept = [start for start in starts if _any_between(partners, start + leads[0], start + leads[1])]
            if kept and len(kept) < len(starts):
                tasks[name] = Task.of(tasks[name].tariff(kept))
                waiting += [orders[id(each)] for each in problem.links_on[name] if id(each) in orders]
    return replace(problem, tasks=tasks) if orders else problem


def _any_between(starts: Sequence[int], low: float, high: float) -> bool:
    index = bisect_left(starts, low)
    return index < len(starts) and starts[index] <= high


@singledispatch
def _pieces(constraint: Constraint, dcop: Dcop, deadline: Deadline) -> Iterator[Constraint | Cost]:
    """Constraints over placements, and constants, that sum to this constraint."""
    scope = constraint.scope
    if len(scope) == 2 and scope[0] == scope[1] and isinstance(domain := dcop.variables[scope[0]].domain, Placements):
        costs = {start: constraint.cost({scope[0]: Placement(start)}) for start in domain.starts}
        yield StartCost(constraint.id, scope[:1], constraint.source, costs)
    else:
        yield constraint


@_pieces.register
def _(table: Table, dcop: Dcop, deadline: Deadline) -> Iterator[Constraint | Cost]:
    deadline.check()
    positioned = by_position(table, dcop)
    yield from simplified(positioned, [len(dcop.variables[name].domain) for name in positioned.scope])


@_pieces.register
def _(spacing: Spacing, dcop: Dcop, deadline: Deadline) -> Iterator[Constraint | Cost]:
    """Keeping clear of a fixed span is each variable's own affair."""
    if spacing.fixed:
        yield from (part for name in spacing.scope for part in confined([spacing], [name]))
    yield replace(spacing, fixed=()) if spacing.fixed else spacing


def _contested(link: Constraint, tasks: dict[str, Task]) -> list[Constraint]:
    """A resource links only those who may hold it."""
    if isinstance(link, Exclusive):
        return confined([link], {name for name in link.scope if link.resource in tasks[name].resources})
    return [link]
