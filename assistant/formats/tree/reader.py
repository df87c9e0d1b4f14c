"""Take values out of a file's tree. A mistake is noted and reading goes on, so that all are reported together."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeAlias, TypeVar

from assistant import limits
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode, is_empty, items, pairs
from assistant.names import Names, separated, tidy

T = TypeVar("T")
Fields: TypeAlias = dict[str, Node]
Entries: TypeAlias = dict[str, tuple[ScalarNode, Node]]

_BULLET = re.compile(r"[–—•·]|-[^\W\d]")
_IF_ONE_NAME = "if this is one name, put it in quotes"


class Reader:
    """Each method takes None for a key that is not there, and gives None or nothing for that and for a mistake."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.mistakes: list[Remark] = []
        self.notices: list[Remark] = []
        self.attachments: list[Path] = []  # the other files that this one names

    def mistake(self, node: Node, message: str) -> None:
        self.mistakes.append(Remark(self.path, node.line, message))
        if len(self.mistakes) > limits.MISTAKES:
            self.finish()

    def notice(self, node: Node, message: str) -> None:
        self.notices.append(Remark(self.path, node.line, message))

    def finish(self) -> None:
        """Raise BadFile if there were mistakes: this file's by line, then those of the files that it names."""
        found = sorted(dict.fromkeys(self.mistakes), key=lambda m: (m.path != self.path, m.path, m.line or 0))
        if len(self.mistakes) > limits.MISTAKES:
            found[limits.MISTAKES :] = [Remark(self.path, None, "there may be more mistakes; mend these first")]
        if found:
            raise BadFile(found)

    def entries(self, node: Node | None, example: str) -> Entries:
        """The key and value for each name in a mapping."""
        if node is not None and not isinstance(node, MapNode) and not is_empty(node):
            self.mistake(node, f"expected names with values, like {example}")
        found: Entries = {}
        for key, value in pairs(node):
            if (name := self.value(key)) in found:
                self.mistake(key, f"{name!r} is already given on line {found[name][0].line}; remove or rename one")
            elif name is not None:
                found[name] = key, value
        return found

    def entries_for(self, node: Node | None, names: Names, example: str) -> Entries:
        """The same, where each key must be one of `names`."""
        return self.known_as(self.entries(node, example).values(), names)

    def known_as(self, written: Iterable[tuple[ScalarNode, Node]], names: Names) -> Entries:
        found: Entries = {}
        for key, value in written:
            if (name := self.read(key, names.get)) in found:
                self.mistake(key, f"{name!r} is already given on line {found[name][0].line}; remove one of them")
            elif name is not None:
                found[name] = key, value
        return found

    def value(self, node: Node | None) -> str | None:
        return self.read(node, str)

    def long_value(self, node: Node) -> str | None:
        """Text with no limit on its length, such as the rows of a table."""
        return (isinstance(node, ScalarNode) and tidy(node.text)) or self.value(node)

    def read(self, node: Node | None, meaning: Callable[[str], T]) -> T | None:
        """What one value means. `meaning` raises WhythenError for text that means nothing."""
        match node:
            case None:
                pass
            case ListNode():
                self.mistake(node, "expected one value, not a list; if the brackets are text, put it in quotes")
            case MapNode():
                self.mistake(node, "expected one value, not keys with values; put text that holds ': ' in quotes")
            case ScalarNode() if len(node.text) > limits.VALUE_LENGTH:
                self.mistake(node, f"this is longer than the limit of {limits.VALUE_LENGTH:,} characters")
            case ScalarNode() if text := tidy(node.text):
                try:
                    return meaning(text)
                except WhythenError as error:
                    self.mistake(node, str(error))
            case ScalarNode():
                self.mistake(node, "this is empty; fill it in or remove it")
        return None

    def read_all(self, node: Node | None, meaning: Callable[[str], T]) -> tuple[T, ...]:
        return tuple(value for item in items(node) if (value := self.read(item, meaning)) is not None)

    def lacks_brackets(self, node: Node | None) -> bool:
        """Whether this is a list that YAML reads as one name, like `a, b`. If so, that is a mistake."""
        if not isinstance(node, ScalarNode) or node.quoted:
            return False
        if len(names := separated(node.text.strip("()"))) > 1:
            self.mistake(node, f"a list needs brackets, like [{', '.join(names)}]; {_IF_ONE_NAME}")
        elif node.wrapped or _BULLET.match(node.text):
            self.mistake(node, f"each line of a list starts with a hyphen and a space; {_IF_ONE_NAME}")
        else:
            return False
        return True

    def names(self, node: Node | None) -> tuple[str, ...]:
        """A list of names of the author's choosing."""
        return () if self.lacks_brackets(node) else self.read_all(node, str)
