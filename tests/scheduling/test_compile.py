"""The cost table, row by row."""

from datetime import date
from zoneinfo import ZoneInfo

import pytest

from assistant.dcop import INFINITY, Placement
from assistant.rules.compile import compile_scenario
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
