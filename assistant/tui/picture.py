"""What each cell of the timetable shows, as runs of text with the names of their styles."""

import textwrap
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rich.cells import cell_len

from assistant.conversation.board import Board, GridTile, Outlook
from assistant.conversation.grid import Cell, Columns
from assistant.conversation.marks import Role
from assistant.dcop import INFINITY, Cost
from assistant.tui.lanes import LaneBlock, Lanes, lanes
from assistant.tui.text import fitted, one_line

# Every mark has a sign of its own, so that none depends on colour.
SIGNS: Mapping[Role | Outlook, str] = {
    Role.ASKED: "●",
    Role.ALTERNATIVE: "◇",
    Role.IN_THE_WAY: "!",
    Role.ARRIVING: "→",
    Role.LEAVING: "○",
    Role.PLAIN: "╷",
    Outlook.PREFERRED: "♥",
    Outlook.AVOIDED: "~",
    Outlook.BUSY: "░",
    Outlook.SHUT: "╱",
}
REPEATS = "↻"
IMPOSSIBLE = "×"
_DEARER = ("cheap", "dear", "dearest")
STYLES = (*Role, *Outlook, *_DEARER, "striped", "better", "tie", "impossible", "free", "closed", "more")
_COMFORTABLE = 11  # characters across a meeting
_ROOMY = 14


class TextRun(NamedTuple):
    text: str
    style: str


@dataclass(frozen=True)
class View:
    """The board as it is being looked at: for everyone or one person, and perhaps with one meeting's prices."""

    board: Board
    person: str | None = None
    selected: str | None = None

    @cached_property
    def tiles(self) -> list[GridTile]:
        return self.board.tiles(self.person)

    @cached_property
    def columns(self) -> Mapping[int, list[GridTile]]:
        columns = defaultdict(list)
        for tile in self.tiles:
            columns[tile.column].append(tile)
        return columns

    def outlook(self, cell: Cell) -> Outlook | None:
        column = cell.column if self.board.grid.alike else 0
        if column not in self._outlooks:
            self._outlooks[column] = self.board.outlook(self.person, column)
        return self._outlooks[column].get(cell)

    @property
    def outlooks(self) -> set[Outlook]:
        """Those that the columns in sight may have."""
        shown = {outlook for column in self._outlooks.values() for outlook in column.values()}
        return shown | set(self.board.outlook(self.person).values())

    @property
    def personal(self) -> bool:
        """Whether each column belongs to one person."""
        return bool(self.person) or self.board.by is Columns.PEOPLE

    @cached_property
    def _outlooks(self) -> dict[int, Mapping[Cell, Outlook]]:
        return {}

    @cached_property
    def prices(self) -> Mapping[Cell, Cost]:
        return self.board.prices(self.selected) if self.selected else {}

    @cached_property
    def homes(self) -> list[Cell]:
        """Where the selected meeting starts: nowhere if it is left out, and in each of its people's columns."""
        return [tile.cell for tile in self.board.tiles() if tile.real and tile.name == self.selected]

    def names(self, cell: Cell) -> list[str]:
        """The meetings under way in a cell."""
        return [tile.name for tile in self.columns[cell.column] if tile.real and cell.row in tile.rows]

    def price(self, cell: Cell) -> str:
        """The change in the total, in the terms of the problem's author."""
        if self.prices[cell] == INFINITY:
            return IMPOSSIBLE
        change = self.board.plan.dcop.as_written(self.prices[cell])
        return ("+" if change > 0 else "") + self.board.phrasebook.number(change) if change else "="

    def shade(self, cell: Cell) -> str:
        """Dearer times fall in thirds by rank, since one huge cost would flatten any scale."""
        price = self.prices[cell]
        if price == INFINITY:
            return "impossible"
        if price <= 0:
            return "better" if price else "tie"
        return _DEARER[bisect_left(self._dearer, price) * len(_DEARER) // len(self._dearer)]

    @cached_property
    def _dearer(self) -> list[Cost]:
        return sorted({price for price in self.prices.values() if 0 < price < INFINITY})


@dataclass(frozen=True)
class Picture:
    """A view in cells of `width` characters by `height` lines. A column is laid out when it is first seen."""

    view: View
    width: int
    height: int
    _lanes: dict[int, Lanes] = field(default_factory=dict)

    def line(self, cell: Cell, line: int) -> list[TextRun]:
        if cell not in self.view.board.grid:
            return [TextRun("╱" * self.width, "closed")]
        if cell in self.view.prices or cell in self.view.homes:
            return self._priced(cell, line)
        outlook = self.view.outlook(cell)
        ground = TextRun(SIGNS[outlook] if outlook in (Outlook.BUSY, Outlook.SHUT) else " ", outlook or "free")
        shared, runs, x = self._shared(cell.column), [], 0
        for block in shared.blocks[cell.row]:
            runs += [TextRun(ground.text * (block.left - x), ground.style), self._block(block, cell.row, line)]
            x = block.right
        more = f"+{shared.hidden[cell.row]}" if shared.hidden[cell.row] and not line else ""
        if not runs and not outlook:
            count = shared.hidden[cell.row]
            text = "" if line else f"{count:4}" if count else "·"
            return [TextRun(fitted(text, self.width - 1), "plain" if count else "free"), TextRun(" ", "free")]
        runs += [TextRun(ground.text * (self._room - x - len(more)), ground.style), TextRun(more, "more")]
        if self.view.personal:
            runs.append(TextRun(SIGNS[outlook] if outlook and not line else ground.text, ground.style))
        return runs

    def name_at(self, cell: Cell, x: int) -> str | None:
        """The meeting drawn `x` characters into a cell."""
        blocks = self._shared(cell.column).blocks[cell.row]
        return next((b.tile.name for b in blocks if b.left <= x < b.right and b.tile.real), None)

    @property
    def _room(self) -> int:
        """One person's timetable keeps a margin, so that their wishes show beside their meetings too."""
        return self.width - self.view.personal

    @cached_property
    def _comfortable(self) -> int:
        return min(_COMFORTABLE, max((cell_len(tile.series or tile.name) + 2 for tile in self.view.tiles), default=1))

    def _shared(self, column: int) -> Lanes:
        if column not in self._lanes:
            self._lanes[column] = lanes(self.view.columns[column], self._room, self._comfortable)
        return self._lanes[column]

    def _block(self, block: LaneBlock, row: int, line: int) -> TextRun:
        tile, pad = block.tile, " " * (block.right - block.left > _ROOMY)
        width = block.right - block.left - 1 - len(pad)
        lines = _wrapped(one_line(tile.series or tile.name), width, len(tile.rows) * self.height)
        index = (row - tile.rows.start) * self.height + line
        sign = REPEATS if tile.series and tile.role is Role.PLAIN else SIGNS[tile.role]
        lead = sign if index == 0 else "│" if tile.real else "┊"
        lines += [detail for detail in map(one_line, self._details(tile)) if cell_len(detail) <= width]
        style = "striped" if tile.role is Role.PLAIN and block.striped else tile.role
        return TextRun(lead + pad + fitted(lines[index] if index < len(lines) else "", width), style)

    def _details(self, tile: GridTile) -> Iterator[str]:
        """What goes under a meeting's name, where it fits."""
        if self.view.board.plan.scenario is None:
            return
        grid = self.view.board.grid
        owner = grid.columns[tile.column] if grid.alike else self.view.person
        if company := [name for name in (tile.people if owner else tile.value.chosen) if name != owner]:
            yield f"with {', '.join(company)}"
        if tile.value.resource and self.view.board.by is not Columns.ROOMS:
            yield f"in {tile.value.resource}"

    def _priced(self, cell: Cell, line: int) -> list[TextRun]:
        view = self.view
        if cell in view.homes:
            name = (" " if self.width > _ROOMY else "").join(
                [SIGNS[Role.ASKED], one_line(view.board.label(view.selected or ""))]
            )
            return [TextRun(fitted("" if line else name, self.width), Role.ASKED)]
        price = "" if line else f" {view.price(cell)}"
        if len(price) > self.width:  # a number cut short would be another number
            price = f" {price[1]}…"
        others = [name for name in view.names(cell) if name != view.selected]
        spare = self.width - max(len(price), 5) - 1
        beside = one_line(", ".join(map(view.board.label, others))) if spare >= _COMFORTABLE and not line else ""
        return [TextRun(fitted(f"{price:5} {fitted(beside, spare)}", self.width), view.shade(cell))]


def _wrapped(name: str, width: int, most: int) -> list[str]:
    """A word that is too long is cut when it is drawn, since its end on a line of its own would read as a word."""
    lines = textwrap.wrap(name, max(width, 1), break_long_words=False)
    return lines if len(lines) <= most else [*lines[: most - 1], " ".join(lines[most - 1 :])]
