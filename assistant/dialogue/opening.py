"""The first thing said about a problem."""

from dataclasses import dataclass

from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.moves import Move
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.changes import present_impasse
from assistant.dialogue.revising.impasses import Impasse
from assistant.dialogue.state import State
from assistant.dialogue.suggestions import examples
from assistant.dialogue.wellbeing.complaints import worst_fault
from assistant.dialogue.wellbeing.faults import Fault
from assistant.language.intents import Audit, Intent
from assistant.scheduling.rule import Fact


@dataclass(frozen=True)
class Opening(Answer):
    """`fitted` are the meetings that a given schedule lacked, and `moved` those that made way for them."""

    plan: Plan
    broken: tuple[Fact, ...] = ()
    impasse: Impasse | None = None
    fault: Fault | None = None
    fitted: tuple[Move, ...] = ()
    moved: tuple[Move, ...] = ()

    invites = True

    @property
    def kind(self) -> Kind:
        return "conflict" if self.impasse else "lookup"

    def follow_up(self, state: State) -> tuple[Intent, ...]:
        usual = examples(state.plan, state.context.me)
        return (Audit(), *usual[:2]) if self.fault else usual


def opening_of(state: State) -> Opening:
    plan = state.plan
    given = plan.assignment if plan.incomplete is None else plan.incomplete
    fitted = tuple(Move(name, None, value) for name, value in plan.assignment.items() if name not in given)
    moved = tuple(Move(name, given[name], now) for name, now in plan.assignment.items() if given.get(name, now) != now)
    return Opening(plan, plan.breaches, present_impasse(state), worst_fault(state), fitted, moved)
