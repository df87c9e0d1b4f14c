"""A budget as it is being spent."""

import time
from dataclasses import replace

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
        self._since = since or Stopwatch()
        self._stale: Stopwatch | None = None

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def left(self) -> float:
        if self._stale and (self._stale.seconds > _PATIENCE or self._since.seconds > _BRISK_SECONDS):
            return 0.0
        return 0.0 if self.budget.stop.is_set() else max(0.0, self.budget.seconds - self.elapsed)

    def check(self) -> None:
        if not self.left:
            raise OutOfTime

    def improved(self) -> None:
        """There is a new best solution, which a brisk search may settle for."""
        if self.budget.brisk:
            self._stale = Stopwatch()

    def share(self, fraction: float) -> "Deadline":
        """One that runs out after this much of the time left."""
        return Deadline(replace(self.budget, seconds=self.left * fraction), self._since)
