"""Read the `groups` section. Whether a group is of people or of meetings is told by where its name is used."""

from collections.abc import Callable, Iterator

from assistant import limits
from assistant.formats.tree.nodes import Node, ScalarNode, is_empty, items
from assistant.formats.tree.reader import Reader
from assistant.names import fold, tidy

Member = Callable[[Node], str | None]


class Groups:
    def __init__(self, reader: Reader, node: Node | None) -> None:
        self._reader = reader
        self._entries = reader.entries(node, "{Examiners: [Adler, Brandt]}")
        self._folded = {fold(name): name for name in self._entries}
        self._items: dict[str, list[Node]] = {}
        self.members: dict[str, tuple[str, ...]] = {}  # of those that have been used

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def key(self, name: str) -> Node:
        return self._entries[name][0]

    def named(self, node: Node) -> str | None:
        """The group that this names, if it names one."""
        if not self._entries or not isinstance(node, ScalarNode):
            return None
        text = tidy(node.text)
        return text if text in self._entries else self._folded.get(fold(text))

    def expanded(self, name: str, member: Member) -> tuple[str, ...]:
        """The group's members, each as `member` reads it."""
        found = tuple(dict.fromkeys(one for item in self.items(name) if (one := member(item)) is not None))
        self.members[name] = found
        return found

    def items(self, name: str, inside: tuple[str, ...] = ()) -> list[Node]:
        """With those of each group that it lists."""
        if name not in self._items:
            node = self._entries[name][1]
            listed = [] if is_empty(node) or self._reader.lacks_brackets(node) else items(node)
            found = (one for item in listed for one in self._standing_for(item, (*inside, name)))
            self._items[name] = list(dict.fromkeys(found))
        return self._items[name]

    def _standing_for(self, item: Node, inside: tuple[str, ...]) -> list[Node]:
        if (inner := self.named(item)) is None:
            return [item]
        if inner in inside:
            self._reader.mistake(item, f"the group {inner!r} would hold itself; remove it here, or rename the group")
        elif len(inside) >= limits.NESTING:
            self._reader.mistake(item, f"groups are nested more than {limits.NESTING} deep")
        else:
            return self.items(inner, inside)
        return []
