import pytest

from assistant import Conversation
from assistant.errors import BadFile
from assistant.formats.drafts.hints import Undecided
from tests.formats.packing import zipped

ANA, BEN = "ATTENDEE;CN=Ana Gil:mailto:ana@example.org", 'ATTENDEE;CN="Roy, Ben":mailto:ben@example.org'
CY = "ATTENDEE;ROLE=OPT-PARTICIPANT:mailto:cy.lee@example.org"


def event(title, start, *lines, length="PT1H"):
    times = f"DTSTART;TZID=Europe/Berlin:2027{start}00", f"DURATION:{length}"
    return "\n".join(["BEGIN:VEVENT", f"UID:{title}@example.org", f"SUMMARY:{title}", *times, *lines, "END:VEVENT"])


def calendar(*events):
    return "\n".join(["BEGIN:VCALENDAR", *events, "END:VCALENDAR"])


def schedule(document):
    moment = document.problem.timeline.moment
    return {name: f"{moment(at.start):%d %H:%M}" for name, at in document.problem.schedule.items()}


def busy(document):
    moment, people = document.problem.timeline.moment, document.problem.people
    return {name: [f"{moment(start):%d %H:%M}" for start, _ in each.busy] for name, each in people.items() if each.busy}


def test_shared_events_become_meetings_and_the_rest_is_busy_time(draft):
    review = event("Review", "0112T1015", "ORGANIZER;CN=Ana Gil:mailto:ana@example.org", BEN, CY, length="PT45M")
    private = event("Secret", "0114T0900", ANA, BEN, "CLASS:PRIVATE")
    files = {"ana.ics": calendar(review, private, event("Dentist", "0113T0800")), "ben.ics": calendar(review)}
    document = draft(files)
    meeting = document.problem.meetings["Review"]
    assert (set(meeting.attendees), meeting.optional) == ({"Ana Gil", "Ben Roy"}, ("Cy Lee",))
    assert (meeting.length, meeting.uid, meeting.organiser) == (45, "Review@example.org", "Ana Gil")
    assert (schedule(document), busy(document)) == ({"Review": "12 10:15"}, {"Ana Gil": ["13 08:00", "14 09:00"]})
    assert b"Dentist" not in document.content
    assert b"Secret" not in document.content


def test_a_series_keeps_its_exceptions(draft):
    def changed(day, start, *lines, **length):
        return event("Stand-up", start, f"RECURRENCE-ID;TZID=Europe/Berlin:2027{day}T090000", *lines, **length)

    rule = "RRULE:FREQ=WEEKLY;BYDAY=MO,TU,WE,TH", "EXDATE;TZID=Europe/Berlin:20270112T090000"
    events = (
        event("Stand-up", "0104T0900", ANA, BEN, CY, *rule, length="PT15M"),
        changed("0113", "0113T1130", ANA, BEN, length="PT30M"),
        changed("0114", "0115T0900", ANA, BEN, CY, length="PT15M"),
        event("Retro", "0101T1600", ANA, BEN, "RRULE:FREQ=WEEKLY;INTERVAL=2"),
        event("Board", "0112T1400", ANA, BEN, "RRULE:FREQ=MONTHLY"),
    )
    document = draft({"ana.ics": calendar(*events)})
    assert schedule(document) == {
        "Stand-up #1": "11 09:00",
        "Stand-up #3": "13 11:30",
        "Stand-up on Fri 15 Jan": "15 09:00",
        "Board": "12 14:00",
        "Retro #1": "15 16:00",
    }
    wednesday = document.problem.meetings["Stand-up #3"]
    assert (wednesday.length, wednesday.optional, busy(document)) == (30, (), {})


def test_the_latest_copy_says_when_and_any_copy_says_who_declined(draft):
    declined = "ATTENDEE;PARTSTAT=DECLINED:mailto:cy.lee@example.org"
    files = {
        "ana.ics": calendar(event("Sync", "0112T1000", ANA, BEN, CY)),
        "ben.ics": calendar(event("Sync", "0113T1000", ANA, BEN, CY, "SEQUENCE:1")),
        "cy.ics": calendar(event("Sync", "0113T1000", ANA, BEN, declined, "SEQUENCE:1")),
    }
    document = draft(files)
    assert (schedule(document), document.problem.meetings["Sync"].optional) == ({"Sync": "13 10:00"}, ())


def test_a_stale_copy_of_a_series_adds_no_meetings(draft):
    weekly = ANA, BEN, "RRULE:FREQ=WEEKLY"
    files = {"ana.ics": calendar(event("Sync", "0105T0900", *weekly))}
    files["ben.ics"] = calendar(event("Sync", "0105T1100", *weekly, "SEQUENCE:1"))
    assert schedule(draft(files)) == {"Sync #1": "12 11:00"}


def test_a_room_that_is_invited_is_no_person(draft):
    room = "ATTENDEE;CUTYPE=RESOURCE;CN=Atlas:mailto:c_1@resource.calendar.google.com"
    events = (
        event("A", "0112T1000", ANA, BEN, room),
        event("B", "0112T1000", ANA, CY),
        event("C", "0113T1000", ANA, room),
    )
    scenario = draft({"ana.ics": calendar(*events)}).problem
    assert {name: (each.rooms, each.online) for name, each in scenario.meetings.items()} == {
        "A": (("Atlas",), False),
        "B": ((), True),
    }


@pytest.mark.parametrize("usually", [True, False])
def test_one_occurrence_may_lose_its_room_or_gain_one(draft, usually):
    room = ["ATTENDEE;CUTYPE=ROOM;CN=Atlas:mailto:atlas@example.org"]
    series = event("Sync", "0111T1000", ANA, BEN, "RRULE:FREQ=DAILY;COUNT=2", *room * usually)
    second = event("Sync", "0112T1000", ANA, BEN, "RECURRENCE-ID:20270112T090000Z", *room * (not usually))
    meetings = draft({"ana.ics": calendar(series, second)}).problem.meetings.values()
    assert [(each.online, bool(each.rooms)) for each in meetings] == [(not usually, usually), (usually, not usually)]


def test_a_shared_event_that_is_no_meeting_of_one_day_is_busy_time(draft):
    events = event("Sync", "0112T1000", ANA, BEN), event("Party", "0113T2200", ANA, BEN, length="PT3H")
    document = draft({"ana.ics": calendar(*events)})
    assert (list(schedule(document)), busy(document)) == (["Sync"], {"Ana Gil": ["13 22:00"]})


def test_googles_archive_says_whose_each_calendar_is(draft):
    files = {
        "ana@example.org.ics": calendar(event("Sync", "0112T1000", ANA, BEN), event("Gym", "0113T1000")),
        "ben@example.org.ics": calendar(event("Run", "0114T1000")),
        "Family_x@group.calendar.google.com.ics": calendar(event("School", "0115T1000")),
    }
    document = draft({"ana@example.org.ical.zip": zipped(files)})
    assert busy(document) == {"Ana Gil": ["13 10:00", "15 10:00"], "Ben Roy": ["14 10:00"]}


def test_whose_calendar_it_is_is_asked_where_nothing_shows_it(draft):
    files = {"export.ics": calendar(event("Sync", "0112T1000", ANA, BEN), event("Gym", "0113T1000"))}
    with pytest.raises(Undecided, match=r"--owner export\.ics=NAME"):
        draft(files)
    document = draft(files, owners={"export.ics": "Ben"})
    assert (busy(document), document.problem.me) == ({"Ben Roy": ["13 10:00"]}, "Ben Roy")


def test_the_week_is_the_next_that_has_meetings_unless_it_is_given(draft):
    files = {"ana.ics": calendar(event("A", "0302T1000", ANA, BEN), event("B", "0406T1000", ANA, BEN))}
    assert list(schedule(draft(files))) == ["A"]
    assert list(schedule(draft(files, days="5-9 April"))) == ["B"]
    with pytest.raises(BadFile, match="no event from 2027-05-03 to 2027-05-07 has several attendees"):
        draft(files, days="3-7 May")


def test_beside_a_sheet_a_calendar_is_its_owners_busy_time(draft):
    files = {"list.csv": "Student,Tutor\nAna,Dr Fox", "fox.ics": calendar(event("Gym", "0113T1000"))}
    assert busy(draft(files)) == {"Dr Fox": ["13 10:00"]}


def test_an_export_comes_back_as_it_went_and_never_blocks_itself(draft, tmp_path, opened):
    text = "Meeting,People,When,Length\nSync,Ana;Ben,Tue 10:00,30m\nPlan,Ben;Cy,Wed 14:00,1h"
    first = draft(text)
    Conversation(first).ask(f"/export {tmp_path / 'out.ics'}")
    again = draft({"out.ics": (tmp_path / "out.ics").read_bytes()})
    assert (schedule(again), set(again.problem.people)) == (schedule(first), {"Ana", "Ben", "Cy"})
    own = first.content.decode().replace("people:", "people: {Ben: {busy: out.ics}}")
    assert busy(opened(own)) == {}
    other = opened(own.replace("name: list", "name: other"))
    assert busy(other) == {"Ben": ["12 10:00", "13 14:00"]}
    assert "same title as 'Sync'" in other.notices[0].message
