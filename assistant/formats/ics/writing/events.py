"""What an exported event says, and the VEVENTs that say it: written, and read back from an earlier export."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Any, NamedTuple

import icalendar
from dateutil.rrule import rrulestr

from assistant import limits
from assistant.formats.ics.identity import stand_in

_STAND_IN = "X-WHYTHEN-STAND-IN"
_OPTIONAL = "OPT-PARTICIPANT"


@dataclass(frozen=True)
class Contact:
    address: str
    name: str = field(compare=False)
    optional: bool = False


@dataclass(frozen=True)
class Particulars:
    """One VEVENT's time, place and people."""

    start: datetime
    end: datetime
    location: str
    description: str
    organiser: Contact | None
    attendees: tuple[Contact, ...]
    cancelled: bool = False

    def at(self, start: datetime, end: datetime) -> "Particulars":
        return replace(self, start=start, end=end)


class Repetition(NamedTuple):
    """An RRULE, and the instances of it that are not held."""

    rule: str
    skipped: frozenset[datetime]


@dataclass(frozen=True)
class CalendarEvent:
    """All that has one UID: a meeting, or a series with its `exceptions` by the time at which each was due.

    Two are equal if they say the same, whenever they were written.
    """

    uid: str
    title: str
    usual: Particulars
    repetition: Repetition | None = None
    exceptions: Mapping[datetime, Particulars] = field(default_factory=dict)
    sequence: int = field(default=0, compare=False)
    revised: datetime = field(default=datetime.fromtimestamp(0, UTC), compare=False)

    @property
    def parts(self) -> list[Particulars]:
        return [self.usual, *self.exceptions.values()]

    @property
    def instances(self) -> list[datetime]:
        """When a series is due by its rule, held or not."""
        return list(rrulestr(self.repetition.rule, dtstart=self.usual.start)) if self.repetition else []

    def components(self, schedule: str) -> Iterator[icalendar.Event]:
        """RFC 5545 wants an organiser wherever there are attendees, so the `schedule` stands in for a missing one."""
        whole = self._component(self.usual, schedule)
        if self.repetition:
            whole.add("RRULE", icalendar.vRecur.from_ical(self.repetition.rule))
            for due in sorted(self.repetition.skipped):
                whole.add("EXDATE", due)
        yield whole
        for due in sorted(self.exceptions):
            exception = self._component(self.exceptions[due], schedule)
            exception.add("RECURRENCE-ID", due)
            yield exception

    def _component(self, part: Particulars, schedule: str) -> icalendar.Event:
        event = icalendar.Event()
        properties = {
            "UID": self.uid,
            "SUMMARY": self.title,
            "DTSTART": part.start,
            "DTEND": part.end,
            "DTSTAMP": self.revised,
            "LAST-MODIFIED": self.revised,
            "LOCATION": part.location,
            "DESCRIPTION": part.description,
            "STATUS": "CANCELLED" if part.cancelled else "CONFIRMED",
        }
        for name, value in properties.items():
            if value:
                event.add(name, value)
        event.add("SEQUENCE", self.sequence)
        if part.organiser:
            event.add("ORGANIZER", part.organiser.address, {"CN": part.organiser.name})
        elif part.attendees:
            event.add("ORGANIZER", stand_in(""), {"CN": schedule or "whythen", _STAND_IN: "TRUE"})
        for each in part.attendees:
            role = _OPTIONAL if each.optional else "REQ-PARTICIPANT"
            event.add("ATTENDEE", each.address, {"CN": each.name, "ROLE": role})
        return event


def read_events(components: Iterable[Any]) -> list[CalendarEvent]:
    """The events that whythen wrote as these VEVENTs. Raises LookupError, among others, for any that it did not."""
    by_uid: defaultdict[str, dict[datetime | None, Any]] = defaultdict(dict)
    for component in components:
        due = _moment(component["RECURRENCE-ID"]) if "RECURRENCE-ID" in component else None
        by_uid[str(component["UID"])][due] = component
    return [_event(uid, parts) for uid, parts in by_uid.items()]


def rule_text(rule: Any) -> str:
    return str(rule.to_ical().decode())


def _event(uid: str, parts: Mapping[datetime | None, Any]) -> CalendarEvent:
    whole = parts[None]
    if "RRULE" in whole and not 0 < whole["RRULE"]["COUNT"][0] <= limits.CALENDAR_DAYS:
        raise ValueError("an exported series ends with its calendar")
    skipped = frozenset(_moment(each) for line in _every(whole, "EXDATE") for each in line.dts)
    return CalendarEvent(
        uid,
        str(whole["SUMMARY"]),
        _particulars(whole),
        Repetition(rule_text(whole["RRULE"]), skipped) if "RRULE" in whole else None,
        {due: _particulars(part) for due, part in parts.items() if due},
        max(int(part.get("SEQUENCE", 0)) for part in parts.values()),
        _moment(whole["DTSTAMP"]),
    )


def _particulars(component: Any) -> Particulars:
    organisers = [_contact(each) for each in _every(component, "ORGANIZER") if _STAND_IN not in each.params]
    return Particulars(
        _moment(component["DTSTART"]),
        _moment(component["DTEND"]),
        str(component.get("LOCATION", "")),
        str(component.get("DESCRIPTION", "")),
        next(iter(organisers), None),
        tuple(map(_contact, _every(component, "ATTENDEE"))),
        component.get("STATUS") == "CANCELLED",
    )


def _contact(address: Any) -> Contact:
    return Contact(str(address), str(address.params.get("CN", "")), address.params.get("ROLE") == _OPTIONAL)


def _moment(value: Any) -> datetime:
    if not isinstance(moment := value.dt, datetime) or moment.tzinfo is None:
        raise ValueError("an export has only times with a zone")
    return moment


def _every(component: Any, name: str) -> list[Any]:
    values = component.get(name, [])
    return values if isinstance(values, list) else [values]
