"""At most so many meetings in a week from Monday to Sunday, so that a pool's work is shared."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from assistant.dcop import Diary
from assistant.rules.listed import RuleKey, Takes
from assistant.rules.people.grievances import Grievance, Rota
from assistant.rules.people.max_per_day import MaxPerDay
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields
from assistant.scheduling.scenario import Person, Scenario


@dataclass(frozen=True)
class MaxPerWeek(MaxPerDay):
    """A daily cap for which every start falls on the Monday of its week."""

    key = "max_per_week"
    keys = (RuleKey(key, "limit", Takes.COUNT, "At most this many meetings a week."), *PERSONAL_KEYS)
    daily = False
    mends = None

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        mondays = {start: day and day - date.fromordinal(day).weekday() for start, day in fields.days.items()}
        return super().diary(scenario, person, fields._replace(days=mondays))

    @classmethod
    def grievances(cls, rota: Rota) -> Iterable[Grievance]:
        return ()
