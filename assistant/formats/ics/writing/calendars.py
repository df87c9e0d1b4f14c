"""The whole file: its heading, which says whose export it is, and what it takes over from an earlier one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, tzinfo
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

import icalendar

from assistant.errors import ChangedOnDisk
from assistant.formats.ics.identity import Lineage
from assistant.formats.ics.writing.drafts import contact, drafts, one_line
from assistant.formats.ics.writing.events import CalendarEvent, read_events
from assistant.formats.ics.writing.updates import Update, updated
from assistant.formats.ics.writing.zones import zone_component
from assistant.formats.programme import Programme
from assistant.formats.text import read_bytes
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.timeline import Calendar

_PRODUCT = "-//whythen//whythen//EN"
_HEADING = "X-WHYTHEN-EXPORT"
_VERSION = "1"
_HEADING_BYTES = 64_000


@dataclass(frozen=True)
class ExportHeading:
    """What an export was of: the scenario's name and dates, and the one person that it was for, if any."""

    lineage: Lineage
    name: str
    first: date
    last: date
    person: str

    def meets(self, calendar: Calendar) -> bool:
        return self.first <= calendar.last and calendar.first <= self.last

    def __str__(self) -> str:
        fields = _VERSION, self.lineage.name, self.lineage.since, self.name, self.first, self.last, self.person
        return "/".join(quote(str(field), safe="") for field in fields)


def is_export(data: bytes) -> bool:
    return re.search(rf"^PRODID:{_PRODUCT}\r?$".encode(), data[:_HEADING_BYTES], re.MULTILINE) is not None


def write_ics(programme: Programme, calendar: Calendar, path: Path, overwrite: bool) -> tuple[bytes, Update | None]:
    """The file's content, and how it differs from the earlier export of this schedule at `path`, if there is one.

    Raises ChangedOnDisk, unless `overwrite`, if that export is damaged: what it alone records would be lost.
    """
    name = programme.scenario.name
    heading, earlier = _earlier(path, overwrite)
    if not _is_same_schedule(programme.scenario, calendar, heading, earlier):
        heading, earlier = None, []
    lineage = heading.lineage if heading else _traced(name, calendar, earlier) or _inherited(name, calendar, path)
    if programme.person and not (heading and heading.person == programme.person):
        # Other people's meetings are not gone, only not in this file.
        me = contact(programme.scenario.people[programme.person]).address
        earlier = [e for e in earlier if any(each.address == me for part in e.parts for each in part.attendees)]
    now = datetime.now(UTC).replace(microsecond=0)
    events, update = updated(list(drafts(programme, calendar, lineage)), earlier, now)

    # With no METHOD the file is a calendar's content, not a message. RFC 5546 bars attendees from a PUBLISH,
    # and all but one event from a REQUEST.
    whole = icalendar.Calendar()
    whole.add("PRODID", _PRODUCT)
    whole.add("VERSION", "2.0")
    whole.add(_HEADING, str(ExportHeading(lineage, name, calendar.first, calendar.last, programme.person or "")))
    for zone in _zones(events):
        whole.add_component(zone)
    if not events:  # a calendar must have a component
        whole.add_component(zone_component(calendar.zone, *map(calendar.moment, calendar.extent)))
    for event in events:
        for component in event.components(one_line(name)):
            whole.add_component(component)
    return bytes(whole.to_ical()), update if earlier else None


def _earlier(path: Path, overwrite: bool) -> tuple[ExportHeading | None, list[CalendarEvent]]:
    if not path.is_file() or not is_export(data := read_bytes(path)):
        return None, []
    try:
        whole: Any = icalendar.Calendar.from_ical(data)
        return _heading(data), read_events(whole.walk("VEVENT"))
    except Exception:  # icalendar raises many kinds
        if overwrite:
            return None, []
        raise ChangedOnDisk(f"{path} is an earlier export, but too damaged to be updated") from None


def _heading(data: bytes) -> ExportHeading | None:
    """None for the first release's exports, which have none."""
    unfolded = re.sub(r"\r?\n[ \t]", "", data[:_HEADING_BYTES].decode(errors="replace"))
    if found := re.search(rf"^{_HEADING}:{_VERSION}/(\S*)", unfolded, re.MULTILINE):
        with suppress(ValueError):
            origin, since, name, first, last, person = map(unquote, found[1].split("/"))
            lineage = Lineage(origin, date.fromisoformat(since))
            return ExportHeading(lineage, name, date.fromisoformat(first), date.fromisoformat(last), person)
    return None


def _is_same_schedule(
    scenario: Scenario, calendar: Calendar, heading: ExportHeading | None, earlier: Sequence[CalendarEvent]
) -> bool:
    """It is known by its name, or else by its dates or its meetings. Another's events are not ours to cancel."""
    if heading and heading.name == scenario.name and (scenario.name or heading.meets(calendar)):
        return True
    if any(event.uid == Lineage(scenario.name, calendar.first).uid(event.title) for event in earlier):
        return True
    ours = {one_line(meeting.series or meeting.name) for meeting in scenario.meetings.values()}
    theirs = {event.title for event in earlier}
    return 2 * len(ours & theirs) >= min(len(ours), len(theirs)) > 0


def _traced(name: str, calendar: Calendar, earlier: Sequence[CalendarEvent]) -> Lineage | None:
    return Lineage(name, calendar.first).traced(earlier[0].uid, earlier[0].title) if earlier else None


def _inherited(name: str, calendar: Calendar, path: Path) -> Lineage:
    """That of an export beside this one for some of the same days, so that all the files of a schedule agree."""
    kin = [heading.lineage for heading in _headings_beside(path) if heading.name == name and heading.meets(calendar)]
    return min(kin, key=lambda lineage: abs(lineage.since - calendar.first), default=Lineage(name, calendar.first))


def _headings_beside(path: Path) -> Iterator[ExportHeading]:
    for other in sorted(path.parent.glob("*.ics")):
        with suppress(OSError):
            if other.is_file() and other != path:
                with other.open("rb") as file:
                    yield from filter(None, [_heading(file.read(_HEADING_BYTES))])


def _zones(events: Sequence[CalendarEvent]) -> Iterator[icalendar.Timezone]:
    """A cancelled event may be in a zone that the calendar has since left."""
    used: defaultdict[tzinfo, list[datetime]] = defaultdict(list)
    for event in events:
        for moment in (*event.instances, *(part.start for part in event.parts)):
            if moment.tzinfo and str(moment.tzinfo) != "UTC":
                used[moment.tzinfo].append(moment)
    return (zone_component(zone, min(moments), max(moments)) for zone, moments in used.items())
