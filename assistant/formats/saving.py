"""Write a changed scenario back, touching only what changed, and never over something that was not read."""

import os
from collections import Counter
from dataclasses import replace
from pathlib import Path

from assistant.errors import BadFile, ChangedOnDisk, WhythenError
from assistant.formats.document import Document
from assistant.formats.loading import is_bundled
from assistant.formats.scenario.reading import read_scenario
from assistant.formats.scenario.writing.whole import PERSONAL_TIMES, Rewrite
from assistant.formats.text import decode, encode_like, read_bytes, user_path, write_atomically
from assistant.formats.tree.editing import rewritten
from assistant.formats.tree.parsing import is_json, parse
from assistant.formats.tree.reader import Reader
from assistant.formats.tree.writing import json_document
from assistant.names import fold, listing
from assistant.scheduling.lists import joined
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.timeline import Calendar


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
    target = target or document.path
    if not isinstance(document.problem, Scenario):
        raise WhythenError("only a scenario can be saved, and this is a pyDCOP problem")
    new = _without_leftovers(new)
    original = decode(document.content, document.path)
    text = original.removesuffix("\n") + "\n"
    reader = Reader(document.path)
    root = parse(text, document.path, reader.mistakes)
    rewrite = Rewrite(root, read_scenario(reader, root, attachments=False), new, document.path, target)

    def written(listed: set[str]) -> bytes:
        data = rewrite.data(listed)
        if target.suffix.lower() == ".json" and target.suffix != document.path.suffix and not is_json(text):
            return json_document(data).encode()
        edited = rewritten(text, root, data)
        return encode_like(edited if original == text else edited.removesuffix("\n"), document.content)

    # Most people need no entry under `people`. Reading back shows who would be lost, or respelt, without one.
    in_meetings = {
        name
        for meeting in new.meetings.values()
        for name in (*meeting.everyone, *meeting.candidates, meeting.organiser)
    }
    wanted = {name for name, person in new.people.items() if person.poll is None or name in in_meetings}
    referred_to = {new.me, *(name for rule in new.rules for name in (*rule.people_named, *getattr(rule, "but", ())))}
    listed = {name for name in new.people if name in referred_to and name not in in_meetings}
    while True:
        attempt = written(listed)
        saved = _read_back(attempt, target)
        if not (lost := wanted - saved.people.keys() - listed):
            break
        listed |= lost
    if differing := _differences(saved, new, wanted):
        raise WhythenError(f"nothing was saved, because {listing(differing)} would not read back the same")
    return attempt


def _without_leftovers(scenario: Scenario) -> Scenario:
    """Edits may leave a booking for a meeting that is gone, or a rule between one meeting and no other."""
    rules = (r for r in scenario.rules if len(r.meetings_named) != 1 or r.meetings_named[0] not in scenario.meetings)
    schedule = scenario.schedule and {name: at for name, at in scenario.schedule.items() if name in scenario.meetings}
    return replace(scenario, rules=tuple(rules), schedule=schedule)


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
        for key in ("name", "me", "groups", "travel", "weights", "partial", "sent")
    }
    facts["section", "rules"] = Counter(scenario.rules)
    facts["section", "schedule"] = scenario.schedule or None
    timeline = scenario.timeline
    facts["section", "calendar"] = (
        (replace(timeline, hours=(), closed=()), set(timeline.ranges), timeline.open)
        if isinstance(timeline, Calendar)
        else timeline
    )
    for name, person in scenario.people.items():
        if name in people:
            times = [spans(getattr(person, key), person.zone) for key in PERSONAL_TIMES]
            facts["person", name] = times, person.costs, person.zone, person.aliases, person.private
    for name, room in scenario.rooms.items():
        facts["room", name] = room.seats, room.cost, spans(room.unavailable)
    for name, series in scenario.series.items():
        facts["series", name] = series.repeat.weeks, set(series.repeat.days), series.cancelled
    groups = {
        name: members
        for name, members in scenario.groups.items()
        if ("series", name) not in facts and name not in scenario.meetings
    }
    for meeting in (*scenario.meetings.values(), *(series.pattern for series in scenario.series.values())):
        after = joined(*(groups.get(name, (name,)) for name in meeting.after))
        rest = replace(meeting, within=(), not_within=(), after=after, place=fold(meeting.place or ""))
        facts["meeting", meeting.name] = spans(meeting.within), spans(meeting.not_within), rest
    return facts
