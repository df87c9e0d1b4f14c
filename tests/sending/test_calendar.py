"""Exported calendars, read by other libraries than the one module that writes them."""

import io
import re
import shutil
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import icalendar
import pytest
import recurring_ical_events
from dateutil import tz

from assistant import load
from assistant.dcop import Placement
from assistant.formats.ics.writing import write_ics
from assistant.formats.programme import Programme
from assistant.scheduling.scenario import Meeting, Person, Scenario
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period, Weekday

# first-release.ics is what whythen 1.0 wrote for this.
TEAM = """
name: Team
calendar: {from: 2027-01-11, to: 2027-01-15, timezone: Europe/Berlin}
people: {Ana: {email: ana@example.org}}
meetings:
  Review: {attendees: Ana, optional: José, duration: 90m, organiser: Ana, at: Tue 10:00}
  Chat: {attendees: [José, Kim], duration: 30m, at: Wed 09:00}
"""
NO_CHAT = re.sub(r"  Chat:.*\n", "", TEAM)
SERIES = """
calendar: {from: 2027-03-22, to: 2027-04-02, timezone: Europe/Berlin, closed: 2027-03-26}
rooms: {Oak: {}, Elm: {}}
meetings:
  Stand-up: {attendees: Ana, choose: {from: [Bo, Cy]}, duration: 30m, repeat: daily, skip: 60}
"""


def events(path):
    return {str(each["SUMMARY"]): each for each in icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")}


def marks(path):
    return {
        title: (str(each["UID"]), each["SEQUENCE"], str(each.get("STATUS"))) for title, each in events(path).items()
    }


def expanded(data):
    """The start in UTC, minutes, room and people of every instance that is held."""
    instances = recurring_ical_events.of(icalendar.Calendar.from_ical(data)).between(2026, 2029)
    return sorted(
        (
            each["DTSTART"].dt.astimezone(UTC),
            (each["DTEND"].dt.astimezone(UTC) - each["DTSTART"].dt.astimezone(UTC)) // timedelta(minutes=1),
            each.get("LOCATION"),
            {person.params["CN"] for person in each.attendees},
        )
        for each in instances
        if each["STATUS"] != "CANCELLED"
    )


def as_scheduled(scenario, assignment, person=None):
    held = [(scenario.meetings[name], value) for name, value in assignment.items() if value]
    return sorted(
        (datetime.fromtimestamp(value.start * 60, UTC), meeting.length, value.resource, people)
        for meeting, value in held
        if (people := {*meeting.everyone, *value.chosen}) and (person is None or person in people)
    )


def written(scenario, assignment, path, person=None):
    data, _ = write_ics(Programme(scenario, assignment, person), scenario.timeline, path, False)
    path.write_bytes(data)
    return data


def test_an_event_has_its_zone_and_people(send):
    path, said = send(TEAM, "week.ICS")
    review = events(path)["Review"]
    assert said == "I wrote the schedule to week.ICS."
    assert review["ORGANIZER"] == "mailto:ana@example.org"
    roles = [(each.params["CN"], each.params["ROLE"]) for each in review["ATTENDEE"]]
    assert roles == [("Ana", "REQ-PARTICIPANT"), ("José", "OPT-PARTICIPANT")]
    for line in ("DTSTART;TZID=Europe/Berlin:20270112T100000", "DTEND;TZID=Europe/Berlin:20270112T113000"):
        assert f"\r\n{line}\r\n".encode() in path.read_bytes()


def test_attendees_come_with_an_organiser_and_in_no_message_that_bars_them(send):
    path, _ = send(TEAM, "week.ics")
    assert b"METHOD" not in path.read_bytes()
    assert events(path)["Chat"]["ORGANIZER"].params["CN"] == "Team"


@pytest.mark.parametrize(
    "zone",
    ["Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "Europe/Dublin", "Asia/Kolkata", "Africa/Cairo"],
)
def test_the_files_own_zone_changes_at_the_same_hour_as_the_tz_database(send, zone):
    path, _ = send(TEAM.replace("Europe/Berlin", zone), "week.ics")
    own = tz.tzical(io.StringIO(path.read_text("utf-8"))).get()
    real = ZoneInfo(zone)
    days = [datetime(2026, 3, 1, tzinfo=real) + timedelta(days) for days in range(640)]
    changing = [day for day in days if day.utcoffset() != (day + timedelta(2)).utcoffset()]
    for moment in [day + timedelta(minutes=30 * n) for day in [days[0], *changing] for n in range(48)]:
        if moment.utcoffset() == moment.replace(fold=1).utcoffset():
            assert moment.replace(tzinfo=own).utcoffset() == moment.utcoffset(), moment


@pytest.mark.parametrize(("zone", "hour"), [("Europe/Berlin", 2), ("Europe/Dublin", 1)])
def test_summer_time_begins_by_the_winter_clock(send, zone, hour):
    data = send(TEAM.replace("Europe/Berlin", zone), "week.ics")[0].read_bytes()
    assert f"BEGIN:DAYLIGHT\r\nDTSTART:20270328T0{hour}0000\r\n".encode() in data
    assert f"BEGIN:STANDARD\r\nDTSTART:20271031T0{hour + 1}0000\r\n".encode() in data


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
def test_times_are_exact_across_a_change_of_the_clocks(tmp_path, zone, day):
    calendar = Calendar(day, day, frozenset(Weekday), (Period(),), 30, ZoneInfo(zone))
    for length in (20, 50, 150):
        assignment = {f"M{start}": Placement(start) for start in calendar.starts(length)[:9]}
        meetings = {name: Meeting(name, ("Ana",), length) for name in assignment}
        scenario = Scenario(calendar, {"Ana": Person("Ana")}, meetings)
        assert expanded(written(scenario, assignment, tmp_path / f"{length}.ics")) == as_scheduled(scenario, assignment)


def test_an_export_named_as_busy_bars_exactly_the_starts_that_overlap_it(send, talk):
    send(NO_CHAT, "week.ics")
    other = "calendar: {from: 2027-01-12, to: 2027-01-12, timezone: Europe/London, hours: 09:00-11:00}\n"
    other += "people: {José: {busy: week.ics, prefers: 09:00-09:30}}\nmeetings: {Lunch: {attendees: José}}"
    assert talk(other).result()["assignment"] == {"Lunch": "2027-01-12T10:30:00+00:00"}


def test_nobodys_own_export_is_in_their_way(send, talk):
    text = SERIES + "people: {Ana: {prefers: 10:00-10:30}}"
    before = talk(text).result()
    send(text, "ana.ics", "--for Ana")
    after = talk(text.replace("{prefers", "{busy: ana.ics, prefers").replace("from: 2027-03-22", "from: 2027-03-21"))
    assert after.result()["assignment"] == before["assignment"]


def test_names_stay_text(tmp_path):
    name, calendar = 'a;b,c\\n "d":\r\nEND:VEVENT', Calendar(date(2027, 1, 11), date(2027, 1, 11))
    scenario = Scenario(
        calendar, {name: Person(name, email=name)}, {name: Meeting(name, (name,), 30, place=name)}, name
    )
    first = written(scenario, {name: Placement(calendar.starts(30)[0])}, path := tmp_path / "week.ics")
    ((title, event),) = events(path).items()
    assert title == 'a;b,c\\n "d":  END:VEVENT'
    assert not event.errors
    assert written(scenario, {name: Placement(calendar.starts(30)[0])}, path) == first


def test_the_same_schedule_again_is_the_same_file(send):
    first = send(TEAM, "week.ics")[0].read_bytes()
    path, said = send(TEAM, "week.ics")
    assert path.read_bytes() == first
    assert "nothing in it has changed" in said


@pytest.mark.parametrize(("old", "new"), [("Wed 09:00", "Thu 09:00"), ("[José, Kim]", "[José]"), ("30m", "1h")])
def test_only_the_event_that_changed_rises(send, old, new):
    before = marks(send(TEAM, "week.ics")[0])
    path, said = send(TEAM.replace(old, new), "week.ics")
    after = marks(path)
    assert after["Review"] == before["Review"]
    assert after["Chat"][0] == before["Chat"][0]
    assert after["Chat"][1] > before["Chat"][1]
    assert said == "I updated the schedule in week.ics: Chat is changed. One other is as it was."


def test_a_meeting_that_is_gone_stays_as_cancelled_and_can_come_back(send):
    uid, sequence, _ = marks(send(TEAM, "week.ics")[0])["Chat"]
    gone = marks(send(NO_CHAT, "week.ics")[0])["Chat"]
    assert (gone[0], gone[1] > sequence, gone[2]) == (uid, True, "CANCELLED")
    assert marks(send(NO_CHAT, "week.ics")[0])["Chat"] == gone
    back = marks(send(TEAM, "week.ics")[0])["Chat"]
    assert (back[0], back[1] > gone[1], back[2]) == (uid, True, "CONFIRMED")


def test_a_cancelled_event_keeps_its_zone_when_the_calendar_leaves_it(send):
    send(TEAM, "week.ics")
    path, _ = send(NO_CHAT.replace("Europe/Berlin", "Asia/Tokyo"), "week.ics")
    assert set(re.findall(r"^TZID:(\S+)", path.read_text("utf-8"), re.MULTILINE)) == {"Europe/Berlin", "Asia/Tokyo"}


def test_uids_outlast_other_dates_and_another_name(send):
    before = marks(send(TEAM, "week.ics")[0])
    later = TEAM.replace("01-11", "01-18").replace("01-15", "01-22").replace("Team", "Crew")
    assert [uid for uid, *_ in marks(send(later, "week.ics")[0]).values()] == [uid for uid, *_ in before.values()]


def test_a_new_file_agrees_with_the_one_beside_it_unless_it_is_for_other_days(send):
    uid = marks(send(TEAM, "week.ics")[0])["Chat"][0]
    assert marks(send(TEAM.replace("01-11", "01-12"), "kim.ics", "--for Kim")[0])["Chat"][0] == uid
    assert marks(send(TEAM.replace("01-11", "01-18").replace("01-15", "01-22"), "next.ics")[0])["Chat"][0] != uid


def test_the_first_releases_exports_are_updated_too(send, tmp_path):
    before = marks(Path(shutil.copy(Path(__file__).with_name("first-release.ics"), tmp_path / "week.ics")))
    assert marks(send(TEAM, "copy.ics")[0])["Chat"][0] == before["Chat"][0]
    after = marks(send(NO_CHAT.replace("01-11", "01-12"), "week.ics")[0])
    assert after["Review"][:2] == before["Review"][:2]
    assert (after["Chat"][0], after["Chat"][2]) == (before["Chat"][0], "CANCELLED")


def test_a_meetings_own_uid_is_used(send):
    path, said = send(TEAM.replace("duration: 30m", "uid: 42@work"), "week.ics")
    assert marks(path)["Chat"][0] == "42@work"
    assert "Chat came from a calendar" in said


def test_another_schedules_events_are_not_cancelled(send):
    send(TEAM, "out.ics")
    other = TEAM.replace("Team", "Choir").replace("Review", "Practice").replace("Chat", "Concert")
    assert set(marks(send(other, "out.ics")[0])) == {"Practice", "Concert"}


def test_one_persons_file_cancels_what_they_leave_and_nobody_elses(send):
    send(TEAM, "week.ics")
    assert set(marks(send(TEAM, "week.ics", "--for Kim")[0])) == {"Chat"}
    after = marks(
        send(TEAM.replace("[José, Kim]", "José").replace("Ana: {", "Kim: {}, Ana: {"), "week.ics", "--for Kim")[0]
    )
    assert [(title, status) for title, (*_, status) in after.items()] == [("Chat", "CANCELLED")]


def test_a_damaged_export_is_not_replaced_in_silence(send, talk):
    path, _ = send(TEAM, "week.ics")
    path.write_bytes(damaged := path.read_bytes().replace(b"DTEND", b"DTENX"))
    conversation = talk(TEAM)
    assert "too damaged" in conversation.ask("/export week.ics").text
    assert path.read_bytes() == damaged
    conversation.ask("/export! week.ics")
    assert set(marks(path)) == {"Review", "Chat"}


@pytest.fixture
def series(tmp_path):
    """Nine stand-ups at 09:30, in Oak with Bo. Good Friday is closed, and the clocks go forward on the Sunday."""
    (tmp_path / "plan.yaml").write_text(SERIES)
    scenario = load(tmp_path / "plan.yaml").problem
    starts = {name: scenario.timeline.tick(meeting.dates[0], 570) for name, meeting in scenario.meetings.items()}
    return scenario, {name: Placement(start, "Oak", ("Bo",)) for name, start in starts.items()}


def varied(usual):
    first, second, third, fourth = (f"Stand-up #{number}" for number in (1, 2, 3, 7))
    return usual | {
        first: None,
        second: usual[second]._replace(start=usual[second].start + 60),
        third: usual[third]._replace(resource="Elm"),
        fourth: usual[fourth]._replace(chosen=("Cy",)),
    }


def test_a_series_is_one_event(series, tmp_path):
    data = written(*series, tmp_path / "week.ics")
    assert data.count(b"BEGIN:VEVENT") == 1
    assert b"RRULE:FREQ=WEEKLY;COUNT=10;BYDAY=MO,TU,WE,TH,FR" in data
    assert expanded(data) == as_scheduled(*series)
    assert len(expanded(data)) == 9


@pytest.mark.parametrize("person", [None, "Ana", "Bo", "Cy"])
def test_a_series_exceptions_expand_to_the_schedule(series, tmp_path, person):
    scenario, assignment = series[0], varied(series[1])
    data = written(scenario, assignment, tmp_path / "week.ics", person)
    assert len(set(re.findall(rb"\nUID:\S+", data))) == 1
    assert expanded(data) == as_scheduled(scenario, assignment, person)


def test_a_series_follows_every_update(series, tmp_path):
    scenario, usual = series
    later = {name: value and value._replace(start=value.start + 30) for name, value in usual.items()}
    sequences = []
    for assignment in (varied(usual), usual, varied(usual) | {"Stand-up #2": None}, later, dict.fromkeys(usual)):
        data = written(scenario, assignment, tmp_path / "week.ics")
        assert expanded(data) == as_scheduled(scenario, assignment)
        assert written(scenario, assignment, tmp_path / "week.ics") == data
        (sequence,) = set(re.findall(rb"SEQUENCE:(\d+)", data))
        sequences.append(int(sequence))
    assert sequences == sorted(set(sequences))


@pytest.mark.parametrize(("repeat", "rule"), [("weekly", "COUNT=5;BYDAY"), ("every 2 weeks", "COUNT=3;INTERVAL=2")])
def test_a_weekly_series_may_start_in_a_short_week_and_move_to_another_day(talk, tmp_path, repeat, rule):
    conversation = talk(
        "calendar: {from: 2027-01-14, to: 2027-02-12, hours: 09:00-10:00, days: [Tue, Thu]}\n"
        "people: {Ana: {unavailable: [2027-01-21, 2027-01-28, 2027-02-04, 2027-02-11]}}\n"
        f"meetings: {{Retro: {{attendees: Ana, duration: 1h, repeat: {repeat}}}}}"
    )
    conversation.ask("/export week.ics")
    data = (tmp_path / "week.ics").read_bytes()
    assert rule.encode() in data
    assert [start.isoformat() for start, *_ in expanded(data)] == sorted(conversation.result()["assignment"].values())
