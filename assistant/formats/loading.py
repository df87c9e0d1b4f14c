"""Open a scenario or a pyDCOP problem, by its path or by the name of a bundled one."""

import os
from pathlib import Path

from assistant.dcop import Dcop
from assistant.errors import BadFile, Remark
from assistant.formats.document import Document
from assistant.formats.scenario.reading import read_scenario
from assistant.formats.sheets import SHEET_SUFFIXES
from assistant.formats.text import WINDOWS, decode, encoding_of, missing_file_hint, read_bytes, user_path
from assistant.formats.tree.nodes import Node, by_key
from assistant.formats.tree.parsing import parse
from assistant.formats.tree.reader import Reader
from assistant.names import fold, listing
from assistant.resources import bundled

SUFFIXES = (".yaml", ".yml", ".json", *SHEET_SUFFIXES)


def load(source: str | os.PathLike[str]) -> Document:
    """A file wins over a bundled scenario of the same name. Raises BadFile, with every mistake in it."""
    path = _locate(user_path(source))
    if path.suffix.lower() in (".ics", *SHEET_SUFFIXES):
        raise BadFile([Remark(path, None, "this is not a scenario; name it under a person's 'busy' or 'poll' in one")])
    return reread(path, read_bytes(path))


def reread(path: Path, content: bytes) -> Document:
    """What loading would give if the scenario or problem at `path` held these bytes. It need not exist."""
    reader = Reader(path)
    root = parse(decode(content, path), path, reader.mistakes)
    if encoding_of(content) == WINDOWS:
        guess = "this is not UTF-8, so it was read as Windows-1252; if a name looks wrong, save it as UTF-8"
        reader.notices.append(Remark(path, None, guess))
    problem = _read_dcop(reader, root) if "domains" in by_key(root) else read_scenario(reader, root)
    notices, attachments = tuple(dict.fromkeys(reader.notices)), tuple(dict.fromkeys(reader.attachments))
    return Document(path, problem, content, notices, is_bundled(path), attachments)


def bundled_names() -> list[str]:
    return sorted(path.stem for path in bundled("scenarios").glob("*.yaml"))


def is_bundled(path: Path) -> bool:
    real = Path(os.path.realpath(path))
    return real.parent == bundled("scenarios").resolve() and real.stem in bundled_names()


def _locate(path: Path) -> Path:
    # os.path answers "no" where pathlib would raise, as it does for a name that is too long.
    exists = os.path.exists(path)  # noqa: PTH110
    if exists and not path.is_dir():
        return path
    name = fold(path.name).removesuffix(".yaml")
    if len(path.parts) == 1 and name in bundled_names():
        return bundled("scenarios") / f"{name}.yaml"
    if exists:
        return path
    names = bundled_names()
    hint = missing_file_hint(path, SUFFIXES, names) or f"the bundled scenarios are {listing(names)}"
    raise BadFile([Remark(path, None, f"there is no such file; {hint}")])


def _read_dcop(reader: Reader, root: Node) -> Dcop:
    from assistant.formats.pydcop import read_pydcop

    return read_pydcop(reader, root)
