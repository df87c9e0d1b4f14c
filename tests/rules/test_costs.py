"""The cost table, row by row."""

from dataclasses import replace
from datetime import date
from zoneinfo import ZoneInfo

import pytest

from assistant.dcop import INFINITY, Placement, Pool
from assistant.rules.compile import compile_scenario
from assistant.rules.meetings.apart import NotAtOnce
from assistant.rules.meetings.different_days import DifferentDays
from assistant.rules.meetings.in_order import InOrder
from assistant.rules.meetings.same import SameDay, SameTime
from assistant.rules.people.breaks import Break
from assistant.rules.people.keep_free import KeepFree
from assistant.rules.people.max_cost import MaxCost
from assistant.rules.people.max_days import MaxDays
from assistant.rules.people.max_per_day import MaxPerDay, MaxTimePerDay
from assistant.rules.people.max_per_week import MaxPerWeek
from assistant.rules.people.max_wait import MaxWait
from assistant.scheduling.scenario import Meeting, Person, Room, Scenario
from assistant.scheduling.timeline import Calendar, Slots
from assistant.scheduling.when import Period, Slot, Weekday

MONDAY = date(2027, 1, 11)
WEEK = Calendar(MONDAY, date(2027, 1, 15), zone=ZoneInfo("Europe/Berlin"))


def at(hour, room=None):
    return Placement(WEEK.tick(MONDAY, int(hour * 60)), room)


def cost(people, meetings, schedule, timeline=WEEK, **more):
    everyone = {name: Person(name) for meeting in meetings for name in meeting.everyone}
    everyone |= {person.name: person for person in people}
    scenario = Scenario(timeline, everyone, {meeting.name: meeting for meeting in meetings}, **more)
    return compile_scenario(scenario).cost(schedule)


@pytest.mark.parametrize(("slot", "expected"), [(0, 1), (1, 2), (3, 8), (20, 2**20), (24, 2**20)])
def test_a_preference_doubles_with_each_slot(slot, expected):
    slots = Slots(tuple(f"s{n}" for n in range(25)))
    ana = Person("Ana", prefers=(Slot("s0"),))
    assert cost([ana], [Meeting("M", ("Ana",))], {"M": Placement(slot)}, slots) == expected


@pytest.mark.parametrize(("hour", "expected"), [(10, 1), (10.5, 1), (9, 2), (11, 2), (11.5, 2), (12, 4), (16, 16)])
def test_a_preference_doubles_with_each_hour_from_its_nearest_step(hour, expected):
    ana = Person("Ana", prefers=(Period(None, 600, 660),))
    assert cost([ana], [Meeting("M", ("Ana",), 30)], {"M": at(hour)}) == expected


def test_avoiding_costs_eight_for_any_overlap():
    ana = Person("Ana", avoids=(Period(Weekday.MONDAY, 600, 660),))
    assert [cost([ana], [Meeting("M", ("Ana",), 60)], {"M": at(hour)}) for hour in (9, 9.5, 11)] == [0, 8, 0]


def test_hours_are_on_the_persons_own_clocks():
    priya = Person("Priya", hours=(Period(None, 11 * 60, 20 * 60),), zone=ZoneInfo("Asia/Kolkata"))
    meeting = Meeting("M", ("Priya",), 60)
    assert [cost([priya], [meeting], {"M": at(hour)}) for hour in (14.5, 15)] == [0, INFINITY]


def test_an_optional_attendee_who_is_away_or_double_booked_costs_twenty():
    ana = Person("Ana", unavailable=(Period(None, 540, 600),))
    meetings = [Meeting("A", ("Ben",), 60, optional=("Ana",)), Meeting("B", ("Ana",), 60)]
    assert cost([ana], meetings, {"A": at(9), "B": at(11)}) == 20
    assert cost([ana], meetings, {"A": at(11), "B": at(11.5)}) == 20


def test_travel_time_has_to_be_left_between_places():
    meetings = [Meeting("A", ("Tom",), 60, place="HQ"), Meeting("B", ("Tom",), 60, place="Lab")]
    travel = {frozenset(("HQ", "Lab")): 30}
    assert [cost([], meetings, {"A": at(9), "B": at(hour)}, travel=travel) for hour in (10, 10.5)] == [INFINITY, 0]


def test_a_room_has_to_seat_the_optional_attendees_too():
    meeting = Meeting("M", ("Ana", "Ben"), 30, optional=("Cleo",))
    rooms = {"Nook": Room("Nook", 2), "Atlas": Room("Atlas", 3)}
    assert [cost([], [meeting], {"M": at(9, room)}, rooms=rooms) for room in rooms] == [INFINITY, 0]


def test_the_working_day_keeps_its_hours_when_the_clocks_change():
    calendar = Calendar(date(2027, 3, 26), date(2027, 3, 29), step=480, zone=ZoneInfo("Europe/Berlin"))
    labels = [calendar.label(start) for start in calendar.starts(60)]
    assert labels == ["2027-03-26T09:00:00+01:00", "2027-03-29T09:00:00+02:00"]


def test_a_named_room_needs_the_seats_too():
    meeting = Meeting("M", ("Ana", "Ben", "Cleo"), 30, rooms=("Nook",))
    assert cost([], [meeting], {"M": at(9, "Nook")}, rooms={"Nook": Room("Nook", 2)}) == INFINITY


# Ana has A at 09:00-10:00, B at 10:00-11:00 and C at 12:30-13:30 on Monday, and D at 09:00 on Tuesday.
@pytest.mark.parametrize(
    ("rule", "breaches"),
    [
        (MaxPerDay(1), 2),
        (MaxPerDay(0, days=(Period(Weekday.TUESDAY),)), 1),
        (MaxPerDay(1, but=("Ana",)), 0),
        (MaxTimePerDay(140), 2),
        (MaxPerWeek(3), 1),
        (MaxDays(1), 1),
        (Break(15), 1),
        (Break(151), 3),
        (MaxWait(45), 2),
        (KeepFree(60, within=(Period(None, 720, 840),)), 1),
        (KeepFree(210), 0),
        (KeepFree(240), 1),
        (KeepFree(540), 0),
        (SameDay(("A", "B", "D")), 1),
        (SameTime(("A", "B", "C", "D")), 2),
        (DifferentDays(("A", "B", "C", "D")), 3),
        (NotAtOnce(("A", "B")), 0),
        (InOrder(("A", "B", "C", "D"), min_gap=15, max_gap=90), 2),
    ],
)
def test_a_wish_costs_so_much_for_each_breach_and_a_hard_rule_allows_none(rule, breaches):
    meetings = [Meeting(name, ("Ana",), 60) for name in "ABCD"]
    schedule = {"A": at(9), "B": at(10), "C": at(12.5), "D": at(24 + 9)}
    assert cost([], meetings, schedule, rules=(replace(rule, cost=7),)) == 7 * breaches
    assert cost([], meetings, schedule, rules=(rule,)) == (INFINITY if breaches else 0)


def test_a_busy_time_needs_a_break_and_is_no_free_time():
    ana = Person("Ana", busy=((at(12).start, at(13).start),))
    lunch = KeepFree(60, within=(Period(None, 720, 840),), cost=5)
    assert cost([ana], [Meeting("M", ("Ana",), 30)], {"M": at(13)}, rules=(Break(15, cost=3), lunch)) == 3 + 5


def test_a_day_is_on_the_persons_own_clocks():
    kai = Person("Kai", zone=ZoneInfo("Pacific/Auckland"))  # whose Tuesday begins at noon on Berlin's Monday
    meetings = [Meeting(name, ("Kai",), 60) for name in "AB"]
    assert cost([kai], meetings, {"A": at(10), "B": at(14)}, rules=(MaxPerDay(1),)) == 0


def test_a_cap_on_cost_counts_each_point_over():
    ana = Person("Ana", avoids=(Period(),))
    assert cost([ana], [Meeting("M", ("Ana",), 60)], {"M": at(9)}, rules=(MaxCost(5, cost=2),)) == 8 + 3 * 2


def test_wishes_and_clashes_count_only_for_those_who_are_chosen():
    people = [Person("Sam", avoids=(Period(),)), Person("Tara")]
    meetings = [Meeting("A", ("Quinn",), 60, choose=(Pool(1, ("Sam", "Tara")),)), Meeting("B", ("Tara",), 60)]
    costs = [cost(people, meetings, {"A": at(9)._replace(chosen=(who,)), "B": at(9)}) for who in ("Sam", "Tara")]
    assert costs == [8, INFINITY]
