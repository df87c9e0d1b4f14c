"""What each cell of the timetable shows, as runs of text with the names of their styles."""

import textwrap
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rich.cells import cell_len

from assistant.conversation.board import Board, Cell, Entry, Mood, Role
from assistant.dcop import INFINITY, Cost
from assistant.tui.lanes import LaneBlock, Lanes, lanes
from assistant.tui.text import fitted, one_line

# Every mark has a sign of its own, so that none depends on colour.
SIGNS: Mapping[Role | Mood, str] = {
    Role.ASKED: "●",
    Role.ALTERNATIVE: "◇",
    Role.IN_THE_WAY: "!",
    Role.ARRIVING: "→",
    Role.LEAVING: "○",
    Role.PLAIN: "╷",
    Mood.PREFERRED: "♥",
    Mood.AVOIDED: "~",
    Mood.BUSY: "░",
}
IMPOSSIBLE = "×"
_DEARER = ("cheap", "dear", "dearest")
STYLES = (*Role, *Mood, *_DEARER, "striped", "better", "tie", "impossible", "free", "closed", "more")
_COMFORTABLE = 11  # characters across a meeting
_ROOMY = 14


class Run(NamedTuple):
    text: str
    style: str


@dataclass(frozen=True)
class View:
    """The board as it is being looked at: for everyone or one person, and perhaps with one meeting's prices."""

    board: Board
    person: str | None = None
    selected: str | None = None

    @cached_property
    def entries(self) -> list[Entry]:
        return self.board.entries(self.person)

    @cached_property
    def columns(self) -> Mapping[int, list[Entry]]:
        columns = defaultdict(list)
        for entry in self.entries:
            columns[entry.column].append(entry)
        return columns

    @cached_property
    def moods(self) -> Mapping[Cell, Mood]:
        return self.board.moods(self.person) if self.person else {}

    @cached_property
    def prices(self) -> Mapping[Cell, Cost]:
        return self.board.prices(self.selected) if self.selected else {}

    @cached_property
    def home(self) -> Cell | None:
        """Where the selected meeting starts."""
        return next((entry.cell for entry in self.board.entries() if entry.real and entry.name == self.selected), None)

    def names(self, cell: Cell) -> list[str]:
        """The meetings under way in a cell."""
        return [entry.name for entry in self.columns[cell.column] if entry.real and cell.row in entry.rows]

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

    def line(self, cell: Cell, line: int) -> list[Run]:
        if cell not in self.view.board.grid.choices:
            return [Run("╱" * self.width, "closed")]
        if self.view.selected:
            return self._priced(cell, line)
        mood = self.view.moods.get(cell)
        ground = Run(SIGNS[Mood.BUSY] if mood is Mood.BUSY else " ", mood or "free")
        shared, runs, x = self._shared(cell.column), [], 0
        for block in shared.blocks[cell.row]:
            runs += [Run(ground.text * (block.left - x), ground.style), self._block(block, cell.row, line)]
            x = block.right
        more = f"+{shared.hidden[cell.row]}" if shared.hidden[cell.row] and not line else ""
        if not runs and not mood:
            count = shared.hidden[cell.row]
            text = "" if line else f"{count:4}" if count else "·"
            return [Run(fitted(text, self.width - 1), "plain" if count else "free"), Run(" ", "free")]
        runs += [Run(ground.text * (self._room - x - len(more)), ground.style), Run(more, "more")]
        if self.view.person:
            runs.append(Run(SIGNS[mood] if mood and not line else ground.text, ground.style))
        return runs

    def name_at(self, cell: Cell, x: int) -> str | None:
        """The meeting drawn `x` characters into a cell."""
        blocks = self._shared(cell.column).blocks[cell.row]
        return next((b.entry.name for b in blocks if b.left <= x < b.right and b.entry.real), None)

    @property
    def _room(self) -> int:
        """One person's timetable keeps a margin, so that their wishes show beside their meetings too."""
        return self.width - bool(self.view.person)

    @cached_property
    def _comfortable(self) -> int:
        return min(_COMFORTABLE, max((cell_len(entry.name) + 2 for entry in self.view.entries), default=1))

    def _shared(self, column: int) -> Lanes:
        if column not in self._lanes:
            self._lanes[column] = lanes(self.view.columns[column], self._room, self._comfortable)
        return self._lanes[column]

    def _block(self, block: LaneBlock, row: int, line: int) -> Run:
        entry, pad = block.entry, " " * (block.right - block.left > _ROOMY)
        width = block.right - block.left - 1 - len(pad)
        lines = _wrapped(one_line(entry.name), width, len(entry.rows) * self.height)
        index = (row - entry.rows.start) * self.height + line
        lead = SIGNS[entry.role] if index == 0 else "│" if entry.real else "┊"
        if self.view.board.plan.scenario and entry.value.resource and cell_len(entry.value.resource) + 3 <= width:
            lines.append(f"in {one_line(entry.value.resource)}")
        style = "striped" if entry.role is Role.PLAIN and block.striped else entry.role
        return Run(lead + pad + fitted(lines[index] if index < len(lines) else "", width), style)

    def _priced(self, cell: Cell, line: int) -> list[Run]:
        view = self.view
        if cell == view.home:
            name = (" " if self.width > _ROOMY else "").join([SIGNS[Role.ASKED], one_line(view.selected or "")])
            return [Run(fitted("" if line else name, self.width), Role.ASKED)]
        price = "" if line else f" {view.price(cell)}"
        if len(price) > self.width:  # a number cut short would be another number
            price = f" {price[1]}…"
        others = [name for name in view.names(cell) if name != view.selected]
        spare = self.width - max(len(price), 5) - 1
        beside = one_line(", ".join(others)) if spare >= _COMFORTABLE and not line else ""
        return [Run(fitted(f"{price:5} {fitted(beside, spare)}", self.width), view.shade(cell))]


def _wrapped(name: str, width: int, most: int) -> list[str]:
    """A word that is too long is cut when it is drawn, since its end on a line of its own would read as a word."""
    lines = textwrap.wrap(name, max(width, 1), break_long_words=False)
    return lines if len(lines) <= most else [*lines[: most - 1], " ".join(lines[most - 1 :])]
