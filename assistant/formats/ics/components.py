"""Blocks as icalendar's components, checked for what it would pass over or guess."""

import warnings
from datetime import date, datetime, time, timedelta
from typing import Any

from icalendar import Component
from icalendar.timezone import tzp

from assistant.errors import WhythenError
from assistant.formats.ics.blocks import Block
from assistant.names import quoted

_DATED = ("DTSTART", "DTEND", "RECURRENCE-ID", "RDATE", "EXDATE")
_SINGLE = ("DTSTART", "DTEND", "DURATION", "RECURRENCE-ID", "UID", "SEQUENCE", "STATUS", "TRANSP")
_ZONE_RULE = {"FREQ", "INTERVAL", "UNTIL", "COUNT", "WKST", "BYMONTH", "BYDAY", "BYMONTHDAY", "BYHOUR", "BYMINUTE"}


class Broken(WhythenError):
    """A component that cannot be used. The message holds no text from it but times and the names of zones."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


def forget_zones() -> None:
    """icalendar remembers zones by name, and Outlook calls many different ones "Customized Time Zone"."""
    tzp.use_default()


def learn_zone(block: Block) -> None:
    """Make a file's own zone known, unless its name already is. A broken one shows when an event uses it."""
    name = block.find("TZID")
    if name is None or _known(name.text.partition(":")[2]):
        return
    rules = [dict(part.partition("=")[::2] for part in p.value.upper().split(";")) for p in block.properties]
    # Looking up an offset walks a zone's rules, so they must be of the usual, yearly kind.
    if all(_is_yearly(rule) for rule in rules if "FREQ" in rule):
        _parse(block)


def component(block: Block) -> Any:
    parsed = _parse(block)
    if parsed is None or parsed.errors:
        alone = ((each, _parse(Block(block.kind, block.line, [each]))) for each in block.properties)
        for each, tried in alone:
            if (tried is None or tried.errors) and each.name != "ATTENDEE":
                raise Broken(each.line, f"this {each.name} cannot be read")
    if parsed is None:
        raise Broken(block.line, "this event cannot be read")
    return parsed


def event(block: Block) -> Any:
    parsed = component(block)
    for each in block.properties:
        if each.name == "EXRULE":
            raise Broken(each.line, "EXRULE is not supported; list the exceptions with EXDATE")
        if each.name in _SINGLE and isinstance(parsed.get(each.name), list):
            raise Broken(each.line, f"this event has more than one {each.name}")
        if each.name in _DATED:
            for zone in {value.params.get("TZID") for value in listed(parsed, each.name)} - {None}:
                if not _known(zone):
                    raise Broken(
                        each.line, f"the time zone {quoted(str(zone))} is neither known nor defined in the file"
                    )
    if not isinstance(start := getattr(parsed.get("DTSTART"), "dt", None), date):
        raise Broken(block.line, "this event has no start (DTSTART)")
    _check_end(parsed, start, block.line)
    for rule in listed(parsed, "RRULE"):
        _complete_until(rule, start)
    return parsed


def listed(parsed: Any, name: str) -> list[Any]:
    values = parsed.get(name, [])
    return values if isinstance(values, list) else [values]


def _parse(block: Block) -> Any:
    with warnings.catch_warnings(action="ignore"):
        try:
            return Component.from_ical(block.as_text().encode())
        except Exception:  # icalendar raises many kinds, and their messages quote the file
            return None


def _known(zone: object) -> bool:
    with warnings.catch_warnings(action="ignore"):
        try:
            return isinstance(zone, str) and tzp.timezone(zone) is not None
        except (OSError, ValueError):
            return False


def _is_yearly(rule: dict[str, str]) -> bool:
    several_a_day = "," in rule.get("BYHOUR", "") + rule.get("BYMINUTE", "")
    return (
        rule["FREQ"] == "YEARLY"
        and rule.keys() <= _ZONE_RULE
        and rule.get("INTERVAL", "1") == "1"
        and not several_a_day
    )


def _check_end(parsed: Any, start: date, line: int) -> None:
    length = getattr(parsed.get("DURATION"), "dt", timedelta())
    end = getattr(parsed.get("DTEND"), "dt", start)
    if not isinstance(length, timedelta) or not isinstance(end, date):
        raise Broken(line, f"the end of the event on {start:%Y-%m-%d} cannot be read")
    zone = getattr(start, "tzinfo", None) or getattr(end, "tzinfo", None)
    first, last = (at if isinstance(at, datetime) else datetime.combine(at, time()) for at in (start, end))
    if length < timedelta() or last.replace(tzinfo=last.tzinfo or zone) < first.replace(tzinfo=first.tzinfo or zone):
        raise Broken(line, f"the event on {start:%Y-%m-%d} ends before it starts")
    if end == start and not isinstance(start, datetime):
        parsed.pop("DTEND", None)  # some programs write a one-day event with an inclusive end


def _complete_until(rule: Any, start: date) -> None:
    """A last day with no time includes that day, and a last time with no zone is in the event's."""
    if isinstance(start, datetime) and rule.get("UNTIL"):
        until = rule["UNTIL"][0]
        if not isinstance(until, datetime):
            until = datetime.combine(until, time(23, 59, 59))
        if until.tzinfo is None and start.tzinfo is not None and until.year < date.max.year:
            until = tzp.localize_utc(until.replace(tzinfo=start.tzinfo))
        rule["UNTIL"] = [until]
