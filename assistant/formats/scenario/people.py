"""Read the `people` section, and find the people whom the meetings name."""

import re
from collections.abc import Iterator
from functools import partial
from zoneinfo import ZoneInfo

from assistant.dcop import Cost
from assistant.formats.numbers import read_cost
from assistant.formats.scenario.keys import PERSON
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times
from assistant.formats.tree.nodes import Node, ScalarNode, items
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import Lookalikes, Names, fold
from assistant.scheduling.scenario import Person
from assistant.scheduling.timeline import Slots
from assistant.scheduling.when import When

_JOINED = re.compile(r"[;，；、/]| (and|&) ")


class Roster:
    """The listed people, joined by everyone else as the meetings name them."""

    def __init__(self, reader: Reader, times: Times, node: Node | None) -> None:
        self._reader = reader
        listed = reader.entries(node, "{Alice: {prefers: afternoon}}")
        self.fields = {name: read_section(reader, value, PERSON) for name, (_, value) in listed.items()}
        self.people = {name: _person(reader, times, name, fields) for name, fields in self.fields.items()}
        self.names = Names("person")
        self._listed = Lookalikes(self.fields)
        seen: dict[str, str] = {}
        for name, person in self.people.items():
            self.names.add(name, person.aliases)
            if (twin := seen.setdefault(fold(name), name)) != name:
                reader.notice(listed[name][0], f"{name!r} and {twin!r} are taken to be two people")

    def group(self, node: Node | None) -> tuple[str, ...]:
        if not (isinstance(node, ScalarNode) and node.text in self.fields) and self._reader.lacks_brackets(node):
            return ()
        return tuple(dict.fromkeys(name for item in items(node) if (name := self.one(item)) is not None))

    def one(self, node: Node | None) -> str | None:
        return self._reader.read(node, partial(self._admit, node)) if node else None

    def _admit(self, node: Node, text: str) -> str:
        if (name := self.names.find(text)) is not None:
            return name
        if isinstance(node, ScalarNode) and not node.quoted and (node.wrapped or _JOINED.search(text)):
            self._reader.notice(node, f"{text!r} is taken to be one person; a list is written [Alice, Bob]")
        elif likely := self._listed.find(text):
            self._reader.notice(node, f"{text!r} is taken to be a person with no preferences; did you mean {likely!r}?")
        self.names.add(text)
        self.people[text] = Person(text)
        return text


def _person(reader: Reader, times: Times, name: str, fields: Fields) -> Person:
    for key in ("timezone", "busy"):
        if key in fields and isinstance(times.timeline, Slots):
            reader.mistake(fields.pop(key), f"{key!r} needs a 'calendar'; named slots have no dates or clocks")
    return Person(
        name,
        prefers=times.whens(fields.get("prefers")),
        avoids=times.whens(fields.get("avoids")),
        costs=tuple(_costs(reader, times, fields.get("costs"))),
        unavailable=times.whens(fields.get("unavailable")),
        available=times.whens(fields.get("available")),
        hours=times.whens(fields.get("hours")),
        zone=reader.read(fields.get("timezone"), _zone),
        email=reader.value(fields.get("email")),
        aliases=reader.names(fields.get("aliases")),
    )


def _zone(text: str) -> ZoneInfo:
    from assistant.times import read_zone

    return read_zone(text)


def _costs(reader: Reader, times: Times, node: Node | None) -> Iterator[tuple[When, Cost]]:
    lines: dict[When, int] = {}
    for key, value in reader.entries(node, "{morning: 3, evening: 5}").values():
        cost = reader.read(value, read_cost)
        for when in times.whens(key):
            if when in lines:
                reader.mistake(key, f"the cost of {str(when)!r} is already given on line {lines[when]}; remove one")
            elif cost is not None:
                yield when, cost
            lines[when] = key.line
