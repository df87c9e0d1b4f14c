"""What the talk leaves on the screen: the marked meetings, who gains and who loses, and what to ask next."""

from dataclasses import dataclass, field
from enum import StrEnum

from assistant.conversation.session import Session
from assistant.dcop import Assignment
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.ledger import Ledger
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.outcomes import Outcome, Price
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.state import State
from assistant.dialogue.suggestions import follow_up
from assistant.dialogue.why.comparison import Comparison, Verdict
from assistant.wording import say


class Role(StrEnum):
    """What a meeting has to do with the talk, the most prominent first."""

    ASKED = "asked"
    ALTERNATIVE = "alternative"
    IN_THE_WAY = "in-the-way"
    ARRIVING = "arriving"
    LEAVING = "leaving"
    PLAIN = "plain"


@dataclass(frozen=True)
class Marks:
    asked: tuple[str, ...] = ()
    alternative: Assignment = field(default_factory=dict)
    in_the_way: tuple[str, ...] = ()
    moves: Assignment = field(default_factory=dict)  # those of a what-if, until it is kept or dropped
    supposed: Plan | None = None  # where those moves lead


def marks(state: State) -> Marks:
    offer = state.offers[0] if state.offers and isinstance(state.offers[0], Revision) else None
    asked, answer = state.context.meetings, state.answer
    moves = {move.meeting: move.after for move in offer.moves} if offer else {}
    if isinstance(answer, Comparison):
        return Marks(asked, answer.alternative, answer.in_the_way, moves, offer.after if offer else None)
    if offer is None:
        return Marks(asked)
    placed = {move.meeting: move.after for move in offer.placed if not move.in_place}
    return Marks(asked, moves=placed | moves, supposed=offer.after)


def gains_and_losses(answer: Answer) -> Ledger:
    match answer.core:
        case Comparison(verdict=verdict, ledger=ledger) if verdict is not Verdict.IMPOSSIBLE:
            return ledger
        case Comparison(rearranged=Revision() as revision) | Outcome(revision) | Price(revision):
            return revision.ledger
        case _:
            return Ledger()


def suggestions(session: Session, answer: Answer) -> tuple[str, ...]:
    if isinstance(answer, Note) and answer.name == "loaded":
        answer = session.opening
    elif isinstance(answer, Note) and "insist" in answer.facts:
        return (str(answer.facts["insist"]).strip(),)
    return tuple(say(session.phrasebook, intent) for intent in follow_up(session.state, answer))
