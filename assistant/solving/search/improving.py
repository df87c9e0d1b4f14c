"""Large neighbourhood search: solve a few tasks exactly with the rest held still, again and again."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from assistant.dcop import INFINITY, Apart
from assistant.solving.exact.cpsat import RELAXING, Objective, Run
from assistant.solving.exact.model import Model
from assistant.solving.local.neighbourhoods import Neighbourhood, Neighbourhoods
from assistant.solving.local.polishing import Polisher
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Status
from assistant.solving.search.incumbent import Incumbent

_EFFORT = 0.03  # for one neighbourhood
_EFFORT_PER_ENTRY = 1e-6  # of a program, for building and loading it
_EFFORT_PER_TRY = 1e-4
_TRIES = 200
_CROWDED = 5  # clashes for each task that merely cost something, from which on small tries do better


@dataclass
class _Way:
    """A way to choose neighbourhoods. They grow while they are solved easily, and shrink when they are not."""

    choose: Callable[[Plan, int], Neighbourhood]
    size: float = 6


@dataclass(frozen=True)
class _Attempt:
    way: _Way
    model: Model
    run: Run


class Improver:
    """Counts its work in effort, not in seconds, and takes results in order, so it does the same every time."""

    def __init__(self, best: Incumbent) -> None:
        self._best, self._rng, problem = best, Random(0), best.problem
        neighbourhoods = Neighbourhoods(problem, self._rng)
        self._ways = [_Way(neighbourhoods.by_links), _Way(neighbourhoods.by_time)]
        soft = sum(isinstance(link, Apart) and link.penalty != INFINITY for link in problem.links)
        self._polisher = Polisher(problem) if soft >= _CROWDED * len(problem.tasks) else None

    def improve(self, effort: float, lanes: int, needless: Callable[[], bool]) -> None:
        """Solve `lanes` neighbourhoods at a time, until the effort is spent or the plan is proven."""
        best, running = self._best, deque[_Attempt]()
        try:
            while effort > 0 and not best.proven and best.deadline.left and not needless():
                if self._polisher:
                    best.offer(self._polisher.polished(best.plan, _TRIES, best.deadline), sideways=True)
                    effort -= _TRIES * _EFFORT_PER_TRY
                    continue
                running.append(self._begin())
                if len(running) == lanes:
                    effort -= self._finish(running.popleft())
        finally:
            for attempt in running:
                attempt.run.stop()

    def _begin(self) -> _Attempt:
        best, way = self._best, self._rng.choice(self._ways)
        problem = best.problem.around(best.plan, way.choose(best.plan, round(way.size)))
        now = problem.cost({name: best.plan[name] for name in problem.tasks})
        model = Model(problem, best.deadline, ceiling=now)
        style = f"{RELAXING} random_seed:{self._rng.randrange(2**31)}"
        return _Attempt(way, model, Run(model.program, Objective(model.costs, high=now), effort=_EFFORT, style=style))

    def _finish(self, attempt: _Attempt) -> float:
        best, way = self._best, attempt.way
        finding = attempt.run.finding(best.deadline)
        if finding.values:
            best.offer(attempt.model.plan(finding.values), sideways=True)
        effort = finding.effort + attempt.model.program.size * _EFFORT_PER_ENTRY
        easy = finding.status is Status.OPTIMAL and effort < _EFFORT
        way.size = min(len(best.plan), max(2, way.size * (1.1 if easy else 0.9)))
        return effort + _EFFORT / 10
