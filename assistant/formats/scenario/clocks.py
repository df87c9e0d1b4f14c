"""What times and durations mean on each kind of timeline, read and written."""

import re
from dataclasses import replace
from datetime import date, timedelta
from typing import TypeAlias
from zoneinfo import ZoneInfo

from assistant.dcop import Placements
from assistant.errors import WhythenError
from assistant.formats.numbers import read_count
from assistant.names import Names
from assistant.scheduling.timeline import Calendar, Slots, Timeline
from assistant.scheduling.when import HOUR, Period, Slot, When


class LapsedStart(WhythenError):
    """A start that is well written, but that the timeline does not have."""


class SlotClock:
    def __init__(self, timeline: Slots) -> None:
        self.timeline = timeline
        self.names = Names("slot", timeline.names)
        self._positions = {name: position for position, name in enumerate(timeline.names)}

    def times(self, text: str, zone: ZoneInfo | None = None) -> tuple[When, ...]:
        return (Slot(self.names.get(text)),)

    def start(self, text: str, length: int, dates: tuple[date, ...] = ()) -> int:
        try:
            start = self._positions[self.names.get(text)]
        except WhythenError as error:
            raise LapsedStart(str(error)) from None
        if start + length > len(self.timeline.names):
            raise LapsedStart(f"a meeting of {length} slots that starts at {text!r} runs past the last slot")
        return start

    def ticks(self, text: str) -> int:
        try:
            return read_count(re.sub(r"(?i)\s*slots?$", "", text))
        except WhythenError:
            raise WhythenError(f"with named slots, this is a count of slots, such as 2, not {text!r}") from None

    def start_text(self, start: int) -> str:
        return self.timeline.label(start)

    def ticks_text(self, ticks: int) -> int:
        return ticks


class CalendarClock:
    """Imports the grammar of times late, so that a scenario with named slots never loads it."""

    def __init__(self, timeline: Calendar) -> None:
        self.timeline = timeline

    def times(self, text: str, zone: ZoneInfo | None = None) -> tuple[When, ...]:
        from assistant.times import read_periods

        return read_periods(text, self.timeline, zone)

    def start(self, text: str, length: int, dates: tuple[date, ...] = ()) -> int:
        """An occurrence keeps to its `dates`, which also say which Tuesday is meant."""
        from assistant.times import read_start

        start = read_start(text, replace(self.timeline, first=dates[0], last=dates[-1]) if dates else self.timeline)
        starts = self.timeline.starts(length)
        if dates and self.timeline.moment(start).date() not in dates:
            days = f"on {dates[0]}" if len(dates) == 1 else f"from {dates[0]} to {dates[-1]}"
            raise LapsedStart(f"this meeting of the series is held {days}, and not at {text!r}")
        if starts and not Placements(starts, length).offers(start):
            near = self.start_text(min(starts, key=lambda other: abs(other - start)))
            refusal = f"the calendar does not offer {text!r} to a meeting of {self.ticks_text(length)}"
            raise LapsedStart(f"{refusal}; the nearest start is {near}")
        return start

    def ticks(self, text: str) -> int:
        from assistant.times import read_duration

        return 0 if text == "0" else read_duration(text)

    def start_text(self, start: int) -> str:
        moment = self.timeline.moment(start)
        # When the clocks go back, only the offset tells the second 02:30 from the first.
        twice = moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset()
        return self.timeline.label(start) if twice else f"{moment:%Y-%m-%d %H:%M}"

    def ticks_text(self, ticks: int) -> str:
        return f"{ticks}m" if ticks % HOUR or not ticks else f"{ticks // HOUR}h"

    def is_outside(self, when: When) -> bool:
        """A day's margin allows for people in other zones."""
        if not isinstance(when, Period) or not isinstance(when.day, date):
            return False
        return not self.timeline.first - timedelta(1) <= when.day <= self.timeline.last + timedelta(1)


FileClock: TypeAlias = SlotClock | CalendarClock


def clock_for(timeline: Timeline) -> FileClock:
    return SlotClock(timeline) if isinstance(timeline, Slots) else CalendarClock(timeline)
