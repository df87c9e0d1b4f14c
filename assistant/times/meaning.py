"""What a phrase means on a calendar."""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from itertools import product
from typing import assert_never
from zoneinfo import ZoneInfo

from assistant import limits
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import DAY, HOUR, Period, Weekday
from assistant.times.conversion import converted
from assistant.times.days import Days, Unsettled, counted, dated, days_of, on_or_after
from assistant.times.hours import Hours, hours_of
from assistant.times.phrases import ClockTime, DayCount, Either, Moment, Phrase, Reading, Simple, Stretch, Zoned


def readings(
    phrase: Phrase, calendar: Calendar, *, today: date, day: date | None = None, clocks: ZoneInfo | None = None
) -> list[Reading]:
    """Each thing that the phrase may mean: an exact `Moment`, or the periods of a loose time.

    More than one must be asked back, and none means that it names no time ("9am in the evening"). A reading need not
    lie in the calendar. `day` is the day of the meeting in question, which a clock time with no day keeps; a loose
    time with no day means every day. "At 3" is the 3 that is nearer to the working hours.

    Readings are on the `clocks` of a zone, by default the calendar's. A phrase that names another is converted.
    """
    found = Surroundings(calendar, today, clocks, day).readings(phrase)
    return [replace(one, day=day) if isinstance(one, Moment) and one.day is None else one for one in found]


@dataclass(frozen=True)
class Surroundings:
    """What settles a phrase. A file has no `today`, and no calendar until that has been read."""

    calendar: Calendar | None
    today: date | None = None
    clocks: ZoneInfo | None = None
    day: date | None = None

    def readings(self, phrase: Phrase) -> list[Reading]:
        match phrase:
            case datetime():
                local = phrase.astimezone(self.clocks or self._calendar().zone)
                return [Moment(local.date(), local.hour * HOUR + local.minute)]
            case Zoned(said, zone):
                calendar = self._calendar()
                calendar = (
                    replace(calendar, first=self.day, last=self.day) if self.day and _is_clock(said) else calendar
                )
                found = [
                    one
                    for theirs in self.readings(said)
                    for one in converted(theirs, zone, self.clocks or calendar.zone, calendar)
                ]
            case Simple():
                found = self._simple(phrase)
            case Stretch():
                found = self._stretch(phrase)
            case Either(phrases):
                # In a file, hours after days are always each day's.
                found = [one for each in phrases[: None if self.today else 1] for one in self.readings(each)]
            case _:
                assert_never(phrase)
        return list(dict.fromkeys(found))

    def _simple(self, phrase: Simple) -> list[Reading]:
        if not phrase.days:
            return [Moment(None, h) if isinstance(h, int) else (Period(None, *h),) for h in self._hours(phrase)]
        found: list[Reading] = []
        for days, hours in product(self._days(phrase), self._hours(phrase)):
            if isinstance(hours, int):
                dates = self._dates(days)
                found += [Moment(day, hours) for day in dates]
                found += [(Period(day),) for day in dates if self.today and _may_be_date(phrase, day)]
            elif len(days) == len(Weekday) and isinstance(days[0], Weekday):
                found.append((Period(None, *hours),))
            else:
                found.append(tuple(Period(day, *hours) for day in days))
        return found

    def _stretch(self, phrase: Stretch) -> list[Reading]:
        found: list[Reading] = []
        count = phrase.last if isinstance(phrase.last, DayCount) else None
        closing = None if isinstance(phrase.last, DayCount) else phrase.last
        ends = product(self._ends(phrase.first, phrase.after, 0), self._ends(closing, phrase.before, -1))
        for ((first, start), (last, end)), daily in product(ends, self._hours(phrase.daily)):
            low, high = (daily, daily + HOUR) if isinstance(daily, int) else daily
            for days in self._lasting(first, count) if count and first is not None else self._runs(first, last):
                periods = (
                    Period(
                        day, max(low, start if n == 1 else 0), min(high, end) if n == len(days) and end < DAY else high
                    )
                    for n, day in enumerate(days, 1)
                )
                found.append(tuple(period for period in periods if period.start < period.end))
        return [periods for periods in found if periods] + self._as_dates(phrase)

    def _as_dates(self, phrase: Stretch) -> list[Reading]:
        """The numbers in "Mon 11 to Wed 13" may be those days' dates."""
        ends = [end for end in (phrase.first, phrase.last) if isinstance(end, Simple) and self.today]
        dates = [day for end in ends for days in self._days(end) for day in self._dates(days) if _may_be_date(end, day)]
        return [tuple(map(Period, run))] if len(dates) == 2 and (run := self._run(*dates)) else []

    def _lasting(self, first: date | Weekday, count: DayCount) -> list[Days]:
        more = replace(count, days=count.days - 1)
        return [self._run(start, counted(start, more, self.calendar)) for start in self._dates((first,))]

    def _ends(self, end: Simple | None, exclusive: bool, side: int) -> list[tuple[date | Weekday | None, int]]:
        """Where a stretch begins (side 0) or stops (side -1). An exclusive end lies at the far side of its day."""
        if end is None:
            return [(None, (0, DAY)[side])]
        side = -1 - side if exclusive else side
        return [
            (days[side], hours if isinstance(hours, int) else hours[side])
            for days, hours in product(self._days(end), self._hours(end))
        ]

    def _runs(self, first: date | Weekday | None, last: date | Weekday | None) -> list[Days]:
        """The days from one to the other, inclusive."""
        if isinstance(first, Weekday) and isinstance(last, Weekday):
            return [tuple(Weekday((first + n) % 7) for n in range((last - first) % 7 + 1))]
        if isinstance(first, date) and isinstance(last, Weekday):
            last = on_or_after(first, last)
        if isinstance(first, Weekday) and isinstance(last, date):
            first = on_or_after(last - timedelta(6), first)
        starts = [None] if first is None else self._dates((first,))
        stops = [None] if last is None else self._dates((last,))
        return [run for start, stop in product(starts, stops) if (run := self._run(start, stop))]

    def _run(self, start: date | None, stop: date | None) -> Days:
        """An open end reaches the calendar's, and at least a day further than the other end."""
        first = start or min(self._calendar().first, (stop or date.max) - timedelta(1))
        last = stop or max(self._calendar().last, first + timedelta(1))
        length = (last - first).days + 1
        if length > limits.CALENDAR_DAYS and self.today is None:
            raise Unsettled(f"is longer than the limit of {limits.CALENDAR_DAYS:,} days")
        return tuple(first + timedelta(n) for n in range(length)) if length <= limits.CALENDAR_DAYS else ()

    def _days(self, phrase: Simple) -> list[Days]:
        return days_of(phrase.days, self.calendar, self.today)

    def _dates(self, days: Days) -> list[date]:
        if all(isinstance(day, date) for day in days) and len(days) == 1:
            return [day for day in days if isinstance(day, date)]
        calendar = self._calendar()
        dates = sorted(found for day in days for found in dated(day, calendar))
        return [day for day in dates if day in calendar.dates] or dates

    def _hours(self, phrase: Simple) -> list[Hours]:
        return hours_of(phrase, (self.calendar or Calendar).hours or Calendar.hours, written=self.today is None)

    def _calendar(self) -> Calendar:
        if self.calendar is None:
            raise Unsettled("cannot be used here; write a day, a range of hours or both, as in Tue 09:00-12:00")
        return self.calendar


def _is_clock(phrase: Phrase) -> bool:
    return isinstance(phrase, Simple) and not phrase.days and isinstance(phrase.time, ClockTime)


def _may_be_date(phrase: Simple, day: date) -> bool:
    """Whether the number in "Thursday 14" is also that Thursday's date."""
    return isinstance(phrase.time, ClockTime) and phrase.time.bare and phrase.time.minutes == day.day * HOUR
