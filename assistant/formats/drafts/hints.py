"""What the user can say about their files, and what is asked of them where a file does not show it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from shlex import quote
from zoneinfo import ZoneInfo

from assistant.errors import BadFile, Remark


class ColumnRole(StrEnum):
    """What a column of a sheet of meetings holds."""

    NAME = "name"
    SUBJECT = "subject"  # the one person whom the meeting is about, such as a student
    SURNAME = "surname"  # the subject's
    PEOPLE = "people"
    OPTIONAL = "optional"
    CHOOSE = "choose"
    TICKS = "ticks"  # the heading is a person, who is in each meeting that is marked
    EMAIL = "email"
    LENGTH = "length"
    ROOM = "room"
    DATE = "date"
    START = "start"
    END = "end"
    ZONE = "zone"  # of the row's times
    WITHIN = "within"
    NOT_WITHIN = "not_within"
    AFTER = "after"
    REPEAT = "repeat"
    NOTES = "notes"
    IGNORE = "ignore"


@dataclass(frozen=True)
class Hints:
    """Each overrules what would be read from the files, or taken for granted."""

    columns: Mapping[str, ColumnRole] = field(default_factory=dict)  # by heading or letter
    owners: Mapping[str, str] = field(default_factory=dict)  # by the name of a calendar's file
    sheet: str | None = None
    days: str | None = None
    hours: str | None = None
    zone: ZoneInfo | None = None
    length: int | None = None
    day_first: bool | None = None


@dataclass(frozen=True)
class OpenQuestion:
    """`option` is how a command line answers it, less the answer. With no `choices`, any answer will do."""

    path: Path
    line: int | None
    text: str
    option: tuple[str, str]
    choices: Sequence[str]
    answered: Callable[[Hints, str], Hints]

    def remark(self) -> Remark:
        flag, start = self.option
        others = f" (or {', '.join(self.choices[1:])})" if self.choices[1:] else ""
        example = quote(start + (self.choices[0] if self.choices else "NAME"))
        command = f"whythen new plan.yaml --from {quote(str(self.path))} {flag} {example}"
        return Remark(self.path, self.line, f"{self.text} Say so with: {command}{others}")


class Undecided(BadFile):
    """The files leave these questions open."""

    def __init__(self, questions: Sequence[OpenQuestion]) -> None:
        super().__init__(question.remark() for question in questions)
        self.questions = questions
