"""Find the fact behind what a constraint costs under one schedule."""

from collections.abc import Collection, Iterable

from assistant.dcop import INFINITY, Apart, Assignment, Constraint, Cost, Dcop, Exclusive
from assistant.dialogue import facts as f
from assistant.dialogue.demands import demand
from assistant.scheduling.compile import Rule
from assistant.scheduling.scenario import Meeting, Person, Scenario
from assistant.scheduling.spans import Span, overlaps
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import Period, When
from assistant.scheduling.wishes import Absence, absences, if_need_be, preference_costs


def cause(
    problem: Scenario | Dcop,
    constraint: Constraint,
    here: Assignment,
    asked: Collection[str] = (),
    there: Assignment | None = None,
) -> f.Fact:
    """Why the constraint costs something `here`, or more than `there`, as seen from the meetings `asked` about."""
    scope, rule = constraint.scope, constraint.source.rule
    if isinstance(problem, Dcop):
        others = tuple(name for name in scope if name not in asked)
        return demand(problem, constraint) if rule == Rule.PIN else f.Listed(constraint.id, scope, others)
    if isinstance(constraint, Apart):
        return _clash(problem, constraint, here, asked)
    if isinstance(constraint, Exclusive):
        return _booking(problem, constraint, here, asked)
    meeting = problem.meetings[scope[0]]
    start, room, _ = here[meeting.name]
    match rule:
        case Rule.WISH:
            other = there[meeting.name].start if there else None
            return _wish(problem.timeline, problem.people[constraint.source.owners[0]], meeting, start, other)
        case Rule.AWAY:
            return _absent(problem.timeline, problem.people[constraint.source.owners[0]], meeting, start)
        case Rule.AFTER:
            return f.Follows(scope[1], scope[0], here[scope[0] if scope[1] in asked else scope[1]])
        case Rule.ROOM if meeting.room is None and problem.rooms_for(meeting):
            return f.TooSmall(room, problem.rooms[room].seats, meeting.name, len(meeting.everyone))
        case _:
            return demand(problem, constraint)


def breaches(
    problem: Scenario | Dcop, constraints: Iterable[Constraint], here: Assignment, asked: Collection[str] = ()
) -> tuple[f.Fact, ...]:
    """The facts behind those constraints that are broken, rules about one meeting first."""
    broken = sorted((c for c in constraints if c.cost(here) == INFINITY), key=lambda c: len(c.scope))
    return together(cause(problem, constraint, here, asked) for constraint in broken)


def together(facts: Iterable[f.Fact]) -> tuple[f.Fact, ...]:
    return tuple(loss.fact for loss in f.grouped(f.Loss(fact, INFINITY, 0) for fact in facts))


def _wish(timeline: Timeline, person: Person, meeting: Meeting, start: int, other: int | None) -> f.Wish:
    def touches(spans: Iterable[Span], at: int | None) -> bool:
        return at is not None and overlaps(spans, (at, at + meeting.length))

    def spans(*whens: When) -> tuple[Span, ...]:
        return timeline.spans(whens, person.zone)

    def price(at: int | None) -> Cost:
        return sum(cost for when, cost in person.costs if touches(spans(when), at))

    distance = preference_costs(timeline, person.prefers, person.zone, meeting.length)
    further = distance.get(start, 1) > (1 if other is None else distance.get(other, 1))
    newly_avoided = not touches(spans(*person.avoids) + if_need_be(person), other)
    return f.Wish(
        (person.name,),
        meeting.name,
        start,
        prefers=person.prefers if further else (),
        avoids=tuple(when for when in person.avoids if newly_avoided and touches(spans(when), start)),
        if_need_be=newly_avoided and touches(if_need_be(person), start),
        priced=price(start) > price(other),
        local=local_time(timeline, person, start, meeting.length),
    )


def _absent(timeline: Timeline, person: Person, meeting: Meeting, start: int) -> f.Absent:
    causes = absences(timeline, person)
    at_once = [why for why, spans in causes.items() if overlaps(spans, (start, start + 1))]
    why = (at_once or [why for why, spans in causes.items() if overlaps(spans, (start, start + meeting.length))])[0]
    local = local_time(timeline, person, start, meeting.length)
    hours, zone = (person.hours, person.zone) if why is Absence.HOURS else ((), None)
    optional = person.name in meeting.optional
    return f.Absent((person.name,), meeting.name, why, optional, not at_once, hours, zone, local if hours else None)


def local_time(timeline: Timeline, person: Person, start: int, length: int) -> Period | None:
    """The time on the person's clocks if they differ from the calendar's, and the day if that does too."""
    if not isinstance(timeline, Calendar):
        return None
    ours, theirs = timeline.moment(start), timeline.moment(start, person.zone)
    if ours.utcoffset() == theirs.utcoffset():
        return None
    minutes = timeline.periods((start, start + 1), person.zone)[0].start
    return Period(None if ours.date() == theirs.date() else theirs.date(), minutes, minutes + length)


def _clash(scenario: Scenario, apart: Apart, here: Assignment, asked: Collection[str]) -> f.Fact:
    people = apart.firm or apart.source.owners
    first, second = sorted((scenario.meetings[name] for name in apart.scope), key=lambda m: here[m.name].start)
    if here[first.name].start + first.length <= here[second.name].start:
        return f.Journey(people, (first.name, second.name), (first.place, second.place), apart.gap)
    meeting, other = sorted(apart.scope, key=lambda name: name not in asked)
    return f.Clash(people, meeting, other, not apart.firm, partly=here[meeting].start < here[other].start)


def _booking(scenario: Scenario, booking: Exclusive, here: Assignment, asked: Collection[str]) -> f.Fact:
    pair = min(booking.collisions(here), key=lambda pair: not any(name in asked for name in pair))
    name, other = sorted(pair, key=lambda name: name not in asked)
    meeting, start = scenario.meetings[name], here[name].start
    suitable = scenario.rooms_for(meeting)
    in_use = {
        here[rival.name].resource
        for rival in scenario.meetings.values()
        if rival is not meeting and -rival.length < here[rival.name].start - start < meeting.length
    }
    if meeting.room is None and booking.resource in suitable and suitable <= in_use:
        return f.NoRoom(name, len(meeting.everyone))
    return f.Taken(booking.resource, name, other)
