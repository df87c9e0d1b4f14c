"""When each row of a sheet says that its meeting is: at a start, within some times, or whenever suits."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant.errors import WhythenError
from assistant.formats.drafts.framing import Days, read_days
from assistant.formats.drafts.hints import ColumnRole, Hints, OpenQuestion, Undecided
from assistant.formats.drafts.table import MeetingTable
from assistant.formats.sheets.dates import MONTH, DateSpelling
from assistant.formats.sheets.languages import language_of
from assistant.formats.sheets.zones import without_zone
from assistant.formats.starter import next_week
from assistant.formats.zones import named_zone
from assistant.names import fold, quoted
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import DAY, HOUR, Period, Weekday
from assistant.times import Moment, Reading, read_periods
from assistant.times.phrases import ClockTime, Simple, Weekdays
from assistant.times.shorthand import parse_written
from assistant.times.written import ambiguous, written_readings

UNSET = re.compile(r"[-?.]*|tb[acd]|n/?a|none|any|any ?(time|day|room)|flexible|open|offen|whenever|to be \w+")

_TIMED = (ColumnRole.DATE, ColumnRole.START, ColumnRole.END, ColumnRole.WITHIN, ColumnRole.NOT_WITHIN)
_HOURS = re.compile(r"\b(\d\d?:\d\d( ?[ap]m)? ?- ?\d\d?:\d\d( ?[ap]m)?|\d\d?( ?[ap]m)? ?- ?\d\d? ?[ap]m)\b")
_SEASON = timedelta(weeks=3)


@dataclass(frozen=True)
class RowTime:
    """`start` is in minutes from midnight. With no start, the meeting is anywhere `within`."""

    day: date | Weekday | None = None
    start: int | None = None
    length: int | None = None
    within: tuple[Period, ...] = ()


class SheetTimes:
    """`days` are the user's or a title's, and `hours` a title's. A date with no year is near those days, or today."""

    def __init__(self, table: MeetingTable, path: Path, hints: Hints, zone: ZoneInfo) -> None:
        titles = [cell for row in table.titles for cell in row.cells if cell]
        self.days = read_days(hints.days) if hints.days else next(filter(None, map(_days_in, titles)), None)
        self.hours = next((found[0] for title in titles if (found := _HOURS.search(fold(title)))), None)
        self._calendar = Calendar(*(self.days or next_week()), zone=zone)
        cells = [cell for column in table.having(*_TIMED) for cell in column.cells]
        cells += [row.cells[0] for row in table.rows if len(row.cells) == 1]
        self._spelling = spelling = DateSpelling(cells, (self._calendar.first, self._calendar.last), hints.day_first)
        self.guess = None
        if hints.day_first is None and (unclear := spelling.two_ways):
            close = [order for order in (True, False) if spelling.spread(order) < _SEASON]
            if spelling.day_first is None and len(close) != 1 and spelling.language.code in ("en", "ja", "zh", "ko"):
                raise Undecided([_order_question(unclear, path, table.line)])
            if spelling.day_first is None:
                spelling.day_first = close != [False]
            self.guess = (
                f"a date such as {unclear} is taken to have its {'day' if spelling.day_first else 'month'} first"
            )

    def day_alone(self, cell: str) -> bool:
        phrase = parse_written(self._spelling.english(cell))
        return isinstance(phrase, Simple) and bool(phrase.days) and not phrase.timed

    def periods(self, cell: str) -> tuple[Period, ...]:
        items = re.split(r"[;\n]| or ", self._spelling.english(cell.replace("\n", ";")))
        return tuple(period for item in items if item.strip() for period in read_periods(item.strip(), self._calendar))

    def when(self, day: str, start: str, end: str, clocks: str) -> RowTime:
        day, start, end = ("" if UNSET.fullmatch(fold(cell)) else self._english(cell) for cell in (day, start, end))
        if not day and not start:
            return RowTime()
        if re.search(r"\d{4}-\d\d-\d\d", start) and not re.search(r"\d:\d\d", day):
            day = ""
        text, zone = without_zone(f"{day} {'at ' * bool(day and start.isdigit())}{start}".strip(), self._calendar.zone)
        if clocks and (zone := zone or without_zone(clocks, self._calendar.zone)[1] or named_zone(clocks)) is None:
            raise WhythenError(f"{quoted(clocks)} is not a time zone; write it like Europe/Berlin")
        found = self._one(text)
        if end and found.start is not None:
            until = self._one(without_zone(end, self._calendar.zone)[0]).start
            if until is None or (until or DAY) <= found.start:
                raise WhythenError(f"the end {quoted(end)} is not a time after the start")
            found = replace(found, length=(until or DAY) - found.start)
        if zone and isinstance(found.day, date) and found.start is not None:
            at = (datetime.combine(found.day, time(), zone) + timedelta(minutes=found.start)).astimezone(
                self._calendar.zone
            )
            found = replace(found, day=at.date(), start=at.hour * HOUR + at.minute)
        return found

    def _english(self, cell: str) -> str:
        return re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", self._spelling.english(cell))

    def _one(self, text: str) -> RowTime:
        phrase = parse_written(text)
        if phrase is None or re.search(r"\b(or|and)\b|^[a-z]+, ?[a-z]+$", text):
            with suppress(WhythenError):
                return RowTime(within=self.periods(text))
        weekly = isinstance(phrase, Simple) and len(phrase.days) == 1 and isinstance(phrase.days[0], Weekdays)
        # A day of the week stays one until the calendar is known, so it is read against a single week.
        calendar = Calendar(*next_week(), zone=self._calendar.zone) if weekly else self._calendar
        found = written_readings(text, calendar, "a day or a time", "2027-01-12, Tue 10:00 or Tue morning")
        if len(found) > 1 and all(isinstance(each, tuple) and len(each) == 1 for each in found):
            found = [each for each in found if isinstance(each, tuple) and each[0].start >= 7 * HOUR] or found
        if len(found) > 1:
            raise ambiguous(text, found)
        clocked = isinstance(phrase, Simple) and phrase.part is None and phrase.time is not None
        time_ = _row_time(found[0], exact=clocked and not re.search(r"before|after|from|until|between", text))
        if weekly and isinstance(time_.day, date) and isinstance(phrase, Simple) and isinstance(phrase.time, ClockTime):
            return replace(time_, day=Weekday(time_.day.weekday()))
        return time_


def _row_time(reading: Reading, *, exact: bool) -> RowTime:
    if isinstance(reading, Moment):
        return RowTime(reading.day, reading.minutes)
    if exact and len(reading) == 1:
        return RowTime(reading[0].day, reading[0].start, reading[0].end - reading[0].start, reading)
    return RowTime(within=reading)


def _days_in(title: str) -> Days | None:
    """The dates in a title such as "Defences, 11-15 January 2027", if they are still to come or have their year."""
    if len(title) > 200 or re.search(r"(?i)updated|as of|version|stand\b|printed|created", title):
        return None
    words = re.sub(r"[(),:]", " ", _HOURS.sub("", fold(title))).split()
    language = language_of([word for word in words if len(word) > 3])
    words = re.sub(r"(?<=\d)\.(?=[ -])", "", language.english(" ".join(words))).split()
    for length in range(min(len(words), 9), 0, -1):
        for start in range(len(words) - length + 1):
            text = " ".join(words[start : start + length])
            if re.search(rf"(?<!\d)\d\d?(st|nd|rd|th)? (of )?{MONTH}|{MONTH} \d\d?\b(?!\d)|\d[-./]\d\d?[-./]\d", text):
                with suppress(WhythenError):
                    return read_days(text)
    return None


def _order_question(example: str, path: Path, line: int) -> OpenQuestion:
    text = f"Does a date such as {example} have its day or its month first?"
    return OpenQuestion(
        path, line, text, ("--dates", ""), ("dmy", "mdy"), lambda hints, order: replace(hints, day_first=order == "dmy")
    )
