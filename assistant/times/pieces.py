"""Putting the pieces of a time together, in whatever order they came. Raises ValueError if they do not fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Literal, TypeAlias

from assistant.scheduling.when import DAY, HOUR, Period, Weekday
from assistant.times.phrases import (
    Bound,
    Bounded,
    ClockTime,
    Day,
    DayCount,
    Edge,
    Either,
    FromToday,
    Landmark,
    Month,
    Part,
    Range,
    Simple,
    Stretch,
    TimeOfDay,
    Weekdays,
    grain,
)

_PARTS_OF_PARTS = {
    "morning": {"EARLY": (0, 10), "MIDDLE": (10, 11), "LATE": (11, 12)},
    "afternoon": {"EARLY": (12, 14), "MIDDLE": (14, 16), "LATE": (15, 17)},
    "evening": {"EARLY": (17, 19), "MIDDLE": (19, 21), "LATE": (21, 24)},
}


class Link(Enum):
    """A word that makes a day or a time one end of a stretch."""

    FROM = auto()
    BETWEEN = auto()
    AFTER = auto()
    BEFORE = auto()
    TO = auto()
    UNTIL = auto()
    THROUGH = auto()
    DASH = auto()
    AND = auto()
    BUT = auto()
    ONWARDS = auto()
    JUST = auto()


@dataclass(frozen=True)
class Minutes:
    """How long a time lasts."""

    count: int


@dataclass(frozen=True)
class Remainder:
    """What is left of the day, or of a part of it: after the time that is named, or else today."""

    part: Period


Piece: TypeAlias = Day | TimeOfDay | Part | Link | Minutes | DayCount | Remainder
Pieces: TypeAlias = Piece | Sequence["Pieces"]

_OPENING = (Link.FROM, Link.BETWEEN, Link.AFTER)
_JOINING = (Link.TO, Link.UNTIL, Link.THROUGH, Link.DASH)
_SIDES: dict[Link, Literal["before", "through", "after", "from"]] = {
    Link.FROM: "from",
    Link.AFTER: "after",
    Link.BEFORE: "before",
    Link.UNTIL: "before",
    Link.THROUGH: "through",
}


def flat(pieces: Pieces) -> Iterator[Piece]:
    if isinstance(pieces, Sequence):
        for inner in pieces:
            yield from flat(inner)
    else:
        yield pieces


def assemble(pieces: list[Piece]) -> Simple | Stretch | Either:
    pieces = _prefixed(pieces)
    if across := _across_days(pieces):
        return across
    counts = [piece for piece in pieces if isinstance(piece, DayCount)]
    links, (lead, *ends) = _split(_with_hours([piece for piece in pieces if not isinstance(piece, DayCount)]))
    if not all(end.days for end in ends):
        raise ValueError("a link to nothing")
    match links, counts:
        case [], []:
            return lead
        case [], [count] if lead.days:
            return _stretch(Simple(lead.days), count, replace(lead, days=()))
        case [Link.FROM], [count] if not lead.days:
            return _between(ends[0], count, lead)
        case _, [_, *_]:
            raise ValueError("so many days from when?")
        case [link], _ if link in _JOINING and lead.days and (isinstance(pieces[0], Day) or _is_edge(lead)):
            return _between(lead, ends[0], Simple())
        case [link], _ if link in _JOINING and lead.days:
            return _hours_first(lead, link, ends[0])
        case [Link.FROM, link], _ if link in _JOINING and not lead.days:
            return _between(ends[0], ends[1], lead)
        case [Link.BETWEEN, link], _ if link in (Link.AND, *_JOINING) and not lead.days:
            return _between(ends[0], ends[1], lead)
        case [Link.AFTER, Link.BEFORE | Link.UNTIL as link], _ if not lead.days:
            return _stretch(ends[0], ends[1], lead, after=True, before=link is Link.BEFORE)
        case [Link.FROM | Link.AFTER as link], _ if not lead.days:
            return _open_ended(ends[0], lead, after=link is Link.AFTER)
        case [Link.UNTIL], _ if not lead.days and _is_whole(ends[0]):
            return Either(tuple(_stretch(None, ends[0], lead, before=before) for before in (False, True)))
        case [Link.UNTIL | Link.THROUGH | Link.BEFORE as link], _ if not lead.days:
            return _stretch(None, ends[0], lead, before=link is Link.BEFORE)
    raise ValueError("the links do not pair up")


def narrowed(part_of_day: str, position: str) -> Period:
    """The EARLY, MIDDLE or LATE hours of a part of the day."""
    start, end = _PARTS_OF_PARTS[part_of_day][position]
    return Period(None, start * HOUR, end * HOUR)


def _prefixed(pieces: list[Piece]) -> list[Piece]:
    """With each link before what it governs, and "but before" as "before": "Tuesday 3pm onwards" is "from 3pm"."""
    match pieces:
        case [*head, Remainder(part)] | [Remainder(part), *head] if any(isinstance(p, ClockTime) for p in head):
            return _prefixed([*head, Link.ONWARDS, part])
    done: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Remainder):
            done += [piece.part] if any(isinstance(p, Day) for p in pieces) else [FromToday(DayCount(0)), piece.part]
        elif piece is Link.ONWARDS and done and not isinstance(done[-1], Link):
            if Link.FROM not in done and Link.AFTER not in done:
                done.insert(len(done) - 1 if isinstance(done[-1], Edge) else 0, Link.FROM)
        elif piece is Link.BEFORE and done[-1:] in ([Link.BUT], [Link.AND]) and Link.AFTER in done:
            done[-1] = piece
        else:
            done.append(piece)
    return done


def _across_days(pieces: list[Piece]) -> Stretch | None:
    """From a time on one day to a time on another, where the second time comes before its day."""
    opener = pieces[0] if pieces[0] in _OPENING else None
    inner = pieces[bool(opener) :]
    links = [at for at, piece in enumerate(inner) if isinstance(piece, Link)]
    if len(links) != 1:
        return None
    first, link, last = inner[: links[0]], inner[links[0]], inner[links[0] + 1 :]
    if not (link in _JOINING or (opener, link) in ((Link.BETWEEN, Link.AND), (Link.AFTER, Link.BEFORE))):
        return None
    if not all(any(isinstance(piece, Day) and grain(piece) == "day" for piece in end) for end in (first, last)):
        return None
    if not any(isinstance(piece, Edge) for piece in last) or (isinstance(last[0], Day) and isinstance(first[0], Day)):
        return None
    return Stretch(_simple(first), _simple(last), opener is Link.AFTER, link is Link.BEFORE)


def _with_hours(pieces: list[Piece]) -> list[Piece]:
    """With the links that tie times of day made into ranges and bounds, so that those left tie days."""
    done: list[Piece] = []
    while pieces:
        if (
            pieces[0] is Link.DASH
            and done
            and isinstance(done[-1], Day)
            and pieces[1:]
            and not isinstance(pieces[1], Day)
        ):
            pieces = pieces[1:]  # Jan 14 - 9:00-10:00
        piece, pieces = _hours_at(pieces)
        done.append(piece)
    return done


def _hours_at(pieces: list[Piece]) -> tuple[Piece, list[Piece]]:
    """The first piece, or the hours that the first few make; and the rest."""
    opener = pieces[0] if isinstance(pieces[0], Link) else None
    match pieces[bool(opener) :]:
        case [Link.AFTER | Link.BEFORE as link, edge, *rest] if opener is Link.JUST and isinstance(edge, Edge):
            return Bounded(Bound(_SIDES[link], edge), HOUR), rest
        case [start, Link() as link, end, *rest] if isinstance(start, Edge) and isinstance(end, Edge):
            if opener in (None, *_OPENING) and (link in _JOINING or (opener, link) == (Link.BETWEEN, Link.AND)):
                return _range(opener, start, link, end), rest
            if (opener, link) == (Link.AFTER, Link.BEFORE) and _roughly(start) < _roughly(end):
                return _range(opener, start, link, end), rest
        case [end, Link.BUT | Link.AND, Link.AFTER, start, *rest] if opener is Link.BEFORE:
            if isinstance(start, Edge) and isinstance(end, Edge) and _roughly(start) < _roughly(end):
                return _range(Link.AFTER, start, opener, end), rest
    if opener in _SIDES and pieces[1:] and isinstance(edge := pieces[1], Edge):
        return Bound(_SIDES[opener], edge), pieces[2:]
    return pieces[0], pieces[1:]


def _range(opener: Link | None, start: Edge, link: Link, end: Edge) -> Range | Bounded:
    if not (isinstance(start, ClockTime) and isinstance(end, ClockTime)):
        inclusive = link in (Link.THROUGH, Link.DASH, Link.TO) and isinstance(start, Period) and isinstance(end, Period)
        return Bounded(
            Bound("after" if opener is Link.AFTER else "from", start), Bound("through" if inclusive else "before", end)
        )
    short = start.minutes // HOUR
    if (
        (opener, link) == (None, Link.TO)
        and (start.spelled or (start.open and not start.bare))
        and start.minutes % HOUR == 0
        and short in (5, 10)
        and end.minutes % HOUR == 0
    ):
        return Range(start, end, ClockTime((end.minutes - short) % DAY, end.open))
    return Range(start, end)


def _roughly(edge: Edge) -> int:
    """Enough to tell "after 2 and before 4", which is one time, from "after 5 and before 9", which is two."""
    if isinstance(edge, ClockTime):
        return edge.minutes + (12 * HOUR if edge.open and edge.minutes < 7 * HOUR else 0)
    if isinstance(edge, Period):
        return edge.start
    return {Landmark.LUNCH: 12, Landmark.LATE: 15, Landmark.CLOSE: 17}.get(edge, 9) * HOUR


def _split(pieces: list[Piece]) -> tuple[list[Link], list[Simple]]:
    groups: list[list[Piece]] = [[]]
    for piece in pieces:
        if isinstance(piece, Link):
            groups.append([])
        else:
            groups[-1].append(piece)
    return [piece for piece in pieces if isinstance(piece, Link)], list(map(_simple, groups))


def _simple(pieces: list[Piece]) -> Simple:
    days = tuple(piece for piece in pieces if isinstance(piece, Day))
    times = [piece for piece in pieces if isinstance(piece, TimeOfDay)]
    parts = [piece for piece in pieces if isinstance(piece, Part)]
    match parts:
        case [Period(all_day=True), other] | [other, Period(all_day=True)]:
            parts = [other]
        case [Landmark.FIRST_THING, Period(part_of_day="morning")] | [
            Period(part_of_day="morning"),
            Landmark.FIRST_THING,
        ]:
            parts = [Landmark.FIRST_THING]
        case [Landmark.EARLY | Landmark.LATE as position, Period(part_of_day=str(name))]:
            parts = [narrowed(name, position.name)]
    match [piece for piece in pieces if isinstance(piece, Minutes | DayCount)], times:
        case [Minutes(count)], [ClockTime() as start] if 0 < count <= DAY:
            times = [Bounded(Bound("from", start), count)]
        case [Minutes(count)], [Bound("from" | "after") as bound] if 0 < count <= DAY:
            times = [Bounded(bound, count)]
        case [_, *_], _:
            raise ValueError("so long from when?")
    if len(times) > 1 or len(parts) > 1 or len({(type(day), grain(day)) for day in days}) < len(days):
        raise ValueError("two days, or two times")
    return Simple(days, next(iter(times), None), next(iter(parts), None))


def _is_edge(lead: Simple) -> bool:
    """A lone clock time cannot be each day's hours: "3pm Monday to Wednesday" starts then."""
    return isinstance(lead.time, ClockTime)


def _is_whole(end: Simple) -> bool:
    """People differ on whether "until next week" takes that week in."""
    match end.days:
        case (Weekdays(days, ahead),):
            return len(days) == len(Weekday) and bool(ahead)
        case (Month(dates=(1, 31)),):
            return True
    return False


def _hours_first(lead: Simple, link: Link, last: Simple) -> Stretch | Either:
    """Hours before the first day are each day's in "from 3pm Mon-Wed", but not in "from 3pm today until Friday"."""
    match lead.time:
        case Bound("from", ClockTime() as start) if link is not Link.DASH and not last.timed:
            unbroken = Stretch(replace(lead, time=start), last)
            each_day = Stretch(Simple(lead.days), last, daily=replace(lead, days=()))
            return Either((each_day, unbroken)) if link is Link.TO else unbroken
    return _stretch(Simple(lead.days), last, replace(lead, days=()))


def _between(first: Simple, last: Simple | DayCount, daily: Simple) -> Stretch | Either:
    """Hours after the second day alone are each day's in "Mon-Wed 9-12", but may end "Monday to Wednesday noon"."""
    if isinstance(last, DayCount):
        return _open_ended(first, daily, last=last)
    if first.timed or daily.timed or not last.timed:
        return _stretch(first, last, daily)
    each_day = Stretch(first, Simple(last.days), daily=replace(last, days=()))
    if isinstance(last.time, Range | Bound | Bounded) or last.part == Period():
        return each_day
    return Stretch(first, last) if last.time else Either((each_day, Stretch(first, last)))


def _open_ended(first: Simple, daily: Simple, *, last: DayCount | None = None, after: bool = False) -> Stretch:
    """A range cannot begin a stretch, so in "from Tuesday 9-12" it is each day's."""
    if isinstance(first.time, Range | Bounded) and not daily.timed:
        first, daily = Simple(first.days), replace(first, days=())
    return _stretch(first, last, daily, after=after)


def _stretch(
    first: Simple | None, last: Simple | DayCount | None, daily: Simple, *, after: bool = False, before: bool = False
) -> Stretch:
    ends = [end for end in (first, last) if isinstance(end, Simple)]
    if isinstance(daily.time, ClockTime) or (daily.timed and any(end.timed for end in ends)):
        raise ValueError("hours for each day, and for an end too")
    return Stretch(first, last, after, before, daily)
