"""Find any plan, or a few tasks that are proven to have none."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from math import inf
from random import Random

from assistant.dcop import INFINITY, Exclusive
from assistant.solving.deadline import Deadline
from assistant.solving.exact.counting import unhoused
from assistant.solving.exact.cpsat import Objective, Run, decide
from assistant.solving.exact.enumeration import every_plan, tiny
from assistant.solving.exact.model import Model, size_of
from assistant.solving.local.neighbourhoods import Neighbourhoods
from assistant.solving.local.placer import Placer, hardest_first
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Status

_ROUNDS_ALONE = 3  # in which only the tasks that were stuck join the core
_FEW = 12  # tasks, up to which a core is found by search alone
_MANY = 50  # tasks, from which on it pays to make room among a few
_NEIGHBOURS = (3, 10, 25, 50)
_ROOM_EFFORT = 0.1
_CORE_EFFORT = 0.2
_LARGEST = 1_000_000  # variables, beyond which a model would not fit in memory
_ROUNDS = 10  # after which every task does


@dataclass(frozen=True)
class Feasibility:
    """A plan; or a `core` of tasks that cannot be placed even if the others are ignored; or, undecided, neither."""

    plan: Plan | None = None
    core: frozenset[str] = frozenset()


def satisfy(problem: Problem, deadline: Deadline, *, near: Plan | None = None, effort: float = inf) -> Feasibility:
    """Place tasks greedily, keeping what fits of `near`, and make room for those that get stuck.

    If that fails, they go first next time. The solver sees only that core, and only if it gets stuck in itself, so a
    local fault in a large problem is found at the price of a small one.
    """
    for name, task in problem.tasks.items():
        if task.floor == INFINITY:
            return Feasibility(core=frozenset([name]))
    order, placer = hardest_first(problem), Placer(problem)
    placer.start_from(near or {})
    if (stuck := placer.fill(order, deadline)) and len(order) > _FEW and (crowd := unhoused(problem)):
        return Feasibility(core=frozenset(crowd))
    if stuck and len(order) > _MANY:
        _make_room(placer, stuck, deadline)
    core: set[str] = set()
    for attempt in count():
        if not (stuck := placer.fill(order, deadline)) and problem.accepts(placer.plan):
            break
        settled = core.issuperset(stuck)
        core.update(stuck if attempt < _ROUNDS else order)
        if settled or attempt >= _ROUNDS_ALONE:
            links = (link for link in problem.touching(stuck) if not isinstance(link, Exclusive))
            core.update(name for link in links for name in link.scope)
        whole = len(core) == len(order)
        found = _place(problem.among(core), deadline, effort if whole else min(effort, _CORE_EFFORT))
        if whole or found.core:
            return found
        if found.plan is None:  # a core that only just fits, or only just does not, is harder than the whole
            return _place(problem, deadline, effort)
        placer.start_from({**placer.plan, **found.plan}, core)
    return Feasibility(placer.plan)


def _make_room(placer: Placer, stuck: Sequence[str], deadline: Deadline) -> None:
    """Place each task together with ever more of its neighbours, until one will not fit even so."""
    problem, near = placer.problem, Neighbourhoods(placer.problem, {}, Random(0))
    for name in stuck:
        for size in _NEIGHBOURS:
            if name in placer.plan:
                break
            chosen = near.of(name, dict.fromkeys(problem.tasks) | placer.plan, size)
            part = problem.around(placer.plan, {n: some for n, some in chosen.items() if n == name or n in placer.plan})
            if part.floor == INFINITY:
                continue
            model = Model(part, deadline)
            if values := Run(model.program, Objective(model.costs), effort=_ROOM_EFFORT).finding(deadline).values:
                for other in part.tasks.keys() & placer.plan.keys():
                    placer.take(other)
                for other, value in model.plan(values).items():
                    placer.put(other, value)
        if name not in placer.plan:
            return


def _place(problem: Problem, deadline: Deadline, effort: float) -> Feasibility:
    placer = Placer(problem)
    if not placer.fill(hardest_first(problem), deadline) and problem.accepts(placer.plan):
        return Feasibility(placer.plan)
    refuted = Feasibility(core=frozenset(problem.tasks))
    if tiny(problem):
        return next(map(Feasibility, every_plan(problem)), refuted)
    if size_of(hard := problem.scaled(0)) > _LARGEST:
        return Feasibility()
    model = Model(hard, deadline)
    finding = decide(model.program, deadline, effort)
    if finding.values and problem.accepts(plan := model.plan(finding.values)):
        return Feasibility(plan)
    return refuted if finding.status is Status.INFEASIBLE else Feasibility()
