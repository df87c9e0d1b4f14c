"""A problem as it was read from a file."""

from dataclasses import dataclass
from pathlib import Path

from assistant.dcop import Dcop
from assistant.errors import Remark
from assistant.scheduling.scenario import Scenario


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
