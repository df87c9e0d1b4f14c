"""Local search, held against brute force."""

import random
from fractions import Fraction
from itertools import combinations, product

import pytest

from assistant.dcop import (
    INFINITY,
    Apart,
    Dcop,
    Exclusive,
    Placements,
    Precedes,
    ResourceChoice,
    Source,
    StartCost,
    Table,
    Variable,
)
from assistant.solving import Budget, Status, k_optimal
from assistant.solving.local.groups import connected_groups

RULE = Source("rule")


def tables(rng):
    variables = {name: Variable(name, (0, 1, "R"), name) for name in "uvwxyz"}
    costs = [0, 1, 2, 3, 5, 8, 13, -4, Fraction(1, 3), *[INFINITY] * rng.choice([0, 1, 4])]
    scopes = [tuple(rng.sample("uvwxyz", rng.choice([1, 2, 2, 2, 3]))) for _ in range(9)]
    rows = [{row: rng.choice(costs) for row in product((0, 1, "R"), repeat=len(scope))} for scope in scopes]
    return Dcop(variables, tuple(Table(f"c{n}", scopes[n], RULE, rows[n]) for n in range(9)))


def meetings(rng):
    rooms = rng.choice([(None,), ("Atlas",), ("Atlas", "Nook")])
    lengths = {name: rng.choice([1, 1, 1, 2]) for name in "wxyz"}
    starts = tuple(range(3 if len(rooms) == 2 else 5))
    constraints = [
        StartCost(name, (name,), RULE, {start: rng.choice([*range(-1, 9), INFINITY]) for start in starts})
        for name in lengths
    ]
    constraints += [
        Apart(a + b, (a, b), RULE, (lengths[a], lengths[b]), penalty=rng.choice([INFINITY, INFINITY, 4]))
        for a, b in combinations(lengths, 2)
        if rng.random() < 0.5
    ]
    constraints += [Exclusive(room, tuple(lengths), RULE, room, tuple(lengths.values())) for room in rooms if room]
    if rng.random() < 0.4:
        constraints.append(Precedes("after", ("w", "z"), RULE, lengths["w"]))
    if len(rooms) == 2:
        constraints.append(ResourceChoice("seats", ("x",), RULE, frozenset(["Atlas"])))
    variables = {name: Variable(name, Placements(starts, length, rooms), name) for name, length in lengths.items()}
    return Dcop(variables, tuple(constraints))


@pytest.mark.parametrize(("kind", "seed"), list(product([tables, meetings], range(25))))
def test_no_change_to_k_variables_is_better(kind, seed):
    dcop = kind(random.Random(seed))
    everything = product(*(variable.domain for variable in dcop.variables.values()))
    totals = {values: dcop.cost(dict(zip(dcop.variables, values, strict=True))) for values in everything}
    for k in (1, 2, 3, 6):
        solution = k_optimal(dcop, k, seed=seed)
        if min(totals.values()) == INFINITY:
            assert (solution.status, solution.assignment) == (Status.UNKNOWN, {})
            continue
        found = tuple(solution.assignment[name] for name in dcop.variables)
        near = [values for values in totals if sum(a != b for a, b in zip(values, found, strict=True)) <= k]
        assert (solution.status, solution.optimal_for) == (Status.FEASIBLE, k)
        assert solution.cost == totals[found] == min(totals[values] for values in near) < INFINITY


def agreeing():
    """Both at 0 is a trap that only a joint move gets out of."""
    rows = {(0, 0): 1, (0, 1): 5, (1, 0): 5, (1, 1): 0}
    return Dcop({name: Variable(name, (0, 1), name) for name in "xyz"}, (Table("c", ("x", "y"), RULE, rows),))


def test_the_seed_decides_which_local_optimum_is_found():
    assert {k_optimal(agreeing(), 1, seed=seed).cost for seed in range(20)} == {0, 1}
    assert {k_optimal(agreeing(), 2, seed=seed).cost for seed in range(20)} == {0}
    assert k_optimal(agreeing(), 1, seed=3).assignment == k_optimal(agreeing(), 1, seed=3).assignment


def test_a_search_that_is_cut_short_claims_only_what_it_established():
    assert k_optimal(agreeing(), 2, budget=Budget(0)).optimal_for == 0
    budget = Budget(on_progress=lambda _: budget.stop.set())
    solution = k_optimal(agreeing(), 2, budget=budget)
    assert (solution.status, solution.optimal_for) == (Status.FEASIBLE, 1)


def test_each_connected_group_comes_once():
    ring = [Table(a + b, (a, b), RULE, {}) for a, b in ["ab", "bc", "cd", "de", "ea"]]
    dcop = Dcop({name: Variable(name, (0,), name) for name in "abcdef"}, tuple(ring))
    assert sorted("".join(sorted(group)) for group in connected_groups(dcop, 3)) == ["abc", "abe", "ade", "bcd", "cde"]
