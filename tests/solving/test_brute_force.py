"""Solving, re-solving, conflicts and ways out, held against brute force on seeded small problems."""

import random
from threading import Event

import pytest

from assistant.dcop import INFINITY, Placement
from assistant.solving import Budget, Status, find_conflict, k_optimal, resolve, solve, ways_out
from assistant.solving.deadline import Deadline
from assistant.solving.exact.cpsat import Objective, Run
from assistant.solving.exact.encoders import ENCODERS
from assistant.solving.exact.model import Model
from assistant.solving.problem.folding import fold
from assistant.solving.search.feasibility import satisfy
from tests.solving.problems import meetings, problem, tables

SEEDS = range(40)


def solutions(rows, lifted=()):
    kept = ((assignment, [cost for id, cost in costs.items() if id not in lifted]) for assignment, costs in rows)
    return [(sum(costs), assignment) for assignment, costs in kept if INFINITY not in costs]


def broken_sets(rows):
    return {frozenset(id for id, cost in costs.items() if cost == INFINITY) for _, costs in rows}


def moves(current, assignment):
    """How many variables changed their start or value; and how many only their resource, plus the members replaced."""
    major = lesser = 0
    for name, old in current.items():
        new = assignment.get(name, old)
        if isinstance(old, Placement) and isinstance(new, Placement):
            major += old.start != new.start
            lesser += (old.start == new.start and old.resource != new.resource) + len({*old.chosen} - {*new.chosen})
        else:
            major += old != new
    return major, lesser


def left_out(dcop, assignment):
    return len(dcop.left_out(assignment)) if dcop.partial else 0


def optimum(dcop, valid):
    return min(((left_out(dcop, assignment), cost) for cost, assignment in valid), default=(0, None))[1]


BY_CP_SAT = {"exact.enumeration._MOST_WORK": -1}
NO_TOULBAR = {"exact.toulbar.available": lambda: False}
ROUTES = {
    "meetings": {},
    "meetings by CP-SAT": BY_CP_SAT | {"exact.encoders.order._NARROW": 1},
    "meetings in rounds": BY_CP_SAT | {"search.optimising._SMALL": -1, "search.optimising._FIRST_EFFORT": 0.01},
    "meetings as if many": {"search.feasibility._FEW": 0, "search.feasibility._MANY": 0, "conflicts.minimal._MANY": 0}
    | {"search.feasibility._NEIGHBOURS": (1, 2), "search.optimising._SMALL": -1, "search.optimising._BRISK_REACH": -1}
    | BY_CP_SAT,
    "meetings polished": BY_CP_SAT
    | {"search.optimising._SMALL": -1, "search.optimising._FIRST_EFFORT": 0.01, "search.improving._CROWDED": 0},
    "tables": {},
    "tables without toulbar2": NO_TOULBAR,
    "tables by CP-SAT": BY_CP_SAT | NO_TOULBAR,
}


@pytest.fixture(params=ROUTES)
def kind(request, monkeypatch):
    """Lowered thresholds send small problems down each route that large ones take."""
    for name, value in ROUTES[request.param].items():
        monkeypatch.setattr(f"assistant.solving.{name}", value)
    return meetings if request.param.startswith("meetings") else tables


def test_the_solvable_seeds_hold_every_kind():
    solvable = [dcop for dcop, rows in (problem(meetings, seed) for seed in SEEDS) if solutions(rows)]
    kinds = {type(rule).__name__ for dcop in solvable for rule in dcop.constraints}
    assert kinds >= {kind.__name__ for kind in ENCODERS} - {"StartTable"}


def test_the_program_costs_every_plan_as_the_constraints_do():
    """Also with some tasks held still, which changes every cost by the same amount."""
    deadline = Deadline(Budget(600))
    for seed in SEEDS:
        (dcop, rows), rng = problem(meetings, seed), random.Random(seed)
        folded = fold(dcop, deadline)
        if not solutions(rows):
            continue
        home = satisfy(folded.problem, deadline).plan
        for free in (list(home), rng.sample(list(home), 2)):
            part = folded.problem.around(home, {name: folded.problem.tasks[name].domain.starts for name in free})
            offset = folded.problem.cost(home) - part.cost(home)
            nearby = [plan for plan, _ in rows if all(plan[name] == home[name] for name in home if name not in free)]
            for plan in rng.sample(nearby, min(4, len(nearby))):
                if not all(task.allows(plan[name]) for name, task in part.tasks.items()):
                    assert dcop.cost(plan) == INFINITY, seed
                    continue
                model = Model(part, deadline)
                for variable, value in model.hint(plan).items():
                    model.program.linear([(1, variable)], low=value, high=value)
                finding = Run(model.program, Objective(model.costs)).finding(deadline)
                found = finding.values and home | model.plan(finding.values)
                assert not found or dcop.cost(found) == folded.cost(finding.bound + offset) <= dcop.cost(plan), seed
                assert found or dcop.cost(plan) == INFINITY, seed


def test_the_seeds_hold_problems_with_and_without_solutions():
    for kind in (meetings, tables):
        assert 5 <= sum(bool(solutions(problem(kind, seed)[1])) for seed in SEEDS) <= len(SEEDS) - 5


def test_solve_finds_the_optimum(kind):
    for seed in SEEDS:
        dcop, rows = problem(kind, seed)
        best, solution = optimum(dcop, solutions(rows)), solve(dcop)
        assert solution.status is (Status.INFEASIBLE if best is None else Status.OPTIMAL), seed
        assert solution.cost == solution.bound == best, seed
        assert best is None or (best, solution.assignment) in solutions(rows), seed


@pytest.mark.parametrize("few_moves", [False, True])
def test_resolve_ranks_cost_and_moves(kind, few_moves):
    for seed in SEEDS:
        dcop, rows = problem(kind, seed)
        current = {**random.Random(seed).choice(rows)[0], "cancelled": Placement(0)}
        if seed % 3 == 0:
            del current[next(iter(current))]

        def rank(cost, assignment, current=current, dcop=dcop):
            return left_out(dcop, assignment), (moves(current, assignment), cost)[:: 1 if few_moves else -1]

        solution = resolve(dcop, current, Budget(), few_moves=few_moves)
        if not (valid := solutions(rows)):
            assert solution.status is Status.INFEASIBLE, seed
            continue
        assert solution.status is Status.OPTIMAL and solution.fewest_moves, seed
        assert (solution.cost, solution.assignment) in valid, seed
        assert rank(solution.cost, solution.assignment) == min(rank(*each) for each in valid), seed


def test_building_on_an_earlier_solution_never_changes_the_result(kind):
    for seed in SEEDS:
        (dcop, _), rng = problem(kind, seed), random.Random(seed)
        looser = dcop.without(rng.sample(dcop.constraints, 2))
        name, variable = rng.choice(list(dcop.variables.items()))
        narrower = dcop.narrowed({name: variable.only(rng.choice(list(variable.domain)))})
        for before, after in [(dcop, looser), (looser, dcop), (dcop, narrower), (narrower, dcop)]:
            if current := (earlier := solve(before)).assignment:
                told, untold = resolve(after, current, Budget(), earlier=earlier), resolve(after, current, Budget())
                assert (told.status, told.cost, told.bound) == (untold.status, untold.cost, untold.bound), seed
                assert moves(current, told.assignment) == moves(current, untold.assignment), seed


def test_a_conflict_cannot_hold_but_can_without_any_one_rule(kind):
    for seed in SEEDS:
        dcop, rows = problem(kind, seed)
        conflict, broken = find_conflict(dcop, Budget()), broken_sets(rows)
        if frozenset() in broken:
            assert conflict is None, seed
            continue
        ids = {rule.id for rule in conflict.constraints}
        assert conflict.minimal and all(rule in dcop.constraints for rule in conflict.constraints), seed
        assert all(ids & each for each in broken), seed
        assert all(any(ids & each == {id} for each in broken) for id in ids), seed


@pytest.mark.parametrize("whole", [0, 12])
def test_ways_out_are_smallest_and_each_is_solved_best(kind, whole, monkeypatch):
    monkeypatch.setattr("assistant.solving.conflicts.repairs._WHOLE", whole)
    for seed in SEEDS:
        (dcop, rows), rng = problem(kind, seed), random.Random(seed)
        liftable = {rule.id for rule in dcop.constraints if rng.random() < 0.7}
        possible = [ids for ids in broken_sets(rows) if ids <= liftable]
        smallest = {ids for ids in possible if len(ids) == min(map(len, possible))}
        repairs = ways_out(dcop, lambda rule, liftable=liftable: rule.id in liftable, {}, Budget())
        lifted = [frozenset(rule.id for rule in repair.lifted) for repair in repairs]
        assert len(set(lifted)) == len(lifted) == min(3, len(smallest)) and set(lifted) <= smallest, seed
        costs = [optimum(dcop, solutions(rows, ids)) for ids in lifted]
        assert [repair.solution.cost for repair in repairs] == costs == sorted(costs), seed
        assert all(repair.fewest for repair in repairs), seed


@pytest.mark.parametrize("k", [1, 2])
def test_no_change_to_k_variables_improves_a_k_optimal_solution(k):
    for seed in SEEDS:
        dcop, rows = problem(meetings, seed)
        solution, valid = k_optimal(dcop, k, seed=seed), solutions(rows)
        assert solution.found == bool(valid), seed
        for cost, assignment in valid:
            near = sum(assignment[name] != value for name, value in solution.assignment.items()) <= k
            alike = not dcop.partial or dcop.left_out(assignment) == dcop.left_out(solution.assignment)
            assert not (near and alike) or cost >= solution.cost, seed


class StopAfter(Event):
    """Is set once it has been looked at so many times, which stops a search at any chosen point."""

    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def is_set(self):
        self.looks -= 1
        return self.looks < 0


@pytest.mark.parametrize("looks", [0, 5, 9, 14, 22, 35, 60, 150])
def test_a_stopped_search_claims_only_what_is_true(kind, looks):
    for seed in SEEDS[looks % 3 :: 3]:
        dcop, rows = problem(kind, seed)
        valid, broken, current = solutions(rows), broken_sets(rows), random.Random(seed).choice(rows)[0]
        best = min(((left_out(dcop, each), cost, moves(current, each)) for cost, each in valid), default=None)

        solution = resolve(dcop, current, Budget(stop=StopAfter(looks)))
        assert solution.status is not Status.INFEASIBLE or not valid, seed
        assert not solution.found or (solution.cost, solution.assignment) in valid, seed
        assert solution.bound is None or not valid or solution.bound <= best[1], seed
        found = left_out(dcop, solution.assignment), solution.cost, moves(current, solution.assignment)
        assert not solution.fewest_left_out or found[0] == best[0], seed
        assert solution.status is not Status.OPTIMAL or found[:2] == best[:2], seed
        assert not solution.fewest_moves or found == best, seed

        if conflict := find_conflict(dcop, Budget(stop=StopAfter(looks))):
            ids = {rule.id for rule in conflict.constraints}
            assert all(ids & each for each in broken), seed
            assert not conflict.minimal or all(any(ids & each == {id} for each in broken) for id in ids), seed

        for repair in ways_out(dcop, lambda rule: True, {}, Budget(stop=StopAfter(looks * 3))):
            lifted = {rule.id for rule in repair.lifted}
            assert (repair.solution.cost, repair.solution.assignment) in solutions(rows, lifted), seed
            assert not repair.fewest or len(lifted) == min(map(len, broken)), seed
