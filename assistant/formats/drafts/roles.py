"""Find the headings in a sheet of meetings, and tell what each column holds: by its heading, or else by its cells."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.drafts.column_names import role_of
from assistant.formats.drafts.hints import ColumnRole, Hints, OpenQuestion, Undecided
from assistant.formats.drafts.lengths import has_unit
from assistant.formats.drafts.panels import looks_like_people
from assistant.formats.poll.answers import is_mark
from assistant.formats.sheets import Row, Sheet
from assistant.formats.sheets.cells import ROWS_ABOVE, column_letter, one_line
from assistant.formats.sheets.labels import FIRST_NAME, label
from assistant.names import fold, listing, quoted, suggestion

_TIME = re.compile(r"\d\d?([:.h]\d\d| ?[ap]\.?m)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d\d|^(mon|tue|wed|thu|fri)[a-z]{0,6}\b")
_ASKED = (ColumnRole.PEOPLE, ColumnRole.OPTIONAL, ColumnRole.SUBJECT, ColumnRole.NAME, ColumnRole.ROOM)
_SINGLE = (
    ColumnRole.NAME,
    ColumnRole.SUBJECT,
    ColumnRole.SURNAME,
    ColumnRole.LENGTH,
    ColumnRole.DATE,
    ColumnRole.START,
)
ATTENDING = (ColumnRole.SUBJECT, ColumnRole.PEOPLE, ColumnRole.OPTIONAL, ColumnRole.CHOOSE, ColumnRole.TICKS)


@dataclass(frozen=True)
class SheetColumn:
    index: int
    heading: str
    role: ColumnRole | None
    cells: Sequence[str]  # those that hold anything

    def __str__(self) -> str:
        return quoted(self.heading) if self.heading else f"column {column_letter(self.index)}"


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
    if _is_poll(headings, rows):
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
    columns = _settled([replace(c, role=given.get(c.index, c.role)) for c in columns if c.cells], set(given))
    if unclear := [column for column in columns if column.role is None]:
        raise Undecided([_question(column, path, headings.line) for column in unclear])
    return MeetingTable(titles, headings.line, columns, rows)


def _parted(sheet: Sheet, hints: Hints) -> tuple[Sequence[Row], Row, Sequence[Row]]:
    """The titles, the headings and the rest. A sheet whose likeliest headings hold a time or a length has none."""
    top = sheet.rows[:ROWS_ABOVE]
    headings = max(top, key=lambda row: (_known(row) + 2 * _hinted(row, hints), 0 if _known(row) else _filled(row)))
    at = top.index(headings)
    if not _known(headings) and any(has_unit(cell) or _TIME.search(fold(cell)) for cell in headings.cells):
        at = next(n for n, row in enumerate(top) if 2 * _filled(row) > _filled(headings))
        return top[:at], Row(top[at].line, ()), sheet.rows[at:]
    return top[:at], headings, [row for row in sheet.rows[at + 1 :] if row.cells != headings.cells]


def _settled(columns: list[SheetColumn], given: set[int]) -> list[SheetColumn]:
    """Judge the columns that their headings leave open, and keep one of each role that there can be only one of."""

    def recast(role: ColumnRole | None, test: Callable[[SheetColumn], object]) -> None:
        columns[:] = [replace(c, role=role) if c.index not in given and test(c) else c for c in columns]

    def has(*roles: ColumnRole) -> bool:
        return any(column.role in roles for column in columns)

    ticked = [c for c in columns if c.role is None and c.heading and all(map(_is_tick, c.cells))]
    recast(
        ColumnRole.TICKS if len(ticked) > 1 and not has(ColumnRole.PEOPLE) else ColumnRole.IGNORE, ticked.__contains__
    )
    recast(
        ColumnRole.IGNORE,
        lambda c: c.role in ATTENDING[:4] and all(map(re.compile(r"\d+|yes|no").fullmatch, map(fold, c.cells))),
    )
    recast(ColumnRole.LENGTH, lambda c: c.role in (None, ColumnRole.START) and _mostly(c, _is_length))
    recast(ColumnRole.EMAIL, lambda c: c.role is None and _mostly(c, re.compile(r"\S+@\S+").fullmatch))
    recast(ColumnRole.DATE, lambda c: c.role is None and not has(ColumnRole.DATE) and _mostly(c, _DATE.search))
    recast(ColumnRole.START, lambda c: c.role is None and not has(ColumnRole.START) and _mostly(c, _TIME.match))
    # Beside "Supervisor" or "Surname", the column "Name" is a person's. Beside "Attendees", it is the meeting's.
    beside = has(ColumnRole.SURNAME) or not any(
        re.match("attend|partic|people|who|teiln", label(c.heading)) for c in columns
    )
    if beside and not has(ColumnRole.SUBJECT, ColumnRole.TICKS):
        recast(ColumnRole.SUBJECT, lambda c: label(c.heading) in ("name", "nom") and looks_like_people(c.cells))
    elif any(FIRST_NAME.fullmatch(label(c.heading)) for c in columns) and not has(ColumnRole.SURNAME):
        recast(ColumnRole.SURNAME, lambda c: label(c.heading) in ("name", "nom"))
    recast(ColumnRole.SUBJECT, lambda c: c.role is ColumnRole.SURNAME and not has(ColumnRole.SUBJECT))
    recast(ColumnRole.PEOPLE, lambda c: c.role is None and not c.heading and _lists_people(c))
    people = {fold(cell) for column in columns if column.role in ATTENDING[:4] for cell in column.cells}
    recast(
        ColumnRole.PEOPLE,
        lambda c: c.role is None and _mostly(c, lambda cell: cell in people or re.match(r"(prof|dr)\b", cell)),
    )
    if not has(ColumnRole.NAME, ColumnRole.SUBJECT) and (first := next((c for c in columns if c.role is None), None)):
        leads = all(column.role is ColumnRole.IGNORE for column in columns[: columns.index(first)])
        recast(
            ColumnRole.NAME,
            lambda c: (
                c is first and leads and not (c.heading and looks_like_people(c.cells)) and not c.cells[0].isdigit()
            ),
        )
    recast(
        ColumnRole.IGNORE, lambda c: c.role is None and _mostly(c, str.isdigit) and not _mostly(c, _could_be_minutes)
    )
    recast(
        ColumnRole.NOTES, lambda c: c.role is None and not looks_like_people(c.cells) and not _mostly(c, str.isdigit)
    )
    for role in _SINGLE:
        rivals = sorted((c for c in columns if c.role is role), key=lambda c: (c.index not in given, _rank(c)))
        recast(ColumnRole.PEOPLE if role is ColumnRole.SUBJECT else ColumnRole.NOTES, rivals[1:].__contains__)
    return columns


def _rank(column: SheetColumn) -> bool:
    """Of a day of the week and a date, the date says more."""
    return column.role is ColumnRole.DATE and not re.search(r"\d", column.cells[0])


def _question(column: SheetColumn, path: Path, line: int) -> OpenQuestion:
    key = column_letter(column.index) if "=" in column.heading or not column.heading else column.heading
    roles = (ColumnRole.LENGTH,) if column.cells[0].isdigit() else _ASKED
    return OpenQuestion(
        path,
        line,
        f"What is under {column}, as in {listing([one_line(cell)[:40] for cell in column.cells[:2]])}?",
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


def _is_poll(headings: Row, rows: Sequence[Row]) -> bool:
    """Whether there is a yes or a no under each of several times."""
    top = headings if headings.cells else rows[0]
    timed = [n for n, cell in enumerate(top.cells) if _TIME.search(fold(cell)) or _DATE.search(fold(cell))]
    return any(sum(is_mark(row.cell(n)) for n in timed) > 1 for row in rows[:ROWS_ABOVE])


def _mostly(column: SheetColumn, test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(fold(cell))) for cell in column.cells) > len(column.cells)


def _is_tick(cell: str) -> bool:
    return is_mark(cell) or fold(cell) in ("o", "opt", "optional")


def _is_length(cell: str) -> bool:
    """9h30 is a time of day, and 1h30 is not."""
    return has_unit(cell) and not re.match(r"0?([6-9]|1\d|2[0-3]) ?h", cell)


def _could_be_minutes(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 4 and int(cell) % 5 == 0


def _lists_people(column: SheetColumn) -> bool:
    return looks_like_people(column.cells) and _mostly(column, re.compile("[,;&]| and ").search)
