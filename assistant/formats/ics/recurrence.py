"""Each time that the events of one file happen in a stretch of time, with a bound on the work."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark
from assistant.formats.ics.blocks import TIMING, Block
from assistant.formats.ics.events import DiaryEvent
from assistant.formats.ics.repeats import read_rule, rule_parts
from assistant.formats.ics.timing import Broken, EventLength, Timing, TimingReader, rough_day
from assistant.formats.ics.zones import FileZones

_MARGIN = timedelta(days=2)  # more than any two zones differ by
_BARREN = 200  # rules that give no date, each slow to find so, use up the limit on instances


@dataclass(frozen=True)
class Happening:
    """One instance of an event. `due` is when its series would have had it, or None if it has no series."""

    event: DiaryEvent
    start: datetime
    end: datetime
    all_day: bool = False
    due: datetime | None = None


class _Endless(Broken):
    """The file would take too long to follow, so reading stops."""


class Expander:
    """Expands the events of one file, which share one limit on the instances walked through.

    A faulty event is a mistake only if it could lie between `start` and `stop`, and `matters`.
    """

    def __init__(self, blocks: Sequence[Block], start: datetime, stop: datetime, home: tzinfo) -> None:
        self.zones = FileZones(blocks, home)
        self._blocks, self._start, self._stop = blocks, start, stop
        self._reader = TimingReader(self.zones, (start.date(), stop.date()))
        self._left = limits.RECURRENCES

    def happenings(self, path: Path, matters: Callable[[DiaryEvent], bool]) -> list[Happening]:
        found: list[Happening] = []
        mistakes: list[Remark] = []
        for series in _by_uid(self._blocks):
            try:
                found += [each for each in self._series(series, matters) if self._touches(each.start, each.end)]
            except Broken as error:
                mistakes.append(Remark(path, error.line, str(error)))
                if isinstance(error, _Endless) or len(mistakes) >= limits.MISTAKES:
                    break
        if mistakes:
            raise BadFile(mistakes)
        return found

    def _series(self, events: Sequence[DiaryEvent], matters: Callable[[DiaryEvent], bool]) -> Iterator[Happening]:
        """Some programs give different events one UID. Only a higher SEQUENCE replaces an event."""
        if events[0].block.kind == "VFREEBUSY":
            yield from self._free_busy(events[0].block)
            return
        changed = [each for each in events if each.block.every("RECURRENCE-ID")]
        originals = [each for each in events if not each.block.every("RECURRENCE-ID")]
        onward = any(map(_is_onward, changed))
        if not onward and all(self._is_far(each.block) for each in events):
            return
        latest = max((each.sequence for each in originals), default=0)
        timings = {each: self._reader.timing(each.block) for each in originals if each.sequence == latest}
        replacements = self._replacements(changed, next(iter(timings.values()), None))
        shifts = []
        for due, event in sorted(replacements.items()):
            deleted = event.sequence < latest and all(_lacks(due, *series) for series in timings.items())
            if not deleted and (_is_onward(event) or not self._is_far(event.block)):
                timing = self._reader.timing(event.block)
                if self._is_sound(timing, [(timing.start, timing.length)], matters(event)):
                    shifts += [(due, event, timing)] if _is_onward(event) else []
                    yield Happening(event, timing.start, timing.length.after(timing.start), timing.all_day, due)
        reach = max((abs(timing.start - due) for due, _, timing in shifts), default=timedelta())
        for event, timing in timings.items():
            starts = self._starts(event.block, timing, reach) if onward or not self._is_far(event.block) else []
            if self._is_sound(timing, starts, matters(event)):
                gone = {_instance(each, timing) for each in timing.excluded} | replacements.keys()
                repeats = bool(event.block.every("RRULE") or event.block.every("RDATE"))
                for start, length in starts:
                    if (due := start.astimezone(UTC)) not in gone and not _is_day_off(start, timing):
                        plain = Happening(event, start, length.after(start), timing.all_day, due if repeats else None)
                        yield _shifted(plain, [shift for shift in shifts if shift[0] < due])

    def _replacements(self, changed: Sequence[DiaryEvent], series: Timing | None) -> dict[datetime, DiaryEvent]:
        """The latest version of each changed instance, by the moment at which it was due."""
        found: dict[datetime, DiaryEvent] = {}
        for event in sorted(changed, key=lambda each: each.sequence):
            line, faults = event.block.every("RECURRENCE-ID")[0], Timing()
            due = self._reader.moment(line, line.value, faults, series.start.tzinfo if series else None)
            month = datetime.combine(rough_day(line.value) or self._start.date(), time(), UTC)
            if faults.fault and (self._touches(month, month, timedelta(days=20)) or not self._is_far(event.block)):
                raise faults.fault
            if due is not None:
                found[_instance(due, series or faults)] = event
        return found

    def _starts(self, block: Block, timing: Timing, reach: timedelta) -> list[tuple[datetime, EventLength]]:
        """Those that could touch the stretch, if they were moved by as much as `reach`."""
        rules = [read_rule(line, timing) for line in block.every("RRULE")]
        margin = reach + _MARGIN + min(timing.slack, timedelta(days=400))
        first = self._start.replace(tzinfo=None) - margin
        lasting = timedelta(timing.length.days) + timing.length.elapsed
        starts = {timing.start: timing.length}
        for rule in rules:
            self._spend(limits.RECURRENCES // _BARREN if rule.pattern is None else 1, block)
            for at in rule.dates(self._stop.replace(tzinfo=None) + margin):
                self._spend(1, block)
                if first - at <= lasting:
                    starts[at.replace(tzinfo=timing.start.tzinfo)] = timing.length
        return list((starts | dict(timing.added)).items())

    def _is_sound(self, timing: Timing, starts: Sequence[tuple[datetime, EventLength]], matters: bool) -> bool:
        if timing.fault and matters and any(self._touches(at, long.after(at), timing.slack) for at, long in starts):
            raise timing.fault
        return timing.fault is None

    def _free_busy(self, block: Block) -> Iterator[Happening]:
        for line in block.every("FREEBUSY"):
            faults = Timing()
            periods = self._reader.periods(line, faults)
            if faults.fault:
                raise faults.fault
            for start, length in periods:
                yield Happening(DiaryEvent(Block(block.kind, line.line, [line])), start, length.after(start))

    def _touches(self, start: datetime, end: datetime, slack: timedelta = timedelta()) -> bool:
        return start - self._stop < slack and self._start - end < slack

    def _is_far(self, block: Block) -> bool:
        """Reading the digits is much quicker than parsing, and an export holds years of past events."""
        if not any(each.name in TIMING and each.value for each in block.properties):
            return True
        ends = [each.value for each in block.properties if each.name in ("DTSTART", "DTEND")]
        if len(ends) != 2 or block.find("RDATE") or not all(re.fullmatch(r"\d{8}(T\d{6}Z?)?", end) for end in ends):
            return False
        low, high = f"{self._start - _MARGIN:%Y%m%d}", f"{self._stop + _MARGIN:%Y%m%d}"
        lasts = [rule_parts(rule).get("UNTIL", "9") for rule in block.every("RRULE")]
        return min(ends) > high or (max(ends + lasts) < low and (not lasts or ends[0][:8] == ends[1][:8]))

    def _spend(self, instances: int, block: Block) -> None:
        self._left -= instances
        if self._left < 0:
            limit = f"the file repeats more than {limits.RECURRENCES:,} times before the calendar ends"
            raise _Endless(block.line, f"with this event, {limit}; export a shorter period")


def _by_uid(blocks: Sequence[Block]) -> list[list[DiaryEvent]]:
    groups: dict[str | int, list[DiaryEvent]] = {}
    withdrawn = False
    for block in blocks:
        if block.kind == "VCALENDAR":
            withdrawn = block.says("METHOD").upper() == "CANCEL"
        elif block.kind != "VTIMEZONE":
            groups.setdefault(block.says("UID") or block.line, []).append(DiaryEvent(block, withdrawn))
    return list(groups.values())


def _is_onward(event: DiaryEvent) -> bool:
    return any(line.params.get("RANGE", "").upper() == "THISANDFUTURE" for line in event.block.every("RECURRENCE-ID"))


def _instance(named: date, series: Timing) -> datetime:
    """The moment of the instance that an exception names, though one of the two be a date and the other a time."""
    if isinstance(named, datetime) and series.all_day:
        named = (named + timedelta(hours=12) if named.tzinfo is UTC and named.hour > 12 else named).date()
    if not isinstance(named, datetime):
        named = datetime.combine(named, series.start.timetz())
    return named.astimezone(UTC)


def _lacks(due: datetime, event: DiaryEvent, series: Timing) -> bool:
    """Whether a series excludes an instance, or ends before it. A change to it that is older is then left over."""
    lasts = [rule_parts(rule).get("UNTIL", "9")[:8] for rule in event.block.every("RRULE")]
    ended = bool(lasts) and max(lasts) < f"{due - timedelta(1):%Y%m%d}"
    return ended or due in (_instance(each, series) for each in series.excluded)


def _is_day_off(start: datetime, series: Timing) -> bool:
    return start.date() in series.excluded


def _shifted(plain: Happening, shifts: Sequence[tuple[datetime, DiaryEvent, Timing]]) -> Happening:
    """An instance as the last change to "this and all following" leaves it."""
    if not shifts:
        return plain
    due, event, timing = shifts[-1]
    zone = plain.start.tzinfo
    start = plain.start + (timing.start.astimezone(zone) - due.astimezone(zone))
    return Happening(event, start, timing.length.after(start), timing.all_day, plain.due)
