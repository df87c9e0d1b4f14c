"""The length of a meeting, however a cell spells it."""

import re
from collections.abc import Sequence
from fractions import Fraction

from assistant.errors import WhythenError
from assistant.names import fold, quoted
from assistant.scheduling.when import DAY, HOUR
from assistant.times import parse_duration

_HOURS = r"(?:hours?|hrs?|h|std|stunden?|heures?|horas?|ore|ora|uur|uren|timer|tim)"
_MINUTES = r"(?:minutes?|mins?|mn|m|minuten|minutos?|minuti|minuter)"
_NUMBER = r"\d{1,4}(?:[.,]\d+)?"
_REWRITES = (
    (r"^(~|≈|ca\.?|c\.|approx\.?|about|around|max\.?|up to|etwa|environ) ?| ?\(.*\)$|\.$|^pt(?=\d)", ""),
    (r"(\d?) ?1[/⁄]2", lambda found: f"{found[1] or 0}.5"),
    (r"(\d?) ?([13])[/⁄]4", lambda found: f"{found[1] or 0}.{25 * int(found[2])}"),
    (rf"^{_NUMBER} ?(?:-|to) ?(?=\d)", ""),  # of "45-60 min", the longer is safe
    (rf"(?<![^\W\d]){_HOURS}(?![^\W\d])\.?", "h"),
    (rf"(?<=\d) ?['′]$|(?<![^\W\d]){_MINUTES}(?![^\W\d])\.?", "m"),
    (r"^(\d\d?:\d\d)(:00)?( ?h)?$", r"\1"),
)
_FEWEST_MINUTES = 5  # a smaller number with no unit is of hours


def has_unit(cell: str) -> bool:
    text = _plain(cell)
    return ":" not in text and _spelled(cell) is not None


class LengthColumn:
    """A number with no unit is in that of the heading. Failing that, a small one is hours and a large one minutes."""

    def __init__(self, heading: str, cells: Sequence[str]) -> None:
        words = re.findall(r"[^\W\d]+", fold(heading))
        units = [unit for unit, name in ((1, _MINUTES), (HOUR, _HOURS)) if any(re.fullmatch(name, w) for w in words)]
        self._unit = units[0] if len(units) == 1 else None
        bare = {self._unit_of(number) for cell in cells if (number := _number(cell))}
        self.guessed = " or ".join(
            name for unit, name in ((HOUR, "hours"), (1, "minutes")) if unit in bare and not self._unit
        )

    def minutes(self, cell: str) -> int:
        number = _number(cell)
        minutes = _spelled(cell) if number is None else round(number * self._unit_of(number))
        if not minutes or minutes > DAY:
            raise WhythenError(f"{quoted(cell)} is not the length of a meeting; write it like 45m, 1h30 or 90")
        return minutes

    def _unit_of(self, number: Fraction) -> int:
        """A spreadsheet keeps 1:30 as 0.0625 of a day."""
        if number < 0.2 and abs(number * HOUR - round(number * HOUR / 5) * 5) > 0.1:
            return DAY
        return self._unit or (HOUR if number < _FEWEST_MINUTES else 1)


def _plain(cell: str) -> str:
    text = fold(cell.replace("½", " 1/2").replace("¼", " 1/4").replace("¾", " 3/4"))
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text).strip()
    return text


def _number(cell: str) -> Fraction | None:
    return Fraction(text.replace(",", ".")) if re.fullmatch(_NUMBER, text := _plain(cell)[:30]) else None


def _spelled(cell: str) -> int | None:
    return None if _number(cell) is not None else parse_duration(_plain(cell)) or parse_duration(cell)
