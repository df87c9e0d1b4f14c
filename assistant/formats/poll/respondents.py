"""Read each person's answers from a poll."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark
from assistant.formats.poll.answers import CROSSES, Vote, cross_in, is_mark, spelling, vote_of
from assistant.formats.poll.columns import PollColumns, read_columns
from assistant.formats.poll.grid import PollGrid, times_along_the_top, times_down_the_side
from assistant.formats.poll.headings import CalendarHeadings, Headings, SlotHeadings
from assistant.formats.poll.lists import a_row_for_each_time, times_in_lists
from assistant.formats.sheets import Row, Sheet, read_sheets
from assistant.formats.sheets.cells import column_letter, one_line
from assistant.formats.sheets.labels import TOTAL, label
from assistant.names import fold, quoted
from assistant.scheduling.scenario import PollAnswers
from assistant.scheduling.spans import common, merged, minus
from assistant.scheduling.timeline import Slots, Timeline

_COUNTS = re.compile(r"[\d.,:/ %()+]*")
_LAYOUT = "a poll has times along the top and a row for each person, or times down the side and a column for each"


@dataclass(frozen=True, eq=False)
class Respondent:
    name: str
    email: str | None
    answers: PollAnswers
    line: int
    blank: bool = False  # every cell is empty, as it also is in a footnote


@dataclass(frozen=True)
class Poll:
    """`notices` say what was taken for granted, such as that an empty cell is a no."""

    respondents: tuple[Respondent, ...]
    notices: tuple[Remark, ...] = ()


def read_poll(path: Path, timeline: Timeline) -> Poll:
    """Raises BadFile, with every heading and cell that cannot be read."""
    layouts = [(sheet, *find_layout(sheet, timeline)) for sheet in read_sheets(path)]
    sheet, grid, headings = max(layouts, key=lambda layout: layout[1].evidence)
    columns = read_columns(grid, headings)
    reader = _Ballots(path, grid, columns, headings)
    if not columns.times:
        raise BadFile([Remark(path, grid.line, f"no times were found; {_LAYOUT}"), *reader.mistakes[:3]])
    if not columns.names and columns.email is None and grid.rows:
        raise BadFile([Remark(path, grid.line, f"no names were found; {_LAYOUT}")])
    if not columns.mistakes and not common(timeline.open, (s for spans in columns.times.values() for s in spans)):
        reader.mistake(grid.line, "none of the poll's times is in the calendar's days and hours")
    respondents = reader.respondents()
    if not respondents and not reader.mistakes:
        reader.mistake(grid.line, f"nobody has answered; {_LAYOUT}")
    if reader.mistakes:
        raise BadFile(reader.mistakes)
    if sum(bool(other.evidence) for _, other, _ in layouts) > 1:
        reader.notices.append(Remark(path, None, f"only the sheet {quoted(sheet.name)} is read"))
    return Poll(respondents, (*sheet.notices, *reader.notices))


def find_layout(sheet: Sheet, timeline: Timeline) -> tuple[PollGrid, Headings]:
    cells = (cell for row in sheet.rows for cell in row.cells if not is_mark(cell))
    headings = SlotHeadings(timeline) if isinstance(timeline, Slots) else CalendarHeadings(timeline, cells)
    if long := a_row_for_each_time(sheet.rows, headings):
        return long, headings
    grids = [times_along_the_top(sheet.rows, headings), times_down_the_side(sheet.rows, headings)]
    best = max(filter(None, grids), key=lambda grid: grid.evidence)
    return best if best.marked else times_in_lists(sheet.rows, headings) or best, headings


class _Ballots:
    def __init__(self, path: Path, grid: PollGrid, columns: PollColumns, headings: Headings) -> None:
        self._path, self._grid, self._columns, self._timeline = path, grid, columns, headings.timeline
        self.mistakes = [Remark(path, grid.line_at(n), message) for n, message in columns.mistakes]
        self.notices = [Remark(path, grid.line, message) for message in columns.notices]
        self._rows = self._answered([self._realigned(row) for row in grid.rows])
        cells = {row.cell(n) for row in self._rows for n in columns.times} - {""}
        self._legend = dict.fromkeys(CROSSES, cross_in(cells))
        strange = {spelling(cell) for cell in cells if not is_mark(cell)}
        foreign = isinstance(headings, CalendarHeadings) and headings.spelling.language.code != "en"
        if (
            foreign
            and len(strange) == 1
            and " " in min(strange)
            and set(map(vote_of, cells)) == {Vote.YES, Vote.NO, None}
        ):
            self._legend[min(strange)] = Vote.MAYBE
            self.notices.append(Remark(path, None, f"{quoted(min(strange))} is taken to mean 'if need be'"))

    def mistake(self, line: int, message: str) -> None:
        if len(self.mistakes) >= limits.MISTAKES:
            raise BadFile([*self.mistakes, Remark(self._path, None, "there are more mistakes; mend these first")])
        self.mistakes.append(Remark(self._path, line, message))

    def respondents(self) -> tuple[Respondent, ...]:
        found: dict[tuple[str, str], Respondent] = {}
        gaps: list[int] = []
        for row in self._rows:
            email = row.cell(self._columns.email) if "@" in row.cell(self._columns.email) else ""
            name = one_line(" ".join(map(row.cell, self._columns.names))) or email
            for n, cell in enumerate(row.cells):
                if is_mark(cell) and n not in self._grid.stacks and n not in self._columns.names:
                    where = "a row" if self._grid.lines else f"column {column_letter(n)},"
                    self.mistake(self._grid.line_at(n, row), f"{quoted(cell)} is in {where} which has no heading")
            empty = [self._grid.line_at(n, row) for n in self._columns.times if not row.cell(n)]
            blank = len(empty) == len(self._columns.times)
            earlier = found.get(key := (fold(name), fold(email)))
            if not name and not blank:
                self.mistake(row.line, "these answers have no name")
            elif name:
                found[key] = Respondent(name, email or None, self._answers(row), row.line, blank)
                gaps += empty * (not blank and not self._grid.listed)
            if name and earlier and earlier.answers != found[key].answers:
                again = f"{quoted(name)} already answered on line {earlier.line}"
                if email:
                    self.notices.append(Remark(self._path, row.line, f"{again}; this later answer counts"))
                else:
                    self.mistake(row.line, f"{again}; remove or rename one row")
        if gaps:
            counted = "an empty cell is" if len(gaps) == 1 else f"{len(gaps)} empty cells, the first here, are"
            self.notices.append(Remark(self._path, min(gaps), f"{counted} taken as no"))
        return tuple(found.values())

    def _answers(self, row: Row) -> PollAnswers:
        given = {n: self._vote(row, n) for n in self._columns.times if row.cell(n) or not self._grid.listed}
        yes, maybe, no = (
            merged(span for n, vote in given.items() if vote is each for span in self._columns.times[n])
            for each in (Vote.YES, Vote.MAYBE, Vote.NO)
        )
        if not self._grid.listed:
            return PollAnswers(yes, maybe, no)
        yes, maybe = minus(self._timeline.open if self._grid.absences else yes, no), minus(maybe, no)
        return PollAnswers(yes, maybe, minus((s for each in self._columns.times.values() for s in each), yes + maybe))

    def _vote(self, row: Row, column: int) -> Vote | None:
        cell = row.cell(column)
        vote = (vote_of(cell) or self._legend.get(spelling(cell))) if cell else Vote.NO
        if vote is None:
            fault = "could mean yes or no" if spelling(cell) in CROSSES else "is not an answer"
            place = f"{quoted(cell)} under {quoted(self._grid.heading(column))}"
            self.mistake(self._grid.line_at(column, row), f"{place} {fault}; write yes, no or if need be")
        return vote

    def _realigned(self, row: Row) -> Row:
        """Rallly does not quote a name that holds a comma, which pushes the rest of its row to the right."""
        names, first = self._columns.names, min(self._columns.times, default=0)
        extra = len(row.cells) - max(self._grid.stacks, default=0) - 1
        if extra <= 0 or len(names) != 1 or self._grid.lines or not row.cell(first) or is_mark(row.cell(first)):
            return row
        if not all(is_mark(row.cell(n + extra)) for n in self._columns.times):
            return row
        start, stop = names[0], names[0] + extra + 1
        return Row(row.line, (*row.cells[:start], ", ".join(row.cells[start:stop]), *row.cells[stop:]))

    def _answered(self, rows: Sequence[Row]) -> list[Row]:
        """Without totals, the headings again, and whatever follows the totals but holds no answer."""
        kept: list[Row] = []
        totalled = False
        for row in rows:
            cells = [cell for n in self._columns.times if (cell := row.cell(n))]
            name = label(" ".join(map(row.cell, self._columns.names)))
            counts = bool(cells) and all(map(_COUNTS.fullmatch, cells))
            if counts and (TOTAL.fullmatch(name) or vote_of(name) or not name or all(":" in cell for cell in cells)):
                totalled = bool(kept)
            elif self._grid.lines and cells and not any(map(is_mark, cells)) and not counts:
                self.notices.append(Remark(self._path, row.line, f"{quoted(name)} has no answers, and is passed over"))
            elif counts and kept and row is rows[-1] and not all(map(is_mark, cells)):
                self.notices.append(Remark(self._path, row.line, f"{quoted(name)} is taken to be the totals"))
            elif not (
                cells
                and all(row.cell(n) in ("", *self._grid.stacks[n]) for n in self._columns.times)
                and not all(map(is_mark, cells))
            ):
                kept += [row] if not totalled or any(map(is_mark, cells)) else []
        return kept
