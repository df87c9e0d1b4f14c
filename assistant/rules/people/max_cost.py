"""A person's wishes cost them at most so much in all, so that nobody bears too much for the others."""

from dataclasses import dataclass, replace

from assistant.dcop import Allowance, Assignment, Cost, Diary
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.wishes import wish_costs


@dataclass(frozen=True)
class MaxCost(PersonalRule):
    key = "max_cost"
    keys = (RuleKey(key, "limit", Takes.COST, "A person's wishes cost them at most this in all."), *PERSONAL_KEYS)
    usual_cost = 2

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        tables = {
            name: wish_costs(scenario.timeline, person, length, scenario.weights.avoids)
            for name, length in zip(fields.scope, fields.lengths, strict=True)
        }
        most = sum(max([0, *table.values()]) for table in tables.values())
        return Allowance(*fields, self.limit, tables) if most > self.limit else None

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figure is what their wishes cost them."""
        meetings = tuple(sitting.name for sitting in diary.sittings(view.here))
        return replace(blank, meetings=meetings, figure=_spent(diary, view.here))

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> Cost:
        return _spent(diary, then)


def _spent(diary: Diary, assignment: Assignment) -> Cost:
    assert isinstance(diary, Allowance)
    return diary.spent(diary.sittings(assignment))
