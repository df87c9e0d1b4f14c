"""What a slash command works on."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from assistant.conversation.session import Session

if TYPE_CHECKING:
    from assistant.conversation.drawer import Drawer


@dataclass
class Desk:
    """The session in use, and where relative paths lead. With a `scratch` folder, every file is written there.

    Only the chat has a `drawer` for its unsaved changes.
    """

    session: Session
    folder: Path = Path()
    scratch: Path | None = None
    drawer: "Drawer | None" = None

    def source(self, name: str) -> Path:
        path = self.folder / Path(name).expanduser()
        written = self.scratch / path.name if self.scratch else path
        return next((found for found in (written, path) if found.exists()), Path(name).expanduser())

    def target(self, name: str | Path) -> Path:
        return self.scratch / Path(name).name if self.scratch else self.folder / Path(name).expanduser()
