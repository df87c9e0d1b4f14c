"""Write a schedule for other programs: .ics for calendars, and .csv for spreadsheets."""

import csv
import io
import re
import unicodedata
from pathlib import Path

from assistant.dcop import Assignment
from assistant.errors import WhythenError
from assistant.formats.text import write_atomically
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.timeline import Calendar, Slots, Timeline

# A spreadsheet set to another delimiter starts a new cell after a semicolon or a tab, even inside quotes.
_FORMULA = re.compile(r"""(^|[;,])(?=[\s"]*[=+\-@＝＋－＠])""")


def export(path: Path, scenario: Scenario, assignment: Assignment) -> None:
    """Write the format that the suffix names. The file is replaced whole or not at all."""
    match path.suffix.lower(), scenario.timeline:
        case ".csv", _:
            data = _csv(scenario, assignment)
        case ".ics", Calendar() as calendar:
            from assistant.formats.ics.writing import write_ics

            data = write_ics(scenario, calendar, assignment, path)
        case ".ics", _:
            raise WhythenError(f"cannot write {path}: named slots have no dates; use a 'calendar', or export to .csv")
        case _:
            raise WhythenError(f"cannot tell the format of {path}; end its name in .ics, .csv or .json")
    write_atomically(path, data)


def _csv(scenario: Scenario, assignment: Assignment) -> bytes:
    timeline = scenario.timeline
    times = ["Start", "Last slot"] if isinstance(timeline, Slots) else ["Start", "End", "Time zone"]
    rows = [["Meeting", *times, "Room", "Place", "Organiser", "Attendees", "Optional"]]
    for meeting in sorted(scenario.meetings.values(), key=lambda meeting: assignment[meeting.name].start):
        start, room, _ = assignment[meeting.name]
        where = [room or "", meeting.place or ""]
        who = [meeting.organiser or "", ", ".join(meeting.attendees), ", ".join(meeting.optional)]
        rows.append([meeting.name, *_times(timeline, start, meeting.length), *where, *who])
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _times(timeline: Timeline, start: int, length: int) -> list[str]:
    if isinstance(timeline, Slots):
        return [timeline.label(start), timeline.label(start + length - 1)]
    return [*(f"{timeline.moment(tick):%Y-%m-%d %H:%M}" for tick in (start, start + length)), timeline.zone.key]


def _inert(cell: str) -> str:
    """The cell on one line, with an apostrophe before anything that a spreadsheet would calculate."""
    flat = "".join(" " if unicodedata.category(letter) in ("Cc", "Zl", "Zp") else letter for letter in cell)
    return _FORMULA.sub(r"\1'", flat)
