"""Find the table in a sheet of meetings: its titles, its headings and what each column is for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.drafts.column_names import role_of
from assistant.formats.drafts.hints import ColumnRole, Hints, OpenQuestion, Undecided
from assistant.formats.drafts.lengths import has_unit
from assistant.formats.drafts.panels import looks_like_people
from assistant.formats.drafts.roles import CLOCK_TIME, SheetColumn, settled
from assistant.formats.poll.respondents import find_layout
from assistant.formats.sheets import Row, Sheet
from assistant.formats.sheets.cells import ROWS_ABOVE, column_letter, one_line
from assistant.formats.sheets.labels import NAME, label
from assistant.formats.starter import next_week
from assistant.names import fold, listing, quoted, suggestion
from assistant.scheduling.timeline import Calendar

_ASKED = (ColumnRole.PEOPLE, ColumnRole.OPTIONAL, ColumnRole.SUBJECT, ColumnRole.NAME, ColumnRole.ROOM)


@dataclass(frozen=True)
class MeetingTable:
    titles: Sequence[Row]
    line: int
    columns: Sequence[SheetColumn]
    rows: Sequence[Row]

    def having(self, *roles: ColumnRole) -> list[SheetColumn]:
        return [column for column in self.columns if column.role in roles]

    def cell(self, row: Row, role: ColumnRole) -> str:
        return next(filter(None, (one_line(row.cell(column.index)) for column in self.having(role))), "")


def known_headings(sheet: Sheet) -> int:
    """How many its best row has, by which the sheet of meetings is picked out of a workbook."""
    return max(map(_known, sheet.rows[:ROWS_ABOVE]))


def read_table(sheet: Sheet, path: Path, hints: Hints) -> MeetingTable:
    """Raises Undecided for the columns that may or may not name people."""
    titles, headings, rows = _parted(sheet, hints)
    if _is_poll(sheet, headings):
        advice = "name it under 'poll' in a scenario"
        raise BadFile([Remark(path, None, f"this looks like a poll, not a list of meetings; {advice}")])
    if not rows:
        raise BadFile([Remark(path, headings.line, "there are no meetings under these headings")])
    columns: list[SheetColumn] = []
    for n in range(max(len(row.cells) for row in (headings, *rows))):
        heading, filled = one_line(headings.cell(n)), [row for row in rows if row.cell(n)]
        cells = [row.cell(n) for row in [row for row in filled if _filled(row) > 1] or filled]
        # A heading that was merged across several columns of people is saved only in the first.
        left = columns[-1].role if columns and not heading and looks_like_people(cells) else None
        role = left if left in (ColumnRole.PEOPLE, ColumnRole.OPTIONAL) else role_of(heading)
        columns.append(SheetColumn(n, heading, role, cells))
    given = {_named(name, columns): role for name, role in hints.columns.items()}
    columns = settled([replace(c, role=given.get(c.index, c.role)) for c in columns if c.cells], set(given))
    if unclear := [column for column in columns if column.role is None]:
        raise Undecided([_question(column, path, headings.line) for column in unclear])
    return MeetingTable(titles, headings.line, columns, rows)


def _parted(sheet: Sheet, hints: Hints) -> tuple[Sequence[Row], Row, Sequence[Row]]:
    """The titles, the headings and the rest. A sheet whose likeliest headings hold a time or a length has none."""
    top = sheet.rows[:ROWS_ABOVE]
    headings = max(top, key=lambda row: (_known(row) + 2 * _hinted(row, hints), 0 if _known(row) else _filled(row)))
    at = top.index(headings)
    if not _known(headings) and any(has_unit(cell) or CLOCK_TIME.search(fold(cell)) for cell in headings.cells):
        at = next(n for n, row in enumerate(top) if 2 * _filled(row) > _filled(headings))
        return top[:at], Row(top[at].line, ()), sheet.rows[at:]
    return top[:at], headings, [row for row in sheet.rows[at + 1 :] if row.cells != headings.cells]


def _question(column: SheetColumn, path: Path, line: int) -> OpenQuestion:
    key = column_letter(column.index) if "=" in column.heading or not column.heading else column.heading
    examples = list(dict.fromkeys(one_line(cell)[:40] for cell in column.cells))
    roles = (ColumnRole.LENGTH,) if column.cells[0].isdigit() else _ASKED
    return OpenQuestion(
        path,
        line,
        f"What is under {column}, as in {listing(examples[:2])}?",
        ("--column", f"{key}="),
        [*roles, ColumnRole.NOTES, ColumnRole.IGNORE],
        lambda hints, role: replace(hints, columns={**hints.columns, column_letter(column.index): ColumnRole(role)}),
    )


def _named(name: str, columns: Sequence[SheetColumn]) -> int:
    headed = (column.index for column in columns if fold(column.heading) == fold(name))
    lettered = (column.index for column in columns if column_letter(column.index) == name.upper())
    if (index := next(headed, next(lettered, None))) is None:
        raise WhythenError(
            f"there is no column {quoted(name)}; {suggestion(name, [c.heading for c in columns if c.heading])}"
        )
    return index


def _known(row: Row) -> int:
    """A title alone in its row is no heading, whatever its words."""
    return len({label(cell) for cell in row.cells if role_of(cell)}) if _filled(row) > 1 else 0


def _hinted(row: Row, hints: Hints) -> int:
    return len(set(map(fold, row.cells)) & set(map(fold, hints.columns)))


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _is_poll(sheet: Sheet, headings: Row) -> bool:
    """Whether it has answers for times, and no heading that a poll would not have."""
    telling = (ColumnRole.NAME, ColumnRole.PEOPLE, ColumnRole.SUBJECT, ColumnRole.LENGTH, ColumnRole.ROOM)
    if any(role_of(cell) in telling and not NAME.fullmatch(label(cell)) for cell in headings.cells):
        return False
    return find_layout(sheet, Calendar(*next_week()))[0].marked
