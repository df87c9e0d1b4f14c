"""Times in files, where nobody can be asked back. Each reader raises a WhythenError that names the cause."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from assistant.errors import WhythenError
from assistant.names import quoted
from assistant.scheduling.spans import minus
from assistant.scheduling.timeline import Calendar, tick_of
from assistant.scheduling.when import Period, Weekday, clock
from assistant.times.days import Unsettled
from assistant.times.meaning import Surroundings
from assistant.times.parser import parse_duration
from assistant.times.phrases import Moment, Reading, Simple, Weekdays, zone_of
from assistant.times.shorthand import parse_written
from assistant.times.spelling import plain
from assistant.times.vocabulary import TIME_WORDS

_LIST = re.compile(r"[,;&]| and |(?<=[a-z]) ?/ ?(?=[a-z])")
_EXCEPT = re.compile(r",? (?:except(?: for| on)?|but not|excluding|apart from|other than) ")
_MIDNIGHT = re.compile(r"(?i)t00:00(:00(\.0+)?)?z$")
_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d(t\d\d:\d\d|[t ]\d\d:\d\d:[\d.]+) ?(z|[+-][\d:]+)")


@lru_cache(maxsize=16_384)
def read_periods(text: str, calendar: Calendar | None = None, clocks: ZoneInfo | None = None) -> tuple[Period, ...]:
    """A day, a range of hours, a part of the day, or a day followed by either; or a list of such.

    A day may be a run of days: `Mon-Wed`, `2027-01-12 to 2027-01-14`. `calendar` supplies a missing year.
    A time that names a zone is put on the `clocks` of another, by default the calendar's.
    """
    if parse_written(text) is None:
        if len(sides := _EXCEPT.split(plain(text))) == 2 and all(sides):
            whole, holes = (read_periods(side, calendar, clocks) for side in sides)
            return _without(text, whole, holes, calendar)
        if listed := _listed(text, calendar, clocks):
            return listed
    reading = _only(text, calendar, "a time", "Tue, 2027-01-12, 09:00-12:00 or Tue morning", clocks)
    if isinstance(reading, Moment):
        hours = f"{clock(reading.minutes)}-{clock(reading.minutes + 60)}"
        raise WhythenError(f"{quoted(text)} has no end; write a range, such as {hours}")
    return reading


def read_start(text: str, calendar: Calendar) -> int:
    """The tick of a day and a clock time: `Tue 10:00`, or an ISO time with or without an offset."""
    if _WITH_OFFSET.fullmatch(plain(text)):
        with suppress(ValueError):
            tick = tick_of(datetime.fromisoformat(plain(text).upper()))
            if parse_written(plain(text)[:10]):
                return tick
    reading = _only(text, calendar, "a start", "Tue 10:00 or 2027-01-12 10:00")
    if not isinstance(reading, Moment):
        raise WhythenError(f"{quoted(text)} is not one start; write a day and a time, such as Tue 10:00")
    if reading.day is None and len(calendar.dates) != 1:
        raise WhythenError(f"{quoted(text)} needs a day, as in Tue {clock(reading.minutes)}")
    return calendar.tick(reading.day or calendar.dates[0], reading.minutes)


def read_weekly_start(text: str, calendar: Calendar) -> tuple[Weekday | None, int]:
    """A clock time in minutes from midnight, and its weekday if it has one: `09:30`, `Tue 10:00`."""
    match parse_written(text):
        case Simple(days=() | (Weekdays(days=(_,), ahead=None),)) as phrase:
            weekday = next((day.days[0] for day in phrase.days if isinstance(day, Weekdays)), None)
            match Surroundings(calendar).readings(replace(phrase, days=())):
                case [Moment(minutes=minutes)]:
                    return weekday, minutes
    raise WhythenError(f"{quoted(text)} is not a time that repeats; write it like 09:30, or Tue 09:30 for a weekly one")


def read_date(text: str) -> date:
    """One date, with its year. A spreadsheet's midnight after it is passed over."""
    match _only(_MIDNIGHT.sub("", text), None, "a date", "2027-01-14"):
        case (Period(day=date() as day, all_day=True),) | Moment(day=date() as day, minutes=0):
            return day
    raise WhythenError(f"{quoted(text)} is not a date; write it like 2027-01-14")


def read_weekdays(text: str) -> frozenset[Weekday]:
    """`Tue`, `Mon-Fri`, `Mon, Wed`, `weekdays` or `every day`."""
    with suppress(WhythenError):
        periods = read_periods(text)
        if all(period.all_day and not isinstance(period.day, date) for period in periods):
            return frozenset(day for day in Weekday if any(period.day in (None, day) for period in periods))
    raise WhythenError(f"{quoted(text)} is not a day of the week; write it like Tue or Mon-Fri{_hint(text)}")


def read_duration(text: str) -> int:
    """The minutes in `90m`, `1h30`, `1.5h` or `half an hour`, which may be none."""
    if (minutes := parse_duration(plain(text).removeprefix("pt").removesuffix("."))) is not None:
        return minutes
    if re.fullmatch(r"\d{1,6}([.,]\d+)?", number := plain(text)):
        raise WhythenError(f"{quoted(text)} needs a unit: {number}m or {number}h")
    raise WhythenError(f"{quoted(text)} is not a duration in whole minutes; write it like 45m, 1h30 or 1.5h")


def written_readings(
    text: str, calendar: Calendar | None, what: str, examples: str, clocks: ZoneInfo | None = None
) -> list[Reading]:
    """Every way to read the text, of which there is at least one. `what` and `examples` are for the error."""
    phrase = parse_written(text)
    if phrase is None:
        raise WhythenError(f"{quoted(text)} is not {what}; write it like {examples}{_hint(text)}")
    try:
        found = Surroundings(calendar, clocks=clocks).readings(phrase)
    except Unsettled as cause:
        raise WhythenError(f"{quoted(text)} {cause}") from None
    if not found:
        raise WhythenError(f"{quoted(text)} covers no time: it ends before it starts, or contradicts itself")
    return found


def ambiguous(text: str, found: Sequence[Reading]) -> WhythenError:
    shown = " or ".join(map(_shown, found[:4])) + (" or later" if len(found) > 4 else "")
    return WhythenError(f"{quoted(text)} could mean {shown}; write the one you mean")


def _only(text: str, calendar: Calendar | None, what: str, examples: str, clocks: ZoneInfo | None = None) -> Reading:
    found = written_readings(text, calendar, what, examples, clocks)
    if len(found) > 1:
        raise ambiguous(text, found)
    return found[0]


def _without(
    text: str, whole: Sequence[Period], holes: Sequence[Period], calendar: Calendar | None
) -> tuple[Period, ...]:
    """Each period is first cut into days as fine as those of the holes in it."""
    days: Sequence[date | Weekday | None] = [None]
    if any(isinstance(hole.day, date) for hole in holes) and not all(isinstance(period.day, date) for period in whole):
        if calendar is None:
            raise WhythenError(f"{quoted(text)} cannot be used here; list the dates under 'closed'")
        days = [calendar.first + timedelta(n) for n in range((calendar.last - calendar.first).days + 1)]
    elif any(hole.day is not None for hole in holes):
        days = list(Weekday)
    left = [
        Period(day, *span)
        for period in whole
        for day in ([period.day] if isinstance(period.day, date) or days == [None] else days)
        if _covers(period, day)
        for span in minus(
            [(period.start, period.end)], [(hole.start, hole.end) for hole in holes if _covers(hole, day)]
        )
    ]
    if not left:
        raise WhythenError(f"{quoted(text)} covers no time")
    return tuple(left)


def _covers(period: Period, day: date | Weekday | None) -> bool:
    return period.falls_on(day) if isinstance(day, date) else period.day in (None, day)


def _listed(text: str, calendar: Calendar | None, clocks: ZoneInfo | None) -> tuple[Period, ...]:
    """The items must be alike, since in "Mon, Wed 9-12" the hours may or may not be Monday's too."""
    items = [item for item in _LIST.split(plain(text)) if item.strip()]
    if len(items) < 2 or not all(map(parse_written, items)):
        return ()
    if len({zone_of(phrase) for phrase in map(parse_written, items) if phrase}) > 1:
        raise WhythenError(f"{quoted(text)} does not say which times are in which zone; list each time on its own")
    periods = tuple(period for item in items for period in read_periods(item, calendar, clocks))
    if len({(period.day is None, period.all_day) for period in periods}) > 1:
        raise WhythenError(f"{quoted(text)} does not say which hours go with which day; list each time on its own")
    return periods


def _shown(reading: Reading) -> str:
    if isinstance(reading, Moment):
        return f"{reading.day or ''} {clock(reading.minutes)}".strip()
    return str(reading[0]) if len(reading) == 1 else f"{reading[0]} to {reading[-1]}"


def _hint(text: str) -> str:
    """The text with its misspelt words mended, if that makes it a time."""
    from rapidfuzz import fuzz, process

    def nearest(word: re.Match[str]) -> str:
        found = process.extractOne(word[0], sorted(TIME_WORDS), scorer=fuzz.ratio, score_cutoff=75)
        return found[0] if found else word[0]

    mended = re.sub("[a-z]{3,}", nearest, plain(text[:60]))
    return f" (did you mean {quoted(mended)}?)" if mended != plain(text) and parse_written(mended) else ""
