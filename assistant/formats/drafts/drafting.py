"""Choose how to draft from the files that are given."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from assistant.errors import Remark, WhythenError
from assistant.formats.drafts.booked import add_busy, draft_from_calendars
from assistant.formats.drafts.hints import Hints
from assistant.formats.drafts.invited import CalendarFile, Directory
from assistant.formats.drafts.listed import draft_from_sheet
from assistant.formats.ics.blocks import read_calendars
from assistant.formats.ics.events import Invitee
from assistant.formats.suffixes import CALENDAR_SUFFIXES
from assistant.names import listing


@dataclass(frozen=True)
class DraftText:
    """A scenario's YAML, and how its sources were read."""

    text: str
    account: tuple[Remark, ...]


def draft_scenario(sources: Sequence[Path], target: Path, hints: Hints) -> DraftText:
    """A scenario to be kept at `target`. Beside a sheet, calendars only say when its people are busy.

    Raises Undecided where the files leave something open that `hints` does not settle.
    """
    sheets = [path for path in dict.fromkeys(sources) if path.suffix.lower() not in CALENDAR_SUFFIXES]
    files = list(_calendars([path for path in dict.fromkeys(sources) if path not in sheets]))
    if len(sheets) > 1:
        raise WhythenError(f"one sheet of meetings is read at a time, not {listing([path.name for path in sheets])}")
    if not sheets:
        outline = draft_from_calendars(files, hints, target)
    else:
        outline = draft_from_sheet(sheets[0], hints)
        known = (Invitee(name, str(keys.get("email", "")).casefold() or None) for name, keys in outline.people.items())
        add_busy(outline, files, Directory(known, as_written=True), hints, target)
    return DraftText(outline.text(), tuple(outline.account))


def _calendars(sources: Sequence[Path]) -> Iterator[CalendarFile]:
    for source in sources:
        yield from (CalendarFile(source, path, blocks) for path, blocks in read_calendars(source).items())
