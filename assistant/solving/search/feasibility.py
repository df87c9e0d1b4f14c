"""Find any plan, or a few tasks that are proven to have none."""

from dataclasses import dataclass
from itertools import count
from math import inf

from assistant.dcop import INFINITY, Exclusive
from assistant.solving.deadline import Deadline
from assistant.solving.exact.cpsat import decide
from assistant.solving.exact.enumeration import every_plan, tiny
from assistant.solving.exact.model import Model
from assistant.solving.local.placer import Placer, hardest_first
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Status

_ROUNDS_ALONE = 3  # in which only the tasks that were stuck join the core
_ROUNDS = 10  # after which every task does


@dataclass(frozen=True)
class Feasibility:
    """A plan; or a `core` of tasks that cannot be placed even if the others are ignored; or, undecided, neither."""

    plan: Plan | None = None
    core: frozenset[str] = frozenset()


def satisfy(problem: Problem, deadline: Deadline, *, near: Plan | None = None, effort: float = inf) -> Feasibility:
    """Place tasks greedily, keeping what fits of `near`. Those that get stuck go first next time.

    The solver sees only that core, and only if it gets stuck in itself, so a local fault in a large problem is
    found at the price of a small one.
    """
    for name, task in problem.tasks.items():
        if task.floor == INFINITY:
            return Feasibility(core=frozenset([name]))
    order, placer = hardest_first(problem), Placer(problem)
    core: set[str] = set()
    placer.start_from(near or {})
    for attempt in count():
        if not (stuck := placer.fill(order, deadline)) and problem.accepts(placer.plan):
            break
        settled = core.issuperset(stuck)
        core.update(stuck if attempt < _ROUNDS else order)
        if settled or attempt >= _ROUNDS_ALONE:
            links = (link for link in problem.touching(stuck) if not isinstance(link, Exclusive))
            core.update(name for link in links for name in link.scope)
        found = _place(problem.among(core), deadline, effort)
        if found.plan is None or len(core) == len(order):
            return found
        placer.start_from({**placer.plan, **found.plan}, core)
    return Feasibility(placer.plan)


def _place(problem: Problem, deadline: Deadline, effort: float) -> Feasibility:
    placer = Placer(problem)
    if not placer.fill(hardest_first(problem), deadline) and problem.accepts(placer.plan):
        return Feasibility(placer.plan)
    refuted = Feasibility(core=frozenset(problem.tasks))
    if tiny(problem):
        return next(map(Feasibility, every_plan(problem)), refuted)
    model = Model(problem.scaled(0), deadline)
    finding = decide(model.program, deadline, effort)
    if finding.values and problem.accepts(plan := model.plan(finding.values)):
        return Feasibility(plan)
    return refuted if finding.status is Status.INFEASIBLE else Feasibility()
