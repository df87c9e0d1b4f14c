"""A scenario: who meets whom, and the rules. Plain data that knows no solver and no file."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from assistant.dcop import Cost, Placement, Pool
from assistant.scheduling.lists import joined, without
from assistant.scheduling.spans import Span, inside
from assistant.scheduling.timeline import Timeline
from assistant.scheduling.when import Period, Weekday, When

if TYPE_CHECKING:
    from assistant.scheduling.rule import Rule


@dataclass(frozen=True)
class PollAnswers:
    """One person's row of a poll. Any time outside `yes` and `maybe` is barred."""

    yes: tuple[Span, ...] = ()
    maybe: tuple[Span, ...] = ()
    no: tuple[Span, ...] = ()


@dataclass(frozen=True)
class Person:
    """A person's own times are on the clocks of `zone`, or of the calendar if that is None."""

    name: str
    prefers: tuple[When, ...] = ()
    avoids: tuple[When, ...] = ()
    costs: tuple[tuple[When, Cost], ...] = ()
    unavailable: tuple[When, ...] = ()
    available: tuple[When, ...] = ()  # free then, whatever `hours`, `busy` and `poll` say
    hours: tuple[When, ...] = ()
    busy: tuple[Span, ...] = ()  # times only: an event's title is never kept
    poll: PollAnswers | None = None
    zone: ZoneInfo | None = None
    email: str | None = None
    aliases: tuple[str, ...] = ()
    private: bool = False  # nobody else is told of their wishes and absences


@dataclass(frozen=True)
class Meeting:
    """`length` and `at` are in the timeline's ticks. Nobody is in both `attendees` and `optional`."""

    name: str
    attendees: tuple[str, ...]
    length: int = 1
    optional: tuple[str, ...] = ()
    within: tuple[When, ...] = ()
    after: tuple[str, ...] = ()
    at: int | None = None
    rooms: tuple[str, ...] = ()  # it has to be in one of these
    place: str | None = None
    organiser: str | None = None
    aliases: tuple[str, ...] = ()
    not_within: tuple[When, ...] = ()
    size: int | None = None
    online: bool = False
    choose: tuple[Pool, ...] = ()
    skip: Cost | None = None  # what it costs to leave it out, if it may be
    uid: str | None = None  # of its event in people's calendars
    series: str | None = None
    dates: tuple[date, ...] = ()  # an occurrence's own day, or the working days of its week

    @property
    def everyone(self) -> tuple[str, ...]:
        """Those who are in it whoever is chosen."""
        return self.attendees + self.optional

    @cached_property
    def pools(self) -> tuple[Pool, ...]:
        """`choose`, less those who are in the meeting anyway."""
        return tuple(Pool(pool.count, without(pool.members, self.everyone)) for pool in self.choose)

    @cached_property
    def candidates(self) -> tuple[str, ...]:
        return joined(*(pool.members for pool in self.pools))

    @property
    def seats(self) -> int:
        return len(self.everyone) + sum(pool.count for pool in self.choose) if self.size is None else self.size

    def present(self, placement: Placement | None) -> tuple[str, ...]:
        """Who is in it when it is placed so."""
        return self.everyone + placement.chosen if placement else ()


@dataclass(frozen=True)
class Repeat:
    """Once in every so many `weeks` or, with none, once on each working day that is one of `days`, if any are given."""

    weeks: int = 0
    days: tuple[Weekday, ...] = ()


@dataclass(frozen=True)
class Series:
    """A meeting that repeats. An occurrence starts as a copy of `pattern`, and may then come to differ from it."""

    pattern: Meeting
    repeat: Repeat
    cancelled: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Room:
    name: str
    seats: int | None = None  # None seats any number
    unavailable: tuple[When, ...] = ()
    cost: Cost = 0


@dataclass(frozen=True)
class Weights:
    avoids: Cost = 8
    optional: Cost = 20
    exception: Cost = 20


@dataclass(frozen=True)
class Scenario:
    """`people` holds everyone who is named. `meetings` holds each occurrence of a series, and not the series itself.

    `rules` are those that belong to no one person, meeting or room, and keep the names of groups and series as written.
    `schedule` may lack meetings, and a placement in it may leave its room or its people to be chosen.
    """

    timeline: Timeline
    people: Mapping[str, Person]
    meetings: Mapping[str, Meeting]
    name: str = ""
    me: str | None = None
    rooms: Mapping[str, Room] = field(default_factory=dict)
    travel: Mapping[frozenset[str], int] = field(default_factory=dict)  # ticks between two places
    weights: Weights = Weights()
    schedule: Mapping[str, Placement | None] | None = None
    rules: tuple["Rule", ...] = ()
    groups: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # of people, or of meetings and series
    series: Mapping[str, Series] = field(default_factory=dict)
    partial: bool = False  # any meeting may be left out, but as few as possible
    sent: bool = False  # the invitations are out

    @cached_property
    def diaries(self) -> Mapping[str, list[Meeting]]:
        """The meetings that each person is in whoever is chosen, optional ones too."""
        return self._by_person(lambda meeting: meeting.everyone)

    @cached_property
    def duties(self) -> Mapping[str, list[Meeting]]:
        """The meetings that each person must attend or might be chosen for."""
        return self._by_person(lambda meeting: meeting.attendees + meeting.candidates)

    @cached_property
    def occurrences(self) -> Mapping[str, tuple[str, ...]]:
        """The meetings of each series, in order."""
        return {name: tuple(m.name for m in self.meetings.values() if m.series == name) for name in self.series}

    def _by_person(self, people_of: Callable[[Meeting], Iterable[str]]) -> dict[str, list[Meeting]]:
        index: dict[str, list[Meeting]] = {name: [] for name in self.people}
        for meeting in self.meetings.values():
            for name in people_of(meeting):
                index[name].append(meeting)
        return index

    def people_in(self, names: Iterable[str]) -> tuple[str, ...]:
        """These people, with each group's name standing for its members."""
        return joined(*((name,) if name in self.people else self.groups.get(name, ()) for name in names))

    def meetings_in(self, names: Iterable[str]) -> tuple[str, ...]:
        """These meetings, with each name of a series or a group standing for all that it holds."""
        return joined(*map(self._meetings_called, names))

    def _meetings_called(self, name: str) -> tuple[str, ...]:
        if name in self.meetings:
            return (name,)
        if name in self.series:
            return self.occurrences[name]
        return self.meetings_in(member for member in self.groups.get(name, ()) if member not in self.groups)

    def grouped_under(self, name: str) -> tuple[str, ...]:
        """The meetings and series of the group with this name. A group of people may share a meeting's name."""
        return () if name in self.meetings or name in self.series else self.groups.get(name, ())

    def meeting(self, name: str) -> Meeting:
        """A meeting, or the pattern of a series."""
        return self.series[name].pattern if name in self.series else self.meetings[name]

    def starts(self, meeting: Meeting) -> tuple[int, ...]:
        """Every start that is offered to the meeting. An occurrence keeps to its own day or week."""
        starts = self.timeline.starts(meeting.length)
        if not meeting.dates:
            return starts
        return tuple(inside(starts, 1, self.timeline.spans(map(Period, meeting.dates))))

    def travel_between(self, first: Meeting, second: Meeting) -> int:
        if first.place is None or second.place is None:
            return 0
        return self.travel.get(frozenset((first.place, second.place)), 0)

    def rooms_for(self, meeting: Meeting) -> frozenset[str]:
        """The rooms with seats for the meeting, of those that it names if it names any."""
        rooms = (room for room in self.rooms.values() if not meeting.rooms or room.name in meeting.rooms)
        return frozenset(room.name for room in rooms if room.seats is None or room.seats >= meeting.seats)

    def with_person(self, person: Person) -> "Scenario":
        return replace(self, people={**self.people, person.name: person})

    def with_room(self, room: Room) -> "Scenario":
        return replace(self, rooms={**self.rooms, room.name: room})

    def with_meetings(self, meetings: Iterable[Meeting]) -> "Scenario":
        """With these meetings added or replaced, and anyone who is new to the scenario."""
        changed = {meeting.name: meeting for meeting in meetings}
        named = (name for meeting in changed.values() for name in meeting.everyone + meeting.candidates)
        newcomers = {name: Person(name) for name in named if name not in self.people}
        return replace(self, people={**self.people, **newcomers}, meetings={**self.meetings, **changed})

    def changing(self, name: str, change: Callable[[Meeting], Meeting]) -> "Scenario":
        """With a change made to one meeting, to all of a series and its pattern, or to all of a group."""
        changed = self.with_meetings(change(self.meetings[one]) for one in self.meetings_in([name]))
        whole = [one for one in (name, *self.grouped_under(name)) if one in self.series]
        patterns = {one: replace(self.series[one], pattern=change(self.series[one].pattern)) for one in whole}
        return replace(changed, series={**self.series, **patterns})
