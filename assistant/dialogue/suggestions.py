"""Things worth asking: some that fit the problem, and the natural next one after an answer."""

from assistant.dcop import Placement, Value
from assistant.dialogue import answers as a
from assistant.dialogue.fairness import other_times
from assistant.dialogue.findings import Alternatives, Details, Extreme, Listing, Share
from assistant.dialogue.plan import Plan
from assistant.dialogue.state import State
from assistant.language import intents as i
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt
from assistant.scheduling.when import Period

_TRIED = 5  # meetings, for one that has another possible time


def why_not(name: str, value: Value) -> i.Why:
    return i.Why((i.Option(name, i.At(value.start) if isinstance(value, Placement) else i.Equals(value)),))


def examples(plan: Plan, me: str | None) -> tuple[i.Intent, ...]:
    """Three things to ask, about the user's own meetings if there are any."""
    scenario = plan.scenario
    mine = [meeting.name for meeting in scenario.diaries.get(me or "", [])] if scenario else []
    names = (mine or list(plan.dcop.variables))[:_TRIED]
    if not names:
        return (i.Help(),)
    if not plan.solution.found:
        return i.WhyNoSchedule(), i.About((names[0],), "who"), i.Preferences(aspect="absences")
    movable = ((name, totals) for name in names if (totals := other_times(plan, name).totals))
    name, others = next(movable, (names[0], ()))
    contrast = why_not(name, others[0][0]) if others else i.Why((i.Option(name),))
    guest = next((p for p in scenario.meetings[name].attendees if p != me), None) if scenario else None
    if scenario is None or guest is None:
        return contrast, i.OtherTimes(name), i.Agenda()
    start = plan.assignment[name].start
    when = scenario.timeline.periods((start, start + 1), scenario.people[guest].zone)[0]
    return (
        contrast,
        i.Change((Adopt(Away(guest, (Period(when.day) if isinstance(when, Period) else when,))),)),
        i.Ranking(),
    )


def follow_up(state: State, answer: a.Answer) -> tuple[i.Intent, ...]:
    plan = state.plan
    match answer:
        case a.Opening():
            return examples(plan, state.context.me)
        case a.Comparison(verdict=a.Verdict.IMPOSSIBLE, wanted=wanted):
            return (i.More(),) if state.offers else (i.WhatWouldItTake(tuple(want.option for want in wanted)),)
        case a.Comparison(verdict=verdict):
            return (i.Accept() if verdict is a.Verdict.BETTER else i.More(),)
        case a.Fuller(a.Comparison(moves=moves)) | a.Already(moves):
            return (i.OtherTimes(moves[0].meeting),)
        case a.NotOffered(option):
            return (i.OtherTimes(option.meeting),) if option.meeting in plan.assignment else ()
        case a.Outcome(revision, kept=True) if plan.solution.found:
            upheaval = revision.before.solution.found and len(revision.moves) > 2 and not revision.change.few_moves
            return (i.FewMoves() if upheaval else i.Undo(),)
        case a.Outcome() | a.Price() | a.NoSchedule() | a.Fuller() if state.offers:
            return (i.Accept(),)
        case a.Undone():
            return (i.Redo(),)
        case Alternatives(entry=entry, totals=totals) if totals:
            return (why_not(entry.name, totals[0][0]),)
        case Details(entries=entries) | Listing(entries=entries) if entries and plan.solution.found:
            return (i.Why((i.Option(entries[0].name),)),)
        case Share(meetings=meetings) | Extreme(leaders=(Share(meetings=meetings), *_)) if meetings:
            return (i.OtherTimes(meetings[0]),)
        case i.AskBack() | i.NotUnderstood() | i.Courtesy():
            return ()
        case _:
            return examples(plan, state.context.me)[:1]
