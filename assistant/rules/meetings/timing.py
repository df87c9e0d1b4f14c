"""What the rules that bar some of a meeting's starts share."""

from collections.abc import Iterator
from dataclasses import dataclass

from assistant.dcop import INFINITY, Constraint, StartCost
from assistant.rules.meetings.own import OwnRule, by_series
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Meeting, Scenario


@dataclass(frozen=True)
class TimingRule(OwnRule):
    """They add up. Only one that leaves no start in common with an earlier one takes its place."""

    def allowed(self, scenario: Scenario, meeting: Meeting) -> set[int]:
        raise NotImplementedError

    def contradicts(self, other: "TimingRule") -> bool:
        """Whether having no start in common with the other means that the other is taken back."""
        return True

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        meeting = scenario.meetings[self.meeting]
        allowed = self.allowed(scenario, meeting)
        barred = {start: INFINITY for start in scenario.starts(meeting) if start not in allowed}
        yield StartCost(self.id(self.meeting), (self.meeting,), self.source(), barred)

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        gone = []
        for rule in self.for_each(scenario):
            meeting = scenario.meetings[rule.meeting]
            if allowed := rule.allowed(scenario, meeting):
                earlier = (old for kind in TimingRule.__subclasses__() for old in kind.of(meeting))
                gone += [
                    old for old in earlier if rule.contradicts(old) and not allowed & old.allowed(scenario, meeting)
                ]
        return by_series(scenario, gone)
