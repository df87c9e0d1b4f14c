"""Meetings on at most so many days."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from assistant.dcop import Assignment, Diary, Spread
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.grievances import Grievance, Rota, names, taken
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule, dated
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario


@dataclass(frozen=True)
class MaxDays(PersonalRule):
    key = "max_days"
    keys = (RuleKey(key, "limit", Takes.COUNT, "Meetings on at most this many days."), *PERSONAL_KEYS)
    usual_cost = 30
    daily = False
    mends = "trips"

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        return Spread(*fields, self.limit) if len(fields.scope) > self.limit else None

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figure is the number of days."""
        sittings = diary.sittings(view.here)
        days = diary.by_day(sittings)
        return replace(blank, meetings=tuple(one.name for one in sittings), days=dated(days), figure=len(days))

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> int:
        return len(diary.by_day(diary.sittings(then)))

    @classmethod
    def grievances(cls, rota: Rota) -> Iterator[Grievance]:
        """A guest with few meetings should not come in once more for an hour or less. The figure is that time."""
        scenario = rota.scenario
        for day, sittings in rota.days.items() if len(rota.days) > 1 else ():
            in_person = bool(scenario.rooms) and not scenario.meetings[sittings[0].name].online
            short = len(sittings) == 1 and rota.hours(taken(sittings)) <= 1
            severity = 1 if short and in_person and rota.guest and rota.count <= 3 else 0.2 / len(sittings)
            rule = cls(len(rota.days) - 1, people=(rota.person.name,))
            yield Grievance(rule, severity, day, names(sittings), taken(sittings))
