"""Draft a scenario from a sheet with a row for each meeting."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.drafts.framing import framed, local_zone, shown_days, weeks_around
from assistant.formats.drafts.hints import ColumnRole, Hints
from assistant.formats.drafts.outline import Outline, length_text
from assistant.formats.drafts.panels import Cast
from assistant.formats.drafts.roles import ATTENDING, MeetingTable, known_headings, read_table
from assistant.formats.drafts.rows import RowMeeting, RowReader
from assistant.formats.drafts.whens import RowTime, SheetTimes
from assistant.formats.sheets import Sheet, read_sheets
from assistant.formats.sheets.cells import one_line
from assistant.formats.sheets.labels import label
from assistant.formats.starter import next_week
from assistant.formats.tree.writing import Data
from assistant.names import Names, fold, listing, quoted, separated
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import HOUR, Period, Weekday, clock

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
    ColumnRole.WITHIN: "when it may be",
    ColumnRole.NOT_WITHIN: "when it may not be",
    ColumnRole.AFTER: "the meetings that it follows",
    ColumnRole.REPEAT: "how often it repeats",
    ColumnRole.NOTES: "notes, which are kept as comments and bind nothing",
    ColumnRole.IGNORE: "not used",
}
# What a meeting about one person is called, by the first of these that the sheet's name, titles or headings hold.
_KINDS = {
    "viva": r"viva",
    "defense": r"defense",
    "defence": r"defence|verteidigung|disputation|soutenance|defensa|kolloqui",
    "interview": r"interview|applicant|bewerb|entretien",
    "presentation": r"presentation|presenter",
    "talk": r"speaker",
    "review": r"\breviews?\b|appraisal",
    "meeting": r"teacher|parent",
    "defence ": r"thesis|dissertation|supervisor|betreuer",
    "exam": r"exam|prüf",
}
_LONGEST_NAME = 80
_MOST_WEEKS = 12


def draft_from_sheet(path: Path, hints: Hints) -> Outline:
    sheets = read_sheets(path)
    sheet = _chosen(sheets, hints)
    table = read_table(sheet, path, hints)
    if not table.having(*ATTENDING):
        advice = "head one 'People', or say which with --column HEADING=people"
        raise BadFile([Remark(path, table.line, f"no column of people was found; {advice}")])
    zone = hints.zone or local_zone()
    times = SheetTimes(table, path, hints, zone)
    reader = RowReader(table, times, path)
    meetings = reader.meetings()
    if not 0 < len(meetings) <= limits.MEETINGS:
        raise BadFile(
            [Remark(path, None, f"there are {len(meetings):,} meetings; a sheet has from 1 to {limits.MEETINGS:,}")]
        )
    title = next((one_line(cell) for row in table.titles for cell in row.cells if cell), path.stem)
    outline = Outline(title[:_LONGEST_NAME].strip(), Calendar(*next_week(), zone=zone))
    if len(sheets) > 1:
        outline.tell(path, f"only the sheet {quoted(sheet.name)} is read, of {listing([each.name for each in sheets])}")
    _tell_columns(outline, path, table, reader)
    outline.account += [*reader.notices, *([Remark(path, None, times.guess)] if times.guess else [])]
    draft = _SheetDraft(outline, path, hints, meetings)
    draft.give_lengths()
    draft.frame(times)
    draft.name_meetings(_kind(path, sheet, table), table)
    draft.write()
    return outline


def _chosen(sheets: Sequence[Sheet], hints: Hints) -> Sheet:
    if hints.sheet is None:
        return max(sheets, key=known_headings)
    name = Names("sheet", (each.name for each in sheets)).get(hints.sheet)
    return next(each for each in sheets if each.name == name)


def _kind(path: Path, sheet: Sheet, table: MeetingTable) -> str:
    titles = (cell for row in table.titles for cell in row.cells)
    words = fold(" ".join([path.stem, sheet.name, *titles, *(column.heading for column in table.columns)]))
    return next((kind.strip() for kind, signs in _KINDS.items() if re.search(signs, words)), "meeting")


def _is_topic(table: MeetingTable) -> bool:
    """Whether the column of names holds what each person's meeting is about, such as the title of a thesis."""
    names = table.having(ColumnRole.NAME)
    about = names and re.search(
        r"tit[rleo]|topic|subject|thesis|project|dissert|th?ema|sujet|título", label(names[0].heading)
    )
    return bool(about and table.having(ColumnRole.SUBJECT))


def _tell_columns(outline: Outline, path: Path, table: MeetingTable, reader: RowReader) -> None:
    said: defaultdict[str, list[str]] = defaultdict(list)
    for column in table.columns:
        assert column.role, "every column is settled or asked about"
        meaning = _READ_AS[ColumnRole.NOTES if column.role is ColumnRole.NAME and _is_topic(table) else column.role]
        if column.role is ColumnRole.LENGTH and reader.lengths and reader.lengths.guessed:
            meaning += f", where a number alone is {reader.lengths.guessed}"
        if column.role in ATTENDING and reader.people[column.index].surname_first:
            meaning += ", written surname first"
        said[meaning].append(str(column))
    for meaning, (*others, last) in said.items():
        outline.tell(path, f"{', '.join(others)} and {last}: {meaning}" if others else f"{last}: {meaning}")


class _SheetDraft:
    def __init__(self, outline: Outline, path: Path, hints: Hints, meetings: Sequence[RowMeeting]) -> None:
        self._outline, self._path, self._hints, self._meetings = outline, path, hints, meetings
        subjects = [name for each in meetings for name in each.subject.names]
        self._cast = Cast([*subjects, *(name for each in meetings for name in each.panel.names)], subjects)
        self._rooms = {fold(room): room for each in reversed(meetings) for room in each.rooms}
        self._names: list[str] = []
        for short, full in self._cast.merged:
            outline.tell(path, f"{short!r} is taken to be {full!r}")
        for one, other in self._cast.slips():
            outline.tell(path, f"{one!r} and {other!r} are taken to be two people; mend the sheet if they are one")

    def give_lengths(self) -> None:
        """Hours that are longer than a meeting's stated length say when it may be, not when it is."""
        for each in self._meetings:
            if each.length and each.time.within and each.time.length and each.time.length > each.length:
                each.time = RowTime(within=each.time.within)
            each.length = each.length or each.time.length
        known = Counter(each.length for each in self._meetings if each.length)
        starts = sorted({each.time.start for each in self._meetings if each.time.start is not None})
        gap = min([HOUR, *(later - earlier for earlier, later in pairwise(starts))])
        self._outline.usual_length = usual = known.most_common(1)[0][0] if known else self._hints.length or gap
        if missing := [each for each in self._meetings if not each.length]:
            for each in missing:
                each.length = self._hints.length or usual
            which = "each meeting" if not known else "a meeting with no length"
            if not self._hints.length:
                self._outline.tell(
                    self._path, f"{which} is taken to last {length_text(usual)} (--duration changes that)"
                )

    def frame(self, times: SheetTimes) -> None:
        meetings, outline = self._meetings, self._outline
        days = [day for each in meetings for day in (each.time.day, *(p.day for p in each.time.within + each.within))]
        dates = [day for day in days if isinstance(day, date)]
        if stray := [
            day for day in dates if self._hints.days and times.days and not times.days[0] <= day <= times.days[1]
        ]:
            raise WhythenError(f"{self._path} has a meeting on {stray[0]}, which is outside --days")
        inside = times.days and all(times.days[0] <= day <= times.days[1] for day in dates)
        stretch = times.days if times.days and inside else weeks_around(dates) if dates else next_week()
        if weekend := [day for day in days if isinstance(day, Weekday) and day > Weekday.FRIDAY and not times.days]:
            dates += [stretch[0] + timedelta(day) for day in weekend]
            stretch = stretch[0], max(stretch[1], *dates)
        lengths = [each.length or 0 for each in meetings]
        fixed = [
            (each.time.start, each.time.start + (each.length or 0)) for each in meetings if each.time.start is not None
        ]
        fixed += [
            (p.start, p.end)
            for each in meetings
            for p in each.time.within + each.within
            if p.start and p.end < 24 * HOUR and not p.part_of_day
        ]
        calendar = framed(stretch, outline.calendar.zone, self._hints, lengths, fixed, dates)
        if times.days or dates:
            why = "as you gave them" if self._hints.days else "from its title" if inside else "around its dates"
            lead = f"the days are {why}"
        else:
            weeks = 1 if any(each.repeat for each in meetings) else min(_MOST_WEEKS, self._weeks_needed(calendar))
            calendar = replace(calendar, last=calendar.last + timedelta(weeks=weeks - 1))
            lead = "it gives no dates, so this is for " + (
                "next week" if weeks == 1 else f"the next {weeks} weeks, as one is too short"
            )
        outline.calendar = calendar
        outline.tell(self._path, f"{lead}: {shown_days(calendar)} (--days, --hours and --timezone change that)")

    def _weeks_needed(self, week: Calendar) -> int:
        """At least as many as the busiest person or room takes, with nothing else in the way."""
        share: Counter[str] = Counter()
        for each in self._meetings:
            stride = -(-(each.length or 1) // week.step) * week.step
            places = sum((end - start - (each.length or 0)) // stride + 1 for start, end in week.ranges)
            users = self._cast.names(each.subject.required + each.panel.required)
            users += [f"in {fold(each.rooms[0])}"] if len(each.rooms) == 1 else []
            share.update(dict.fromkeys(users, 10**6 // max(places, 1)))
            share["in any"] += 10**6 // max(places, 1) // len(self._rooms) if self._rooms and not each.online else 0
        return -(-max(share.values()) // 10**6) or 1

    def name_meetings(self, kind: str, table: MeetingTable) -> None:
        plain, people = [], []
        for each in self._meetings:
            subject = " and ".join(self._cast.names(each.subject.names))
            others = self._cast.names(each.panel.names)
            if each.title and ((_is_topic(table) and subject) or len(each.title) > _LONGEST_NAME):
                each.notes.insert(0, each.title)
            title = "" if _is_topic(table) and subject else each.title[:_LONGEST_NAME].strip()
            together = " and ".join(others) if len(others) == 2 else f"{others[0]}'s {kind}" if others else ""
            plain.append(title or (f"{subject}'s {kind}" if subject else together))
            people.append(subject if title and subject else " and ".join([n for n in others if n not in plain[-1]][:2]))
        shared = Counter(map(fold, plain))
        for name, who in zip(plain, people, strict=True):
            self._names.append(self._outline.unused(f"{name} with {who}" if shared[fold(name)] > 1 and who else name))

    def write(self) -> None:
        outline = self._outline
        outline.rooms = sorted(self._rooms.values())
        outline.people = {name: {} for name in self._cast.everyone}
        starts = [self._start(each.time) for each in self._meetings]
        complete = all(starts) and not any(each.repeat for each in self._meetings)
        for name, each, start in zip(self._names, self._meetings, starts, strict=True):
            keys = outline.meetings[name] = self._keys(each, pinned=start is not None)
            outline.comments[name] = "; ".join(each.notes)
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
        exact = () if time.start is None else (Period(time.day, time.start, time.start + (each.length or 0)),)
        keys: dict[str, Data] = {
            "attendees": list(required),
            "optional": list(optional),
            "choose": pools[0] if len(pools) == 1 else pools,
            "duration": length_text(each.length or 0),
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
        names = Names("meeting", self._names)
        try:
            return [
                names.get(each) for each in ([meeting.after] if names.find(meeting.after) else separated(meeting.after))
            ]
        except WhythenError as error:
            raise BadFile([Remark(self._path, meeting.line, str(error))]) from None
