"""Which clocks each time in one .ics file is on."""

import io
import re
from collections.abc import Iterator, Sequence
from datetime import datetime, tzinfo

from dateutil.tz import tzical

from assistant.formats.ics.blocks import Block, Property
from assistant.formats.zones import named_zone
from assistant.names import fold

_YEARLY = re.compile(
    r"(?=.*FREQ=YEARLY)((FREQ|UNTIL|COUNT|WKST|BY(MONTH|DAY|HOUR|MINUTE|SECOND))=[\w+-]+(;|$)"
    r"|INTERVAL=1(;|$)|BY(MONTH|YEAR)DAY=[\d,-]{1,40}(;|$))+"
)


class FileZones:
    """A name means what the file defines it as, and only otherwise what the tz database or Windows does."""

    def __init__(self, blocks: Sequence[Block], home: tzinfo) -> None:
        self.home = home  # the clocks of all-day events
        stated = next(filter(None, (block.says("X-WR-TIMEZONE") for block in blocks)), "")
        self._defined = {fold(block.says("TZID")).strip('"'): block for block in blocks if block.kind == "VTIMEZONE"}
        self._used: dict[str, tzinfo | None] = {}
        self.floating = (stated and self.named(stated)) or home  # the clocks of times that name no zone

    def named(self, name: str) -> tzinfo | None:
        if name not in self._used:
            block = self._defined.get(fold(name))
            region = named_zone(name) if "/" in name else None
            # A list of a region's past changes, or its offset on the day of export, says nothing of later days.
            own = _definition(block) if block and (region is None or _goes_on(block)) else None
            self._used[name] = own or named_zone(name)
        return self._used[name]

    def disputed(self, moments: Sequence[datetime]) -> Iterator[str]:
        """The regions in use whose definition in the file differs from the tz database at one of these moments."""
        for name, zone in self._used.items():
            region = named_zone(name) if "/" in name else None
            if region and any(at.astimezone(zone).utcoffset() != at.astimezone(region).utcoffset() for at in moments):
                yield name


def _goes_on(block: Block) -> bool:
    return any(not re.search("UNTIL|COUNT", rule.value.upper()) for rule in block.every("RRULE"))


def _definition(block: Block) -> tzinfo | None:
    """None if it is broken. Looking up an offset walks a zone's rules, so they must be of the usual, yearly kind."""
    if not all(_YEARLY.fullmatch(_bare(rule).removeprefix("RRULE:")) for rule in block.every("RRULE")):
        return None
    lines = [_bare(each) for each in block.properties if each.name != "TZID" and each.value]
    try:
        zone = tzical(io.StringIO("\n".join(["BEGIN:VTIMEZONE", "TZID:own", *lines, "END:VTIMEZONE"]))).get()
        return zone if zone and datetime(2027, 1, 1, tzinfo=zone).timestamp() else None
    except (ValueError, TypeError, LookupError, OverflowError):
        return None


def _bare(line: Property) -> str:
    return f"{line.name}:{line.value.upper().replace(' ', '').rstrip(';')}"
