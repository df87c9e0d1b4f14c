"""Which days a phrase means. Each function gives every reading that is left."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import product
from typing import TypeAlias, assert_never

from assistant.errors import WhythenError
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Weekday
from assistant.times.phrases import Day, FromToday, PartialDate, Weekdays, WrittenDate

Days: TypeAlias = tuple[date | Weekday, ...]


class Unsettled(WhythenError):
    """A file's time that is too long, or needs a calendar or today's date. The message continues the time's text."""


def days_of(said: Sequence[Day], calendar: Calendar | None, today: date | None) -> list[Days]:
    """The days that fit all that is said. If none does, as in "Thursday the 13th" on a Wednesday, each is a reading."""
    options = [_options(day, calendar, today) for day in said]
    agreed = [days for combination in product(*options) if (days := _shared(combination))]
    if not agreed:
        return list(dict.fromkeys(days for readings in options for days in readings))
    agreed = list(dict.fromkeys(agreed))
    if calendar is None or today is None:
        return agreed
    return [days for days in agreed if _touches(days, calendar)] or agreed


def dated(day: date | Weekday, calendar: Calendar) -> list[date]:
    """The calendar's dates on a weekday, or else the next one after it begins."""
    if isinstance(day, date):
        return [day]
    first = on_or_after(calendar.first, day)
    return [first + timedelta(weeks=n) for n in range(max(0, (calendar.last - first).days // 7) + 1)]


def on_or_after(start: date, day: Weekday) -> date:
    return start + timedelta((day - start.weekday()) % 7)


def _options(day: Day, calendar: Calendar | None, today: date | None) -> list[Days]:
    match day:
        case WrittenDate(ways):
            return [(found,) for way in ways for found in _completed(way, calendar)]
        case Weekdays(days, None):
            return [days]
        case _ if today is None or calendar is None:
            raise Unsettled("depends on the day it is read; write a date or a weekday")
        case FromToday(days):
            return [(today + timedelta(days),)]
        case Weekdays():
            return _this_or_next(day, calendar, today)
        case _:
            assert_never(day)


def _this_or_next(said: Weekdays, calendar: Calendar, today: date) -> list[Days]:
    monday = today - timedelta(today.weekday())
    this, following = (tuple(monday + timedelta(day + skip) for day in said.days) for skip in (0, 7))
    if said.which == "this":
        coming = this if this[-1] >= today else following
        # Someone who plans a week that is far from today calls that one "this week".
        near = _touches([monday + timedelta(n) for n in range(7)], calendar) or _touches(coming, calendar)
        return [coming if near else said.days]
    if this[0] > today and _touches(this, calendar) and len(this) == 1:
        return [this, following]  # on a Monday, people differ about "next Thursday"
    return [following]


def _completed(way: PartialDate, calendar: Calendar | None) -> list[date]:
    """The dates in the calendar that fit, or else the one nearest to it."""
    if way.year and way.month:
        return [date(way.year, way.month, way.day)]
    if calendar is None:
        raise Unsettled("needs a year, as in 2027-01-14" if way.month else "needs a month and a year, as in 2027-01-14")
    fitting = []
    for year in range(calendar.first.year - 1, calendar.last.year + 2):
        for month in [way.month] if way.month else range(1, 13):
            with suppress(ValueError):
                fitting.append(date(year, month, way.day))
    inside = [day for day in fitting if calendar.first <= day <= calendar.last]
    return inside or sorted(fitting, key=lambda day: max(calendar.first - day, day - calendar.last))[:1]


def _shared(descriptions: Sequence[Days]) -> Days:
    candidates = max(descriptions, key=lambda days: isinstance(days[0], date))
    return tuple(
        day
        for day in candidates
        if all(day in days or (isinstance(day, date) and day.weekday() in days) for days in descriptions)
    )


def _touches(days: Iterable[date | Weekday], calendar: Calendar) -> bool:
    return any(isinstance(day, Weekday) or calendar.first <= day <= calendar.last for day in days)
