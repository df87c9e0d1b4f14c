"""Which days a phrase means. Each function gives every reading that is left."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from itertools import groupby, product
from typing import TypeAlias, assert_never

from assistant.errors import WhythenError
from assistant.scheduling.timeline import WORKING_DAYS, Calendar
from assistant.scheduling.when import Weekday
from assistant.times.phrases import (
    DateList,
    Day,
    DayCount,
    FromToday,
    Month,
    Nearest,
    Nth,
    PartialDate,
    RestOf,
    Shifted,
    Weekdays,
    WeekOf,
    WrittenDate,
)

Days: TypeAlias = tuple[date | Weekday, ...]


class Unsettled(WhythenError):
    """A file's time that is too long, or needs a calendar or today's date. The message continues the time's text."""


def days_of(said: Sequence[Day], calendar: Calendar | None, today: date | None) -> list[Days]:
    """The days that fit all that is said. If none does, as in "Thursday the 13th" on a Wednesday, each is a reading."""
    options = [_options(day, _around(day, said, calendar, today), today) for day in said]
    if not all(options):
        return []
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


def counted(start: date, count: DayCount, calendar: Calendar | None) -> date:
    """The day so many days, or working days, from another."""
    if not count.working:
        return start + timedelta(count.days)
    working, step = (calendar and calendar.days) or WORKING_DAYS, timedelta(1 if count.days > 0 else -1)
    for _ in range(abs(count.days)):
        start += step
        while start.weekday() not in working:
            start += step
    return start


def _around(day: Day, said: Sequence[Day], calendar: Calendar | None, today: date | None) -> Calendar | None:
    """Where to look for a date: in "the 2nd of next month", in that month."""
    month = next((other for other in said if isinstance(other, Month)), None)
    if calendar is None or month is None or not isinstance(day, WrittenDate | DateList):
        return calendar
    months = _options(month, calendar, today)
    first, last = months[0][0], months[-1][-1]
    return replace(calendar, first=first, last=last) if isinstance(first, date) and isinstance(last, date) else calendar


def _options(day: Day, calendar: Calendar | None, today: date | None) -> list[Days]:
    match day:
        case WrittenDate(ways):
            return [(found,) for way in ways for found in _completed(way, calendar)]
        case DateList(dates):
            return list(product(*(_completed(written.ways[0], calendar) for written in dates)))
        case Weekdays(days, None):
            return [days]
        case Month(ahead=None):
            return list(_months(day, calendar, today))
        case Nth():
            return _nth(day, calendar, today)
        case WeekOf(anchor, side):
            return [_week_of(days[0], side) for days in _anchors(anchor, calendar, today)]
        case Shifted(anchor, count):
            return [_shifted(days, count, calendar) for days in _anchors(anchor, calendar, today)]
        case Nearest(weekday, anchor, after):
            starts = (
                days[-1] + timedelta(1) if after else days[0] - timedelta(7)
                for days in _anchors(anchor, calendar, today)
            )
            return [(on_or_after(start, weekday),) for start in starts]
        case _ if today is None or calendar is None:
            raise Unsettled("depends on the day it is read; write a date or a weekday")
        case FromToday(count, through):
            last = counted(today, count, calendar)
            return [_run(today + timedelta(1), last) if through else (last,)]
        case Weekdays():
            return _this_or_next(day, calendar, today)
        case Month():
            return list(_months(day, calendar, today))
        case RestOf():
            return _rest_of(day, calendar, today)
        case _:
            assert_never(day)


def _this_or_next(said: Weekdays, calendar: Calendar, today: date) -> list[Days]:
    monday = today - timedelta(today.weekday())
    last, this, following, third = (tuple(monday + timedelta(day, weeks=n) for day in said.days) for n in range(-1, 3))
    # On a Monday, people differ about "next Thursday".
    disputed = this[0] > today and _touches(this, calendar) and len(this) == 1
    if said.ahead == 0:
        coming = this if this[-1] >= today else following
        # Someone who plans a week that is far from today calls that one "this week".
        near = _touches([monday + timedelta(n) for n in range(7)], calendar) or _touches(coming, calendar)
        return [coming if near else said.days]
    if said.ahead == -1:
        return [this if this[-1] < today and len(this) == 1 else last]
    if said.ahead == 1:
        return [this, following] if disputed else [following]
    return [following, third] if disputed else [third]


def _rest_of(said: RestOf, calendar: Calendar, today: date) -> list[Days]:
    whole, first = said.whole, today + timedelta(not said.today)
    if isinstance(whole, Weekdays | Month) and whole.ahead is None and not getattr(whole, "number", None):
        whole = replace(whole, ahead=0)
    options = _options(whole, calendar, today)
    if any(isinstance(day, Weekday) for days in options for day in days):
        return [] if said.today else [(Weekday.THURSDAY, Weekday.FRIDAY)]  # a week that is far from today
    return [rest for days in options if (rest := tuple(d for d in days if isinstance(d, date) and d >= first))]


def _anchors(said: Sequence[Day], calendar: Calendar | None, today: date | None) -> list[tuple[date, ...]]:
    """Each reading of the days that others are counted from, as dates. A weekday is each one still to come."""
    found: list[tuple[date, ...]] = []
    for days in days_of(said, calendar, today):
        if isinstance(first := days[0], Weekday):
            found += [
                tuple(on_or_after(start, day) for day in days if isinstance(day, Weekday))
                for start in dated(first, _needed(calendar))
            ]
        else:
            found.append(tuple(day for day in days if isinstance(day, date)))
    return [days for days in found if today and days[-1] >= today] or found


def _shifted(days: tuple[date, ...], count: DayCount, calendar: Calendar | None) -> Days:
    """Whole weeks move all of "next week", but "the day after the weekend" is counted from its end."""
    if count.days % 7 or count.working:
        days = days[-1:] if count.days > 0 else days[:1]
    return tuple(counted(day, count, calendar) for day in days)


def _week_of(day: date, side: str) -> Days:
    if side == "weekend":
        saturday = on_or_after(day - timedelta(1), Weekday.SATURDAY)
        return _run(saturday, saturday + timedelta(1))
    # Whoever names a week by a Sunday begins it there.
    back = 6 if side == "ending" else 0 if side == "starting" else day.weekday() % Weekday.SUNDAY
    first = day - timedelta(day.weekday() if side == "ending" and day.weekday() >= Weekday.FRIDAY else back)
    return _run(first, day if side == "ending" else first + timedelta(6))


def _months(said: Month, calendar: Calendar | None, today: date | None) -> list[tuple[date, ...]]:
    if said.number:
        firsts = _completed(PartialDate(said.year, said.number, 1), calendar, by_month=True)
    elif today and said.ahead is not None:
        year, month = divmod(today.year * 12 + today.month - 1 + said.ahead, 12)
        firsts = [date(year, month + 1, 1)]
    else:
        calendar = _needed(calendar)
        firsts = sorted({day.replace(day=1) for day in _run(calendar.first, calendar.last)})
        firsts = [first for first in firsts if today and first == today.replace(day=1)] or firsts
    low, high = said.dates
    months = ((first, _run(first, first + timedelta(30))) for first in firsts)
    return [tuple(day for day in days if day.month == first.month and low <= day.day <= high) for first, days in months]


def _nth(said: Nth, calendar: Calendar | None, today: date | None) -> list[Days]:
    if said.month:
        wholes = _months(said.month, calendar, today)
    else:
        wholes = [_run(_needed(calendar).first, _needed(calendar).last)]
    found: list[Days] = []
    for days in wholes:
        units = _units(said, days, calendar.days if calendar else WORKING_DAYS)
        picked = units[-said.count :] if said.n < 0 else units[said.n - 1 : said.n - 1 + said.count]
        found.append(tuple(day for unit in picked for day in unit))
        if said.numbered and said.unit == "week":
            found.append(tuple(day for day in days if day.isocalendar().week == said.n))
    return list(filter(None, found))


def _units(said: Nth, days: tuple[date, ...], working: frozenset[Weekday]) -> list[tuple[date, ...]]:
    """The days or weeks that are counted. A month's weeks are those that are mostly in it."""
    if isinstance(said.unit, Weekday):
        return [(day,) for day in days if day.weekday() == said.unit]
    if said.unit in ("day", "working day"):
        return [(day,) for day in days if day.weekday() in working or (said.unit == "day" and said.month)]
    weeks = [tuple(week) for _, week in groupby(days, key=lambda day: day.isocalendar().week)]
    if said.unit == "weekend":
        return [end for week in weeks if (end := tuple(day for day in week if day.weekday() >= Weekday.SATURDAY))]
    return [week for week in weeks if (len(week) >= 4 if said.month else working.intersection(map(date.weekday, week)))]


def _run(first: date, last: date) -> tuple[date, ...]:
    return tuple(first + timedelta(n) for n in range((last - first).days + 1))


def _needed(calendar: Calendar | None) -> Calendar:
    if calendar is None:
        raise Unsettled("needs a date with its year, as in 2027-01-14")
    return calendar


def _completed(way: PartialDate, calendar: Calendar | None, *, by_month: bool = False) -> list[date]:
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
    first = calendar.first.replace(day=1) if by_month else calendar.first
    inside = [day for day in fitting if first <= day <= calendar.last]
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
