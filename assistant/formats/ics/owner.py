"""Find the person whose calendar it is among an event's attendees."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from assistant.formats.ics.blocks import Block
from assistant.formats.ics.events import DiaryEvent, Invitee, invitee
from assistant.names import fold

_ADDRESS = re.compile(r"[^\s@/]+@(?!(group|import|resource)\.(v\.)?calendar\.google)[^\s@/]+\.[a-z]+")


@dataclass(frozen=True)
class CalendarOwner:
    names: tuple[str, ...]
    addresses: tuple[str, ...]  # the surest first

    def entries(self, event: DiaryEvent) -> list[Invitee]:
        """The attendees that are this person. A name counts only where no address says that it is someone else."""
        for address in self.addresses:
            if mine := [each for each in event.invitees if each.address == fold(address)]:
                return mine
        named = [each for each in event.invitees if self._is_named(each)]
        if self.addresses:
            return [each for each in named if each.address is None and not self.organises(event)]
        if (organiser := event.organiser) and self._is_named(organiser):
            return [each for each in named if each.address == organiser.address]
        return named

    def organises(self, event: DiaryEvent) -> bool:
        if (organiser := event.organiser) and organiser.address and self.addresses:
            return organiser.address in map(fold, self.addresses)
        return organiser is not None and self._is_named(organiser)

    def declined(self, event: DiaryEvent) -> bool:
        return bool(mine := self.entries(event)) and all(each.declined for each in mine)

    def has_not_answered(self, event: DiaryEvent) -> bool:
        return not self.organises(event) and {each.reply for each in self.entries(event)} == {"NEEDS-ACTION"}

    def may_have_declined(self, event: DiaryEvent) -> bool:
        """Whether someone with a like name declined, in an event in which the owner is not found."""
        if self.entries(event) or self.organises(event):
            return False
        refusals = (
            _words(f"{each.name} {(each.address or '').split('@')[0]}") for each in event.invitees if each.declined
        )
        return any(_words(name) <= words for words in refusals for name in self.names)

    def _is_named(self, attendee: Invitee) -> bool:
        """In either order, since Exchange puts the surname first."""
        return bool(attendee.name) and _words(attendee.name) in map(_words, self.names)


def stated_owner(path: Path, blocks: Sequence[Block]) -> str | None:
    """The address that an export gives as its own: Outlook's X-OWNER, or Google's name for the calendar or the file."""
    calendars = [block for block in blocks if block.kind == "VCALENDAR"]
    stated = [invitee(line).address or "" for block in calendars for line in block.every("X-OWNER")]
    names = [*stated, *(block.says("X-WR-CALNAME") for block in calendars), path.stem]
    return next((fold(name) for name in names if _ADDRESS.fullmatch(fold(name))), None)


def _words(name: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", fold(name)))
