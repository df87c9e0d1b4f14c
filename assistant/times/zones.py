"""Time zones by name."""

import re
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from assistant.errors import WhythenError
from assistant.names import fold, quoted

# The tz database has EST and MST, but with no summer time, which is seldom what is meant.
_ABBREVIATED = {
    "e[sd]?t|eastern.*": "America/New_York",
    "c[sd]?t|central(_standard)?(_time)?": "America/Chicago",
    "m[sd]?t|mountain.*": "America/Denver",
    "p[sd]?t|pacific(_standard)?(_time)?": "America/Los_Angeles",
    "bst|uk": "Europe/London",
    "cest": "Europe/Berlin",
    "ist|india": "Asia/Kolkata",
}


def read_zone(text: str) -> ZoneInfo:
    """The zone with this name in the tz database, in any letter case."""
    key = fold(text).replace(" ", "_")
    meant = next((zone for pattern, zone in _ABBREVIATED.items() if re.fullmatch(pattern, key)), None)
    if meant is None and key in _zones():
        return ZoneInfo(_zones()[key])
    meant = meant or _nearest(key)
    advice = f"did you mean {meant}?" if meant else "write it like Europe/Berlin"
    raise WhythenError(f"{quoted(text)} is not a region's time zone; {advice}")


def _nearest(key: str) -> str | None:
    """None for an offset: the database's Etc/GMT+1 is an hour behind."""
    from rapidfuzz import fuzz, process

    if re.search(r"\d", key):
        return None
    regions = {name: zone for name, zone in sorted(_zones().items()) if not name.startswith("etc/")}
    names = {name.rpartition("/")[2]: zone for name, zone in regions.items()} | regions
    found = process.extractOne(key, list(names), scorer=fuzz.ratio, score_cutoff=75)
    return names[found[0]] if found else None


@cache
def _zones() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones() - {"localtime", "Factory"}}
