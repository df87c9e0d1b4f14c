"""The search for one connected part of a problem, by everything that ranks its plans.

The ranks are: the tasks left out, if the problem is partial; then the cost; then the moves. With `few_moves`, the
moves come before the cost. What comes before the cost is minimised alone first. Each search then has one total, in
which a rank weighs more than everything after it can come to.
"""

from collections.abc import Callable, Collection
from contextlib import suppress

from assistant.dcop import Cost
from assistant.solving.deadline import Deadline, OutOfTime
from assistant.solving.local.placer import Placer
from assistant.solving.problem.moves import Moves, blended
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan
from assistant.solving.search.incumbent import Incumbent
from assistant.solving.search.optimising import optimise
from assistant.solving.search.proofs import Proven, inherited, touched


class ConnectedPart:
    """`bound` is on the cost of the plans that are as good as `plan` in whatever ranks before cost."""

    def __init__(
        self,
        problem: Problem,
        present: Plan,
        plan: Plan,
        *,
        partial: bool,
        few_moves: bool,
        on_news: Callable[[], None],
    ) -> None:
        self.problem, self.plan, self.bound = problem, plan, problem.floor
        self._moves, self._on_news = Moves(present), on_news
        self._settled = present
        self._few_moves = few_moves and bool(present)
        self._omission = self._moves.beyond if partial and self._few_moves else int(partial)
        self.first_proven = not (partial or self._few_moves)
        self.fewest_left_out = self.finished = False

    @property
    def proven(self) -> bool:
        """Whether the plan is the best in every rank but the last, where that is the moves."""
        if self._few_moves or not self._moves.present:
            return self.finished
        return self.first_proven and self.problem.cost(self.plan) <= self.bound

    @property
    def proof(self) -> Proven:
        return Proven(self.problem, self.problem.floor if self._omission or self._few_moves else self.bound)

    def search(self, proofs: Collection[Proven], deadline: Deadline) -> None:
        self.bound = inherited(self.problem, proofs)
        changed = touched(self.problem, proofs)
        self._settled = {name: value for name, value in self._moves.present.items() if name not in changed}
        first_bound = 0 if self.first_proven else self._lower_first(deadline.share(0.7))
        self._lower_cost(first_bound, deadline)
        self._rehouse()

    def _first(self, plan: Plan) -> int:
        """The ranks before cost, as one number."""
        left_out = sum(value is None for value in plan.values())
        return self._omission * left_out + (self._moves.count(plan) if self._few_moves else 0)

    def _lower_first(self, deadline: Deadline) -> Cost:
        problem = blended(self.problem, self._moves, cost=0, move=self._few_moves, omission=self._omission)

        def hear(plan: Plan | None, _: Cost) -> None:
            self.plan = plan or self.plan
            self._on_news()

        best = _optimised(Incumbent(problem, self.plan, problem.floor, deadline, hear), self._settled)
        self.plan, self.first_proven = best.plan, best.proven
        self.fewest_left_out = bool(self._omission) and best.bound // self._omission == best.cost // self._omission
        return best.bound

    def _lower_cost(self, first_bound: Cost, deadline: Deadline) -> None:
        moves, last = self._moves, not self._few_moves
        unit = moves.beyond if last else 1
        weight = int(self.problem.cost(self.plan) - self.problem.floor + 1) * unit
        move = 1 if last else weight
        problem = blended(self.problem, moves, cost=unit, move=move, omission=self._omission * weight)

        def hear(plan: Plan | None, total: Cost) -> None:
            if plan:
                self.plan = plan
            elif self.first_proven:
                self.bound = max(self.bound, (total - weight * first_bound) // unit)
            self._on_news()

        best = _optimised(
            Incumbent(problem, self.plan, weight * first_bound + unit * self.bound, deadline, hear), self._settled
        )
        self.plan, self.finished = best.plan, best.proven
        if best.proven:
            self.first_proven, self.fewest_left_out, self.bound = True, True, self.problem.cost(self.plan)

    def _rehouse(self) -> None:
        """A task that moved goes back to its own resource, if that is free and costs no more."""
        plan, homes = self.plan, self._moves.present
        strays = {
            name: value._replace(resource=home.resource)
            for name, home in homes.items()
            if home and (value := plan[name]) and value.resource != home.resource
        }
        if not strays:
            return
        placer = Placer(self.problem)
        placer.start_from(plan)
        for name, back in strays.items():
            value = placer.take(name)
            fits = self.problem.tasks[name].allows(back) and placer.price(name, back) <= placer.price(name, value)
            placer.put(name, back if fits else value)
        if self.problem.cost(placer.plan) <= self.problem.cost(plan):
            self.plan = placer.plan


def _optimised(best: Incumbent, settled: Plan) -> Incumbent:
    with suppress(OutOfTime):
        optimise(best, settled)
    return best
