"""Each limit lets through what is at it and refuses what is just past it. They are lowered here, to be quick."""

import re
from pathlib import Path

import pytest

from assistant import limits
from assistant.errors import WhythenError
from assistant.rules.compile import compile_scenario
from assistant.scheduling.scenario import Scenario

SYNC = "meetings: {Sync: {attendees: Ana}}\n"
WEEK = "calendar: {from: 2027-01-11, to: 2027-01-15}\n" + SYNC


def listed(pattern, count, joint=", "):
    return joint.join(pattern.format(n) for n in range(count))


def dcop(values, *functions):
    constraints = ", ".join(f"c{n}: {{type: intention, function: '{text}'}}" for n, text in enumerate(functions))
    return (
        f"domains: {{d: {{values: [1 .. {values}]}}}}\nvariables: {{x: {{domain: d}}}}\nconstraints: {{{constraints}}}"
    )


def daily(count):
    rule = f"DTSTART:20261201T100000Z\nDURATION:PT1H\nRRULE:FREQ=DAILY;COUNT={count}"
    return f"BEGIN:VCALENDAR\nBEGIN:VEVENT\n{rule}\nEND:VEVENT\nEND:VCALENDAR"


# For each limit: a low value, and a file of a given size, with any files beside it.
SIZED = {
    "FILE_BYTES": (100, lambda n: f"slots: a\n{SYNC}".ljust(n)),
    "VALUES": (30, lambda n: f"slots: [{listed('s{}', n - 9)}]\n{SYNC}"),
    "VALUE_LENGTH": (20, lambda n: f"slots: {'s' * n}\n{SYNC}"),
    "MEETINGS": (5, lambda n: f"slots: a\nmeetings: {{{listed('M{}: {{attendees: Ana}}', n)}}}"),
    "MEETING_PAIRS": (
        4,
        lambda n: f"slots: a\nmeetings: {{{listed('A{0}: {{attendees: P{0}}}, B{0}: {{attendees: P{0}}}', n)}}}",
    ),
    "CALENDAR_DAYS": (20, lambda n: f"calendar: {{from: 2027-01-01, to: 2027-01-{n}}}\n{SYNC}"),
    "CALENDAR_STEPS": (
        10,
        lambda n: f"calendar: {{from: 2027-01-11, to: 2027-01-11, hours: 00:00-{n}:00, step: 1h}}\n{SYNC}",
    ),
    "TIMES": (15, lambda n: WEEK + f"people: {{Ana: {{avoids: 2027-01-01 to 2027-01-{n}}}}}"),
    "RECURRENCES": (10, lambda n: (WEEK + "people: {Ana: {busy: a.ics}}", {"a.ics": daily(n)})),
    "SHEET_ROWS": (
        5,
        lambda n: (f"slots: a\npoll: a.csv\n{SYNC}", {"a.csv": "Name,a\n" + listed("P{},y\n", n - 1, "")}),
    ),
    "SHEET_COLUMNS": (
        5,
        lambda n: (
            f"slots: [{listed('s{}', 9)}]\npoll: a.csv\n{SYNC}",
            {"a.csv": f"Name,{listed('s{}', n - 1)}\nAna,{listed('y', n - 1)}"},
        ),
    ),
    "TABLE_ROWS": (10, lambda n: dcop(n, "x")),
    "PROBLEM_ROWS": (10, lambda n: dcop(1, *["x"] * n)),
    "EXPRESSION_LENGTH": (10, lambda n: dcop(1, "x+" + "1" * (n - 2))),
    "EXPRESSION_DEPTH": (10, lambda n: dcop(1, "x" + "+1" * n)),
    "EXPRESSION_STEPS": (10, lambda n: dcop(n, "x")),
    "COST": (10, lambda n: dcop(n, "-x")),
}


@pytest.mark.parametrize("name", SIZED)
def test_a_limit_is_exact_and_its_refusal_states_it(opened, monkeypatch, name):
    limit, sized = SIZED[name]
    monkeypatch.setattr(limits, name, limit)

    def use(size):
        text, beside = files if isinstance(files := sized(size), tuple) else (files, None)
        if isinstance(problem := opened(text, beside=beside).problem, Scenario):
            compile_scenario(problem)

    use(limit)
    with pytest.raises(WhythenError, match=rf"(limit|more than).* {limit}\b"):
        use(limit + 1)


def test_the_manual_states_every_limit():
    manual = (Path(__file__).parents[2] / "docs" / "limits.md").read_text("utf-8")
    stated = {name: int(value.replace(",", "")) for name, value in re.findall(r"\| `(\w+)` \| ([\d,]+) \|", manual)}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}
