"""When a room cannot be used, and what using it costs."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, StartCost
from assistant.rules.rooms.booking import no_room
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Drop, Edit, Fact, Lapsed, Rule, Viewpoint
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.spans import overlapping
from assistant.scheduling.stretches import always, cut, touching, united, whens
from assistant.scheduling.when import When


@dataclass(frozen=True)
class RoomRule(Rule):
    room: str

    def costs(self, scenario: Scenario, length: int) -> Mapping[int, Cost]:
        """What each start in this room costs a meeting of this length."""
        raise NotImplementedError

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        source, costs = self.source(), cache(lambda length: self.costs(scenario, length))
        for name, meeting in scenario.meetings.items():
            if not meeting.online and costs(meeting.length):
                yield StartCost(self.id(name, self.room), (name,), source, costs(meeting.length), resource=self.room)


@dataclass(frozen=True)
class RoomClosed(RoomRule):
    """With no times, it is never to be used."""

    key = "closed"

    times: tuple[When, ...] = ()

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return (cls(name, room.unavailable) for name, room in scenario.rooms.items() if room.unavailable)

    def costs(self, scenario: Scenario, length: int) -> Mapping[int, Cost]:
        timeline = scenario.timeline
        return dict.fromkeys(overlapping(timeline.starts(length), length, timeline.spans(self.times)), INFINITY)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        meeting = scenario.meetings[constraint.scope[0]]
        start = view.here[meeting.name].start
        then = replace(self, times=touching(scenario.timeline, self.times, [(start, start + meeting.length)]))
        return (len(scenario.rooms_for(meeting)) > 1 and no_room(scenario, meeting, view.here)) or then

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        meeting = scenario.meetings[constraint.scope[0]]
        start = then[meeting.name].start
        return [(Drop(replace(self, times=whens(scenario.timeline, [(start, start + meeting.length)]))),)]

    def insisted(self, scenario: Scenario) -> Iterable[Constraint]:
        return replace(self, times=self.times or always(scenario.timeline)).constraints(scenario)

    def since(self, earlier: Rule, scenario: Scenario) -> tuple[Rule | Lapsed, ...] | None:
        if not isinstance(earlier, RoomClosed) or earlier.room != self.room:
            return None
        new, gone = cut(scenario.timeline, self.times, earlier.times), cut(scenario.timeline, earlier.times, self.times)
        return (*[replace(self, times=new)] * bool(new), *[Lapsed(replace(self, times=gone))] * bool(gone))

    def adopted(self, scenario: Scenario) -> Scenario:
        room = scenario.rooms[self.room]
        return scenario.with_room(
            replace(room, unavailable=joined(room.unavailable, self.times or always(scenario.timeline)))
        )

    def dropped(self, scenario: Scenario) -> Scenario:
        room = scenario.rooms[self.room]
        left = cut(scenario.timeline, room.unavailable, self.times) if self.times else ()
        return scenario.with_room(replace(room, unavailable=left))

    def merged(self, other: Fact) -> Self | None:
        if isinstance(other, RoomClosed) and other.room == self.room:
            return replace(self, times=united(self.times, other.times))
        return None


@dataclass(frozen=True)
class RoomCost(RoomRule):
    """The room is a last resort."""

    key = "room_cost"

    cost: Cost = 10

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return (cls(name, room.cost) for name, room in scenario.rooms.items() if room.cost)

    def costs(self, scenario: Scenario, length: int) -> Mapping[int, Cost]:
        return dict.fromkeys(scenario.timeline.starts(length), self.cost)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        return LastResort(constraint.scope[0], self.room, view.supposed)

    def since(self, earlier: Rule, scenario: Scenario) -> tuple[Rule | Lapsed, ...] | None:
        return (self,) if isinstance(earlier, RoomCost) and earlier.room == self.room else None

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        return tuple(old for old in self.standing(scenario) if old.room == self.room and old != self)

    def adopted(self, scenario: Scenario) -> Scenario:
        return scenario.with_room(replace(scenario.rooms[self.room], cost=self.cost))

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.with_room(replace(scenario.rooms[self.room], cost=0))


@dataclass(frozen=True)
class LastResort(Fact):
    meeting: str
    room: str
    supposed: bool
