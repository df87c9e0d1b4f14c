"""What the listed rules between meetings share."""

from collections import defaultdict
from collections.abc import Collection, Hashable
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from assistant.dcop import Assignment, Constraint, Keyed
from assistant.rules.listed import COST_KEY, Breach, ListedRule, RuleKey, Takes
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Adopt, Drop, Edit, Fact, Rule, Viewpoint
from assistant.scheduling.scenario import Scenario


def between_keys(key: str, meaning: str, *more: RuleKey) -> tuple[RuleKey, ...]:
    return RuleKey(key, "meetings", Takes.MEETINGS, meaning), *more, COST_KEY


@dataclass(frozen=True)
class MeetingsRule(ListedRule):
    usual_cost = 20
    opposite: ClassVar[str | None] = None  # the key of the rule that says the contrary

    meetings: tuple[str, ...]

    @property
    def meetings_named(self) -> tuple[str, ...]:
        return self.meetings

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.meetings

    def scope(self, scenario: Scenario) -> tuple[str, ...]:
        return scenario.meetings_in(self.meetings)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        """The breach names the meetings at fault, with one that was asked about first, and where the second is."""
        first, second, *_ = sorted(self.at_fault(constraint, view), key=lambda name: name not in view.asked)
        return Breach(self, view.supposed, (first, second), other=view.here[second])

    def at_fault(self, constraint: Constraint, view: Viewpoint) -> tuple[str, ...]:
        """Two meetings that break the rule between them."""
        return constraint.scope

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        """As a wish, the rule is still kept as far as it can be."""
        return [(Adopt(self.as_wish(), self),) if self.scope(scenario)[2:] else (Drop(self),)]

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        """The same rule on other terms, or the contrary rule, about the same meetings."""
        mine = set(self.scope(scenario))
        rivals = (
            old for old in scenario.rules if isinstance(old, MeetingsRule) and old.key in (self.key, self.opposite)
        )
        return tuple(old for old in rivals if old != self and set(old.scope(scenario)) == mine)

    def dropped(self, scenario: Scenario) -> Scenario:
        """It is known by its kind and its meetings, in any order and at any cost."""
        if self in scenario.rules:
            return super().dropped(scenario)
        same = [old for old in self.standing(scenario) if set(old.scope(scenario)) == set(self.scope(scenario))]
        return replace(scenario, rules=without(scenario.rules, same))

    def without_meetings(self, names: Collection[str]) -> Self | None:
        """One name may be left where it is a series or a group."""
        left = without(self.meetings, names)
        return replace(self, meetings=left) if left == self.meetings or left[1:] else None


def by_key(constraint: Keyed, assignment: Assignment) -> list[list[str]]:
    """The meetings that are held, in sets that share a key."""
    sets: defaultdict[Hashable, list[str]] = defaultdict(list)
    for name in constraint.scope:
        if value := assignment.get(name):
            sets[constraint.key(value)].append(name)
    return list(sets.values())


def odd_one_out(constraint: Keyed, view: Viewpoint) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The meetings outside the largest set that agrees, those asked about first; and that set."""
    sets = by_key(constraint, view.here)
    usual = max(sets, key=lambda names: (len(names), not any(name in view.asked for name in names)))
    odd = (name for names in sets if names is not usual for name in names)
    return tuple(sorted(odd, key=lambda name: name not in view.asked)), tuple(usual)
