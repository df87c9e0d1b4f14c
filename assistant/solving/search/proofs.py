"""What was proven of an earlier problem, and how much of it still holds after a change."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from assistant.dcop import INFINITY, Cost
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Task


@dataclass(frozen=True)
class Proven:
    """No plan of the problem costs less than `bound`."""

    problem: Problem
    bound: Cost


def inherited(problem: Problem, proofs: Iterable[Proven]) -> Cost:
    """A bound from proofs that share no task. Each counts only if this problem is at least as strict."""
    return problem.floor + sum(_excess(problem, proof) for proof in proofs if proof.bound > proof.problem.floor)


def touched(problem: Problem, proofs: Iterable[Proven]) -> set[str]:
    """The tasks whose own costs have changed since, or which have gained or lost a link."""
    return {
        name
        for before in (proof.problem for proof in proofs)
        for name in before.tasks.keys() & problem.tasks.keys()
        if before.tasks[name] != problem.tasks[name] or len(before.links_on[name]) != len(problem.links_on[name])
    }


def _excess(problem: Problem, proof: Proven) -> Cost:
    """How much more than their cheapest the proof's tasks must cost in this problem."""
    before = proof.problem
    if not before.tasks.keys() <= problem.tasks.keys():
        return 0
    now, links = problem.among(before.tasks), defaultdict(list)
    for link in now.links:
        links[link.id].append(link)
    if not all(link in links[link.id] for link in before.links):
        return 0
    rise = sum(_rise(before.tasks[name], task) for name, task in now.tasks.items())
    return max(
        0, proof.bound - before.floor + rise - sum(t.floor - before.tasks[n].floor for n, t in now.tasks.items())
    )


def _rise(before: Task, now: Task) -> Cost:
    """The least by which any value of the task costs more than it did."""
    if now == before:
        return 0
    shapes = [(task.length, task.domain.pools, task.domain.including) for task in (before, now)]
    if shapes[0] != shapes[1] or not now.timing.keys() <= before.timing.keys():
        return -INFINITY
    if not now.resources.keys() <= before.resources.keys():
        return -INFINITY
    columns = [(before.resources[resource], column) for resource, column in now.resources.items()]
    columns += [(before.members[member], column) for member, column in now.members.items()]
    if any(new.get(start, 0) < old.get(start, 0) for old, new in columns if new != old for start in now.timing):
        return -INFINITY
    rises = [cost - before.timing[start] for start, cost in now.timing.items()]
    return min([*rises, now.omitted - before.omitted] if now.domain.omittable else rises)
