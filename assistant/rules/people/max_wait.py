"""At most so much idle time between a day's first meeting and its last."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from assistant.dcop import Assignment, Diary, Idle
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.grievances import Grievance, Rota, names, taken
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule, dated, worst_day
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario


@dataclass(frozen=True)
class MaxWait(PersonalRule):
    key = "max_wait"
    keys = (RuleKey(key, "limit", Takes.LENGTH, "At most this long idle between meetings a day."), *PERSONAL_KEYS)
    usual_cost = 4
    mends = "waiting"

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        return Idle(*fields, self.limit, scenario.timeline.step) if fields.scope[1:] else None

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figure is the wait on the day that has got worst."""
        here, there = _waits(diary, view.here), _waits(diary, view.there or {})
        day = worst_day(*({day: max(0, wait - self.limit) for day, wait in some.items()} for some in (here, there)))
        meetings = tuple(sitting.name for sitting in diary.by_day(diary.sittings(view.here))[day])
        return replace(blank, meetings=meetings, days=dated([day]), figure=here[day], before=there.get(day))

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> int:
        return max(_waits(diary, then).values(), default=0)

    def rung(self, scenario: Scenario) -> int:
        return scenario.timeline.step

    @classmethod
    def grievances(cls, rota: Rota) -> Iterator[Grievance]:
        """A guest who waits two hours, or longer than their meetings last, has been kept waiting. Others can work."""
        for day, sittings in rota.days.items():
            if (idle := Idle.idle(sittings)) > 0:
                severity = rota.hours(idle) / max(0.75, min(2, rota.hours(taken(sittings))))
                bearable = min(rota.steps(30), taken(sittings) // 2, idle // 2)
                rule = cls(bearable - bearable % rota.scenario.timeline.step, people=(rota.person.name,))
                stuck = rota.guest and len(rota.days) == 1
                yield Grievance(rule, severity if stuck else min(0.5, severity), day, names(sittings), idle)


def _waits(diary: Diary, assignment: Assignment) -> dict[int, int]:
    return {day: Idle.idle(sittings) for day, sittings in diary.by_day(diary.sittings(assignment)).items()}
