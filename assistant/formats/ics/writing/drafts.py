"""A programme's meetings as events, before any earlier export is taken into account."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from urllib.parse import quote

import icalendar

from assistant.formats.ics.identity import Lineage, stand_in
from assistant.formats.ics.writing.events import CalendarEvent, Contact, Particulars, Repetition, rule_text
from assistant.formats.programme import Fixture, Programme, Routine
from assistant.scheduling.scenario import Person
from assistant.scheduling.timeline import Calendar

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def drafts(programme: Programme, calendar: Calendar, lineage: Lineage) -> Iterator[CalendarEvent]:
    """An event for each meeting and each series. A `uid` that several share cannot stand for any one of them."""
    claims = Counter({each.series or each.name: each.uid for each in programme.scenario.meetings.values()}.values())

    def uid(fixture: Fixture) -> str:
        own = fixture.meeting.uid
        return one_line(own) if own and claims[own] == 1 else lineage.uid(fixture.title)

    for routine in programme.routines.values():
        yield _series(uid(routine.usual), routine, programme, calendar)
    for fixture in programme.besides(programme.routines):
        yield CalendarEvent(uid(fixture), one_line(fixture.title), _particulars(fixture, programme, calendar))


def one_line(text: str) -> str:
    return _CONTROL.sub(" ", text)


def contact(person: Person, optional: bool = False) -> Contact:
    address = f"mailto:{quote(person.email, safe='@+')}" if person.email else stand_in(person.name)
    return Contact(address, one_line(person.name), optional)


def _series(uid: str, routine: Routine, programme: Programme, calendar: Calendar) -> CalendarEvent:
    held = {beat.due: _particulars(beat.fixture, programme, calendar) for beat in routine.beats if beat.fixture}
    first, instances = routine.beats[0].due, routine.instances
    rule = icalendar.vRecur(FREQ="WEEKLY", COUNT=len(instances), BYDAY=[day.name[:2] for day in routine.weekdays])
    if routine.weeks > 1:
        rule["INTERVAL"] = routine.weeks
    usual = _particulars(routine.usual, programme, calendar)
    return CalendarEvent(
        uid,
        one_line(routine.usual.title),
        usual.at(first, first + timedelta(minutes=routine.usual.meeting.length)),
        Repetition(rule_text(rule), frozenset(instances) - held.keys()),
        {due: part for due, part in held.items() if not _is_instance(part, usual, due, routine)},
    )


def _is_instance(part: Particulars, usual: Particulars, due: datetime, routine: Routine) -> bool:
    """Whether the rule alone says it. Around a change of the clocks it does not, and `part` is in UTC."""
    end = due + timedelta(minutes=routine.usual.meeting.length)
    return part.start.tzinfo is due.tzinfo and part == usual.at(due, end)


def _particulars(fixture: Fixture, programme: Programme, calendar: Calendar) -> Particulars:
    meeting, people = fixture.meeting, programme.scenario.people
    start, end = calendar.moment(fixture.start), calendar.moment(fixture.end)
    # A clock time cannot tell the second 02:30 from the first, and a length across a change can be read two ways.
    if len({moment.replace(fold=fold).utcoffset() for moment in (start, end) for fold in (0, 1)}) > 1:
        start, end = start.astimezone(UTC), end.astimezone(UTC)
    # An attendee with no address may not be shown, so the names are in the description as well.
    lists = {"Attendees": fixture.attendees, "Optional": meeting.optional}
    return Particulars(
        start,
        end,
        one_line(fixture.where),
        "\n".join(f"{role}: {one_line(', '.join(names))}" for role, names in lists.items() if names),
        contact(people[meeting.organiser]) if meeting.organiser else None,
        tuple(contact(people[name], name in meeting.optional) for name in fixture.everyone),
    )
