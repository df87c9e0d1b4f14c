"""A meeting may be left out, at a cost."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

from assistant.dcop import Constraint, Cost, Omission
from assistant.rules.meetings.own import OwnRule
from assistant.scheduling.rule import Fact, Viewpoint
from assistant.scheduling.scenario import Meeting, Scenario

_DEAR = 1000  # so that one which "can go if it doesn't fit" is not left out merely for its attendees' wishes


@dataclass(frozen=True)
class Skipped(Fact):
    meeting: str
    supposed: bool


@dataclass(frozen=True)
class Skippable(OwnRule):
    key = "skip"

    cost: Cost = _DEAR

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return () if meeting.skip is None else [cls(meeting.name, meeting.skip)]

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        yield Omission(self.id(self.meeting), (self.meeting,), self.source(), self.cost)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        return Skipped(self.meeting, view.supposed)

    def adopted(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, skip=self.cost))

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, skip=None))
