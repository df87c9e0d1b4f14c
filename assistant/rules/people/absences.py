"""When a person cannot come: they are away, it is outside their hours, they are busy, or a poll says so."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self
from zoneinfo import ZoneInfo

from assistant.dcop import INFINITY, Assignment, Constraint, StartCost
from assistant.rules.people.own_times import PersonTimes, appearances
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Adopt, Edit, Fact, Rule, Viewpoint
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import common, overlaps
from assistant.scheduling.stretches import cut, local_time, shared, whens
from assistant.scheduling.timeline import Timeline
from assistant.scheduling.when import Period, When
from assistant.scheduling.wishes import Absence, absence_costs, absences, away


@dataclass(frozen=True)
class Absent(Fact):
    pooled = True

    people: tuple[str, ...]
    meeting: str
    cause: Absence
    optional: bool
    partly: bool = False  # they are free as it starts
    hours: tuple[When, ...] = ()
    zone: ZoneInfo | None = None
    local: Period | None = None

    def in_general(self) -> Fact:
        return replace(self, partly=False, local=None)


@dataclass(frozen=True)
class Limited(Fact):
    """A person who is needed in these meetings, or might be `chosen` for them, cannot always come.

    `times` are the absences that matter, which only the whole of a conflict can tell. Where it is shorter to say
    when they can come, that is `only`.
    """

    person: Person
    meetings: tuple[str, ...]
    times: tuple[tuple[Absence, tuple[When, ...]], ...] = ()
    chosen: bool = False
    only: tuple[When, ...] | None = None


@dataclass(frozen=True)
class Absences(Rule):
    """Every reason why one person cannot come, as one constraint on each of their meetings."""

    key = "away"
    stated = False

    person: str

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return map(cls, scenario.people)

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        person, source = scenario.people[self.person], self.source(self.person)
        for meeting, member in appearances(scenario, self.person):
            missing = scenario.weights.optional if self.person in meeting.optional else INFINITY
            if costs := absence_costs(scenario.timeline, person, meeting.length, missing):
                yield StartCost(self.id(meeting.name, self.person), (meeting.name,), source, costs, member)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        person, meeting = scenario.people[self.person], scenario.meetings[constraint.scope[0]]
        start, causes = view.here[meeting.name].start, absences(scenario.timeline, person)
        at_once = [why for why, spans in causes.items() if overlaps(spans, (start, start + 1))]
        why = (at_once or [why for why, spans in causes.items() if overlaps(spans, (start, start + meeting.length))])[0]
        absent = Absent((person.name,), meeting.name, why, person.name in meeting.optional, partly=not at_once)
        if why is not Absence.HOURS:
            return absent
        local = local_time(scenario.timeline, person.zone, start, meeting.length)
        return replace(absent, hours=person.hours, zone=person.zone, local=local)

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        chosen = self.person not in scenario.meetings[constraint.scope[0]].everyone
        return Limited(scenario.people[self.person], constraint.scope, chosen=chosen)

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        meeting, zone = scenario.meetings[constraint.scope[0]], scenario.people[self.person].zone
        start = then[meeting.name].start
        return [(Adopt(Available(self.person, whens(scenario.timeline, [(start, start + meeting.length)], zone))),)]


@dataclass(frozen=True)
class Available(PersonTimes):
    """The person can come then, whatever else says that they cannot."""

    key = "available"

    def adopted(self, scenario: Scenario) -> Scenario:
        timeline, person = scenario.timeline, scenario.people[self.person]
        person = replace(person, unavailable=cut(timeline, person.unavailable, self.times, person.zone))
        if common(away(timeline, person), timeline.spans(self.times, person.zone)):
            person = replace(person, available=joined(person.available, self.times))
        return scenario.with_person(person)


@dataclass(frozen=True)
class Away(PersonTimes):
    key = "unavailable"

    def insisted(self, scenario: Scenario) -> Iterable[Constraint]:
        alone = Person(self.person, unavailable=self.times, zone=scenario.people[self.person].zone)
        return Absences(self.person).constraints(scenario.with_person(alone))

    def dropped(self, scenario: Scenario) -> Scenario:
        """Being free at a clock time lifts all that is in its way. A day, or a part of one, lifts as little as it can.

        That is their absence then; failing that, what else bars it within their hours; and only then the hours.
        """
        if not self.times:
            return super().dropped(scenario)
        for when in self.times:
            timeline, person = scenario.timeline, scenario.people[self.person]
            spans = timeline.spans([when], person.zone)
            if not (isinstance(when, Period) and (when.all_day or when.part_of_day)):
                scenario = Available(self.person, (when,)).adopted(scenario)
            elif common(timeline.spans(person.unavailable, person.zone), spans):
                scenario = self.holding(scenario, cut(timeline, person.unavailable, [when], person.zone))
            else:
                scenario = Available(self.person, _working(timeline, person, when) or (when,)).adopted(scenario)
        return scenario


def _working(timeline: Timeline, person: Person, when: When) -> tuple[When, ...]:
    """The part of this time that is within the person's hours, if the calendar is open for any of it."""
    part = shared(timeline, (when,), person.hours, person.zone) if person.hours else (when,)
    return part if common(timeline.spans(part, person.zone), timeline.open) else ()
