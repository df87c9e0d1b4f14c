"""The best plan of a problem so far, and the best bound on its cost."""

from collections.abc import Callable

from assistant.dcop import Cost
from assistant.solving.deadline import Deadline
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan

_FEW = 20


class Incumbent:
    """Believes no plan until the constraints have costed it.

    `on_news` hears of a plan with its cost, or of a bound. It may hear from another thread, and of a plan that a
    search is still holding.
    """

    def __init__(
        self,
        problem: Problem,
        plan: Plan,
        bound: Cost,
        deadline: Deadline,
        on_news: Callable[[Plan | None, Cost], None],
    ) -> None:
        self.problem, self.deadline, self._on_news = problem, deadline, on_news
        self.plan, self.cost, self.bound = plan, problem.cost(plan), max(bound, problem.floor)
        self._shown = self.cost

    @property
    def proven(self) -> bool:
        return self.cost <= self.bound

    @property
    def few(self) -> bool:
        """Whether the tasks are so few that even a brisk search is given its chance to prove, and heeds no clock."""
        return len(self.problem.tasks) <= _FEW

    def renew_patience(self) -> None:
        if not self.few:
            self.deadline.improved()

    def offer(self, values: Plan, *, sideways: bool = False) -> bool:
        """Change some of the plan if that lowers its cost or, `sideways`, leaves it equal. Returns whether it fell."""
        problem, before = self.problem, self.plan
        changed = [name for name, value in values.items() if value != before[name]]
        if not changed or not all(problem.tasks[name].allows(values[name]) for name in changed):
            return False
        after = {**before, **values}
        rise = sum(problem.tasks[name].cost(after[name]) - problem.tasks[name].cost(before[name]) for name in changed)
        rise += sum(link.cost(after) - link.cost(before) for link in problem.touching(changed))
        if rise < 0 or (sideways and not rise):
            self.plan, self.cost = after, self.cost + rise
            self._show(after, self.cost)
        return rise < 0

    def glimpse(self, plan: Plan) -> None:
        """Tell of a plan without taking it, since when it comes depends on the machine."""
        self._show(plan, self.problem.cost(plan))

    def glimpse_bound(self, bound: Cost) -> None:
        self._on_news(None, min(bound, self._shown))

    def prove(self, bound: Cost) -> None:
        self.bound = max(self.bound, min(bound, self.cost))
        self.remind()

    def remind(self) -> None:
        """A listener that was too busy for the last news can catch up."""
        self._on_news(None, self.bound)

    def _show(self, plan: Plan, cost: Cost) -> None:
        if cost < self._shown:
            self._shown = cost
            self.renew_patience()
            self._on_news(plan, cost)
