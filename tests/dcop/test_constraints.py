from fractions import Fraction

import pytest

from assistant.dcop import (
    INFINITY,
    Apart,
    Exclusive,
    Placement,
    Placements,
    Pool,
    Source,
    StartCost,
    Table,
    exact,
    tariff,
)

RULE = Source("test")


def test_written_decimals_add_up_exactly():
    assert exact(0.1) + exact(0.2) == exact(0.3) == Fraction(3, 10)


def test_a_tables_floor_is_its_most_negative_cost():
    assert Table("t", ("x",), RULE, {(0,): -4, (1,): 2}).floor == -4
    assert Table("t", ("x",), RULE, {(0,): 4}, default=3).floor == 0


@pytest.mark.parametrize(("second", "cost"), [(-40, 0), (-39, INFINITY), (0, INFINITY), (69, INFINITY), (70, 0)])
def test_meetings_are_apart_once_the_gap_is_left(second, cost):
    apart = Apart("a", ("A", "B"), RULE, lengths=(60, 30), gap=10)
    assert apart.cost({"A": Placement(0), "B": Placement(second)}) == cost


def test_a_long_meeting_collides_with_each_short_one_inside_it():
    room = Exclusive("r", ("long", "a", "b", "next"), RULE, "Atlas", (4, 1, 1, 1))
    starts = {"long": 0, "a": 1, "b": 3, "next": 4}
    collisions = room.collisions({name: Placement(start, "Atlas") for name, start in starts.items()})
    assert list(collisions) == [("long", "a"), ("long", "b")]


def test_twenty_of_forty_are_chosen_without_listing_the_panels():
    staff = tuple(f"p{n:02}" for n in range(40))
    domain = Placements((0, 1), 1, pools=(Pool(20, staff),))
    wishes = [StartCost(name, ("A",), RULE, {0: 40 - n}, member=name) for n, name in enumerate(staff)]
    assert tariff("A", domain, wishes, {}).best(0).chosen == staff[20:]


def test_nobody_fills_two_pools():
    domain = Placements((0,), 1, pools=(Pool(1, ("a", "b")), Pool(1, ("a",))))
    assert list(domain) == [Placement(0, None, ("a", "b"))]
    assert not domain.choosing(but_not=["b"])
