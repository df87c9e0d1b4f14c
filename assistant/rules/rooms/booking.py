"""A room holds one meeting at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

from assistant.dcop import Assignment, Constraint, Exclusive
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact, Rule, Viewpoint
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.spans import overlaps


@dataclass(frozen=True)
class Taken(Fact):
    room: str
    meeting: str
    other: str | None

    @property
    def rivals(self) -> tuple[str, ...]:
        return (self.other,) if self.other else ()

    def in_general(self) -> Fact:
        return replace(self, other=None)


@dataclass(frozen=True)
class NoRoom(Fact):
    """Every room that would do is taken or closed."""

    meeting: str
    size: int


@dataclass(frozen=True)
class Unshared(Fact):
    rooms: tuple[str, ...]

    def merged(self, other: Fact) -> Self | None:
        return replace(self, rooms=joined(self.rooms, other.rooms)) if isinstance(other, Unshared) else None


def no_room(scenario: Scenario, meeting: Meeting, here: Assignment) -> NoRoom | None:
    """That fact, where it holds and the meeting's room is one that would do. A named room is told by its name."""
    start, room, _ = here[meeting.name]
    span, suitable = (start, start + meeting.length), scenario.rooms_for(meeting)
    if meeting.rooms or room not in suitable:
        return None
    placed = ((rival, here.get(rival.name)) for rival in scenario.meetings.values() if rival is not meeting)
    taken = {at.resource for rival, at in placed if at and -rival.length < at.start - start < meeting.length}
    closed = (overlaps(scenario.timeline.spans(scenario.rooms[name].unavailable), span) for name in suitable - taken)
    return NoRoom(meeting.name, meeting.seats) if all(closed) else None


@dataclass(frozen=True)
class OneAtATime(Rule):
    key = "booking"
    stated = False

    room: str

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return map(cls, scenario.rooms)

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        lengths = {name: meeting.length for name, meeting in scenario.meetings.items() if not meeting.online}
        if len(lengths) > 1:
            yield Exclusive(self.id(self.room), tuple(lengths), self.source(), self.room, tuple(lengths.values()))

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        assert isinstance(constraint, Exclusive)
        pair = min(constraint.collisions(view.here), key=lambda pair: not any(name in view.asked for name in pair))
        name, other = sorted(pair, key=lambda name: name not in view.asked)
        return no_room(scenario, scenario.meetings[name], view.here) or Taken(self.room, name, other)

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        return Unshared((self.room,))

    def liftable(self, scenario: Scenario, constraint: Constraint) -> bool:
        return False
