"""The calendar for a sheet's meetings: around their dates, or else next week and as many more as they need."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction
from math import ceil
from zoneinfo import ZoneInfo

from assistant.errors import WhythenError
from assistant.formats.drafts.framing import Days, framed, weeks_around
from assistant.formats.drafts.hints import Hints
from assistant.formats.drafts.panels import Cast
from assistant.formats.drafts.rows import RowMeeting
from assistant.formats.starter import next_week
from assistant.names import fold
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import DAY, Weekday

_MOST_WEEKS = 12


def calendar_for(
    meetings: Sequence[RowMeeting], cast: Cast, given: Days | None, zone: ZoneInfo, hints: Hints
) -> tuple[Calendar, str]:
    """With the words for why it has these days. `given` are those of the hints, or else of a title."""
    periods = [period for each in meetings for period in each.time.within + each.within]
    days = [each.time.day for each in meetings] + [period.day for period in periods]
    dates = [day for day in days if isinstance(day, date)]
    stray = [day for day in dates if given and not given[0] <= day <= given[1]]
    if stray and hints.days:
        raise WhythenError(f"a meeting is on {stray[0]}, which is outside --days")
    if given and not stray:
        (first, last), why = given, "the days are " + ("as you gave them" if hints.days else "from its title")
    elif dates:
        (first, last), why = weeks_around(dates), "the days are around its dates"
    else:
        (first, last), why = next_week(), "it gives no dates, so this is for next week"
    named = [first + timedelta((day - first.weekday()) % 7) for day in days if isinstance(day, Weekday)]
    fixed = [(start, start + each.length) for each in meetings if (start := each.time.start) is not None]
    fixed += [(each.start, each.end) for each in periods if 0 < each.start < each.end < DAY and not each.part_of_day]
    last = last if given else max([last, *named])
    calendar = framed((first, last), zone, hints, [each.length for each in meetings], fixed, dates + named)
    if given or dates or named or any(each.repeat for each in meetings):
        return calendar, why
    if (weeks := min(_MOST_WEEKS, _weeks_needed(meetings, cast, calendar))) > 1:
        why = f"it gives no dates, and one week is too short, so this is for the next {weeks}"
    return replace(calendar, last=last + timedelta(weeks=weeks - 1)), why


def _weeks_needed(meetings: Sequence[RowMeeting], cast: Cast, week: Calendar) -> int:
    """As many as the busiest person or room takes, or all the rooms together, with nothing else in the way."""
    rooms = {fold(room) for each in meetings for room in each.rooms}
    shares: defaultdict[tuple[str, str], Fraction] = defaultdict(Fraction)
    for each in meetings:
        stride = ceil(each.length / week.step) * week.step
        share = Fraction(1, max(1, sum((end - start - each.length) // stride + 1 for start, end in week.ranges)))
        for name in cast.names(each.subject.required + each.panel.required):
            shares["person", name] += share
        if len(each.rooms) == 1:
            shares["room", fold(each.rooms[0])] += share
        if rooms and not each.online:
            shares["rooms", ""] += share / len(rooms)
    return ceil(max(shares.values(), default=Fraction(1)))
