"""The keys of a pyDCOP mapping, in any letter case. pyDCOP allows extra ones, so only a near miss is a mistake."""

from collections.abc import Sequence
from difflib import get_close_matches

from assistant.formats.tree.nodes import Node, is_empty
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import fold


def fields(reader: Reader, node: Node, keys: Sequence[str], example: str) -> Fields:
    """The values of these keys, without those left empty."""
    found: Fields = {}
    for name, (key, value) in reader.entries(node, example).items():
        if fold(name) in found:
            reader.mistake(key, f"{name!r} is already given on line {found[fold(name)].line}; remove one of them")
        elif fold(name) in keys:
            found[fold(name)] = value
        elif near := get_close_matches(fold(name)[:50], keys, 1, 0.8):
            reader.mistake(key, f"unknown key {name!r}; did you mean {near[0]!r}?")
    return {name: value for name, value in found.items() if not is_empty(value)}
