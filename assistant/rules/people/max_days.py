"""Meetings on at most so many days."""

from dataclasses import dataclass, replace

from assistant.dcop import Assignment, Diary, Spread
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule, dated
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario


@dataclass(frozen=True)
class MaxDays(PersonalRule):
    key = "max_days"
    keys = (RuleKey(key, "limit", Takes.COUNT, "Meetings on at most this many days."), *PERSONAL_KEYS)
    usual_cost = 30

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        return Spread(*fields, self.limit) if len(fields.scope) > self.limit else None

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figure is the number of days."""
        sittings = diary.sittings(view.here)
        days = diary.by_day(sittings)
        return replace(blank, meetings=tuple(one.name for one in sittings), days=dated(days), figure=len(days))

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> int:
        return len(diary.by_day(diary.sittings(then)))
