"""Meetings are on one day, at one time of day, or in one room."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from assistant.dcop import Agreement, Constraint
from assistant.rules.meetings.between import MeetingsRule, between_keys, odd_one_out
from assistant.rules.people.personal import day_numbers
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Repeat, Scenario
from assistant.scheduling.series import beats


@dataclass(frozen=True)
class Alike(MeetingsRule):
    def compared(self, scenario: Scenario) -> Mapping[int, int] | None:
        """What is compared of each start, or None for the room."""
        raise NotImplementedError

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        if (scope := self.scope(scenario))[1:]:
            yield Agreement(self.id(*self.meetings), scope, self.source(), self.penalty, self.compared(scenario))

    def at_fault(self, constraint: Constraint, view: Viewpoint) -> tuple[str, ...]:
        assert isinstance(constraint, Agreement)
        odd, usual = odd_one_out(constraint, view)
        return odd[0], min(usual, key=lambda name: odd[0] in view.asked or name not in view.asked)


@dataclass(frozen=True)
class SameDay(Alike):
    key = "same_day"
    keys = between_keys(key, "These meetings are on one day.")
    opposite = "different_days"

    def compared(self, scenario: Scenario) -> Mapping[int, int]:
        return day_numbers(scenario.timeline)


@dataclass(frozen=True)
class SameTime(Alike):
    key = "same_time"
    keys = between_keys(key, "These meetings start at one time of day.")

    def compared(self, scenario: Scenario) -> Mapping[int, int]:
        return beats(scenario.timeline, Repeat())


@dataclass(frozen=True)
class SameRoom(Alike):
    key = "same_room"
    keys = between_keys(key, "These meetings are in one room.")
    usual_cost = 8

    def scope(self, scenario: Scenario) -> tuple[str, ...]:
        """One that is online has no room to compare."""
        return tuple(name for name in super().scope(scenario) if not scenario.meetings[name].online)

    def compared(self, scenario: Scenario) -> None:
        return None
