"""Problems that a plain search would choke on, with answers worked out by hand."""

from itertools import combinations
from random import Random

import pytest

from assistant.dcop import (
    INFINITY,
    Apart,
    Dcop,
    Exclusive,
    Load,
    Placement,
    Placements,
    Pool,
    Source,
    Spacing,
    StartCost,
    Variable,
)
from assistant.solving import Budget, Status, find_conflict, first_found, resolve, solve, ways_out
from assistant.solving.deadline import Deadline
from assistant.solving.exact.counting import unavoidable_clashes, unhoused
from assistant.solving.problem.folding import fold
from tests.solving.problems import meetings, problem

AMPLE = Budget(600)
RULE = Source("rule")


def timed(count, domain, *constraints, partial=False):
    """Variables M0, M1 and so on, all with one domain."""
    return Dcop({f"M{n}": Variable(f"M{n}", domain, "") for n in range(count)}, constraints, partial=partial)


def names(count):
    return tuple(f"M{n}" for n in range(count))


def talks(count, rooms, slots, *more, partial=False):
    halls = tuple(f"R{n}" for n in range(rooms))
    bookings = [Exclusive(hall, names(count), Source("booking"), hall, (1,) * count) for hall in halls]
    return timed(count, Placements(tuple(range(slots)), 1, halls, omittable=partial), *bookings, *more, partial=partial)


def diary(kind, member, count, slots, *rest):
    days = dict.fromkeys(range(slots), 0)
    return kind(
        f"{kind} {member}", names(count), RULE, INFINITY, (1,) * count, member, frozenset(names(count)), days, *rest
    )


def test_more_talks_than_places_is_a_conflict_of_the_rooms_alone():
    away = [StartCost(f"away {name}", (name,), Source("away"), {n % 10: INFINITY}) for n, name in enumerate(names(41))]
    conflict = find_conflict(talks(41, 4, 10, *away), AMPLE)
    assert conflict.minimal and [rule.id for rule in conflict.constraints] == ["R0", "R1", "R2", "R3"]
    assert first_found(talks(40, 4, 10), {}, AMPLE).status is Status.FEASIBLE


def test_a_partial_problem_leaves_out_the_fewest_and_shows_only_real_costs():
    """Of 149, 29 have no start, and 120 share 110 places. Each of the first 115 costs 1 wherever it is."""
    barred = [StartCost(f"away {n}", (f"M{n}",), RULE, dict.fromkeys(range(22), INFINITY)) for n in range(120, 149)]
    wishes = [StartCost(f"wish {n}", (f"M{n}",), RULE, dict.fromkeys(range(22), 1)) for n in range(115)]
    steps = []
    dcop = talks(149, 5, 22, *barred, *wishes, partial=True)
    solution = solve(dcop, Budget(600, on_progress=steps.append))
    assert (solution.status, solution.cost, solution.bound) == (Status.OPTIMAL, 105, 105)
    assert len(dcop.left_out(solution.assignment)) == 39 and solution.fewest_left_out
    assert all(0 <= step.bound <= 105 and step.cost == dcop.cost(step.assignment) <= 110 for step in steps)


def test_three_of_forty_are_chosen_without_listing_the_panels():
    """Member n costs n, and sits at most twice. So 12 panels take the cheapest 18 twice each."""
    members = tuple(f"P{n:02}" for n in range(40))
    rules = [diary(kind, member, 12, 4, limit) for member in members for kind, limit in ((Spacing, 0), (Load, 2))]
    for name in names(12):
        rules += [StartCost(name + m, (name,), RULE, dict.fromkeys(range(4), n), m) for n, m in enumerate(members)]
    solution = solve(timed(12, Placements((0, 1, 2, 3), 1, pools=(Pool(3, members),)), *rules), AMPLE)
    assert (solution.status, solution.cost) == (Status.OPTIMAL, 2 * sum(range(18)))


def test_someone_who_falls_ill_is_replaced_at_the_same_time():
    ill = StartCost("ill", ("M0",), RULE, {0: INFINITY}, "Sam")
    dcop = timed(1, Placements((0, 1), 1, pools=(Pool(1, ("Sam", "Tara")),)), ill)
    assert resolve(dcop, {"M0": Placement(0, None, ("Sam",))}, AMPLE).assignment == {
        "M0": Placement(0, None, ("Tara",))
    }


def test_ways_out_stop_at_the_most_that_may_be_given_up():
    barred = [StartCost(f"away {name}", (name,), RULE, {0: INFINITY}) for name in names(15)]
    dcop = timed(15, Placements((0,), 1), *barred)
    assert ways_out(dcop, lambda rule: True, {}, AMPLE, most=14) == []
    (repair,) = ways_out(dcop, lambda rule: True, {}, AMPLE, most=15, polished=False)
    assert len(repair.lifted) == 15 and repair.fewest


def test_meetings_that_outlast_their_time_must_clash():
    """Five of length 2 in 6 ticks lack 4, and a clash saves at most 2."""
    clashes = [Apart(str(pair), pair, RULE, (2, 2), penalty=20) for pair in combinations(names(5), 2)]
    dcop = timed(5, Placements(tuple(range(5)), 2), *clashes)
    assert unavoidable_clashes(fold(dcop, Deadline(AMPLE)).problem) == 40 == solve(dcop).cost


def test_counting_never_claims_too_much():
    for seed in range(40):
        dcop, rows = problem(meetings, seed)
        folded = fold(dcop, Deadline(AMPLE))
        if (best := min(sum(costs.values()) for _, costs in rows)) != INFINITY:
            assert not unhoused(folded.problem), seed
            assert folded.cost(folded.problem.floor + unavoidable_clashes(folded.problem)) <= best, seed


@pytest.mark.parametrize("seed", range(2))
def test_a_knot_in_a_long_calendar_proves_the_optimum(seed):
    """One person has 40 meetings in 2,000 slots. Three of them want the first slot, at 5, 6 and 7 for any other."""
    slots, wanting = range(2000), Random(seed).sample(names(40), 3)
    wishes = [StartCost(n, (n,), RULE, dict.fromkeys(slots[1:], 5 + more)) for more, n in enumerate(wanting)]
    clashes = [Apart(str(pair), pair, RULE, (1, 1), firm=("Ana",)) for pair in combinations(names(40), 2)]
    solution = solve(timed(40, Placements(tuple(slots), 1), *wishes, *clashes), AMPLE)
    assert (solution.status, solution.cost) == (Status.OPTIMAL, 11)
