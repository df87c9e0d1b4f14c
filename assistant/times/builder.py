"""One method for each rule of grammar/time.lark. A ValueError means that the words are in order but mean nothing."""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from typing import Any

from lark import Token, Transformer, v_args

from assistant.scheduling.when import DAY, HOUR, PARTS_OF_DAY, Period, Weekday
from assistant.times import tokens
from assistant.times.phrases import (
    ClockTime,
    DateList,
    Day,
    DayCount,
    FromToday,
    Landmark,
    Month,
    Nearest,
    Nth,
    Phrase,
    RestOf,
    Shifted,
    Weekdays,
    WeekOf,
    WrittenDate,
    grain,
)
from assistant.times.pieces import Link, Minutes, Pieces, Remainder, assemble, flat, narrowed

_WEEK = tuple(Weekday)
_WEEKS = {"weekend": _WEEK[5:], "weekday": _WEEK[:5], "mid": _WEEK[1:4]}
_PARTS_OF_WEEK = {"EARLY": _WEEK[:2], "MIDDLE": _WEEK[1:4], "LATE": _WEEK[3:5]}
_PARTS_OF_MONTH = {"EARLY": (1, 10), "MIDDLE": (11, 20), "LATE": (21, 31)}
_LANDMARKS = {
    Landmark.LUNCH: ("lunch",),
    Landmark.FIRST_THING: ("first",),
    Landmark.LATE: ("last", "eod", "cob", " of "),
    Landmark.CLOSE: ("clos",),
    Landmark.WORK: ("work", "hours", "daytime"),
}
_FROM_TODAY = {"yesterday": -1, "today": 0, "tomorrow": 1}
_TODAY = FromToday(DayCount(0))


@v_args(inline=True)
class PhraseBuilder(Transformer[Token, Any]):
    def phrase(self, *pieces: Pieces) -> Phrase:
        return assemble(list(flat(pieces)))

    def instant(self, text: Token) -> datetime:
        self.year_first(text[:10])
        return datetime.fromisoformat(text.upper())

    def link(self, word: Token) -> Link:
        return Link[word.type]

    def minutes_from(self, minutes: int) -> Minutes:
        return Minutes(minutes)

    def days_from(self, text: Token) -> DayCount:
        if (count := tokens.day_count(text)).days < 1:
            raise ValueError("no days")
        return count

    # Days

    def weekday(self, which: Token | None, name: Token) -> Weekdays:
        return Weekdays((tokens.weekday(name),), _which(which))

    def weekday_after_next(self, name: Token) -> Weekdays:
        return Weekdays((tokens.weekday(name),), 2)

    def weekday_week(self, text: Token) -> Shifted:
        return Shifted((Weekdays((tokens.weekday(text),), 0),), tokens.day_count(text))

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

    def date_list(self, text: Token) -> DateList | WrittenDate:
        dates = _dates(text)
        return WrittenDate(tuple(date.ways[0] for date in dates)) if " or " in text else DateList(tuple(dates))

    def dates(self, text: Token) -> Pieces:
        first, last = _dates(text)
        return [first, Link.THROUGH, last]

    def relative(self, text: Token) -> FromToday:
        return FromToday(DayCount(_FROM_TODAY[str(text)]))

    def this_part(self, which: Token, name: Token) -> Pieces:
        if (which, name) == ("last", "night"):
            return [FromToday(DayCount(-1)), self.part(name)]
        if which != "this":
            raise ValueError("the next morning after what?")
        return [_TODAY, self.part(name)]

    def tonight(self, _: Token) -> Pieces:
        return [_TODAY, self.part("evening")]

    def from_now(self, text: Token) -> FromToday:
        return FromToday(tokens.day_count(text))

    def coming(self, text: Token) -> FromToday:
        return FromToday(self.days_from(text), through=True)

    def week(self, which: Token | None, name: Token) -> Weekdays:
        if name == "week" and which in ("coming", "upcoming"):
            return Weekdays(_WEEK, 1)
        return Weekdays(next((days for word, days in _WEEKS.items() if word in name), _WEEK), _which(which))

    def part_of_week(self, part: Token, which: Token | None, name: Token) -> Weekdays:
        if name != "week":
            raise ValueError("only a whole week has parts")
        return Weekdays(_PARTS_OF_WEEK[_position(part)], _which(which))

    def week_after_next(self, name: Token) -> Weekdays:
        return replace(self.week(None, name), ahead=2)

    def month(self, which: Token | None, text: Token) -> Month:
        if text == "month":
            return Month(ahead=_which(which))
        return Month(tokens.month(text), _only(tokens.numbers(text)))

    def part_of_month(self, part: Token, which: Token | None, text: Token) -> Month:
        return replace(self.month(which, text), dates=_PARTS_OF_MONTH[_position(part)])

    def nth(self, text: Token, month: Month | None = None) -> Nth | Month:
        rank, rest = text.split(" ", 1)
        n, count = next(iter(tokens.numbers(rank)), -1), int(tokens.amount(rest))
        if month and "half" in text and n in (1, 2, -1):
            return replace(month, dates=(1, 15) if n == 1 else (16, 31))
        if n == 0 or "half" in text or (count > 1 and n > 1):
            raise ValueError("there is no such one")
        for unit in ("working day", "weekend", "week", "day"):
            if f" {unit}" in text:
                return Nth(n, unit, month, count)
        return Nth(n, tokens.weekday(text), month)

    def numbered(self, text: Token) -> Nth:
        unit, number = text.split()
        return Nth(int(tokens.amount(number)), "week" if unit == "week" else "day", numbered=True)

    def week_of(self, text: Token, *anchor: Pieces) -> WeekOf:
        days = _days(anchor)
        if "day" not in map(grain, days):
            raise ValueError("the week of which day?")
        if text.startswith("weekend"):
            return WeekOf(days, "weekend")
        return WeekOf(days, "ending" if "ending" in text else "of" if " of" in text else "starting")

    def shifted(self, text: Token, *anchor: Pieces) -> Shifted:
        return Shifted(_days(anchor), tokens.day_count(text))

    def nearest(self, text: Token, *anchor: Pieces) -> Nearest:
        return Nearest(tokens.weekday(text), _days(anchor), text.endswith("after"))

    def later_this(self, week: Weekdays) -> RestOf:
        return RestOf(week, today=False)

    def rest_of(self, whole: Pieces) -> Pieces:
        day, *hours = flat(whole)
        return [RestOf(day) if isinstance(day, Day) and grain(day) != "day" else day, *hours]

    # Times of day

    def at_clock(self, clock: ClockTime) -> ClockTime:
        return replace(clock, bare=False)

    def digits(self, text: Token, meridiem: Token | None) -> ClockTime:
        bare = text.type == "NUMBER" and not meridiem
        return replace(tokens.clock(text, meridiem), bare=bare, spelled=bare and text.isalpha())

    def digits_oclock(self, hour: Token, meridiem: Token | None) -> ClockTime:
        return tokens.clock(hour, meridiem)

    def spoken(self, hour: Token, minutes: Token, meridiem: Token | None) -> ClockTime:
        return tokens.clock(hour, meridiem, tokens.minutes_in(minutes))

    def past(self, minutes: Token, hour: Token, meridiem: Token | None) -> ClockTime:
        return tokens.clock(hour, meridiem, tokens.minutes_in(minutes))

    def short_of(self, minutes: Token, hour: Token, meridiem: Token | None) -> ClockTime:
        return tokens.clock(hour, meridiem, -tokens.minutes_in(minutes))

    def noon(self, *words: Token) -> ClockTime:
        if len(words) > 1 and tokens.clock(words[0]).minutes % tokens.NOON:
            raise ValueError("only twelve is noon or midnight")
        return tokens.clock(words[-1])

    def part(self, *words: str) -> Period:
        return Period(None, *PARTS_OF_DAY[_part_name(words[-1])])

    def half_day(self, text: Token) -> Period:
        return self.part("morning") if text[0] in "a1" else Period(None, tokens.NOON, DAY)

    def part_of_part(self, position: Token, name: Token) -> Period:
        return narrowed(_part_name(name), _position(position))

    def part_of_day(self, position: Token, _: Token | None = None) -> Landmark:
        return {"EARLY": Landmark.EARLY, "MIDDLE": Landmark.LUNCH, "LATE": Landmark.LATE}[_position(position)]

    def part_of_named_day(self, position: Token, day: Pieces) -> Pieces:
        return [self.part_of_day(position), day]

    def landmark(self, text: Token) -> Landmark:
        return next(landmark for landmark, words in _LANDMARKS.items() if any(word in text for word in words))

    def rest_of_day(self, name: Token) -> Remainder:
        return Remainder(Period() if name.type == "DAY" else self.part(name))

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


def _which(word: Token | None) -> int | None:
    if word is None or word.type == "EVERY":
        return None
    return 1 if "next" in word else -1 if word.endswith(("last", "past")) else 0


def _position(words: str) -> str:
    return "MIDDLE" if words.startswith("mid") else "LATE" if words.startswith(("late", "end")) else "EARLY"


def _only(numbers: list[int]) -> int | None:
    return numbers[0] if numbers else None


def _part_name(word: str) -> str:
    return word.removesuffix("s").replace("night", "evening")


def _dates(text: str) -> list[WrittenDate]:
    """The dates that share one month and year, which need not be named."""
    numbers = tokens.numbers(text)
    year = numbers.pop() if numbers[-1] > 31 and len(numbers) > 2 else None
    month = tokens.month(text) if any(name in text for name in tokens.MONTHS) else None
    return [tokens.written_date((year, month, day)) for day in numbers]


def _days(anchor: Pieces) -> tuple[Day, ...]:
    pieces = list(flat(anchor))
    days = tuple(piece for piece in pieces if isinstance(piece, Day))
    if len(days) < len(pieces):
        raise ValueError("a time of day is not a day")
    return days


def _whole(minutes: Fraction) -> int:
    if minutes.denominator != 1:
        raise ValueError("not a whole number of minutes")
    return int(minutes)
