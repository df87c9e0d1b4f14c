"""No two of some meetings are on one day."""

from collections.abc import Iterator
from dataclasses import dataclass

from assistant.dcop import Constraint, Distinct
from assistant.rules.meetings.between import MeetingsRule, between_keys, by_key
from assistant.rules.people.personal import day_numbers
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Scenario


@dataclass(frozen=True)
class DifferentDays(MeetingsRule):
    key = "different_days"
    keys = between_keys(key, "No two of these meetings are on one day.")
    opposite = "same_day"

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        if (scope := self.scope(scenario))[1:]:
            yield Distinct(self.id(*self.meetings), scope, self.source(), self.penalty, day_numbers(scenario.timeline))

    def at_fault(self, constraint: Constraint, view: Viewpoint) -> tuple[str, ...]:
        assert isinstance(constraint, Distinct)
        crowded = (names for names in by_key(constraint, view.here) if names[1:])
        return tuple(max(crowded, key=lambda names: any(name in view.asked for name in names)))
