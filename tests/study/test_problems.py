"""The paper's problems and queries are as it describes them."""

from collections import Counter
from itertools import chain, product
from random import Random

import pytest

from assistant.dcop import Dcop, Source, Table, Variable
from assistant.errors import WhythenError
from assistant.solving import solve
from assistant.study.problems import Family, attendance, generate
from assistant.study.queries import best_alternative_problem, grow_query, random_alternative


@pytest.mark.parametrize(("meetings", "people"), [(5, 5), (6, 8), (10, 23), (20, 95)])
def test_everyone_attends_two_meetings_and_every_meeting_has_two_people(meetings, people):
    for seed in range(20):
        pairs = attendance(meetings, 0.5, Random(seed))
        seats = Counter(chain(*pairs))
        assert len(pairs) == people
        assert all(first != second for first, second in pairs)
        assert min(seats[meeting] for meeting in range(meetings)) >= 2


def test_with_fewer_people_than_meetings_some_attend_a_third():
    for seed in range(20):
        people = attendance(10, 0.2, Random(seed))
        assert sorted(len(set(attended)) for attended in people) == [2] * 7 + [3] * 2
        assert Counter(chain(*people)) == dict.fromkeys(range(10), 2)


def test_a_person_with_three_meetings_links_each_pair_of_them():
    # Seven pairs and two triangles, of which a few may coincide.
    assert max(len(generate(Family.MEETINGS, 10, seed, density=0.2).constraints) for seed in range(20)) == 7 + 2 * 3


@pytest.mark.parametrize("density", [0.05, float("nan")])
def test_a_density_that_cannot_fill_the_meetings_is_refused(density):
    with pytest.raises(WhythenError, match="too few people for 10 meetings"):
        generate(Family.MEETINGS, 10, 0, density)


def test_a_pair_of_meetings_costs_10000_in_one_slot_and_otherwise_the_sum_of_their_wishes():
    for table in generate(Family.MEETINGS, 10, 0).constraints:
        rows = table.rows
        assert set(rows) == set(product(range(8), repeat=2))
        assert {rows[slot, slot] for slot in range(8)} == {10_000}
        assert len({rows[0, slot] - rows[1, slot] for slot in range(2, 8)}) == 1
        assert min(rows.values()) >= 4


@pytest.mark.parametrize(("family", "density"), [(Family.SPARSE, 0.2), (Family.DENSE, 0.7)])
def test_a_random_graph_has_its_density_and_costs_from_1_to_100(family, density):
    dcop = generate(family, 40, 0)
    assert len(dcop.constraints) / 780 == pytest.approx(density, abs=0.05)
    assert {cost for table in dcop.constraints for cost in table.rows.values()} == set(range(1, 101))
    assert {variable.domain for variable in dcop.variables.values()} == {tuple(range(10))}


def test_no_agent_is_left_without_a_neighbour():
    for seed in range(20):
        dcop = generate(Family.SPARSE, 6, seed)
        assert all(map(dcop.constraints_on, dcop.variables))


@pytest.mark.parametrize("family", Family)
def test_the_seed_decides_the_problem(family):
    assert generate(family, 8, 1) == generate(family, 8, 1)
    assert generate(family, 8, 1).constraints != generate(family, 8, 2).constraints


@pytest.mark.parametrize(("family", "agents"), [(Family.MEETINGS, 4), (Family.SPARSE, 1), (Family.DENSE, 10**9)])
def test_too_few_or_too_many_agents_are_refused(family, agents):
    with pytest.raises(WhythenError, match=f"agents, not {agents}"):
        generate(family, agents, 0)


def test_a_query_grows_along_constraints_until_its_component_is_used_up():
    paths = tuple(Table(pair, tuple(pair), Source("table"), {}) for pair in ["ab", "bc", "xy", "yz"])
    dcop = Dcop({name: Variable(name, (0, 1), name) for name in "abcxyz"}, paths)
    for seed in range(20):
        queried = grow_query(dcop, 4, Random(seed))
        assert "".join(sorted(queried[:2])) in ["ab", "bc", "xy", "yz"]
        assert "".join(sorted(queried[:3])) in ["abc", "xyz"]
        assert len(set(queried)) == 4


def test_a_random_alternative_avoids_every_solution():
    dcop = generate(Family.MEETINGS, 10, 0)
    solutions = [dict.fromkeys(dcop.variables, 0), dict.fromkeys(dcop.variables, 7)]
    drawn = [random_alternative(dcop, dcop.variables, solutions, Random(seed)) for seed in range(10)]
    assert {value for alternative in drawn for value in alternative.values()} == set(range(1, 7))


def test_the_best_alternative_is_the_cheapest_that_changes_every_queried_variable():
    dcop = generate(Family.MEETINGS, 6, 0)
    solution, queried = {name: n for n, name in enumerate(dcop.variables)}, grow_query(dcop, 3, Random(0))
    others = [[slot for slot in range(8) if slot != solution[name]] for name in queried]
    cheapest = min(dcop.cost(solution | dict(zip(queried, slots, strict=True))) for slots in product(*others))
    best = solve(best_alternative_problem(dcop, queried, solution)).assignment
    assert dcop.cost(solution | best) == cheapest
    assert {name for name in best if best[name] != solution[name]} == set(queried)
