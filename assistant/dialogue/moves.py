"""What becomes of one meeting between two schedules."""

from dataclasses import dataclass

from assistant.dcop import Placement, Value
from assistant.language.intents import Option


@dataclass(frozen=True)
class Move:
    """`before` is None for a meeting that had no time."""

    meeting: str
    before: Value
    after: Value

    @property
    def in_place(self) -> bool:
        return bool(self.before == self.after)

    @property
    def in_time(self) -> bool:
        """Whether the time changes, and not just the room."""
        return not isinstance(self.before, Placement) or self.before.start != self.after.start

    @property
    def room(self) -> str | None:
        """The new room, if it is new."""
        if not isinstance(self.after, Placement) or (self.before and self.before.resource == self.after.resource):
            return None
        return self.after.resource


@dataclass(frozen=True)
class Correction:
    """The meeting is not where the question said."""

    claim: Option
    now: Move
