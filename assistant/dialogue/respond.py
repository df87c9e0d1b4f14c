"""Hand each intent to its handler."""

from dataclasses import replace
from importlib import import_module
from pkgutil import walk_packages

from assistant import dialogue
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.dispatch import handler_of
from assistant.dialogue.focus import people_named, refocus
from assistant.dialogue.opening import Opening, opening_of
from assistant.dialogue.privacy import hidden
from assistant.dialogue.revising.changes import no_schedule
from assistant.dialogue.state import State
from assistant.dialogue.talk import Hedge
from assistant.language import intents as i
from assistant.scheduling.rule import RuleEdit

for _module in walk_packages(dialogue.__path__, f"{dialogue.__name__}."):
    import_module(_module.name)  # its handlers enter themselves


def opening(state: State) -> Opening:
    answer = opening_of(state)
    refocus(state, i.WhyNoSchedule(), answer)
    return answer


def respond(state: State, intent: i.Intent) -> Answer:
    if isinstance(intent, i.Hedged):
        meant = replace(intent.intent, keep=False) if isinstance(intent.intent, i.Change) else intent.intent
        return Hedge(respond(state, meant), intent)
    handler = handler_of(intent)
    if handler.withdraws_offers:
        state.offers, state.tried = (), None
    if isinstance(intent, i.Change):
        state.typed |= {edit.rule if isinstance(edit, RuleEdit) else edit for edit in intent.edits}
    private = hidden(state.plan.problem, state.context.me).intersection(people_named(intent))
    if handler.needs_people and state.plan.scenario is None:
        answer: Answer = Note("no_people")
    elif handler.personal and private:
        answer = Note("private", facts={"people": sorted(private)})
    elif handler.needs_schedule(intent) and not state.plan.solution.found:
        answer = no_schedule(state, i.WhyNoSchedule())
    else:
        answer = handler.answer(state, intent)
    refocus(state, intent, answer)
    return answer
