"""Tell what a column of a sheet of meetings holds, where its heading alone does not show it, or misleads."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from assistant.formats.drafts.hints import ColumnRole
from assistant.formats.drafts.lengths import has_unit
from assistant.formats.drafts.panels import looks_like_people
from assistant.formats.poll.answers import is_mark
from assistant.formats.sheets.cells import column_letter
from assistant.formats.sheets.labels import FIRST_NAME, label
from assistant.names import fold, quoted

CLOCK_TIME = re.compile(r"\d\d?([:h]\d\d|\.\d\d(?![.\d])| ?[ap]\.?m)")
_DAY_OR_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d\d|^(mon|tue|wed|thu|fri)(s|(s|nes|rs)?day)?\b")
_NAMING = (ColumnRole.SUBJECT, ColumnRole.PEOPLE, ColumnRole.OPTIONAL, ColumnRole.CHOOSE)
ATTENDING = (*_NAMING, ColumnRole.TICKS)

_SINGLE = (ColumnRole.NAME, ColumnRole.SURNAME, ColumnRole.LENGTH, ColumnRole.DATE, ColumnRole.START, ColumnRole.END)
_SEVERAL = r".*([,;&]| and ).*"


@dataclass(frozen=True)
class SheetColumn:
    index: int
    heading: str
    role: ColumnRole | None
    cells: Sequence[str]  # those that hold anything

    def __str__(self) -> str:
        return quoted(self.heading) if self.heading else f"column {column_letter(self.index)}"

    def mostly(self, test: str | Callable[[str], object]) -> bool:
        """Whether most cells pass a test, or match a pattern whole."""
        passes = re.compile(test).fullmatch if isinstance(test, str) else test
        return 2 * sum(bool(passes(fold(cell))) for cell in self.cells) > len(self.cells)

    def headed(self, pattern: str) -> bool:
        return re.fullmatch(pattern, label(self.heading)) is not None


def settled(columns: Sequence[SheetColumn], given: Collection[int]) -> list[SheetColumn]:
    """Those that are `given` keep their role. One that is left with none has to be asked about."""
    judge = _ColumnJudge(list(columns), given)
    judge.find_marks()
    judge.find_times()
    judge.find_subject()
    judge.find_people()
    judge.find_name()
    judge.pass_over_the_rest()
    return judge.columns


@dataclass
class _ColumnJudge:
    columns: list[SheetColumn]
    given: Collection[int]

    def having(self, *roles: ColumnRole | None) -> list[SheetColumn]:
        return [column for column in self.columns if column.role in roles]

    def cast(self, role: ColumnRole, columns: Sequence[SheetColumn]) -> None:
        chosen = {column.index for column in columns} - set(self.given)
        self.columns = [replace(each, role=role) if each.index in chosen else each for each in self.columns]

    def find_marks(self) -> None:
        """Columns of ticks are people if nothing else is. A column "Guests" may hold only how many there are."""
        ticked = [each for each in self.having(None) if each.heading and all(map(_is_tick, each.cells))]
        self.cast(ColumnRole.TICKS if ticked[1:] and not self.having(ColumnRole.PEOPLE) else ColumnRole.IGNORE, ticked)
        counts = [each for each in self.having(*_NAMING) if all(re.fullmatch(r"(?i)\d+|yes|no", c) for c in each.cells)]
        self.cast(ColumnRole.IGNORE, [each for each in counts if each.role is not ColumnRole.SUBJECT])
        self.cast(ColumnRole.EMAIL, [each for each in self.having(None) if each.mostly(r"\S+@\S+")])

    def find_times(self) -> None:
        """The column "Time" is a length where it holds 1h30 or 45, and a time of day where it holds 9h30 or 14."""
        self.cast(ColumnRole.LENGTH, [each for each in self.having(None, ColumnRole.START) if each.mostly(_is_length)])
        self.cast(
            ColumnRole.LENGTH, [each for each in self.having(ColumnRole.START) if each.mostly(r"[2-9][05]|120|180")]
        )
        for role, test in ((ColumnRole.DATE, _DAY_OR_DATE.search), (ColumnRole.START, CLOCK_TIME.match)):
            self.cast(role, [each for each in self.having(None) if each.mostly(test) and not self.having(role)])
        self.cast(ColumnRole.NOTES, [] if self.having(ColumnRole.START) else self.having(ColumnRole.ZONE))
        last_days = [each for each in self.having(ColumnRole.END) if each.mostly(_DAY_OR_DATE.search)]
        self.cast(ColumnRole.IGNORE, [each for each in last_days if not each.mostly(CLOCK_TIME.search)])

    def find_subject(self) -> None:
        """Beside "Supervisor" or "First name", the column "Name" is a person's. Beside "Attendees", a meeting's."""
        names = [each for each in self.columns if each.headed("name|nom")]
        listed = any(each.headed("(attend|partic|people|who|teiln).*") for each in self.columns)
        if not self.having(ColumnRole.SUBJECT, ColumnRole.TICKS) and (self.having(ColumnRole.SURNAME) or not listed):
            self.cast(ColumnRole.SUBJECT, [each for each in names if looks_like_people(each.cells)])
        elif any(each.headed(FIRST_NAME.pattern) for each in self.columns) and not self.having(ColumnRole.SURNAME):
            self.cast(ColumnRole.SURNAME, names)
        if not self.having(ColumnRole.SUBJECT):
            self.cast(ColumnRole.SUBJECT, self.having(ColumnRole.SURNAME))
        self.cast(ColumnRole.PEOPLE, self._rivals(ColumnRole.SUBJECT))

    def find_people(self) -> None:
        """Lists of names under no heading, names with titles, and names that are in other columns too."""
        unheaded = [each for each in self.having(None) if not each.heading and each.mostly(_SEVERAL)]
        self.cast(ColumnRole.PEOPLE, [each for each in unheaded if looks_like_people(each.cells)])
        known = {fold(cell) for each in self.having(*_NAMING) for cell in each.cells}

        def is_person(cell: str) -> bool:
            return cell in known or re.match(r"(prof|dr)\b", cell) is not None

        self.cast(ColumnRole.PEOPLE, [each for each in self.having(None) if each.mostly(is_person)])

    def find_name(self) -> None:
        """The first column of words names the meetings, unless it may as well name people."""
        first = next((each for each in self.columns if each.role is not ColumnRole.IGNORE), None)
        if first is None or self.having(ColumnRole.NAME, ColumnRole.SUBJECT) or first.mostly(r"\d+"):
            return
        is_team = first.headed("team|group") and not first.mostly(_SEVERAL) and first != self.having(*_NAMING, None)[-1]
        if is_team or (first.role is None and not (first.heading and looks_like_people(first.cells))):
            self.cast(ColumnRole.NAME, [first])

    def pass_over_the_rest(self) -> None:
        """But for what could be names or minutes."""
        numbers = [each for each in self.having(None) if each.mostly(r"\d+")]
        self.cast(ColumnRole.IGNORE, [each for each in numbers if not each.mostly(r"\d{0,2}[05]")])
        words = [each for each in self.having(None) if each not in numbers]
        self.cast(ColumnRole.NOTES, [each for each in words if not looks_like_people(each.cells)])
        self.cast(ColumnRole.NOTES, [each for role in _SINGLE for each in self._rivals(role)])

    def _rivals(self, role: ColumnRole) -> list[SheetColumn]:
        """All but the best for a role that only one can have. Of a day of the week and a date, the date says more."""

        def rank(column: SheetColumn) -> tuple[bool, bool]:
            return column.index not in self.given, role is ColumnRole.DATE and not column.mostly(r".*\d.*")

        return sorted(self.having(role), key=rank)[1:]


def _is_tick(cell: str) -> bool:
    return is_mark(cell) or fold(cell) in ("o", "opt", "optional")


def _is_length(cell: str) -> bool:
    """9h30 is a time of day, and 1h30 is not."""
    return has_unit(cell) and not re.match(r"0?([6-9]|1\d|2[0-3]) ?h", cell)
