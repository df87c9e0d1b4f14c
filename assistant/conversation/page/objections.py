"""What speaks against a time, as much of it as a page that is passed around may say."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from assistant.conversation.page.prospects import Charge, Prospect
from assistant.dcop import (
    INFINITY,
    Agreement,
    Allowance,
    Apart,
    Clearance,
    Constraint,
    Cost,
    Distinct,
    Exclusive,
    Idle,
    Load,
    Omission,
    Precedes,
    ResourceChoice,
    Spacing,
    Spread,
    StartCost,
)
from assistant.formats.programme import Programme
from assistant.scheduling.scenario import Meeting

_ABOUT_A_DAY = {
    Load: "load",
    Spread: "spread",
    Idle: "wait",
    Spacing: "break",
    Clearance: "stretch",
    Allowance: "share",
}
_PERSONAL = {"wish", *_ABOUT_A_DAY.values()}
_OWN = {"pin", "window"}  # where a meeting's own rule bars a time, nothing else need be said
_MOST = 3


class Objection(NamedTuple):
    """`kind` picks the sentence. `named` is empty where people are only counted, and the count stops at
    all but one, `at_least`: to count everyone would be to name them. `others` are the titles of meetings.
    """

    kind: str
    hard: bool = False
    count_of_people: int = 0
    named: tuple[str, ...] = ()
    others: tuple[str, ...] = ()
    at_least: bool = False


class Ground(NamedTuple):
    kind: str
    people: tuple[str, ...] = ()
    others: tuple[str, ...] = ()


@dataclass(frozen=True)
class Discretion:
    """With `names`, people are named, except about a meeting that has a private person: naming the rest would tell."""

    programme: Programme
    names: bool

    def objections(self, moves: Sequence[Prospect], charges: Sequence[Charge]) -> list[Objection]:
        """Why these moves, of one meeting or one series, cost what they do. The weightiest come first."""
        meeting = self.programme.scenario.meetings[moves[0].name]
        barring = [charge for charge in charges if charge.extra == INFINITY]
        named = self.names and self._private.isdisjoint((*meeting.everyone, *meeting.candidates))
        weights: defaultdict[str, Cost] = defaultdict(int)
        grounds: defaultdict[str, list[Ground]] = defaultdict(list)
        for constraint, extra in barring or charges:
            if ground := self._ground(constraint, extra, meeting, moves):
                weights[ground.kind] += extra
                grounds[ground.kind].append(ground)
        kinds = sorted(grounds, key=lambda kind: (-weights[kind], kind in _PERSONAL))
        if barring and not _OWN.isdisjoint(kinds):
            kinds = [min(_OWN.intersection(kinds))]
        elif barring and not named:  # what anyone can see on the timetable is reason enough
            kinds = [kind for kind in kinds if kind not in _PERSONAL] or kinds
        losses, gains = [kind for kind in kinds if kind != "gain"], [kind for kind in kinds if kind == "gain"]
        found = [self._merged(kind, grounds[kind], bool(barring), named, meeting) for kind in losses[:_MOST] + gains]
        if losses and gains and sum(charge.extra for charge in charges) > 0:
            found[-1] = found[-1]._replace(kind="outweighed")
        return found if barring else [*self._swaps(moves, named), *found]

    def _ground(
        self, constraint: Constraint, extra: Cost, meeting: Meeting, moves: Sequence[Prospect]
    ) -> Ground | None:
        owners = constraint.source.owners
        if extra < 0:
            came = {name for move in moves for name in move.placement.chosen}.union(meeting.everyone)
            gainers = tuple(name for name in owners if name in came)
            return Ground("gain", gainers) if gainers and _heads(meeting) > 1 else None
        ground = self._cause(constraint, moves) if owners else self._rule(constraint, moves)
        if extra == INFINITY and owners and set(meeting.everyone).isdisjoint(owners):
            return Ground("panel")
        if ground and ground.kind in _PERSONAL and not self._private.isdisjoint(ground.people):
            ground = Ground("wish", ground.people)
        alone = _heads(meeting) == 1
        if ground and ground.kind in _PERSONAL and alone and not (self.names and self._private.isdisjoint(owners)):
            return None  # to count them would be to name them
        return ground

    def _cause(self, constraint: Constraint, moves: Sequence[Prospect]) -> Ground:
        """For a constraint that is some people's own."""
        owners = constraint.source.owners
        if isinstance(constraint, Apart | Spacing):
            if clashes := tuple(self._overlapped(constraint, moves)):
                return Ground("clash", owners, clashes)
            if isinstance(constraint, Apart):
                moved = {move.name for move in moves}
                return Ground("travel", owners, tuple(name for name in constraint.scope if name not in moved))
        return Ground(_ABOUT_A_DAY.get(type(constraint), "wish"), owners)

    def _rule(self, constraint: Constraint, moves: Sequence[Prospect]) -> Ground | None:
        """For a constraint on meetings or rooms."""
        meetings = self.programme.scenario.meetings
        moved = {move.name: move.placement for move in moves}
        meeting, others = meetings[moves[0].name], tuple(name for name in constraint.scope if name not in moved)
        match constraint:
            case Exclusive() | ResourceChoice() | StartCost(resource=str()):
                return Ground("room")
            case StartCost():
                return Ground("pin" if constraint.source.rule == "pin" else "window")
            case Precedes(scope=(first, second)):
                start, then = ((moved.get(name) or self.programme.assignment[name]).start for name in (first, second))
                if (gap := then - start - constraint.length) >= 0:
                    return Ground("close" if gap < constraint.least else "far", others=others)
                return Ground("before" if first in moved else "after", others=others)
            case Agreement() if meeting.series and all(meetings[name].series == meeting.series for name in others):
                return Ground("exception")
            case Agreement():
                return Ground(constraint.source.rule, others=others)
            case Distinct():
                return Ground("different_days", others=others)
            case Apart():
                return Ground("apart", others=others)
            case Omission():
                return None
            case _:
                return Ground("rule")

    def _overlapped(self, constraint: Apart | Spacing, moves: Sequence[Prospect]) -> Iterator[str]:
        assignment, meetings = self.programme.assignment, self.programme.scenario.meetings
        moved = {move.name for move in moves}
        for name in constraint.scope:
            if name not in moved and (there := assignment[name]):
                present = name not in constraint.conditional or constraint.member in there.chosen
                leads = ((move.placement.start - there.start, meetings[move.name].length) for move in moves)
                if present and any(-length < lead < meetings[name].length for lead, length in leads):
                    yield name

    def _merged(self, kind: str, grounds: Sequence[Ground], hard: bool, named: bool, meeting: Meeting) -> Objection:
        people = tuple(dict.fromkeys(name for ground in grounds for name in ground.people))
        others = [name for ground in grounds for name in ground.others]
        titles = tuple(dict.fromkeys(self._titles.get(name, "") for name in others))
        most = _heads(meeting) - 1
        if not named and kind in (*_PERSONAL, "gain") and len(people) >= most:
            return Objection(kind, hard, most, at_least=True)
        return Objection(kind, hard, len(people), people if named else (), titles)

    def _swaps(self, moves: Sequence[Prospect], named: bool) -> Iterator[Objection]:
        now = [self.programme.assignment[move.name] for move in moves]
        pairs = [(was.chosen, move.placement.chosen) for was, move in zip(now, moves, strict=True) if was]
        if new := tuple(dict.fromkeys(name for was, then in pairs for name in then if name not in was)):
            yield Objection("swap", False, len(new), new if named else ())

    @cached_property
    def _private(self) -> frozenset[str]:
        return frozenset(name for name, person in self.programme.scenario.people.items() if person.private)

    @cached_property
    def _titles(self) -> Mapping[str, str]:
        """Of the meetings that the page shows. One person's page does not name the rest."""
        return {fixture.name: fixture.title for fixture in self.programme.fixtures}


def _heads(meeting: Meeting) -> int:
    return len(meeting.everyone) + sum(pool.count for pool in meeting.pools)
