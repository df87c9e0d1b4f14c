"""The nodes of a file's tree. Every scalar is text as typed: `No`, `007`, `10:30`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from assistant.names import fold


@dataclass(frozen=True, slots=True, eq=False)
class _Located:
    """`start` and `end` are offsets in the text. A node that an alias stands for is located at the alias."""

    line: int
    start: int
    end: int


@dataclass(frozen=True, slots=True, eq=False)
class ScalarNode(_Located):
    """`quoted` covers `|` and `>` blocks too: whatever YAML would never take for a number."""

    text: str
    quoted: bool = False
    wrapped: bool = False  # over several lines
    cut_at_hash: bool = False  # " #" and a digit follow, which YAML takes for a comment

    @property
    def is_null(self) -> bool:
        return not self.quoted and self.text in ("", "~", "null")


@dataclass(frozen=True, slots=True, eq=False)
class ListNode(_Located):
    items: tuple["Node", ...]
    flow: bool


@dataclass(frozen=True, slots=True, eq=False)
class MapNode(_Located):
    """`entries` and their `keys` include what merge keys bring in. `written` is the pairs as the text has them."""

    entries: dict[str, "Node"]
    keys: dict[str, ScalarNode]
    written: tuple[tuple[ScalarNode, "Node"], ...]
    flow: bool


Node: TypeAlias = ScalarNode | ListNode | MapNode


def is_empty(node: Node | None) -> bool:
    return node is None or (isinstance(node, ScalarNode) and (node.is_null or not node.text.strip()))


def items(node: Node | None) -> list[Node]:
    """A list's items, without blank ones. A single item may stand alone."""
    listed = [] if node is None else node.items if isinstance(node, ListNode) else [node]
    return [item for item in listed if not isinstance(item, ScalarNode) or item.text.strip()]


def pairs(node: Node | None) -> Iterator[tuple[ScalarNode, Node]]:
    if isinstance(node, MapNode):
        yield from zip(node.keys.values(), node.entries.values(), strict=True)


def by_key(node: Node | None) -> dict[str, Node]:
    """A mapping's values, by their keys in any letter case."""
    return {fold(key.text): value for key, value in pairs(node)}


def is_merge(key: ScalarNode) -> bool:
    return key.text == "<<" and not key.quoted


def merged_from(value: Node) -> tuple[Node, ...]:
    """The mappings that the value of a merge key names."""
    return value.items if isinstance(value, ListNode) else (value,)
