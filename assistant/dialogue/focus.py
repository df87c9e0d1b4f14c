"""Keep track of what is being talked about, so that the next sentence can say "it" or "and M2?"."""

from dataclasses import replace

from assistant.dialogue.answers import Answer
from assistant.dialogue.privacy import hidden
from assistant.dialogue.state import State
from assistant.language import intents as i

_REPEATABLE = i.Why | i.WhyEmpty | i.Rearrange | i.WhatWouldItTake | i.Change | i.Complaint | i.Fairer | i.Lookup


def refocus(state: State, intent: i.Intent, answer: Answer) -> None:
    old, plan = state.context, state.plan
    if not answer.aside:
        state.answer = answer
    people = set(people_named(intent)) or set(answer.about_people) - hidden(plan.problem, old.me)
    person = people.pop() if len(people) == 1 else old.person
    meetings = _meetings(intent) or answer.about_meetings or old.meetings
    state.context = replace(
        old,
        assignment=plan.assignment,
        meetings=tuple(name for name in meetings if _exists(state, name)),
        listed=tuple(name for name in (old.listed if answer.aside else answer.listed) if _exists(state, name)),
        in_the_way=state.comparison.in_the_way if state.comparison else (),
        person=person if plan.scenario and person in plan.scenario.people else None,
        previous=intent if isinstance(intent, _REPEATABLE) else old.previous,
        asked_back=intent if isinstance(intent, i.AskBack) else None,
        astray=isinstance(intent, i.OffTopic),
        offers=len(state.offers),
        invited=bool(state.offers) and answer.invites,
    )


def _exists(state: State, name: str) -> bool:
    plan = state.plan
    return name in plan.dcop.variables or (plan.scenario is not None and name in plan.scenario.series)


def _meetings(intent: i.Intent) -> tuple[str, ...]:
    match intent:
        case i.Why(options) | i.Rearrange(options) | i.WhatWouldItTake(options):
            return tuple(option.meeting for option in options)
        case i.Change(edits, moves):
            edited = [name for edit in edits for name in edit.meetings_named[:1]]
            return tuple(dict.fromkeys([*(option.meeting for option in moves), *edited]))
        case i.About(meetings) | i.RulesInForce(meetings=meetings):
            return meetings
        case i.OtherTimes(meeting) | i.Soonest(meeting):
            return (meeting,)
    return ()


def people_named(intent: i.Intent) -> tuple[str, ...]:
    match intent:
        case i.Change(edits):
            return tuple(name for edit in edits for name in edit.people_named)
        case i.Why(options):
            return tuple(name for option in options for name in option.chosen)
        case i.About(person=str(person)) | i.Standing(person) | i.Fairer(str(person)):
            return (person,)
    people: tuple[str, ...] = getattr(getattr(intent, "agenda", intent), "people", ())
    return people
