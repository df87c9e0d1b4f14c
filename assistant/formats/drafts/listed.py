"""Draft a scenario from a sheet with a row for each meeting."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant import limits
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.drafts.framing import local_zone, shown_calendar
from assistant.formats.drafts.hints import ColumnRole, Hints
from assistant.formats.drafts.horizon import calendar_for
from assistant.formats.drafts.naming import LONGEST_NAME, holds_topics, meeting_names
from assistant.formats.drafts.outline import Outline, length_text
from assistant.formats.drafts.panels import Cast
from assistant.formats.drafts.roles import ATTENDING
from assistant.formats.drafts.rows import RowMeeting, RowReader
from assistant.formats.drafts.table import MeetingTable, known_headings, read_table
from assistant.formats.drafts.whens import RowTime, SheetTimes
from assistant.formats.sheets import Sheet, read_sheets
from assistant.formats.sheets.cells import one_line
from assistant.formats.starter import next_week
from assistant.formats.tree.writing import Data
from assistant.formats.zones import named_zone
from assistant.names import Names, fold, listing, quoted, separated
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import HOUR, Period, clock

_READ_AS = {
    ColumnRole.NAME: "the meeting's name",
    ColumnRole.SUBJECT: "the person whom the meeting is for, who must come",
    ColumnRole.SURNAME: "that person's surname",
    ColumnRole.PEOPLE: "people who must come",
    ColumnRole.OPTIONAL: "people who come if they can",
    ColumnRole.CHOOSE: "people to choose from",
    ColumnRole.TICKS: "people, each in the meetings that are marked",
    ColumnRole.EMAIL: "e-mail addresses",
    ColumnRole.LENGTH: "the length",
    ColumnRole.ROOM: "the room",
    ColumnRole.DATE: "the day",
    ColumnRole.START: "the time",
    ColumnRole.END: "the end",
    ColumnRole.ZONE: "the zone of that time",
    ColumnRole.WITHIN: "when it may be",
    ColumnRole.NOT_WITHIN: "when it may not be",
    ColumnRole.AFTER: "the meetings that it follows",
    ColumnRole.REPEAT: "how often it repeats",
    ColumnRole.NOTES: "notes, which are kept as comments and bind nothing",
    ColumnRole.IGNORE: "not used",
}


def draft_from_sheet(path: Path, hints: Hints) -> Outline:
    sheets = read_sheets(path)
    sheet = _chosen(sheets, hints)
    table = read_table(sheet, path, hints)
    if not table.having(*ATTENDING):
        advice = "head one 'People', or say which with --column HEADING=people"
        raise BadFile([Remark(path, table.line, f"no column of people was found; {advice}")])
    stated = {named_zone(cell) for column in table.having(ColumnRole.ZONE) for cell in column.cells}
    zone = hints.zone or next(
        (each for each in stated if isinstance(each, ZoneInfo) and len(stated) == 1), local_zone()
    )
    times = SheetTimes(table, path, hints, zone)
    reader = RowReader(table, times, path)
    meetings = reader.meetings()
    if not 0 < len(meetings) <= limits.MEETINGS:
        raise BadFile(
            [Remark(path, None, f"there are {len(meetings):,} meetings; a sheet has from 1 to {limits.MEETINGS:,}")]
        )
    title = next((one_line(cell) for row in table.titles for cell in row.cells if cell), path.stem)
    outline = Outline(title[:LONGEST_NAME].strip(), Calendar(*next_week(), zone=zone))
    outline.account += sheet.notices
    if len(sheets) > 1:
        outline.tell(path, f"only the sheet {quoted(sheet.name)} is read, of {listing([each.name for each in sheets])}")
    _tell_columns(outline, path, table, reader)
    outline.account += [*reader.notices, *([Remark(path, None, times.guess)] if times.guess else [])]
    subjects = [name for each in meetings for name in each.subject.names]
    cast = Cast([*subjects, *(name for each in meetings for name in each.panel.names)], subjects)
    outline.account += (Remark(path, None, remark) for remark in cast.remarks)
    _give_lengths(outline, path, meetings, hints)
    outline.calendar, why = calendar_for(
        meetings, cast, times.days, zone, replace(hints, hours=hints.hours or times.hours)
    )
    outline.tell(path, f"{why}: {shown_calendar(outline.calendar)}")
    names = [outline.unused(name) for name in meeting_names(meetings, cast, table, f"{path.stem} {sheet.name}")]
    _RowWriter(outline, path, cast, dict(zip(names, meetings, strict=True))).write()
    return outline


def _chosen(sheets: Sequence[Sheet], hints: Hints) -> Sheet:
    if hints.sheet is None:
        return max(sheets, key=known_headings)
    name = Names("sheet", (each.name for each in sheets)).get(hints.sheet)
    return next(each for each in sheets if each.name == name)


def _tell_columns(outline: Outline, path: Path, table: MeetingTable, reader: RowReader) -> None:
    said: defaultdict[str, list[str]] = defaultdict(list)
    for column in table.columns:
        assert column.role, "every column is settled or asked about"
        meaning = _READ_AS[ColumnRole.NOTES if column.role is ColumnRole.NAME and holds_topics(table) else column.role]
        if column.role is ColumnRole.LENGTH and reader.lengths and reader.lengths.guessed:
            meaning += f", where a number alone is {reader.lengths.guessed}"
        if column.role in ATTENDING and reader.people[column.index].surname_first:
            meaning += ", written surname first"
        said[meaning].append(str(column))
    for meaning, (*others, last) in said.items():
        outline.tell(path, f"{', '.join(others)} and {last}: {meaning}" if others else f"{last}: {meaning}")


def _give_lengths(outline: Outline, path: Path, meetings: Sequence[RowMeeting], hints: Hints) -> None:
    """Hours that are longer than a meeting's stated length say when it may be, not when it is."""
    for each in meetings:
        if each.time.within and (each.time.length or 0) > each.length > 0:
            each.time = RowTime(within=each.time.within)
        each.length = each.length or each.time.length or 0
    known = Counter(each.length for each in meetings if each.length)
    starts = sorted({each.time.start for each in meetings if each.time.start is not None})
    gap = min([HOUR, *(later - earlier for earlier, later in pairwise(starts))])
    outline.usual_length = usual = known.most_common(1)[0][0] if known else hints.length or gap
    if known.total() < len(meetings) and not hints.length:
        which = "a meeting with no length" if known else "each meeting"
        outline.tell(path, f"{which} is taken to last {length_text(usual)} (--duration changes that)")
    for each in meetings:
        each.length = each.length or hints.length or usual


class _RowWriter:
    def __init__(self, outline: Outline, path: Path, cast: Cast, meetings: Mapping[str, RowMeeting]) -> None:
        self._outline, self._path, self._cast = outline, path, cast
        self._names, self._meetings = Names("meeting", meetings), list(meetings.values())
        self._rooms = {fold(room): room for each in reversed(self._meetings) for room in each.rooms}

    def write(self) -> None:
        outline = self._outline
        outline.rooms = sorted(self._rooms.values())
        outline.people = {name: {} for name in self._cast.everyone}
        starts = [self._start(each.time) for each in self._meetings]
        complete = all(starts) and not any(each.repeat for each in self._meetings)
        for name, each, start in zip(self._names, self._meetings, starts, strict=True):
            keys = outline.meetings[name] = self._keys(each, pinned=start is not None)
            outline.comments[name] = "; ".join([each.title] * (each.title not in name) + each.notes)
            if start and complete:
                outline.schedule[name] = start
            elif start:
                keys["at"] = start
            for written, address in (each.subject.addresses | each.panel.addresses).items():
                if written in each.subject.names + each.panel.names:
                    outline.people[self._cast.names([written])[0]].setdefault("email", address)
        if any(starts):
            fate = (
                "the times are the schedule as it stands" if complete else "a meeting that has a time is pinned to it"
            )
            outline.tell(self._path, fate)
        if self._rooms and any(not each.rooms and not each.online for each in self._meetings):
            outline.tell(self._path, f"a meeting with no room takes {listing(outline.rooms, 'or')}")

    def _start(self, time: RowTime) -> str | None:
        """None if the row does not settle both the day and the time."""
        dates = [day for day in self._outline.calendar.dates if time.day in (None, day, day.weekday())]
        return f"{dates[0]} {clock(time.start)}" if time.start is not None and len(dates) == 1 else None

    def _keys(self, each: RowMeeting, *, pinned: bool) -> dict[str, Data]:
        time, cast = each.time, self._cast
        required = cast.names(each.subject.required + each.panel.required)
        optional = [name for name in cast.names(each.subject.optional + each.panel.optional) if name not in required]
        pools: list[Data] = []
        for count, written in each.subject.pools + each.panel.pools:
            free = [name for name in cast.names(written) if name not in required + optional]
            if len(free) > count:
                pools.append({"count": count, "from": list(free)} if count > 1 else {"from": list(free)})
            else:
                required += free
        exact = () if time.start is None else (Period(time.day, time.start, time.start + each.length),)
        keys: dict[str, Data] = {
            "attendees": list(required),
            "optional": list(optional),
            "choose": pools[0] if len(pools) == 1 else pools,
            "duration": length_text(each.length),
            "repeat": each.repeat,
            "room": [self._rooms[fold(room)] for room in each.rooms]
            if len(each.rooms) != 1
            else self._rooms[fold(each.rooms[0])],
            "online": each.online,
            "within": [str(period) for period in (() if pinned else exact or time.within) or each.within],
            "not_within": [str(period) for period in each.not_within],
            "after": self._earlier(each),
        }
        if each.repeat and pinned and exact:
            keys["within"] = [str(replace(exact[0], day=None))]
        return {key: value for key, value in keys.items() if value}

    def _earlier(self, meeting: RowMeeting) -> list[Data]:
        if not meeting.after:
            return []
        names = self._names
        try:
            return [
                names.get(each) for each in ([meeting.after] if names.find(meeting.after) else separated(meeting.after))
            ]
        except WhythenError as error:
            raise BadFile([Remark(self._path, meeting.line, str(error))]) from None
