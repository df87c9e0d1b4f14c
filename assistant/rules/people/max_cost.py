"""A person's wishes cost them at most so much in all, so that nobody bears too much for the others."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from assistant.dcop import Allowance, Assignment, Cost, Diary
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule, diary_fields
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.wishes import absence_costs, wish_costs


@dataclass(frozen=True)
class MaxCost(PersonalRule):
    key = "max_cost"
    keys = (RuleKey(key, "limit", Takes.COST, "A person's wishes cost them at most this in all."), *PERSONAL_KEYS)
    usual_cost = 2
    daily = False

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        tables = {
            name: wish_costs(scenario.timeline, person, length, scenario.weights.avoids)
            for name, length in zip(fields.scope, fields.lengths, strict=True)
        }
        most = sum(max([0, *table.values()]) for table in tables.values())
        return Allowance(*fields, self.limit, tables) if most > self.limit else None

    def with_optional(self, scenario: Scenario) -> Iterator[Diary]:
        """The same cap on those who have optional meetings, counting what those cost them too, missed or not."""
        timeline, weights = scenario.timeline, scenario.weights
        invited = {name for meeting in scenario.meetings.values() for name in meeting.optional}
        firm = scenario.with_meetings(replace(m, attendees=m.everyone, optional=()) for m in scenario.meetings.values())
        for person in (scenario.people[name] for name in self.covered(scenario) if name in invited):
            fields, tables = diary_fields(firm, self, person, self.penalty, self.days), {}
            for name, length in zip(fields.scope, fields.lengths, strict=True):
                tables[name] = costs = Counter(wish_costs(timeline, person, length, weights.avoids))
                if person.name in scenario.meetings[name].optional:
                    costs.update(absence_costs(timeline, person, length, weights.optional))
            yield Allowance(*fields._replace(id=self.id(person.name, "optional")), self.limit, tables)

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figure is what their wishes cost them."""
        meetings = tuple(sitting.name for sitting in diary.sittings(view.here))
        return replace(blank, meetings=meetings, figure=_spent(diary, view.here))

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> Cost:
        return _spent(diary, then)


def _spent(diary: Diary, assignment: Assignment) -> Cost:
    assert isinstance(diary, Allowance)
    return diary.spent(diary.sittings(assignment))
