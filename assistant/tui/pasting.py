"""Part a pasted list into its requests."""

import re
from collections.abc import Sequence

_WRAPPED = 60  # a line that an editor has broken is at least this long
_BULLET = re.compile(r"([-*•]|\d+[.)]) +")


def requests(lines: Sequence[str]) -> list[str]:
    """The items of a list, with a sentence that runs over several lines put together again."""
    found: list[str] = []
    for before, line in zip(["", *lines], lines, strict=False):
        broken = before.endswith(",") or (len(before) >= _WRAPPED and before[-1].isalnum() and line[0].islower())
        if bullet := _BULLET.match(line):
            found.append(line[bullet.end() :])
        else:
            found.append(f"{found.pop()} {line}" if broken and "/" not in (before[0], line[0]) else line)
    return found
