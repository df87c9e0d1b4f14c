"""What is printed and written, for everyone or for one person, and what is never written over."""

import csv
import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from assistant.cli.root import whythen
from assistant.conversation.exporting import Order, read_order
from assistant.dcop import Placement
from assistant.formats.programme import Programme
from assistant.formats.rows import write_csv
from assistant.scheduling.scenario import Meeting, Person, Scenario
from assistant.scheduling.timeline import Slots

TEAM = """
calendar: {from: 2027-01-11, to: 2027-01-15, timezone: Europe/Berlin}
people: {Kim Lee: {timezone: Europe/London}}
rooms: {Atlas: {}}
meetings:
  Review: {attendees: Ana, optional: José, duration: 90m, organiser: Ana, place: Lab, at: Tue 10:00}
  Chat: {attendees: [José, Kim Lee], duration: 30m, at: Wed 09:00}
"""
# Only Tara can be chosen, Quinn is away on Wednesday, and Party has no time at all.
LOOPS = """
calendar: {from: 2027-01-11, to: 2027-01-15, hours: 09:00-11:00}
people:
  Sam: {unavailable: Mon}
  Quinn: {unavailable: [Mon 10:00-11:00, Tue 10:00-11:00, Wed, Thu 09:00-10:00, Fri 10:00-11:00]}
meetings:
  Coding: {attendees: Ray, choose: {from: [Sam, Tara]}, duration: 1h, at: Mon 09:00}
  Stand-up: {attendees: Quinn, duration: 1h, repeat: daily, skip: 60}
  Party: {attendees: [Quinn, Ray], duration: 1h, within: Wed, skip: 5}
"""
SUFFIXES = ["ics", "csv", "json", "html"]


def solve(text, *arguments):
    Path("plan.yaml").write_text(text, "utf-8")
    return CliRunner().invoke(whythen, ["solve", "plan.yaml", *arguments])


def rows(data, delimiter=","):
    return list(csv.reader(data.decode("utf-8-sig").splitlines(), delimiter=delimiter))


def test_a_spreadsheet_has_a_row_for_each_meeting(send):
    assert rows(send(TEAM, "week.csv")[0].read_bytes())[:2] == [
        ["Meeting", "Start", "End", "Time zone", "Room", "Place", "Organiser", "Attendees", "Optional"],
        ["Review", "2027-01-12 10:00", "2027-01-12 11:30", "Europe/Berlin", "Atlas", "Lab", "Ana", "Ana", "José"],
    ]


def test_a_spreadsheet_says_who_is_chosen_and_what_is_left_out(send):
    headings, *body = rows(send(LOOPS, "week.csv")[0].read_bytes())
    table = {row[0]: dict(zip(headings, row, strict=True)) for row in body}
    assert [table["Coding"][key] for key in ("Attendees", "Chosen", "Status")] == ["Ray, Tara", "Tara", "scheduled"]
    left_out = {name: row["Start"] for name, row in table.items() if row["Status"] == "left out"}
    assert left_out == {"Stand-up #3": "", "Party": ""}


@pytest.mark.parametrize(
    "name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "\r=1", "a;=1", "a\n=1", "＝1", 'a;"=1']
)
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_no_cell_can_become_a_formula(name, delimiter):
    meeting = Meeting(name, (name,), optional=(name,), place=name, organiser=name)
    scenario = Scenario(Slots((name,)), {name: Person(name)}, {name: meeting})
    data = write_csv(Programme(scenario, {name: Placement(0, name, (name,))}))
    assert not [cell for row in rows(data, delimiter) for cell in row if re.match(r"\s*[=+\-@＝]", cell)]


def test_the_printed_schedule_names_a_series_once_with_its_exceptions():
    assert solve(LOOPS).stdout.splitlines()[:6] == [
        "Every weekday 09:00–10:00, 11 Jan to 15 Jan: Stand-up",
        "- On Thursday: 10:00–11:00",
        "- Not on Wednesday",
        "Monday 09:00–10:00: Coding with Tara",
        "",
        "Left out: Party.",
    ]


def test_one_persons_schedule_is_on_their_own_clocks():
    assert solve(TEAM, "--for", "kim").stdout == (
        "Kim Lee has 1 meeting, shown in London time.\n\nWednesday 08:00–08:30: Chat (Atlas)\n"
    )


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_one_persons_export_has_nothing_of_the_rest(suffix):
    assert solve(TEAM, "--for", "Kim", "-o", f"kim.{suffix}").exit_code == 0
    text = Path(f"kim.{suffix}").read_text("utf-8")
    assert "Chat" in text
    assert not re.search(r"Review|\bAna\b", text)


@pytest.mark.parametrize(
    ("person", "held", "left_out"), [("Tara", ["Coding"], []), ("Sam", [], []), ("Ray", ["Coding"], ["Party"])]
)
def test_a_meeting_belongs_to_those_who_are_chosen(person, held, left_out):
    report = json.loads(solve(LOOPS, "--for", person, "--json").stdout)
    assert (report["for"], list(report["assignment"]), report["left_out"]) == (person, held, left_out)
    assert report["chosen"] == {name: ["Tara"] for name in held}


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_someone_with_no_meetings_gets_an_empty_export(send, suffix):
    assert "Coding" not in send(LOOPS, f"sam.{suffix}", "--for Sam")[0].read_text("utf-8")


@pytest.mark.parametrize(
    ("argument", "order"),
    [
        ("my week.ics", Order(Path("my week.ics"))),
        ("a.ics --for Dr. Kim Lee", Order(Path("a.ics"), "Dr. Kim Lee")),
        ('"my week.html" --names --for="Kim Lee"', Order(Path("my week.html"), "Kim Lee", True)),
        ("--for Kim Lee a.ics", Order(Path("a.ics"), "Kim Lee")),
        ("--names a.html", Order(Path("a.html"), None, True)),
        ("a.ics for Kim", Order(Path("a.ics"), "Kim")),
        ("plans for May.ics", Order(Path("plans for May.ics"))),
    ],
)
def test_the_command_takes_its_options_as_people_type_them(argument, order):
    assert read_order(argument) == order


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "a.xlsx"], ".ics, .csv, .json or .html"),
        (["-o", "a.ics", "--for", "Anna"], "did you mean Ana?"),
        (["-o", "a.csv", "--names"], "ends in .html"),
    ],
)
def test_a_mistake_is_named_before_anything_is_solved_or_written(arguments, cause):
    result = solve(TEAM, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr
    assert not list(Path().glob("a.*"))


def test_named_slots_make_no_calendar():
    assert "named slots have no dates" in solve("slots: [noon]\nmeetings: {A: {attendees: B}}", "-o", "a.ics").stderr


@pytest.mark.parametrize(
    "content",
    ['{"slots": ["noon"], "meetings": {"A": {"attendees": "B"}}}', "meetings:\n  A: [unclosed", "domains: {}\n"],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_no_export_replaces_a_scenario_even_a_broken_one(talk, content, encoding):
    Path("mine.json").write_text(content, encoding)
    assert "is a scenario" in talk(TEAM).ask("/export! mine.json").text
    assert "is a scenario" in solve(TEAM, "-o", "mine.json").stderr
    assert Path("mine.json").read_text(encoding) == content


def test_nor_one_that_was_just_saved(talk):
    conversation = talk(TEAM)
    for line in ("/save mine.json", "/save other.yaml", "/export! mine.json"):
        conversation.ask(line)
    assert "meetings" in json.loads(Path("mine.json").read_text("utf-8"))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_chat_asks_before_replacing_anything_but_an_export(talk, suffix):
    path, conversation = Path(f"notes.{suffix}"), talk(TEAM)
    path.write_text("my notes")
    assert conversation.ask(f"/export {path}").kind == "clarify"
    assert path.read_text() == "my notes"
    conversation.ask(f"/export! {path}")
    assert conversation.ask(f"/export {path} --for Kim").kind == "lookup"
    assert "Review" not in path.read_text("utf-8")


def test_a_sheet_of_meetings_is_a_scenario_too():
    Path("list.csv").write_text(sheet := "Meeting,Attendees,Length\nReview,Ana; Bo,1h\nChat,Bo; Cy,30m\n")
    assert "is a scenario" in solve(TEAM, "-o", "list.csv").stderr
    assert Path("list.csv").read_text() == sheet
