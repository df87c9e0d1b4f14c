"""Rows of text, whatever kind of file they came from."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark
from assistant.names import tidy

ROWS_ABOVE = 30  # how far down headings are looked for


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything, without the empty cells at their ends. A CSV file's has no name."""

    name: str
    rows: tuple[Row, ...]
    notices: tuple[Remark, ...] = ()


def sheet_of(name: str, lines: Iterable[tuple[int, Iterable[str]]], path: Path) -> Sheet:
    rows: list[Row] = []
    for line, written in lines:
        cells = list(map(_tidied, written))
        while cells and not cells[-1]:
            cells.pop()
        rows += [Row(line, tuple(cells))] if cells else []
        if len(rows) > limits.SHEET_ROWS or len(cells) > limits.SHEET_COLUMNS:
            size = f"{limits.SHEET_ROWS:,} rows and {limits.SHEET_COLUMNS:,} columns"
            raise BadFile([Remark(path, None, f"the sheet is larger than the limit of {size}")])
    return Sheet(name, tuple(rows))


def one_line(cell: str) -> str:
    return " ".join(cell.split())


def column_letter(column: int) -> str:
    """As a spreadsheet shows it, where column 0 is A."""
    more, last = divmod(column, 26)
    return (column_letter(more - 1) if more else "") + chr(ord("A") + last)


@lru_cache(maxsize=1024)
def _tidied(cell: str) -> str:
    """A cell keeps its line breaks, which may part the items of a list."""
    lines = tidy(cell).replace("\N{VARIATION SELECTOR-16}", "").splitlines()
    return "\n".join(filter(None, map(one_line, lines)))
