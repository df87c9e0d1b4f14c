"""At most so many meetings a day, or so much time in them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil
from typing import ClassVar

from assistant.dcop import Assignment, Diary, Load
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.grievances import Grievance, Rota, names, taken
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule, dated, day_numbers, worst_day
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import overlapping
from assistant.scheduling.wishes import away


@dataclass(frozen=True)
class MaxPerDay(PersonalRule):
    key = "max_per_day"
    keys = (RuleKey(key, "limit", Takes.COUNT, "At most this many meetings a day."), *PERSONAL_KEYS)
    usual_cost = 20
    mends: ClassVar[str | None] = "load"

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        return Load(*fields, self.limit) if len(fields.scope) > self.limit else None

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figure is the load on the day that has got worst."""
        here, there = _loads(diary, view.here), _loads(diary, view.there or {})
        day = worst_day(*({day: max(0, load - self.limit) for day, load in some.items()} for some in (here, there)))
        meetings = tuple(sitting.name for sitting in diary.by_day(diary.sittings(view.here))[day])
        before = there.get(day, 0) if view.there else None
        return replace(blank, meetings=meetings, days=dated([day]), figure=here[day], before=before)

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> int:
        return max(_loads(diary, then).values(), default=0)

    @classmethod
    def grievances(cls, rota: Rota) -> Iterable[Grievance]:
        """Four hours of three meetings or more is a heavy day, and so are six meetings, unless every day has to be."""
        timeline, person = rota.scenario.timeline, rota.person
        absent = set(overlapping(timeline.starts(1), 1, away(timeline, person)))
        days = {day for start, day in day_numbers(timeline, person.zone).items() if start not in absent}
        even = ceil(rota.count / max(1, len(days)))
        for day, sittings in rota.days.items():
            if (count := len(sittings)) > 1 and len(days) > 1:
                severity = max(rota.hours(taken(sittings)) / (4 if count > 2 else 6), count / 6)
                rule = cls(min(count - 1, max(even, 3)), people=(person.name,))
                yield Grievance(rule, severity if count > even else 0, day, names(sittings), taken(sittings))


@dataclass(frozen=True)
class MaxTimePerDay(MaxPerDay):
    keys = (RuleKey(MaxPerDay.key, "limit", Takes.LENGTH, "At most this long in meetings a day."), *PERSONAL_KEYS)
    usual_cost = 10
    mends = None

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        return Load(*fields, self.limit, scenario.timeline.step) if sum(fields.lengths) > self.limit else None

    def rung(self, scenario: Scenario) -> int:
        return scenario.timeline.step


def _loads(diary: Diary, assignment: Assignment) -> dict[int, int]:
    assert isinstance(diary, Load)
    return {day: diary.load(sittings) for day, sittings in diary.by_day(diary.sittings(assignment)).items()}
