"""A budget as it is being spent."""

import time
from dataclasses import replace
from math import inf

from assistant.solving.results import Budget

_PATIENCE = 0.3  # of a brisk search, since it last improved
_BRISK_SECONDS = 1.5


class OutOfTime(Exception):
    """Raised by `Deadline.check`, and caught wherever the best so far is held."""


class Stopwatch:
    """Leaves out the time in which this process got no core, so that a busy machine gives the same answers."""

    def __init__(self) -> None:
        self._wall, self._work = time.monotonic(), time.process_time()

    @property
    def seconds(self) -> float:
        return min(time.monotonic() - self._wall, time.process_time() - self._work)


class Deadline:
    """A deadline only ever ends a search. It never steers one, so whatever is proven is the same every time."""

    def __init__(self, budget: Budget, since: Stopwatch | None = None) -> None:
        self.budget, self._began = budget, time.monotonic()
        self._worked = Stopwatch()
        self._since = since or self._worked
        self._stale: Stopwatch | None = None

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def left(self) -> float:
        if self._stale and (self._stale.seconds > _PATIENCE or self._since.seconds > _BRISK_SECONDS):
            return 0.0
        if self.budget.stop.is_set():
            return 0.0
        left = self.budget.seconds - self.elapsed
        return max(0.0, left if self.budget.work == inf else min(left, self.budget.work - self._worked.seconds))

    def check(self) -> None:
        if not self.left:
            raise OutOfTime

    def improved(self) -> None:
        """There is a new best solution, which a brisk search may settle for."""
        if self.budget.brisk:
            self._stale = Stopwatch()

    def share(self, fraction: float) -> "Deadline":
        """One that runs out after this much of the time left."""
        budget = self.budget
        seconds, work = max(0.0, budget.seconds - self.elapsed), max(0.0, budget.work - self._worked.seconds)
        return Deadline(replace(budget, seconds=seconds * fraction, work=work * fraction), self._since)
