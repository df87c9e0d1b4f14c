"""Where the grammar and the example scenarios are, and where work may be kept for the next run."""

import os
from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parent


def bundled(folder: Literal["grammar", "scenarios"]) -> Path:
    """The folder, which a wheel has inside the package and a checkout has beside it."""
    inside = _PACKAGE / folder
    return inside if inside.is_dir() else _PACKAGE.parent / folder


def cached(name: str) -> Path | None:
    """A file in the user's own cache folder, or None if there can be none. Only speed may depend on it."""
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "whythen"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError):  # RuntimeError: no home
        return None
    return folder / name if folder.is_absolute() and os.access(folder, os.W_OK) else None
