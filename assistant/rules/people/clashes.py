"""Nobody is in two meetings at once, or has less than the travel time between them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import combinations
from typing import Self

from assistant import limits
from assistant.dcop import INFINITY, Apart, Assignment, Constraint, Spacing
from assistant.errors import WhythenError
from assistant.rules.people.own_times import appearances
from assistant.rules.people.personal import diary_fields
from assistant.scheduling.edits import Join
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Edit, Fact, Rule, Viewpoint
from assistant.scheduling.scenario import Scenario


@dataclass(frozen=True)
class Clash(Fact):
    people: tuple[str, ...]
    meeting: str
    other: str
    optional: bool
    partly: bool = False

    @property
    def rivals(self) -> tuple[str, ...]:
        return (self.other,)

    def in_general(self) -> Fact:
        return replace(self, partly=False)


@dataclass(frozen=True)
class Journey(Fact):
    """The people cannot get from the first meeting to the second in time."""

    people: tuple[str, ...]
    meetings: tuple[str, str]
    places: tuple[str | None, str | None]
    gap: int

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.meetings


@dataclass(frozen=True)
class Shared(Fact):
    """These meetings all need these people, or might choose them, and `gap` to travel between them."""

    people: tuple[str, ...]
    meetings: tuple[str, ...]
    gap: int = 0
    chosen: bool = False

    def merged(self, other: Fact) -> Self | None:
        if isinstance(other, Shared) and self.chosen and other.chosen and not self.gap and not other.gap:
            return replace(self, people=joined(self.people, other.people))
        return super().merged(other)


@dataclass(frozen=True)
class OnePlace(Rule):
    key = "clash"
    stated = False

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return [cls()]

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        yield from self._between_attendees(scenario)
        for name, duties in scenario.duties.items():
            if any(name not in meeting.attendees for meeting in duties):
                yield from self._for_candidate(scenario, name)

    def _between_attendees(self, scenario: Scenario) -> Iterator[Constraint]:
        shared: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for person, diary in scenario.diaries.items():
            for first, second in combinations(diary, 2):
                if _could_meet(first.dates, second.dates):
                    shared[first.name, second.name].append(person)
                if len(shared) > limits.MEETING_PAIRS:
                    raise WhythenError(f"more than {limits.MEETING_PAIRS:,} pairs of meetings share a person")
        for pair, people in shared.items():
            first, second = scenario.meetings[pair[0]], scenario.meetings[pair[1]]
            firm = tuple(name for name in people if name not in first.optional and name not in second.optional)
            penalty = INFINITY if firm else scenario.weights.optional * len(people)
            gap = scenario.travel_between(first, second)
            yield Apart(self.id(*pair), pair, self.source(*people), (first.length, second.length), gap, penalty, firm)

    def _for_candidate(self, scenario: Scenario, name: str) -> Iterator[Constraint]:
        """One constraint for their whole diary, since pairs would be too many. Travel and optional ones need pairs."""
        if scenario.duties[name][1:]:
            yield Spacing(*diary_fields(scenario, self, scenario.people[name], INFINITY, ()), 0)
        if not scenario.travel and not any(name in meeting.optional for meeting in scenario.diaries[name]):
            return
        for (first, one), (second, other) in combinations(appearances(scenario, name), 2):
            optional, gap = name in first.optional + second.optional, scenario.travel_between(first, second)
            if (one or other) and (optional or gap):
                pair, lengths = (first.name, second.name), (first.length, second.length)
                conditional = frozenset(m.name for m in (first, second) if name not in m.everyone)
                penalty = scenario.weights.optional if optional else INFINITY
                yield Apart(self.id(*pair, name), pair, self.source(name), lengths, gap, penalty, (), name, conditional)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        here, people, pair = view.here, _people(constraint), _pair(constraint, view)
        first, second = sorted((scenario.meetings[name] for name in pair), key=lambda m: here[m.name].start)
        if here[first.name].start + first.length <= here[second.name].start:
            gap = scenario.travel_between(first, second)
            return Journey(people, (first.name, second.name), (first.place, second.place), gap)
        meeting, other = sorted(pair, key=lambda name: name not in view.asked)
        optional = constraint.cost(here) != INFINITY
        return Clash(people, meeting, other, optional, partly=here[meeting].start < here[other].start)

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        assert isinstance(constraint, Apart | Spacing)
        return Shared(_people(constraint), constraint.scope, constraint.gap, bool(constraint.conditional))

    def liftable(self, scenario: Scenario, constraint: Constraint) -> bool:
        """An attendee can be made optional. Someone who is chosen has to come."""
        return isinstance(constraint, Apart) and bool(constraint.firm)

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        missed = max(constraint.scope, key=lambda name: len(scenario.meetings[name].attendees))
        return [tuple(Join(person, missed, optional=True) for person in _people(constraint))]


def _could_meet(dates: tuple[date, ...], others: tuple[date, ...]) -> bool:
    """Occurrences whose days lie well apart need no constraint. One day is spared for hours that pass midnight."""
    return not dates or not others or max(dates[0] - others[-1], others[0] - dates[-1]).days <= 1


def _people(constraint: Constraint) -> tuple[str, ...]:
    return constraint.firm if isinstance(constraint, Apart) and constraint.firm else constraint.source.owners


def _pair(constraint: Constraint, view: Viewpoint) -> tuple[str, ...]:
    """The two meetings that clash, with one of those asked about if it is in any clash."""
    if not isinstance(constraint, Spacing):
        return constraint.scope
    pairs = ((first.name, second.name) for first, second in constraint.crowded(constraint.sittings(view.here)))
    return max(pairs, key=lambda pair: any(name in view.asked for name in pair))
