"""Counts, costs and flags as a file writes them. Each reader raises a WhythenError that names the cause."""

import re
from fractions import Fraction

from assistant import limits
from assistant.dcop import Cost, exact
from assistant.errors import WhythenError
from assistant.names import quoted

_DECIMAL = re.compile(r"[-+]?(\d{1,40}(\.\d{0,40})?|\.\d{1,40})([eE][-+]?\d{1,2})?")


def decimal(text: str) -> int | Fraction | None:
    """The number exactly, or None if the text is not one."""
    text = text.replace("\N{MINUS SIGN}", "-")
    if not _DECIMAL.fullmatch(text):
        return None
    return int(text) if text.isdecimal() else Fraction(text)


def read_count(text: str) -> int:
    if not (found := re.fullmatch(r"\+?(\d{1,9})(\.0*)?", text)):
        raise WhythenError(f"{quoted(text)} is not a whole number, such as 2")
    return int(found[1])


def read_cost(text: str) -> Cost:
    if (number := decimal(text)) is None:
        barred = "; to bar a time, list it under 'unavailable'" if "inf" in text.lower() else ""
        raise WhythenError(f"{quoted(text)} is not a number, such as 3 or 2.5{barred}")
    if not -limits.COST <= number <= limits.COST:
        raise WhythenError(f"{text} is beyond the limit of {limits.COST:,} for a cost")
    return exact(number)


def read_price(text: str) -> Cost:
    """A cost that cannot be a gain."""
    if (cost := read_cost(text)) < 0:
        raise WhythenError(f"this cost is 0 or more, not {text}")
    return cost


def read_flag(text: str) -> bool:
    if (word := text.lower()) not in ("true", "yes", "on", "false", "no", "off"):
        raise WhythenError(f"{quoted(text)} is neither true nor false")
    return word in ("true", "yes", "on")
