"""Time zones: by the name that a file gives one, and as people name them beside a time."""

import re
from datetime import timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from assistant.errors import WhythenError
from assistant.names import fold, quoted, unaccented

# The tz database has EST and MST, but with no summer time, which is seldom what is meant.
_ABBREVIATED = {
    "America/New_York": "est edt et",
    "America/Chicago": "cst cdt ct",
    "America/Denver": "mst mdt mt",
    "America/Los_Angeles": "pst pdt pt",
    "America/Anchorage": "akst akdt",
    "America/Sao_Paulo": "brt",
    "Pacific/Honolulu": "hst",
    "Pacific/Auckland": "nzst nzdt nzt",
    "Europe/London": "bst",
    "Europe/Berlin": "cet cest",
    "Europe/Athens": "eet eest",
    "Europe/Moscow": "msk",
    "Africa/Johannesburg": "sast",
    "Asia/Kolkata": "ist",
    "Asia/Singapore": "sgt",
    "Asia/Hong_Kong": "hkt",
    "Asia/Tokyo": "jst",
    "Asia/Seoul": "kst",
    "Australia/Sydney": "aest aedt aet",
    "Australia/Perth": "awst",
}
# Any other city in the tz database is known too, when "time" follows it.
_PLACES = {
    "America/New_York": "eastern, us eastern, east coast, new york, nyc, ny, boston, washington, miami, atlanta",
    "America/Chicago": "central, us central, chicago, austin, dallas, houston, texas",
    "America/Denver": "mountain, denver",
    "America/Los_Angeles": "pacific, us pacific, west coast, los angeles, la, san francisco, sf, seattle, california",
    "Europe/London": "london, uk, british, england, scotland, edinburgh, manchester",
    "Europe/Dublin": "irish, ireland",
    "Europe/Berlin": "central european, berlin, german, germany, munich, hamburg, frankfurt",
    "Europe/Paris": "paris, french, france",
    "Europe/Madrid": "spanish, spain, barcelona",
    "Europe/Rome": "italian, italy, milan",
    "Europe/Amsterdam": "dutch, netherlands",
    "Europe/Zurich": "swiss, switzerland, geneva",
    "Europe/Athens": "eastern european, greek, greece",
    "Asia/Jerusalem": "israel, tel aviv",
    "Asia/Kolkata": "india, indian, delhi, new delhi, mumbai, bangalore, bengaluru, chennai, hyderabad",
    "Asia/Shanghai": "china, chinese, beijing, shanghai",
    "Asia/Singapore": "singapore",
    "Asia/Tokyo": "tokyo, japan, japanese",
    "Asia/Seoul": "korea, korean",
    "Australia/Sydney": "sydney, australian eastern",
    "Pacific/Auckland": "new zealand, nz, wellington",
}
_BY_ABBREVIATION = {name: zone for zone, names in _ABBREVIATED.items() for name in names.split()}
_BY_PLACE = {name: zone for zone, names in _PLACES.items() for name in names.split(", ")}
_NOT_PLACES = frozenset({"any", "lunch", "closing", "what", "that", "this", "same", "the", "my", "her", "his", "their"})

ZONE_WORDS = frozenset({"utc", "gmt", *(name for name in _BY_ABBREVIATION if len(name) > 2)})
LONGEST_ZONE = 5  # words

_OFFSET = re.compile(r"(?:utc|gmt|greenwich mean|zulu)(?: ?([+-]) ?(\d\d?)(?::?([0-5]\d))?)?(?: time)?")
_TIME = re.compile(r"(.+?)(?: standard| daylight| summer)? time(?: zone)?")
_AFTER_A_CLOCK = re.compile(r"(?:\d|[ap]\.?m\.?|clock|noon|midday|\dh)(?: in)?$")
_WORD = re.compile(r"(?:utc|gmt) ?[+-] ?\d\d?(?::?\d\d)?\b(?! ?[ap]m|[:.]\d)|[a-z]+/[a-z_/-]+|[^\W\d_]+")


def read_zone(text: str) -> ZoneInfo:
    """The zone with this name in the tz database, in any letter case."""
    key = fold(text).replace(" ", "_")
    meant = _BY_ABBREVIATION.get(key) if key not in ("cet", "eet", "hst") else None
    if meant is None and key in _zones():
        return ZoneInfo(_zones()[key])
    meant = meant or _BY_PLACE.get(_TIME.sub(r"\1", fold(text))) or _nearest(key)
    advice = f"did you mean {meant}?" if meant else "write it like Europe/Berlin"
    raise WhythenError(f"{quoted(text)} is not a region's time zone; {advice}")


def said_zone(name: str, *, after_a_clock: bool) -> tzinfo | None:
    """The zone that these plain words name. A lone place, or two letters, is one only straight after a clock time."""
    if offset := _OFFSET.fullmatch(name):
        ahead = timedelta(hours=int(offset[2] or 0), minutes=int(offset[3] or 0))
        return timezone(-ahead if offset[1] == "-" else ahead) if ahead <= timedelta(hours=14) else None
    timed = _TIME.fullmatch(name)
    place = timed[1] if timed else name
    key = _BY_ABBREVIATION.get(place) or _BY_PLACE.get(place)
    if key and not (timed or after_a_clock or place in ZONE_WORDS):
        return None
    if key is None and "/" in place:
        key = _zones().get(place)
    elif key is None and timed and _NOT_PLACES.isdisjoint(place.split()):
        key = _cities().get(unaccented(place).replace(" ", "_"))
    return ZoneInfo(key) if key else None


def ends_in_a_clock(text: str) -> bool:
    return _AFTER_A_CLOCK.search(text.rstrip(" (,")) is not None


def without_zones(text: str) -> tuple[str, set[tzinfo]]:
    """The plain text with the names of zones taken out, and those zones."""
    words = list(_WORD.finditer(text))
    for at, first in enumerate(words):
        before = text[: first.start()]
        for last in reversed(words[at : at + LONGEST_ZONE]):
            if zone := said_zone(text[first.start() : last.end()], after_a_clock=ends_in_a_clock(before)):
                before, after = before.rstrip(), text[last.end() :]
                if before.endswith("(") and after.lstrip().startswith(")"):
                    before, after = before[:-1], after.lstrip()[1:]
                rest, others = without_zones(f"{before.rstrip().removesuffix(' in')} {after.lstrip()}".strip())
                return rest, {zone, *others}
    return text, set()


def _nearest(key: str) -> str | None:
    """None for an offset: the database's Etc/GMT+1 is an hour behind."""
    from rapidfuzz import fuzz, process

    if re.search(r"\d", key):
        return None
    names = _cities() | {name: zone for name, zone in sorted(_zones().items()) if not name.startswith("etc/")}
    found = process.extractOne(key, list(names), scorer=fuzz.ratio, score_cutoff=75)
    return names[found[0]] if found else None


@cache
def _zones() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones() - {"localtime", "Factory"}}


@cache
def _cities() -> dict[str, str]:
    regions = re.compile(r"(africa|america|asia|atlantic|australia|europe|pacific)/(.*/)?(?!(north|south|west)$)(.*)")
    return {found[4]: zone for name, zone in sorted(_zones().items()) if (found := regions.fullmatch(name))}
