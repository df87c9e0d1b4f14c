"""Look up meetings and people: when, who, what they prefer, and when they are free."""

from collections.abc import Iterable
from dataclasses import replace

from assistant.dcop import Placement
from assistant.dialogue.dispatch import handles
from assistant.dialogue.lookups import findings as found
from assistant.dialogue.plan import Plan
from assistant.dialogue.state import State
from assistant.dialogue.targets import holds
from assistant.language.intents import About, Agenda, FreeTimes, Preferences
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import Span, common, minus, overlaps
from assistant.scheduling.stretches import local_time
from assistant.scheduling.timeline import Timeline
from assistant.scheduling.when import When
from assistant.scheduling.wishes import Absence, absences, away, if_need_be


def entry(plan: Plan, name: str) -> found.Entry:
    return found.Entry(name, plan.assignment.get(name), plan.scenario.meetings[name] if plan.scenario else None)


@handles(About, needs_schedule=lambda asked: asked.aspect in ("when", "where") or asked.claim is not None)
def about(state: State, asked: About) -> found.Details:
    plan = state.plan
    entries = tuple(entry(plan, name) for name in asked.meetings)
    details = found.Details(asked, entries, asked.claim is not None and holds(plan, asked.claim))
    if plan.scenario and asked.person and asked.aspect == "when" and len(entries) == 1:
        person, (start, end) = plan.scenario.people[asked.person], _held(plan.scenario, plan, entries[0].name)
        return replace(details, local=local_time(plan.scenario.timeline, person.zone, start, end - start))
    return details


@handles(Agenda, needs_schedule=lambda asked: bool(asked.times or asked.room or not asked.people))
def agenda(state: State, asked: Agenda) -> found.Listing:
    plan = state.plan
    scenario = plan.scenario
    if scenario is None:
        return found.Listing(asked, tuple(entry(plan, name) for name in plan.dcop.variables))
    spans = scenario.timeline.spans(asked.times)
    meetings = scenario.diaries[asked.people[0]] if asked.people else scenario.meetings.values()
    names = [meeting.name for meeting in meetings if set(asked.people) <= set(meeting.everyone)]
    if plan.solution.found:
        names = [name for name in names if not asked.times or overlaps(spans, _held(scenario, plan, name))]
        names = [name for name in names if asked.room in (None, plan.assignment[name].resource)]
        names.sort(key=lambda name: plan.assignment[name].start)
    return found.Listing(asked, tuple(entry(plan, name) for name in names))


@handles(Preferences, needs_people=True)
def preferences(state: State, asked: Preferences) -> found.Tastes:
    scenario = state.plan.scenario
    assert scenario
    timeline = scenario.timeline
    window = timeline.spans(asked.times) if asked.times else timeline.open

    def concerned(person: Person) -> bool:
        if asked.aspect == "absences":
            return bool(common(away(timeline, person), window))
        if asked.aspect == "dislikes":
            return bool(common(timeline.spans(person.avoids, person.zone), window))
        if asked.times:
            return bool(common(timeline.spans((*person.prefers, *person.avoids), person.zone), window))
        return bool(person.prefers or person.avoids or person.costs or if_need_be(person))

    def taste(person: Person) -> found.Taste:
        causes = absences(timeline, person)
        spans = (causes.get(Absence.BUSY, ()), causes.get(Absence.POLL_NO, ()), if_need_be(person))
        busy, declined, maybe = (_whens(timeline, common(some, window)) for some in spans)
        if asked.aspect == "absences":
            relevant = (when for when in person.unavailable if common(timeline.spans([when], person.zone), window))
            person = replace(person, unavailable=tuple(relevant))
        return found.Taste(person, busy, declined, maybe, bool(asked.times))

    people = [scenario.people[name] for name in asked.people] or filter(concerned, scenario.people.values())
    return found.Tastes(asked, tuple(map(taste, people)))


@handles(FreeTimes, needs_people=True, needs_schedule=True)
def free_times(state: State, asked: FreeTimes) -> found.Openings | found.FreePeople:
    plan, scenario = state.plan, state.plan.scenario
    assert scenario
    timeline = scenario.timeline
    window = common(timeline.open, timeline.spans(asked.times)) if asked.times else timeline.open
    free, engagements = window, []
    for name in asked.people or scenario.people:
        held = {meeting.name: _held(scenario, plan, meeting.name) for meeting in scenario.diaries[name]}
        absent = common(away(timeline, scenario.people[name]), window)
        meetings = tuple(meeting for meeting, span in held.items() if overlaps(window, span))
        if meetings or absent:
            engagements.append(found.Engagement(name, meetings, bool(absent)))
            free = minus(free, [*held.values(), *absent])
    if window and asked.times and not asked.people:
        engaged = {engagement.person for engagement in engagements}
        return found.FreePeople(asked, tuple(name for name in scenario.people if name not in engaged), not engaged)
    return found.Openings(asked, _whens(timeline, free), free == window, tuple(engagements), bool(window))


def _held(scenario: Scenario, plan: Plan, name: str) -> Span:
    placement: Placement = plan.assignment[name]
    return placement.start, placement.start + scenario.meetings[name].length


def _whens(timeline: Timeline, spans: Iterable[Span]) -> tuple[When, ...]:
    return tuple(when for span in spans for when in timeline.periods(span))
