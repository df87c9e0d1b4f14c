"""Share one column of the timetable among meetings that run at the same time."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from assistant.conversation.board import GridTile
from assistant.conversation.marks import Role

_PROMINENCE = {role: rank for rank, role in enumerate(Role)}
_TOLERABLE = 7  # if that lets everything show
_LEGIBLE = 5
_CROWD = 10
_NARROWEST = 2  # a sign and a letter


@dataclass(frozen=True)
class LaneBlock:
    """A tile, and the characters that it takes across its column."""

    tile: GridTile
    left: int
    right: int
    striped: bool  # every other block is, so that neighbours stand apart


@dataclass(frozen=True)
class Lanes:
    blocks: dict[int, list[LaneBlock]]  # by row, from left to right
    hidden: Counter[int]  # how many meetings in each row found no room


def lanes(tiles: Iterable[GridTile], width: int, comfortable: int) -> Lanes:
    """Marked tiles come first and may squeeze each other. The rest are shown only at a `comfortable` width."""
    shared = Lanes(defaultdict(list), Counter())
    for cluster in _clusters(tiles):
        stacks, hidden = _stacked(cluster, width, comfortable)
        room = width
        if hidden and comfortable > _TOLERABLE:
            stacks, hidden = _stacked(cluster, width, _TOLERABLE)
        if hidden:
            room -= len(f"+{len(cluster)}")
            # Beside a large count, what is left of a name would say nothing. Only marked tiles are then drawn.
            legible = [e for e in cluster if room >= _LEGIBLE or len(hidden) < _CROWD or e.role is not Role.PLAIN]
            stacks, hidden = _stacked(legible, room, comfortable)
            hidden += set(cluster) - set(legible)
        shared.hidden.update(row for tile in hidden if tile.real for row in tile.rows)
        for tile, left, right in _widened(stacks, room):
            above = [block for block in shared.blocks[tile.rows.start - 1] if block.left <= left < block.right]
            before = above or shared.blocks[tile.rows.start][-1:]
            block = LaneBlock(tile, left, right, striped=any(not other.striped for other in before))
            for row in tile.rows:
                shared.blocks[row].append(block)
    return shared


def _clusters(tiles: Iterable[GridTile]) -> list[list[GridTile]]:
    """Runs of tiles that overlap, directly or through others."""
    clusters: list[list[GridTile]] = []
    end = 0
    for tile in sorted(tiles, key=lambda tile: (tile.rows.start, -len(tile.rows))):
        if tile.rows.start >= end:
            clusters.append([])
        clusters[-1].append(tile)
        end = max(end, tile.rows.stop)
    return clusters


def _stacked(cluster: list[GridTile], width: int, comfortable: int) -> tuple[list[dict[int, GridTile]], list[GridTile]]:
    """Each lane's tile in each row, and the tiles left over."""
    stacks: list[dict[int, GridTile]] = []
    hidden = []
    for tile in sorted(cluster, key=lambda tile: _PROMINENCE[tile.role]):
        lane = next((stack for stack in stacks if stack.keys().isdisjoint(tile.rows)), None)
        if lane is None and len(stacks) < max(1, width // (comfortable if tile.role is Role.PLAIN else _NARROWEST)):
            stacks.append(lane := {})
        if lane is None:
            hidden.append(tile)
        else:
            lane.update(dict.fromkeys(tile.rows, tile))
    return stacks, hidden


def _widened(stacks: list[dict[int, GridTile]], width: int) -> Iterator[tuple[GridTile, int, int]]:
    """Each tile, lane by lane, spread to the right over lanes that are free all the while."""
    count = len(stacks)
    for lane, stack in enumerate(stacks):
        for tile in dict.fromkeys(stack[row] for row in sorted(stack)):
            end = next((n for n in range(lane + 1, count) if not stacks[n].keys().isdisjoint(tile.rows)), count)
            yield tile, width * lane // count, width * end // count
