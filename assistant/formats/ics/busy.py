"""When an .ics file says that its owner is busy."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from assistant.errors import Remark
from assistant.formats.ics.blocks import Block, read_calendars
from assistant.formats.ics.events import DiaryEvent
from assistant.formats.ics.owner import CalendarOwner, stated_owner
from assistant.formats.ics.recurrence import Expander, Happening
from assistant.names import fold, listing, quoted
from assistant.scheduling.scenario import Person
from assistant.scheduling.spans import Span, merged, overlaps
from assistant.scheduling.timeline import Calendar, tick_of


class PassedOver(StrEnum):
    """Why an event does not block its time."""

    FREE = "marked free"
    CANCELLED = "cancelled"
    DECLINED = "declined"


@dataclass(frozen=True)
class OwnMeetings:
    """How the scenario's meetings are known among someone's events."""

    is_meeting: Callable[[DiaryEvent], bool] = lambda _: False
    titles: Mapping[str, str] = field(default_factory=dict)  # the names of this person's, by their folded form


@dataclass(frozen=True)
class BusyTimes:
    """`passed_over` counts events in and around the calendar, a recurring one once."""

    spans: tuple[Span, ...]
    passed_over: Mapping[PassedOver, int]
    notices: tuple[Remark, ...]


def read_busy(path: Path, calendar: Calendar, person: Person, own: OwnMeetings | None = None) -> BusyTimes:
    """The busy ticks within `calendar.extent`. Raises BadFile, with the line of each event that cannot be used."""
    files = _theirs(read_calendars(path), path, person)
    start, stop = (calendar.moment(tick, person.zone) for tick in calendar.extent)
    spans: list[Span] = []
    passed: Counter[PassedOver] = Counter()
    notices: list[Remark] = []
    if len(files) > 1:
        notices.append(Remark(path, None, f"{person.name} is busy by each of {listing([f.name for f in files])}"))
    for file, blocks in files.items():
        addresses = tuple(filter(None, (person.email, stated_owner(file, blocks))))
        diary = _OwnDiary(
            calendar, person, CalendarOwner((person.name, *person.aliases), addresses), own or OwnMeetings()
        )
        expander = Expander(blocks, start, stop, person.zone or calendar.zone)
        found = [each for each in expander.happenings(file, diary.blocks) if not diary.own.is_meeting(each.event)]
        excuses = {(each.event.uid or each.event, diary.excuse(each.event)) for each in found}
        passed.update(why for _, why in excuses if why)
        blocking = [each for each in found if diary.blocks(each.event)]
        spans += (span_of(each, calendar) for each in blocking)
        notices += (Remark(file, line, doubt) for line, doubt in diary.doubts(blocking))
        for zone in expander.zones.disputed((start, stop)):
            notices.append(
                Remark(file, None, f"{quoted(zone)} is read as the file defines it, not as the tz database does")
            )
    if total := passed.total():
        causes = ", ".join(f"{passed[why]} {why}" for why in PassedOver if why in passed)
        counted = f"{total} {'event' if total == 1 else 'events'}"
        notices.append(Remark(path, None, f"for {person.name}, passed over {counted} ({causes})"))
    return BusyTimes(merged(spans), dict(passed), tuple(notices))


def _theirs(files: Mapping[Path, list[Block]], archive: Path, person: Person) -> Mapping[Path, list[Block]]:
    """Google's archive also holds the calendars of colleagues whom its owner manages."""
    owners = {file: stated_owner(file, blocks) for file, blocks in files.items()}
    account = fold(archive.name.removesuffix(".ical.zip"))
    mine = fold(person.email or account)
    if mine not in owners.values():
        return files
    others = account if account in owners.values() else mine
    return {file: blocks for file, blocks in files.items() if (owners[file] or others) == mine}


def span_of(happening: Happening, calendar: Calendar) -> Span:
    """The whole minutes that cover a time, cut to the calendar's extent."""
    start, end = happening.start, happening.end
    finish = tick_of(end) + (1 if end.second and start < end else 0)
    return max(tick_of(start), calendar.extent[0]), min(finish, calendar.extent[1])


@dataclass(frozen=True)
class _OwnDiary:
    calendar: Calendar
    person: Person
    owner: CalendarOwner
    own: OwnMeetings

    def excuse(self, event: DiaryEvent) -> PassedOver | None:
        if event.cancelled:
            return PassedOver.CANCELLED
        if self.owner.declined(event):
            return PassedOver.DECLINED
        return PassedOver.FREE if event.free else None

    def blocks(self, event: DiaryEvent) -> bool:
        return self.excuse(event) is None and not self.own.is_meeting(event)

    def doubts(self, blocking: Sequence[Happening]) -> Iterator[tuple[int, str]]:
        """What blocks open time although it may not be meant to, once for each event."""
        name, seen = self.person.name, set()
        for each in blocking:
            event = each.event
            if (event.uid or event) in seen or not overlaps(self.calendar.open, span_of(each, self.calendar)):
                continue
            seen.add(event.uid or event)
            first = each.start if each.all_day else each.start.astimezone(self.calendar.zone)
            line, busy = event.block.line, f"{name} counts as busy on {first:%a} {first.day} {first:%b}"
            if meeting := self.own.titles.get(fold(event.title)):
                advice = f"; if it is that meeting, give the meeting the uid {event.uid!r}" if event.uid else ""
                yield line, f"{busy} for an event with the same title as {meeting!r}{advice}"
            elif each.all_day and self.owner.has_not_answered(event):
                yield (
                    line,
                    f"{busy} for an all-day invitation that is not answered; list the day under 'available' if not",
                )
            elif self.owner.may_have_declined(event):
                yield (
                    line,
                    f"{busy} for an event that someone of that name declined; if it was {name}, check their 'email'",
                )
