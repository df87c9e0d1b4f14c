"""Read Excel's and LibreOffice's workbooks with calamine, and write each value as text."""

import io
import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from assistant import limits
from assistant.errors import BadFile, Remark
from assistant.formats.archives import is_archive, unpack
from assistant.formats.sheets.cells import Sheet, sheet_of

_EXCEL_PLACE = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]*(?<!/)>""")
_OPEN_PIECE = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([\s/][^<>]*)?>")
_REPEATED = re.compile(rb"""-repeated=["'](\d{1,12})""")
_HALF_MINUTE = timedelta(seconds=30)  # a workbook keeps times as fractions of a day, which fall a little short


def read_workbook(data: bytes, path: Path) -> list[Sheet]:
    def refusal(message: str) -> BadFile:
        return BadFile([Remark(path, None, message)])

    parts = unpack(data, path) if is_archive(data) else {}
    if "xl/workbook.bin" in parts:
        raise refusal("a binary workbook cannot be read; save it as .xlsx")
    # calamine sets memory aside for the whole rectangle that holds a sheet's cells, however few they are.
    if any(max(_excel_area(part), _open_area(part)) > limits.SHEET_CELLS for part in parts.values()):
        advice = "clear any stray cell far from the table"
        raise refusal(f"a sheet spreads over more than the limit of {limits.SHEET_CELLS:,} cells; {advice}")
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            shown = (each for each in book.sheets_metadata if each.visible == SheetVisibleEnum.Visible)
            names = [each.name for each in shown if each.typ == SheetTypeEnum.WorkSheet]
            return [sheet_of(name, _lines(book.get_sheet_by_name(name)), path) for name in names]
    except (BadFile, KeyboardInterrupt):
        raise
    except PasswordError:
        raise refusal("this workbook is locked with a password; save it without one") from None
    except BaseException:  # a panic in Rust is no Exception
        raise refusal("this is not a workbook, or it is damaged; save it again as .xlsx or .csv") from None


def _lines(sheet: CalamineSheet) -> Iterator[tuple[int, list[str]]]:
    """A cell that is merged down several rows holds for each of them."""
    rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)] if sheet.height else []
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            row[column : column + 1] = rows[top][column : column + 1]
    return enumerate(rows, 1)


def _text(value: object) -> str:
    match value:
        case float() if value.is_integer():
            return str(int(value))
        case datetime():
            return f"{value + _HALF_MINUTE:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
        case time():
            return f"{datetime.combine(datetime.min, value) + _HALF_MINUTE:%H:%M}"
        case timedelta():
            return "{}:{:02}".format(*divmod((value + _HALF_MINUTE) // timedelta(minutes=1), 60))
    return str(value)


def _excel_area(part: bytes) -> int:
    places = _EXCEL_PLACE.findall(part)
    letters = max((letters.upper() for letters, _ in places), key=lambda each: (len(each), each), default=b"")
    width = sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
    return int(width * max((int(row) for _, row in places), default=0))


def _open_area(part: bytes) -> int:
    """OpenDocument gives no places, only how often each row and cell repeats."""
    largest = row = column = width = 0
    for kind, attributes in _OPEN_PIECE.findall(part):
        count = int(repeated[1]) if (repeated := _REPEATED.search(attributes)) else 1
        if kind == b"table":
            row = width = 0
        elif kind == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value" in attributes:
                width = max(width, column)
                largest = max(largest, row * width)
    return largest
