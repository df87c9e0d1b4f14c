"""A meeting starts once another has ended."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from assistant.dcop import Constraint, Placement, Precedes
from assistant.errors import WhythenError
from assistant.rules.meetings.own import OwnRule
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Fact, Viewpoint
from assistant.scheduling.scenario import Meeting, Scenario


@dataclass(frozen=True)
class After(OwnRule):
    """An occurrence that is to come after a series comes after those of its own day or week."""

    key = "after"
    several = True

    after: str
    rival: Placement | None = field(default=None, compare=False)  # as a fact: where the one not asked about is

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return (cls(meeting.name, earlier) for earlier in meeting.after)

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.meeting, self.after

    @property
    def meetings_named(self) -> tuple[str, ...]:
        return self.meeting, self.after

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        dates = set(scenario.meetings[self.meeting].dates) if self.after in scenario.series else set()
        for name in without(scenario.meetings_in([self.after]), [self.meeting]):
            if not dates or dates.intersection(scenario.meetings[name].dates):
                yield Precedes(
                    self.id(self.meeting, name), (name, self.meeting), self.source(), scenario.meetings[name].length
                )

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        first, second = constraint.scope
        return After(second, first, view.here[first if second in view.asked else second])

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        return After(self.meeting, constraint.scope[0])

    def adopted(self, scenario: Scenario) -> Scenario:
        if self.after == self.meeting:
            raise WhythenError(f"{self.meeting} cannot follow itself")
        return scenario.changing(self.meeting, lambda one: replace(one, after=joined(one.after, [self.after])))

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda one: replace(one, after=without(one.after, [self.after])))
