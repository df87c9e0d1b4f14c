"""Open a scenario, a pyDCOP problem, a sheet or a calendar, by its path or by the name of a bundled scenario."""

import os
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count
from pathlib import Path

from assistant.dcop import Dcop
from assistant.errors import BadFile, Remark
from assistant.formats.document import Document
from assistant.formats.drafts.hints import Hints
from assistant.formats.scenario.reading import read_scenario
from assistant.formats.suffixes import SCENARIO_SUFFIXES, SHEET_SUFFIXES, SOURCE_SUFFIXES
from assistant.formats.text import decode, encoding_notices, missing_file_hint, read_bytes, user_path
from assistant.formats.tree.nodes import Node, by_key
from assistant.formats.tree.parsing import parse
from assistant.formats.tree.reader import Reader
from assistant.formats.tree.writing import json_document
from assistant.names import fold, listing
from assistant.resources import bundled

SUFFIXES = SCENARIO_SUFFIXES + SHEET_SUFFIXES


def load(source: str | os.PathLike[str]) -> Document:
    """A file wins over a bundled scenario of the same name. Raises BadFile, with every mistake in it."""
    path = _locate(user_path(source))
    if path.suffix.lower() not in SOURCE_SUFFIXES:
        return reread(path, read_bytes(path))
    names = chain([f"{path.stem}.yaml"], (f"{path.stem}-{n}.yaml" for n in count(2)))
    document = drafted([path], next(beside for beside in map(path.with_name, names) if not os.path.lexists(beside)))
    if document.path.stem == path.stem:
        return document
    saved = Remark(path, None, f"this starts afresh; what you saved earlier may be in {path.stem}.yaml")
    return replace(document, notices=(*document.notices, saved))


def drafted(sources: Sequence[Path], target: Path, hints: Hints | None = None) -> Document:
    """The scenario that a sheet or some calendars give, to be saved as `target`. Its notices say how they were read."""
    from assistant.formats.drafts.drafting import draft_scenario

    draft = draft_scenario(sources, target, hints or Hints())
    text = json_document(parse(draft.text, target)) if target.suffix.lower() == ".json" else draft.text
    try:
        document = reread(target, text.encode())
    except BadFile as error:  # nobody has seen the lines of a draft, so its mistakes are its source's
        own = (replace(each, path=sources[0], line=None) if each.path == target else each for each in error.mistakes)
        raise BadFile(own) from None
    notices = draft.account + tuple(each for each in document.notices if each.path != target)
    return replace(document, notices=notices, attachments=(*sources, *document.attachments), draft=True)


def reread(path: Path, content: bytes) -> Document:
    """What loading would give if the scenario or problem at `path` held these bytes. It need not exist."""
    reader = Reader(path)
    root = parse(decode(content, path), path, reader.mistakes)
    reader.notices += encoding_notices(content, path)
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
