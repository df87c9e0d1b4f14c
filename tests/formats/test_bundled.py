from itertools import product

import pytest

from assistant.dcop import Placement
from assistant.formats.loading import load
from assistant.rules.compile import compile_scenario
from assistant.solving import Budget, Status, find_conflict, solve


def dcop_of(name):
    return compile_scenario(load(name).problem)


def test_two_meetings_has_one_best_schedule_and_noon_is_worse():
    dcop = dcop_of("two-meetings")
    costs = {(a, b): dcop.cost({"M1": Placement(a), "M2": Placement(b)}) for a, b in product(range(4), repeat=2)}
    assert [times for times, cost in costs.items() if cost <= 9] == [(2, 3)]
    assert (costs[2, 3], costs[1, 3]) == ((1 + 2 + 2) + (2 + 1 + 1), (2 + 4 + 1) + (2 + 1 + 1))


@pytest.mark.parametrize("name", ["team-week", "conference", "defences", "parents-evening", "fortnight", "interviews"])
def test_the_larger_examples_are_solved_to_optimality(name):
    assert [notice for notice in load(name).notices if notice.line] == []
    assert solve(dcop_of(name)).status == Status.OPTIMAL


def test_the_overbooked_week_fails_on_three_rules():
    conflict = find_conflict(dcop_of("overbooked"), Budget())
    assert {rule.id for rule in conflict.constraints} == {
        "away:Legal review:Omar",
        "away:Contract signing:Ingrid",
        "after:Contract signing:Legal review",
    }
