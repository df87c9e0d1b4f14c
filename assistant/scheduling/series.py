"""Lay a series on the calendar."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import lru_cache
from itertools import groupby

from assistant import limits
from assistant.errors import WhythenError
from assistant.scheduling.scenario import Meeting, Repeat, Series
from assistant.scheduling.spans import common
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import DAY, HOUR, Period

_WEEK = 7


def periods(calendar: Calendar, repeat: Repeat) -> list[tuple[date, ...]]:
    """The working days on which each occurrence may be held."""
    if not repeat.weeks:
        return [(day,) for day in calendar.dates if not repeat.days or day.weekday() in repeat.days]
    weeks = [(week, tuple(days)) for week, days in groupby(calendar.dates, week_of)]
    return [days for week, days in weeks if (week - weeks[0][0]) % repeat.weeks == 0]


def week_of(day: date) -> int:
    """A number for the week from Monday to Sunday."""
    return (day.toordinal() - 1) // _WEEK


def occurrences(calendar: Calendar, series: Series) -> Iterator[Meeting]:
    """A copy of the pattern for each period. One that is cancelled, or wholly closed, leaves a gap in the numbers."""
    pattern, every = series.pattern, periods(calendar, series.repeat)
    if len(every) > limits.OCCURRENCES:
        raise WhythenError(f"{pattern.name} would repeat {len(every):,} times, and the limit is {limits.OCCURRENCES:,}")
    for number, dates in enumerate(every, 1):
        name = f"{pattern.name} #{number}"
        if name not in series.cancelled and common(calendar.spans(map(Period, dates)), calendar.open):
            yield replace(pattern, name=name, series=pattern.name, dates=dates, aliases=())


def beat(calendar: Calendar, repeat: Repeat, start: int) -> int:
    """What the occurrences of a regular series share: the time of day and, for a weekly one, the weekday."""
    moment = calendar.moment(start)
    return (moment.weekday() * DAY if repeat.weeks else 0) + moment.hour * HOUR + moment.minute


@lru_cache(maxsize=64)
def beats(timeline: Timeline, repeat: Repeat) -> Mapping[int, int]:
    """The beat of every start. A named slot is its own."""
    starts = timeline.starts(1)
    return {start: beat(timeline, repeat, start) if isinstance(timeline, Calendar) else start for start in starts}


def on_the_beat(calendar: Calendar, repeat: Repeat, occurrence: Meeting, start: int) -> int | None:
    """The occurrence's own start on the same beat as `start`, if the calendar offers one."""
    wanted, offered = beat(calendar, repeat, start), calendar.starts(occurrence.length)
    ticks = (calendar.tick(day, wanted % DAY) for day in occurrence.dates)
    return next((tick for tick in ticks if beat(calendar, repeat, tick) == wanted and tick in offered), None)
