"""What a scenario's file should hold after a change: its own nodes wherever they still say the right thing."""

import os
from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from assistant.dcop import Placement
from assistant.formats.scenario.attachments import attached_path
from assistant.formats.scenario.clocks import FileClock, clock_for
from assistant.formats.scenario.titles import meeting_names
from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode, by_key, is_empty, items
from assistant.formats.tree.writing import Data
from assistant.names import Names, fold, tidy
from assistant.scheduling.scenario import Meeting, Person, Scenario
from assistant.scheduling.when import DAY, Period, Weekday

# The new value of each key, or None to remove it.
_Updates: TypeAlias = dict[str, "Data | None"]
_Meaning: TypeAlias = Callable[[str], tuple[Hashable, ...]]

PERSONAL_TIMES = ("prefers", "avoids", "unavailable", "available", "hours")


@dataclass(frozen=True)
class Changes:
    """`old` is what `root` says. The file is at `source`, and is to be written to `target`."""

    root: Node
    old: Scenario
    new: Scenario
    source: Path
    target: Path

    def data(self, listed: Collection[str] = ()) -> Data:
        """The whole file. The people in `listed` get an entry under `people`, even with nothing to say."""
        updates = _differences(self.old, self.new, "name", "me") | {
            "people": self._people(_field(self.root, "people"), listed),
            "poll": self._moved(_field(self.root, "poll")),
            "meetings": self._meetings(_field(self.root, "meetings")),
            "schedule": self._schedule(_field(self.root, "schedule")),
        }
        return _updated(self.root, updates)

    @cached_property
    def _clock(self) -> FileClock:
        return clock_for(self.old.timeline)

    @cached_property
    def _person_names(self) -> Names:
        names = Names("person")
        for person in self.old.people.values():
            names.add(person.name, person.aliases)
        return names

    @cached_property
    def _meeting_names(self) -> Names:
        return meeting_names(self.old.meetings.values())

    def _people(self, node: Node | None, listed: Collection[str]) -> "Data | None":
        written = _by_name(node, tidy)
        wanted = {}
        for name, person in self.new.people.items():
            entry = written[name][1] if name in written else None
            data = self._person(entry, self.old.people.get(name, Person(name)), person)
            if entry or data or name in listed:
                wanted[name] = data
        return _named(node, written, wanted) if wanted or written else node

    def _person(self, node: Node | None, old: Person, new: Person) -> Data:
        updates: _Updates = {
            key: _listed(_field(node, key), getattr(new, key), self._clock.times)
            for key in _differences(old, new, *PERSONAL_TIMES)
        }
        return _updated(node, updates | {"busy": self._moved(_field(node, "busy"))})

    def _meetings(self, node: Node | None) -> Data:
        written = _by_name(node, tidy)
        wanted = {
            name: self._meeting(written[name][1], self.old.meetings[name], meeting)
            if name in written
            else self._meeting(None, Meeting(name, (), self.old.timeline.step), meeting)
            for name, meeting in self.new.meetings.items()
        }
        return _named(node, written, wanted)

    def _meeting(self, node: Node | None, old: Meeting, new: Meeting) -> Data:
        meanings: dict[str, _Meaning] = {
            "attendees": lambda text: (self._person_names.find(text),),
            "optional": lambda text: (self._person_names.find(text),),
            "within": self._clock.times,
            "after": lambda text: (self._meeting_names.find(text),),
            "aliases": lambda text: (text,),
        }
        updates: _Updates = {
            key: _listed(_field(node, key), getattr(new, key), meanings[key])
            for key in _differences(old, new, *meanings)
        }
        if node is None:
            updates["attendees"] = list(new.attendees)
        if new.length != old.length:
            updates["duration"] = self._clock.ticks_text(new.length)
        if new.at != old.at:
            updates["at"] = None if new.at is None else self._clock.start_text(new.at)
        if new.rooms != old.rooms:
            updates["room"] = next(iter(new.rooms), None)
        return _updated(node, updates | _differences(old, new, "place", "organiser"))

    def _schedule(self, node: Node | None) -> "Data | None":
        if self.new.schedule is None:
            return node if is_empty(node) else None
        written, before = _by_name(node, self._meeting_names.get), self.old.schedule or {}
        wanted = {
            name: self._booking(written[name][1] if name in written else None, before.get(name), placement)
            for name, placement in self.new.schedule.items()
        }
        return _named(node, written, wanted)

    def _booking(self, node: Node | None, old: Placement | None, new: Placement) -> Data:
        start: Data = self._clock.start_text(new.start)
        if node and old and old.start == new.start:
            start = _field(node, "at") or node
        if isinstance(node, MapNode):
            return _updated(
                node, {"at": start} | ({} if old and old.resource == new.resource else {"room": new.resource})
            )
        return start if new.resource is None else {"at": start, "room": new.resource}

    def _moved(self, node: Node | None) -> "Data | None":
        """The paths of attached files, as seen from the folder that the scenario is going to."""
        folder = os.path.realpath(self.target.parent)
        if is_empty(node) or folder == os.path.realpath(self.source.parent):
            return node
        paths = [self._path(item, folder) for item in items(node) if isinstance(item, ScalarNode)]
        return paths if isinstance(node, ListNode) else next(iter(paths), node)

    def _path(self, node: ScalarNode, folder: str) -> Data:
        text = tidy(node.text)
        if text.startswith("~") or Path(text).is_absolute():
            return node
        path = attached_path(self.source, text)
        path = Path(os.path.realpath(path.parent), path.name)
        return Path(os.path.relpath(path, folder) if path.drive == Path(folder).drive else path).as_posix()


def _differences(old: object, new: object, *keys: str) -> dict[str, Any]:
    return {key: getattr(new, key) or None for key in keys if getattr(new, key) != getattr(old, key)}


def _spellings(node: Node | None) -> dict[str, str]:
    return {fold(key): key for key in node.entries} if isinstance(node, MapNode) else {}


def _field(node: Node | None, key: str) -> Node | None:
    return by_key(node).get(key)


def _updated(node: Node | None, updates: _Updates) -> Data:
    """A mapping of fixed keys with these values changed, or the node itself if none is."""
    if node and all(value is _field(node, key) for key, value in updates.items()):
        return node
    spellings = _spellings(node)
    entries: _Updates = dict(node.entries) if isinstance(node, MapNode) else {}
    entries |= {spellings.get(key, key): value for key, value in updates.items()}
    return {key: value for key, value in entries.items() if value is not None}


def _by_name(node: Node | None, name_of: Callable[[str], str]) -> dict[str, tuple[str, Node]]:
    """For each name in a mapping, its key as it is spelt there, and its value."""
    return {name_of(key): (key, value) for key, value in node.entries.items()} if isinstance(node, MapNode) else {}


def _named(node: Node | None, written: Mapping[str, tuple[str, Node]], wanted: Mapping[str, Data]) -> Data:
    entries = {written[name][0] if name in written else name: value for name, value in wanted.items()}
    return node if isinstance(node, MapNode) and entries == node.entries else entries


def _listed(node: Node | None, values: tuple[Hashable, ...], meaning: _Meaning) -> "Data | None":
    """These values, through the items already written wherever those mean them. `Mon-Wed` means three."""
    written: dict[Hashable, tuple[tuple[Hashable, ...], Node]] = {}
    for item in [] if is_empty(node) else items(node):
        if isinstance(item, ScalarNode) and (meant := meaning(tidy(item.text))):
            written.setdefault(meant[0], (meant, item))
    found: list[Data] = []
    index = 0
    while index < len(values):
        meant, kept = written.pop(values[index], ((), None))
        fits = kept is not None and values[index : index + len(meant)] == meant
        found.append(kept if kept and fits else _text(values[index]))
        index += len(meant) if fits else 1
    if len(found) == 1 and not isinstance(node, ListNode):
        return found[0]
    return found or None


def _text(value: Hashable) -> str:
    """What is left of a night once its evening is cut away starts on the next day, and is written so."""
    if not isinstance(value, Period) or value.start < DAY:
        return str(value)
    day = value.day
    if day is not None:
        day = day + timedelta(1) if isinstance(day, date) else Weekday((day + 1) % len(Weekday))
    return str(Period(day, value.start - DAY, value.end - DAY))
