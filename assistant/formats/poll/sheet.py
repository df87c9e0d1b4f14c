"""Find the table in a CSV file: its delimiter, its headings and the rows under them."""

import csv
import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark
from assistant.formats.poll.answers import are_answers
from assistant.formats.text import read_text
from assistant.names import tidy

_DELIMITERS = ",;\t|"
_ROWS_ABOVE = 30  # how far down the headings are looked for


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    headings: Row
    rows: tuple[Row, ...]


def read_sheet(path: Path, is_time: Callable[[str], bool], *, dated: bool) -> Sheet:
    """The headings are the first row with the most times in it.

    If the times are `dated`, they may take two rows, with a day above each run of hours.
    """
    text = read_text(path)
    if re.search(r"(?im)^BEGIN:V(CALENDAR|EVENT)", text):  # or its titles would be quoted as bad cells
        raise BadFile([Remark(path, None, "this is a calendar, not a poll; name it under a person's 'busy'")])

    def score(row: Row) -> int:
        """In a row of answers, a 1 is no hour, and neither is the time at which they were given."""
        cells = row.cells[1 : limits.POLL_COLUMNS]
        return 0 if dated and are_answers(cells) else sum(map(is_time, filter(None, cells)))

    def best(delimiter: str) -> tuple[int, int]:
        try:
            top = _rows(text, delimiter, path, _ROWS_ABOVE)
        except BadFile:
            return 0, 0
        return max(((score(row), len(row.cells)) for row in top), default=(0, 0))

    rows = _rows(text, max(_DELIMITERS, key=best), path, limits.POLL_ROWS + 1)
    if not rows:
        raise BadFile([Remark(path, None, "the poll is empty")])
    if len(rows) > limits.POLL_ROWS or max(len(row.cells) for row in rows) > limits.POLL_COLUMNS:
        size = f"{limits.POLL_ROWS:,} rows and {limits.POLL_COLUMNS:,} columns"
        raise BadFile([Remark(path, None, f"the poll is larger than the limit of {size}")])
    top = rows[:_ROWS_ABOVE]
    at = top.index(max(top, key=lambda row: (score(row), 0 if score(row) else sum(map(bool, row.cells)))))
    if dated:
        for upper in (at, at - 1):
            if 0 <= upper < len(rows) - 1 and (joined := _joined(rows[upper], rows[upper + 1], is_time)):
                return Sheet(joined, tuple(rows[upper + 2 :]))
    return Sheet(rows[at], tuple(rows[at + 1 :]))


def _rows(text: str, delimiter: str, path: Path, most: int) -> list[Row]:
    """The first rows that hold anything, without the empty cells at their ends."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    line = 1
    try:
        for written in reader:
            cells = list(map(_tidied, written))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(line, tuple(cells)))
            if len(rows) == most:
                break
            line = reader.line_num + 1
    except csv.Error:
        raise BadFile([Remark(path, line, "a cell here is too long, or its quote is never closed")]) from None
    return rows


@lru_cache(maxsize=1024)
def _tidied(cell: str) -> str:
    return " ".join(tidy(cell).replace("\N{VARIATION SELECTOR-16}", "").split())


def _joined(days: Row, hours: Row, is_time: Callable[[str], bool]) -> Row | None:
    """Two rows of headings as one. A day that was merged across cells is saved only in the first of them."""
    columns = [n for n, cell in enumerate(hours.cells) if n and is_time(cell) and not cell.isdigit()]
    if not columns or not is_time(days.cell(columns[0])):
        return None
    spread = [days.cell(0)]
    for n in range(1, len(hours.cells)):
        spread.append(days.cell(n) or spread[-1])
    if not is_time(f"{spread[columns[0]]} {hours.cells[columns[0]]}"):
        return None
    pairs = enumerate(zip_longest(days.cells, hours.cells, fillvalue=""))
    return Row(hours.line, tuple(f"{spread[n]} {low}" if n in columns else low or high for n, (high, low) in pairs))
