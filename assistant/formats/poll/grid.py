"""Find the grid in a poll's sheet: times along one side and people along the other."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import takewhile
from operator import or_

from assistant.formats.poll.answers import Vote, are_marks, is_mark, vote_of
from assistant.formats.poll.headings import Headings, Says, SlotHeadings
from assistant.formats.sheets import Row
from assistant.formats.sheets.cells import ROWS_ABOVE
from assistant.formats.sheets.labels import NAME, TOTAL, label
from assistant.names import separated

_SAMPLE = 50  # rows, by which a guess at the headings is judged
_HOURS_LABEL = re.compile(r"|time|hours?|start|zeit|uhrzeit|heures?|horaires?|horas?|ora|tijd|to|end|until|bis")


@dataclass(frozen=True)
class PollGrid:
    """A row for each person. `stacks` are the cells above each column, from the top down."""

    line: int
    stacks: dict[int, tuple[str, ...]]
    rows: tuple[Row, ...]
    titles: tuple[Row, ...] = ()
    lines: tuple[int, ...] = ()  # of each column, if the sheet has its times down the side
    evidence: int = 0  # for this way to read the sheet: its times, times the answers found under them
    marked: bool = False  # most of what is under the times is yes or no
    listed: bool = False  # each person listed their own times, so the columns may overlap
    absences: bool = False  # they listed when they cannot come
    notices: tuple[str, ...] = ()

    def line_at(self, column: int, row: Row | None = None) -> int:
        return self.lines[column] if self.lines else row.line if row else self.line

    def heading(self, column: int) -> str:
        return " ".join(self.stacks.get(column, ()))


def times_along_the_top(rows: Sequence[Row], headings: Headings) -> PollGrid:
    """The headings are the row of times with most answers under it, and those next to it that complete its times."""
    dated = not isinstance(headings, SlotHeadings)
    grids = [
        _stacked(rows, at, columns, headings)
        for at, row in enumerate(rows[:ROWS_ABOVE])
        if not (dated and are_marks(row.cells[1:]))  # in a row of answers, a 1 is no hour
        and (columns := [n for n, cell in enumerate(row.cells) if n and headings.says(cell)])
    ]
    widest = rows.index(max(rows[:ROWS_ABOVE], key=lambda row: sum(map(bool, row.cells))))
    return max(grids, key=lambda grid: (grid.evidence, len(grid.stacks)), default=_stacked(rows, widest, [], headings))


def times_down_the_side(rows: Sequence[Row], headings: Headings) -> PollGrid | None:
    def is_timed(row: Row) -> bool:
        return any(headings.says(cell) not in Says.NUMBER | Says.MONTH for cell in [c for c in row.cells if c][:2])

    found = [at for at, row in enumerate(rows[1:ROWS_ABOVE]) if is_timed(rows[at + 1]) and len(rows[at].cells) > 1]
    if not found:
        return None
    table = _as_marks(rows[found[0] :], headings)
    width = max(len(row.cells) for row in table)
    turned = [Row(table[0].line, tuple(row.cell(n) for row in table)) for n in range(width)]
    grid = times_along_the_top([row for row in turned if any(row.cells)], headings)
    return replace(grid, titles=(*rows[: found[0]], *grid.titles, *table[:1]), lines=tuple(row.line for row in table))


def _as_marks(rows: Sequence[Row], headings: Headings) -> Sequence[Row]:
    """Under a heading "Available", each time lists the people who can come."""
    *sides, last = rows[0].cells
    if (
        vote_of(last) is not Vote.YES
        or not sides
        or are_marks([cell for row in rows[1:] for cell in row.cells[len(sides) :]])
    ):
        return rows
    lists = [[name for cell in row.cells[len(sides) :] for name in separated(cell) if name] for row in rows[1:]]
    names = list(dict.fromkeys(name for each in lists for name in each))
    marked = (
        Row(row.line, (*map(row.cell, range(len(sides))), *("yes" if name in each else "no" for name in names)))
        for row, each in zip(rows[1:], lists, strict=True)
    )
    return [Row(rows[0].line, (*sides, *names)), *marked]


def _stacked(rows: Sequence[Row], at: int, columns: Sequence[int], headings: Headings) -> PollGrid:
    top = bottom = at
    if columns and not isinstance(headings, SlotHeadings):
        top, bottom = _extent(rows, at, columns, headings)
    stacks = _stacks(rows[top : bottom + 1], headings, columns[0] if columns else 0)
    timed = [n for n, stack in stacks.items() if columns and n >= columns[0] and any(map(headings.says, stack))]
    sample = takewhile(lambda row: not TOTAL.fullmatch(label(row.cells[0])), rows[bottom + 1 :][:_SAMPLE])
    cells = [cell for row in sample for n in timed if (cell := row.cell(n))]
    marks, body = sum(map(is_mark, cells)), tuple(rows[bottom + 1 :])
    return PollGrid(rows[bottom].line, stacks, body, tuple(rows[:top]), (), marks * len(timed), 2 * marks > len(cells))


def _extent(rows: Sequence[Row], at: int, columns: Sequence[int], headings: Headings) -> tuple[int, int]:
    """The first and last row of headings."""
    first = columns[0]

    def says(row: Row) -> Says:
        parts = [headings.says(cell) for cell in row.cells[first:] if cell]
        is_times = 2 * sum(map(bool, parts)) >= len(parts) and not are_marks(row.cells[first:])
        return reduce(or_, parts, Says.NOTHING) if is_times else Says.NOTHING

    def are_ends(upper: Row, lower: Row) -> bool:
        differ = (
            all(headings.says(row.cell(n)) for row in (upper, lower) for n in columns)
            and upper.cells[first:] != lower.cells[first:]
        )
        return differ and bool(says(upper) & says(lower) & (Says.DATE | Says.HOURS))

    top = bottom = at
    known = says(rows[at])
    while bottom + 1 < len(rows) and bottom < at + 3 and (more := says(lower := rows[bottom + 1])):
        lead, above = (label(" ".join(row.cells[:first]).strip()) for row in (lower, rows[bottom]))
        unnamed = _HOURS_LABEL.fullmatch(lead) or NAME.fullmatch(lead)
        if TOTAL.fullmatch(lead) or (not unnamed and (more is Says.NUMBER or NAME.fullmatch(above))):
            break
        repeats = more & known & (Says.DAY | Says.HOURS) or (more in known and Says.MONTH not in known)
        if repeats and not are_ends(rows[bottom], lower):
            break
        bottom, known = bottom + 1, known | more
    while top > max(0, at - 3):
        upper = rows[top - 1]
        wanted = Says.NOTHING if Says.DATE in known else Says.DAY | (Says.MONTH if Says.NUMBER in known else Says.DAY)
        wanted = (wanted | (Says.NOTHING if Says.HOURS in known else Says.HOURS)) & ~known
        # Above hours with no day, a row that cannot be read is no title: it is most likely the days.
        unread = not known & Says.DAY and any(upper.cells[first:]) and len(getattr(headings.timeline, "dates", ())) > 1
        if not (says(upper) & wanted or are_ends(upper, rows[top]) or (unread and top == at)):
            break
        top, known = top - 1, known | says(upper)
    return top, bottom


def _stacks(rows: Sequence[Row], headings: Headings, first: int) -> dict[int, tuple[str, ...]]:
    """A cell that was merged across columns is saved only in the first of them."""
    stacks: dict[int, tuple[str, ...]] = {}
    carried = [""] * len(rows)
    for n in range(max(len(row.cells) for row in rows)):
        cells = [row.cell(n) for row in rows]
        lowest = max((level for level, cell in enumerate(cells) if cell), default=-1)
        if n >= first and lowest >= 0 and headings.says(cells[lowest]):
            cells = carried = [cell or (carried[level] if level < lowest else "") for level, cell in enumerate(cells)]
        if lowest >= 0:
            stacks[n] = tuple(dict.fromkeys(filter(None, cells)))
    return stacks
