"""Hand each intent to its handler."""

from dataclasses import replace
from importlib import import_module
from pkgutil import walk_packages

from assistant import dialogue
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.dispatch import HANDLERS
from assistant.dialogue.focus import refocus
from assistant.dialogue.revising.changes import no_schedule, present_impasse
from assistant.dialogue.state import State
from assistant.dialogue.talk import Hedge, Opening
from assistant.language import intents as i

for _module in walk_packages(dialogue.__path__, f"{dialogue.__name__}."):
    import_module(_module.name)  # its handlers enter themselves


def opening(state: State) -> Opening:
    plan = state.plan
    answer = Opening(plan, plan.breaches, present_impasse(state))
    refocus(state, i.WhyNoSchedule(), answer)
    return answer


def respond(state: State, intent: i.Intent) -> Answer:
    if isinstance(intent, i.Hedged):
        meant = replace(intent.intent, keep=False) if isinstance(intent.intent, i.Change) else intent.intent
        return Hedge(respond(state, meant), intent)
    handler = HANDLERS[type(intent)]
    if handler.withdraws_offers:
        state.offers, state.tried = (), None
    if handler.needs_people and state.plan.scenario is None:
        answer: Answer = Note("no_people")
    elif handler.needs_schedule(intent) and not state.plan.solution.found:
        answer = no_schedule(state, i.WhyNoSchedule())
    else:
        answer = handler.answer(state, intent)
    refocus(state, intent, answer)
    return answer
