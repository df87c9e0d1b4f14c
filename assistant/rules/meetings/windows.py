"""The times inside which a meeting has to be, and those that it has to keep out of."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from assistant.rules.meetings.timing import TimingRule
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.spans import inside, overlapping
from assistant.scheduling.stretches import cut, shared, united
from assistant.scheduling.when import When


@dataclass(frozen=True)
class Within(TimingRule):
    """The meeting lies wholly inside these times. Beside an earlier window, it lies inside both."""

    key = "within"

    times: tuple[When, ...] = ()

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return [cls(meeting.name, meeting.within)] if meeting.within else ()

    def allowed(self, scenario: Scenario, meeting: Meeting) -> set[int]:
        return set(inside(scenario.starts(meeting), meeting.length, scenario.timeline.spans(self.times)))

    def adopted(self, scenario: Scenario) -> Scenario:
        def narrow(meeting: Meeting) -> Meeting:
            both = shared(scenario.timeline, meeting.within, self.times) if meeting.within else ()
            return replace(meeting, within=both or self.times)

        return scenario.changing(self.meeting, narrow)

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, within=()))


@dataclass(frozen=True)
class NotWithin(TimingRule):
    """No part of the meeting is at these times. Each time stands as a rule of its own, so that one can go alone."""

    key = "not_within"
    several = True

    times: tuple[When, ...] = ()

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return (cls(meeting.name, (when,)) for when in meeting.not_within)

    def allowed(self, scenario: Scenario, meeting: Meeting) -> set[int]:
        starts = scenario.starts(meeting)
        return set(starts).difference(overlapping(starts, meeting.length, scenario.timeline.spans(self.times)))

    def contradicts(self, other: TimingRule) -> bool:
        """Ruling out the last time that is left takes back none of the others."""
        return not isinstance(other, NotWithin)

    def adopted(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda one: replace(one, not_within=joined(one.not_within, self.times)))

    def dropped(self, scenario: Scenario) -> Scenario:
        """With no times, all of them go."""

        def widen(meeting: Meeting) -> Meeting:
            barred = meeting.not_within
            return replace(meeting, not_within=cut(scenario.timeline, barred, self.times) if self.times else ())

        return scenario.changing(self.meeting, widen)

    def merged(self, other: Fact) -> Self | None:
        if isinstance(other, NotWithin) and other.meeting == self.meeting:
            return replace(self, times=united(self.times, other.times))
        return None
