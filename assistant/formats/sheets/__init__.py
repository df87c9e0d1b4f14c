"""Tables as people save them, in CSV or a workbook, and the dates and times in their cells."""

from assistant.formats.sheets.cells import Row, Sheet
from assistant.formats.sheets.opening import read_sheets

__all__ = ["Row", "Sheet", "read_sheets"]
