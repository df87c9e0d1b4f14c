"""A time zone as a VTIMEZONE. icalendar's own has the clocks go forward an hour late."""

from bisect import bisect_left
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta, tzinfo

import icalendar

_DAY = 86_400
_MARGIN = 366 * _DAY  # so that both of a year's offsets are defined before the first event


def zone_component(zone: tzinfo, first: datetime, last: datetime) -> icalendar.Timezone:
    """Every change of the clocks from a year before `first` to a year after `last`."""
    earliest, latest = (datetime(year, 1, 3, tzinfo=UTC).timestamp() for year in (1, 9997))
    start = int(max(earliest, first.timestamp() // _DAY * _DAY - _MARGIN))
    stop = int(min(latest, last.timestamp() + _MARGIN))
    component = icalendar.Timezone()
    component.add("TZID", str(zone))
    component.add_component(_observance(zone, start, _offset(zone, start)))
    for second in _changes(zone, start, stop):
        component.add_component(_observance(zone, second, _offset(zone, second - 1)))
    return component


def _changes(zone: tzinfo, start: int, stop: int) -> Iterator[int]:
    """The first second of each new offset."""
    for day in range(start, stop, _DAY):
        if _offset(zone, day) != _offset(zone, day + _DAY):
            yield _change(zone, range(day, day + _DAY + 1))


def _change(zone: tzinfo, seconds: range) -> int:
    before = _offset(zone, seconds[0])
    return seconds[bisect_left(seconds, True, key=lambda second: _offset(zone, second) != before)]


def _observance(zone: tzinfo, second: int, before: timedelta) -> icalendar.Component:
    """RFC 5545 gives an onset on the clocks as they were before it."""
    onset = datetime.fromtimestamp(second, zone)
    observance = icalendar.TimezoneDaylight() if _is_summer(zone, second) else icalendar.TimezoneStandard()
    observance.add("DTSTART", onset.astimezone(UTC).replace(tzinfo=None) + before)
    observance.add("TZNAME", onset.tzname())
    observance.add("TZOFFSETFROM", before)
    observance.add("TZOFFSETTO", _offset(zone, second))
    return observance


def _is_summer(zone: tzinfo, second: int) -> bool:
    """By the offset, since the tz database has Ireland keep standard time in summer, and save less in winter."""
    year = [datetime.fromtimestamp(second + days * _DAY, zone) for days in range(0, 366, 30)]
    return any(day.dst() for day in year) and _offset(zone, second) > min(
        day.utcoffset() or timedelta() for day in year
    )


def _offset(zone: tzinfo, second: int) -> timedelta:
    return datetime.fromtimestamp(second, zone).utcoffset() or timedelta()
