"""Add what the files under `busy` and `poll` say to the people of a scenario."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

from assistant.errors import BadFile, WhythenError
from assistant.formats.scenario.people import Roster
from assistant.formats.text import missing_file_hint, user_path
from assistant.formats.tree.nodes import Node, items
from assistant.formats.tree.reader import Reader
from assistant.names import fold
from assistant.scheduling.scenario import Meeting, Person
from assistant.scheduling.spans import merged
from assistant.scheduling.timeline import Calendar, Timeline

T = TypeVar("T")


def attached_path(scenario: Path, text: str) -> Path:
    """Where a file that the scenario names is. A path typed on Windows works everywhere."""
    return scenario.parent / user_path(text.replace("\\", "/"))


def with_attachments(
    reader: Reader,
    roster: Roster,
    timeline: Timeline | None,
    poll: Node | None,
    title: str,
    meetings: Mapping[str, Meeting],
) -> dict[str, Person]:
    """The scenario's `title` and its `meetings` are what its own events are known by in someone's calendar."""
    people = dict(roster.people)
    # The poll comes first, since it may supply the address by which a calendar knows its owner.
    if (path := reader.read(poll, partial(_attach, reader))) and timeline:
        from assistant.formats.poll import read_poll
        from assistant.formats.scenario.respondents import with_answers

        if answered := _attempt(reader, partial(read_poll, path, timeline)):
            reader.notices += answered.notices
            people = with_answers(reader, roster, answered.respondents, path)
    for name, fields in roster.fields.items():
        paths = [path for item in items(fields.get("busy")) if (path := reader.read(item, partial(_attach, reader)))]
        if paths and isinstance(timeline, Calendar):
            people[name] = _with_busy(reader, people[name], paths, timeline, title, meetings)
    return people


def _attach(reader: Reader, text: str) -> Path:
    if "://" in text:
        raise WhythenError("whythen reads nothing from the network; download this, and give the name of the file")
    path = attached_path(reader.path, text)
    if os.path.isfile(path):  # noqa: PTH113
        reader.attachments.append(path)
        return path
    hint = missing_file_hint(path, (path.suffix,)) or "a path starts from the folder of this file"
    raise WhythenError(f"there is no file {text!r}; {hint}")


def _with_busy(
    reader: Reader,
    person: Person,
    paths: Sequence[Path],
    calendar: Calendar,
    title: str,
    meetings: Mapping[str, Meeting],
) -> Person:
    from assistant.formats.ics import OwnMeetings, read_busy
    from assistant.formats.ics.identity import Lineage, OwnEvents

    events = OwnEvents(
        Lineage(title, calendar.first), {each.series or name: each.uid for name, each in meetings.items()}
    )
    theirs = (each.series or each.name for each in meetings.values() if person.name in each.everyone + each.candidates)
    titles = {fold(name): name for name in theirs}
    own = OwnMeetings(cache(lambda event: events.meeting(event.uid, event.title) is not None), titles)
    found = [
        busy
        for path in dict.fromkeys(paths)
        if (busy := _attempt(reader, partial(read_busy, path, calendar, person, own)))
    ]
    reader.notices += (notice for busy in found for notice in busy.notices)
    return replace(person, busy=merged(span for busy in found for span in busy.spans))


def _attempt(reader: Reader, read: Callable[[], T]) -> T | None:
    try:
        return read()
    except BadFile as error:
        reader.mistakes += error.mistakes
        return None
