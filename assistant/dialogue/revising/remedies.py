"""Edits that might make a schedule possible without lifting a rule. Each ladder of them runs from the gentlest."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from assistant.dcop import Constraint, Dcop, Exclusive, Placements, ResourceChoice, StartCost
from assistant.dialogue.revising.shortages import open_starts
from assistant.rules.people.absences import Absences
from assistant.scheduling.edits import AddDay, AddRoom, Cancel, Edit, ExtendHours, Leave
from assistant.scheduling.edits.calendar import next_working_day
from assistant.scheduling.lists import joined
from assistant.scheduling.namesakes import bears
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import HOUR

Ladder: TypeAlias = Sequence[tuple[Edit, ...]]
_EARLIEST, _LATEST, _LONGER = 7 * HOUR, 21 * HOUR, (HOUR // 2, HOUR, 2 * HOUR)


def without_the_absent(
    scenario: Scenario, dcop: Dcop, conflict: Sequence[Constraint], asked: Sequence[Rule]
) -> Iterator[Ladder]:
    """Hold the meetings that someone cannot come to without them, or skip those that are part of a series."""
    absent = [(c.source.owners[0], c.scope[0]) for c in conflict if c.source.rule == Absences.key]
    said = scenario.people_in(name for rule in asked for name in rule.people_named)
    missed = [(person, name) for person, name in absent if person in said]
    missed = (
        missed or [(p, name) for p, name in absent if (m := scenario.meetings[name]).series or can_spare(m, p)][-1:]
    )
    people = joined(person for person, _ in missed)
    missed += [(person, m.name) for person in people for m in scenario.diaries[person] if _shut_out(dcop, m, person)]
    pairs = [(person, scenario.meetings[name]) for person, name in joined(missed)]
    pairs = [(person, meeting) for person, meeting in pairs if person in meeting.attendees]
    if pairs and all(can_spare(meeting, person) or meeting.series for person, meeting in pairs):
        held = joined(Leave(person, m.name) if can_spare(m, person) else Cancel(m.name) for person, m in pairs)
        yield [held]
        if all(m.series for _, m in pairs) and (skipped := joined(Cancel(m.name) for _, m in pairs)) != held:
            yield [skipped]
    elif occurrences := [
        name for name in joined(*(c.scope for c in conflict if c.scope[2:] == ())) if scenario.meetings[name].series
    ]:
        yield [(Cancel(occurrences[0]),)]


def can_spare(meeting: Meeting, person: str) -> bool:
    """Whether it is still a meeting without this person, as Anna's defence is not without Anna."""
    others = len(meeting.everyone) + sum(pool.count for pool in meeting.pools) - 1
    return others > 1 and not bears(meeting.name, person)


def _shut_out(dcop: Dcop, meeting: Meeting, person: str) -> bool:
    """Whether the meeting has no time left, and would have but for this person."""
    domain, rules = dcop.variables[meeting.name].domain, dcop.constraints_on(meeting.name)
    if not isinstance(domain, Placements) or domain.omittable or open_starts(meeting.name, domain, rules):
        return False
    return bool(open_starts(meeting.name, domain, [c for c in rules if c.source.owners != (person,)]))


def more_room(scenario: Scenario, conflict: Sequence[Constraint], meetings: Iterable[str]) -> Iterator[Ladder]:
    """One more room, longer hours, one more day."""
    housing = [
        c for c in conflict if isinstance(c, Exclusive | ResourceChoice) or (isinstance(c, StartCost) and c.resource)
    ]
    if housing:
        sizes = (scenario.meetings[name].seats for name in meetings or joined(*(c.scope for c in housing)))
        yield [(AddRoom(seats=max(sizes) if any(room.seats for room in scenario.rooms.values()) else None),)]
    if not isinstance(calendar := scenario.timeline, Calendar):
        return
    first, last = min(period.start for period in calendar.hours), max(period.end for period in calendar.hours)
    longer = joined(-(-minutes // calendar.step) * calendar.step for minutes in _LONGER)
    later = [(ExtendHours(end=last + more),) for more in longer if last + more <= _LATEST]
    earlier = [(ExtendHours(start=first - more),) for more in longer if first - more >= _EARLIEST]
    yield later or earlier
    yield [(AddDay(next_working_day(calendar)),)]
