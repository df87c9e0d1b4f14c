"""Choose the days, hours, step and zone of a calendar that has room for some meetings."""

import os
from collections.abc import Collection, Iterable
from contextlib import suppress
from datetime import date, timedelta
from math import gcd
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant import limits
from assistant.errors import WhythenError
from assistant.formats.drafts.hints import Hints
from assistant.formats.starter import next_week
from assistant.scheduling.spans import Span
from assistant.scheduling.timeline import UTC, WORKING_DAYS, Calendar
from assistant.scheduling.when import DAY, HOUR, Period, Weekday
from assistant.times import read_periods, read_zone

Days = tuple[date, date]

_AROUND_LUNCH = (Period(None, 9 * HOUR, 12 * HOUR), Period(None, 13 * HOUR, 17 * HOUR))
_STEP = 30


def local_zone() -> ZoneInfo:
    """This computer's, where it goes by a region's name."""
    linked = os.path.realpath(Path("/etc/localtime")).partition("zoneinfo/")[2]
    for name in filter(None, (os.environ.get("TZ", "").lstrip(":"), linked)):
        with suppress(WhythenError):
            return read_zone(name.removeprefix("Etc/"))
    return UTC


def read_days(text: str) -> Days:
    """The first and last of some dates, such as `11-15 Jan`."""
    dates = [period.day for period in read_periods(text, Calendar(*next_week())) if isinstance(period.day, date)]
    if not dates:
        raise WhythenError(f"{text!r} gives no dates; write it like '2027-01-11 to 2027-01-15'")
    return min(dates), max(dates)


def weeks_around(dates: Collection[date]) -> Days:
    """From the Monday of the first to the Friday of the last, or to the last itself if that is later."""
    first, last = min(dates), max(dates)
    if (last - first).days >= limits.CALENDAR_DAYS:
        raise WhythenError(f"the dates run from {first} to {last}, past the limit of {limits.CALENDAR_DAYS:,} days")
    return first - timedelta(first.weekday()), max(last, last + timedelta(Weekday.FRIDAY - last.weekday()))


def framed(
    days: Days, zone: ZoneInfo, hints: Hints, lengths: Collection[int], fixed: Collection[Span], used: Iterable[date]
) -> Calendar:
    """`fixed` are the minutes of the day at which some meetings already are, and `used` the dates that any is on."""
    hours = read_periods(hints.hours) if hints.hours else _hours(lengths, fixed)
    starts = [start - period.start for start, _ in fixed for period in hours if period.start <= start < period.end]
    # Meetings of 20 or 45 minutes should be able to follow one another, but one of 50 means an hour.
    snug = [length for length in lengths if (length < _STEP and length != 25 and length % 5 == 0) or length % 15 == 0]
    inside = [days[0] + timedelta(n) for n in range(min(7, (days[1] - days[0]).days + 1))]
    working = WORKING_DAYS if any(day.weekday() in WORKING_DAYS for day in inside) else frozenset()
    weekdays = working | {Weekday(day.weekday()) for day in (used if working else inside)}
    return Calendar(*days, weekdays, hours, gcd(_STEP, *starts, *snug), zone)


def shown_calendar(calendar: Calendar) -> str:
    first, last = (f"{day:%a} {day.day} {day:%b %Y}" for day in (calendar.first, calendar.last))
    hours = " and ".join(map(str, calendar.hours))
    days = first if first == last else f"{first} to {last}"
    return f"{days}, {hours}, {calendar.zone.key} time (--days, --hours and --timezone change that)"


def _hours(lengths: Collection[int], fixed: Collection[Span]) -> tuple[Period, ...]:
    """Office hours with a break for lunch, unless some meeting does not fit them."""
    fits = all(any(part.start <= start and end <= part.end for part in _AROUND_LUNCH) for start, end in fixed)
    if fits and max(lengths) <= 4 * HOUR:
        return _AROUND_LUNCH
    first = min([9 * HOUR, *(start // HOUR * HOUR for start, _ in fixed)])
    last = max([17 * HOUR, min(DAY, first + max(lengths)), *(-(-end // HOUR) * HOUR for _, end in fixed)])
    return (Period(None, first, last),)
