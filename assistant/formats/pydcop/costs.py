"""pyDCOP's numbers as exact costs to be minimised."""

import re
from fractions import Fraction
from typing import Any

from assistant import limits
from assistant.dcop import INFINITY, Cost, exact
from assistant.errors import WhythenError
from assistant.formats.numbers import decimal
from assistant.names import fold, quoted

_INFINITE = re.compile(r"[-+−]?(\.?inf|infinity|∞)")


class Costs:
    """Remembers each number, since a problem's millions of rows hold few different ones."""

    def __init__(self, *, maximise: bool) -> None:
        self._maximise = maximise
        self._known: dict[Any, Cost] = {}

    def written(self, text: str) -> Cost:
        if _INFINITE.fullmatch(fold(text)):
            return self.of(-INFINITY if text[0] in "-−" else INFINITY)
        if (number := decimal(text)) is None:
            raise WhythenError(f"{quoted(text)} is not a cost, such as 3, -2.5 or .inf")
        return self.of(number)

    def of(self, number: Any) -> Cost:
        if not isinstance(number, int | float | Fraction) or number != number:
            raise WhythenError(f"{repr(number)[:40]} is not a number")
        if number not in self._known:
            cost: Any = -number if self._maximise else +number
            advice = f"{'-' * self._maximise}.inf forbids a row"
            if cost == -INFINITY:
                raise WhythenError(f"an infinite gain has no meaning; {advice}")
            if cost != INFINITY and abs(cost) > limits.COST:
                raise WhythenError(f"a cost is beyond the limit of {limits.COST:,}; {advice}")
            self._known[number] = cost if isinstance(cost, int) else exact(cost)
        return self._known[number]
