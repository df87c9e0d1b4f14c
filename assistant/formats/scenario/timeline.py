"""Read `slots` or `calendar`, and then the times that the rest of the file gives."""

from datetime import date
from functools import partial
from zoneinfo import ZoneInfo

from assistant import limits
from assistant.errors import WhythenError
from assistant.formats.scenario.clocks import CalendarClock, FileClock, clock_for
from assistant.formats.scenario.keys import SCENARIO
from assistant.formats.tree.nodes import Node, by_key, items
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import nearest
from assistant.scheduling.timeline import Slots, Timeline
from assistant.scheduling.when import When


def read_timeline(reader: Reader, root: Node, fields: Fields) -> Timeline | None:
    if "slots" in fields and "calendar" in fields:
        reader.mistake(fields["calendar"], "a scenario has 'slots' or 'calendar', not both; remove one")
    elif "slots" in fields:
        return _slots(reader, fields["slots"])
    elif "calendar" in fields:
        from assistant.formats.scenario.calendar import read_calendar

        return read_calendar(reader, fields["calendar"])
    elif not _is_misspelt(root):
        reader.mistake(root, "a scenario needs 'slots', like [morning, afternoon], or a 'calendar'")
    return None


def _is_misspelt(root: Node) -> bool:
    """Whether an unknown key, which is already a mistake, was meant for the timeline."""
    return any(nearest(key, SCENARIO.keys) in ("slots", "calendar") for key in by_key(root).keys() - SCENARIO.keys)


def _slots(reader: Reader, node: Node) -> Slots | None:
    if reader.lacks_brackets(node):
        return None
    if not 0 < len(items(node)) <= limits.CALENDAR_STEPS:
        reader.mistake(node, f"list from 1 to {limits.CALENDAR_STEPS:,} slots, like [morning, afternoon]")
        return None
    names: dict[str, None] = {}
    for item in items(node):
        if (name := reader.value(item)) in names:
            reader.mistake(item, f"the slot {name!r} is listed twice; give each its own name")
        elif name is not None:
            names[name] = None
    return Slots(tuple(names)) if names else None


class Times:
    """Reads times on the file's timeline. If that has a mistake they are passed over, rather than blamed in turn."""

    def __init__(self, reader: Reader, timeline: Timeline | None) -> None:
        self.timeline = timeline
        self._reader = reader
        self._clock = clock_for(timeline) if timeline else None
        self._count = 0
        self._longest_fit = 0

    def whens(self, node: Node | None, zone: ZoneInfo | None = None) -> tuple[When, ...]:
        """On the clocks of `zone`, or of the calendar."""
        if self._clock is None or node is None:
            return ()
        found: list[When] = []
        for item in items(node):
            whens = self._reader.read(item, partial(self._clock.times, zone=zone)) or ()
            if whens and isinstance(self._clock, CalendarClock) and all(map(self._clock.is_outside, whens)):
                first, last = self._clock.timeline.first, self._clock.timeline.last
                self._reader.notice(item, f"{whens[0]} is outside the calendar, which runs from {first} to {last}")
            found += whens
            self._count += len(whens)
            if self._count > limits.TIMES:
                self._reader.mistake(item, f"the file gives more than {limits.TIMES:,} times, counting each day")
                self._reader.finish()
        return tuple(found)

    def start(self, node: Node | None, length: int, dates: tuple[date, ...] = ()) -> int | None:
        return self._reader.read(node, partial(self._clock.start, length=length, dates=dates)) if self._clock else None

    def ticks(self, node: Node) -> int | None:
        return self._reader.read(node, self._clock.ticks) if self._clock else None

    def length(self, node: Node | None, meeting: Node) -> int:
        """A meeting's duration, which must fit somewhere. The default is one step."""
        if self._clock is None:
            return 1
        step = self._clock.timeline.step
        if node is None and not self._fits(self._clock, step):
            self._reader.mistake(meeting, "no open time is as long as one step; give a shorter 'duration' or 'step'")
        return self._reader.read(node, partial(self._length, self._clock)) or step

    def _length(self, clock: FileClock, text: str) -> int:
        if (length := clock.ticks(text)) == 0:
            raise WhythenError("a meeting must last longer than 0")
        if not self._fits(clock, length):
            room = "the open hours, inside one range" if isinstance(clock, CalendarClock) else "the slots"
            raise WhythenError(f"a duration of {text} fits nowhere in {room}; shorten the meeting, or split it")
        return length

    def _fits(self, clock: FileClock, length: int) -> bool:
        if length > self._longest_fit and clock.timeline.starts(length):
            self._longest_fit = length
        return length <= self._longest_fit
