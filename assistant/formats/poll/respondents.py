"""Read each person's answers from a poll."""

import re
from dataclasses import dataclass
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark
from assistant.formats.poll.answers import CROSSES, Answer, are_answers, legend, spelling
from assistant.formats.poll.headings import Columns, Headings
from assistant.formats.poll.sheet import Row, Sheet, read_sheet
from assistant.names import fold, quoted, tidy
from assistant.scheduling.scenario import PollAnswers
from assistant.scheduling.spans import common, merged
from assistant.scheduling.timeline import Calendar, Timeline

_TOTALS = re.compile(r"(grand )?(totals?|count|sum)\b.*")
_LAYOUT = "a poll has a row of times along the top, and then a row for each person, with their name first"


@dataclass(frozen=True)
class Respondent:
    name: str
    email: str | None
    answers: PollAnswers
    line: int


@dataclass(frozen=True)
class Poll:
    """`notices` say what was taken for granted, such as that an empty cell is a no."""

    respondents: tuple[Respondent, ...]
    notices: tuple[Remark, ...] = ()


def read_poll(path: Path, timeline: Timeline) -> Poll:
    """Raises BadFile, with every heading and cell that cannot be read."""
    headings = Headings(timeline)
    sheet = read_sheet(path, headings.is_time, dated=isinstance(timeline, Calendar))
    first = min(next(n for n, cell in enumerate(row.cells) if cell) for row in (sheet.headings, *sheet.rows))
    columns = headings.columns(sheet.headings, first)
    reader = _Reader(path, sheet, columns)
    if not columns.times:
        raise BadFile([Remark(path, sheet.headings.line, f"no times were found; {_LAYOUT}"), *reader.mistakes[:3]])
    if headings.is_time(sheet.headings.cell(columns.name)) and are_answers([r.cell(columns.name) for r in sheet.rows]):
        raise BadFile([Remark(path, sheet.headings.line, f"no names were found; {_LAYOUT}")])
    if not columns.mistakes and not common(timeline.open, (s for spans in columns.times.values() for s in spans)):
        reader.mistake(sheet.headings, "none of the poll's times is in the calendar's days and hours")
    respondents = reader.respondents()
    if not respondents and not reader.mistakes:
        reader.mistake(sheet.headings, f"nobody has answered; {_LAYOUT}")
    if reader.mistakes:
        raise BadFile(reader.mistakes)
    return Poll(respondents, tuple(reader.notices))


class _Reader:
    def __init__(self, path: Path, sheet: Sheet, columns: Columns) -> None:
        self._path, self._headings, self._columns = path, sheet.headings, columns
        self._rows = [row for row in sheet.rows if not self._is_aside(row)]
        self._legend = legend({row.cell(n) for row in self._rows for n in columns.times})
        self.mistakes = [Remark(path, sheet.headings.line, message) for message in columns.mistakes]
        self.notices = [Remark(path, sheet.headings.line, message) for message in columns.notices]

    def mistake(self, row: Row, message: str) -> None:
        if len(self.mistakes) >= limits.MISTAKES:
            raise BadFile([*self.mistakes, Remark(self._path, None, "there are more mistakes; mend these first")])
        self.mistakes.append(Remark(self._path, row.line, message))

    def respondents(self) -> tuple[Respondent, ...]:
        found: dict[str, Respondent] = {}
        gaps: list[Row] = []
        for row in self._rows:
            name = tidy(row.cell(self._columns.name))
            for n, cell in enumerate(row.cells):
                if cell and not self._headings.cell(n) and n != self._columns.name:
                    self.mistake(row, f"{quoted(cell)} is in column {n + 1}, which has no heading")
            filled = sum(bool(row.cell(n)) for n in self._columns.times)
            if not filled:
                self.notices.append(Remark(self._path, row.line, f"{quoted(name)} has no answers and is passed over"))
            elif not name:
                self.mistake(row, "these answers have no name")
            elif earlier := found.get(fold(name)):
                self.mistake(row, f"{quoted(name)} already answered on line {earlier.line}; remove or rename one row")
            else:
                email = "" if self._columns.email is None else row.cell(self._columns.email)
                found[fold(name)] = Respondent(name, email or None, self._answers(row), row.line)
                gaps += [row] * (len(self._columns.times) - filled)
        if gaps:
            counted = "an empty cell is" if len(gaps) == 1 else f"{len(gaps)} empty cells, the first here, are"
            self.notices.append(Remark(self._path, gaps[0].line, f"{counted} taken as no"))
        return tuple(found.values())

    def _answers(self, row: Row) -> PollAnswers:
        given = {n: self._answer(row, n) for n in self._columns.times}
        yes, maybe, no = (
            merged(span for n, spans in self._columns.times.items() if given[n] is answer for span in spans)
            for answer in (Answer.YES, Answer.MAYBE, Answer.NO)
        )
        return PollAnswers(yes, maybe, no)

    def _answer(self, row: Row, column: int) -> Answer | None:
        cell = row.cell(column)
        answer = self._legend.get(spelling(cell)) if cell else Answer.NO
        if answer is None:
            fault = "could mean yes or no" if spelling(cell) in CROSSES else "is not an answer"
            heading = quoted(self._headings.cell(column))
            self.mistake(row, f"{quoted(cell)} under {heading} {fault}; write yes, no or if need be")
        return answer

    def _is_aside(self, row: Row) -> bool:
        """Whether this is a row of totals, or the headings again."""
        counts = all(re.fullmatch(r"[\d.,%]*", row.cell(n)) for n in self._columns.times)
        is_total = counts and _TOTALS.fullmatch(fold(row.cell(self._columns.name))) is not None
        return is_total or row.cells == self._headings.cells
