"""A problem as it was read from a file."""

from dataclasses import dataclass, replace
from pathlib import Path

from assistant.dcop import Dcop
from assistant.errors import BadFile, Remark
from assistant.scheduling.scenario import Scenario


@dataclass(frozen=True)
class ScheduleRemark(Remark):
    """About a scenario's own `schedule`, and so of no account unless that is used. A `mistake` then stops it."""

    mistake: bool = False


@dataclass(frozen=True)
class Document:
    """`content` is the file as it was read, so that saving can keep its layout and notice other people's edits."""

    path: Path
    problem: Scenario | Dcop
    content: bytes = b""
    notices: tuple[Remark, ...] = ()
    bundled: bool = False
    attachments: tuple[Path, ...] = ()  # the .ics files and the poll that it reads
    draft: bool = False  # made from a sheet or from calendars, and not on disk yet

    @property
    def sources(self) -> tuple[Path, ...]:
        return self.path, *self.attachments

    def in_use(self, *, with_schedule: bool) -> "Document":
        """With the notices that then apply. Raises BadFile if the schedule is wanted, and has mistakes."""
        if not with_schedule:
            return replace(self, notices=tuple(one for one in self.notices if not isinstance(one, ScheduleRemark)))
        if mistakes := [one for one in self.notices if isinstance(one, ScheduleRemark) and one.mistake]:
            raise BadFile([*mistakes, Remark(self.path, None, "mend 'schedule', or ignore it with --fresh")])
        return self
