"""Read each row of a sheet as a meeting."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

from assistant import limits
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.drafts.hints import ColumnRole
from assistant.formats.drafts.lengths import LengthColumn
from assistant.formats.drafts.panels import Panel, PeopleColumn
from assistant.formats.drafts.roles import ATTENDING, SheetColumn
from assistant.formats.drafts.table import MeetingTable
from assistant.formats.drafts.whens import UNSET, RowTime, SheetTimes
from assistant.formats.poll.answers import Vote, vote_of
from assistant.formats.sheets import Row
from assistant.formats.sheets.cells import one_line
from assistant.formats.sheets.labels import TOTAL, label
from assistant.names import fold, quoted
from assistant.scheduling.when import Period

T = TypeVar("T")

_SEVERAL = re.compile(
    r".*s\b|people|who|with|panel|committee|jury|board|team|staff|required|optional|teilnehme|kommission|tribunal"
)
_CALLED_OFF = re.compile(r"cancell?ed|withdrawn|postponed|abgesagt|annulée?")
_ONLINE = re.compile(
    r"(online|remote|virtual|video|phone|call|zoom|(ms |microsoft )?teams|(google )?meet|webex|https?:)\b.*"
)
_ONCE = re.compile(r"no|never|once|one[- ]?(off|time)")
_REPEATS = {
    "fortnightly": "every 2 weeks",
    "biweekly": "every 2 weeks",
    "bi-weekly": "every 2 weeks",
    "every day": "daily",
}


@dataclass
class RowMeeting:
    line: int
    title: str
    subject: Panel = field(default_factory=Panel)
    panel: Panel = field(default_factory=Panel)
    time: RowTime = field(default_factory=RowTime)
    length: int = 0  # until one is given
    within: tuple[Period, ...] = ()
    not_within: tuple[Period, ...] = ()
    rooms: list[str] = field(default_factory=list)
    online: bool = False
    after: str = ""
    repeat: str = ""
    notes: list[str] = field(default_factory=list)


class RowReader:
    def __init__(self, table: MeetingTable, times: SheetTimes, path: Path) -> None:
        self._table, self._times, self._path = table, times, path
        self.people = {each.index: PeopleColumn(each.cells, one=_is_for_one(each)) for each in table.having(*ATTENDING)}
        self.lengths = next((LengthColumn(each.heading, each.cells) for each in table.having(ColumnRole.LENGTH)), None)
        self.notices: list[Remark] = []
        self._mistakes: list[Remark] = []

    def meetings(self) -> list[RowMeeting]:
        """Raises BadFile with every cell that cannot be read."""
        found: list[RowMeeting] = []
        day = section = ""
        for row in self._table.rows:
            filled = [one_line(cell) for cell in row.cells if cell]
            if len(set(filled)) == 1 and self._times.day_alone(filled[0]):
                section = day = filled[0]
                continue
            # A date is often written only in the first of its rows.
            own = self._table.cell(row, ColumnRole.DATE)
            clock = self._table.cell(row, ColumnRole.START)
            day = own or (day if re.fullmatch(r"[\d:.h apm–-]+", fold(clock)) and len(clock) < 16 else section)
            meeting = self._meeting(row, day)
            if why := self._passed_over(meeting, filled):
                self._tell(row, f"{quoted(' '.join(filled))} is passed over: {why}")
            else:
                found.append(meeting)
        if self._mistakes:
            raise BadFile(self._mistakes[: limits.MISTAKES])
        return list(self._gathered(found))

    def _tell(self, row: Row, message: str) -> None:
        self.notices.append(Remark(self._path, row.line, message))

    def _passed_over(self, meeting: RowMeeting, cells: list[str]) -> str | None:
        aside = len(set(cells)) == 1 and len(self._table.columns) > 1 and not meeting.panel.names
        if aside or TOTAL.fullmatch(label(cells[0])) or not meeting.subject.names + meeting.panel.names:
            why = "it names nobody to meet"
        elif called_off := next(filter(_CALLED_OFF.fullmatch, map(fold, cells)), None):
            why = f"it is {called_off}"
        else:
            return None
        self._mistakes = [mistake for mistake in self._mistakes if mistake.line != meeting.line]
        return why

    def _meeting(self, row: Row, day: str) -> RowMeeting:
        def cell(role: ColumnRole) -> str:
            return "" if UNSET.fullmatch(fold(text := self._table.cell(row, role))) else text

        def read(meaning: Callable[[str], T], text: str) -> T | None:
            try:
                return meaning(text) if text else None
            except WhythenError as error:
                self._mistakes.append(Remark(self._path, row.line, str(error)))
                return None

        start, end = cell(ColumnRole.START), cell(ColumnRole.END)
        room, repeat = cell(ColumnRole.ROOM), fold(cell(ColumnRole.REPEAT))
        online = bool(_ONLINE.fullmatch(fold(room)))
        meeting = RowMeeting(
            row.line,
            cell(ColumnRole.NAME),
            time=read(lambda _: self._times.when(day, start, end, cell(ColumnRole.ZONE)), day or start) or RowTime(),
            length=read(self.lengths.minutes, cell(ColumnRole.LENGTH)) or 0 if self.lengths else 0,
            within=read(self._times.periods, cell(ColumnRole.WITHIN)) or (),
            not_within=read(self._times.periods, cell(ColumnRole.NOT_WITHIN)) or (),
            rooms=[] if online else [each for each in re.split(r" ?; ?| or | oder | ou | / ", room) if each],
            online=online,
            after=cell(ColumnRole.AFTER),
            repeat="" if _ONCE.fullmatch(repeat) else _REPEATS.get(repeat, repeat),
            notes=[one_line(text) for each in self._table.having(ColumnRole.NOTES) if (text := row.cell(each.index))],
        )
        self._add_people(meeting, row)
        return meeting

    def _add_people(self, meeting: RowMeeting, row: Row) -> None:
        by_column: dict[int, Panel] = {}
        for column in self._table.having(*ATTENDING):
            panel = by_column[column.index] = self._panel(column, row)
            _join(meeting.subject if column.role is ColumnRole.SUBJECT else meeting.panel, panel)
            if panel.vacant:
                self._tell(row, f"someone under {column} is not named yet, so is left out")
            if panel.required[1:] and "/" in (cell := row.cell(column.index)):
                self._tell(row, f"{quoted(one_line(cell))} is taken to mean all of them; write 'or' for a choice")
        for column in self._table.having(ColumnRole.EMAIL):
            owner = _owner(column, self._table.having(*ATTENDING))
            addresses = re.findall(r"[^\s<>,;]+@[^\s<>,;]+", row.cell(column.index))
            if owner and len(names := by_column[owner.index].names) == len(addresses):
                meeting.panel.addresses |= dict(zip(names, addresses, strict=True))

    def _panel(self, column: SheetColumn, row: Row) -> Panel:
        cell = row.cell(column.index)
        if column.role is ColumnRole.TICKS:
            if not cell or vote_of(cell) is Vote.NO:
                return Panel()
            maybe = vote_of(cell) is Vote.MAYBE or fold(cell) in ("o", "opt", "optional")
            return Panel(optional=[column.heading]) if maybe else Panel([column.heading])
        if column.role is ColumnRole.SUBJECT:
            cell = f"{cell} {self._table.cell(row, ColumnRole.SURNAME)}".strip()
        panel = self.people[column.index].read(cell)
        if column.role is ColumnRole.OPTIONAL:
            return replace(panel, required=[], optional=panel.names, pools=[])
        if column.role is ColumnRole.CHOOSE and len(panel.required) > 1:
            count = 2 if re.search(r"\b(two|2) of", label(column.heading)) else 1
            return replace(panel, required=[], pools=[*panel.pools, (count, panel.required)])
        return panel

    def _gathered(self, meetings: list[RowMeeting]) -> Iterator[RowMeeting]:
        """A sheet may give each of a meeting's people a row, and its name in each of them or only in the first."""
        if not self._table.having(ColumnRole.NAME) or any(
            len(each.subject.names + each.panel.names) > 1 for each in meetings
        ):
            yield from meetings
            return
        firsts: dict[tuple[str, RowTime], RowMeeting] = {}
        last: RowMeeting | None = None
        for each in meetings:
            last = last if last and not each.title else firsts.setdefault((fold(each.title), each.time), each)
            if last is not each:
                _join(last.panel, each.panel)
                _join(last.panel, each.subject)
                last.notes += each.notes
        yield from firsts.values()


def _is_for_one(column: SheetColumn) -> bool:
    singular = column.role is ColumnRole.PEOPLE and column.heading and not _SEVERAL.match(label(column.heading))
    return bool(singular) or column.role is ColumnRole.SUBJECT


def _join(whole: Panel, part: Panel) -> None:
    whole.required += part.required
    whole.optional += part.optional
    whole.pools += part.pools
    whole.addresses |= part.addresses


def _owner(addresses: SheetColumn, people: Iterable[SheetColumn]) -> SheetColumn | None:
    """The column of people that a heading such as "Supervisor's email" names, or else the nearest to its left."""
    named = [each for each in people if label(each.heading) and label(each.heading) in label(addresses.heading)]
    before = [each for each in people if each.index < addresses.index]
    return max(named, key=lambda each: len(each.heading), default=before[-1] if before else None)
