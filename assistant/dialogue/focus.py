"""Keep track of what is being talked about, so that the next sentence can say "it" or "and M2?"."""

from dataclasses import replace

from assistant.dialogue.answers import Answer, Comparison, Fuller, NoSchedule, Note, Opening, Outcome, Price, Verdict
from assistant.dialogue.findings import Details, Extreme, Listing
from assistant.dialogue.state import State
from assistant.language import intents as i


def refocus(state: State, intent: i.Intent, answer: Answer) -> None:
    old, plan = state.context, state.plan
    talk = isinstance(intent, i.Talk)
    if not talk and not isinstance(answer, Fuller | Note):
        state.answer = answer
    person = _person(intent, answer) or old.person
    in_the_way = answer.in_the_way if isinstance(answer, Comparison) else old.in_the_way if state.comparison else ()
    state.context = replace(
        old,
        assignment=plan.assignment,
        meetings=tuple(name for name in _meetings(intent, answer) or old.meetings if name in plan.dcop.variables),
        in_the_way=in_the_way,
        person=person if plan.scenario and person in plan.scenario.people else None,
        previous=intent if isinstance(intent, _REPEATABLE) else old.previous,
        asked_back=intent if isinstance(intent, i.AskBack) else None,
        offers=len(state.offers),
        invited=bool(state.offers) and _invites(state.answer if isinstance(answer, Fuller) else answer),
    )


def _invites(answer: Answer | None) -> bool:
    """Whether an answer says what it leaves on offer. An alternative that is no better is not urged unasked."""
    if isinstance(answer, Comparison):
        return answer.verdict is Verdict.BETTER or answer.request
    return isinstance(answer, Outcome | Price | NoSchedule | Opening)


_REPEATABLE = i.Why | i.Rearrange | i.WhatWouldItTake | i.Change | i.Lookup


def _meetings(intent: i.Intent, answer: Answer) -> tuple[str, ...]:
    match intent, answer:
        case (i.Why(options) | i.Rearrange(options) | i.WhatWouldItTake(options), _):
            return tuple(option.meeting for option in options)
        case i.Change(edits, moves), _:
            edited = [name for edit in edits for name in edit.meetings_named[:1]]
            named = tuple(dict.fromkeys([*(option.meeting for option in moves), *edited]))
            moved = answer.revision.moves if isinstance(answer, Outcome) else ()
            return named or tuple(move.meeting for move in moved if len(moved) == 1)
        case i.OtherTimes(meeting), _:
            return (meeting,)
        case _, Details(entries=entries):
            return tuple(entry.name for entry in entries)
        case _, Listing(entries=(only,)):
            return (only.name,)
        case _:
            return ()


def _person(intent: i.Intent, answer: Answer) -> str | None:
    """The one person that the turn was about, if there is one."""
    named: set[str | None] = set()
    match intent, answer:
        case i.Change(edits), _:
            named = {name for edit in edits for name in edit.people_named}
        case (i.Agenda(people) | i.Preferences(people) | i.FreeTimes(people), _):
            named = set(people)
        case (i.About(person=person) | i.Standing(person), _):
            named = {person}
        case _, Extreme(leaders=leaders):
            named = {share.party for share in leaders}
        case _, Comparison(account=account, obstacles=obstacles):
            facts = obstacles or [loss.fact for loss in account.losses]
            named = {person for fact in facts for person in getattr(fact, "people", ())}
    named -= {None}
    return named.pop() if len(named) == 1 else None
