"""The answers about changes, what-ifs and having no schedule."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.moves import Move
from assistant.dialogue.revising.impasses import Impasse, Way
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.revising.reworking import Manner
from assistant.language.intents import Accept, Change, FewMoves, Intent, Redo, Undo, WhomToTell

if TYPE_CHECKING:
    from assistant.dialogue.state import State


class Offering(Answer):
    """An answer that may leave something on offer."""

    @property
    def invites(self) -> bool:
        return True

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        return (Accept(),) if state.offers else None


@dataclass(frozen=True)
class Outcome(Offering):
    """A change that has been worked out and, if `kept`, made. `redone` follows an undo.

    `instead` is another way to meet the same change: a cheaper schedule, or one that leaves less out.
    """

    revision: Revision
    kept: bool
    impasse: Impasse | None = None
    redone: bool = False
    instead: Way | None = None
    correcting: Revision | None = None  # the change before, which this one is made in place of

    @property
    def kind(self) -> Kind:
        supposed = not self.kept and not self.revision.change.keep
        return "what_if" if supposed else "conflict" if self.impasse else "change"

    @property
    def invites(self) -> bool:
        """After a change that is made, "ok" only acknowledges it."""
        return not self.kept or self.impasse is not None

    @property
    def about_meetings(self) -> tuple[str, ...]:
        moves = self.revision.moves
        return (moves[0].meeting,) if len(moves) == 1 else ()

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        revision = self.revision
        if not (self.kept and state.plan.solution.found):
            return super().follow_up(state)
        if revision.before.sent and (revision.moves or revision.placed):
            return (WhomToTell(),)
        upheaval = len(revision.shifted) > 2 and revision.manner is not Manner.FEWEST
        return (FewMoves() if upheaval else Undo(),)


@dataclass(frozen=True)
class Unchanged(Answer):
    """The rules say so already, or it is about a time that is `shut` anyway."""

    change: Change
    shut: bool

    @property
    def kind(self) -> Kind:
        return "change" if self.change.keep else "what_if"


@dataclass(frozen=True)
class Undone(Answer):
    revision: Revision
    moves: tuple[Move, ...]

    kind: Kind = "change"

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        return (Redo(),)


@dataclass(frozen=True)
class Price(Offering):
    """What it would take: wishes that give way, or rules to lift."""

    revision: Revision
    impasse: Impasse | None = None

    kind: Kind = "repair"


@dataclass(frozen=True)
class NoSchedule(Offering):
    impasse: Impasse

    kind: Kind = "conflict"
