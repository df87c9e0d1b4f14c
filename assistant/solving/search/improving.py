"""Large neighbourhood search: solve a few tasks exactly with the rest held still, again and again."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from assistant.dcop import INFINITY, Apart
from assistant.solving.exact.cpsat import LEARNING, RELAXING, Objective, Run
from assistant.solving.exact.model import Model
from assistant.solving.local.neighbourhoods import Neighbourhood, Neighbourhoods
from assistant.solving.local.polishing import Polisher
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Status
from assistant.solving.search.incumbent import Incumbent

_LEAST_EFFORT, _MOST_EFFORT = 0.03, 0.3  # for one neighbourhood
_RISE = 1.15  # of that effort, whenever one gains nothing
_EFFORT_PER_ENTRY = 2e-6  # of a program, for building and loading it
_EFFORT_PER_ATTEMPT = 0.005
_EFFORT_PER_TRY = 1e-4
_TRIES = 500
_CROWDED = 5  # clashes for each task that merely cost something, from which on small tries do better
_MEMORY = 0.8  # how much of a way's record is left after each use


@dataclass
class _Way:
    """A way to choose neighbourhoods and search them. They grow while they are solved easily, and else shrink."""

    choose: Callable[[Plan, int], Neighbourhood]
    style: str
    size: float = 8
    gain: float = 0  # lately
    effort: float = 0

    def learn(self, gain: float, effort: float, *, ease: float, most: int) -> None:
        """`ease` is how many times over the neighbourhood could have been solved with the effort allowed."""
        self.gain, self.effort = _MEMORY * self.gain + gain, _MEMORY * self.effort + effort
        self.size = min(most, max(2, self.size * min(2, max(0.75, ease ** (1 / 3)))))


@dataclass(frozen=True)
class _Attempt:
    way: _Way
    model: Model
    run: Run


class Improver:
    """Counts its work in effort, not in seconds, and takes results in order, so it does the same every time."""

    def __init__(self, best: Incumbent, settled: Plan) -> None:
        self._best, self._rng, problem = best, Random(0), best.problem
        near = Neighbourhoods(problem, settled, self._rng)
        self._ways = [_Way(choose, RELAXING) for choose in (near.by_links, near.by_cluster, near.by_time)]
        self._ways.append(_Way(near.by_time, LEARNING))
        self._effort = _LEAST_EFFORT
        soft = sum(isinstance(link, Apart) and link.penalty != INFINITY for link in problem.links)
        self._polisher = Polisher(problem) if soft >= _CROWDED * len(problem.tasks) else None

    def improve(self, effort: float, lanes: int, needless: Callable[[], bool]) -> None:
        """Solve `lanes` neighbourhoods at a time, until the effort is spent or the plan is proven."""
        best, running = self._best, deque[_Attempt]()
        try:
            while effort > 0 and not best.proven and best.deadline.left and not needless():
                best.remind()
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

    def _way(self) -> _Way:
        """The odds favour what has lately gained the most for its effort, and what copes with the most tasks."""
        if untried := [way for way in self._ways if not way.effort]:
            return untried[0]
        rates = [way.gain / way.effort for way in self._ways]
        top = max(rates) or 1
        largest = max(way.size for way in self._ways)
        odds = [rate / top + way.size / largest for rate, way in zip(rates, self._ways, strict=True)]
        return self._rng.choices(self._ways, odds)[0]

    def _begin(self) -> _Attempt:
        best, way = self._best, self._way()
        problem = best.problem.around(best.plan, way.choose(best.plan, round(way.size)))
        now = problem.cost(best.plan)
        model = Model(problem, best.deadline, ceiling=now)
        style = f"{way.style} random_seed:{self._rng.randrange(2**31)}"
        hint = model.hint(best.plan) if way.style == LEARNING else None  # the relaxation finds more without one
        run = Run(model.program, Objective(model.costs, high=now), effort=self._effort, style=style, hint=hint)
        return _Attempt(way, model, run)

    def _finish(self, attempt: _Attempt) -> float:
        best, before = self._best, self._best.cost
        finding = attempt.run.finding(best.deadline)
        if finding.values:
            best.offer(attempt.model.plan(finding.values), sideways=True)
        effort = finding.effort + attempt.model.program.size * _EFFORT_PER_ENTRY + _EFFORT_PER_ATTEMPT
        ease = 2 * self._effort / effort if finding.status is Status.OPTIMAL else 0
        attempt.way.learn(float(before - best.cost), effort, ease=ease, most=len(best.plan))
        wanted = self._effort / _RISE**2 if best.cost < before else self._effort * _RISE
        self._effort = min(max(wanted, _LEAST_EFFORT), _MOST_EFFORT)
        return effort
