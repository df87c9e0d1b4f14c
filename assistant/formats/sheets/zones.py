"""Find the time zone that a heading, a title or a cell names."""

import re
from datetime import datetime, tzinfo
from zoneinfo import ZoneInfo

from assistant.errors import WhythenError
from assistant.formats.zones import named_zone
from assistant.names import quoted

_ABBREVIATED = {
    "CES?T|MES?Z": "Europe/Berlin",
    "EES?T": "Europe/Helsinki",
    "BST": "Europe/London",
    "E[SD]?T": "America/New_York",
    "C[SD]?T": "America/Chicago",
    "M[SD]?T": "America/Denver",
    "P[SD]?T": "America/Los_Angeles",
    "AE[SD]?T": "Australia/Sydney",
    "JST": "Asia/Tokyo",
}
_AREAS = "africa|america|antarctica|asia|atlantic|australia|europe|indian|pacific|etc|us|canada"
_REGION = re.compile(rf"(?i)\(?\b((?:{_AREAS})/[\w/+-]+)\)?")
_OFFSET = re.compile(r"(?i)\(?\b((?:utc|gmt)(?: ?[+−-] ?\d\d?(?::?\d\d)?)?)(?![\w+])\)?")
_LETTERS = re.compile(rf"\(?\b({'|'.join(_ABBREVIATED)}|IST)\b\)?")
_LETTERS_AFTER_A_TIME = re.compile(rf"(?i)(?<=[\dm] ){_LETTERS.pattern}$")
_IN_FULL = re.compile(r"(?i)\(?\b((?:eastern|central|mountain|pacific)(?: standard| daylight)? time)\b\)?")


def without_zone(text: str, home: ZoneInfo) -> tuple[str, tzinfo | None]:
    """The text less the zone that it names, and that zone. Letters that `home` goes by mean `home`."""
    zone = None
    for pattern in (_REGION, _IN_FULL, _OFFSET, _LETTERS, _LETTERS_AFTER_A_TIME):
        if found := pattern.search(text):
            zone = zone or _zone(found[1], home)
            text = pattern.sub(" ", text)
    return " ".join(text.split()), zone


def _zone(name: str, home: ZoneInfo) -> tzinfo:
    if _LETTERS.fullmatch(letters := name.upper()):
        if letters in (datetime(2027, month, 1, tzinfo=home).tzname() for month in (1, 7)):
            return home
        name = next((zone for pattern, zone in _ABBREVIATED.items() if re.fullmatch(pattern, letters)), letters)
    if (zone := named_zone(name)) is None:
        raise WhythenError(f"{quoted(name)} is not one time zone; write it like Europe/Berlin or UTC+01:00")
    return zone
