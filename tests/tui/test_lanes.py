from itertools import pairwise
from random import Random

import pytest

from assistant.conversation.board import GridTile
from assistant.conversation.marks import Role
from assistant.tui.lanes import lanes
from assistant.tui.text import fitted


@pytest.mark.parametrize("seed", range(30))
def test_every_meeting_is_drawn_or_counted_and_none_overlaps_another(seed):
    rng = Random(seed)
    width, starts = rng.randint(6, 60), [rng.randrange(12) for _ in range(rng.randint(1, 60))]
    roles = [Role.PLAIN] * (len(starts) - 1) + [Role.ASKED]
    tiles = [GridTile(str(n), roles[n], n, 0, range(at, at + rng.randint(1, 4))) for n, at in enumerate(starts)]
    shared = lanes(tiles, width, comfortable=11)
    for row in range(16):
        blocks = shared.blocks[row]
        assert len(blocks) + shared.hidden[row] == sum(row in tile.rows for tile in tiles)
        assert all(0 <= block.left < block.right <= width for block in blocks)
        assert all(first.right <= second.left for first, second in pairwise(blocks))
    assert tiles[-1] in [block.tile for block in shared.blocks[starts[-1]]]


@pytest.mark.parametrize(
    ("text", "width", "shown"),
    [
        ("M181", 3, "M1…"),
        ("Kickoff", 4, "Kick"),
        ("Design review", 9, "Design r…"),
        ("会議室", 5, "会議 "),
        ("a", 0, ""),
    ],
)
def test_a_name_is_cut_to_its_cells_and_never_into_another_number(text, width, shown):
    assert fitted(text, width) == shown
