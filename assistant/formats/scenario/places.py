"""Read the `rooms` and `travel` sections."""

from assistant.formats.numbers import read_count, read_price
from assistant.formats.scenario.keys import ROOM
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times
from assistant.formats.tree.nodes import Node
from assistant.formats.tree.reader import Reader
from assistant.names import Lookalikes, Names
from assistant.scheduling.scenario import Room


def read_rooms(reader: Reader, times: Times, node: Node | None) -> dict[str, Room]:
    rooms = {}
    for name, (_, value) in reader.entries(node, "{Atlas: {seats: 8}}").items():
        fields = read_section(reader, value, ROOM)
        seats, cost = reader.read(fields.get("seats"), read_count), reader.read(fields.get("cost"), read_price)
        rooms[name] = Room(name, seats, times.whens(fields.get("unavailable")), cost or 0)
    return rooms


class Places:
    """The places that `travel` lists and the time between them, joined by any others that meetings name."""

    def __init__(self, reader: Reader, times: Times, node: Node | None) -> None:
        self.travel: dict[frozenset[str], int] = {}
        self._reader = reader
        self._names = Names("place")
        self._lines: dict[frozenset[str], int] = {}
        for origin, (_, routes) in reader.entries(node, "{HQ: {Lab: 30m}}").items():
            for destination, (_, value) in reader.entries(routes, "{Lab: 30m}").items():
                self._connect(self._admit(origin), self._admit(destination), value, times.ticks(value))
        self._listed = Lookalikes(list(self._names))

    def one(self, node: Node | None) -> str | None:
        if node is None or (text := self._reader.value(node)) is None:
            return None
        if self.travel and self._names.find(text) is None:
            hint = f"; did you mean {close!r}?" if (close := self._listed.find(text)) else ""
            self._reader.notice(node, f"{text!r} is not in 'travel', so getting there takes no time{hint}")
        return self._admit(text)

    def _admit(self, text: str) -> str:
        if (name := self._names.find(text)) is None:
            self._names.add(text)
        return name or text

    def _connect(self, origin: str, destination: str, node: Node, ticks: int | None) -> None:
        pair = frozenset((origin, destination))
        if ticks is None or (origin == destination and ticks == 0):
            return
        if origin == destination:
            self._reader.mistake(node, f"travel is between two places, and both of these are {origin!r}")
        elif self.travel.setdefault(pair, ticks) != ticks:
            given = f"line {self._lines[pair]} gives another time between {origin!r} and {destination!r}"
            self._reader.mistake(node, f"{given}; travel is the same either way, so keep one")
        self._lines.setdefault(pair, node.line)
