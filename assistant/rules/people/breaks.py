"""At least so long between two meetings, or between a meeting and a busy time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from assistant.dcop import Assignment, Diary, Sitting, Spacing
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.grievances import Grievance, Rota, names
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import merged
from assistant.scheduling.wishes import Absence, absences


@dataclass(frozen=True)
class Break(PersonalRule):
    key = "break"
    keys = (RuleKey(key, "limit", Takes.LENGTH, "At least this long between two meetings."), *PERSONAL_KEYS)
    usual_cost = 10
    mends = "back_to_back"
    floor = True
    minds_busy = True

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        busy = absences(scenario.timeline, person).get(Absence.BUSY, ())
        return Spacing(*fields, self.limit, busy) if busy or fields.scope[1:] else None

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figure is the time between the two meetings. With just one, the other side is a busy time."""
        old = {(first.name, second.name) for first, second in _crowded(diary, view.there or {})}

        def relevance(pair: tuple[Sitting, Sitting]) -> tuple[bool, bool]:
            return (pair[0].name, pair[1].name) not in old, any(one.name in view.asked for one in pair)

        first, second = max(_crowded(diary, view.here), key=relevance)
        meetings = tuple(one.name for one in (first, second) if one.name)
        return replace(blank, meetings=meetings, figure=max(0, second.start - first.end))

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> int | None:
        shortest = min((second.start - first.end for first, second in _crowded(diary, then)), default=self.limit)
        return shortest if shortest > 0 else None

    def rung(self, scenario: Scenario) -> int:
        return scenario.timeline.step

    @classmethod
    def grievances(cls, rota: Rota) -> Iterator[Grievance]:
        """Three hours on end is too long. The figure is the length of the run."""
        timeline = rota.scenario.timeline
        rule = cls(rota.steps(15) if timeline.step <= 15 else 15, people=(rota.person.name,))
        for day, sittings in rota.days.items():
            for first, end in merged((start, end) for start, end, _ in sittings):
                if (run := [one for one in sittings if first <= one.start < end])[1:]:
                    yield Grievance(rule, rota.hours(end - first) / 3, day, names(run), end - first)


def _crowded(diary: Diary, assignment: Assignment) -> list[tuple[Sitting, Sitting]]:
    assert isinstance(diary, Spacing)
    return list(diary.crowded(diary.sittings(assignment)))
