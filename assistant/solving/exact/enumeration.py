"""List every plan of a tiny problem, which takes less time than importing a solver."""

from collections.abc import Iterator
from itertools import product
from math import prod

from assistant.dcop import INFINITY
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan

_MOST_WORK = 3_000  # combinations of values, times the sizes of the links


def tiny(problem: Problem) -> bool:
    combinations = prod(len(task.domain) for task in problem.tasks.values())
    return combinations * (1 + sum(len(link.scope) - 1 for link in problem.links)) <= _MOST_WORK


def every_plan(problem: Problem) -> Iterator[Plan]:
    domains = [[value for value in task.domain if task.cost(value) != INFINITY] for task in problem.tasks.values()]
    for values in product(*domains):
        plan = dict(zip(problem.tasks, values, strict=True))
        if all(link.cost(plan) != INFINITY for link in problem.links):
            yield plan
