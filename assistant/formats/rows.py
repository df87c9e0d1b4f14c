"""A schedule as a spreadsheet, in .csv."""

import csv
import io
import re
import unicodedata

from assistant.formats.programme import Fixture, Programme
from assistant.scheduling.scenario import Meeting

# A spreadsheet set to another delimiter starts a new cell after a semicolon or a tab, even inside quotes.
_FORMULA = re.compile(r"""(^|[;,])(?=[\s"]*[=+\-@＝＋－＠])""")
_SLOTS, _DATES = ("Start", "Last slot"), ("Start", "End", "Time zone")
_DETAILS = ("Room", "Place", "Organiser", "Attendees", "Optional")
_CHOSEN, _STATUS = "Chosen", "Status"


def is_export(data: bytes) -> bool:
    """By its headings. Columns that someone has added make it their own."""
    headings = data.partition(b"\n")[0].decode("utf-8-sig", "replace").strip()
    fixed = headings.removesuffix(f",{_STATUS}").removesuffix(f",{_CHOSEN}")
    return any(fixed == ",".join(("Meeting", *times, *_DETAILS)) for times in (_SLOTS, _DATES))


def write_csv(programme: Programme) -> bytes:
    """A row for each meeting. The last two columns are there only if some row has a use for them."""
    times = _DATES if programme.calendar else _SLOTS
    headings = ["Meeting", *times, *_DETAILS]
    headings += [_CHOSEN] * any(fixture.placement.chosen for fixture in programme.fixtures)
    headings += [_STATUS] * bool(programme.left_out)
    rows = [_held(each) | dict(zip(times, _times(programme, each), strict=True)) for each in programme.fixtures]
    rows += [_row(meeting) | {_STATUS: "left out"} for meeting in programme.left_out]
    text = io.StringIO()
    csv.writer(text).writerows([headings, *([_inert(row.get(heading, "")) for heading in headings] for row in rows)])
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _row(meeting: Meeting) -> dict[str, str]:
    return {
        "Meeting": meeting.name,
        "Place": meeting.place or "",
        "Organiser": meeting.organiser or "",
        "Attendees": ", ".join(meeting.attendees),
        "Optional": ", ".join(meeting.optional),
    }


def _held(fixture: Fixture) -> dict[str, str]:
    people = {"Attendees": ", ".join(fixture.attendees), _CHOSEN: ", ".join(fixture.placement.chosen)}
    return _row(fixture.meeting) | people | {"Room": fixture.room, _STATUS: "scheduled"}


def _times(programme: Programme, fixture: Fixture) -> list[str]:
    if calendar := programme.calendar:
        ends = (f"{calendar.moment(tick):%Y-%m-%d %H:%M}" for tick in (fixture.start, fixture.end))
        return [*ends, calendar.zone.key]
    return [programme.scenario.timeline.label(tick) for tick in (fixture.start, fixture.end - 1)]


def _inert(cell: str) -> str:
    """The cell on one line, with an apostrophe before anything that a spreadsheet would calculate."""
    flat = "".join(" " if unicodedata.category(letter) in ("Cc", "Zl", "Zp") else letter for letter in cell)
    return _FORMULA.sub(r"\1'", flat)
