"""Saving changes only the text that has to change."""

import json
from dataclasses import replace
from datetime import date
from fractions import Fraction
from pathlib import Path

import pytest
import yaml

from assistant.dcop import Placement, Pool
from assistant.formats.loading import load
from assistant.formats.saving import save
from assistant.rules.meetings.after import After
from assistant.rules.meetings.pin import Pin
from assistant.rules.people.absences import Away
from assistant.rules.people.breaks import Break
from assistant.rules.people.max_days import MaxDays
from assistant.rules.people.max_per_day import MaxPerDay, MaxTimePerDay
from assistant.rules.people.wishes import Avoids, Prefers
from assistant.rules.revise import revised
from assistant.rules.rooms.upkeep import RoomClosed
from assistant.scheduling import edits as e
from assistant.scheduling.scenario import Repeat
from assistant.scheduling.when import Period, Slot, Weekday

SAMPLES = Path(__file__).parents[1] / "samples"
PLAN = (SAMPLES / "commented.yaml").read_text()
ANCHORS = (SAMPLES / "anchors.yaml").read_text()
WRAPPED = (SAMPLES / "wrapped.yaml").read_text()
RULES = (SAMPLES.parent / "scenario" / "format-1" / "rules.yaml").read_text()
WEEK = (SAMPLES / "week.yaml").read_text()


def saved_text(document, *edits, **fields):
    scenario = replace(revised(document.problem, edits), **fields)
    saved = save(document, scenario)
    assert load(saved.path).problem == saved.problem == scenario
    return saved.path.read_text(encoding="utf-8")


@pytest.mark.parametrize("text", [PLAN, ANCHORS, WRAPPED, WEEK, RULES])
def test_an_unchanged_scenario_is_saved_byte_for_byte(opened, text):
    assert saved_text(opened(text)) == text


@pytest.mark.parametrize(
    ("edit", "before", "after"),
    [
        (e.Adopt(Prefers("Ana", (Slot("evening"),))), "NOON", "evening"),
        (e.Adopt(Prefers("Ana", (Slot("noon"), Slot("evening")))), "NOON", "[NOON, evening]"),
        (e.Drop(Prefers("Ana")), "{prefers: NOON}", "{}"),
        (e.Adopt(Away("Ana", (Slot("evening"),))), "NOON}", "NOON, unavailable: evening}"),
        (e.Adopt(Away("Ben", (Slot("noon"),))), "run\n", "run\n      - noon\n"),
        (e.Adopt(Avoids("Cleo", (Slot("noon"),))), "run\n", "run\n  Cleo:\n    avoids: noon\n"),
        (e.Join("Dev", "Sync"), "[ana, Ben]", "[ana, Ben, Dev]"),
        (e.Leave("Ana", "Sync"), "[ana, Ben]", "[Ben]"),
        (e.Adopt(Pin("Retro", 2)), "after: Sync\n", "after: Sync\n    at: evening\n"),
        (e.Drop(After("Retro", "Sync")), "    after: Sync\n", ""),
        (e.Add("Demo", ("Ana", "Ben")), "after: Sync\n", "after: Sync\n  Demo:\n    attendees: [Ana, Ben]\n"),
    ],
)
def test_an_edit_touches_only_its_own_text(opened, edit, before, after):
    assert saved_text(opened(PLAN), edit) == PLAN.replace(before, after)


STAND_UP_3 = '  "Stand-up #3": cancelled\n'
LAST_MEETING, LAST_RULE = "skip: 2.5}\n", "max_gap: 1h}\n"
CAP = MaxPerDay(2, people=("Coders",), but=("Uma",))


@pytest.mark.parametrize(
    ("edit", "before", "after"),
    [
        (e.Adopt(replace(CAP, limit=3), CAP), "max_per_day: 2", "max_per_day: 3"),
        (e.Adopt(MaxDays(6, cost=2), MaxDays(6)), "max_days: 6\n", "max_days: 6\n    cost: 2\n"),
        (e.Drop(Break(15, cost=5)), "  - {break: 15m, cost: 5}\n", ""),
        (e.Adopt(Break(30, people=("Quinn",))), LAST_RULE, LAST_RULE + "  - {break: 30m, people: Quinn}\n"),
        (e.Adopt(RoomClosed("Elm", (Period(Weekday.FRIDAY),))), "  Elm:\n", "  Elm: {unavailable: Fri}\n"),
        (e.AddRoom("Yew", 6), "  Elm:\n", "  Elm:\n  Yew: {seats: 6}\n"),
        (e.ExtendHours(end=18 * 60), "13:00-17:00]", "13:00-18:00]"),
        (e.Join("Vic", "Retro"), "attendees: Team\n", "attendees: [Team, Vic]\n"),
        (e.Leave("Sam", "Retro"), "attendees: Team\n", "attendees: [Nora, Tara, Uma]\n"),
        (e.Resize("Retro #2", 120), LAST_MEETING, LAST_MEETING + '  "Retro #2": {duration: 2h}\n'),
        (e.Drop(Pin("Stand-up #1")), LAST_MEETING, LAST_MEETING + '  "Stand-up #1": {at: null}\n'),
        (e.Leave("Sam", "Stand-up #2"), "[Nora, Sam]}\n" + STAND_UP_3, "[Nora]}\n" + STAND_UP_3),
        (e.Choose("Coding", Pool(3, ("Sam", "Tara", "Uma"))), "count: 2", "count: 3"),
        (e.MarkSent(False), "sent: true\n", ""),
    ],
)
def test_an_edit_to_rules_series_and_rooms_touches_only_its_own_text(opened, edit, before, after):
    text = RULES[: RULES.index("schedule:")]
    scenario = revised((document := opened(text)).problem, [edit])
    assert save(document, scenario).content.decode() == text.replace(before, after)


def test_the_first_rules_get_a_line_each_and_a_length_in_slots_says_so(opened):
    text = saved_text(opened(PLAN), rules=(MaxPerDay(2), MaxTimePerDay(2, cost=Fraction(1, 2))))
    added = "rules:\n  - {max_per_day: 2}\n  - {max_per_day: 2 slots, cost: 0.5}\n"
    assert text == PLAN.replace("# The end", added + "# The end")


def test_a_pinned_meeting_that_comes_to_repeat_is_one_entry(opened):
    text = "calendar: {from: 2027-01-11, to: 2027-01-22}\nmeetings:\n  Sync: {attendees: Ana, at: 2027-01-12 10:00}\n"
    expected = text.replace("2027-01-12 10:00", "Tue 10:00, repeat: weekly")
    assert saved_text(opened(text), e.Recur("Sync", Repeat(1))) == expected


def test_a_start_that_another_day_would_make_ambiguous_gets_its_date(opened):
    text = "calendar: {from: 2027-01-11, to: 2027-01-15}\nmeetings:\n  Sync: {attendees: Ana, at: Mon 10:00}\n"
    assert saved_text(opened(text), e.AddDay()) == text.replace("01-15", "01-18").replace("Mon", "2027-01-11")


def test_a_schedule_that_was_ignored_is_replaced_whatever_it_held(opened):
    broken = "schedule:\n  Gone: noon\n  Sync: {when: [x]}\n  Retro: never\n  Retro: noon\n"
    text = saved_text(opened(PLAN + broken), schedule={"Sync": Placement(1), "Retro": Placement(2)})
    assert text == PLAN + "schedule:\n  Sync: {at: noon}\n  Retro: evening\n"


def test_a_cancelled_meeting_goes_with_what_followed_it(opened):
    expected = PLAN.replace("  Sync: {attendees: [ana, Ben]}\n", "").replace("    after: Sync\n", "")
    assert saved_text(opened(PLAN), e.Cancel("Sync")) == expected


def test_someone_who_leaves_their_only_meeting_is_still_known(opened):
    assert "  Cleo: {}\n" in saved_text(opened(PLAN), e.Leave("Cleo", "Retro"))


def test_a_schedule_is_added_with_a_line_for_each_meeting(opened):
    text = saved_text(opened(PLAN), schedule={"Sync": Placement(1), "Retro": Placement(2)})
    assert text == PLAN.replace("# The end", "schedule:\n  Sync: noon\n  Retro: evening\n# The end")


def test_a_schedule_keeps_the_spelling_of_what_did_not_move(opened):
    document = opened(WEEK)
    sync, retro = document.problem.schedule.values()
    text = saved_text(
        document, schedule={"Sync": sync._replace(resource="Atlas"), "Retro": Placement(retro.start + 60)}
    )
    assert text.endswith("  Sync: {at: thu 9am, room: Atlas}   # agreed\n  Retro: {at: 2027-01-15 11:00}")


def test_a_run_of_days_stays_as_written_until_it_is_cut(opened):
    thursday, tuesday = Period(date(2027, 1, 14), 0, 60), Period(Weekday.TUESDAY)
    assert "[mon-wed, Fri 2-4pm, 2027-01-14 00:00-01:00]" in saved_text(opened(WEEK), e.Adopt(Away("Ana", (thursday,))))
    assert "[Mon, Wed, Fri 2-4pm]" in saved_text(opened(WEEK), e.Drop(Away("Ana", (tuesday,))))


def test_the_rest_of_a_night_is_written_on_the_next_day(opened):
    document = opened(WEEK)
    ben = replace(document.problem.people["Ben"], avoids=(Period(Weekday.TUESDAY, 24 * 60, 26 * 60),))
    saved = save(document, replace(document.problem, people={**document.problem.people, "Ben": ben}))
    assert b"avoids: Wed 00:00-02:00" in saved.content


def test_the_second_of_two_equal_clock_times_keeps_its_offset(opened):
    document = opened(
        "calendar: {from: 2027-10-31, to: 2027-10-31, days: Sun, hours: 00:00-06:00, timezone: Europe/Berlin}\n"
        "meetings: {Backup: {attendees: Ana}}\n"
    )
    start = document.problem.timeline.starts(30)[6]
    assert "2027-10-31T02:00:00+01:00" in saved_text(document, e.Adopt(Pin("Backup", start)))


def test_a_change_under_an_anchor_does_not_spread_through_its_aliases(opened):
    text = saved_text(opened(ANCHORS), e.Join("Dev", "Sync"))
    assert "&team [Ana, Ben, Dev]" in text
    assert "  Demo:\n    attendees: [Ana, Ben]\n" in text
    assert "Ben: *early" in text


def test_a_merged_value_does_not_return_when_its_override_goes(opened):
    document = opened(ANCHORS.replace("unavailable: *first", "prefers: noon"))
    assert "  Cleo:\n    avoids: [evening]\nmeetings" in saved_text(document, e.Drop(Prefers("Cleo")))


def test_comments_stay_with_their_items_inside_brackets(opened):
    assert "Ben,    # remote\n        Dev\n" in saved_text(opened(WRAPPED), e.Join("Dev", "Sync"))
    assert "[\n        # the guest\n        Ben " in saved_text(opened(WRAPPED), e.Leave("Ana", "Sync"))


@pytest.mark.parametrize("indent", [None, 2, "\t"])
def test_json_stays_json_in_its_own_layout(opened, indent):
    data = {"slots": ["am", "pm"], "meetings": {"Sync": {"attendees": ["Ana", "Ben"]}}}
    text = saved_text(
        opened(json.dumps(data, indent=indent), "plan.json"),
        e.Join("Dev", "Sync"),
        e.Resize("Sync", 2),
        schedule={"Sync": Placement(0)},
    )
    changed = {"meetings": {"Sync": {"attendees": ["Ana", "Ben", "Dev"], "duration": 2}}, "schedule": {"Sync": "am"}}
    assert text == json.dumps(data | changed, indent=indent)


def test_yaml_saved_under_a_json_name_becomes_json(opened, tmp_path):
    document = opened(WEEK)
    saved = save(document, document.problem, tmp_path / "week.json")
    assert json.loads(saved.content)["rooms"] == {"Atlas": {"seats": 8}, "Nook": None}
    assert load(saved.path).problem == document.problem


NAMES = ["No", "007", "10:30", "null", "~", "<<", "a: b", "a, b", "#1", "*x", "&y", "[z]", "- q", "it's", 'say "hi"']
NAMES += ["back\\slash", "two\nlines", "\x1b[31m", "a\xa0b", "x\u2028y", "José", "会议 😀", "\U000e0001", "1e3", "yes?"]


@pytest.mark.parametrize("text", [PLAN, json.dumps(yaml.safe_load(PLAN))])
def test_any_name_reads_back_as_text_here_and_elsewhere(opened, text):
    edits = [edit for name in NAMES for edit in (e.Add(name, (name,)), e.Adopt(Avoids(name, (Slot("noon"),))))]
    written = saved_text(opened(text), *edits)
    meetings = (json.loads if text.startswith("{") else yaml.safe_load)(written)["meetings"]
    assert [meetings[name]["attendees"] for name in NAMES] == [[name] for name in NAMES]


def test_a_person_keeps_their_spelling_when_its_first_use_goes(opened):
    text = "slots: [am, pm]\nmeetings:\n  A: {attendees: [Ben]}\n  B: {attendees: [BEN]}\n"
    assert saved_text(opened(text), e.Cancel("A")).endswith("people:\n  Ben: {}\n")


@pytest.mark.parametrize(
    ("mark", "encoding", "newline"),
    [("\ufeff", "utf-8", "\r\n"), ("\ufeff", "utf-16-le", "\r\n"), ("", "utf-16-be", "\n"), ("", "cp1252", "\r")],
)
def test_the_encoding_and_line_ends_are_kept(opened, mark, encoding, newline):
    text = mark + PLAN.replace("Cleo", "Cléo").replace("\n", newline)
    document = opened(text.encode(encoding))
    saved = save(document, revised(document.problem, [e.Adopt(Pin("Retro", 2))]))
    assert saved.path.read_bytes().decode(encoding) == text.replace("# The end", f"    at: evening{newline}# The end")


def test_a_name_that_the_code_page_lacks_turns_the_file_to_utf8(opened):
    assert "Łukasz" in saved_text(opened(PLAN.replace("Cleo", "Cléo").encode("cp1252")), e.Join("Łukasz", "Sync"))


def test_tabs_and_curly_quotes_are_kept(opened):
    text = "slots: [am, pm]\nmeetings:\n\t“Big sync”:\n\t\tattendees: [“Ana”]\n"
    assert saved_text(opened(text), e.Adopt(Pin("Big sync", 1))) == text + "\t\tat: pm\n"
