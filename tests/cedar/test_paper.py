"""The paper's Examples 1 to 4 by their own numbers, and its Theorems 1 to 3 as seeded properties."""

import random
from fractions import Fraction
from itertools import accumulate, combinations, product

import pytest

from assistant.cedar import CostReply, Method, Query, Request, explain
from assistant.dcop import INFINITY, Dcop, Source, Table, Variable
from assistant.solving import Status, k_optimal, solve

ROWS = list(product([0, 1], repeat=2))
FIGURE_1 = Dcop(
    {f"x{n}": Variable(f"x{n}", (0, 1), f"a{n}") for n in (1, 2, 3)},
    (
        Table("f1", ("x1", "x2"), Source("table"), dict(zip(ROWS, [1, 2, 1, 1], strict=True))),
        Table("f2", ("x1", "x3"), Source("table"), dict(zip(ROWS, [3, 3, 1, 1], strict=True))),
        Table("f3", ("x2", "x3"), Source("table"), dict(zip(ROWS, [3, 4, 1, 2], strict=True))),
    ),
)
OPTIMUM = {"x1": 1, "x2": 1, "x3": 0}
WHY_NOT_0 = Query("a1", {"x1": 0})


def costs(side):
    return {grounded.id: grounded.cost for grounded in side}


def test_example_1_the_optimum_costs_one_for_each_constraint():
    solution = solve(FIGURE_1)
    assert (solution.status, solution.assignment, solution.cost) == (Status.OPTIMAL, OPTIMUM, 3)
    assert [constraint.cost(OPTIMUM) for constraint in FIGURE_1.constraints] == [1, 1, 1]


@pytest.mark.parametrize("method", Method)
def test_example_2_an_agent_explains_its_own_variable_without_messages(method):
    explanation = explain(FIGURE_1, OPTIMUM, WHY_NOT_0, method)
    assert explanation.valid
    assert explanation.messages == 0


def test_example_3_the_full_explanation_sets_2_against_5():
    explanation = explain(FIGURE_1, OPTIMUM, WHY_NOT_0, Method.CEDAR)
    assert (costs(explanation.current), explanation.current_cost) == ({"f1": 1, "f2": 1}, 2)
    assert (costs(explanation.alternative), explanation.alternative_cost) == ({"f1": 2, "f2": 3}, 5)


@pytest.mark.parametrize("method", [Method.O1, Method.O2])
def test_example_4_the_shortest_explanation_needs_only_f2(method):
    explanation = explain(FIGURE_1, OPTIMUM, WHY_NOT_0, method)
    assert costs(explanation.current) == {"f1": 1, "f2": 1}
    assert costs(explanation.alternative) == {"f2": 3}


def random_problem(rng, infinite):
    """Agents own several variables or none, and costs are zero, negative, fractional and, if asked, infinite."""
    variables = {name: Variable(name, (0, 1, 2), rng.choice("ABCD")) for name in "uvwxyz"}
    prices = [0, 0, 1, 2, 3, 5, 8, 13, -4, Fraction(1, 3), *[INFINITY] * infinite]
    scopes = [tuple(rng.sample("uvwxyz", rng.choice([1, 2, 2, 3]))) for _ in range(9)]
    tables = [{row: rng.choice(prices) for row in product(range(3), repeat=len(scope))} for scope in scopes]
    return Dcop(variables, tuple(Table(f"c{n}", scopes[n], Source("table"), tables[n]) for n in range(9)))


def random_queries(seed):
    """Queries on arbitrary solutions, with the shifted cost of each constraint that they touch, now and then."""
    rng = random.Random(seed)
    dcop = random_problem(rng, infinite=seed % 3)
    for _ in range(25):
        solution = {name: rng.randrange(3) for name in dcop.variables}
        names = rng.sample(sorted(solution), rng.randint(1, 6))
        alternative = {name: (solution[name] + rng.choice([1, 2])) % 3 for name in names}
        touched = [c for c in dcop.constraints if alternative.keys() & c.scope]
        now = {c.id: c.cost(solution) - c.floor for c in touched}
        then = {c.id: c.cost(solution | alternative) - c.floor for c in touched}
        yield (dcop, solution, Query(rng.choice("ABCDE"), alternative)), now, then


def fewest(reasons, at_least):
    sums = list(accumulate(sorted(filter(None, reasons), reverse=True)))
    return next((n for n, total in enumerate(sums, 1) if total >= at_least), len(sums))


@pytest.mark.parametrize(("seed", "k"), list(product(range(4), [1, 2, 3])))
def test_theorem_1_a_k_optimal_solution_explains_every_query_of_k_variables(seed, k):
    dcop = random_problem(random.Random(seed), infinite=0)
    solution = k_optimal(dcop, k, seed=seed).assignment
    for names, steps in product(combinations(solution, k), product([0, 1, 2], repeat=k)):
        changes = {name: (solution[name] + step) % 3 for name, step in zip(names, steps, strict=True) if step}
        assert explain(dcop, solution, Query("A", changes), Method.O1).valid


@pytest.mark.parametrize("seed", range(6))
def test_theorem_2_every_method_ends_with_each_request_sent_once_and_answered(seed):
    for ((dcop, solution, query), _, _), method in product(random_queries(seed), Method):
        trace = [hop.message for hop in explain(dcop, solution, query, method).hops]
        requests = [(message.recipient, message.side) for message in trace if isinstance(message, Request)]
        replies = [(message.sender, message.side) for message in trace if isinstance(message, CostReply)]
        others = {dcop.variables[name].agent for name in query.alternative} - {query.agent}
        assert len(set(requests)) == len(requests)
        assert {agent for agent, _ in requests} == others
        assert sorted(replies) == sorted(
            product(others, ["current", "alternative"]) if method is Method.NET else requests
        )


@pytest.mark.parametrize("seed", range(12))
def test_theorem_3_every_method_finds_a_valid_explanation_exactly_when_there_is_one(seed):
    for (question, now, then), method in product(random_queries(seed), Method):
        explanation = explain(*question, method)
        assert explanation.valid == (sum(then.values()) >= sum(now.values()))
        assert len(costs(explanation.alternative)) == len(explanation.alternative)
        if method is not Method.NET:
            assert costs(explanation.current) == now
            assert costs(explanation.alternative).items() <= then.items()
            assert explanation.valid == (explanation.alternative_cost >= explanation.current_cost)
            assert (explanation.alternative_cost > 0) == any(then.values())


@pytest.mark.parametrize("seed", range(12))
def test_o1_and_o2_name_the_same_fewest_constraints(seed):
    for question, now, then in random_queries(seed):
        central, parallel = explain(*question, Method.O1), explain(*question, Method.O2)
        assert central.alternative == parallel.alternative
        assert len(central.alternative) == fewest(then.values(), sum(now.values()))


@pytest.mark.parametrize("seed", range(12))
def test_net_names_every_gain_and_the_fewest_losses_that_exceed_them(seed):
    for question, now, then in random_queries(seed):
        gains = {name: now[name] - then[name] for name in now if now[name] > then[name]}
        losses = {name: then[name] - now[name] for name in now if then[name] > now[name]}
        explanation = explain(*question, Method.NET)
        assert costs(explanation.current) == gains
        assert costs(explanation.alternative).items() <= losses.items()
        exceeding = sum(gains.values()) + Fraction(1, 3)
        shortest = len(losses) if exceeding == INFINITY else fewest(losses.values(), exceeding)
        assert len(explanation.alternative) == shortest
