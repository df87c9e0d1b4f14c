"""What is wrong with a person's days, whether or not any rule forbids it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Self

from assistant.dcop import Assignment, Sitting
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import HOUR

if TYPE_CHECKING:
    from assistant.rules.people.personal import PersonalRule


@dataclass(frozen=True)
class Grievance(Fact):
    """Something about one person's day, and the `rule` for them that would mend it.

    From a `severity` of 1 an organiser would wince; below that it is worth saying only to someone who complains.
    The rule's macro `<Rule>_grievance` knows what `figure` measures.
    """

    rule: "PersonalRule"
    severity: float
    day: date | None
    meetings: tuple[str, ...]
    figure: int = 0

    @property
    def people(self) -> tuple[str, ...]:
        return self.rule.people


@dataclass(frozen=True)
class Rota:
    """The meetings that one person must attend or is chosen for, by the day on their clocks. Slots have no day."""

    scenario: Scenario
    person: Person
    days: Mapping[date | None, Sequence[Sitting]]

    @classmethod
    def of(cls, scenario: Scenario, name: str, assignment: Assignment) -> Self:
        person, timeline = scenario.people[name], scenario.timeline
        sittings = sorted(
            Sitting(at.start, at.start + meeting.length, meeting.name)
            for meeting in scenario.duties[name]
            if (at := assignment.get(meeting.name)) and name in meeting.attendees + at.chosen
        )
        days = defaultdict(list)
        for sitting in sittings:
            day = timeline.moment(sitting.start, person.zone).date() if isinstance(timeline, Calendar) else None
            days[day].append(sitting)
        return cls(scenario, person, dict(days))

    @property
    def count(self) -> int:
        return sum(map(len, self.days.values()))

    @property
    def guest(self) -> bool:
        """Whether they seem to come in just for their meetings, having no working life that the scenario knows of."""
        person = self.person
        settled = person.prefers or person.avoids or person.costs or person.busy or person.name == self.scenario.me
        return not settled and not any(meeting.series for meeting in self.scenario.duties[person.name])

    def hours(self, ticks: int) -> float:
        """A named slot counts as half an hour, so that it takes a lot of them to make anyone wince."""
        return ticks / HOUR if isinstance(self.scenario.timeline, Calendar) else ticks / 2

    def steps(self, minutes: int) -> int:
        """The whole steps that come nearest to this long, and at least one, in ticks."""
        timeline = self.scenario.timeline
        return max(1, minutes // timeline.step) * timeline.step if isinstance(timeline, Calendar) else 1


def names(sittings: Sequence[Sitting]) -> tuple[str, ...]:
    return tuple(sitting.name for sitting in sittings)


def taken(sittings: Sequence[Sitting]) -> int:
    return sum(end - start for start, end, _ in sittings)
