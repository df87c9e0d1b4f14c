"""Put a tree together from its parts as they come, within the limits on size and depth."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple, NoReturn

from assistant import limits
from assistant.errors import BadFile, Remark
from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode, is_merge, merged_from

TOO_DEEP = f"lists and mappings are nested more than {limits.NESTING} deep"


class _Anchored(NamedTuple):
    """What an alias brings in: a node, how many nodes it holds, and how deep they go."""

    node: Node
    size: int
    height: int


@dataclass(slots=True)
class _Open:
    """A list or mapping whose end has not come yet."""

    line: int = 1
    start: int = 0
    is_list: bool = True
    flow: bool = False
    anchor: str | None = None
    nodes_before: int = 0
    children: list[Node] = field(default_factory=list)
    height: int = 0


class TreeBuilder:
    """A duplicate key is noted in `duplicates`, and any other fault raises BadFile."""

    def __init__(self, path: Path) -> None:
        self.duplicates: list[Remark] = []
        self._path = path
        self._anchors: dict[str, _Anchored] = {}
        self._open = [_Open()]
        self._nodes = 0

    def scalar(self, node: ScalarNode, anchor: str | None = None) -> None:
        self._count(node.line, 1, 0)
        self._add(node, anchor, 1, 0)

    def alias(self, anchor: str, line: int, start: int, end: int) -> None:
        if anchor not in self._anchors:
            self.refuse(line, f"*{anchor} has no &{anchor} before it; if it is text, put it in quotes")
        node, size, height = self._anchors[anchor]
        self._count(line, size, height)
        self._add(replace(node, line=line, start=start, end=end), None, size, height)

    def open(self, line: int, start: int, *, is_list: bool, flow: bool, anchor: str | None = None) -> None:
        self._count(line, 1, 1)
        self._open.append(_Open(line, start, is_list, flow, anchor, self._nodes - 1))

    def close(self, end: int) -> None:
        closed = self._open.pop()
        children = closed.children
        # A block's own end lies past the comments and blank lines that follow it.
        place = closed.line, closed.start, end if closed.flow else children[-1].end
        node: Node
        if closed.is_list:
            node = ListNode(*place, tuple(children), closed.flow)
        else:
            written = tuple(zip(map(self._key, children[::2]), children[1::2], strict=True))
            node = MapNode(*place, *self._entries(written), written, closed.flow)
        self._add(node, closed.anchor, self._nodes - closed.nodes_before, closed.height + 1)

    def root(self) -> Node:
        documents = [node for node in self._open[0].children if not (isinstance(node, ScalarNode) and node.is_null)]
        if len(documents) > 1:
            self.refuse(documents[1].line, "a second document starts here; remove the '---' line before it")
        return documents[0] if documents else ScalarNode(1, 0, 0, "")

    def refuse(self, line: int, message: str) -> NoReturn:
        raise BadFile([*self.duplicates, Remark(self._path, line, message)])

    def _count(self, line: int, size: int, height: int) -> None:
        self._nodes += size
        if self._nodes > limits.VALUES:
            self.refuse(line, f"the file holds more than {limits.VALUES:,} values, with its aliases expanded")
        if len(self._open) - 1 + height > limits.NESTING:
            self.refuse(line, TOO_DEEP)

    def _add(self, node: Node, anchor: str | None, size: int, height: int) -> None:
        parent = self._open[-1]
        parent.children.append(node)
        if height > parent.height:
            parent.height = height
        if anchor is not None:
            self._anchors[anchor] = _Anchored(node, size, height)

    def _key(self, node: Node) -> ScalarNode:
        if not isinstance(node, ScalarNode):
            self.refuse(node.line, "a key must be text; if it starts with a bracket, put it in quotes")
        return node

    def _entries(self, written: tuple[tuple[ScalarNode, Node], ...]) -> tuple[dict[str, Node], dict[str, ScalarNode]]:
        entries: dict[str, Node] = {}
        keys: dict[str, ScalarNode] = {}
        merges: list[Node] = []
        for key, value in written:
            if is_merge(key):
                merges += merged_from(value)
            elif key.text in keys:
                message = f"{key.text!r} is already given on line {keys[key.text].line}; remove or rename one of them"
                self.duplicates.append(Remark(self._path, key.line, message))
                if len(self.duplicates) >= limits.MISTAKES:
                    raise BadFile(self.duplicates)
            else:
                entries[key.text], keys[key.text] = value, key
        for merge in merges:
            if not isinstance(merge, MapNode):
                self.refuse(merge.line, "<< takes a mapping, or a list of mappings")
            for name in [name for name in merge.entries if name not in entries]:
                entries[name], keys[name] = merge.entries[name], merge.keys[name]
        return entries, keys
