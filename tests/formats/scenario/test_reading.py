import re
from datetime import date

import pytest

from assistant import limits
from assistant.dcop import Placement
from assistant.scheduling.when import Period, Slot

SLOTS = "slots: [morning, noon, evening]\n"
WEEK = "calendar: {from: 2027-01-11, to: 2027-01-15}\n"
SYNC = "meetings: {Sync: {attendees: [Ana, Ben]}}\n"


def sync(keys):
    return f"meetings: {{Sync: {{attendees: Ana, {keys}}}}}\n"


def calendar(keys):
    return WEEK.replace("}", f", {keys}}}") + SYNC


def test_names_are_text_as_typed(opened):
    scenario = opened("slots: [10:30, on, 1.0]\nmeetings: {007: {attendees: [No, null], at: 1.0}}").problem
    assert scenario.timeline.names == ("10:30", "on", "1.0")
    assert (scenario.meetings["007"].attendees, scenario.meetings["007"].at) == (("No", "null"), 2)


def test_letter_case_and_stray_spaces_change_nothing(opened):
    clean = """
me: Tom Okafor
people: {Tom Okafor: {prefers: noon}, José: {aliases: Pepe}}
rooms: {Atlas: {seats: 4}}
travel: {HQ: {Lab: 1}}
meetings:
  Sync: {attendees: [Tom Okafor, José, Ben], room: Atlas, place: Lab}
  Retro: {attendees: [José, Ben], after: Sync}
schedule: {Sync: morning, Retro: {at: evening, room: Atlas}}
"""
    messy = """
ME: ｔｏｍ  okafor
name: ""
People: {" Tom Okafor ": {" Prefers": NOON, avoids: }, José: {Aliases: [Pepe, ""]}}
Rooms: {Atlas: {SEATS: "4"}}
Travel: {HQ: {Lab: 1 slot}, lab: {hq: 1, LAB: 0}}
Meetings:
  Sync: {Attendees: [TOM\xa0OKAFOR, Jose\u0301, Ben, ben], room: " atlas", place: LAB}
  Retro: {attendees: [pepe, BEN], after: [sync]}
Schedule: {retro: {At: Evening, Room: ATLAS}, "SYNC ": Morning}
"""
    document = opened(SLOTS + messy)
    assert (document.problem, document.notices) == (opened(SLOTS + clean).problem, ())


def test_what_a_word_processor_does_changes_nothing(opened):
    clean = "people: {O'Neil-Ray: {prefers: noon}}\nmeetings:\n  Big sync:\n    attendees: [O'Neil-Ray, Ana]"
    pasted = "people: {O'Neil-Ray: {prefers: “noon”}}\n"
    pasted += "meetings:\n\t„Big sync“:\n\t\tattendees: [O’Neil–Ray, ‘A\xadna\u200b’]"
    document = opened(SLOTS + pasted)
    assert (document.problem, document.notices) == (opened(SLOTS + clean).problem, ())


def test_a_single_item_may_stand_alone(opened):
    scenario = opened("slots: noon\npeople: {Ana: {prefers: noon}}\nmeetings: {Sync: {optional: Ana}}").problem
    assert scenario.people["Ana"].prefers == (Slot("noon"),)
    assert (scenario.meetings["Sync"].attendees, scenario.meetings["Sync"].optional) == ((), ("Ana",))


def test_a_date_takes_its_year_from_the_calendar(opened):
    scenario = opened(calendar("closed: 13 Jan") + "people: {Ana: {unavailable: Jan 14}}").problem
    assert scenario.timeline.closed == (Period(date(2027, 1, 13)),)
    assert scenario.people["Ana"].unavailable == (Period(date(2027, 1, 14)),)


def test_a_schedule_that_breaks_a_hard_rule_loads(opened):
    scenario = opened(SLOTS + SYNC + "people: {Ana: {unavailable: noon}}\nschedule: {Sync: noon}").problem
    assert scenario.schedule == {"Sync": Placement(1)}


def test_mistakes_are_reported_together_in_order_of_line(mistakes):
    assert mistakes(
        SLOTS + "people:\n  Ana: {prefers: non}\n  Ana: {}\nrooms: {Atlas: {}}\nmeetings:\n"
        "  Sync: {atendees: [Ana]}\n  Retro: {attendees: Ana, room: Atlass, after: Synk}\nschedule: {Sync: noon}\n"
    ) == [
        "3: unknown slot 'non'; did you mean 'noon'?",
        "4: 'Ana' is already given on line 3; remove or rename one of them",
        "7: unknown key 'atendees' in a meeting; did you mean 'attendees'?",
        "8: unknown meeting 'Synk'; did you mean 'Sync'?",
        "8: unknown room 'Atlass'; did you mean 'Atlas'?",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a scenario"),
        ("- a\n- b", "not a scenario"),
        ("format: 2\nnovelty: 1", "1: .*format 2.*upgrade"),
        (SYNC, "needs 'slots'"),
        (SLOTS, "needs 'meetings'"),
        (SLOTS + WEEK + SYNC, "2: .*not both"),
        ("slots: []\n" + SYNC, "list from 1"),
        ("slots: [a, a]\n" + SYNC, "listed twice"),
        ("slots: a, b\n" + SYNC, r"like \[a, b\]"),
        ("slot: [a, b]\n" + SYNC, "did you mean 'slots'"),
        (SLOTS + SYNC + "Slots: [a]", "3: 'slots' is already given on line 1"),
        (SLOTS + SYNC + "me: Anna", "3: unknown person 'Anna'; did you mean 'Ana'"),
        (SLOTS + SYNC + "name: [a]", "one value, not a list"),
        (SLOTS + SYNC + "people: [Ana]", "names with values"),
        (SLOTS + SYNC + "people: {Ana: noon}", "keys with values"),
        (SLOTS + SYNC + "people: {ANA: {}, ana: {}}", "'Ana' could be 'ANA' or 'ana'"),
        (SLOTS + SYNC + "people: {Ana: {costs: {noon: lots}}}", "not a number"),
        (SLOTS + SYNC + "people: {Ana: {costs: {noon: .inf}}}", "'unavailable'"),
        (SLOTS + SYNC + "people: {Ana: {costs: {noon: 1e13}}}", "limit"),
        (SLOTS + SYNC + "people: {Ana: {costs: {noon: 1, Noon: 2}}}", "already given"),
        (SLOTS + SYNC + "people: {Ana: {busy: ana.ics}}", "needs a 'calendar'"),
        (SLOTS + SYNC + "rooms: {Atlas: {seats: -1}}", "whole number"),
        (SLOTS + SYNC + "weights: {avoids: -1}", "0 or more"),
        (SLOTS + SYNC + "travel:\n  A: {B: 1}\n  B: {A: 2}", "5: line 4 gives another time"),
        (SLOTS + SYNC + "travel: {A: {A: 1}}", "two places"),
        (SLOTS + "meetings:\n  Sync:\n", "3: 'Sync' needs 'attendees'"),
        (SLOTS + "meetings:\n  Sync:\n    attendees: Ana, Ben", r"4: a list needs brackets, like \[Ana, Ben\]"),
        (SLOTS + "meetings: {Sync: {attendees: Ana, Ben}}", "the list needs brackets"),
        (SLOTS + "meetings:\n  Sync:\n    attendees:\n      Ana\n      Ben", "5: each line of a list starts with"),
        (SLOTS + "meetings:\n  Sync:\n    attendees:\n      • Ana", "5: each line of a list starts with"),
        (SLOTS + "meetings:\n  Sync:\n    attendees: (Ana; Ben)", r"like \[Ana, Ben\]"),
        (SLOTS + "meetings:\n  Sync:\n    attendees: Ana\n    aliases: a, b", r"like \[a, b\]"),
        (SLOTS + SYNC + "people:\n  Ana:\n    prefers: noon, evening", r"a list is written \[noon, evening\]"),
        (SLOTS + sync("length: 2"), "did you mean 'duration'"),
        (SLOTS + sync("prefers: noon"), "belongs in a person"),
        (SLOTS + sync("duration:2"), "colon needs a space"),
        (SLOTS + sync("optional: ana"), "both required and optional"),
        (SLOTS + sync("room: Atlas"), "unknown room 'Atlas'; none is listed"),
        (SLOTS + sync("duration: 90m"), "count of slots"),
        (SLOTS + sync("duration: 0"), "longer than 0"),
        (SLOTS + sync("duration: 4"), "fits nowhere"),
        (SLOTS + sync("duration: 2, at: evening"), "past the last slot"),
        (SLOTS + sync("after: Sync"), "circle: 'Sync' after 'Sync'"),
        (WEEK + sync("duration: 9h"), "fits nowhere"),
        (WEEK + sync("at: Tue 10:10"), "does not offer 'Tue 10:10'.*nearest start is 2027-01-12 10:00"),
        (WEEK + sync("within: Tuseday"), "not a time"),
        (WEEK + SYNC + "people: {Ana: {timezone: Berlin}}", "Europe/Berlin"),
        ("calendar: {from: 2027-01-11}\n" + SYNC, "needs 'to'"),
        ("calendar: {from: 2027-01-11, to: 2026-01-15}\n" + sync("at: Tue 10:00"), "before it starts"),
        ("calendar: {from: 2027-01-16, to: 2027-01-17}\n" + SYNC, "no working day"),
        ("calendar: {from: 2027-01-11, to: 2127-01-15}\n" + SYNC, "limit of 4,000 days"),
        ("calendar: {from: 2027-01-11, to: 2027-12-15, step: 1m}\n" + SYNC, "more than 20,000 steps"),
        pytest.param(SLOTS + SYNC + "name: " + "x" * 1001, "1,000 characters", id="long"),
        (calendar("step: 0m"), "longer than 0"),
        (calendar("step: 9h"), "as long as one step"),
        (calendar("closed: Mon-Fri"), "never open"),
    ],
)
def test_a_mistake_is_reported_once_with_its_cause(mistakes, text, message):
    [found] = mistakes(text)
    assert re.search(message, found)


def test_each_circle_of_after_is_spelt_out(mistakes):
    links = {"A": "B", "B": "C", "C": "A", "D": "E", "E": "D"}
    found = mistakes(
        SLOTS + "meetings:\n" + "".join(f"  {a}: {{attendees: Ana, after: {b}}}\n" for a, b in links.items())
    )
    assert len(found) == 2
    assert "'A' after 'B' after 'C' after 'A'" in found[0]


def test_a_run_of_days_counts_each_day_against_the_limits(mistakes, monkeypatch):
    monkeypatch.setattr(limits, "TIMES", 4)
    assert "more than 4 times" in mistakes(WEEK + sync("within: Mon-Fri"))[0]
    monkeypatch.setattr(limits, "CALENDAR_STEPS", 4)
    assert "more than 4 times" in mistakes(calendar("closed: Mon-Fri morning"))[0]


def test_limits_bound_the_meetings_and_the_mistakes(mistakes, monkeypatch):
    text = SLOTS + "meetings:\n" + "".join(f"  M{n}: {{attendees: Ana, at: never}}\n" for n in range(300))
    assert len(mistakes(text)) == limits.MISTAKES + 1
    monkeypatch.setattr(limits, "MEETINGS", 299)
    assert mistakes(text) == ["3: there are 300 meetings, and the limit is 299"]


@pytest.mark.parametrize(
    ("listed", "attendee", "warned"),
    [
        ("Charlie", "Charile", True),
        ("José Müller", "Jose Muller", True),
        ("Ana", "Dan", False),
        ("Tom Okafor", "Tom", True),
        ("Alice", "Bob", False),
        ("P10", "P11", False),
        ("Person 1", "Person 12", False),
        ("Guest A", "Guest B", False),
        ("Jo", "Mo", False),
    ],
)
def test_an_attendee_who_is_nearly_a_listed_person_gets_a_warning(opened, listed, attendee, warned):
    document = opened(SLOTS + f"people: {{{listed}: }}\nmeetings: {{Sync: {{attendees: {attendee}}}}}")
    assert list(document.problem.people) == [listed, attendee]
    assert [(notice.line, repr(listed) in notice.message) for notice in document.notices] == [(3, True)] * warned


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SLOTS + sync("place: Labs") + "travel: {HQ: {Lab: 1}}", "did you mean 'Lab'"),
        (SLOTS + sync("optional: [Ben and Cleo]"), "one person"),
        (SLOTS + sync("optional: [Ben\n  Cleo]"), "one person"),
        (WEEK + sync("within: 2026-01-12"), "outside the calendar"),
        (SLOTS + sync("at: noon") + "people: {Ana: , ana: }", "two people"),
    ],
)
def test_a_likely_slip_gets_a_notice(opened, text, message):
    [notice] = opened(text).notices
    assert message in notice.message


@pytest.mark.parametrize(
    ("first", "second", "warned"),
    [
        ("Dr Fox", "Dr. Fox", True),
        ("Prof. Adler", "Professor Adler", True),
        ("Dr Fox", "Fox", True),
        ("Ann Fox", "A. Fox", True),
        ("Ann Fox", "Fox Ann", True),
        ("José", "Jose", True),
        ("Anne-Marie", "Anne Marie", True),
        ("Dr Katherine Li", "Katharine Li", True),
        ("Staff 1", "Staff 2", False),
        ("Student01", "Student02", False),
        ("Family A", "Family B", False),
        ("Mr Evans", "Ms Evans", False),
        ("Ann Fox", "Amy Fox", False),
        ("Dr Li", "Dr Lu", False),
        ("Daniel", "Daniela", False),
    ],
)
def test_one_person_is_not_silently_two(opened, first, second, warned):
    document = opened(SLOTS + f"meetings:\n  A: {{attendees: {first}}}\n  B: {{attendees: {second}}}")
    assert [(notice.line, "two people" in notice.message) for notice in document.notices] == [(4, True)] * warned


@pytest.mark.parametrize("written", ["Sam or Tara", '"either Sam or Tara"', "[Sam OR Tara]"])
def test_an_attendee_who_is_a_choice_gets_a_notice_that_shows_the_key(opened, written):
    [notice] = opened(SLOTS + f"meetings: {{Sync: {{attendees: {written}}}}}").notices
    assert notice.message.endswith("choose: {from: [Sam, Tara]}")


def test_a_time_in_a_named_zone_goes_on_the_persons_own_clocks(opened):
    people = "people: {Ana: {timezone: Asia/Tokyo, unavailable: Tue 9-10 GMT}}"
    assert list(map(str, opened(WEEK + SYNC + people).problem.people["Ana"].unavailable)) == ["Tue 18:00-19:00"]
