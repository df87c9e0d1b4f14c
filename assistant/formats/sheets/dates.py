"""Rewrite a sheet's dates and times as the grammar of times reads them.

What one cell leaves open, its language and whether 01/02 puts the day first, is settled by all of them together.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta

from assistant.formats.sheets.languages import ENGLISH, WEEKDAYS, language_of
from assistant.names import fold

MONTH = rf"(?:{'|'.join(ENGLISH.months)})\b\.?"
WEEKDAY = rf"(?:{'|'.join(ENGLISH.weekdays)})\b\.?"

_YEAR = r"(?:19|2[01])\d\d"
_REWRITES = (
    (r"(?<=\d)t(?=\d\d:)", " "),
    (r"(\d:\d\d(?::[\d.]+)?) ?z\b", r"\1 utc"),
    (r"(\d:\d\d:[\d.]+|\d:\d\d(?= ?\+)) ?([+-]\d\d:?\d\d)(?![:\d])", r"\1 utc\2"),
    (rf"\b({_YEAR})\.? ({MONTH}) (\d\d?)(?![\d:])\.?", r"\3 \2 \1"),
    (rf"\b({_YEAR})\. ?(\d\d?)\. ?(\d\d?)\b\.?", r"\1-\2-\3"),
    (rf"\b(\d\d?)\. (\d\d?)\.(?: ({_YEAR})|(?= |$))", r"\1.\2.\3"),
    (rf"({_YEAR})\.(?= |,|$)", r"\1"),
    (rf"({_YEAR},? \d\d?)\.(\d\d)\.\d\d\b", r"\1:\2"),
    (r"(\d:\d\d):00(\.0+)?(?![\d.])", r"\1"),
    (r"\s*\(\s*(\w{3})\s*\)", r" \1"),
    (r"(?<=\d) ?(hrs|hours|\(?all day\)?)$|^(slot|option|session) \d+: ", ""),
)
_EITHER_WAY = re.compile(
    rf"(?<![\d/:.-])(\d\d?)(?:/(\d\d?)(?:/({_YEAR}|\d\d))?|-(\d\d?)-({_YEAR}|\d\d))(?![\d/:]|-\d\d?-)"
)
_CLOCK_OR_DATE = re.compile(rf"^(?:({WEEKDAY}),? )?(\d\d?)\.(\d\d?)(?=$|,? \d)")
_SERIAL = re.compile(r"^([45]\d{4}|0(?=[.,](?:\d{3}|5$|75$)))([.,]\d+)?$")
_NEAR = timedelta(days=7)


class DateSpelling:
    """`around` is the stretch that the dates are probably in. `day_first` is None where nothing settles it."""

    def __init__(self, cells: Iterable[str], around: tuple[date, date], day_first: bool | None = None) -> None:
        folded = {fold(cell) for cell in cells if cell}
        self.language = language_of(folded)
        self._first, self._last = around[0] - _NEAR, around[1] + _NEAR
        self._slashed = [found for cell in folded for found in _EITHER_WAY.finditer(self._tidied(cell))]
        self.day_first = self._likelier() if day_first is None else day_first

    @property
    def two_ways(self) -> str | None:
        """A date that has another meaning in the other order, if every date has one."""
        if all(self._date(found, True) and self._date(found, False) for found in self._slashed):
            return min(
                (found[0] for found in self._slashed if self._date(found, True) != self._date(found, False)),
                default=None,
            )
        return None

    def spread(self, day_first: bool) -> timedelta:
        """How far apart the dates lie if they are read in this order."""
        dates = [day for found in self._slashed if (day := self._date(found, day_first))]
        return max(dates) - min(dates) if dates else timedelta()

    def english(self, cell: str) -> str:
        text = _EITHER_WAY.sub(self._in_order, self._tidied(fold(cell)))
        return _CLOCK_OR_DATE.sub(self._if_date, text)

    def dates_near(self, day: int, weekday: str) -> Iterator[date]:
        """Those within a month of the stretch that are this weekday and this day of the month, the nearest first."""
        first, last = self._first - 3 * _NEAR, self._last + 3 * _NEAR
        days = (first + timedelta(n) for n in range((last - first).days + 1))
        fitting = (each for each in days if each.day == day and WEEKDAYS[each.weekday()] == weekday[:3])
        return iter(sorted(fitting, key=lambda each: max(self._first + _NEAR - each, each - self._last + _NEAR)))

    def _tidied(self, folded: str) -> str:
        text = self.language.english(_SERIAL.sub(_unserialised, folded))
        for pattern, replacement in _REWRITES:
            text = re.sub(pattern, replacement, text)
        return text

    def _likelier(self) -> bool | None:
        def fit(day_first: bool) -> tuple[int, int, int]:
            dates = [(day, found.string) for found in self._slashed if (day := self._date(found, day_first))]
            named = sum(bool(re.search(rf"\b{WEEKDAYS[day.weekday()]}", text)) for day, text in dates)
            return named, sum(self._first + _NEAR <= day <= self._last - _NEAR for day, _ in dates), len(dates)

        return None if fit(True) == fit(False) else fit(True) > fit(False)

    def _date(self, found: re.Match[str], day_first: bool) -> date | None:
        numbers, year = (int(found[1]), int(found[2] or found[4])), found[3] or found[5]
        day, month = numbers if day_first else numbers[::-1]
        return self._nearest(month, day, int(year) + 2000 * (len(year) == 2) if year else None)

    def _nearest(self, month: int, day: int, year: int | None) -> date | None:
        """With no year, the first such date that is not before the stretch."""
        for each in [year] if year else range(self._first.year, self._first.year + 2):
            with suppress(ValueError):
                if date(each, month, day) >= self._first or year:
                    return date(each, month, day)
        return None

    def _in_order(self, found: re.Match[str]) -> str:
        day = None if self.day_first is None else self._date(found, self.day_first)
        return found[0] if day is None else str(day)

    def _if_date(self, found: re.Match[str]) -> str:
        """In "Mon 11.01" the number is no time of day."""
        day = self._nearest(int(found[3]), int(found[2]), None)
        fits = day and day <= self._last and (found[1] or "")[:3] in ("", WEEKDAYS[day.weekday()])
        return str(day) if fits and (found[1] or int(found[3]) % 5 or found.end() < len(found.string)) else found[0]


def _unserialised(found: re.Match[str]) -> str:
    """A date or a time that has lost its format shows as a count of days."""
    moment = datetime(1899, 12, 30) + timedelta(minutes=round(float(found[0].replace(",", ".")) * 24 * 60))
    return f"{moment:%H:%M}" if found[1] == "0" else f"{moment:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
