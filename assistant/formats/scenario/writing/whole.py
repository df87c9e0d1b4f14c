"""The whole file, section by section."""

import os
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from assistant.dcop import Placement
from assistant.formats.numbers import read_count, read_flag, read_price
from assistant.formats.scenario.attachments import attached_path
from assistant.formats.scenario.keys import BOOKING
from assistant.formats.scenario.schedule import LEFT_OUT
from assistant.formats.scenario.writing.keeping import ByName, Updates, kept, listed, meant, updated
from assistant.formats.scenario.writing.meetings import meetings_data
from assistant.formats.scenario.writing.rules import rules_data
from assistant.formats.scenario.writing.terms import Terms
from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode, by_key, is_empty, items
from assistant.formats.tree.writing import Data
from assistant.names import fold, tidy
from assistant.scheduling.scenario import Meeting, Person, Room, Scenario
from assistant.scheduling.timeline import Calendar

PERSONAL_TIMES = ("prefers", "avoids", "unavailable", "available", "hours")


@dataclass(frozen=True)
class Rewrite:
    """`old` is what `root` says. The file is at `source`, and is to be written to `target`."""

    root: Node
    old: Scenario
    new: Scenario
    source: Path
    target: Path

    def data(self, listed: Collection[str] = ()) -> Data:
        """The whole file. The people in `listed` get an entry under `people`, even with nothing to say."""
        given, new, terms = by_key(self.root).get, self.new, self._terms
        updates: Updates = {
            "name": kept(given("name"), new.name, str, default=""),
            "me": kept(given("me"), new.me, terms.people.find),
            "calendar": self._calendar(given("calendar")),
            "groups": self._groups(given("groups")),
            "people": self._people(given("people"), listed),
            "poll": self._moved(given("poll")),
            "rooms": self._rooms(given("rooms")),
            "meetings": meetings_data(given("meetings"), self.old, terms),
            "rules": rules_data(given("rules"), self.old.rules, terms),
            "partial": kept(given("partial"), new.partial, read_flag, default=False),
            "sent": kept(given("sent"), new.sent, read_flag, default=False),
            "schedule": self._schedule(given("schedule")),
        }
        return updated(self.root, updates)

    @cached_property
    def _terms(self) -> Terms:
        return Terms(self.new)

    def _calendar(self, node: Node | None) -> "Data | None":
        new = self.new.timeline
        if new == self.old.timeline or not isinstance(new, Calendar):
            return node
        from assistant.times import read_date, read_periods, read_weekdays

        given, times = by_key(node).get, partial(read_periods, calendar=Calendar(new.first, new.last))
        updates: Updates = {
            "from": kept(given("from"), new.first, read_date, str),
            "to": kept(given("to"), new.last, read_date, str),
            "closed": listed(given("closed"), new.closed, times),
        }
        if new.days != getattr(self.old.timeline, "days", None):
            updates["days"] = listed(given("days"), sorted(new.days), lambda text: sorted(read_weekdays(text)))
        if new.hours != Calendar.hours or not is_empty(given("hours")):
            updates["hours"] = listed(given("hours"), new.hours, times)
        return updated(node, updates)

    def _groups(self, node: Node | None) -> "Data | None":
        written, terms = ByName(node), self._terms

        def meaning(members: Collection[str], text: str) -> tuple[str | None, ...]:
            people = terms.members(text)
            return people if set(people) <= set(members) else terms.meetings_called(text)

        lists = {
            name: listed(written.get(name), some, partial(meaning, some)) for name, some in self.new.groups.items()
        }
        return written.holding_any({name: [] if data is None else data for name, data in lists.items()})

    def _people(self, node: Node | None, listed: Collection[str]) -> "Data | None":
        written = ByName(node)
        entries = {name: self._person(written.get(name), person) for name, person in self.new.people.items()}
        return written.holding_any(
            {name: data for name, data in entries.items() if data or written.get(name) or name in listed}
        )

    def _person(self, node: Node | None, person: Person) -> Data:
        given, times = by_key(node).get, partial(self._terms.clock.times, zone=person.zone)
        updates: Updates = {key: listed(given(key), getattr(person, key), times) for key in PERSONAL_TIMES}
        updates["private"] = kept(given("private"), person.private, read_flag, default=False)
        return updated(node, updates | {"busy": self._moved(given("busy"))})

    def _rooms(self, node: Node | None) -> "Data | None":
        written = ByName(node)
        return written.holding_any({name: self._room(written.get(name), room) for name, room in self.new.rooms.items()})

    def _room(self, node: Node | None, room: Room) -> Data:
        given = by_key(node).get
        updates: Updates = {
            "seats": kept(given("seats"), room.seats, read_count),
            "unavailable": listed(given("unavailable"), room.unavailable, self._terms.clock.times),
            "cost": kept(given("cost"), room.cost, read_price, default=0),
        }
        return updated(node, updates)

    def _schedule(self, node: Node | None) -> "Data | None":
        if self.new.schedule is None:
            return node if self.old.schedule is None else None
        names = self._terms.meetings
        written = ByName(node, lambda key: meant(ScalarNode(0, 0, 0, key), names.find))
        bookings = self.new.schedule.items()
        return written.holding(
            {name: self._booking(written.get(name), self.new.meetings[name], at) for name, at in bookings}
        )

    def _booking(self, node: Node | None, meeting: Meeting, placement: Placement | None) -> Data:
        """The schedule that was there may have been ignored, and so hold anything."""
        if placement is None:
            return node if node and meant(node, fold) == LEFT_OUT else LEFT_OUT
        terms, given = self._terms, by_key(node).get
        meaning = partial(terms.clock.start, length=meeting.length, dates=meeting.dates)
        start = kept(given("at") or node, placement.start, meaning, terms.clock.start_text)
        assert start is not None
        if not (isinstance(node, MapNode) or placement.resource or placement.chosen):
            return start
        chosen = given("chosen")
        if sorted(meant(item, terms.people.find) or "" for item in items(chosen)) != list(placement.chosen):
            chosen = None
        updates: Updates = dict.fromkeys(by_key(node).keys() - BOOKING.keys)
        updates |= {
            "at": start,
            "room": kept(given("room"), placement.resource, terms.rooms.find),
            "chosen": chosen or list(placement.chosen) or None,
        }
        return updated(node if isinstance(node, MapNode) else None, updates)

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
