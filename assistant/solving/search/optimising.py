"""Find the best plan of one connected problem: CP-SAT on the whole of it, beside a search of its neighbourhoods.

The two meet only at the end of a round, whose length is counted in effort. So it never matters which was quicker,
and a proven optimum is the same plan every time.
"""

import os
from collections.abc import Callable
from itertools import count

from assistant.solving.exact.counting import unavoidable_clashes
from assistant.solving.exact.cpsat import Objective, Run, library
from assistant.solving.exact.enumeration import every_plan, tiny
from assistant.solving.exact.model import Model, size_of
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Status
from assistant.solving.search.improving import Improver
from assistant.solving.search.incumbent import Incumbent

_SMALL = 2_000  # Booleans, up to which the whole is first tried alone
_LARGE = 60_000  # Booleans, beyond which the whole is out of reach
_LARGE_IF_BRISK = 6_000
_SHORT_EFFORT = 0.1
_FIRST_EFFORT = 6.0
_KEEPING_PACE = 1.3  # how much more effort neighbourhoods get through than the whole does in the same time
_MOST_LANES = 4  # more would only queue for the interpreter


def optimise(best: Incumbent, settled: Plan) -> None:
    """Returns with a proof, or raises `OutOfTime`. `settled` is what a change has left of an earlier plan."""
    if not best.proven and tiny(best.problem):
        best.offer(min(every_plan(best.problem), key=best.problem.cost))
        best.prove(best.cost)
    if best.proven:
        return
    best.prove(best.problem.floor + unavoidable_clashes(best.problem))
    library()
    best.deadline.improved()
    if size_of(best.problem, best.cost) <= _SMALL:
        _Proof(best, _SHORT_EFFORT).finish()
    improver = None
    for turn in count():
        if best.proven:
            return
        best.deadline.check()
        improver = improver or Improver(best, settled)
        # The first round is the same on every machine, and it settles most problems.
        _round(best, improver, _FIRST_EFFORT * 3**turn, min(_cores(), _MOST_LANES) if turn else 2)


def _round(best: Incumbent, improver: Improver, effort: float, cores: int) -> None:
    if size_of(best.problem, best.cost) > (_LARGE_IF_BRISK if best.deadline.budget.brisk else _LARGE):
        improver.improve(effort, cores, lambda: False)
    else:
        proof = _Proof(best, effort)
        try:
            improver.improve(effort * _KEEPING_PACE, max(1, cores - 1), proof.beyond_doubt)
            if not best.proven:
                proof.finish()
        finally:
            proof.stop()


class _Proof:
    """CP-SAT on the whole problem, for a plan that is better than the present one."""

    def __init__(self, best: Incumbent, effort: float) -> None:
        self._best, self._plan, self._cost = best, best.plan, best.cost
        self._model = model = Model(best.problem, best.deadline, ceiling=best.cost - 1)
        self._run = Run(
            model.program,
            Objective(model.costs, best.bound, best.cost - 1),
            effort=effort,
            on_values=lambda values: best.glimpse(model.plan(values)),
            on_bound=best.glimpse_bound,
        )
        self.stop: Callable[[], None] = self._run.stop

    def beyond_doubt(self) -> bool:
        """Whether it has proven an optimum above the known bound, so that no other search can prove one first."""
        if not self._run.done:
            return False
        finding = self._run.finding(self._best.deadline)
        return finding.status in (Status.OPTIMAL, Status.INFEASIBLE) and finding.bound > self._best.bound

    def finish(self) -> None:
        best = self._best
        finding = self._run.finding(best.deadline)
        plan = self._model.plan(finding.values) if finding.values else self._plan
        ended = finding.status in (Status.OPTIMAL, Status.INFEASIBLE)
        best.offer(plan, sideways=ended)
        # Cut short by the deadline, it may meet a plan that would not be the one next time.
        best.prove(finding.bound if ended or best.deadline.left else min(finding.bound, best.cost - 1))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
