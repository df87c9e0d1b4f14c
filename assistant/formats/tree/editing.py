"""Change YAML or JSON text to hold other values, leaving every character that need not change."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode, is_merge, merged_from
from assistant.formats.tree.parsing import is_json
from assistant.formats.tree.writing import Amended, Data, Style, is_table, opened

_NAME = r"([^\s,\[\]{}]+)"
_ANCHOR, _ALIAS = re.compile(f"&{_NAME}"), re.compile(rf"\*{_NAME}")
_COMMA = re.compile(r"(?:\s|#.*)*+,[ \t]*")
_REST_OF_LINE = re.compile(r"[ \t]*(?:#.*)?\n[ \t]*")
_COMMENT_AFTER = re.compile(r"[ \t]*(,?)[ \t]*#.*")


def rewritten(text: str, root: Node, wanted: Data) -> str:
    """`text` ends in a line feed, and `root` is its tree. `wanted` holds the tree's own nodes for whatever stays."""
    editor = _Editor(text, root)
    editor.update(None, root, wanted)
    return editor.result()


@dataclass(frozen=True)
class _Member:
    """Where an item of a list is, or a key with its value."""

    start: int
    end: int
    stays: bool


class _Editor:
    """Walks the tree in the order of the text, so that it knows at each alias whether its anchor has changed."""

    def __init__(self, text: str, root: Node) -> None:
        self._text = text
        self._root = root
        indented = re.search(r"(?m)^([ \t]+)[^\s#-]", text)
        self._style = Style(is_json(text), indented[1] if indented else "  ")
        self._splices: list[tuple[int, int, str]] = []
        self._changed_anchors: set[str] = set()

    def result(self) -> str:
        pieces: list[str] = []
        done = 0
        for start, end, text in sorted(self._splices, key=lambda splice: splice[:2]):
            pieces += self._text[done:start], text
            done = max(done, end)
        return "".join([*pieces, self._text[done:]])

    def update(self, key: ScalarNode | None, node: Node, wanted: Data) -> None:
        if wanted is node and not self._has_stale_alias(node):
            return
        before, contents = len(self._splices), opened(wanted)
        if self._text.startswith("*", node.start):
            self._replace(key, node, wanted)
        elif isinstance(node, MapNode) and isinstance(contents, dict) and contents and node.written:
            self._update_mapping(node, contents)
        elif isinstance(node, ListNode) and isinstance(contents, list) and contents and node.items:
            self._update_list(node, contents)
        elif wanted is not node:
            self._replace(key, node, wanted)
        if len(self._splices) > before and (anchor := _ANCHOR.match(self._text, node.start)):
            self._changed_anchors.add(anchor[1])

    def _has_stale_alias(self, node: Node) -> bool:
        return not self._changed_anchors.isdisjoint(_ALIAS.findall(self._text, node.start, node.end))

    def _replace(self, key: ScalarNode | None, node: Node, wanted: Data) -> None:
        end = len(self._text[node.start : node.end].rstrip()) + node.start  # a `|` block ends after its line
        below = key is not None and "\n" in self._text[key.end : node.start]
        if key is None or (below and "#" in self._text[key.end : node.start]):
            self._splice(node.start, end, (self._style.unit if below else "") + self._style.inline(wanted))
        elif below or node.start == node.end or is_table(wanted):
            is_section = isinstance(self._root, MapNode) and key is self._root.keys.get(key.text)
            spread = is_section and self._starts_line(key.start) and self._may_spread(self._root)
            self._splice(key.end, end, ":" + self._style.after_colon(wanted, self._indent(key.start), int(spread)))
        else:
            self._splice(node.start, end, self._style.inline(wanted))

    def _update_mapping(self, node: MapNode, wanted: dict[str, Data]) -> None:
        own = {key.text for key, _ in node.written if not is_merge(key)}
        merges = [value for key, value in node.written if is_merge(key)]
        sources = [source for merge in merges for source in merged_from(merge) if isinstance(source, MapNode)]
        inherited = {name for source in sources for name in source.entries}
        still_merged = inherited <= wanted.keys() and not any(map(self._has_stale_alias, merges))
        members = []
        for key, value in node.written:
            stays = key.text in wanted and node.keys.get(key.text) is key  # not where it is given again
            members.append(_Member(key.start, value.end, still_merged if is_merge(key) else stays))
            if not members[-1].stays:
                self._changed_anchors.update(_ANCHOR.findall(self._text, key.start, value.end))
            elif not is_merge(key):
                self.update(key, value, wanted[key.text])
        last = members[-1].start
        after_a_dash = not node.flow and not self._starts_line(last)
        indent, levels = (
            " " * (last - self._line_start(last)) if after_a_dash else self._indent(last),
            self._levels(node),
        )
        added = [
            self._style.entry(name, value, indent, levels)
            for name, value in wanted.items()
            if name not in own and not (still_merged and value is node.entries.get(name))
        ]
        self._rearrange(node, members, added, indent)

    def _levels(self, node: MapNode) -> int:
        """A new section has a line for each entry, and any other new entry is laid out like the one before it."""
        key, last = node.written[-1]
        if not (self._starts_line(key.start) and self._may_spread(node)):
            return 0
        return int(node is self._root or (isinstance(last, MapNode) and "\n" in self._text[key.start : last.end]))

    def _may_spread(self, node: Node) -> bool:
        return self._style.is_json or (isinstance(node, MapNode) and not node.flow)

    def _update_list(self, node: ListNode, wanted: list[Data]) -> None:
        lead = self._indent(node.items[-1].start) + ("" if node.flow else "- ")
        positions = {id(item): index for index, item in enumerate(node.items)}
        # For each item that stays, the new ones that go before it.
        before: dict[int, list[str]] = {}
        added: list[str] = []
        becomes: dict[int, Data] = {}
        for data in wanted:
            source = data.node if isinstance(data, Amended) and self._keeps_its_dash(data) else data
            if (index := positions.get(id(source), -1)) > next(reversed(before), -1):
                before[index], added, becomes[index] = added, [], data
            else:
                added.append(self._style.inline(data))
        for index, item in enumerate(node.items):
            if index not in before:
                self._changed_anchors.update(_ANCHOR.findall(self._text, item.start, item.end))
                continue
            joint = self._joint(item.start) if node.flow else f"\n{lead}"
            for text in before[index]:
                self._splice(item.start, item.start, text + joint)
            self.update(None, item, becomes[index])
        members = [_Member(item.start, item.end, index in before) for index, item in enumerate(node.items)]
        self._rearrange(node, members, added, lead)

    def _keeps_its_dash(self, item: Amended) -> bool:
        """The first key of a block in a list shares its line with the dash, so that line cannot go."""
        node = item.node
        return isinstance(node, MapNode) and (node.flow or node.written[0][0].text in item)

    def _rearrange(self, node: MapNode | ListNode, members: Sequence[_Member], added: list[str], lead: str) -> None:
        """Cut the members that go, and add others at the end. In a block, each new line begins with `lead`."""
        if node.flow:
            self._rearrange_flow(members, added)
            return
        for member in members:
            if not member.stays:
                self._splice(self._line_start(member.start), self._line_end(member.end), "")
        end = self._line_end(members[-1].end)
        for text in added:
            self._splice(end, end, f"{lead}{text}\n")

    def _rearrange_flow(self, members: Sequence[_Member], added: list[str]) -> None:
        last, joint = members[-1], self._joint(members[-1].start)
        kept = max((index + 1 for index, member in enumerate(members) if member.stays), default=0)
        for member in members[:kept]:
            if not member.stays:
                self._cut_with_comma(member)
        if kept < len(members):
            self._replace_tail(members[kept - 1] if kept else None, members[kept].start, last.end, joint.join(added))
        elif added and "\n" in joint and (comment := _COMMENT_AFTER.match(self._text, last.end)):
            self._splice(last.end, last.end, "" if comment[1] else ",")
            self._splice(comment.end(), comment.end(), joint[1:] + joint.join(added) + comment[1])
        elif added:
            self._splice(last.end, last.end, joint + joint.join(added))

    def _cut_with_comma(self, member: _Member) -> None:
        comma = _COMMA.match(self._text, member.end)
        end = comma.end() if comma else member.end
        rest = _REST_OF_LINE.match(self._text, end) if self._starts_line(member.start) else None
        self._splice(member.start, rest.end() if rest else end, "")

    def _replace_tail(self, previous: _Member | None, start: int, end: int, text: str) -> None:
        if text or previous is None:
            self._splice(start, end, text)
        elif "#" in self._text[previous.end : start]:
            # The comment stays, and so the comma before it, which YAML allows.
            comma = _COMMA.match(self._text, end)
            self._splice(start, comma.end() if comma else end, "")
        else:
            self._splice(previous.end, end, "")

    def _splice(self, start: int, end: int, text: str) -> None:
        self._splices.append((start, end, text))
        self._changed_anchors.update(_ANCHOR.findall(self._text, start, end))

    def _joint(self, start: int) -> str:
        """What goes between the members of a flow collection, judging by the one that starts here."""
        return f",\n{self._indent(start)}" if self._starts_line(start) else ", "

    def _starts_line(self, position: int) -> bool:
        return self._line_start(position) + len(self._indent(position)) == position

    def _indent(self, position: int) -> str:
        line = self._text[self._line_start(position) : position]
        return line[: len(line) - len(line.lstrip())]

    def _line_start(self, position: int) -> int:
        return self._text.rfind("\n", 0, position) + 1

    def _line_end(self, end: int) -> int:
        return self._text.index("\n", end - 1) + 1
