"""The keys of a pyDCOP mapping, in any letter case. pyDCOP allows extra ones, so only a near miss is remarked on."""

from collections.abc import Sequence
from difflib import get_close_matches

from assistant.formats.tree.nodes import Node, is_empty
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import fold


def fields(reader: Reader, node: Node, keys: Sequence[str], example: str, *, extras: bool = False) -> Fields:
    """The values of these keys, without those left empty. Where `extras` are usual, a near miss is only a notice."""
    found: Fields = {}
    slips: dict[str, tuple[Node, str]] = {}
    for name, (key, value) in reader.entries(node, example).items():
        if fold(name) in found:
            reader.mistake(key, f"{name!r} is already given on line {found[fold(name)].line}; remove one of them")
        elif fold(name) in keys:
            found[fold(name)] = value
        elif near := get_close_matches(fold(name)[:50], keys, 1, 0.8):
            slips[near[0]] = key, name
    for meant, (slip, name) in slips.items():
        if meant not in found:
            report = reader.notice if extras else reader.mistake
            report(slip, f"unknown key {name!r}{' is passed over' * extras}; did you mean {meant!r}?")
    return {name: value for name, value in found.items() if not is_empty(value)}
