"""What becomes of one meeting between two schedules."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace

from assistant.dcop import Placement, Value
from assistant.language.intents import Option
from assistant.scheduling.lists import without
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.series import beats


@dataclass(frozen=True)
class Move:
    """None is for a meeting that is left out, or had no time. A series' move is that of all `but` some occurrences."""

    meeting: str
    before: Value
    after: Value
    but: tuple[str, ...] = ()

    @property
    def in_place(self) -> bool:
        return bool(self.before == self.after)

    @property
    def in_time(self) -> bool:
        """Whether the time changes, and not just the room or the people."""
        if isinstance(self.before, Placement) and isinstance(self.after, Placement):
            return self.before.start != self.after.start
        return True

    @property
    def room(self) -> str | None:
        """The new room, if it is new."""
        room = _placed(self.after).resource
        return None if room == _placed(self.before).resource else room

    @property
    def joining(self) -> tuple[str, ...]:
        """Those who are newly chosen for it."""
        return without(_placed(self.after).chosen, _placed(self.before).chosen)

    @property
    def leaving(self) -> tuple[str, ...]:
        """Those whose places they take."""
        return without(_placed(self.before).chosen, _placed(self.after).chosen) if self.after else ()


@dataclass(frozen=True)
class Correction:
    """The meeting is not where the question said."""

    claim: Option
    now: Move


def gathered(scenario: Scenario, moves: Iterable[Move]) -> list[Move]:
    """The same moves, with those that take most of a series to one time as one. The rest of it keep their own."""
    alike: defaultdict[Hashable, list[Move]] = defaultdict(list)
    for move in moves:
        alike[_likeness(scenario, move)].append(move)
    told: list[Move] = []
    for first, *others in alike.values():
        series = scenario.meetings[first.meeting].series if others else None
        if series is None or 2 * (1 + len(others)) <= len(scenario.occurrences[series]):
            told += [first, *others]
            continue
        but = without(scenario.occurrences[series], {move.meeting for move in (first, *others)})
        whole = replace(first, meeting=series, but=but)
        if any((move.room, move.joining) != (first.room, first.joining) for move in others):
            # They have only the time in common.
            whole = replace(
                whole, before=first.before and Placement(first.before.start), after=Placement(first.after.start)
            )
        told.append(whole)
    return told


def _likeness(scenario: Scenario, move: Move) -> Hashable:
    meeting = scenario.meetings.get(move.meeting)
    if meeting is None or meeting.series is None:
        return move.meeting
    if move.after is None:
        return meeting.series, None
    if not move.in_time and not move.in_place:
        return meeting.series, move.room, move.joining, move.leaving
    beat = beats(scenario.timeline, scenario.series[meeting.series].repeat).get(move.after.start)
    return meeting.series, beat, move.in_place, move.before is None


def _placed(value: Value) -> Placement:
    return value if isinstance(value, Placement) else Placement(0)
