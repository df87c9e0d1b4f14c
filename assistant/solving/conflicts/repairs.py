"""Find the fewest hard constraints to give up, so that a problem has a solution."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Placement, Table
from assistant.solving.conflicts.minimal import check
from assistant.solving.deadline import Deadline, OutOfTime
from assistant.solving.exact.cpsat import LEARNING, Objective, Run
from assistant.solving.exact.model import Model
from assistant.solving.exact.program import ones
from assistant.solving.problem.folding import fold
from assistant.solving.problem.kinds import forbids, reweighed
from assistant.solving.problem.network import confined
from assistant.solving.problem.tables import by_position
from assistant.solving.results import Budget, Repair, Status
from assistant.solving.search.solving import first_found, resolve

_WHOLE = 12  # up to this many variables are all searched at once, which makes the ways out the cheapest of all
_LEARNING_EFFORT = 0.05  # which settles most small cores sooner than the relaxation would
_CHEAPEST_EFFORT = 0.5  # for choosing among sets that are equally small


def ways_out(
    dcop: Dcop,
    liftable: Callable[[Constraint], bool],
    current: Assignment,
    budget: Budget,
    *,
    limit: int = 3,
    most: int | None = None,
    polished: bool = True,
) -> list[Repair]:
    """Up to `limit` smallest sets of liftable hard constraints whose removal leaves a solution, cheapest first.

    Each comes with the best solution without it, and the fewest moves from `current`. A problem that has a solution
    as it stands has one way out, which lifts nothing. Sets of more than `most` are not looked for, and cost is not
    looked at unless they are to be `polished`.
    """
    deadline = Deadline(replace(budget, on_progress=None))
    if not all(len(variable.domain) for variable in dcop.variables.values()):
        return []
    found: list[_Lifting] = []
    with suppress(OutOfTime):
        for way in islice(_Lifter(dcop, liftable, deadline.share(0.7), polished).smallest(current, most), limit):
            found.append(way)
    search, repairs = resolve if polished else first_found, []
    for done, way in enumerate(found):
        lifted = tuple(rule for rule in dcop.constraints if rule.id in way.ids)
        solution = search(dcop.without(lifted), current, deadline.share(1 / (len(found) - done)).budget)
        if solution.found:
            repairs.append(Repair(lifted, solution, way.fewest))
    return sorted(repairs, key=lambda repair: (len(repair.lifted), repair.solution.cost))


class _Lifting(NamedTuple):
    ids: set[str]
    fewest: bool  # no smaller set is proven to do


class _Lifter:
    def __init__(self, dcop: Dcop, liftable: Callable[[Constraint], bool], deadline: Deadline, polished: bool) -> None:
        self._dcop, self._deadline, self._polished = dcop, deadline, polished
        self._hard = list(filter(forbids, dcop.constraints))
        self._candidates = {rule.id for rule in self._hard if liftable(rule)}
        self._least: Cost = 0  # no smaller set mends the core

    def smallest(self, current: Assignment, most: int | None) -> Iterator[_Lifting]:
        """What mends the whole problem mends any core of it, so a smallest set for a core that mends all is smallest.

        The core grows by whatever each set that fails leaves unmended.
        """
        dcop = self._dcop
        core = set(dcop.variables) if len(dcop.variables) <= _WHOLE else set()
        near = {name: value for name, value in current.items() if isinstance(value, Placement)}
        found: list[set[str]] = []
        while way := self._choose(core, found, len(found[0]) if found else most):
            verdict = check(dcop, [rule for rule in self._hard if rule.id not in way.ids], self._deadline, near=near)
            if verdict.plan is not None:
                found.append(way.ids)
                yield way
            elif verdict.core <= core:
                return
            core |= verdict.core
            self._least = max(self._least, bool(verdict.core))

    def _choose(self, core: set[str], found: list[set[str]], most: int | None) -> _Lifting | None:
        """The cheapest new smallest set that mends the core."""
        dcop, deadline = self._dcop, self._deadline
        rules = confined(dcop.constraints if self._polished else self._hard, core)
        variables = {name: variable for name, variable in dcop.variables.items() if name in core}
        folded = fold(Dcop(variables, tuple(rule for rule in rules if rule.id not in self._candidates)), deadline)
        if folded.hopeless:
            return None
        waivable = [_searchable(rule, dcop) for rule in rules if rule.id in self._candidates]
        model = Model(folded.problem, deadline, waivable=waivable)
        program, waivers = model.program, {rule.id: x for rule, x in zip(waivable, model.waivers, strict=True)}
        for earlier in found:
            program.any_of([~waivers[rule] for rule in earlier])
        count = Objective(ones(model.waivers), self._least, INFINITY if most is None else most)
        fewest = Run(program, count, effort=_LEARNING_EFFORT, style=LEARNING).finding(deadline)
        if fewest.status not in (Status.OPTIMAL, Status.INFEASIBLE):
            fewest = Run(program, count).finding(deadline.share(0.5))
        if (values := fewest.values) is None:
            return None
        self._least = max(self._least, fewest.bound)
        if self._polished:
            program.at_most(model.waivers, sum(values[literal] for literal in model.waivers))
            cheapest = Run(program, Objective(model.costs), effort=_CHEAPEST_EFFORT).finding(deadline.share(0.25))
            values = cheapest.values or values
        return _Lifting({rule for rule, literal in waivers.items() if values[literal]}, fewest.status is Status.OPTIMAL)


def _searchable(rule: Constraint, dcop: Dcop) -> Constraint:
    return reweighed(by_position(rule, dcop), 0) if isinstance(rule, Table) else rule
