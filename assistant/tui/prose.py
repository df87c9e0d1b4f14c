"""The words of an answer, wrapped so that lists and tables keep their shape."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from assistant.wording import printable

_BULLET = re.compile(r"([-›↳]|\d+\.) ")
_ALL_BUT_THE_LAST_COLUMN = re.compile(r".*\S {2,}(?=\S)")
_NARROWEST = 16  # a last column that has less room than this is not wrapped
_WIDEST = 76  # a table that needs more than this would be cut short even on the whole of a small screen


class ProseLine(NamedTuple):
    """What runs over goes under the start of `rest`: an item's first word, or a table's last column."""

    head: str
    rest: str
    tabular: bool = False

    @property
    def least_width(self) -> int:
        return cell_len(self.head) + min(cell_len(self.rest), _NARROWEST) if self.tabular else 0

    def wrapped(self, width: int) -> list[str]:
        indent, whole = cell_len(self.head), self.head + self.rest
        if cell_len(whole) <= width or width <= indent + 1 or width < self.least_width:
            return [whole]
        first, *more = [piece.plain.rstrip() for piece in Content(self.rest).wrap(width - indent)]
        return [self.head + first, *(" " * indent + piece for piece in more)]


class Prose(Widget):
    def __init__(self, text: str, classes: str = "") -> None:
        super().__init__(classes=classes)
        self.text = printable(text)
        self._lines = list(_lines(self.text))

    @property
    def least_width(self) -> int:
        """How much room its tables need."""
        return max(line.least_width for line in self._lines)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._wrapped(width))

    def render(self) -> Content:
        return Content("\n".join(self._wrapped(self.size.width)))

    def _wrapped(self, width: int) -> list[str]:
        return [piece for line in self._lines for piece in line.wrapped(width)]


def _lines(text: str) -> Iterator[ProseLine]:
    """A table is two or more lines in a row that have a gap between columns."""
    for _, group in groupby(text.split("\n"), lambda line: bool(_ALL_BUT_THE_LAST_COLUMN.match(line))):
        lines = list(group)
        rows = [ProseLine(m[0], line[m.end() :], True) for line in lines if (m := _ALL_BUT_THE_LAST_COLUMN.match(line))]
        if len(rows) > 1 and all(row.least_width <= _WIDEST for row in rows):
            yield from rows
        else:
            yield from (
                ProseLine(m[0], line[m.end() :]) if (m := _BULLET.match(line)) else ProseLine("", line)
                for line in lines
            )
