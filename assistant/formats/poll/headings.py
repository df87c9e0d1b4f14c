"""What the headings of a poll's times say, alone or stacked, and the ticks that they cover."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, tzinfo
from enum import Flag, auto
from functools import cache
from itertools import pairwise
from zoneinfo import ZoneInfo

from assistant.errors import WhythenError
from assistant.formats.sheets.dates import MONTH, WEEKDAY, DateSpelling
from assistant.formats.sheets.zones import without_zone
from assistant.names import Names, quoted
from assistant.scheduling.spans import Span, overlaps
from assistant.scheduling.timeline import Calendar, Slots, tick_of
from assistant.scheduling.when import Period, Slot
from assistant.times import Moment, Reading
from assistant.times.phrases import ClockTime, DateList, Either, Simple, Stretch, Weekdays, WrittenDate, Zoned
from assistant.times.shorthand import parse_written
from assistant.times.written import ambiguous, written_readings

_LONGEST = 200  # characters, of a question that is searched for a time
_MONTH_ALONE = re.compile(rf"{MONTH}([ ,-]+\d{{4}})?|(\d{{4}})\.? ({MONTH})")
_NUMBERED_DAY = re.compile(rf"(?:({WEEKDAY}),? )?(\d\d?)\.?(?: ({WEEKDAY}))?(?:,? (\d.*|morning|afternoon|evening))?")
_JOINT = re.compile(r" - | to |(?<=\d|c)/(?=\d{4}-)")
_NIGHT_OR_OFFSET = re.compile(r"\d{4}-\d\d-\d\d (\d\d:\d\d)-(\d\d:\d\d)")
_QUESTION = re.compile(r"[?\[]|: |\(.*\)|^(availab|when|which|what)")
_TIME_LEFT_OVER = re.compile(rf"\d|\b({WEEKDAY}|morning|afternoon|evening)(?!\w)")


class Says(Flag):
    """The parts of a time that a cell gives."""

    NOTHING = 0
    MONTH = auto()
    WEEKDAY = auto()
    DATE = auto()
    NUMBER = auto()  # a day of the month, or an hour
    HOURS = auto()
    DAY = WEEKDAY | DATE


class SlotHeadings:
    def __init__(self, slots: Slots) -> None:
        self.timeline = slots
        self._names = Names("slot", slots.names)

    def says(self, cell: str) -> Says:
        try:
            return Says.DATE | Says.HOURS if self._names.find(self.joined([cell])) else Says.NOTHING
        except WhythenError:  # it is more than one slot
            return Says.DATE | Says.HOURS

    def joined(self, stack: Sequence[str]) -> str:
        """Google Forms puts each row of a grid in brackets after the question."""
        return stack[-1] if stack[-1] in self.timeline.names else re.sub(r"(?s).*\[(.+)\]$", r"\1", stack[-1])

    def spans(self, text: str, zone: tzinfo | None = None) -> tuple[Span, ...]:
        return self.timeline.spans([Slot(self._names.get(text))])


class CalendarHeadings:
    def __init__(self, calendar: Calendar, cells: Iterable[str]) -> None:
        self.timeline = calendar
        pieces = (piece for cell in set(cells) for piece in re.split(r"[\[\];?]", cell))
        self.spelling = DateSpelling(pieces, (calendar.first, calendar.last))
        self._english, self._says = cache(self._time_in), cache(self._parts_in)

    def says(self, cell: str) -> Says:
        return self._says(self._english(cell)) if cell else Says.NOTHING

    def joined(self, stack: Sequence[str]) -> str:
        """The cells above one column as one time: a month, a day and hours, or a start and an end."""
        texts = sorted(map(self._english, stack), key=lambda text: self._says(text) is Says.HOURS)
        month = next((text for text in texts if _MONTH_ALONE.fullmatch(text)), None)
        whole, last = "", Says.NOTHING
        for text in (text for text in texts if text != month):
            says = self._says(text)
            if month and (numbered := _NUMBERED_DAY.fullmatch(text)):
                month = re.sub(r"(\d{4})\.? (.*)", r"\2 \1", month)
                text = " ".join(filter(None, (numbered[1] or numbered[3], numbered[2], month, numbered[4])))
                says, month = self._says(text), None
            ends = says & last & (Says.DATE | Says.HOURS) or (says is last is Says.NUMBER)
            whole += " to " if ends else " at " if says is Says.NUMBER and Says.DATE in last else " "
            whole, last = whole + text, says
        if (day := _NUMBERED_DAY.fullmatch(whole := whole.strip())) and day[4] and (dated := self._date_of(day)):
            return f"{dated} {day[4]}"
        return whole or month or ""

    def dated(self, texts: Mapping[int, str], *, in_order: bool) -> dict[int, date]:
        """The number in "Tue 12" is a date if all such headings then are, and some are in the calendar."""
        numbered = {
            n: day for n, text in texts.items() if (day := _NUMBERED_DAY.fullmatch(text)) and (day[1] or day[3])
        }
        dates = {n: found for n, day in numbered.items() if not day[4] and (found := self._date_of(day))}
        inside = [self.timeline.first <= day <= self.timeline.last for day in dates.values()]
        likely = any(inside) and list(dates.values()) == sorted(set(dates.values())) if in_order else all(inside)
        return dates if likely and len(dates) == len(numbered) else {}

    def _date_of(self, day: re.Match[str]) -> date | None:
        weekday = day[1] or day[3]
        return next(self.spelling.dates_near(int(day[2]), weekday), None) if weekday else None

    def day_of(self, text: str) -> str:
        """The words of a heading that give its day."""
        words = text.split()
        starts = (" ".join(words[:n]).rstrip(",") for n in range(len(words), 0, -1))
        return next((each for each in starts if (says := self._says(each)) and says in Says.DAY), "")

    def spans(self, text: str, zone: tzinfo | None = None) -> tuple[Span, ...]:
        """The ticks of a heading, on the clocks that it names or else of `zone`. A start alone has no length."""
        if len(sides := self._sides(text)) == 2:
            last = self.spans(sides[1], zone)
            first = self.spans(sides[0], without_zone(sides[1], self.timeline.zone)[1] or zone)
            if len(first) != 1 or len(last) != 1 or last[0][1] < first[0][0]:
                raise WhythenError(f"{quoted(text)} is not one stretch of time, from a start to an end")
            return ((first[0][0], last[0][1]),)
        text, own = without_zone(text, self.timeline.zone)
        if (ends := _NIGHT_OR_OFFSET.fullmatch(text)) and "00:00" < ends[2] <= min(ends[1], "12:00"):
            raise WhythenError(f"{quoted(text)} could be a night or an offset from UTC; join a night with 'to'")
        found = written_readings(text, self.timeline, "a time", "Tue 09:00-10:00 or 2027-01-12 14:00-15:00")
        phrase = parse_written(text)
        options = [self._ticks(reading, None if isinstance(phrase, Zoned) else own or zone) for reading in found]
        if (
            isinstance(phrase, Simple)
            and _parts(phrase) & Says.DAY is Says.WEEKDAY
            and all(isinstance(each, Moment) for each in found)
        ):
            options = [tuple(span for each in options for span in each)]  # on every such weekday, as a range is
        if len(options) > 1 and isinstance(phrase, Simple) and len(phrase.days) <= 1:
            # A poll is about this calendar, so of 11 January and 1 November it means the one that is offered.
            options = [each for each in options if any(overlaps(self.timeline.ranges, (a, b + 1)) for a, b in each)]
        if len(options) != 1:
            raise ambiguous(text, found)
        return options[0]

    def _ticks(self, reading: Reading, zone: tzinfo | None) -> tuple[Span, ...]:
        def tick(wall: int) -> int:
            return tick_of(datetime.fromtimestamp(wall * 60, UTC).replace(tzinfo=zone or self.timeline.zone))

        periods = (
            [Period(reading.day, reading.minutes, reading.minutes + 1)] if isinstance(reading, Moment) else reading
        )
        walls = self.timeline.spans(periods, ZoneInfo("UTC"))
        return tuple((tick(start), tick(start if isinstance(reading, Moment) else end)) for start, end in walls)

    def _sides(self, text: str) -> list[str]:
        """A start and an end that each have their date, or else the whole."""
        for joint in _JOINT.finditer(text):
            sides = [text[: joint.start()], text[joint.end() :]]
            first, last = map(self._says, sides)
            if Says.DATE in first & last and Says.HOURS in first | last:
                return sides
        return [text]

    def _time_in(self, cell: str) -> str:
        """A cell in English. Of a question, or a time with a remark, just the time, if it names no other."""
        text = self.spelling.english(cell) if len(cell) <= _LONGEST else cell
        if len(text) > _LONGEST or self._says(text) or not _QUESTION.search(text):
            return text
        question, _, bracket = text.removesuffix("]").rpartition("[") if text.endswith("]") else (text, "", "")
        bracket = self.spelling.english(bracket)
        with suppress(WhythenError):
            question = without_zone(question, self.timeline.zone)[0]
        words = re.sub(r"[?()]|: ", " ", question).split()
        for length in range(min(len(words), 10), 0, -1):
            for start in range(len(words) - length + 1):
                time, rest = " ".join(words[start : start + length]), words[:start] + words[start + length :]
                if self._says(time) & Says.DAY and not _TIME_LEFT_OVER.search(" ".join(rest)):
                    return bracket if self._says(bracket) & Says.DAY else f"{time} {bracket}".strip()
        return bracket or text

    def _parts_in(self, text: str) -> Says:
        if len(text) > _LONGEST:
            return Says.NOTHING
        if _MONTH_ALONE.fullmatch(text):
            return Says.MONTH
        if (numbered := _NUMBERED_DAY.fullmatch(text)) and (numbered[1] or numbered[3]):
            return Says.WEEKDAY | Says.NUMBER | (Says.HOURS if numbered[4] else Says.NOTHING)
        with suppress(WhythenError):
            text = without_zone(text, self.timeline.zone)[0]
        if len(_JOINT.findall(text)) == 1 and len(self._sides(text)) == 2:
            return Says.DATE | Says.HOURS
        return _parts(parse_written(text))


def _parts(phrase: object) -> Says:
    match phrase:
        case Simple(days=(), time=ClockTime(bare=True, spelled=spelled), part=None):
            return Says.NOTHING if spelled else Says.NUMBER
        case Simple(days=days) if all(isinstance(day, Weekdays | WrittenDate | DateList) for day in days):
            says = Says.HOURS if phrase.timed else Says.NOTHING
            for day in days:
                says |= Says.WEEKDAY if isinstance(day, Weekdays) else Says.DATE
            return says
        case Stretch():
            return _parts(phrase.first) | _parts(phrase.last) | _parts(phrase.daily)
        case Zoned(said):
            return _parts(said)
        case Either():
            return _parts(phrase.phrases[0])
    return Says.DATE | Says.HOURS if isinstance(phrase, datetime) else Says.NOTHING


def shortest_gap(starts: Iterable[int]) -> int | None:
    return min((later - earlier for earlier, later in pairwise(sorted(set(starts)))), default=None)


Headings = SlotHeadings | CalendarHeadings
