"""Rules that stand in a scenario's own list, hard or as wishes, and the keys that they take in a file."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto
from typing import ClassVar, Self

from assistant.dcop import INFINITY, Cost, Placement
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Fact, Rule
from assistant.scheduling.scenario import Scenario


class Takes(Enum):
    """What a key's value is. No number among them is negative."""

    COUNT = auto()
    LENGTH = auto()  # in ticks
    COST = auto()
    PEOPLE = auto()  # or groups of them
    MEETINGS = auto()  # or series, or groups of them
    TIMES = auto()
    DAYS = auto()  # times that are whole days


@dataclass(frozen=True)
class RuleKey:
    """A key in a file, and the rule's field that holds its value."""

    name: str
    field: str
    takes: Takes
    meaning: str


COST_KEY = RuleKey("cost", "cost", Takes.COST, "Makes the rule a wish, which costs this much for each breach.")


@dataclass(frozen=True, kw_only=True)
class ListedRule(Rule):
    """With a `cost` it is a wish. All that are listed hold together."""

    keys: ClassVar[tuple[RuleKey, ...]]  # the first one names the rule, and is required
    usual_cost: ClassVar[Cost]  # for a wish that is made in conversation

    cost: Cost | None = None

    @property
    def penalty(self) -> Cost:
        return INFINITY if self.cost is None else self.cost

    def as_wish(self) -> Self:
        return replace(self, cost=self.usual_cost)

    def loosenings(self, scenario: Scenario) -> list[Self]:
        return [self.as_wish()] if self.cost is None else []

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return (rule for rule in scenario.rules if type(rule) is cls)

    def adopted(self, scenario: Scenario) -> Scenario:
        return replace(scenario, rules=joined(scenario.rules, [self]))

    def dropped(self, scenario: Scenario) -> Scenario:
        return replace(scenario, rules=without(scenario.rules, [self]))


@dataclass(frozen=True)
class Breach(Fact):
    """How a schedule breaks a listed rule. The rule's own macro, `<Rule>_breach`, knows what `figure` measures.

    `before` is that figure in the schedule that this one is set against, and `other` is where a rival meeting is.
    """

    pooled: ClassVar[bool] = True

    rule: ListedRule
    supposed: bool
    meetings: tuple[str, ...]
    people: tuple[str, ...] = ()
    days: tuple[date, ...] = ()
    figure: Cost = 0
    before: Cost | None = None
    other: Placement | None = None

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.meetings
