"""The cells of the timetable, and the time or value that each stands for."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from assistant.dcop import Dcop, Value
from assistant.scheduling.spans import Span
from assistant.scheduling.timeline import Slots, Timeline
from assistant.wording.clock import short_date

_WEEK = 7


class Columns(StrEnum):
    """What the timetable has a column for."""

    DAYS = "day"
    PEOPLE = "person"
    ROOMS = "room"


class Cell(NamedTuple):
    column: int
    row: int


@dataclass(frozen=True)
class CellGrid:
    """Days by times, or one column of slots or of a plain DCOP's values. A closed time has no cell.

    With `alike`, every column has the times of the first, as for people or rooms side by side.
    """

    columns: tuple[str, ...]
    rows: tuple[str, ...]
    cells: Mapping[Value, Cell]  # by start, ascending, or by plain value
    step: int = 1
    alike: bool = False

    def __contains__(self, cell: Cell) -> bool:
        return 0 <= cell.column < len(self.columns) and self._model(cell) in self._choices

    def choice(self, cell: Cell) -> Value:
        return self._choices[self._model(cell)]

    def during(self, span: Span, column: int = 0) -> list[Cell]:
        """`column` counts only where they are alike."""
        starts = self._starts
        touched = starts[bisect_right(starts, span[0] - self.step) : bisect_left(starts, span[1])]
        return [Cell(column, self.cells[start].row) if self.alike else self.cells[start] for start in touched]

    def _model(self, cell: Cell) -> Cell:
        return Cell(0, cell.row) if self.alike else cell

    @cached_property
    def _choices(self) -> Mapping[Cell, Value]:
        return {cell: choice for choice, cell in self.cells.items()}

    @cached_property
    def _starts(self) -> list[int]:
        return list(self.cells)


@lru_cache(maxsize=4)
def by_day(timeline: Timeline) -> CellGrid:
    if isinstance(timeline, Slots):
        return CellGrid(("",), timeline.names, {row: Cell(0, row) for row in range(len(timeline.names))})
    moments = {start: timeline.moment(start) for start in timeline.starts(1)}
    # When the clocks go back, an hour comes twice. `fold` tells the two apart.
    clocks = {start: (at.hour, at.fold, at.minute) for start, at in moments.items()}
    days = {day: column for column, day in enumerate(sorted({at.date() for at in moments.values()}))}
    rows = {clock: row for row, clock in enumerate(sorted(set(clocks.values())))}
    return CellGrid(
        tuple(f"{day:%a} {short_date(day)}" for day in days),
        tuple(f"{hour:02}:{minute:02}" for hour, _, minute in rows),
        {start: Cell(days[at.date()], rows[clocks[start]]) for start, at in moments.items()},
        timeline.step,
    )


def side_by_side(timeline: Timeline, columns: Iterable[str]) -> CellGrid:
    """The days under one another, with a closed row between them."""
    grid = by_day(timeline)
    weekdays = [day.partition(" ")[0] for day in grid.columns[: _WEEK + 1]]
    days = [""] if len(grid.columns) == 1 else weekdays if len(set(weekdays)) == len(grid.columns) else grid.columns
    rows, cells, today = list[str](), {}, 0
    for start, (day, row) in grid.cells.items():
        rows += [""] * (day != today)
        cells[start], today = Cell(0, len(rows)), day
        rows.append(f"{days[day]} {grid.rows[row]}".strip())
    return replace(grid, columns=tuple(columns), rows=tuple(rows), cells=cells, alike=True)


def by_value(dcop: Dcop) -> CellGrid:
    values = dict.fromkeys(value for variable in dcop.variables.values() for value in variable.domain)
    return CellGrid(("",), tuple(map(str, values)), {value: Cell(0, row) for row, value in enumerate(values)})
