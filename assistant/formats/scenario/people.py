"""Read the `people` section, and find the people whom the meetings name."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from zoneinfo import ZoneInfo

from assistant.dcop import Cost
from assistant.formats.numbers import read_cost, read_flag
from assistant.formats.scenario.groups import Groups
from assistant.formats.scenario.keys import PERSON
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times
from assistant.formats.tree.nodes import Node, ScalarNode, items
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import Lookalikes, Names, Namesakes, fold, nearest
from assistant.scheduling.scenario import Person
from assistant.scheduling.timeline import Slots
from assistant.scheduling.when import When

_JOINED = re.compile(r"[;，；、/]| (and|&) ")
_EITHER = re.compile(r"(?i)^either |,? or ")


def person_names(people: Iterable[Person]) -> Names:
    names = Names("person")
    for person in people:
        names.add(person.name, person.aliases)
    return names


class Roster:
    """The listed people, joined by everyone else as the meetings name them."""

    def __init__(self, reader: Reader, times: Times, groups: Groups, node: Node | None) -> None:
        self._reader, self._groups = reader, groups
        listed = reader.entries(node, "{Alice: {prefers: afternoon}}")
        self.fields = {name: read_section(reader, value, PERSON) for name, (_, value) in listed.items()}
        self.people = {name: _person(reader, times, name, fields) for name, fields in self.fields.items()}
        self.names = person_names(self.people.values())
        self._listed, self._namesakes = Lookalikes(self.fields), Namesakes()
        self._closed = False
        self._named = set(listed)  # other than as the member of a group
        self._invited: dict[str, Node] = {}  # groups that a meeting names
        for name, (key, _) in listed.items():
            if group := groups.named(key):
                reader.mistake(key, f"{group!r} is a group, and 'people' takes each person alone; rename one of them")
            elif twin := self._namesakes.alike(name):
                reader.notice(key, f"{name!r} and {twin!r} are taken to be two people")
            self._namesakes.add(name)

    def close(self, is_meeting: Callable[[str], bool]) -> None:
        """The meetings have been read, so anyone who is new from here on is in none."""
        self._closed = True
        for group, node in self._invited.items():
            members = self._groups.members[group]
            if members and all(map(is_meeting, members)) and self._named.isdisjoint(members):
                self._reader.mistake(node, f"{group!r} is a group of meetings, and this takes people; rename the group")

    def knows(self, node: Node) -> bool:
        return isinstance(node, ScalarNode) and self.names.knows(node.text)

    def group(self, node: Node | None) -> tuple[str, ...]:
        """A list of people, with each group's members in its place."""
        found: list[str | None] = []
        for item in self._items(node):
            if group := self._groups.named(item):
                self._invited.setdefault(group, item)
                found += self._groups.expanded(group, self.one)
            elif name := self.one(item):
                self._named.add(name)
                found.append(name)
        return tuple(dict.fromkeys(filter(None, found)))

    def as_written(self, node: Node | None) -> tuple[str, ...]:
        """A list of people who are known already, in which a group keeps its name."""
        found: list[str | None] = []
        for item in self._items(node):
            if group := self._groups.named(item):
                self._groups.expanded(group, self.one)
                found.append(group)
            elif isinstance(item, ScalarNode) and fold(item.text) in ("everyone", "all") and not self.knows(item):
                self._reader.mistake(item, "a rule is about everyone unless it names people, so leave this out")
            else:
                found.append(self._reader.read(item, self._known))
        return tuple(dict.fromkeys(filter(None, found)))

    def one(self, node: Node | None) -> str | None:
        if node and (group := self._groups.named(node)):
            self._reader.mistake(node, f"{group!r} is a group, and this takes one person")
            return None
        return self._reader.read(node, partial(self._admit, node)) if node else None

    def _items(self, node: Node | None) -> list[Node]:
        listed = isinstance(node, ScalarNode) and node.text in self.fields
        return [] if not listed and self._reader.lacks_brackets(node) else items(node)

    def _known(self, text: str) -> str:
        return self.names.find(text) or Names("person or group", [*self._groups, *self.names]).get(text)

    def _admit(self, node: Node, text: str) -> str:
        if (name := self.names.find(text)) is not None:
            return name
        if doubt := self._doubt(node, text):
            self._reader.notice(node, doubt)
        self.names.add(text)
        self._namesakes.add(text)
        self.people[text] = Person(text)
        return text

    def _doubt(self, node: Node, text: str) -> str | None:
        """Why someone who is not listed may not be a new person."""
        if len(names := [name.strip() for name in _EITHER.split(text) if name.strip()]) > 1:
            return (
                f"{text!r} is taken to be one person; for any one of them, write choose: {{from: [{', '.join(names)}]}}"
            )
        if isinstance(node, ScalarNode) and not node.quoted and (node.wrapped or _JOINED.search(text)):
            return f"{text!r} is taken to be one person; a list is written [Alice, Bob]"
        if twin := self._namesakes.alike(text):
            return f"{text!r} and {twin!r} are taken to be two people; if they are one, spell the name one way"
        if likely := self._listed.find(text):
            return f"{text!r} is taken to be a person with no preferences; did you mean {likely!r}?"
        if twin := self._namesakes.near(text):
            return f"{text!r} and {twin!r} are taken to be two people; if they are one, spell the name one way"
        if group := Lookalikes(list(self._groups)).find(text):
            return f"{text!r} is taken to be one person; did you mean the group {group!r}?"
        if self._closed:
            return f"{text!r} is in no meeting" + (
                f"; did you mean {close!r}?" if (close := nearest(text, self.people)) else ""
            )
        return None


def _person(reader: Reader, times: Times, name: str, fields: Fields) -> Person:
    for key in ("timezone", "busy"):
        if key in fields and isinstance(times.timeline, Slots):
            reader.mistake(fields.pop(key), f"{key!r} needs a 'calendar'; named slots have no dates or clocks")
    zone = reader.read(fields.get("timezone"), _zone)
    return Person(
        name,
        prefers=times.whens(fields.get("prefers"), zone),
        avoids=times.whens(fields.get("avoids"), zone),
        costs=tuple(_costs(reader, times, fields.get("costs"), zone)),
        unavailable=times.whens(fields.get("unavailable"), zone),
        available=times.whens(fields.get("available"), zone),
        hours=times.whens(fields.get("hours"), zone),
        zone=zone,
        email=reader.value(fields.get("email")),
        aliases=reader.names(fields.get("aliases")),
        private=bool(reader.read(fields.get("private"), read_flag)),
    )


def _zone(text: str) -> ZoneInfo:
    from assistant.times import read_zone

    return read_zone(text)


def _costs(reader: Reader, times: Times, node: Node | None, zone: ZoneInfo | None) -> Iterator[tuple[When, Cost]]:
    lines: dict[When, int] = {}
    for key, value in reader.entries(node, "{morning: 3, evening: 5}").values():
        cost = reader.read(value, read_cost)
        for when in times.whens(key, zone):
            if when in lines:
                reader.mistake(key, f"the cost of {str(when)!r} is already given on line {lines[when]}; remove one")
            elif cost is not None:
                yield when, cost
            lines[when] = key.line
