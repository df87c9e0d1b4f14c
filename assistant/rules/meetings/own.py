"""What the rules that are one meeting's own share."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from assistant.dcop import Constraint
from assistant.scheduling.rule import Lapsed, Rule
from assistant.scheduling.scenario import Meeting, Scenario


@dataclass(frozen=True)
class OwnRule(Rule):
    """A rule that a `Meeting` holds in one of its fields. Where one is said, a series or a group may be its meeting."""

    several: ClassVar[bool] = False  # a meeting may have more than one

    meeting: str

    @classmethod
    def of(cls, meeting: Meeting) -> Iterable[Self]:
        raise NotImplementedError

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return (rule for meeting in scenario.meetings.values() for rule in cls.of(meeting))

    def for_each(self, scenario: Scenario) -> list[Self]:
        """The rule as it falls on each of its meetings."""
        return [replace(self, meeting=name) for name in scenario.meetings_in([self.meeting])]

    def insisted(self, scenario: Scenario) -> Iterable[Constraint]:
        return (constraint for rule in self.for_each(scenario) for constraint in rule.constraints(scenario))

    def since(self, earlier: Rule, scenario: Scenario) -> tuple[Rule | Lapsed, ...] | None:
        return (self,) if type(earlier) is type(self) and earlier.meeting == self.meeting and not self.several else None

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        """One that a meeting can have just once takes the place of what it had."""
        had = (
            old for rule in self.for_each(scenario) for old in self.of(scenario.meetings[rule.meeting]) if old != rule
        )
        return () if self.several else by_series(scenario, had)


def by_series(scenario: Scenario, rules: Iterable[Rule]) -> tuple[Rule, ...]:
    """The same rules, with those that every occurrence of a series has said once, of the series."""
    left: dict[Rule, Rule] = {rule: rule for rule in rules}
    for rule in list(left):
        if rule in left and isinstance(rule, OwnRule) and (series := scenario.meeting(rule.meeting).series):
            whole = replace(rule, meeting=series)
            if len(each := whole.for_each(scenario)) > 1 and all(one in left for one in each):
                left = {
                    key: whole if key == rule else said for key, said in left.items() if key == rule or key not in each
                }
    return tuple(left.values())
