"""A measured figure, and how it is shown: as one row of a Markdown table."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import Any, ParamSpec, TypeVar

HEADING = "| Work | Measured | Target | Met | Baseline |\n|---|---|---|---|---|"

_P = ParamSpec("_P")
_T = TypeVar("_T")


@dataclass(frozen=True)
class Figure:
    """Less is better. A time is infinite if the work was not done within its time limit."""

    work: str
    measured: float
    target: float
    baseline: float | None = None
    baseline_is: str = ""
    unit: str = "s"

    @property
    def met(self) -> bool:
        return self.measured <= self.target and self.measured < inf

    def as_row(self) -> str:
        baseline = "" if self.baseline is None else f"{self._shown(self.baseline)}: {self.baseline_is}"
        target = "any" if self.target == inf else self._shown(self.target)
        cells = [self.work, self._shown(self.measured), target, "yes" if self.met else "no", baseline]
        return f"| {' | '.join(cells)} |"

    def as_json(self) -> dict[str, Any]:
        return {key: "inf" if value == inf else value for key, value in vars(self).items()} | {"met": self.met}

    def _shown(self, amount: float) -> str:
        if amount == inf:
            return "out of time" if self.unit == "s" else "no schedule"
        if not self.unit:
            return f"{amount:,.0f}"
        amount, unit = (amount * 1000, "ms") if self.unit == "s" and amount < 0.1 else (amount, self.unit)
        return f"{amount:.{0 if amount >= 10 else 1 if amount >= 1 else 2}f} {unit}".strip()


def timed(work: Callable[_P, _T], *args: _P.args, **kwargs: _P.kwargs) -> tuple[float, _T]:
    """The seconds that it took by the wall clock, and its result."""
    began = time.perf_counter()
    result = work(*args, **kwargs)
    return time.perf_counter() - began, result
