"""Tables solved by toulbar2, held against brute force."""

import random
import signal
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations, product

import pytest

from assistant.dcop import INFINITY, Dcop, Source, Table, Variable
from assistant.solving import Budget, Status, toulbar
from assistant.solving.exact.toulbar import solve_tables

pytest.importorskip("pytoulbar2")

VALUES = ["R", 1, 2.5, None]


def awkward(seed):
    """Tables of no variable up to five, some repeated, with rows outside the narrowed domains."""
    rng = random.Random(seed)
    variables = {name: Variable(name, tuple(rng.sample(VALUES, rng.randint(1, 3))), name) for name in "uvwxyz"}
    costs = [*range(-9, 9), Fraction(1, 10), Fraction(-7, 3), *[INFINITY] * rng.choice([0, 1, 6])]
    constraints = []
    for n in range(rng.randrange(7)):
        scope, share = tuple(rng.choices("uvwxyz", k=rng.randrange(6))), rng.choice([0, 0.3, 1])
        rows = {row: rng.choice(costs) for row in product(VALUES, repeat=len(scope)) if rng.random() < share}
        constraints.append(Table(f"c{n}", scope, Source("table"), rows, rng.choice(costs)))
    return Dcop(variables, tuple(constraints))


def complete_graph(size, values):
    rng = random.Random(0)
    variables = {f"x{n}": Variable(f"x{n}", tuple(range(values)), "a") for n in range(size)}
    rows = list(product(range(values), repeat=2))
    tables = [
        Table(a + b, (a, b), Source("table"), {row: rng.randint(1, 100) for row in rows})
        for a, b in combinations(variables, 2)
    ]
    return Dcop(variables, tuple(tables))


def optimum(dcop):
    everything = product(*(variable.domain for variable in dcop.variables.values()))
    return min(dcop.cost(dict(zip(dcop.variables, values, strict=True))) for values in everything)


@pytest.fixture
def in_a_child(monkeypatch):
    monkeypatch.setattr(toulbar, "_FIRST_TRY_ROWS", 0)


def test_the_optimum_is_that_of_brute_force_and_nothing_is_printed(capfd):
    for dcop in map(awkward, range(150)):
        solution, best = solve_tables(dcop, Budget()), optimum(dcop)
        if best == INFINITY:
            assert solution.status is Status.INFEASIBLE
        else:
            assert solution.status is Status.OPTIMAL
            assert solution.cost == solution.bound == dcop.cost(solution.assignment) == best
    assert capfd.readouterr() == ("", "")


def test_an_empty_domain_has_no_solution():
    assert solve_tables(Dcop({"x": Variable("x", (), "a")}, ()), Budget()).status is Status.INFEASIBLE


def test_costs_too_fine_for_a_float_are_never_called_optimal_wrongly():
    tiny = Fraction(1, 10**9)
    for cheapest in (0, 1):
        rows = {(cheapest,): tiny, (1 - cheapest,): 2 * tiny, (2,): 10**12}
        dcop = Dcop({"x": Variable("x", (0, 1, 2), "a")}, (Table("c", ("x",), Source("table"), rows),))
        solution = solve_tables(dcop, Budget())
        assert solution.bound <= tiny
        assert (solution.status is Status.OPTIMAL) == (solution.cost == tiny)


def test_every_thread_gets_the_same_solution():
    dcop = complete_graph(7, 4)
    with ThreadPoolExecutor(3) as pool:
        solutions = list(pool.map(lambda _: solve_tables(dcop, Budget()).assignment, range(6)))
    assert solutions == [solve_tables(dcop, Budget()).assignment] * 6


def test_a_child_process_finds_the_optimum_and_leaves_no_trace(in_a_child, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    dcop, handler = complete_graph(5, 3), signal.getsignal(signal.SIGINT)
    solution = solve_tables(dcop, Budget())
    assert (solution.status, solution.cost) == (Status.OPTIMAL, optimum(dcop))
    assert (list(tmp_path.iterdir()), capfd.readouterr(), signal.getsignal(signal.SIGINT)) == ([], ("", ""), handler)


def test_a_stopped_search_keeps_its_best_so_far_as_unproven():
    budget = Budget(INFINITY, on_progress=lambda progress: progress.seconds > 1 and budget.stop.set())
    dcop = complete_graph(25, 10)
    solution = solve_tables(dcop, budget)
    assert solution.status is Status.FEASIBLE
    assert 300 <= solution.bound < solution.cost == dcop.cost(solution.assignment)


def test_no_time_gives_an_unknown_status(in_a_child):
    assert solve_tables(complete_graph(5, 3), Budget(0)).status is Status.UNKNOWN
