"""The only times when a person can come. `Absences` enforces them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import partial
from typing import Self

from assistant.dcop import Constraint
from assistant.errors import WhythenError
from assistant.rules.people.absences import Absences
from assistant.rules.people.own_times import PersonTimes
from assistant.scheduling.rule import Fact, Lapsed, Rule
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import Span, minus
from assistant.scheduling.stretches import day_by_day, rebounded
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import DAY, Period, When


@dataclass(frozen=True)
class WorkingHours(PersonTimes):
    """The person's hours on the days that these times name, or on every day that they work.

    A time that starts at midnight or ends at midnight leaves that end as it was: "until 17:00". With `only`, they
    work on no other day.
    """

    key = "hours"

    only: bool = False

    @classmethod
    def standing(cls, scenario: Scenario) -> Iterable[Self]:
        return (replace(rule, only=True) for rule in super().standing(scenario))

    def insisted(self, scenario: Scenario) -> Iterable[Constraint]:
        blank = scenario.with_person(Person(self.person, zone=scenario.people[self.person].zone))
        return Absences(self.person).constraints(self.adopted(blank))

    def since(self, earlier: Rule, scenario: Scenario) -> tuple[Rule | Lapsed, ...] | None:
        return (self,) if isinstance(earlier, WorkingHours) and earlier.person == self.person else None

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        """Hours that are only narrowed are not displaced: the person still works only within them."""
        old, spans = self.held(scenario), partial(scenario.timeline.spans, zone=scenario.people[self.person].zone)
        widened = old and minus(spans(self._hours(scenario)), spans(old))
        return (WorkingHours(self.person, old, only=True),) if widened else ()

    def adopted(self, scenario: Scenario) -> Scenario:
        return self.holding(scenario, self._hours(scenario))

    def superseding(self, scenario: Scenario) -> Scenario:
        """The new hours are worked out from the old, so those are not dropped first."""
        return self.adopted(scenario)

    def dropped(self, scenario: Scenario) -> Scenario:
        return self.holding(scenario, ())

    def merged(self, other: Fact) -> Self | None:
        return self if other == self else None

    def _hours(self, scenario: Scenario) -> tuple[When, ...]:
        calendar = scenario.timeline
        if not isinstance(calendar, Calendar):
            return self.times
        said = [when for when in self.times if isinstance(when, Period)]
        hours = tuple(when for when in self.held(scenario) if isinstance(when, Period)) or (Period(),)
        # Another zone's day may begin before the calendar's first or end after its last.
        dates = [calendar.first + timedelta(n) for n in range(-1, max(7, (calendar.last - calendar.first).days + 2))]
        bounded = [period for period in said if period.start and period.end != DAY]
        for period in said:
            if period not in bounded:
                hours = rebounded(
                    hours, dates, period.day, period.start or None, None if period.end == DAY else period.end
                )

        def replaced(on: date, ranges: tuple[Span, ...]) -> tuple[Span, ...]:
            if not any(period.falls_on(on) for period in said):
                return () if self.only else ranges
            new = tuple(
                (p.start, p.end) for p in bounded if p.falls_on(on) and (ranges or p.day is not None or self.only)
            )
            return new or ranges

        if not (hours := day_by_day(hours, dates, replaced)):
            raise WhythenError(f"that would leave {self.person} no working hours in this calendar")
        return hours
