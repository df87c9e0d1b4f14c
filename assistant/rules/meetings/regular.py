"""The occurrences of a series keep to one time of day, and those of a weekly one to one weekday."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from assistant.dcop import Agreement, Constraint, Placement
from assistant.rules.meetings.between import odd_one_out
from assistant.scheduling.rule import Fact, Rule, Viewpoint
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.series import beats


@dataclass(frozen=True)
class Irregular(Fact):
    """These occurrences are not at the series' usual time, which is that of `usual`."""

    series: str
    meetings: tuple[str, ...]
    usual: Placement
    supposed: bool


@dataclass(frozen=True)
class Regular(Rule):
    key = "repeat"
    stated = False

    meeting: str  # the series

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return map(cls, scenario.series)

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        scope, cost = scenario.occurrences[self.meeting], scenario.weights.exception
        if scope[1:] and cost:
            keys = beats(scenario.timeline, scenario.series[self.meeting].repeat)
            yield Agreement(self.id(self.meeting), scope, self.source(), cost, keys)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        assert isinstance(constraint, Agreement)
        odd, usual = odd_one_out(constraint, view)
        return Irregular(self.meeting, odd, view.here[usual[0]], view.supposed)
