"""Read an event's times. Those of a faulty event are read roughly, to see whether it could touch the calendar."""

import re
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo

from assistant.errors import WhythenError
from assistant.formats.ics.blocks import Block, Property
from assistant.formats.ics.zones import FileZones
from assistant.names import quoted

FOREVER = timedelta(days=1_000 * 365)

_MOMENT = re.compile(r"(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d))?(?:\.\d+)?)?(Z+|[+-]\d\d:?\d\d)?")
_MONTH = re.compile(r"\s*(\d{4})[-/]?(0[1-9]|1[0-2])")
_DURATION = re.compile(r"([+-])?P(?:(\d{1,4})W)?(?:(\d{1,5})D)?T?(?:(\d{1,6})H)?(?:(\d{1,8})M)?(?:(\d{1,9})S)?")
_CYCLE = 400  # years, after which dates fall on the same weekdays again
_YEAR = timedelta(days=366)


class Broken(WhythenError):
    """An event that cannot be used. The message holds no text from it but times and the names of zones."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


@dataclass(frozen=True)
class EventLength:
    """Days are counted on the wall, and hours as they pass."""

    days: int = 0
    elapsed: timedelta = timedelta()

    def after(self, start: datetime) -> datetime:
        return (start + timedelta(self.days)).astimezone(UTC) + self.elapsed


@dataclass
class Timing:
    """With a `fault`, the rest is rough: the event may lie as much as `slack` to either side of it."""

    start: datetime = datetime(2100, 1, 1, tzinfo=UTC)
    length: EventLength = EventLength()
    all_day: bool = False
    added: list[tuple[datetime, EventLength]] = field(default_factory=list)
    excluded: list[date] = field(default_factory=list)
    fault: Broken | None = None
    slack: timedelta = timedelta()

    def blame(self, line: int, message: str, slack: timedelta = timedelta()) -> None:
        self.fault = self.fault or Broken(line, message)
        self.slack = max(self.slack, slack)


class TimingReader:
    """An exception or added date more than a year from `near` is not looked at closely."""

    def __init__(self, zones: FileZones, near: tuple[date, date]) -> None:
        self._zones, self._near = zones, near

    def timing(self, block: Block) -> Timing:
        timing = Timing()
        for name in ("DTSTART", "DTEND", "DURATION"):
            if len({each.text for each in block.every(name)}) > 1:
                rough = [rough_day(each.value) for each in block.every(name)]
                spread = max(filter(None, rough)) - min(filter(None, rough)) if all(rough) else timedelta()
                timing.blame(block.every(name)[0].line, f"this event has more than one {name}", spread + _YEAR)
        starts, ends = block.every("DTSTART"), block.every("DTEND")
        if not starts:
            timing.blame(block.line, "this event has no start (DTSTART)", _YEAR)
        first = (starts or ends)[0] if starts or ends else None
        if (start := self.moment(first, first.value, timing) if first else None) is None:
            known = next(filter(None, (rough_day(each.value) for each in starts + ends)), None)
            timing.slack = max(timing.slack, timedelta() if known else FOREVER)
            start = known or timing.start
        timing.start, timing.all_day = self._aware(start), not isinstance(start, datetime)
        timing.length = self._length(block, timing)
        self._read_lists(block, timing)
        return timing

    def moment(self, line: Property, text: str, timing: Timing, zone: tzinfo | None = None) -> date | None:
        """A date, or a time with its zone, which is `zone` if it names none. A fault is noted in `timing`."""
        name = line.params.get("TZID") if "T" in text.upper() and not text.upper().endswith("Z") else None
        if name and (zone := self._zones.named(name)) is None:
            unknown = f"the time zone {quoted(name)} is neither known nor defined in the file"
            timing.blame(line.line, unknown, timedelta(1))
        if (found := read_moment(text, zone or self._zones.floating)) is None:
            timing.blame(line.line, f"this {line.name} cannot be read", timedelta(days=31))
        return found

    def periods(self, line: Property, timing: Timing) -> list[tuple[datetime, EventLength]]:
        """The items of an RDATE or FREEBUSY line: each a start, perhaps with its own end or duration."""
        found = []
        for text, _, rest in (item.partition("/") for item in self._items(line)):
            if (start := self.moment(line, text, timing, timing.start.tzinfo)) is None:
                timing.slack = FOREVER
                continue
            timed = isinstance(start, datetime) or rest
            first = self._aware(start) if timed else datetime.combine(start, timing.start.timetz())
            length = _duration(rest) if rest else timing.length
            if length is None and (end := self.moment(line, rest, timing, first.tzinfo)):
                length = EventLength(elapsed=self._aware(end).astimezone(UTC) - first)
            found.append((first, length or EventLength()))
        return found

    def _read_lists(self, block: Block, timing: Timing) -> None:
        for line in block.every("RDATE"):
            timing.added += self.periods(line, timing)
        for line in block.every("EXDATE"):
            slack = timing.slack
            timing.excluded += filter(
                None, (self.moment(line, x, timing, timing.start.tzinfo) for x in self._items(line))
            )
            timing.slack = slack  # an exception only ever takes time away
        for line in block.every("EXRULE"):
            timing.blame(line.line, "EXRULE is not supported; list the exceptions with EXDATE")

    def _items(self, line: Property) -> list[str]:
        first, last = self._near[0] - _YEAR, self._near[1] + _YEAR
        items = filter(None, line.value.replace(" ", "").split(","))
        return [each for each in items if "/" in each or first <= (rough_day(each) or first) <= last]

    def _length(self, block: Block, timing: Timing) -> EventLength:
        length: EventLength | None = EventLength()
        if ends := block.every("DTEND"):
            end = self.moment(ends[0], ends[0].value, timing, timing.start.tzinfo) or rough_day(ends[0].value)
            if end is None:
                length = None
            elif timing.all_day and not isinstance(end, datetime):
                length = EventLength((end - timing.start.date()).days)
            else:
                length = EventLength(elapsed=self._aware(end).astimezone(UTC) - timing.start)
        elif durations := block.every("DURATION"):
            length = _duration(durations[0].value)
        if length is None:
            line = (ends or durations)[0]
            timing.blame(line.line, f"this {line.name} cannot be read", _YEAR)
        elif (whole := timedelta(length.days) + length.elapsed) < timedelta():
            timing.blame(block.line, f"the event on {timing.start:%Y-%m-%d} ends before it starts", min(-whole, _YEAR))
        elif whole:
            return length
        return EventLength(days=1 if timing.all_day else 0)  # some programs write a one-day event with an inclusive end

    def _aware(self, moment: date) -> datetime:
        return moment if isinstance(moment, datetime) else datetime.combine(moment, time(), self._zones.home)


def read_moment(text: str, zone: tzinfo | None) -> date | None:
    """A date, or a time that is in `zone` unless it gives its own offset."""
    if not (found := _MOMENT.fullmatch(text.strip().upper())):
        return None
    try:
        day = date(_usable(int(found[1])), int(found[2]), int(found[3]))
        hour, minute, second = (int(each or 0) for each in found.groups()[3:6])
        if offset := found[7]:
            zone = UTC if "Z" in offset else timezone(datetime.strptime(offset, "%z").utcoffset() or timedelta())
    except ValueError:
        return None
    if found[4] is None:
        return day
    clock = timedelta(hours=hour, minutes=minute, seconds=second)
    return datetime.combine(day, time(), zone) + clock if clock <= timedelta(1) and minute < 60 else None


def rough_day(text: str) -> date | None:
    """The middle of the month that a date's first digits give, whatever follows them."""
    return date(_usable(int(found[1])), int(found[2]), 15) if (found := _MONTH.match(text)) else None


def _usable(year: int) -> int:
    """The years 1 and 9999 stand for "always", and leave no room for arithmetic."""
    return 1_200 + year % _CYCLE if year < 1_200 else min(year, 2_400 + year % _CYCLE)


def _duration(text: str) -> EventLength | None:
    if not (found := _DURATION.fullmatch(text.upper())):
        return None
    weeks, days, hours, minutes, seconds = (
        int(each or 0) * (-1 if found[1] == "-" else 1) for each in found.groups()[1:]
    )
    return EventLength(7 * weeks + days, timedelta(hours=hours, minutes=minutes, seconds=seconds))
