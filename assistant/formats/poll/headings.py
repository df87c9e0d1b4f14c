"""What each column of a poll holds: names, e-mail addresses, a time, or nothing of use."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from zoneinfo import ZoneInfo

from assistant.errors import WhythenError
from assistant.formats.poll.sheet import Row
from assistant.names import Names, fold, quoted
from assistant.scheduling.spans import Span, overlaps
from assistant.scheduling.timeline import Calendar, Slots, Timeline
from assistant.scheduling.when import HOUR, Period, Slot
from assistant.times import Moment, Reading, read_zone
from assistant.times.phrases import Simple
from assistant.times.shorthand import parse_written
from assistant.times.written import ambiguous, written_readings

_NAME = re.compile(r"((your|full) )?names?|participants?|person|people|who|attendees?|respondents?")
_EMAIL = re.compile(r"(e-?)?mail( address)?")
_ASIDE = re.compile(r"responded on.*|timestamp|comments?|notes?|remarks?|total|count|#|no\.|id|role|team|department")
_NIGHT_OR_OFFSET = re.compile(r"\d{4}-\d\d-\d\d (\d\d:\d\d)-(\d\d:\d\d)")
_ZONE = re.compile(r".*\(([^()]*/[^()]*|utc)\)")


@dataclass
class Columns:
    """Which columns hold what, counted from 0, and what there is to say about their headings."""

    name: int = 0
    email: int | None = None
    times: dict[int, tuple[Span, ...]] = field(default_factory=dict)
    mistakes: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


class Headings:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._slots = Names("slot", timeline.names if isinstance(timeline, Slots) else ())

    def is_time(self, text: str) -> bool:
        if isinstance(self._timeline, Calendar):
            return parse_written(text) is not None
        try:
            return self._slots.find(text) is not None
        except WhythenError:  # it is more than one slot
            return True

    def columns(self, headings: Row, first: int) -> Columns:
        """The names are in the column headed so, or else in the `first` that holds anything."""
        labels = {n: fold(text) for n, text in enumerate(headings.cells) if text}
        others = {n: label.rstrip(":") for n, label in labels.items() if n == first or not self.is_time(label)}
        found = Columns(
            next((n for n, label in others.items() if _NAME.fullmatch(label)), first),
            next((n for n, label in others.items() if _EMAIL.fullmatch(label)), None),
        )
        asides = {n: label for n, label in others.items() if _ASIDE.fullmatch(label)}
        zone = _zone(list(asides.values()), found)
        for n in sorted(labels.keys() - asides.keys() - {found.name, found.email}):
            try:
                spans = self._spans(headings.cells[n], zone)
            except WhythenError as error:
                found.mistakes.append(f"the heading {error}" if isinstance(self._timeline, Calendar) else str(error))
                continue
            if spans and spans in found.times.values():
                found.mistakes.append(f"the heading {quoted(headings.cells[n])} repeats an earlier time")
            found.times[n] = spans
        _give_lengths(found)
        return found

    def _spans(self, text: str, zone: ZoneInfo | None) -> tuple[Span, ...]:
        """The ticks of a heading. A start with no end has a span of no length."""
        calendar = self._timeline
        if isinstance(calendar, Slots):
            return calendar.spans([Slot(self._slots.get(text))])
        if (ends := _NIGHT_OR_OFFSET.fullmatch(text)) and "00:00" < ends[2] <= min(ends[1], "12:00"):
            raise WhythenError(f"{quoted(text)} could be a night or an offset from UTC; join a night with 'to'")
        found = written_readings(text, calendar, "a time", "Tue 09:00-10:00 or 2027-01-12 14:00-15:00")
        options = [_ticks(reading, calendar, zone) for reading in found]
        phrase = parse_written(text)
        if len(options) > 1 and isinstance(phrase, Simple) and len(phrase.days) <= 1:
            # A poll is about this calendar, so of 11 January and 1 November it means the one that is offered.
            options = [spans for spans in options if any(overlaps(calendar.ranges, (a, b + 1)) for a, b in spans)]
        if len(options) != 1:
            raise ambiguous(text, found)
        return options[0]


def _zone(asides: list[str], columns: Columns) -> ZoneInfo | None:
    """Rallly names the zone of an export in its heading "Responded on (Europe/Berlin)"."""
    for named in filter(None, map(_ZONE.fullmatch, asides)):
        try:
            return read_zone(named[1])
        except WhythenError as error:
            columns.mistakes.append(str(error))
    return None


def _ticks(reading: Reading, calendar: Calendar, zone: ZoneInfo | None) -> tuple[Span, ...]:
    if not isinstance(reading, Moment):
        return calendar.spans(reading, zone)
    minute = Period(reading.day, reading.minutes, reading.minutes + 1)
    return tuple((start, start) for start, _ in calendar.spans([minute], zone))


def _give_lengths(columns: Columns) -> None:
    starts = sorted({start for spans in columns.times.values() for start, end in spans if start == end})
    if starts:
        length = min([HOUR, *(later - earlier for earlier, later in pairwise(starts))])
        for n, spans in columns.times.items():
            columns.times[n] = tuple((start, end if end > start else start + length) for start, end in spans)
        columns.notices.append(f"a heading with no end is taken to last {length} minutes")
