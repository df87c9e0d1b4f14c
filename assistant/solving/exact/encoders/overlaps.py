"""Constraints that keep variables from overlapping: at each tick, at most one of them is under way."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from assistant.dcop import Apart, Constraint, Exclusive, Spacing
from assistant.solving.deadline import Deadline
from assistant.solving.exact.cliques import attendances, cliques
from assistant.solving.exact.encoders.diaries import counted, exclusive_sittings
from assistant.solving.exact.program import TRUE, Term
from assistant.solving.exact.variables import Occupancy, Variables, crowds


def aparts(variables: Variables, rules: Sequence[Apart], deadline: Deadline) -> None:
    program = variables.program
    strict = [rule for rule in rules if variables.strict(rule)]
    for group, gap in cliques(strict, deadline, variables.separation.spacings):
        for row in crowds(variables.occupancies(group, gap)):
            program.at_most(row, 1)
    priced, clashes = [], {}
    for rule in rules:
        deadline.check()
        pair = attendances(rule)
        if rule.penalty < 0:
            _reward_overlap(variables, rule, *variables.occupancies(pair, rule.gap))
        elif not variables.strict(rule):
            priced.append(rule)
            clashes[frozenset(pair)] = _one_at_a_time(variables, rule, variables.occupancies(pair, rule.gap))
    # Each variable that joins another of its clique makes a clash. That is implied, but tightens the bound.
    for group, _ in cliques(priced, deadline):
        if len(group) > 2:
            excess = [term for pair in combinations(group, 2) for term in clashes[frozenset(pair)]]
            for row in crowds(variables.occupancies(group)):
                program.at_most(row, 1, excess)


def exclusive(variables: Variables, rule: Exclusive) -> None:
    """Most of these are already in the housing."""
    if rule.resource not in variables.counted or not variables.strict(rule):
        holders = [Occupancy(variables.holds(n).get(rule.resource, {}), rule.length_of[n]) for n in rule.scope]
        _one_at_a_time(variables, rule, holders)


def spacing(variables: Variables, rule: Spacing) -> None:
    sittings = counted(variables, rule)
    spaced = [Occupancy(starts, length + rule.gap) for starts, length in sittings.values()]
    for start, end in rule.fixed:
        for each in spaced:
            _one_at_a_time(variables, rule, [each, Occupancy({start: TRUE}, end - start + rule.gap)])
    if variables.strict(rule):
        _one_at_a_time(variables, rule, spaced)
    elif len(spaced) > 2 and exclusive_sittings(variables, rule):
        _count_short_gaps(variables, rule, list(sittings.values()))
    else:
        for pair in combinations(spaced, 2):
            _one_at_a_time(variables, rule, pair)


def _one_at_a_time(variables: Variables, rule: Constraint, occupancies: Sequence[Occupancy]) -> list[Term]:
    """Returns the breaches. They are counted truly for two occupancies, and for more only whether there are any."""
    rows = list(crowds(occupancies))
    breaches = variables.breaches(rule, len(occupancies) - 1) if rows else []
    for row in rows:
        variables.program.at_most(row, 1, breaches)
    return breaches


def _count_short_gaps(variables: Variables, rule: Spacing, sittings: Sequence[Occupancy]) -> None:
    """At most one sitting ends at a tick and one starts, so ticks can be paired instead of sittings."""
    starting: defaultdict[int, list[int]] = defaultdict(list)
    ending: defaultdict[int, list[int]] = defaultdict(list)
    for starts, length in sittings:
        for start, literal in starts.items():
            starting[start].append(literal)
            ending[start + length].append(literal)
    ends = sorted(ending)
    for start, literals in starting.items():
        for end in ends[bisect_right(ends, start - rule.gap) : bisect_right(ends, start)]:
            variables.program.at_most([*literals, *ending[end]], 1, variables.breaches(rule))


def _reward_overlap(variables: Variables, rule: Apart, first: Occupancy, second: Occupancy) -> None:
    (earned,) = variables.unless(rule)
    starts, literals = list(second.starts), list(second.starts.values())
    variables.program.any_of([~earned, *first.starts.values()])
    for start, literal in first.starts.items():
        close = literals[bisect_right(starts, start - second.length) : bisect_left(starts, start + first.length)]
        variables.program.any_of([~earned, ~literal, *close])
