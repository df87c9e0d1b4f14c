"""A schedule as an iCalendar file."""

import re
import uuid
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import quote

import icalendar

from assistant.dcop import Assignment, Placement
from assistant.errors import BadFile
from assistant.formats.ics.blocks import read_blocks
from assistant.scheduling.scenario import Meeting, Person, Scenario
from assistant.scheduling.timeline import Calendar

_NAMESPACE = uuid.UUID("5b0f6f0e-6a0c-4d0b-9c55-3d1c1f7a8e42")
_SEQUENCE_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def write_ics(scenario: Scenario, calendar: Calendar, assignment: Assignment, replacing: Path) -> bytes:
    """A meeting's UID depends on its name, the scenario's name and the first day, so it outlasts any move."""
    now = datetime.now(UTC).replace(microsecond=0)
    sequence = _sequence(now, replacing)
    whole = icalendar.Calendar()
    whole.add("PRODID", "-//whythen//whythen//EN")
    whole.add("VERSION", "2.0")
    whole.add("METHOD", "PUBLISH")
    if calendar.zone.key != "UTC":
        # From a year before, since some programs know no offset until a zone's first change of the clocks.
        first, last = calendar.first - timedelta(366), calendar.last + timedelta(366)
        whole.add_component(icalendar.Timezone.from_tzinfo(calendar.zone, calendar.zone.key, first, last))
    for name in sorted(scenario.meetings, key=lambda name: assignment[name].start):
        event = _event(scenario.meetings[name], assignment[name], scenario.people, calendar)
        event.add("UID", f"{uuid.uuid5(_NAMESPACE, repr((scenario.name, str(calendar.first), name)))}@whythen")
        event.add("SEQUENCE", sequence)
        event.add("DTSTAMP", now)
        event.add("LAST-MODIFIED", now)
        whole.add_component(event)
    return bytes(whole.to_ical())


def _sequence(now: datetime, replacing: Path) -> int:
    """Seconds on the clock, so that it rises wherever the last export went, and above that of the file replaced."""
    earlier = [-1]
    if replacing.is_file():
        with suppress(BadFile):
            found = (block.find("SEQUENCE") for block in read_blocks(replacing))
            earlier += [int(each.value) for each in found if each and re.fullmatch(r"[0-9]{1,9}", each.value)]
    return max(int((now - _SEQUENCE_EPOCH).total_seconds()), max(earlier) + 1)


def _event(meeting: Meeting, placement: Placement, people: Mapping[str, Person], calendar: Calendar) -> icalendar.Event:
    event = icalendar.Event()
    event.add("SUMMARY", _text(meeting.name))
    start, end = calendar.moment(placement.start), calendar.moment(placement.start + meeting.length)
    # A clock time cannot tell the second 02:30 from the first, and programs differ on lengths across a change.
    if len({moment.replace(fold=fold).utcoffset() for moment in (start, end) for fold in (0, 1)}) > 1:
        start, end = start.astimezone(UTC), end.astimezone(UTC)
    event.add("DTSTART", start)
    event.add("DTEND", end)
    if where := ", ".join(filter(None, (placement.resource, meeting.place))):
        event.add("LOCATION", _text(where))
    # Most programs drop an attendee who has no address, so the names are in the description as well.
    lists = {"Attendees": meeting.attendees, "Optional": meeting.optional}
    event.add("DESCRIPTION", "\n".join(f"{role}: {_text(', '.join(names))}" for role, names in lists.items() if names))
    if meeting.organiser:
        event.add("ORGANIZER", _address(people[meeting.organiser]))
    for name in meeting.everyone:
        role = "OPT-PARTICIPANT" if name in meeting.optional else "REQ-PARTICIPANT"
        event.add("ATTENDEE", _address(people[name]), {"ROLE": role})
    return event


def _address(person: Person) -> icalendar.vCalAddress:
    """Someone with no e-mail address gets a URN, to which nothing can be sent."""
    mail = person.email and f"mailto:{quote(person.email, safe='@+')}"
    address = icalendar.vCalAddress(mail or uuid.uuid5(_NAMESPACE, person.name).urn)
    address.params["CN"] = _text(person.name)
    return address


def _text(text: str) -> str:
    return _CONTROL.sub(" ", text)
