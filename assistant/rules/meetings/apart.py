"""No two of some meetings are at once, though they share nobody."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from assistant.dcop import Apart, Constraint
from assistant.rules.meetings.between import MeetingsRule, between_keys
from assistant.scheduling.scenario import Scenario


@dataclass(frozen=True)
class NotAtOnce(MeetingsRule):
    key = "apart"
    keys = between_keys(key, "No two of these meetings overlap.")

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        for first, second in combinations((scenario.meetings[name] for name in self.scope(scenario)), 2):
            pair = first.name, second.name
            yield Apart(self.id(*pair), pair, self.source(), (first.length, second.length), 0, self.penalty)
