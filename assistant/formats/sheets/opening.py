"""Open a workbook or a CSV file, whichever its bytes show it to be."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from assistant.errors import BadFile, Remark
from assistant.formats.archives import is_archive
from assistant.formats.sheets.cells import Sheet, sheet_of
from assistant.formats.text import decode, encoding_notices, read_bytes

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_DELIMITERS = "\t;,|"
_SAMPLE = 100  # rows


def read_sheets(path: Path) -> list[Sheet]:
    """Those that hold anything and are not hidden, of which there is at least one."""
    data = read_bytes(path)
    if is_archive(data) or data.startswith(_OLD_WORKBOOK):
        from assistant.formats.sheets.workbooks import read_workbook

        sheets = read_workbook(data, path)
    else:
        sheets = [replace(_delimited(decode(data, path), path), notices=encoding_notices(data, path))]
    if not any(sheet.rows for sheet in sheets):
        raise BadFile([Remark(path, None, "the sheet is empty")])
    return [sheet for sheet in sheets if sheet.rows]


def _delimited(text: str, path: Path) -> Sheet:
    if re.search(r"(?im)^BEGIN:V(CALENDAR|EVENT)", text):  # or its titles would be quoted as bad cells
        raise BadFile([Remark(path, None, "this is a calendar, not a table; name it under a person's 'busy'")])
    if stated := re.match(r'"?sep=([^\n"])"?[^\w\n]*(?=\n)', text):
        return sheet_of("", _lines(text[stated.end() :], stated[1], path), path)
    return sheet_of("", _lines(text, max(_DELIMITERS, key=lambda each: _fit(text, each, path)), path), path)


def _fit(text: str, delimiter: str, path: Path) -> tuple[int, int]:
    """The right delimiter cuts most rows, cuts them alike, leaves no quotes behind, and seldom has a space after it."""
    rows: list[list[str]] = []
    with suppress(BadFile):
        rows += (cells for _, cells in islice(_lines(text, delimiter, path), _SAMPLE))
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    strays = sum(any(cell.count('"') % 2 for cell in cells) for cells in rows)
    return widths.total() + max(widths.values(), default=0) - 2 * strays, -text.count(f"{delimiter} ")


def _lines(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise BadFile([Remark(path, line, "a cell here is too long, or its quote is never closed")]) from None
