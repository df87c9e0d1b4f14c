"""A meeting starts at one time."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from assistant.dcop import Value
from assistant.rules.meetings.timing import TimingRule
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.series import on_the_beat
from assistant.scheduling.timeline import Calendar


@dataclass(frozen=True)
class Pin(TimingRule):
    """`start` is in ticks, or a plain DCOP's value; to drop a pin, none is needed.

    Pinning a series pins each occurrence to the same beat, where the calendar offers it.
    """

    key = "pin"

    start: Value = None

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        return () if meeting.at is None else [cls(meeting.name, meeting.at)]

    def for_each(self, scenario: Scenario) -> list[Self]:
        series, calendar = scenario.series.get(self.meeting), scenario.timeline
        if series is None or self.start is None or not isinstance(calendar, Calendar):
            return super().for_each(scenario)
        meetings = (scenario.meetings[name] for name in scenario.occurrences[self.meeting])
        starts = ((one.name, on_the_beat(calendar, series.repeat, one, self.start)) for one in meetings)
        return [replace(self, meeting=name, start=start) for name, start in starts if start is not None]

    def allowed(self, scenario: Scenario, meeting: Meeting) -> set[int]:
        return {self.start}

    def adopted(self, scenario: Scenario) -> Scenario:
        return scenario.with_meetings(
            replace(scenario.meetings[p.meeting], at=p.start) for p in self.for_each(scenario)
        )

    def dropped(self, scenario: Scenario) -> Scenario:
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, at=None))
