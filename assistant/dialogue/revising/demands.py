"""Hard constraints as the demands that they make, for telling a conflict."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from assistant.dcop import Constraint, Dcop, Diary, Placements, Pool, StartCost
from assistant.dialogue.facts import Listed
from assistant.dialogue.revising.shortages import open_starts
from assistant.rules.people.absences import Limited
from assistant.rules.people.clashes import Shared
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact, Rule
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import Span, common, merged, minus, overlapping
from assistant.scheduling.stretches import in_brief, touching
from assistant.scheduling.timeline import Timeline
from assistant.scheduling.when import Period, When
from assistant.scheduling.wishes import Absence, absences, away

_F = TypeVar("_F", bound=Fact)
_FEW = 4  # times that are said as they were written, and without looking for a shorter way


@dataclass(frozen=True)
class Each(Fact):
    """What `fact` says of its meeting is so of each of these."""

    fact: Fact
    meetings: tuple[str, ...]


@dataclass(frozen=True)
class Pooled(Fact):
    meeting: str
    pool: Pool


def demand(problem: Scenario | Dcop, constraint: Constraint) -> Fact:
    rule: Rule | None = constraint.source.origin
    if rule and isinstance(problem, Scenario):
        return rule.demand(problem, constraint)
    return rule or Listed(constraint.id, constraint.scope, ())


def demands(problem: Scenario | Dcop, dcop: Dcop, constraints: Sequence[Constraint]) -> tuple[Fact, ...]:
    """The same demands in fewer words. Together they rule out all that the constraints do."""
    facts = {constraint.id: demand(problem, constraint) for constraint in constraints}
    if isinstance(problem, Dcop):
        return tuple(facts.values())
    limited = [fact for fact in facts.values() if isinstance(fact, Limited)]
    pairs = [f for f in facts.values() if isinstance(f, Shared) and not (f.gap or f.chosen or f.meetings[2:])]
    rest = together(fact for fact in facts.values() if not isinstance(fact, Limited) and fact not in pairs)
    others = [constraint for constraint in constraints if not isinstance(facts[constraint.id], Limited)]
    return (
        *_alike([*rest, *_pools(problem, constraints)]),
        *_limits(problem, dcop, others, limited),
        *_cliques(problem, pairs),
    )


def together(facts: Iterable[_F]) -> list[_F]:
    """With those that can be said as one merged, each in the place of its first."""
    told: list[_F] = []
    for fact in facts:
        place = len(told)
        while found := next(((n, both) for n, one in enumerate(told) if (both := one.merged(fact))), None):
            place, fact = min(place, found[0]), found[1]
            del told[found[0]]
        told.insert(place, fact)
    return told


def _alike(facts: Iterable[Any]) -> Iterator[Fact]:
    sets: defaultdict[Fact, list[Any]] = defaultdict(list)
    for fact in facts:
        sets[replace(fact, meeting="") if hasattr(fact, "meeting") else fact].append(fact)
    return (Each(some[0], tuple(one.meeting for one in some)) if some[1:] else some[0] for some in sets.values())


def _pools(scenario: Scenario, constraints: Sequence[Constraint]) -> Iterable[Pooled]:
    """A pool is no constraint, but without it the limits on its members would seem beside the point."""
    members = [
        (name, c.member) for c in constraints if isinstance(c, StartCost | Diary) and c.member for name in c.scope
    ]
    pools = ((name, pool, member) for name, member in members for pool in scenario.meetings[name].pools)
    return joined(Pooled(name, pool) for name, pool, member in pools if member in pool.members)


def _limits(
    scenario: Scenario, dcop: Dcop, others: Sequence[Constraint], limited: Sequence[Limited]
) -> Iterator[Limited]:
    """One for each person, with the absences that fall where all that is said before would let their meetings be."""
    domains = {name: dcop.variables[name].domain for one in limited for name in one.meetings}
    left = {name: open_starts(name, d, others) for name, d in domains.items() if isinstance(d, Placements)}
    for name in joined(one.person.name for one in sorted(limited, key=lambda one: one.chosen)):
        own = [one for one in limited if one.person.name == name]
        lengths = {meeting: scenario.meetings[meeting].length for one in own for meeting in one.meetings}
        possible = merged((start, start + length) for meeting, length in lengths.items() for start in left[meeting])
        needed = joined(meeting for one in own if not one.chosen for meeting in one.meetings)
        times, only = _times(scenario.timeline, own[0].person, possible)
        yield Limited(own[0].person, needed or tuple(lengths), times, not needed, only)
        for meeting in needed:
            barred = set(overlapping(left[meeting], lengths[meeting], away(scenario.timeline, own[0].person)))
            left[meeting] = [start for start in left[meeting] if start not in barred]


def _times(
    timeline: Timeline, person: Person, possible: Sequence[Span]
) -> tuple[tuple[tuple[Absence, tuple[When, ...]], ...], tuple[When, ...] | None]:
    """The absences that touch these spans, by cause; and when the person can come, if that is shorter to say."""
    causes = absences(timeline, person)
    matter = {why: common(spans, possible) for why, spans in causes.items()}
    for why in sorted(matter, key=lambda why: why is not Absence.HOURS):  # one that adds nothing to the others goes
        if not minus(matter[why], merged(span for other in matter.keys() - {why} for span in matter[other])):
            matter[why] = ()

    def told(why: Absence) -> tuple[When, ...]:
        if why is Absence.HOURS:
            return person.hours
        brief = touching(timeline, in_brief(timeline, causes[why], person.zone), possible, person.zone)
        written = touching(timeline, person.unavailable, possible, person.zone) if why is Absence.UNAVAILABLE else brief
        return written if len(written) < _FEW else min(written, brief, key=len)

    times = tuple((why, told(why)) for why, spans in matter.items() if spans)
    if (count := sum(len(some) for _, some in times)) <= _FEW and not any(Period() in some for _, some in times):
        return times, None
    free = in_brief(timeline, minus(timeline.open, away(timeline, person)), person.zone)
    return times, free if len(free) < count else None


def _cliques(scenario: Scenario, pairs: Sequence[Shared]) -> Iterator[Shared]:
    """As few people as will do, each with all of their meetings that the pairs name."""
    left = list(pairs)
    while left:
        person = Counter(person for pair in left for person in pair.people).most_common(1)[0][0]
        meetings = joined(*(pair.meetings for pair in left if person in pair.people))
        first, *others = (scenario.meetings[name].attendees for name in meetings)
        yield Shared(tuple(name for name in first if all(name in some for some in others)), meetings)
        left = [pair for pair in left if person not in pair.people]
