"""Arithmetic on times that keeps them as they were written wherever it can."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from typing import TypeAlias
from zoneinfo import ZoneInfo

from assistant.errors import WhythenError
from assistant.scheduling.lists import joined, without
from assistant.scheduling.spans import Span, common, merged, minus
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import DAY, Period, Weekday, When

_ByDay: TypeAlias = dict[date | Weekday | None, list[Span]]


def whens(timeline: Timeline, spans: Iterable[Span], zone: ZoneInfo | None = None) -> tuple[When, ...]:
    return tuple(when for span in spans for when in timeline.periods(span, zone))


def always(timeline: Timeline) -> tuple[When, ...]:
    return (Period(),) if isinstance(timeline, Calendar) else whens(timeline, timeline.open)


def in_brief(timeline: Timeline, spans: Iterable[Span], zone: ZoneInfo | None = None) -> tuple[When, ...]:
    """The open part of the spans in few words: runs that only closed times divide are one, and may be a whole day."""
    inside = common(spans, timeline.open)
    if not isinstance(timeline, Calendar):
        return whens(timeline, inside)
    opened, covered = (_by_date(timeline, some, zone) for some in (timeline.open, inside))
    runs: _ByDay = {}
    for day, hours in covered.items():
        blocks = minus([(0, DAY)], free := minus(opened[day], hours))
        pieces = (common([block], hours) for block in blocks)
        runs[day] = [(piece[0][0], piece[-1][1]) for piece in pieces if piece] if free else [(0, DAY)]
    daily = [run for run in next(iter(runs.values()), []) if all(run in runs.get(day, ()) for day in opened)]
    daily = daily if len(opened) > 2 and daily != [(0, DAY)] else []
    dated = (Period(day, *run) for day, some in runs.items() for run in some if run not in daily)
    return (*(Period(None, *run) for run in daily), *dated)


def _by_date(calendar: Calendar, spans: Iterable[Span], zone: ZoneInfo | None) -> _ByDay:
    days: _ByDay = {}
    for period in (period for span in spans for period in calendar.periods(span, zone)):
        days.setdefault(period.day, []).append((period.start, period.end))
    return days


def united(*lists: Iterable[When]) -> tuple[When, ...]:
    """All these times, with periods of one day that touch made one."""
    every = joined(*lists)
    periods = [when for when in every if isinstance(when, Period)]
    days = {day: [(p.start, p.end) for p in periods if p.day == day] for day in joined(p.day for p in periods)}
    return (*without(every, periods), *(Period(day, *span) for day, some in days.items() for span in merged(some)))


def local_time(timeline: Timeline, zone: ZoneInfo | None, start: int, length: int) -> Period | None:
    """The time on these clocks if they differ from the calendar's, and the day if that does too."""
    if not isinstance(timeline, Calendar):
        return None
    ours, theirs = timeline.moment(start), timeline.moment(start, zone)
    if ours.utcoffset() == theirs.utcoffset():
        return None
    minutes = timeline.periods((start, start + 1), zone)[0].start
    return Period(None if ours.date() == theirs.date() else theirs.date(), minutes, minutes + length)


def touching(
    timeline: Timeline, times: Iterable[When], spans: Iterable[Span], zone: ZoneInfo | None = None
) -> tuple[When, ...]:
    """Those of the times that overlap the spans."""
    some = merged(spans)
    return tuple(when for when in times if common(timeline.spans([when], zone), some))


def cut(
    timeline: Timeline, times: Iterable[When], holes: Iterable[When], zone: ZoneInfo | None = None
) -> tuple[When, ...]:
    """What is left of `times` outside `holes`."""
    for hole in holes:
        times = [piece for when in times for piece in _around(timeline, when, hole, zone)]
    return tuple(times)


def shared(
    timeline: Timeline, times: tuple[When, ...], others: tuple[When, ...], zone: ZoneInfo | None = None
) -> tuple[When, ...]:
    """What lies in both: of "Monday" and "the afternoon", "Monday afternoon"."""
    both = common(timeline.spans(times, zone), timeline.spans(others, zone))
    simple = joined(piece for one in times for other in others for piece in _overlap(one, other))
    return simple if timeline.spans(simple, zone) == both else whens(timeline, both, zone)


def rebounded(
    hours: tuple[Period, ...], dates: Sequence[date], day: date | Weekday | None, start: int | None, end: int | None
) -> tuple[Period, ...]:
    """Daily hours with a new start or end, on `day` or on every day that has any. The breaks in a day stay."""

    def rebound(on: date, ranges: tuple[Span, ...]) -> tuple[Span, ...]:
        if not Period(day).falls_on(on) or (day is None and not ranges):
            return ranges
        usual = ranges or merged((period.start, period.end) for period in hours)
        first, last = usual[0][0] if start is None else start, usual[-1][1] if end is None else end
        if first >= last:
            raise WhythenError("that day would end before it starts")
        return common(
            [(first, usual[0][0]), *ranges, (usual[-1][1], last)] if ranges else [(first, last)], [(first, last)]
        )

    return day_by_day(hours, dates, rebound)


def day_by_day(
    hours: tuple[Period, ...], dates: Sequence[date], change: Callable[[date, tuple[Span, ...]], tuple[Span, ...]]
) -> tuple[Period, ...]:
    """Daily hours with each date's ranges changed, written with no day, or with weekdays, where that says the same."""
    before = {on: tuple(sorted((p.start, p.end) for p in hours if p.falls_on(on))) for on in dates}
    after = {on: change(on, ranges) for on, ranges in before.items()}
    if after == before:
        return hours
    keys: list[Callable[[date], date | Weekday | None]] = [
        lambda _: None,
        lambda on: Weekday(on.weekday()),
        lambda on: on,
    ]
    for key in keys:
        table = {key(on): ranges for on, ranges in after.items()}
        if all(table[key(on)] == ranges for on, ranges in after.items()):
            break
    return tuple(Period(on, *span) for on, ranges in table.items() for span in ranges)


def _overlap(one: When, other: When) -> Iterator[When]:
    if one == other:
        yield one
    elif isinstance(one, Period) and isinstance(other, Period):
        loose, exact = sorted((one, other), key=lambda period: (period.day is not None, isinstance(period.day, date)))
        same_day = loose.falls_on(exact.day) if isinstance(exact.day, date) else loose.day in (None, exact.day)
        hours = common([(one.start, one.end)], [(other.start, other.end)]) if same_day else ()
        yield from (Period(exact.day, *span) for span in hours)


def _around(timeline: Timeline, when: When, hole: When, zone: ZoneInfo | None) -> Iterable[When]:
    spans, gap = timeline.spans([when], zone), timeline.spans([hole], zone)
    if not common(spans, gap):
        return [when]
    if not (isinstance(timeline, Calendar) and isinstance(when, Period) and isinstance(hole, Period)):
        return []
    if hole.day in (None, when.day):
        pieces = [Period(when.day, *span) for span in minus([(when.start, when.end)], [(hole.start, hole.end)])]
        if not common(timeline.spans(pieces, zone), gap):  # it can, where a range runs past midnight
            return pieces
    return whens(timeline, common(minus(spans, gap), [timeline.extent]), zone)
