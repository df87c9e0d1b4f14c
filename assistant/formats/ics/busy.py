"""When an .ics file says that its owner is busy."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeAlias
from zoneinfo import ZoneInfo

from assistant import limits
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.ics.blocks import Block, read_blocks
from assistant.formats.ics.components import Broken, component, event, forget_zones, learn_zone, listed
from assistant.formats.ics.recurrence import Endless, Expander
from assistant.names import fold
from assistant.scheduling.spans import Span, merged
from assistant.scheduling.timeline import Calendar, tick_of
from assistant.times import read_zone


class PassedOver(StrEnum):
    """Why an event does not block its time."""

    FREE = "marked free"
    CANCELLED = "cancelled"
    DECLINED = "declined"


@dataclass(frozen=True)
class Busy:
    """`passed_over` counts events in and around the calendar, a recurring one once."""

    spans: tuple[Span, ...]
    passed_over: Mapping[PassedOver, int]

    @property
    def notice(self) -> str | None:
        """What to tell the user, if any event was passed over."""
        if not (total := sum(self.passed_over.values())):
            return None
        causes = ", ".join(f"{self.passed_over[why]} {why}" for why in PassedOver if why in self.passed_over)
        return f"passed over {total} {'event' if total == 1 else 'events'} ({causes})"


_Entry: TypeAlias = tuple[date, date, PassedOver | None]


def read_busy(path: Path, calendar: Calendar, zone: ZoneInfo | None, email: str | None, name: str) -> Busy:
    """The busy ticks within `calendar.extent`. Raises BadFile, with the line of each event that cannot be used.

    All-day events and times with no zone are on the clocks of `zone`, or of the calendar if that is None.
    `email`, or failing that `name`, picks the person's own reply out of an event's attendees.
    """
    blocks = read_blocks(path)
    forget_zones()
    for block in blocks:
        if block.kind == "VTIMEZONE":
            learn_zone(block)
    start, stop = (calendar.moment(tick, zone) for tick in calendar.extent)
    diary = _Diary(Expander(start, stop, _file_zone(blocks)), email, name)
    spans: list[Span] = []
    passed: Counter[PassedOver] = Counter()
    mistakes: list[Remark] = []
    for group in _groups(blocks, start.date(), stop.date()):
        try:
            found = [(_span(first, last, calendar, zone), why) for first, last, why in diary.entries(group)]
        except (Broken, Endless) as error:
            mistakes.append(Remark(path, getattr(error, "line", group[0].line), str(error)))
            if isinstance(error, Endless) or len(mistakes) >= limits.MISTAKES:
                break
        except (ValueError, TypeError, OverflowError, AttributeError, LookupError):
            mistakes.append(Remark(path, group[0].line, "the times or the repeat rule of this event cannot be used"))
        else:
            spans += [span for span, why in found if why is None]
            passed.update({why for span, why in found if why and span[0] < span[1]})
    if mistakes:
        raise BadFile(mistakes)
    return Busy(merged(spans), dict(passed))


@dataclass(frozen=True)
class _Diary:
    expander: Expander
    email: str | None
    name: str

    def entries(self, group: Sequence[Block]) -> Iterator[_Entry]:
        if group[0].kind == "VFREEBUSY":
            for period in listed(component(group[0]), "FREEBUSY"):
                free = period.params.get("FBTYPE", "").upper() == "FREE"
                yield period.start, period.end, PassedOver.FREE if free else None
            return
        for series in _series([event(block) for block in group]):
            for instance in self.expander.instances(series):
                yield instance["DTSTART"].dt, instance["DTEND"].dt, self._excuse(instance)

    def _excuse(self, instance: Any) -> PassedOver | None:
        def says(name: str, value: str) -> bool:
            return fold(str(instance.get(name, ""))) == value

        if says("STATUS", "cancelled"):
            return PassedOver.CANCELLED
        attendees = listed(instance, "ATTENDEE")
        mine = [each for each in attendees if self.email and fold(each).removeprefix("mailto:") == fold(self.email)]
        mine = mine or [each for each in attendees if fold(str(each.params.get("CN", ""))) == fold(self.name)]
        if mine and all(fold(str(each.params.get("PARTSTAT", ""))) == "declined" for each in mine):
            return PassedOver.DECLINED
        return PassedOver.FREE if says("TRANSP", "transparent") or says("X-MICROSOFT-CDO-BUSYSTATUS", "free") else None


def _groups(blocks: Sequence[Block], first: date, last: date) -> list[list[Block]]:
    """Events by UID, without those that plainly lie far from the calendar, and each free/busy list alone."""
    groups: dict[object, list[Block]] = {}
    for block in blocks:
        if block.kind in ("VEVENT", "VFREEBUSY"):
            uid = block.find("UID")
            groups.setdefault(uid.text.partition(":")[2] if uid and uid.value else block.line, []).append(block)
    low, high = f"{first - timedelta(2):%Y%m%d}", f"{last + timedelta(2):%Y%m%d}"
    return [group for group in groups.values() if not all(_is_far(block, low, high) for block in group)]


def _is_far(block: Block, low: str, high: str) -> bool:
    """Reading the digits is much quicker than parsing, and an export holds years of past events."""
    ends = [each.value for each in block.properties if each.name in ("DTSTART", "DTEND")]
    if len(ends) != 2 or not all(re.fullmatch(r"\d{8}(T\d{6}Z?)?", end) for end in ends):
        return False
    changed = block.find("RECURRENCE-ID")
    if block.find("RDATE") or (changed and "RANGE" in changed.text.upper()):
        return False
    rules = [each.value.upper() for each in block.properties if each.name == "RRULE"]
    if not rules:
        return max(ends) < low or min(ends) > high
    lasts = [re.search(r"UNTIL=(\d{8})", rule) for rule in rules]
    return ends[0][:8] == ends[1][:8] < low and all(last and last[1] < low for last in lasts)


def _series(events: Sequence[Any]) -> list[list[Any]]:
    """Some programs give different events one UID. Only a higher SEQUENCE replaces an event."""
    changed = [each for each in events if "RECURRENCE-ID" in each]
    originals = [each for each in events if "RECURRENCE-ID" not in each]
    latest = max((each.get("SEQUENCE", 0) for each in originals), default=0)
    return [[each, *changed] for each in originals if each.get("SEQUENCE", 0) == latest] or [changed]


def _file_zone(blocks: Sequence[Block]) -> str | None:
    named = next((found.value for block in blocks if (found := block.find("X-WR-TIMEZONE"))), "")
    with suppress(WhythenError):
        return read_zone(named).key if named else None
    return None


def _span(start: date, end: date, calendar: Calendar, zone: ZoneInfo | None) -> Span:
    """The whole minutes that cover a time, cut to the calendar's extent."""
    first, last = (at if isinstance(at, datetime) else datetime.combine(at, time()) for at in (start, end))
    first, last = (at.replace(tzinfo=at.tzinfo or zone or calendar.zone) for at in (first, last))
    finish = tick_of(last) + (1 if last.second and first < last else 0)
    return max(tick_of(first), calendar.extent[0]), min(finish, calendar.extent[1])
