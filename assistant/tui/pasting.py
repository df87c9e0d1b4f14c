"""Tell a pasted message, which is one text, from a pasted list, in which each line is a request."""

import re
from collections.abc import Sequence

_WRAPPED = 60  # a line that an editor has broken is at least this long
_FRAME = re.compile(
    r"""
    # The head of a mail, or a quotation
      (from|to|cc|subject|sent|date):.* | >.*
    # A timestamp and a sender, either way round, or a sender alone
    | \[[^]]*\d:\d\d[^]]*\].* | [\d/.]{6,10},?\ \d\d?:\d\d.*
    | (?-i:([A-Z][\w.'-]*\ +){1,3})[^\w]{0,3}((today|yesterday)\ at\ )?\d\d?:\d\d(\ ?[ap]m)?\W*
    | (\S+\ ){0,2}\S+: | .*\ (wrote|writes|says):
    # A greeting
    | (hi|hello|hey|dear|(good\ )?(morning|afternoon|evening))\b(\ [\w.'-]+){0,3}([,!:].*|\W*)
    # A sign-off
    | ((many\ )?thanks|thank\ you|cheers|best|(\w+\ )?regards|(best\ )?wishes|sincerely|yours)(,.*|[.!]?\ \w+\W*)
    | sent\ from\ .*
    """,
    re.IGNORECASE | re.VERBOSE,
)
_DASHED_NAME = re.compile(r"[-–—]+ ?[A-Z]\w*")
_THANKS = re.compile(r"((many )?thanks|thank you|cheers|best|(\w+ )?regards|best wishes)\W*", re.IGNORECASE)
_BULLET = re.compile(r"([-*•]|\d+[.)]) +")


def is_message(lines: Sequence[str]) -> bool:
    """Whether it has a sender, a greeting or a sign-off."""
    if len(lines) < 2 or any(line.startswith("/") for line in lines):
        return False
    signed = len(lines) > 2 and _THANKS.fullmatch(lines[-2]) and len(lines[-1].split()) <= 3 and lines[-1].istitle()
    initialled = _DASHED_NAME.fullmatch(lines[-1]) and not _BULLET.match(lines[-2])
    return bool(signed or initialled) or any(_FRAME.fullmatch(line) for line in lines)


def requests(lines: Sequence[str]) -> list[str]:
    """The items of a list, with a sentence that runs over several lines put together again."""
    found: list[str] = []
    for before, line in zip(["", *lines], lines, strict=False):
        broken = before.endswith(",") or (len(before) >= _WRAPPED and before[-1].isalnum() and line[0].islower())
        if bullet := _BULLET.match(line):
            found.append(line[bullet.end() :])
        else:
            found.append(f"{found.pop()} {line}" if broken and not before.startswith("/") else line)
    return found
