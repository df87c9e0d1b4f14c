"""What the rules that are a person's own times share."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact, Lapsed, Rule
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.stretches import cut, united
from assistant.scheduling.when import When


def appearances(scenario: Scenario, person: str) -> Iterator[tuple[Meeting, str | None]]:
    """Each meeting that the person is in, and then each that they might be chosen for, with their name beside it."""
    yield from ((meeting, None) for meeting in scenario.diaries[person])
    yield from ((meeting, person) for meeting in scenario.duties[person] if person not in meeting.attendees)


@dataclass(frozen=True)
class PersonTimes(Rule):
    """Some times of one person's, on their own clocks, held in the field of `Person` that `key` names."""

    person: str
    times: tuple[When, ...] = ()

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return (cls(name, times) for name, person in scenario.people.items() if (times := getattr(person, cls.key)))

    def held(self, scenario: Scenario) -> tuple[When, ...]:
        times: tuple[When, ...] = getattr(scenario.people[self.person], self.key)
        return times

    def holding(self, scenario: Scenario, times: tuple[When, ...]) -> Scenario:
        return scenario.with_person(replace(scenario.people[self.person], **{self.key: times}))  # type: ignore[arg-type]

    def adopted(self, scenario: Scenario) -> Scenario:
        return self.holding(scenario, joined(self.held(scenario), self.times))

    def dropped(self, scenario: Scenario) -> Scenario:
        """With no times, all of them go."""
        zone = scenario.people[self.person].zone
        return self.holding(
            scenario, cut(scenario.timeline, self.held(scenario), self.times or self.held(scenario), zone)
        )

    def merged(self, other: Fact) -> Self | None:
        if type(other) is type(self) and other.person == self.person:
            return replace(self, times=united(self.times, other.times))
        return None

    def since(self, earlier: Rule, scenario: Scenario) -> tuple[Rule | Lapsed, ...] | None:
        if type(earlier) is not type(self) or earlier.person != self.person:
            return None
        timeline, zone = scenario.timeline, scenario.people[self.person].zone
        new, gone = cut(timeline, self.times, earlier.times, zone), cut(timeline, earlier.times, self.times, zone)
        return (*[replace(self, times=new)] * bool(new), *[Lapsed(replace(self, times=gone))] * bool(gone))
