"""Which minutes of the day a phrase means. Each function gives every reading that is left."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias, assert_never

from assistant.scheduling.spans import Span, merged
from assistant.scheduling.when import DAY, HOUR, Period
from assistant.times.phrases import Bound, Bounded, ClockTime, Landmark, Part, Range, Simple, TimeOfDay
from assistant.times.tokens import NOON

Hours: TypeAlias = int | Span  # an exact time, or a stretch of the day

_EARLIEST_ON_24_HOUR_CLOCK = 7 * HOUR
_LEEWAY = 90
_LONGEST_NIGHT = 18 * HOUR  # 14:00-13:00 is a slip, not 23 hours


def hours_of(phrase: Simple, working: Sequence[Period], *, written: bool) -> list[Hours]:
    """A `written` time comes from a file, where the 24-hour clock is the rule and nobody can be asked."""
    day = merged((period.start, period.end) for period in working)
    part = None if phrase.part is None or phrase.part == Period() else _span(phrase.part, day)
    if phrase.time is None:
        return [part[0] if part and phrase.part in (Landmark.FIRST_THING, Landmark.CLOSE) else part or (0, DAY)]
    options = _options(phrase.time, day)
    if part:
        return _within(part, options, clip=isinstance(phrase.time, Bound))
    if len(options) <= 1:
        return [hours for _, hours in options]
    if written and not isinstance(phrase.time, ClockTime):
        (start, _), literal = options[0]
        return [literal] if start >= _EARLIEST_ON_24_HOUR_CLOCK else [hours for _, hours in options]
    nearest = _nearest(options, (day[0][0], day[-1][1]))
    return nearest[:1] if written else nearest


def _options(time: TimeOfDay, day: Sequence[Span]) -> list[tuple[Span, Hours]]:
    """Each reading, after the minutes that it names outright, by which it is judged."""
    match time:
        case ClockTime():
            return [((minutes, minutes), minutes) for minutes in _either_half(time)]
        case Range(or_clock=clock):
            return [(span, span) for span in _ranges(time)] + (_options(clock, day) if clock else [])
        case Bound(side=side, edge=edge):
            edges = [(m, m) for m in _either_half(edge)] if isinstance(edge, ClockTime) else [_span(edge, day)]
            if side in ("before", "through"):
                ends = [end if edge is Landmark.LATE or side == "through" else start for start, end in edges]
                return [((end or DAY,) * 2, (0, end or DAY)) for end in ends if end or isinstance(edge, ClockTime)]
            starts = [end if side == "after" else start for start, end in edges]
            return [((start, start), (start, DAY)) for start in starts if start < DAY]
        case Bounded(start=bound, end=limit):
            starts = [start for (start, _), _ in _options(bound, day)]
            if isinstance(limit, int) and bound.side == "before":
                return [((end, end), (max(0, end - limit), end)) for end in starts]
            if isinstance(limit, int):
                return [((start, start), (start, start + limit)) for start in starts]
            ends = [end for (end, _), _ in _options(limit, day)]
            spans = [(start, end) for start in starts for end in sorted(ends) if end > start]
            return [((span[not isinstance(bound.edge, ClockTime)],) * 2, span) for span in spans]
        case _:
            assert_never(time)


def _either_half(clock: ClockTime) -> list[int]:
    """The time as the 24-hour clock has it, and then its twin if it has one."""
    return [clock.minutes, (clock.minutes + NOON) % DAY] if clock.open else [clock.minutes]


def _ranges(hours: Range) -> list[Span]:
    """An end is the first such time after the start: 9-5 is eight hours, and 2-4pm is two."""
    starts = _either_half(hours.start)
    if hours.start.open and not hours.end.open and not hours.end.meridiem:
        starts = starts[:1]  # both on the 24-hour clock
    spans = [(start, min(_next(end, start) for end in _either_half(hours.end))) for start in starts if start < DAY]
    if hours.end.meridiem:
        spans = sorted(spans, key=lambda span: span[1] - span[0])[:1]
    return [(start, end) for start, end in spans if end <= DAY or end - start <= _LONGEST_NIGHT]


def _next(minutes: int, after: int) -> int:
    return minutes if minutes > after else minutes + DAY


def _span(part: Part, day: Sequence[Span]) -> Span:
    opens, closes = day[0][0], min(day[-1][1], DAY)
    match part:
        case Period():
            return part.start, part.end
        case Landmark.FIRST_THING:
            return opens, opens + HOUR
        case Landmark.EARLY:
            return opens, opens + 2 * HOUR
        case Landmark.LATE:
            return max(opens, closes - 2 * HOUR), closes
        case Landmark.CLOSE:
            return closes, closes
        case Landmark.WORK:
            return opens, closes
        case Landmark.LUNCH:
            breaks = ((before[1], after[0]) for before, after in pairwise(day))
            return next((gap for gap in breaks if 11 * HOUR <= gap[0] <= 14 * HOUR), (NOON, NOON + HOUR))
        case _:
            assert_never(part)


def _within(part: Span, options: list[tuple[Span, Hours]], *, clip: bool) -> list[Hours]:
    """The part of the day says which half of the clock is meant, loosely: 5:30 is still "in the afternoon"."""
    found = _nearest([option for option in options if _distance(option[0], part) <= _LEEWAY], part)
    if not clip:
        return found
    clipped = [(max(part[0], hours[0]), min(part[1], hours[1])) for hours in found if isinstance(hours, tuple)]
    return [(start, end) for start, end in clipped if start < end]


def _nearest(options: list[tuple[Span, Hours]], target: Span) -> list[Hours]:
    least = min((_distance(named, target) for named, _ in options), default=0)
    return [hours for named, hours in options if _distance(named, target) == least]


def _distance(span: Span, other: Span) -> int:
    return max(0, other[0] - span[1], span[0] - other[1])
