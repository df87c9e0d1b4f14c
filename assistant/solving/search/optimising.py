"""Find the best plan of one connected problem: CP-SAT on the whole of it, beside a search of its neighbourhoods.

The two meet only at the end of a round, whose length is counted in effort. So it never matters which was quicker,
and a proven optimum is the same plan every time.
"""

import os
from collections.abc import Iterator
from itertools import count

from assistant.solving.exact.counting import unavoidable_clashes
from assistant.solving.exact.cpsat import RELAXING, RELAXING_LAZILY, Objective, Run, library
from assistant.solving.exact.enumeration import every_plan, tiny
from assistant.solving.exact.model import Model, size_of
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Status
from assistant.solving.search.improving import Improver
from assistant.solving.search.incumbent import Incumbent
from assistant.solving.search.knots import knot_bound

# Sizes of a model, in variables.
_SMALL = 2_000  # up to which the whole is first tried alone
_BRISK_REACH = 6_000  # up to which it can be solved while someone waits
_LAZY = 20_000  # beyond which the relaxation takes in only the rows that it breaks
_FIRST_REACH = 60_000
_REACH = 150_000  # beyond which it would take too much memory

_SHORT_EFFORT = 0.1
_BRISK_EFFORT = 1.5  # for the one round that a brisk search of a few tasks has
_FIRST_EFFORT = 6.0
_KEEPING_PACE = 1.3  # how much more effort neighbourhoods get through than the whole does in the same time
_MOST_LANES = 4  # more would only queue for the interpreter
_SETTLED = (Status.OPTIMAL, Status.INFEASIBLE)


def optimise(best: Incumbent, settled: Plan) -> None:
    """Until there is a proof, or time runs out. `settled` is what a change has left of an earlier plan."""
    if not best.proven and tiny(best.problem):
        best.offer(min(every_plan(best.problem), key=best.problem.cost))
        best.prove(best.cost)
    if best.proven:
        return
    best.prove(best.problem.floor + unavoidable_clashes(best.problem))
    library()
    best.renew_patience()  # the wait for an import is no reason to lose patience
    if not best.proven and (size := size_of(best.problem, best.cost)) <= _SMALL:
        _Whole(best, _SHORT_EFFORT).finish()
    elif not best.proven and size > _BRISK_REACH:
        best.prove(knot_bound(best))
    improver = None
    for terms in _rounds(best):
        if best.proven:
            return
        best.deadline.check()
        improver = improver or Improver(best, settled)
        _round(best, improver, *terms)


def _rounds(best: Incumbent) -> Iterator[tuple[float, int, int]]:
    """The effort, the largest model and the cores of each. The first is the same on any machine, and settles most."""
    brisk = best.deadline.budget.brisk
    if brisk and best.few:
        yield _BRISK_EFFORT, _FIRST_REACH, 2
        return
    yield _FIRST_EFFORT, _BRISK_REACH if brisk else _FIRST_REACH, 2
    for turn in count(1):
        yield _FIRST_EFFORT * 3**turn, _BRISK_REACH if brisk else _REACH, min(_cores(), _MOST_LANES)


def _round(best: Incumbent, improver: Improver, effort: float, reach: int, cores: int) -> None:
    if size_of(best.problem, best.cost) > reach:
        improver.improve(effort, cores, lambda: False)
        return
    whole = _Whole(best, effort)
    try:
        improver.improve(effort * _KEEPING_PACE, max(1, cores - 1), whole.unrivalled)
        if not best.proven:
            whole.finish()
    finally:
        whole.run.stop()


class _Whole:
    """CP-SAT on the whole problem, for a plan that is better than the present one."""

    def __init__(self, best: Incumbent, effort: float) -> None:
        self._best, self._plan = best, best.plan
        self._model = model = Model(best.problem, best.deadline, ceiling=best.cost - 1)
        self.run = Run(
            model.program,
            Objective(model.costs, best.bound, best.cost - 1),
            effort=effort,
            style=RELAXING_LAZILY if len(model.program.highest) > _LAZY else RELAXING,
            on_values=lambda values: best.glimpse(model.plan(values)),
            on_bound=best.glimpse_bound,
        )

    def unrivalled(self) -> bool:
        """Whether it has proven an optimum above the known bound, which the neighbourhoods could not have proven."""
        finding = self.run.finding(self._best.deadline) if self.run.done else None
        return finding is not None and finding.status in _SETTLED and finding.bound > self._best.bound

    def finish(self) -> None:
        best = self._best
        finding = self.run.finding(best.deadline)
        # In a round that the deadline cut short, the bound may meet a plan that would not be the one next time.
        repeatable = best.deadline.left or best.deadline.budget.brisk or self.unrivalled()
        plan = self._model.plan(finding.values) if finding.values else self._plan
        best.offer(plan, sideways=finding.status in _SETTLED)
        best.prove(finding.bound if repeatable else min(finding.bound, best.cost - 1))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
