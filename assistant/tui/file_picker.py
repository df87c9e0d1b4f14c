"""A dialog to choose a scenario: from any folder, or a bundled one."""

import os
from pathlib import Path

from assistant.formats.loading import SUFFIXES, bundled_names
from assistant.tui.picker import Pickable, Picker


class FilePicker(Picker):
    """Dismissed with what to give to /load, or with None. A folder's value ends in a separator."""

    def __init__(self, folder: Path) -> None:
        super().__init__(*_listing(folder))

    def take(self, value: str) -> None:
        if value.endswith(os.sep):
            self.offer(*_listing(Path(value)))
        else:
            super().take(value)


def _listing(folder: Path) -> tuple[str, list[Pickable]]:
    folder = folder.resolve()
    heading = f"Open a scenario from {folder.name or folder}"
    try:
        paths = sorted((p for p in folder.iterdir() if not p.name.startswith(".")), key=lambda p: p.name.casefold())
    except OSError as error:
        heading, paths = f"{folder}: {error.strerror}", []
    # os.path answers "no" where pathlib would raise, as it does in a folder that may be listed but not entered.
    folders = [Pickable(f"{path}{os.sep}", f"{path.name}/") for path in paths if os.path.isdir(path)]  # noqa: PTH112
    files = [path for path in paths if path.suffix.lower() in SUFFIXES and os.path.isfile(path)]  # noqa: PTH113
    return heading, [
        *(Pickable(_short(path), path.name) for path in files),
        *folders,
        Pickable(f"{folder.parent}{os.sep}", "../", "the folder above"),
        *(Pickable(name, name, "bundled example") for name in bundled_names()),
    ]


def _short(path: Path) -> str:
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
