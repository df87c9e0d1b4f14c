"""In a roomy problem, a few tasks compete for a few starts. What that knot must cost by itself bounds the whole."""

from itertools import accumulate

from assistant.dcop import Cost
from assistant.solving.exact.cpsat import Objective, Run
from assistant.solving.exact.model import Model, size_of
from assistant.solving.search.incumbent import Incumbent

_MOST_DEAR = 30  # tasks that cost more than they might
_RIVALS_STARTS = 1_000  # in all
_LARGEST = 20_000  # variables
_EFFORT = 0.2


def knot_bound(best: Incumbent) -> Cost:
    """The knot is the tasks that cost too much now, and those of their neighbours that have the least choice."""
    problem, plan = best.problem, best.plan
    dear = {name for name, task in problem.tasks.items() if task.cost(plan[name]) > task.floor}
    dear.update(name for link in problem.links if link.cost(plan) > 0 for name in link.scope)
    if len(dear) > _MOST_DEAR:
        return problem.floor
    near = {name: problem.tasks[name] for link in problem.touching(dear) for name in link.scope if name not in dear}
    choice = {name: sum(cost == task.floor for cost in task.cheapest.values()) for name, task in near.items()}
    rivals = sorted(near, key=lambda name: (choice[name], name))
    starts = accumulate(len(near[name].timing) for name in rivals)
    knot = problem.among(dear.union(rivals[: sum(total <= _RIVALS_STARTS for total in starts)]))
    ceiling = knot.floor + best.cost - problem.floor
    if size_of(knot, ceiling) > _LARGEST:
        return problem.floor
    model = Model(knot, best.deadline, ceiling=ceiling)
    finding = Run(model.program, Objective(model.costs, high=ceiling), effort=_EFFORT).finding(best.deadline)
    return problem.floor + finding.bound - knot.floor
