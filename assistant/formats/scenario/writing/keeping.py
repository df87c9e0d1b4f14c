"""Values as data for a file, through the nodes already written wherever those mean them. None is a key to remove."""

from collections import deque
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import Any, TypeAlias

from assistant.errors import WhythenError
from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode, by_key, is_empty, items
from assistant.formats.tree.writing import Amended, Data
from assistant.names import fold, tidy
from assistant.scheduling.lists import joined, without
from assistant.scheduling.when import DAY, Period, Weekday

Updates: TypeAlias = dict[str, "Data | None"]
Meaning: TypeAlias = Callable[[str], Any]


def field(node: Node | None, key: str) -> Node | None:
    return by_key(node).get(key)


def meant(node: Node | None, meaning: Meaning) -> Any:
    """None for what means nothing, as "Tue 10:00" does once the calendar has a second Tuesday."""
    try:
        return meaning(tidy(node.text)) if isinstance(node, ScalarNode) and not is_empty(node) else None
    except WhythenError:
        return None


def kept(
    node: Node | None, value: Any, meaning: Meaning, written: Callable[[Any], Data] | None = None, default: Any = None
) -> "Data | None":
    """One value, which needs no key if it is the default."""
    if value == (default if is_empty(node) else meant(node, meaning)) and (value is not None or is_empty(node)):
        return node
    return None if value == default else written(value) if written else value


def listed(node: Node | None, values: Sequence[Hashable], meaning: Meaning) -> "Data | None":
    """A list of values. An item means a tuple of them, since `Mon-Wed` and a group's name each stand for several."""
    values, wanted = joined(values), set(values)
    written = [(item, tuple(meant(item, meaning) or [None])) for item in ([] if is_empty(node) else items(node))]
    if joined(*(some for _, some in written)) == values:
        return node
    usable = deque((item, joined(some)) for item, some in written if wanted.issuperset(some))
    found: list[Data] = []
    done: set[Hashable] = set()
    while len(done) < len(values):
        new = without(usable[0][1], done) if usable else None
        if new and new == values[len(done) : len(done) + len(new)]:
            found.append(usable.popleft()[0])
            done.update(new)
        elif new is not None and (not new or new[0] == values[len(done)]):
            usable.popleft()
        else:
            found.append(_text(values[len(done)]))
            done.add(values[len(done)])
    if len(found) == 1 and not isinstance(node, ListNode):
        return found[0]
    return found or None


def one(find: Meaning) -> Meaning:
    """The meaning of an item that stands for a single value."""
    return lambda text: (find(text),)


def updated(node: Node | None, updates: Updates) -> Data:
    """A mapping of fixed keys with these values changed, or the node itself if none is."""
    present = by_key(node)
    if node and all(value is present.get(key) for key, value in updates.items()):
        return node
    entries: Updates = dict(node.entries) if isinstance(node, MapNode) else {}
    spellings = {fold(key): key for key in entries}
    entries |= {spellings.get(key, key): value for key, value in updates.items()}
    return Amended(node, {key: value for key, value in entries.items() if value is not None})


class ByName:
    """A mapping from names, each of which keeps its key as it is spelt there."""

    def __init__(self, node: Node | None, name_of: Callable[[str], str | None] = tidy) -> None:
        self._node = node
        entries = node.entries if isinstance(node, MapNode) else {}
        self._written = {name_of(key): (key, value) for key, value in entries.items()}

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._written if name is not None)

    def get(self, name: str) -> Node | None:
        return self._written[name][1] if name in self._written else None

    def holding(self, wanted: Mapping[str, Data]) -> Data:
        entries = {self._written[name][0] if name in self._written else name: value for name, value in wanted.items()}
        node = self._node
        repeats = isinstance(node, MapNode) and len({key.text for key, _ in node.written}) < len(node.written)
        return node if isinstance(node, MapNode) and entries == node.entries and not repeats else entries

    def holding_any(self, wanted: Mapping[str, Data]) -> "Data | None":
        """The same, for a section that may as well be left out."""
        return self.holding(wanted) if wanted else None if self._written else self._node


def _text(value: Hashable) -> str:
    """What is left of a night once its evening is cut away starts on the next day, and is written so."""
    if not isinstance(value, Period) or value.start < DAY:
        return str(value)
    day = value.day
    if day is not None:
        day = day + timedelta(1) if isinstance(day, date) else Weekday((day + 1) % len(Weekday))
    return str(Period(day, value.start - DAY, value.end - DAY))
