"""One method for each rule of grammar/time.lark. A ValueError means that the words are in order but mean nothing."""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from typing import Any

from lark import Token, Transformer, v_args

from assistant.scheduling.when import DAY, HOUR, PARTS_OF_DAY, Period, Weekday
from assistant.times import tokens
from assistant.times.phrases import (
    Bound,
    Clock,
    Day,
    FromToday,
    Landmark,
    Part,
    Phrase,
    Range,
    Weekdays,
    Which,
    WrittenDate,
)
from assistant.times.pieces import Link, Pieces, assemble, flat, narrowed

_WEEK = tuple(Weekday)
_WEEKS = {"weekend": _WEEK[5:], "weekday": _WEEK[:5], "mid": _WEEK[1:4]}
_PARTS_OF_WEEK = {"EARLY": _WEEK[:2], "MIDDLE": _WEEK[1:4], "LATE": _WEEK[3:5]}
_FROM_TODAY = {"yesterday": -1, "today": 0, "tomorrow": 1, "day after tomorrow": 2}


@v_args(inline=True)
class Builder(Transformer[Token, Any]):
    def phrase(self, *pieces: Pieces) -> Phrase:
        return assemble(list(flat(pieces)))

    def instant(self, text: Token) -> datetime:
        self.year_first(text[:10])
        return datetime.fromisoformat(text.upper())

    # Days

    def weekday(self, which: Token | None, name: Token) -> Weekdays:
        return Weekdays((tokens.weekday(name),), _which(which))

    def year_first(self, text: str) -> WrittenDate:
        year, month, day = tokens.numbers(text)
        return tokens.written_date((year, month, day))

    def dotted(self, text: Token) -> WrittenDate:
        day, month, *year = tokens.numbers(text)
        return tokens.written_date((_only(year), month, day))

    def slashed(self, text: Token) -> WrittenDate:
        first, second, *year = tokens.numbers(text)
        return tokens.written_date((_only(year), first, second), (_only(year), second, first))

    def with_month(self, text: Token) -> WrittenDate:
        day, *year = tokens.numbers(text)
        return tokens.written_date((_only(year), tokens.month(text), day))

    def ordinal(self, text: Token) -> WrittenDate:
        return tokens.written_date((None, None, tokens.numbers(text)[0]))

    def dates(self, text: Token) -> Pieces:
        first, last, *year = tokens.numbers(text)
        ends = [tokens.written_date((_only(year), tokens.month(text), day)) for day in (first, last)]
        return [ends[0], Link.TO, ends[1]]

    def relative(self, text: Token) -> FromToday:
        return FromToday(_FROM_TODAY[str(text)])

    def this_part(self, which: Token, name: Token) -> Pieces:
        if which != "this":
            raise ValueError("the next morning after what?")
        return [FromToday(0), self.part(name)]

    def tonight(self, _: Token) -> Pieces:
        return [FromToday(0), self.part("evening")]

    def week(self, which: Token | None, name: Token) -> Weekdays:
        return Weekdays(next((days for word, days in _WEEKS.items() if word in name), _WEEK), _which(which))

    def part_of_week(self, part: Token, which: Token | None, name: Token) -> Weekdays:
        if name != "week":
            raise ValueError("only a whole week has parts")
        return Weekdays(_PARTS_OF_WEEK[_position(part)], _which(which))

    def link(self, word: Token, day: Pieces) -> Pieces:
        return [Link.TO if word.type == "DASH" else Link[word.type], day]

    def from_day(self, day: Pieces) -> Pieces:
        return [Link.FROM, day]

    def dashed(self, _: Token, time: Pieces) -> Pieces:
        return [Link.DASH, time]

    def time_to_day(self, clock: Clock, word: Token, day: Day) -> Pieces:
        return [clock, self.link(word, day)]

    # Times of day

    def time(self, time: Pieces) -> Pieces:
        return time

    def at_time(self, time: Pieces) -> Pieces:
        return replace(time, bare=False) if isinstance(time, Clock) else time

    def range(self, start: Clock, word: Token, end: Clock) -> Range:
        short = start.minutes // HOUR
        if word == "to" and start.spelled and short in (5, 10) and end.minutes % HOUR == 0:
            return Range(start, end, Clock((end.minutes - short) % DAY, end.open))
        return Range(start, end)

    def from_to(self, *children: Clock | Token) -> Range:
        start, end = (child for child in children if isinstance(child, Clock))
        return Range(start, end)

    def before(self, _: Token, edge: Pieces) -> Bound:
        return Bound("before", _edge(edge))

    def after(self, _: Token, edge: Pieces) -> Bound:
        return Bound("after", _edge(edge))

    def since(self, edge: Pieces) -> Bound:
        return Bound("from", _edge(edge))

    def digits(self, text: Token, meridiem: Token | None) -> Clock:
        bare = text.type == "NUMBER" and not meridiem
        return replace(tokens.clock(text, meridiem), bare=bare, spelled=bare and text.isalpha())

    def oclock(self, hour: Token, _: Token, meridiem: Token | None) -> Clock:
        return tokens.clock(hour, meridiem)

    def spoken(self, hour: Token, minutes: Token, meridiem: Token | None) -> Clock:
        return tokens.clock(hour, meridiem, tokens.minutes_in(minutes))

    def past(self, minutes: Token, hour: Token, meridiem: Token | None) -> Clock:
        return tokens.clock(hour, meridiem, tokens.minutes_in(minutes))

    def short_of(self, minutes: Token, hour: Token, meridiem: Token | None) -> Clock:
        return tokens.clock(hour, meridiem, -tokens.minutes_in(minutes))

    def noon(self, *words: Token) -> Clock:
        if len(words) > 1 and tokens.clock(words[0]).minutes % tokens.NOON:
            raise ValueError("only twelve is noon or midnight")
        return tokens.clock(words[-1])

    def part(self, *words: str) -> Period:
        return Period(None, *PARTS_OF_DAY[_part_name(words[-1])])

    def part_of_part(self, position: Token, name: Token) -> Period:
        return narrowed(_part_name(name), _position(position))

    def part_of_day(self, position: Token, _: Token | None = None) -> Landmark:
        return {"EARLY": Landmark.EARLY, "MIDDLE": Landmark.LUNCH, "LATE": Landmark.LATE}[_position(position)]

    def part_of_named_day(self, position: Token, day: Pieces) -> Pieces:
        return [self.part_of_day(position), day]

    def landmark(self, text: Token) -> Landmark:
        return Landmark.LUNCH if "lunch" in text else Landmark.FIRST_THING if "first" in text else Landmark.LATE

    def all_day(self, *_: Token) -> Period:
        return Period()

    # Durations

    def hours_long(self, *words: Token) -> int:
        hours, *minutes = (tokens.amount(word) for word in words if word.type == "AMOUNT")
        if minutes and (minutes[0] >= HOUR or words[-1] in ("a", "an")):
            raise ValueError("not the minutes of an hour")
        return _whole(hours * HOUR + sum(minutes))

    def minutes_long(self, minutes: Token, *_: Token) -> int:
        return _whole(tokens.amount(minutes))

    def half_more(self, hours: Token, *_: Token) -> int:
        return _whole(tokens.amount(hours) * HOUR + HOUR // 2)

    def fraction_long(self, fraction: Token, *_: Token) -> int:
        return tokens.minutes_in(fraction)

    def stopwatch(self, text: Token, *_: Token) -> int:
        hours, minutes = tokens.numbers(text)[:2]
        return hours * HOUR + minutes


def _which(word: Token | None) -> Which:
    if word is None or word.type == "EVERY":
        return None
    return "next" if "next" in word else "this"


def _position(words: str) -> str:
    return "MIDDLE" if words.startswith("mid") else "LATE" if words.startswith(("late", "end")) else "EARLY"


def _only(numbers: list[int]) -> int | None:
    return numbers[0] if numbers else None


def _part_name(word: str) -> str:
    return word.removesuffix("s").replace("night", "evening")


def _edge(edge: Pieces) -> Clock | Part:
    if not isinstance(edge, Clock | Period | Landmark):
        raise ValueError("a day is not a time of day")
    return edge


def _whole(minutes: Fraction) -> int:
    if minutes.denominator != 1:
        raise ValueError("not a whole number of minutes")
    return int(minutes)
