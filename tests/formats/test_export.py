import csv
import re
from dataclasses import replace
from datetime import date
from zoneinfo import ZoneInfo

import icalendar
import pytest

from assistant.dcop import Placement
from assistant.errors import WhythenError
from assistant.formats.export import export
from assistant.formats.ics import read_busy
from assistant.rules.compile import compile_scenario
from assistant.scheduling.scenario import Meeting, Person, Scenario
from assistant.scheduling.spans import merged
from assistant.scheduling.timeline import Calendar, Slots
from assistant.scheduling.when import Period, Weekday

WEEK = Calendar(date(2027, 1, 11), date(2027, 1, 15), zone=ZoneInfo("Europe/Berlin"))
PEOPLE = {"Ana": Person("Ana", email="ana@example.org"), "José": Person("José")}
REVIEW = Meeting("Review", ("Ana",), 90, optional=("José",), place="Lab", organiser="Ana")
SCENARIO = Scenario(WEEK, PEOPLE, {"Review": REVIEW}, "Team")
TUESDAY = {"Review": Placement(WEEK.tick(date(2027, 1, 12), 600), "Atlas")}


def events(path):
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


def rows(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


def test_an_event_has_its_zone_room_and_people(tmp_path):
    export(path := tmp_path / "week.ICS", SCENARIO, TUESDAY)
    (event,) = events(path)
    assert (event["SUMMARY"], event["LOCATION"], event["ORGANIZER"]) == (
        "Review",
        "Atlas, Lab",
        "mailto:ana@example.org",
    )
    assert [(each.params["CN"], each.params["ROLE"]) for each in event["ATTENDEE"]] == [
        ("Ana", "REQ-PARTICIPANT"),
        ("José", "OPT-PARTICIPANT"),
    ]
    for line in (
        "TZID:Europe/Berlin",
        "DTSTART;TZID=Europe/Berlin:20270112T100000",
        "DTEND;TZID=Europe/Berlin:20270112T113000",
    ):
        assert f"\r\n{line}\r\n".encode() in path.read_bytes()


def test_a_second_export_updates_the_first(tmp_path):
    export(path := tmp_path / "week.ics", SCENARIO, TUESDAY)
    (first,) = events(path)
    export(path, SCENARIO, {"Review": Placement(TUESDAY["Review"].start + 60)})
    (second,) = events(path)
    assert second["UID"] == first["UID"]
    assert second["SEQUENCE"] > first["SEQUENCE"]


def test_the_same_meeting_in_another_week_is_another_event(tmp_path):
    export(tmp_path / "a.ics", SCENARIO, TUESDAY)
    export(tmp_path / "b.ics", replace(SCENARIO, timeline=replace(WEEK, first=date(2027, 1, 4))), TUESDAY)
    assert events(tmp_path / "a.ics")[0]["UID"] != events(tmp_path / "b.ics")[0]["UID"]


@pytest.mark.parametrize(
    ("zone", "day"),
    [
        ("Europe/Berlin", date(2027, 3, 28)),
        ("Europe/Berlin", date(2027, 10, 31)),
        ("America/New_York", date(2027, 11, 7)),
        ("Australia/Lord_Howe", date(2027, 4, 4)),
        ("UTC", date(2027, 3, 28)),
    ],
)
def test_an_export_read_back_blocks_exactly_its_times_across_a_change_of_the_clocks(tmp_path, zone, day):
    calendar = Calendar(day, day, frozenset(Weekday), (Period(),), 30, ZoneInfo(zone))
    for length, every in ((20, 1), (50, 2), (150, 6)):
        assignment = {f"M{start}": Placement(start) for start in calendar.starts(length)[:14:every]}
        meetings = {name: Meeting(name, ("Ana",), length) for name in assignment}
        export(path := tmp_path / "day.ics", Scenario(calendar, PEOPLE, meetings), assignment)
        busy = read_busy(path, calendar, ZoneInfo("Asia/Tokyo"), None, "Ana")
        assert busy.spans == merged((start, start + length) for start, _ in assignment.values())


def test_an_export_named_as_busy_bars_exactly_the_starts_that_overlap_it(tmp_path, opened):
    export(tmp_path / "week.ics", SCENARIO, TUESDAY)
    scenario = opened(
        "calendar: {from: 2027-01-11, to: 2027-01-15, timezone: Europe/London}\n"
        "people: {José: {busy: week.ics}}\nmeetings: {Chat: {attendees: José}}"
    ).problem
    dcop, calendar = compile_scenario(scenario), scenario.timeline
    barred = [calendar.label(each.start) for each in dcop.variables["Chat"].domain if dcop.cost({"Chat": each})]
    assert barred == [f"2027-01-12T{clock}:00+00:00" for clock in ("09:00", "09:30", "10:00")]


def test_names_stay_text_in_a_calendar(tmp_path):
    name = 'a;b,c\\n "d":\r\nEND:VEVENT'
    scenario = Scenario(WEEK, {name: Person(name, email=name)}, {name: Meeting(name, (name,), 30, place=name)})
    export(path := tmp_path / "week.ics", scenario, {name: TUESDAY["Review"]})
    (event,) = events(path)
    assert event["SUMMARY"] == 'a;b,c\\n "d":  END:VEVENT'
    assert not event.errors


def test_a_spreadsheet_has_a_row_for_each_meeting(tmp_path):
    export(path := tmp_path / "week.csv", SCENARIO, TUESDAY)
    assert rows(path)[1:] == [
        ["Review", "2027-01-12 10:00", "2027-01-12 11:30", "Europe/Berlin", "Atlas", "Lab", "Ana", "Ana", "José"]
    ]


@pytest.mark.parametrize(
    "name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "\r=1", "a;=1", "a\n=1", "＝1", 'a;"=1']
)
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_no_cell_can_become_a_formula(tmp_path, name, delimiter):
    meeting = Meeting(name, (name,), optional=(name,), place=name, organiser=name)
    scenario = Scenario(Slots((name,)), {name: Person(name)}, {name: meeting})
    export(path := tmp_path / "slots.csv", scenario, {name: Placement(0, name)})
    assert not [cell for row in rows(path, delimiter) for cell in row if re.match(r"\s*[=+\-@＝]", cell)]


@pytest.mark.parametrize(
    ("name", "cause"), [("slots.ics", "named slots have no dates"), ("slots.xlsx", ".ics, .csv or")]
)
def test_a_format_that_does_not_fit_is_refused_and_nothing_is_written(tmp_path, name, cause):
    with pytest.raises(WhythenError, match=cause):
        export(tmp_path / name, replace(SCENARIO, timeline=Slots(("noon",))), {"Review": Placement(0)})
    assert not list(tmp_path.iterdir())
