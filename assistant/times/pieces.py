"""Putting the pieces of a time together, in whatever order they came. Raises ValueError if they do not fit."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import TypeAlias

from assistant.scheduling.when import HOUR, Period
from assistant.times.phrases import (
    Bound,
    Clock,
    Day,
    Either,
    Landmark,
    Part,
    Phrase,
    Range,
    Simple,
    Stretch,
    Weekdays,
)

_PARTS_OF_PARTS = {
    "morning": {"EARLY": (0, 10), "MIDDLE": (10, 11), "LATE": (11, 12)},
    "afternoon": {"EARLY": (12, 14), "MIDDLE": (14, 16), "LATE": (15, 17)},
    "evening": {"EARLY": (17, 19), "MIDDLE": (19, 21), "LATE": (21, 24)},
}


class Link(Enum):
    """The word before a day that makes it one end of a stretch, or a dash between a day and its hours."""

    FROM = auto()
    BETWEEN = auto()
    AFTER = auto()
    BEFORE = auto()
    TO = auto()
    UNTIL = auto()
    AND = auto()
    DASH = auto()


Piece: TypeAlias = Day | Clock | Range | Bound | Part | Link
Pieces: TypeAlias = Piece | Sequence["Pieces"]


def flat(pieces: Pieces) -> Iterator[Piece]:
    if isinstance(pieces, Sequence):
        for inner in pieces:
            yield from flat(inner)
    else:
        yield pieces


def assemble(pieces: list[Piece]) -> Phrase:
    if pieces[0] is Link.DASH or any(b is Link.DASH and not isinstance(a, Day) for a, b in pairwise(pieces)):
        raise ValueError("a stray dash")
    links: list[Link] = []
    groups: list[list[Piece]] = [[]]
    for piece in pieces:
        if not isinstance(piece, Link):
            groups[-1].append(piece)
        elif piece is not Link.DASH:
            links.append(piece)
            groups.append([])
    lead, *ends = map(_simple, groups)
    match links:
        case []:
            return lead
        case [Link.TO | Link.UNTIL] if lead.days and isinstance(groups[0][0], Day):
            return _between(lead, ends[0], Simple())
        case [Link.TO | Link.UNTIL] if lead.days:
            return _between(Simple(lead.days), ends[0], Simple((), lead.time, lead.part))
        case [Link.FROM, Link.TO | Link.UNTIL] | [Link.BETWEEN, Link.AND] if not lead.days:
            return _between(ends[0], ends[1], lead)
        case [Link.FROM | Link.AFTER as link] if not lead.days:
            return _stretch(ends[0], None, lead, exclusive=link is Link.AFTER)
        case [Link.UNTIL | Link.BEFORE as link] if not lead.days:
            return _stretch(None, ends[0], lead, exclusive=link is Link.BEFORE)
    raise ValueError("the links do not pair up")


def narrowed(part_of_day: str, position: str) -> Period:
    """The EARLY, MIDDLE or LATE hours of a part of the day."""
    start, end = _PARTS_OF_PARTS[part_of_day][position]
    return Period(None, start * HOUR, end * HOUR)


def _simple(pieces: list[Piece]) -> Simple:
    days = tuple(piece for piece in pieces if isinstance(piece, Day))
    times = [piece for piece in pieces if isinstance(piece, Clock | Range | Bound)]
    parts = [piece for piece in pieces if isinstance(piece, Period | Landmark)]
    match parts:
        case [Period(all_day=True), other] | [other, Period(all_day=True)]:
            parts = [other]
        case [Landmark.FIRST_THING, Period(part_of_day="morning")]:
            parts = [Landmark.FIRST_THING]
        case [Landmark.EARLY | Landmark.LATE as position, Period(part_of_day=str(name))]:
            parts = [narrowed(name, position.name)]
    kinds = {(type(day), isinstance(day, Weekdays) and len(day.days) > 1) for day in days}
    if len(times) > 1 or len(parts) > 1 or len(kinds) < len(days):
        raise ValueError("two days, or two times")
    return Simple(days, next(iter(times), None), next(iter(parts), None))


def _between(first: Simple, last: Simple, daily: Simple) -> Phrase:
    """Hours after the second day alone are each day's in "Mon-Wed 9-12", but may end "Monday to Wednesday noon"."""
    if first.timed or daily.timed or not last.timed:
        return _stretch(first, last, daily)
    each_day = Stretch(first, Simple(last.days), daily=Simple((), last.time, last.part))
    if isinstance(last.time, Range | Bound) or last.part == Period():
        return each_day
    return Stretch(first, last) if last.time else Either((each_day, Stretch(first, last)))


def _stretch(first: Simple | None, last: Simple | None, daily: Simple, *, exclusive: bool = False) -> Stretch:
    if isinstance(daily.time, Clock) or (daily.timed and any(end and end.timed for end in (first, last))):
        raise ValueError("hours for each day, and for an end too")
    return Stretch(first, last, exclusive, daily)
