"""The events in people's calendars that several people are invited to, and who those people are."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant.formats.drafts.hints import Hints, OpenQuestion, Undecided
from assistant.formats.ics.blocks import Block
from assistant.formats.ics.events import DiaryEvent, Invitee
from assistant.formats.ics.owner import stated_owner
from assistant.formats.ics.recurrence import Expander, Happening
from assistant.names import fold, quoted

_LONGEST = timedelta(hours=10)
_NO_PERSON = re.compile(
    r".*(@|\.)(group|resource|import)\.(v\.)?calendar\.google\.com|unknownorganizer@.*|no-?reply@.*"
)


@dataclass(frozen=True)
class CalendarFile:
    """`source` is what the user named: the file itself, or the archive that holds it."""

    source: Path
    path: Path
    blocks: Sequence[Block]

    @cached_property
    def events(self) -> list[DiaryEvent]:
        return [DiaryEvent(block) for block in self.blocks if block.kind == "VEVENT"]


def is_room(invitee: Invitee) -> bool:
    return invitee.kind == "ROOM" or "@resource.calendar" in (invitee.address or "")


def participants(event: DiaryEvent) -> list[Invitee]:
    """Outlook leaves the organiser out of the attendees. To whythen, organising is not attending."""
    organiser = [event.organiser] if event.organiser and not event.uid.endswith("@whythen") else []
    stand_in = any("X-WHYTHEN-STAND-IN" in line.params for line in event.block.every("ORGANIZER"))
    found: dict[str, Invitee] = {}
    for each in (*event.invitees, *(() if stand_in else organiser)):
        person = not is_room(each) and each.kind != "RESOURCE" and not _NO_PERSON.fullmatch(each.address or "")
        if person and each.role != "NON-PARTICIPANT" and identity(each):
            found.setdefault(identity(each), each)
    return list(found.values())


def identity(invitee: Invitee) -> str:
    return invitee.address or fold(invitee.name)


def is_meeting(event: DiaryEvent) -> bool:
    """A private event keeps its title to itself, and one with no UID could not be told from its own busy time."""
    coming = [each for each in participants(event) if not each.declined]
    return len(coming) > 1 and bool(event.uid) and not (event.cancelled or event.private or event.free)


def happenings_between(
    files: Sequence[CalendarFile], start: datetime, stop: datetime, zone: ZoneInfo
) -> list[Happening]:
    """Each file's copy of the events that are meetings in some of them, unless another file has a later one."""
    found = [
        each for file in files for each in Expander(file.blocks, start, stop, zone).happenings(file.path, is_meeting)
    ]
    latest: Counter[tuple[str, str]] = Counter()
    for event in (event for file in files for event in file.events):
        latest[_version_of(event)] = max(latest[_version_of(event)], event.sequence)
    found = [each for each in found if each.event.sequence == latest[_version_of(each.event)]]
    uids = {each.event.uid for each in found if is_meeting(each.event)}
    unfit = {each.event.uid for each in found if not _fits_a_day(each, zone)}
    return [each for each in found if each.event.uid in uids - unfit and start <= each.start < stop]


def _version_of(event: DiaryEvent) -> tuple[str, str]:
    return event.uid, event.block.says("RECURRENCE-ID")


def _fits_a_day(happening: Happening, zone: ZoneInfo) -> bool:
    start, length = happening.start.astimezone(zone), happening.end - happening.start
    return timedelta() < length <= _LONGEST and (start + length - timedelta.resolution).date() == start.date()


class Directory:
    """One name for each address, and for each name that has none."""

    def __init__(self, invitees: Iterable[Invitee], *, as_written: bool = False) -> None:
        written: dict[str, Counter[str]] = {}
        for each in invitees:
            written.setdefault(identity(each), Counter()).update(
                [each.name] if each.name and "@" not in each.name else []
            )
        self._names: dict[str, str] = {}
        self.addresses: dict[str, str] = {}
        for key, names in written.items():
            name = names.most_common(1)[0][0] if names else key
            name = name if as_written else _natural(name)
            if "@" in key:
                name = f"{name} ({key})" if fold(name) in map(fold, self.addresses) else name
                self.addresses[name] = key
            self._names[key] = name

    def name(self, invitee: Invitee) -> str:
        return self._names[identity(invitee)]

    def find(self, text: str) -> str | None:
        """By address, or else the one person whose name or address has all the words of this."""
        if fold(text) in self._names:
            return self._names[fold(text)]
        words = _words(text.partition("@")[0]) - {"calendar", "s", "work", "kalender", "export", "cal"}
        known = {name: _words(f"{name} {key.partition('@')[0]}") for key, name in self._names.items()}
        found = [name for name in known if words == _words(name)] or [
            name for name, own in known.items() if words <= own
        ]
        return found[0] if len(found) == 1 and words else None


def owner_of(file: CalendarFile, directory: Directory, hints: Hints) -> tuple[str, str | None] | None:
    """Whose calendar it is, with the address that it states, or None if it holds nothing but meetings."""
    address = stated_owner(file.path, file.blocks) or stated_owner(Path(file.source.stem), ())
    if given := next((name for key, name in hints.owners.items() if Path(key).name == file.source.name), None):
        return directory.find(given) or given, address
    if address:
        return directory.find(address) or _natural(address), address
    titles = [file.path.stem, *(block.says("X-WR-CALNAME") for block in file.blocks), file.source.stem]
    if named := next(filter(None, map(directory.find, filter(None, titles))), None):
        return named, None
    events = file.events
    lists = [{identity(each) for each in participants(event)} for event in events if is_meeting(event)]
    if len(always := set.intersection(*lists) if lists else set()) == 1:
        return directory.find(key := always.pop()) or _natural(key), None
    if all(is_meeting(each) or each.cancelled or each.free for each in events):
        return None
    if not lists:
        return _natural(file.path.stem), None
    question = f"Whose calendar is {quoted(file.source.name)}? Its other events are their busy time."
    option = "--owner", f"{file.source.name}="

    def answered(hints: Hints, name: str) -> Hints:
        return replace(hints, owners={**hints.owners, file.source.name: name})

    raise Undecided([OpenQuestion(file.source, None, question, option, (), answered)])


def _natural(name: str) -> str:
    """Ana Lopez, from "Lopez, Ana" or ana.lopez@example.org."""
    if "@" in name or name.islower():
        return " ".join(re.split(r"[._ ]+", name.partition("@")[0])).title().strip() or name
    return " ".join(reversed(name.split(", "))) if name.count(", ") == 1 else name


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", fold(text)))
