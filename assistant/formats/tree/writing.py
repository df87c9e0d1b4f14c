"""Write values as YAML or JSON, so that any text reads back as that text."""

import json
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias, assert_never

from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode

# A node stands for itself, as the file has it.
Data: TypeAlias = "Node | str | int | Fraction | list[Data] | dict[str, Data]"

NULL = ScalarNode(0, 0, 0, "null")

_PLAIN = re.compile(r"(?:\w|\.\.?/)(?:[\w .'/@+()-]|:(?=\d))*(?<! )")
_NOT_TEXT = re.compile(r"(?i)y|n|yes|no|on|off|true|false|null|\d[\d_.:]*(e[-+]?\d+)?|0[xob][\da-f_]+")
_BARE = re.compile(r"true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?")


class Amended(dict[str, Data]):
    """A mapping that was made from a node, which tells the item of a list that it takes the place of."""

    def __init__(self, node: Node | None, entries: dict[str, Data]) -> None:
        super().__init__(entries)
        self.node = node


def opened(data: Data) -> Data:
    """A list or mapping node as a list or dict of its children, and anything else as it is."""
    if isinstance(data, ListNode):
        return list(data.items)
    return dict(data.entries) if isinstance(data, MapNode) else data


def is_table(data: Data) -> bool:
    """Whether it is a mapping or a list of mappings, and so worth a line for each."""
    data = opened(data)
    return isinstance(data, dict) or (isinstance(data, list) and any(isinstance(opened(one), dict) for one in data))


@dataclass(frozen=True)
class Style:
    """Which of the two formats a file is in, and what it indents with."""

    is_json: bool
    unit: str = "  "

    def inline(self, data: Data) -> str:
        match data:
            case str():
                return self.text(data)
            case int():
                return str(data).lower()  # a bool is one too
            case Fraction():
                return f"{Decimal(data.numerator) / data.denominator:f}"
            case list():
                return f"[{', '.join(map(self.inline, data))}]"
            case dict():
                return f"{{{', '.join(self.entry(key, value) for key, value in data.items())}}}"
            case ScalarNode():
                return data.text if not data.quoted and _BARE.fullmatch(data.text) else self.text(data.text)
            case ListNode() | MapNode():
                return self.inline(opened(data))
            case _:
                assert_never(data)

    def entry(self, key: str, data: Data, indent: str = "", levels: int = 0) -> str:
        return f"{self.text(key)}:{self.after_colon(data, indent, levels)}"

    def after_colon(self, data: Data, indent: str = "", levels: int = 0) -> str:
        """A key's value, with a line for each entry in its outermost `levels` of mappings."""
        data = opened(data)
        if isinstance(data, ScalarNode) and data.is_null:
            return " null"
        inner = indent + self.unit
        if levels and is_table(data) and isinstance(data, list):
            lines = [f"\n{inner}{'' if self.is_json else '- '}{self.inline(item)}" for item in data]
            return f" [{','.join(lines)}\n{indent}]" if self.is_json else "".join(lines)
        if not (levels and data and isinstance(data, dict)):
            return f" {self.inline(data)}"
        lines = [f"\n{inner}{self.entry(key, value, inner, levels - 1)}" for key, value in data.items()]
        return f" {{{','.join(lines)}\n{indent}}}" if self.is_json else "".join(lines)

    def text(self, text: str) -> str:
        """In quotes wherever any YAML reader, not only this one, might take it for something else."""
        if not self.is_json and _PLAIN.fullmatch(text) and not _NOT_TEXT.fullmatch(text):
            return text
        return "".join(map(self._printable, json.dumps(text, ensure_ascii=False)))

    def _printable(self, character: str) -> str:
        if character.isprintable():
            return character
        wide = ord(character) > 0xFFFF and not self.is_json
        return f"\\U{ord(character):08x}" if wide else json.dumps(character)[1:-1]


def json_document(data: Data) -> str:
    """A whole file, with a line for each entry of each section."""
    return f"{Style(is_json=True).after_colon(data, levels=2).lstrip()}\n"
