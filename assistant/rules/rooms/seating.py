"""Which rooms will do for a meeting: those that it names, with seats enough."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

from assistant.dcop import Assignment, Constraint, ResourceChoice
from assistant.rules.meetings.own import OwnRule, by_series
from assistant.scheduling.rule import Drop, Edit, Fact, Rule, Viewpoint
from assistant.scheduling.scenario import Meeting, Scenario


@dataclass(frozen=True)
class TooSmall(Fact):
    room: str
    seats: int | None
    meeting: str
    size: int


@dataclass(frozen=True)
class NeedsRoom(Fact):
    """The meeting needs one of `rooms`: those that seat `size`, of the ones `named` if it names any."""

    meeting: str
    named: tuple[str, ...]
    size: int
    rooms: tuple[str, ...]


@dataclass(frozen=True)
class Seating(OwnRule):
    key = "room"
    stated = False

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return () if meeting.online else [cls(meeting.name)]

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        if len(allowed := scenario.rooms_for(scenario.meetings[self.meeting])) < len(scenario.rooms):
            yield ResourceChoice(self.id(self.meeting), (self.meeting,), self.source(), allowed)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        meeting, room = scenario.meetings[self.meeting], view.here[self.meeting].resource
        if room and scenario.rooms_for(meeting) and (not meeting.rooms or room in meeting.rooms):
            return TooSmall(room, scenario.rooms[room].seats, meeting.name, meeting.seats)
        return self.demand(scenario, constraint)

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        meeting = scenario.meetings[self.meeting]
        return NeedsRoom(meeting.name, meeting.rooms, meeting.seats, tuple(sorted(scenario.rooms_for(meeting))))

    def liftable(self, scenario: Scenario, constraint: Constraint) -> bool:
        """Another room may be used, but none holds more people than it seats."""
        meeting = scenario.meetings[self.meeting]
        return scenario.rooms_for(replace(meeting, rooms=())) != scenario.rooms_for(meeting)

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        """The schedule `then` may have it in a room that is too small, which no edit allows."""
        return [(Drop(InRoom(self.meeting, scenario.meetings[self.meeting].rooms)),)]


@dataclass(frozen=True)
class InRoom(OwnRule):
    """The meeting is in one of these rooms. Beside an earlier list, it is in one that is on both."""

    key = "room"

    rooms: tuple[str, ...] = ()

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return [cls(meeting.name, meeting.rooms)] if meeting.rooms else ()

    def insisted(self, scenario: Scenario) -> Iterable[Constraint]:
        names = scenario.meetings_in([self.meeting])
        return (ResourceChoice(self.id(name), (name,), self.source(), frozenset(self.rooms)) for name in names)

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        meetings = [scenario.meetings[name] for name in scenario.meetings_in([self.meeting])]
        elsewhere = (old for one in meetings for old in self.of(one) if set(old.rooms).isdisjoint(self.rooms))
        return by_series(scenario, [*elsewhere, *(old for one in meetings for old in Online.of(one))])

    def adopted(self, scenario: Scenario) -> Scenario:
        def narrow(meeting: Meeting) -> Meeting:
            return replace(meeting, rooms=tuple(room for room in meeting.rooms if room in self.rooms) or self.rooms)

        return scenario.changing(self.meeting, narrow)

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, rooms=()))


@dataclass(frozen=True)
class Online(OwnRule):
    """The meeting takes no room."""

    key = "online"

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return [cls(meeting.name)] if meeting.online else ()

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        meetings = (scenario.meetings[name] for name in scenario.meetings_in([self.meeting]))
        return by_series(scenario, (old for meeting in meetings for old in InRoom.of(meeting)))

    def adopted(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, online=True))

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, online=False))


@dataclass(frozen=True)
class Audience(OwnRule):
    """The meeting needs so many seats, however many are in it."""

    key = "size"

    size: int = 0

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return () if meeting.size is None else [cls(meeting.name, meeting.size)]

    def adopted(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, size=self.size))

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, size=None))
