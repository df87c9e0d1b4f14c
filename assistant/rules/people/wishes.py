"""The times that a person prefers and avoids, and what a meeting's start costs them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from assistant.dcop import Constraint, Cost, StartCost
from assistant.rules.people.own_times import PersonTimes, appearances
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Fact, Lapsed, Rule, Viewpoint
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.spans import Span, overlaps
from assistant.scheduling.stretches import local_time
from assistant.scheduling.when import Period, When
from assistant.scheduling.wishes import if_need_be, preference_costs, wish_costs


@dataclass(frozen=True)
class Wish(Fact):
    """Only the wishes that make this start dearer are filled in."""

    pooled = True

    people: tuple[str, ...]
    meeting: str
    start: int
    prefers: tuple[When, ...] = ()
    avoids: tuple[When, ...] = ()
    if_need_be: bool = False
    priced: bool = False  # through `costs`
    local: Period | None = None  # the time on their own clocks, where those differ
    newcomer: bool = False  # they are not in the meeting in the other schedule


@dataclass(frozen=True)
class Wishes(Rule):
    """All that one person prefers, avoids and prices, as one cost for each of their meetings."""

    key = "wish"
    stated = False

    person: str

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return map(cls, scenario.people)

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        person, source = scenario.people[self.person], self.source(self.person)
        for meeting, member in appearances(scenario, self.person):
            if costs := wish_costs(scenario.timeline, person, meeting.length, scenario.weights.avoids):
                yield StartCost(self.id(meeting.name, self.person), (meeting.name,), source, costs, member)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        timeline, person, meeting = (
            scenario.timeline,
            scenario.people[self.person],
            scenario.meetings[constraint.scope[0]],
        )
        here, there = (side.get(meeting.name) if side else None for side in (view.here, view.there))
        if here is None or self.person not in meeting.present(here):
            return Forgone((self.person,), meeting.name)
        start, other = here.start, there.start if there and self.person in meeting.present(there) else None

        def touches(spans: Iterable[Span], at: int | None) -> bool:
            return at is not None and overlaps(spans, (at, at + meeting.length))

        def spans(*whens: When) -> tuple[Span, ...]:
            return timeline.spans(whens, person.zone)

        def price(at: int | None) -> Cost:
            return sum(cost for when, cost in person.costs if touches(spans(when), at))

        distance = preference_costs(timeline, person.prefers, person.zone, meeting.length)
        further = distance.get(start, 1) > (1 if other is None else distance.get(other, 1))
        newly_avoided = not touches(spans(*person.avoids) + if_need_be(person), other)
        return Wish(
            (person.name,),
            meeting.name,
            start,
            prefers=person.prefers if further else (),
            avoids=tuple(when for when in person.avoids if newly_avoided and touches(spans(when), start)),
            if_need_be=newly_avoided and touches(if_need_be(person), start),
            priced=price(start) > price(other),
            local=local_time(timeline, person.zone, start, meeting.length),
            newcomer=view.there is not None and other is None,
        )


@dataclass(frozen=True)
class Forgone(Fact):
    """They would miss a meeting at a time that costs them less than nothing."""

    pooled = True

    people: tuple[str, ...]
    meeting: str


@dataclass(frozen=True)
class Prefers(PersonTimes):
    """These times replace what the person preferred before."""

    key = "prefers"

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        old = without(self.held(scenario), self.times)
        return (Prefers(self.person, old),) if old else ()

    def since(self, earlier: Rule, scenario: Scenario) -> tuple[Rule | Lapsed, ...] | None:
        return (self,) if isinstance(earlier, Prefers) and earlier.person == self.person else None

    def adopted(self, scenario: Scenario) -> Scenario:
        return self.holding(scenario, self.times)


@dataclass(frozen=True)
class Avoids(PersonTimes):
    key = "avoids"
