"""Things worth asking: some that fit the problem, and the natural next one after an answer."""

from assistant.dialogue.answers import Answer
from assistant.dialogue.lookups.entries import entries_of
from assistant.dialogue.lookups.meetings import chances
from assistant.dialogue.plan import Plan
from assistant.dialogue.privacy import hidden
from assistant.dialogue.state import State
from assistant.dialogue.targets import usual, wants, why_not
from assistant.language import intents as i
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt
from assistant.scheduling.lists import joined, without
from assistant.scheduling.when import Period

_TRIED = 5  # meetings, for one that has another possible time


def examples(plan: Plan, me: str | None) -> tuple[i.Intent, ...]:
    """Three things to ask, about the user's own meetings if there are any."""
    scenario = plan.scenario
    left_out = set(plan.left_out)
    mine = [one.name for one in entries_of(plan, me)] if scenario and me in scenario.people and me else []
    held = mine or [name for name in plan.dcop.variables if name not in left_out]
    names = joined(scenario.meetings[name].series or name if scenario else name for name in held)[:_TRIED]
    if not names:
        return (i.Help(),)
    if not plan.solution.found:
        return i.WhyNoSchedule(), i.About((names[0],), "who"), i.Preferences(aspect="absences")
    movable = ((name, others) for name in names if (others := chances(plan, wants(plan, [i.Option(name)]))))
    name, others = next(movable, (names[0], ()))
    contrast = why_not(name, others[0].value) if others else i.Why((i.Option(name),))
    guests = without(scenario.meeting(name).attendees, {me or "", *hidden(scenario, me)}) if scenario else ()
    if scenario is None or not guests:
        return contrast, i.OtherTimes(name), i.Agenda()
    guest, start = guests[0], usual(plan, name).start
    when = scenario.timeline.periods((start, start + 1), scenario.people[guest].zone)[0]
    return (
        contrast,
        i.Change((Adopt(Away(guest, (Period(when.day) if isinstance(when, Period) else when,))),)),
        i.Ranking(),
    )


def follow_up(state: State, answer: Answer) -> tuple[i.Intent, ...]:
    own = answer.follow_up(state)
    return examples(state.plan, state.context.me)[:1] if own is None else own
