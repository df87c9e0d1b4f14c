"""Solve again after a change, moving no more than the change has to do with."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from enum import StrEnum
from functools import lru_cache

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Exclusive, StartCost, profile
from assistant.dialogue.plan import Origin, Plan
from assistant.solving import Budget, Solution, Status, resolve

SMALL = 30  # up to this many meetings, a search is worth its proof
_WORK = 1.6  # seconds, for all the searches of one change to a larger problem
_OMISSION = 10**18  # more than any cost


class Manner(StrEnum):
    """What a new schedule is the best of."""

    AS_IT_WAS = "as_it_was"  # no constraint changed
    UNTOUCHED = "untouched"  # the schedule still fits, and the change neither strains nor frees any of it
    WHOLE = "whole"
    NEARBY = "nearby"  # those that differ only where the change reaches
    FEWEST = "fewest"  # those with the fewest moves


def reworked(before: Plan, dcop: Dcop, budget: Budget, *, few_moves: bool) -> tuple[Solution, Manner]:
    """A schedule that was not the best could be improved anywhere, and none of that would be the change's doing."""
    brisk, current = replace(budget, brisk=True), before.assignment
    if not before.solution.found:
        return resolve(dcop, {}, brisk), Manner.WHOLE
    if few_moves:
        return _fewest(before, dcop, brisk), Manner.FEWEST
    if _wants_the_best(before, budget):
        best = resolve(dcop, current, brisk, earlier=before.solution)
        return best if best.fewest_moves or not best.found else _pruned(before, dcop, current, best), Manner.WHOLE
    least = _fewest(before, dcop, brisk)
    if not least.found:
        return least, Manner.NEARBY
    base, free = least.assignment, _reached(before, dcop, least.assignment)
    if free is None:
        return replace(least, fewest_moves=False), Manner.UNTOUCHED
    if free and least.seconds < _WORK:
        around = dcop.around(base, {name: dcop.variables[name].domain for name in free})
        if (better := resolve(around, base, replace(brisk, work=_WORK - least.seconds))).found:
            least = _pruned(before, dcop, base, replace(better, assignment={**base, **better.assignment}))
    return Solution(Status.FEASIBLE, least.assignment, dcop.cost(least.assignment)), Manner.NEARBY


def origin_after(before: Plan, manner: Manner) -> Origin:
    if manner is Manner.WHOLE:
        return Origin.SOLVED
    if before.origin not in (Origin.SOLVED, Origin.CHOSEN):
        return Origin.ADAPTED
    return Origin.CHOSEN if manner is Manner.FEWEST else before.origin


def _wants_the_best(plan: Plan, budget: Budget) -> bool:
    """Whether the schedule is the best, or falls short of that only because the user asked for few moves."""
    if plan.proven:
        return True
    return len(plan.dcop.variables) <= SMALL and (plan.origin is Origin.CHOSEN or _unbeaten(plan, budget.seconds))


@lru_cache(maxsize=4)
def _unbeaten(plan: Plan, seconds: float) -> bool:
    if plan.broken or plan.origin is Origin.SOLVED:
        return False
    best = resolve(plan.dcop, plan.assignment, Budget(seconds, brisk=True))
    return best.status is Status.OPTIMAL and best.assignment == plan.assignment


def _fewest(before: Plan, dcop: Dcop, budget: Budget) -> Solution:
    """Where nothing has to move and nothing could be brought in, there is nothing to search for."""
    now = {name: before.assignment[name] for name in dcop.variables if name in before.assignment}
    fits = all(name in now and now[name] in variable.domain for name, variable in dcop.variables.items())
    if (
        fits
        and not (dcop.partial and dcop.left_out(now) and _loosened(before.dcop, dcop))
        and (cost := dcop.cost(now)) < INFINITY
    ):
        return Solution(Status.FEASIBLE, now, cost, fewest_moves=True)
    return resolve(dcop, now, budget, few_moves=True)


def _reached(before: Plan, dcop: Dcop, base: Assignment) -> list[str] | None:
    """The meetings that had to move, that now cost more, that are left out, or that have gained some freedom.

    Of very many that have, only those are taken that can use it alone. With none of any sort, this is None.
    """
    old = {c.id: c for c in before.dcop.constraints}
    moved = {name for name, value in base.items() if before.assignment.get(name, ()) != value}
    changed = [c for c in dcop.constraints if old.get(c.id) != c or not moved.isdisjoint(c.scope)]
    dearer = (c for c in changed if c.cost(base) > (old[c.id].cost(before.assignment) if c.id in old else 0))
    strained = moved.union(*(c.scope for c in dearer))
    freed = (_loosened(before.dcop, dcop) & base.keys()) - strained
    if not (strained or freed):
        return None
    if len(freed) > SMALL:
        freed = {
            name for name in freed if _best_step(dcop, base, name) > _best_step(before.dcop, before.assignment, name)
        }
    return [name for name in dcop.variables if name in strained or name in freed or base[name] is None]


def _loosened(old: Dcop, new: Dcop) -> set[str]:
    """The meetings that may have values which they had not, or have them more cheaply."""
    now = {constraint.id: constraint for constraint in new.constraints}
    freed = {name for c in old.constraints if not _no_looser(now.get(c.id), c) for name in c.scope}
    return freed | {name for name, was in old.variables.items() if new.variables.get(name) != was}


def _no_looser(new: Constraint | None, old: Constraint) -> bool:
    if new == old:
        return True
    starts = isinstance(new, StartCost) and isinstance(old, StartCost) and new.costs.items() >= old.costs.items()
    return starts and isinstance(new, StartCost) and new.floor >= 0


def _best_step(dcop: Dcop, assignment: Assignment, name: str) -> Cost:
    """The most that one meeting could save by moving alone."""
    prices = profile(name, dcop.variables[name].domain, dcop.constraints_on(name), assignment)
    now = prices.get(assignment[name], INFINITY)
    return 0 if now == INFINITY else now - min(prices.values())


def _pruned(before: Plan, dcop: Dcop, base: Assignment, found: Solution) -> Solution:
    """Take back, to `base`, the moves that gain nothing, or no more than they would have without the change."""
    kept = dict(found.assignment)
    for first in list(kept):
        for group in _groups(dcop, base, kept, first) if first in base and kept[first] != base[first] else ():
            if not all(name in base and base[name] in dcop.variables[name].domain for name in group):
                continue
            gain = _extra(dcop, kept, {name: base[name] for name in group})
            if gain <= max(0, _gain_anyway(before, base, {name: kept[name] for name in group})):
                kept |= {name: base[name] for name in group}
                break
    return replace(found, assignment=kept, cost=dcop.cost(kept))


def _groups(dcop: Dcop, base: Assignment, kept: Assignment, first: str) -> Iterator[set[str]]:
    """The moves that have to go back with this one, and then all that share a constraint with those."""
    moved = {name for name, value in kept.items() if base.get(name, ()) != value}
    for loosely in (False, True):
        group, more = set[str](), {first}
        while more:
            group |= more
            back = {**kept, **{name: base[name] for name in group if name in base}}
            links = (c for c in dcop.constraints_on(*group) if loosely or c.cost(back) == INFINITY)
            more = moved.intersection(name for link in links for name in _linked(link, back)) - group
        yield group


def _linked(constraint: Constraint, assignment: Assignment) -> Iterable[str]:
    if isinstance(constraint, Exclusive):
        return (name for pair in constraint.collisions(assignment) for name in pair)
    return constraint.scope


def _gain_anyway(before: Plan, base: Assignment, values: Assignment) -> Cost:
    old, variables = before.assignment, before.dcop.variables
    possible = all(
        old.get(name, ()) == base[name] and value in variables[name].domain for name, value in values.items()
    )
    return -_extra(before.dcop, old, values) if possible else 0


def _extra(dcop: Dcop, assignment: Assignment, values: Assignment) -> Cost:
    """How much more it would cost to give some meetings these values."""
    now, then = (_cost_of(dcop, one, values) for one in (assignment, {**assignment, **values}))
    return INFINITY if INFINITY in (now, then) else then - now


def _cost_of(dcop: Dcop, assignment: Assignment, names: Collection[str]) -> Cost:
    omitted = _OMISSION * sum(assignment[name] is None for name in names) if dcop.partial else 0
    return omitted + sum(constraint.cost(assignment) for constraint in dcop.constraints_on(*names))
