"""Find the count behind a conflict: more meetings than a person, a pool, the rooms or the days have places for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from assistant.dcop import (
    INFINITY,
    Constraint,
    Dcop,
    Diary,
    Distinct,
    Exclusive,
    Load,
    Placements,
    ResourceChoice,
    Spacing,
    Spread,
    StartCost,
)
from assistant.rules.people.personal import day_numbers
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.spans import Span, merged, minus

_FEWEST = 3  # two meetings that do not fit need no counting
_Spans: TypeAlias = Mapping[str, Sequence[Span]]  # every stretch that each meeting could take


@dataclass(frozen=True)
class Shortage(Fact):
    """The meetings need more places than are `offered` or, if it is `timed`, more ticks.

    The places are those of one person, of a pool of `people`, of `rooms`, or else days. Where a person has `daily`
    places on each day because of a cap, that is given.
    """

    meetings: tuple[str, ...]
    needed: int
    offered: int
    people: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    timed: bool = False
    daily: int = 0

    def rests_on(self, constraint: Constraint) -> bool:
        """Whether this hard constraint may have been counted."""
        if isinstance(constraint, Exclusive):
            return constraint.resource in self.rooms
        if isinstance(constraint, Diary):
            return constraint.member in self.people
        return set(constraint.scope) <= set(self.meetings) or (isinstance(constraint, Distinct) and not self.people)


class _Capacity(NamedTuple):
    places: int
    daily: int = 0


def open_starts(
    name: str, domain: Placements, constraints: Iterable[Constraint], member: str | None = None, room: str | None = None
) -> list[int]:
    """The starts that the constraints on this meeting alone leave it, with that member chosen or in that room."""
    own = (c for c in constraints if isinstance(c, StartCost) and c.scope == (name,))
    tables = [c.costs for c in own if c.member in (None, member) and c.resource in (None, room)]
    return [start for start in domain.starts if all(costs.get(start) != INFINITY for costs in tables)]


def shortage(scenario: Scenario, dcop: Dcop, conflict: Sequence[Constraint]) -> Shortage | None:
    """A count which alone shows that these constraints cannot hold, if there is one."""
    tally = _Tally(scenario, dcop, conflict)
    return next((one for one in tally.counts() if one.needed > one.offered > 0), None)


class _Tally:
    def __init__(self, scenario: Scenario, dcop: Dcop, conflict: Sequence[Constraint]) -> None:
        self._scenario, self._conflict = scenario, conflict
        domains = {name: variable.domain for name, variable in dcop.variables.items()}
        self._domains = {name: d for name, d in domains.items() if isinstance(d, Placements) and not d.omittable}
        self._own: defaultdict[str, list[Constraint]] = defaultdict(list)
        for constraint in conflict:
            if not constraint.scope[1:]:
                self._own[constraint.scope[0]].append(constraint)

    def counts(self) -> Iterator[Shortage]:
        scenario = self._scenario
        people = joined(owner for c in self._conflict if c.scope[1:] for owner in c.source.owners)
        for person in people:
            names = [meeting.name for meeting in scenario.duties[person] if person in meeting.attendees]
            yield from (self._for_person(person, some) for some in self._crowds(names))
        pools = (pool for name in people for meeting in scenario.duties[name] for pool in meeting.pools)
        for members in joined(pool.members for pool in pools if pool.members[1:]):
            drawing = (m.name for m in scenario.meetings.values() if self._seats(m.name, members))
            yield from (self._for_pool(members, some) for some in self._crowds(drawing))
        if rooms := tuple(c.resource for c in self._conflict if isinstance(c, Exclusive)):
            housed = (name for name in self._domains if self._rooms(name) <= set(rooms))
            yield from (self._for_rooms(rooms, some) for some in self._crowds(housed))
        for apart in (c for c in self._conflict if isinstance(c, Distinct) and c.keys):
            for some in self._crowds(apart.scope):
                days = {apart.keys[start] for spans in self._spans(some).values() for start, _ in spans if apart.keys}
                yield Shortage(some, len(some), len(days))

    def _crowds(self, names: Iterable[str]) -> list[tuple[str, ...]]:
        """All of these meetings, and then those that are kept to the times of any one of them."""
        reach = {name: merged(spans) for name, spans in self._spans(n for n in names if n in self._domains).items()}
        inside = (tuple(name for name in reach if not minus(reach[name], wide)) for wide in joined(reach.values()))
        return sorted((some for some in joined([tuple(reach)], inside) if len(some) >= _FEWEST), key=len, reverse=True)

    def _spans(self, names: Iterable[str], member: str | None = None, room: str | None = None) -> _Spans:
        starts = {name: open_starts(name, self._domains[name], self._own[name], member, room) for name in names}
        return {name: [(s, s + self._domains[name].length) for s in some] for name, some in starts.items()}

    def _rooms(self, name: str) -> set[str | None]:
        allowed = (c.allowed for c in self._own[name] if isinstance(c, ResourceChoice))
        return set(self._domains[name].resources).intersection(*allowed)

    def _seats(self, name: str, members: tuple[str, ...]) -> int:
        return sum(pool.count for pool in self._scenario.meetings[name].pools if set(pool.members) <= set(members))

    def _for_person(self, person: str, names: tuple[str, ...]) -> Shortage:
        spans = self._spans(names)
        places, daily = self._capacity(person, spans)
        return self._or_in_time(Shortage(names, len(names), places, people=(person,), daily=daily), [spans])

    def _for_pool(self, members: tuple[str, ...], names: tuple[str, ...]) -> Shortage:
        def places(member: str) -> int:
            theirs = [name for name in names if member in self._scenario.meetings[name].candidates]
            return min(len(theirs), self._capacity(member, self._spans(theirs, member)).places)

        return Shortage(names, sum(self._seats(name, members) for name in names), sum(map(places, members)), members)

    def _for_rooms(self, rooms: tuple[str, ...], names: tuple[str, ...]) -> Shortage:
        each = [self._spans((name for name in names if room in self._rooms(name)), room=room) for room in rooms]
        places = sum(_most_apart(span for some in spans.values() for span in some) for spans in each)
        return self._or_in_time(Shortage(names, len(names), places, rooms=rooms), each)

    def _or_in_time(self, counted: Shortage, each: Sequence[_Spans]) -> Shortage:
        if counted.needed > counted.offered:
            return counted
        stretches = (merged(span for some in spans.values() for span in some) for spans in each)
        offered = sum(end - start for some in stretches for start, end in some)
        needed = sum(self._domains[name].length for name in counted.meetings)
        return replace(counted, needed=needed, offered=offered, timed=True, daily=0)

    def _capacity(self, person: str, spans: _Spans) -> _Capacity:
        """The most of these meetings that one person could be in."""
        day_of = day_numbers(self._scenario.timeline, self._scenario.people[person].zone)
        rules = [c for c in self._conflict if isinstance(c, Diary) and c.member == person]
        days: defaultdict[int, list[Span]] = defaultdict(list)
        for span in joined(*spans.values()):
            days[day_of[span[0]]].append(span)

        def cap(some: list[Span]) -> int:
            shortest = min(end - start for start, end in some)
            loads = (rule for rule in rules if isinstance(rule, Load) and some[0][0] in rule.days)
            return min((load.limit // shortest if load.step else load.limit for load in loads), default=len(spans))

        def room_for(some: list[Span]) -> int:
            gaps = (rule.gap for rule in rules if isinstance(rule, Spacing) and some[0][0] in rule.days)
            return _most_apart(some, max(gaps, default=0))

        everywhere = joined(*days.values())
        spreads = (r.limit for r in rules if isinstance(r, Spread) and all(start in r.days for start, _ in everywhere))
        best = sorted(((min(cap(s), room_for(s)), cap(s)) for s in days.values()), reverse=True)
        best = best[: min(spreads, default=len(best))]
        capped = len(set(best)) == 1 and best[0][0] == best[0][1]
        return _Capacity(sum(places for places, _ in best), best[0][0] if capped else 0)


def _most_apart(spans: Iterable[Span], gap: int = 0) -> int:
    """The most of these that can be taken with none overlapping."""
    count, free_from = 0, None
    for start, end in sorted(spans, key=lambda span: span[1]):
        if free_from is None or start >= free_from:
            count, free_from = count + 1, end + gap
    return count
