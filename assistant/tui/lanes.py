"""Share one column of the timetable among meetings that run at the same time."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from assistant.conversation.board import Entry, Role

_PROMINENCE = {role: rank for rank, role in enumerate(Role)}
_TOLERABLE = 7  # if that lets everything show
_LEGIBLE = 5
_CROWD = 10
_NARROWEST = 2  # a sign and a letter


@dataclass(frozen=True)
class LaneBlock:
    """An entry, and the characters that it takes across its column."""

    entry: Entry
    left: int
    right: int
    striped: bool  # every other block is, so that neighbours stand apart


@dataclass(frozen=True)
class Lanes:
    blocks: dict[int, list[LaneBlock]]  # by row, from left to right
    hidden: Counter[int]  # how many meetings in each row found no room


def lanes(entries: Iterable[Entry], width: int, comfortable: int) -> Lanes:
    """Marked entries come first and may squeeze each other. The rest are shown only at a `comfortable` width."""
    shared = Lanes(defaultdict(list), Counter())
    for cluster in _clusters(entries):
        stacks, hidden = _stacked(cluster, width, comfortable)
        room = width
        if hidden and comfortable > _TOLERABLE:
            stacks, hidden = _stacked(cluster, width, _TOLERABLE)
        if hidden:
            room -= len(f"+{len(cluster)}")
            # Beside a large count, what is left of a name would say nothing. Only marked entries are then drawn.
            legible = [e for e in cluster if room >= _LEGIBLE or len(hidden) < _CROWD or e.role is not Role.PLAIN]
            stacks, hidden = _stacked(legible, room, comfortable)
            hidden += set(cluster) - set(legible)
        shared.hidden.update(row for entry in hidden if entry.real for row in entry.rows)
        for entry, left, right in _widened(stacks, room):
            above = [block for block in shared.blocks[entry.rows.start - 1] if block.left <= left < block.right]
            before = above or shared.blocks[entry.rows.start][-1:]
            block = LaneBlock(entry, left, right, striped=any(not other.striped for other in before))
            for row in entry.rows:
                shared.blocks[row].append(block)
    return shared


def _clusters(entries: Iterable[Entry]) -> list[list[Entry]]:
    """Runs of entries that overlap, directly or through others."""
    clusters: list[list[Entry]] = []
    end = 0
    for entry in sorted(entries, key=lambda entry: (entry.rows.start, -len(entry.rows))):
        if entry.rows.start >= end:
            clusters.append([])
        clusters[-1].append(entry)
        end = max(end, entry.rows.stop)
    return clusters


def _stacked(cluster: list[Entry], width: int, comfortable: int) -> tuple[list[dict[int, Entry]], list[Entry]]:
    """Each lane's entry in each row, and the entries left over."""
    stacks: list[dict[int, Entry]] = []
    hidden = []
    for entry in sorted(cluster, key=lambda entry: _PROMINENCE[entry.role]):
        lane = next((stack for stack in stacks if stack.keys().isdisjoint(entry.rows)), None)
        if lane is None and len(stacks) < max(1, width // (comfortable if entry.role is Role.PLAIN else _NARROWEST)):
            stacks.append(lane := {})
        if lane is None:
            hidden.append(entry)
        else:
            lane.update(dict.fromkeys(entry.rows, entry))
    return stacks, hidden


def _widened(stacks: list[dict[int, Entry]], width: int) -> Iterator[tuple[Entry, int, int]]:
    """Each entry, lane by lane, spread to the right over lanes that are free all the while."""
    count = len(stacks)
    for lane, stack in enumerate(stacks):
        for entry in dict.fromkeys(stack[row] for row in sorted(stack)):
            end = next((n for n in range(lane + 1, count) if not stacks[n].keys().isdisjoint(entry.rows)), count)
            yield entry, width * lane // count, width * end // count
