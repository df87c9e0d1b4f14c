"""The folder where chats keep their unsaved changes, one file for each.

A chat holds a lock beside its file. The system lifts that when the chat ends, however it ends, so a file that can be
locked has been left behind.
"""

import os
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout
from platformdirs import user_state_path

from assistant.errors import WhythenError
from assistant.formats.text import write_atomically
from assistant.formats.unsaved import UnsavedChanges

_OWN_FOLDER, _OWN_FILE = 0o700, 0o600


class Drawer:
    def __init__(self) -> None:
        named = Path(os.environ.get("XDG_STATE_HOME", ""))
        self.folder = named / "whythen" if named.is_absolute() else user_state_path("whythen", appauthor=False)
        self._held: tuple[Path, BaseFileLock] | None = None

    def put(self, changes: UnsavedChanges) -> None:
        """In place of this chat's earlier ones."""
        try:
            self.folder.mkdir(_OWN_FOLDER, parents=True, exist_ok=True)
            self.folder.chmod(_OWN_FOLDER)
            if self._held is None or not self._held[0].name.startswith(_key(changes.source)):
                self.empty()
                path = self.folder / f"{_key(changes.source)}-{os.urandom(6).hex()}.json"
                self._held = path, _lock(path)
                self._held[1].acquire()
            self._held[0].touch(_OWN_FILE)
        except OSError as error:
            raise WhythenError(f"cannot write in {self.folder}: {(error.strerror or str(error)).lower()}") from None
        write_atomically(self._held[0], bytes(changes))

    def empty(self) -> None:
        """Forget this chat's changes."""
        if self._held:
            path, lock = self._held
            with suppress(OSError):
                path.unlink()
            lock.release()
            self.remove(path)
            self._held = None

    def close(self) -> None:
        """Leave this chat's changes for the next one."""
        if self._held:
            self._held[1].release()
            self._held = None

    def left_behind(self, source: str) -> list[Path]:
        """The files of chats on this source that have ended."""
        try:
            return [path for path in self.folder.glob(f"{_key(source)}-*.json") if _abandoned(path)]
        except OSError:
            return []

    def remove(self, path: Path) -> None:
        for file in (path, path.with_suffix(".lock")):
            with suppress(OSError):
                file.unlink()


def _key(source: str) -> str:
    return sha256(os.fsencode(source)).hexdigest()[:16]


def _lock(path: Path) -> BaseFileLock:
    return FileLock(path.with_suffix(".lock"), timeout=0, mode=_OWN_FILE, thread_local=False)


def _abandoned(path: Path) -> bool:
    try:
        with _lock(path):
            return True
    except OSError as error:  # where nothing can be locked, an offer too many is better than one too few
        return not isinstance(error, Timeout)
