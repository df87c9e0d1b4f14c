"""What the grammar's terminals stand for. Each function raises ValueError for a time or date that cannot exist."""

import re
from contextlib import suppress
from datetime import date
from fractions import Fraction

from assistant.scheduling.when import DAY, HOUR, Weekday
from assistant.times.phrases import ClockTime, DayCount, PartialDate, WrittenDate

NOON = 12 * HOUR

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_COUNTING = (
    *("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve", "thirteen"),
    *("fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen", "twenty"),
)
_TENS = {"thirty": 30, "forty": 40, "fifty": 50, "sixty": 60, "ninety": 90}
_NUMBERS = {word: number for number, word in enumerate(_COUNTING, 1)} | _TENS | {"couple": 2}
_LEAP_YEAR = 2000


def amount(text: str) -> Fraction:
    """The number in "1,5", "forty-five" or "an"."""
    if digits := re.match(r"[\d.,]+", text):
        return Fraction(digits[0].replace(",", "."))
    return Fraction(sum(_NUMBERS.get(word, 0) for word in re.split("[ -]", text)) or 1)


def minutes_in(text: str) -> int:
    """The minutes in "half past", "three quarters of an" or "ten minutes to"."""
    if "half" in text:
        return HOUR // 2
    return int(amount(text)) * (HOUR // 4 if "quarter" in text else 1)


def day_count(text: str) -> DayCount:
    """The days in "in three days", "a fortnight ago" or "2 working days before". Those gone by are negative."""
    count = next(iter(numbers(text)), None)
    days = int(amount(text)) if count is None else count
    working = "working" in text or "business" in text
    days *= 14 if "fortnight" in text else (5 if working else 7) if "week" in text else 1
    return DayCount(-days if text.endswith(("ago", "before")) else days, working)


def weekday(text: str) -> Weekday:
    return next(day for day in Weekday if re.search(rf"\b{str(day).lower()}", text))


def numbers(text: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d+", text)]


def month(text: str) -> int:
    return next(number for number, name in enumerate(MONTHS, 1) if name in text)


def written_date(*ways: tuple[int | None, int | None, int]) -> WrittenDate:
    """Those ways to read a year, a month and a day that name a real date."""
    real: dict[PartialDate, None] = {}
    for year, month, day in ways:
        if year is not None and year < 100:
            year += 2000
        with suppress(ValueError):
            if 1900 <= date(year or _LEAP_YEAR, 1 if month is None else month, day).year < 2200:
                real[PartialDate(year, month, day)] = None
    if not real:
        raise ValueError("no such date")
    return WrittenDate(tuple(real))


def clock(text: str, meridiem: str | None = None, past: int = 0) -> ClockTime:
    """The time in "9", "nine", "9.30", "14h" or "0930", or so many minutes `past` it."""
    if text in ("noon", "midday", "mid-day", "midnight"):
        return ClockTime(((0 if text == "midnight" else NOON) + past) % DAY, meridiem=True)
    hour, minute, *_ = [*(numbers(text) or [int(amount(text))]), 0]
    if re.match(r"\d{3}", text):
        hour, minute = divmod(hour, 100)
    if minute >= HOUR or abs(past) >= HOUR or hour * HOUR + minute + past > DAY:
        raise ValueError("no such time")
    minutes = hour * HOUR + minute + past
    if meridiem and 1 <= hour <= 12:
        return ClockTime((hour % 12 * HOUR + minute + past + (NOON if meridiem[0] == "p" else 0)) % DAY, meridiem=True)
    if meridiem and (meridiem[0] == "p") != (hour > 12):
        raise ValueError("no such time")
    if 1 <= hour <= 12 and not re.match(r"0|\d+h|\d{4}|[\d:.]+h", text):
        return ClockTime(minutes, open=True)
    return ClockTime(minutes if minutes >= 0 else minutes + DAY)
