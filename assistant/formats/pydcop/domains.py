"""A pyDCOP domain: its values, which keep their YAML type, and the ways in which a file may write each."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

import yaml

from assistant import limits
from assistant.dcop import Value
from assistant.errors import WhythenError
from assistant.formats.pydcop.keys import fields
from assistant.formats.tree.nodes import MapNode, Node, ScalarNode, items
from assistant.formats.tree.reader import Reader
from assistant.names import listing, quoted, tidy

_RANGE = re.compile(r"([-+]?\d{1,18}) *\.\.\.? *([-+]?\d{1,18})")
_TYPED = re.compile(r"[-+.\d][\w.+-]{0,40}|true|false|yes|no|on|off", re.IGNORECASE)


@dataclass(frozen=True)
class FileDomain:
    values: tuple[Value, ...]

    @cached_property
    def _by_text(self) -> dict[str, Value]:
        return {str(value): value for value in self.values}

    @cached_property
    def _by_value(self) -> dict[Value, Value]:
        return {value: value for value in self.values}

    def value(self, text: str, variable: str) -> Value:
        if text in self._by_text:
            return self._by_text[text]
        if (meant := typed(text)) in self._by_value:
            return self._by_value[meant]
        raise WhythenError(f"{quoted(text)} is not a value of {variable}; expected {listing(self._by_text, 'or')}")


@lru_cache(maxsize=4096)
def typed(text: str) -> Value:
    """What YAML makes of unquoted text, if that is a finite number or a truth value. `10:30` and dates stay text."""
    if _TYPED.fullmatch(text):
        with suppress(yaml.YAMLError, ValueError):
            value = yaml.safe_load(text)
            if isinstance(value, int | float) and math.isfinite(value):
                return value
    return text


def read_domain(reader: Reader, node: Node) -> FileDomain | None:
    given = node
    if isinstance(node, MapNode):
        given = fields(reader, node, ("values", "type", "initial_value"), "values: [0, 1]").get("values", node)
    known = len(reader.mistakes)
    listed = [] if isinstance(given, MapNode) else items(given)
    if len(listed) == 1 and isinstance(listed[0], ScalarNode) and re.search(r"\d *\.\.", listed[0].text):
        values = reader.read(listed[0], _range) or ()
    else:
        values = () if reader.lacks_brackets(given) else _listed(reader, listed)
    if len(reader.mistakes) == known and not values:
        reader.mistake(node, "a domain needs values, like values: [0, 1] or values: [1 .. 10]")
    return FileDomain(values) if len(reader.mistakes) == known else None


def _range(text: str) -> tuple[Value, ...]:
    if not (ends := _RANGE.fullmatch(text)) or int(ends[1]) > int(ends[2]):
        raise WhythenError(f"{quoted(text)} is not a range of whole numbers from low to high, like 1 .. 10")
    if int(ends[2]) - int(ends[1]) >= limits.TABLE_ROWS:
        raise WhythenError(f"this domain is larger than the limit of {limits.TABLE_ROWS:,} values")
    return tuple(range(int(ends[1]), int(ends[2]) + 1))


def _listed(reader: Reader, nodes: list[Node]) -> tuple[Value, ...]:
    values: dict[Value, None] = {}
    texts: set[str] = set()
    for node in nodes:
        if (text := reader.value(node)) is None or not isinstance(node, ScalarNode):
            continue
        value = tidy(text) if node.quoted else typed(text)
        if value in values or str(value) in texts:
            reader.mistake(node, f"{text!r} cannot be told from an earlier value of this domain")
        if isinstance(value, bool) and text.lower() not in ("true", "false"):
            reader.notice(node, f"YAML reads {text} as {value}; if it is text, put it in quotes")
        values[value] = None
        texts.add(str(value))
    return tuple(values)
