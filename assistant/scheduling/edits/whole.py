"""Edits to a problem as a whole."""

from dataclasses import dataclass, replace

from assistant.errors import WhythenError
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Edit
from assistant.scheduling.scenario import Room, Scenario


@dataclass(frozen=True)
class AddRoom(Edit):
    """One more room, which gets a name if it has none."""

    room: str | None = None
    seats: int | None = None

    def applied(self, scenario: Scenario) -> Scenario:
        if self.room in scenario.rooms:
            raise WhythenError(f"there is already a room called {self.room}")
        names = ("Extra room", *(f"Extra room {n}" for n in range(2, len(scenario.rooms) + 2)))
        return scenario.with_room(Room(self.room or without(names, scenario.rooms)[0], self.seats))


@dataclass(frozen=True)
class AllowPartial(Edit):
    """Any meeting may be left out, but as few as possible. With `allowed` false, all have to fit again."""

    allowed: bool = True

    def applied(self, scenario: Scenario) -> Scenario:
        return replace(scenario, partial=self.allowed)


@dataclass(frozen=True)
class MarkSent(Edit):
    """The invitations are out, or are not after all."""

    sent: bool = True

    def applied(self, scenario: Scenario) -> Scenario:
        return replace(scenario, sent=self.sent)


@dataclass(frozen=True)
class Waive(Edit):
    """A plain DCOP does without this constraint."""

    constraint: str

    def applied(self, scenario: Scenario) -> Scenario:
        raise TypeError("only a plain DCOP's constraints can be waived")
