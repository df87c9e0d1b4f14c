"""Time zones as other programs name them. A scenario is stricter, and takes only a region's name."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from zoneinfo import ZoneInfo, available_timezones

from assistant.names import fold

_OFFSET = r"([+-]) ?([01]?\d)(?:[:.]?([0-5]\d))?"
_UTC = re.compile(rf"\(?(?:utc|gmt|z|tzone://microsoft/utc|coordinated universal time)? ?(?:{_OFFSET})?\)?")
_DISPLAYED = re.compile(rf"\((?:utc|gmt) ?(?:{_OFFSET})?\) *(.+)")


@lru_cache(maxsize=256)
def named_zone(name: str) -> tzinfo | None:
    """A name from the tz database, alone or at the end of a path; an offset; or a name that Windows uses."""
    key = fold(name).strip('"').replace("\N{MINUS SIGN}", "-")
    if key and (fixed := _UTC.fullmatch(key)):
        return timezone(_offset(fixed)) if fixed[1] else UTC
    parts = key.replace(" ", "_").split("/")[-4:]
    for tail in ("/".join(parts[n:]) for n in range(len(parts))):
        if tail in _database():
            return ZoneInfo(_database()[tail])
    if displayed := _DISPLAYED.fullmatch(key):
        return _displayed(displayed[4], _offset(displayed))
    return _windows(key)


def _offset(found: re.Match[str]) -> timedelta:
    return timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0)) * (-1 if found[1] == "-" else 1)


def _displayed(places: str, standard: timedelta) -> tzinfo | None:
    """The zone of "(UTC+01:00) Amsterdam, Berlin, Bern" is that of a place in it that has this offset in winter."""
    cities = {name.rpartition("/")[2].replace("_", " "): zone for name, zone in _database().items() if "/" in name}
    for place in re.split(r" *[,/(:] *", places):
        zone = ZoneInfo(cities[place]) if place in cities else _windows(place) or named_zone(place)
        if zone and standard in (datetime(2027, month, 1, tzinfo=zone).utcoffset() for month in (1, 7)):
            return zone
    return None


def _windows(name: str) -> tzinfo | None:
    from babel.core import get_global

    standard = re.sub(r"( (standard|daylight|summer))?( time)?( \(.*\)| \d)?$", "", name) + " standard time"
    zones = {fold(windows): str(zone) for windows, zone in get_global("windows_zone_mapping").items()}
    found = zones.get(name) or zones.get(standard)
    return ZoneInfo(found) if found and found.casefold() in _database() else None


@cache
def _database() -> dict[str, str]:
    return {name.casefold(): name for name in sorted(available_timezones() - {"localtime", "Factory"})}
