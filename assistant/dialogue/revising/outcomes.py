"""The answers about changes, what-ifs and having no schedule."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.moves import Move
from assistant.dialogue.revising.revision import Revision
from assistant.language.intents import Accept, Change, FewMoves, Intent, Redo, Undo
from assistant.scheduling.edits import Edit
from assistant.scheduling.rule import Fact
from assistant.solving import Conflict

if TYPE_CHECKING:
    from assistant.dialogue.state import State


@dataclass(frozen=True)
class Way:
    """Rules to give up, as the change that gives them up."""

    lifts: tuple[Edit, ...]
    change: Change


@dataclass(frozen=True)
class Impasse:
    """Why a search found no schedule. Without a `conflict`, it ran out of time before it could say."""

    proven: bool
    conflict: Conflict | None = None
    demands: tuple[Fact, ...] = ()
    ways: tuple[Way, ...] = ()
    fewest: bool = False  # no smaller way out exists


class Offering(Answer):
    """An answer that may leave something on offer."""

    invites = True

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        return (Accept(),) if state.offers else None


@dataclass(frozen=True)
class Outcome(Offering):
    """A change that has been worked out and, if `kept`, made. `redone` follows an undo."""

    revision: Revision
    kept: bool
    impasse: Impasse | None = None
    redone: bool = False

    @property
    def kind(self) -> Kind:
        supposed = not self.kept and not self.revision.change.keep
        return "what_if" if supposed else "conflict" if self.impasse else "change"

    @property
    def about_meetings(self) -> tuple[str, ...]:
        moves = self.revision.moves
        return (moves[0].meeting,) if len(moves) == 1 else ()

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        revision = self.revision
        if not (self.kept and state.plan.solution.found):
            return super().follow_up(state)
        upheaval = revision.before.solution.found and len(revision.moves) > 2 and not revision.change.few_moves
        return (FewMoves() if upheaval else Undo(),)


@dataclass(frozen=True)
class Unchanged(Answer):
    """The rules say so already."""

    change: Change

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
