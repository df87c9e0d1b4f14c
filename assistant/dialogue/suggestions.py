"""Things worth asking: some that fit the problem, and the natural next one after an answer."""

from assistant.dialogue.answers import Answer
from assistant.dialogue.lookups.fairness import alternatives
from assistant.dialogue.plan import Plan
from assistant.dialogue.state import State
from assistant.dialogue.targets import why_not
from assistant.language import intents as i
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt
from assistant.scheduling.when import Period

_TRIED = 5  # meetings, for one that has another possible time


def examples(plan: Plan, me: str | None) -> tuple[i.Intent, ...]:
    """Three things to ask, about the user's own meetings if there are any."""
    scenario = plan.scenario
    mine = [meeting.name for meeting in scenario.diaries.get(me or "", [])] if scenario else []
    names = (mine or list(plan.dcop.variables))[:_TRIED]
    if not names:
        return (i.Help(),)
    if not plan.solution.found:
        return i.WhyNoSchedule(), i.About((names[0],), "who"), i.Preferences(aspect="absences")
    movable = ((name, totals) for name in names if (totals := alternatives(plan, name).totals))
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


def follow_up(state: State, answer: Answer) -> tuple[i.Intent, ...]:
    own = answer.follow_up(state)
    return examples(state.plan, state.context.me)[:1] if own is None else own
