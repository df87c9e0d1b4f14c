"""What every rule can do, and the two edits that add and drop one. The rules themselves are in `assistant.rules`."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import ClassVar, Self

from assistant.dcop import Assignment, Constraint, Source
from assistant.scheduling.scenario import Scenario


@dataclass(frozen=True)
class Fact:
    """Something that can be said about a constraint. The macro that is named after its class says it."""

    pooled: ClassVar[bool] = False  # it has `people`, and facts that differ only in those are said as one

    @property
    def rivals(self) -> tuple[str, ...]:
        """The meetings that it names and that could make way."""
        return ()

    def in_general(self) -> "Fact":
        """The fact without what holds for just one start."""
        return self

    def merged(self, other: "Fact") -> Self | None:
        """One that says what both do, if there is one."""
        return self if other == self else None


@dataclass(frozen=True)
class Viewpoint:
    """A schedule `here`, seen from the meetings `asked` about, and set against `there`. It may be only `supposed`."""

    here: Assignment
    asked: Collection[str] = ()
    there: Assignment | None = None
    supposed: bool = False


class Naming:
    """Whom and what a rule or an edit is about, as it names them: a group or a series by its own name."""

    @property
    def people_named(self) -> tuple[str, ...]:
        return (self.person,) if hasattr(self, "person") else ()

    @property
    def meetings_named(self) -> tuple[str, ...]:
        return (self.meeting,) if hasattr(self, "meeting") else ()


@dataclass(frozen=True)
class Edit(Naming, ABC):
    """A change to a scenario. The macro that is named after its class says what it makes true."""

    @abstractmethod
    def applied(self, scenario: Scenario) -> Scenario: ...


@dataclass(frozen=True)
class Rule(Fact, Naming):
    """One rule of a scenario. As a fact, it is what the rule demands whatever the schedule."""

    key: ClassVar[str]  # begins the id of each of its constraints
    stated: ClassVar[bool] = True  # somebody said it. The others hold in every scenario, and enforce what was said

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        """The rules of this kind that the scenario has."""
        raise NotImplementedError

    def constraints(self, scenario: Scenario) -> Iterable[Constraint]:
        return ()

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        """Why one of its constraints costs something, or more than it does in the other schedule."""
        return self.demand(scenario, constraint)

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        """What one of its hard constraints asks, for telling a conflict."""
        return self

    def liftable(self, scenario: Scenario, constraint: Constraint) -> bool:
        """Whether anyone could decide to do without one of its hard constraints."""
        return True

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        """Ways to relax one of its hard constraints, the gentlest first. The last one allows the schedule `then`."""
        return [(Drop(self),)]

    def loosenings(self, scenario: Scenario) -> list[Self]:
        """Gentler forms of the whole rule, for all whom it is about, the nearest to it first."""
        return []

    def insisted(self, scenario: Scenario) -> Iterable[Constraint]:
        """The constraints that it would make if nothing else had been said, so that older rules can go without it."""
        return self.constraints(scenario)

    def since(self, earlier: "Rule", scenario: Scenario) -> "tuple[Rule | Lapsed, ...] | None":
        """What is new and what is gone, if this is what has become of the earlier rule."""
        return None

    def displaced(self, scenario: Scenario) -> tuple["Rule", ...]:
        """The scenario's rules that this one contradicts or restates, and that go if it is adopted."""
        return ()

    def superseding(self, scenario: Scenario) -> Scenario:
        """The scenario with this rule, and without those that it displaces."""
        for old in self.displaced(scenario):
            scenario = old.dropped(scenario)
        return self.adopted(scenario)

    def adopted(self, scenario: Scenario) -> Scenario:
        raise NotImplementedError

    def dropped(self, scenario: Scenario) -> Scenario:
        raise NotImplementedError

    def without_meetings(self, names: Collection[str]) -> Self | None:
        """What is left of an entry of the scenario's `rules` once these meetings are cancelled."""
        return self

    def id(self, *names: str) -> str:
        """Such as `wish:M1:Bob`. Escaping keeps ids distinct whatever the names hold."""
        return ":".join([self.key, *(name.replace("\\", "\\\\").replace(":", "\\:") for name in names)])

    def source(self, *owners: str) -> Source:
        return Source(self.key, owners, self)


@dataclass(frozen=True)
class Lapsed(Fact):
    """A rule, or a part of one, that held and no longer does."""

    rule: Rule


@dataclass(frozen=True)
class RuleEdit(Edit):
    rule: Rule

    @property
    def people_named(self) -> tuple[str, ...]:
        return self.rule.people_named

    @property
    def meetings_named(self) -> tuple[str, ...]:
        return self.rule.meetings_named


@dataclass(frozen=True)
class Adopt(RuleEdit):
    """The rule holds from now on. Those that it displaces go, or just `instead`, if it is a gentler form of that."""

    instead: Rule | None = None

    def applied(self, scenario: Scenario) -> Scenario:
        return self.rule.adopted(self.instead.dropped(scenario)) if self.instead else self.rule.superseding(scenario)


@dataclass(frozen=True)
class Drop(RuleEdit):
    """The rule no longer holds. It may be a part of a wider one: some of its times, or one of its people."""

    def applied(self, scenario: Scenario) -> Scenario:
        return self.rule.dropped(scenario)
