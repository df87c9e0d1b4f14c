"""A search that goes on in a thread of its own, while the conversation is about the best that it had found."""

import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import replace
from threading import Event, Thread

from assistant.dcop import Dcop
from assistant.dialogue.plan import Plan
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Progress, Solution, Status

_POLL = 0.02  # seconds
_NICENESS = 8


class BackgroundSearch:
    def __init__(self, problem: Scenario | Dcop, dcop: Dcop, run: Callable[[Budget], Solution], seconds: float) -> None:
        self.problem, self._dcop = problem, dcop
        self._began, self._stop = time.monotonic(), Event()
        self._latest = Progress(None, None, 0.0)
        self.best: Plan | None = None
        self._result: Future[Solution] = Future()
        self._thread = Thread(target=self._search, args=(run, Budget(seconds, self._stop, self._note)))
        self._thread.start()

    @property
    def running(self) -> bool:
        return not self._result.done()

    @property
    def progress(self) -> Progress:
        return replace(self._latest, seconds=time.monotonic() - self._began)

    def first(self, patience: float, budget: Budget) -> Plan:
        """The result if it comes within `patience` seconds, or else the best by then, or else the first after."""
        while self.running:
            progress = self.progress
            if budget.on_progress:
                budget.on_progress(progress)
            if budget.stop.is_set():
                self.stop()
            elif progress.seconds > patience and (plan := self.best):
                return plan
            wait([self._result], _POLL)
        return Plan(self.problem, self._dcop, self._result.result())

    def beats(self, plan: Plan) -> bool:
        """Whether something better than this plan has been found, under the same rules."""
        best = self.best
        return best is not None and plan.problem is self.problem and best.rank < plan.rank

    def gave(self, plan: Plan) -> bool:
        """Whether this plan is the search's last word."""
        return not self.running and not self._result.exception() and plan.solution is self._result.result()

    def stop(self) -> None:
        self._stop.set()

    def finish(self) -> None:
        """Stop, and wait until the solver has."""
        self.stop()
        self._thread.join()

    def _search(self, run: Callable[[Budget], Solution], budget: Budget) -> None:
        _give_way()
        try:
            solution = run(budget)
        except Exception as fault:
            self._result.set_exception(fault)
            return
        self.best = Plan(self.problem, self._dcop, solution) if solution.found else self.best
        self._result.set_result(solution)

    def _note(self, progress: Progress) -> None:
        self._latest = progress
        if progress.assignment:
            solution = Solution(Status.FEASIBLE, progress.assignment, progress.cost, progress.bound)
            self.best = Plan(self.problem, self._dcop, solution)


def _give_way() -> None:
    """Let answers come before this thread and the solver's workers. Only on Linux is a priority one thread's own."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(_NICENESS)
