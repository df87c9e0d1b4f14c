"""Write a changed scenario back, touching only what changed, and never over something that was not read."""

import os
from dataclasses import replace
from pathlib import Path

from assistant.errors import BadFile, ChangedOnDisk, WhythenError
from assistant.formats.document import Document
from assistant.formats.loading import is_bundled
from assistant.formats.scenario.changes import PERSONAL_TIMES, Changes
from assistant.formats.scenario.reading import read_scenario
from assistant.formats.text import decode, encode_like, read_bytes, user_path, write_atomically
from assistant.formats.tree.editing import rewritten
from assistant.formats.tree.parsing import is_json, parse
from assistant.formats.tree.reader import Reader
from assistant.formats.tree.writing import json_document
from assistant.names import fold, listing
from assistant.scheduling.scenario import Scenario


def save(
    document: Document, scenario: Scenario, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False
) -> Document:
    """Write `scenario`, with its schedule, as a change to `document`, and return what the file then is.

    Raises ChangedOnDisk, unless `overwrite`, if the file has changed since it was read or another is in the way.
    """
    target = document.path if path is None else user_path(path)
    if is_bundled(target):
        raise WhythenError(f"{target.stem} is a bundled scenario; give a path to save a copy to, such as my-plan.yaml")
    if os.path.realpath(target) in map(os.path.realpath, document.attachments):
        raise WhythenError(f"{target} is a file that this scenario reads; choose another name")
    written = content(document, scenario, target)
    if not overwrite and os.path.isfile(target):  # noqa: PTH113
        if document.draft or os.path.realpath(target) != os.path.realpath(document.path):
            raise ChangedOnDisk(f"{target} already exists")
        if changed_on_disk(document):
            raise ChangedOnDisk(f"{target} has changed on disk since it was read")
    write_atomically(target, written)
    return Document(target, scenario, written, attachments=document.attachments)


def changed_on_disk(document: Document) -> bool:
    """Whether the file now holds something else, or is gone. A pipe cannot be read twice, so it never changes."""
    if document.draft:
        return False
    try:
        if not document.path.is_file():
            return not document.path.exists()
        return document.path.stat().st_size != len(document.content) or read_bytes(document.path) != document.content
    except (OSError, BadFile):
        return True


def content(document: Document, new: Scenario, target: Path | None = None) -> bytes:
    """What saving to `target`, by default the document's own file, would write."""
    old, target = document.problem, target or document.path
    if not isinstance(old, Scenario):
        raise WhythenError("only a scenario can be saved, and this is a pyDCOP problem")
    original = decode(document.content, document.path)
    text = original.removesuffix("\n") + "\n"
    root = parse(text, document.path)
    changes = Changes(root, old, new, document.path, target)

    def written(listed: set[str]) -> bytes:
        data = changes.data(listed)
        if target.suffix.lower() == ".json" and target.suffix != document.path.suffix and not is_json(text):
            return json_document(data).encode()
        edited = rewritten(text, root, data)
        return encode_like(edited if original == text else edited.removesuffix("\n"), document.content)

    # Most people need no entry under `people`. Reading back shows who would be lost, or respelt, without one.
    in_meetings = {name for meeting in new.meetings.values() for name in (*meeting.everyone, meeting.organiser)}
    wanted = {name for name, person in new.people.items() if person.poll is None or name in in_meetings}
    listed = {new.me} - in_meetings if new.me else set()
    while True:
        attempt = written(listed)
        saved = _read_back(attempt, target)
        if not (lost := wanted - saved.people.keys() - listed):
            break
        listed |= lost
    if differing := _differences(saved, new, wanted):
        raise WhythenError(f"nothing was saved, because {listing(differing)} would not read back the same")
    return attempt


def _read_back(content: bytes, target: Path) -> Scenario:
    """Attached files are left shut: they may have changed since, and that is no reason to lose the user's work."""
    try:
        return read_scenario(Reader(target), parse(decode(content, target), target), attachments=False)
    except BadFile as error:
        raise WhythenError(f"nothing was saved, because the file would not load: {error.mistakes[0].message}") from None


def _differences(saved: Scenario, scenario: Scenario, people: set[str]) -> list[str]:
    first, second = (_facts(version, people | saved.people.keys()) for version in (saved, scenario))
    return [name for kind, name in first | second if first.get((kind, name)) != second.get((kind, name))]


def _facts(scenario: Scenario, people: set[str]) -> dict[tuple[str, str], object]:
    """What the file itself says, by name. Times count by the ticks they cover, however they are put."""
    spans = scenario.timeline.spans
    facts: dict[tuple[str, str], object] = {
        ("section", key): getattr(scenario, key)
        for key in ("timeline", "name", "me", "rooms", "travel", "weights", "schedule")
    }
    for name, person in scenario.people.items():
        if name in people:
            times = [spans(getattr(person, key), person.zone) for key in PERSONAL_TIMES]
            facts["person", name] = times, person.costs, person.zone, person.aliases
    for name, meeting in scenario.meetings.items():
        facts["meeting", name] = spans(meeting.within), replace(meeting, within=(), place=fold(meeting.place or ""))
    return facts
