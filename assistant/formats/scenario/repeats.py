"""How often a meeting repeats, and the time that all of a series is pinned to, read and written."""

import re
from dataclasses import dataclass
from itertools import chain

from assistant import limits
from assistant.errors import WhythenError
from assistant.formats.tree.nodes import Node, ScalarNode
from assistant.formats.tree.reader import Reader
from assistant.formats.tree.writing import Data
from assistant.names import fold, quoted
from assistant.scheduling.scenario import Meeting, Repeat
from assistant.scheduling.series import periods
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import HOUR, Weekday, clock

_WEEKS = {
    **dict.fromkeys(("daily", "every day", "each day", "every working day"), 0),
    **dict.fromkeys(("weekly", "every week", "each week", "once a week"), 1),
    **dict.fromkeys(("fortnightly", "every fortnight", "every other week", "every second week", "every two weeks"), 2),
    "every three weeks": 3,
    "every four weeks": 4,
}


def read_repeat(reader: Reader, node: Node, timeline: Timeline | None) -> Repeat | None:
    if not isinstance(timeline, Calendar):
        if timeline:
            reader.mistake(node, "'repeat' needs a 'calendar'; named slots have no days")
        return None
    known = len(reader.mistakes)
    if isinstance(node, ScalarNode) and (weeks := _weeks(node.text)) is not None:
        repeat = Repeat(weeks)
    else:
        repeat = Repeat(days=tuple(sorted(set(chain(*reader.read_all(node, _weekdays))))))
    if len(reader.mistakes) == known and (count := len(periods(timeline, repeat))) > limits.OCCURRENCES:
        reader.mistake(node, f"this repeats {count:,} times, and the limit is {limits.OCCURRENCES:,}")
    return repeat if len(reader.mistakes) == known else None


def repeat_text(repeat: Repeat) -> Data:
    if repeat.weeks:
        return "weekly" if repeat.weeks == 1 else f"every {repeat.weeks} weeks"
    return [str(day) for day in sorted(repeat.days)] or "daily"


def _weeks(text: str) -> int | None:
    counted = re.fullmatch(r"every ([1-9]\d{0,2}) weeks?", fold(text))
    return int(counted[1]) if counted else _WEEKS.get(fold(text))


def _weekdays(text: str) -> frozenset[Weekday]:
    from assistant.times import read_weekdays

    try:
        return read_weekdays(text)
    except WhythenError:
        advice = "write daily, weekly, every 2 weeks, or days like [Mon, Wed]"
        raise WhythenError(f"{quoted(text)} is not a way to repeat; {advice}") from None


@dataclass(frozen=True)
class UsualTime:
    """A time of day and, for a weekly series, a weekday."""

    weekday: Weekday | None
    minutes: int

    @classmethod
    def read(cls, text: str, calendar: Calendar, repeat: Repeat) -> "UsualTime":
        from assistant.times import read_weekly_start

        weekday, minutes = read_weekly_start(text, calendar)
        if repeat.weeks and weekday is None:
            raise WhythenError(f"{quoted(text)} needs a weekday, as in Tue {clock(minutes)}")
        if not repeat.weeks and weekday is not None and repeat.days != (weekday,):
            raise WhythenError(f"this is the time on each day, so write {clock(minutes)}; days go under 'repeat'")
        return cls(weekday if repeat.weeks else None, minutes)

    @classmethod
    def of(cls, start: int, calendar: Calendar, repeat: Repeat) -> "UsualTime":
        moment = calendar.moment(start)
        return cls(Weekday(moment.weekday()) if repeat.weeks else None, moment.hour * HOUR + moment.minute)

    def start(self, occurrence: Meeting, calendar: Calendar) -> int | None:
        """None for an occurrence to which the calendar does not offer this time."""
        days = (day for day in occurrence.dates if self.weekday in (None, day.weekday()))
        ticks = (calendar.tick(day, self.minutes) for day in days)
        return next((tick for tick in ticks if tick in calendar.starts(occurrence.length)), None)

    def __str__(self) -> str:
        return clock(self.minutes) if self.weekday is None else f"{self.weekday!s} {clock(self.minutes)}"
