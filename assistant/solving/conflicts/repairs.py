"""Find the fewest hard constraints to give up, so that a problem has a solution."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from assistant.dcop import Assignment, Constraint, Dcop, Table
from assistant.solving.conflicts.minimal import check
from assistant.solving.deadline import Deadline, OutOfTime
from assistant.solving.exact.cpsat import Objective, Run
from assistant.solving.exact.model import Model
from assistant.solving.exact.program import ones
from assistant.solving.problem.folding import fold
from assistant.solving.problem.kinds import forbids, reweighed
from assistant.solving.problem.network import confined
from assistant.solving.problem.tables import by_position
from assistant.solving.results import Budget, Repair, Status
from assistant.solving.search.solving import first_found, resolve

_WHOLE = 12  # up to this many variables are all searched at once, which makes the ways out the cheapest of all
_CHEAPEST_EFFORT = 0.5  # for choosing among sets that are equally small


def ways_out(
    dcop: Dcop,
    liftable: Callable[[Constraint], bool],
    current: Assignment,
    budget: Budget,
    *,
    limit: int = 3,
    polished: bool = True,
) -> list[Repair]:
    """Up to `limit` smallest sets of liftable hard constraints whose removal leaves a solution, cheapest first.

    Each comes with the best solution without it, and the fewest moves from `current`. A problem that has a solution
    as it stands has one way out, which lifts nothing. Unless they are `polished`, cost is not looked at.
    """
    deadline = Deadline(replace(budget, on_progress=None))
    if not all(len(variable.domain) for variable in dcop.variables.values()):
        return []
    found: list[tuple[tuple[Constraint, ...], bool]] = []
    with suppress(OutOfTime):
        for way in _smallest_sets(dcop, liftable, deadline.share(0.7), limit, polished):
            found.append(way)
    repairs = []
    for done, (lifted, fewest) in enumerate(found):
        solution = (resolve if polished else first_found)(
            dcop.without(lifted), current, deadline.share(1 / (len(found) - done)).budget
        )
        if solution.found:
            repairs.append(Repair(lifted, solution, fewest))
    return sorted(repairs, key=lambda repair: (len(repair.lifted), repair.solution.cost))


def _smallest_sets(
    dcop: Dcop, liftable: Callable[[Constraint], bool], deadline: Deadline, limit: int, polished: bool
) -> Iterator[tuple[tuple[Constraint, ...], bool]]:
    """What mends the whole problem mends any core of it, so a smallest set for a core that mends all is smallest.

    The core grows by whatever each set that fails leaves unmended.
    """
    hard = list(filter(forbids, dcop.constraints))
    candidates = {rule.id: rule for rule in hard if liftable(rule)}
    core = set(dcop.variables) if len(dcop.variables) <= _WHOLE else set()
    found: list[set[str]] = []
    while len(found) < limit and (choice := _choose(dcop, core, set(candidates), found, deadline, polished)):
        lifted, fewest = choice
        verdict = check(dcop, [rule for rule in hard if rule.id not in lifted], deadline)
        if verdict.plan is not None:
            found.append(lifted)
            yield tuple(rule for rule in candidates.values() if rule.id in lifted), fewest
        elif verdict.core <= core:
            return
        core |= verdict.core


def _choose(
    dcop: Dcop, core: set[str], candidates: set[str], found: list[set[str]], deadline: Deadline, polished: bool
) -> tuple[set[str], bool] | None:
    """The cheapest new smallest set that mends the core, and whether none is proven smaller."""
    rules = confined(dcop.constraints, core)
    variables = {name: variable for name, variable in dcop.variables.items() if name in core}
    folded = fold(Dcop(variables, tuple(rule for rule in rules if rule.id not in candidates)), deadline)
    if folded.hopeless:
        return None
    waivable = [_searchable(rule, dcop) for rule in rules if rule.id in candidates]
    model = Model(folded.problem if polished else folded.problem.scaled(0), deadline, waivable=waivable)
    program, waivers = model.program, {rule.id: x for rule, x in zip(waivable, model.waivers, strict=True)}
    for earlier in found:
        program.any_of([~waivers[rule] for rule in earlier])
        program.at_most(model.waivers, len(earlier))
    fewest = Run(program, Objective(ones(model.waivers))).finding(deadline.share(0.5))
    if fewest.values is None:
        return None
    values = fewest.values
    if polished:
        program.at_most(model.waivers, sum(values[literal] for literal in model.waivers))
        cheapest = Run(program, Objective(model.costs), effort=_CHEAPEST_EFFORT).finding(deadline.share(0.25))
        values = cheapest.values or values
    return {rule for rule, literal in waivers.items() if values[literal]}, fewest.status is Status.OPTIMAL


def _searchable(rule: Constraint, dcop: Dcop) -> Constraint:
    return reweighed(by_position(rule, dcop), 0) if isinstance(rule, Table) else rule
