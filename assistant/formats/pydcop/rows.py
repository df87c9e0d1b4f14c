"""The rows of a table, as pyDCOP writes them and as a message names them."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from assistant.dcop import Cost, Value
from assistant.errors import WhythenError
from assistant.names import quoted

Rows: TypeAlias = dict[tuple[Value, ...], Cost]

_TOKEN = re.compile(r"""'([^']*)'(?![^\s|])|"([^"]*)"(?![^\s|])|([^\s|]+)|\|""")


def split_rows(text: str, width: int) -> list[list[str]]:
    """The rows in `0 1 | 1 'too bad'`. The one value of a unary row needs no quotes."""
    if "'" in text or '"' in text:
        rows: list[list[str]] = [[]]
        for token in _TOKEN.finditer(text):
            if token.lastindex:
                rows[-1].append(token[token.lastindex])
            else:
                rows.append([])
    else:
        rows = [row.split() for row in text.split("|")]
    rows = [[" ".join(row)] if width == 1 else row for row in rows if row]
    if wrong := next((row for row in rows if len(row) != width), None):
        raise WhythenError(f"the row {quoted(' '.join(wrong))} needs {width} values, with spaces between them")
    return rows


def without(fixed: Mapping[str, Value], names: Sequence[str], rows: Rows) -> Rows:
    """The rows that agree with the fixed variables, without their columns."""
    if not fixed.keys() & names:
        return rows
    return {
        tuple(value for name, value in zip(names, row, strict=True) if name not in fixed): cost
        for row, cost in rows.items()
        if all(fixed.get(name, value) == value for name, value in zip(names, row, strict=True))
    }


def for_row(names: Sequence[str], row: Sequence[Value]) -> str:
    """Such as " for x = 0, y = 1", to follow other words."""
    return " for " + ", ".join(f"{name} = {value!r}" for name, value in zip(names, row, strict=True)) if names else ""
