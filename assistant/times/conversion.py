"""A reading that was said on the clocks of one zone, put on those of another."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta, tzinfo

from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import DAY, Period, Weekday
from assistant.times.phrases import Moment, Reading


def converted(reading: Reading, said: tzinfo, wanted: tzinfo, calendar: Calendar) -> list[Reading]:
    """One reading, but for a time with no day in a calendar during which only one of the zones changes its clocks."""

    def gain(day: date, minutes: int) -> int:
        moment = datetime.combine(day, time(), said) + timedelta(minutes=minutes)
        return (moment.astimezone(wanted).replace(tzinfo=None) - moment.replace(tzinfo=None)) // timedelta(minutes=1)

    dates = [calendar.first + timedelta(n) for n in range((calendar.last - calendar.first).days + 1)]
    if isinstance(reading, Moment):
        if reading.day is None:
            return [Moment(None, (reading.minutes + gain(day, reading.minutes)) % DAY) for day in dates]
        days, minutes = divmod(reading.minutes + gain(reading.day, reading.minutes), DAY)
        return [Moment(reading.day + timedelta(days), minutes)]
    periods: list[Period] = []
    for period in reading:
        on = [period.day] if isinstance(period.day, date) else list(filter(period.falls_on, dates)) or dates[:1]
        spans = {day: (period.start + gain(day, period.start), period.end + gain(day, period.end)) for day in on}
        if len(set(spans.values())) == 1:
            periods += _by_day(period.day, *spans[on[0]])
        else:
            periods += [piece for day, span in spans.items() for piece in _by_day(day, *span)]
    return [tuple(_joined(periods))] if periods else []


def _by_day(day: date | Weekday | None, start: int, end: int) -> Iterator[Period]:
    """Minutes that may begin before a day's midnight or end after the next, cut at each midnight."""
    for n in range(start // DAY, -(-end // DAY)):
        on = day + timedelta(n) if isinstance(day, date) else None if day is None else Weekday((day + n) % 7)
        if (low := max(start - n * DAY, 0)) < (high := min(end - n * DAY, DAY)):
            yield Period(on, low, high)


def _joined(periods: list[Period]) -> list[Period]:
    joined: list[Period] = []
    for period in periods:
        if joined and (joined[-1].day, joined[-1].end) == (period.day, period.start):
            period = Period(period.day, joined.pop().start, period.end)
        joined.append(period)
    return joined
