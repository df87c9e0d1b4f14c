"""Make new events the successors of an earlier export's: the same UIDs, a higher SEQUENCE for a change, none lost."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from assistant.formats.ics.identity import is_ours
from assistant.formats.ics.writing.events import CalendarEvent, Particulars

_SEQUENCE_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Update:
    """The titles of the events in an export, by how each compares with the export that it replaces."""

    new: tuple[str, ...]
    changed: tuple[str, ...]
    cancelled: tuple[str, ...]
    unchanged: tuple[str, ...]


def updated(
    drafts: Sequence[CalendarEvent], earlier: Sequence[CalendarEvent], now: datetime
) -> tuple[list[CalendarEvent], Update]:
    """Every event to write, and what is new about them."""
    left = {event.uid: event for event in earlier}
    drafted = {draft.uid for draft in drafts}
    by_title = {event.title: uid for uid, event in left.items() if uid not in drafted and is_ours(uid)}
    events: list[CalendarEvent] = []
    titles: dict[str, list[str]] = {"new": [], "changed": [], "cancelled": [], "unchanged": []}
    for draft in drafts:
        renamed = draft.uid not in left and is_ours(draft.uid)
        before = left.pop(by_title.pop(draft.title, draft.uid) if renamed else draft.uid, None)
        event = _following(draft, before) if before else draft
        events.append(_stamped(event, before, now))
        fresh = before is None or before.usual.cancelled
        titles["new" if fresh else "unchanged" if event == before else "changed"].append(event.title)
    for before in left.values():
        exceptions = {due: _cancelled(part) for due, part in before.exceptions.items()}
        events.append(_stamped(replace(before, usual=_cancelled(before.usual), exceptions=exceptions), before, now))
        titles["cancelled"] += [] if before.usual.cancelled else [before.title]
    return events, Update(**{kind: tuple(some) for kind, some in titles.items()})


def _following(draft: CalendarEvent, before: CalendarEvent) -> CalendarEvent:
    """An exception that was sent is sent again, as cancelled or as usual, so that no copy of it stays as it was."""
    exceptions = dict(draft.exceptions)
    if draft.repetition and before.exceptions:
        length = draft.usual.end - draft.usual.start
        for due in draft.instances:
            if sent := before.exceptions.get(due):
                skipped = due in draft.repetition.skipped
                exceptions.setdefault(due, _cancelled(sent) if skipped else draft.usual.at(due, due + length))
    return replace(draft, uid=before.uid, exceptions=exceptions)


def _stamped(event: CalendarEvent, before: CalendarEvent | None, now: datetime) -> CalendarEvent:
    """SEQUENCE counts seconds, so that it also rises above that of any copy which is not at hand."""
    if before and event == before:
        return replace(event, sequence=before.sequence, revised=before.revised)
    seconds = int((now - _SEQUENCE_EPOCH).total_seconds())
    return replace(event, sequence=max(seconds, before.sequence + 1 if before else 0), revised=now)


def _cancelled(part: Particulars) -> Particulars:
    return replace(part, cancelled=True)
