"""Choose a few related tasks to place again, starting from one that costs more than it might."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from random import Random

from assistant.dcop import INFINITY, Constraint, Exclusive
from assistant.solving.problem.kinds import BINDING, weights
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan

Neighbourhood = Mapping[str, Sequence[int]]  # tasks, and the starts that each may take

_LARGEST_KIN = 12
_WINDOW = 8  # starts on either side of a tick
_MOST_STARTS = 100  # beyond which a task is always confined to windows


class Neighbourhoods:
    def __init__(self, problem: Problem, rng: Random) -> None:
        self._problem, self._rng = problem, rng
        self._names = list(problem.tasks)
        self._ticks = sorted(set[int]().union(*(task.timing for task in problem.tasks.values())))
        self._kin = _kin(problem)
        self._priced = [link for link in problem.links if set(weights(link)) - {0, INFINITY}]
        self._dear: list[tuple[Constraint | None, Sequence[str]]] = []

    def by_links(self, plan: Plan, size: int) -> Neighbourhood:
        """Tasks that links join, each at any start."""
        seed = self._seed(plan)
        names = self._walk(seed, size, None)
        tasks = self._problem.tasks
        anchors = [value.start for name in names if (value := plan[name])] + self._anchors(plan, seed)
        return {
            name: starts
            if len(starts := tasks[name].domain.starts) <= _MOST_STARTS
            else self._near(name, plan, anchors)
            for name in names
        }

    def by_time(self, plan: Plan, size: int) -> Neighbourhood:
        """Linked tasks from around two times, where a task is and where it might be, each at starts around those."""
        seed = self._seed(plan)
        anchors = self._anchors(plan, seed)
        window = self._window(anchors)
        there = {name for name, value in plan.items() if not value or value.start in window}
        return {name: self._near(name, plan, anchors) for name in self._walk(seed, size, there)}

    def _seed(self, plan: Plan) -> str:
        """Every task and link that costs too much has its turn. It is cheaper to list them once for all those turns."""
        problem, rng = self._problem, self._rng
        for _ in range(2):
            while self._dear:
                link, names = self._dear.pop()
                if link.cost(plan) if link else self._regrets(names[0], plan):
                    return rng.choice([name for name in names if plan[name]] or names)
            self._dear = [(None, [name]) for name in problem.tasks if self._regrets(name, plan)]
            self._dear += [(link, link.scope) for link in self._priced if link.cost(plan)]
            rng.shuffle(self._dear)
        return rng.choice(self._names)

    def _regrets(self, name: str, plan: Plan) -> bool:
        task = self._problem.tasks[name]
        return task.cost(plan[name]) > task.floor

    def _anchors(self, plan: Plan, seed: str) -> list[int]:
        task, value = self._problem.tasks[seed], plan[seed]
        tried = self._rng.sample(task.domain.starts, min(3, len(task.timing)))
        return sorted(tried, key=task.cheapest.__getitem__)[:1] + ([value.start] if value else [])

    def _window(self, anchors: Sequence[int]) -> set[int]:
        indexes = (bisect_left(self._ticks, anchor) for anchor in anchors)
        return {tick for index in indexes for tick in self._ticks[max(0, index - _WINDOW) : index + _WINDOW + 1]}

    def _near(self, name: str, plan: Plan, anchors: Sequence[int]) -> list[int]:
        window = self._window([*anchors, value.start] if (value := plan[name]) else anchors)
        return [start for start in self._problem.tasks[name].domain.starts if start in window]

    def _walk(self, seed: str, size: int, among: set[str] | None) -> list[str]:
        """Each step follows a link of some task that has been reached, and takes the whole kin of the task there."""
        rng, links_on = self._rng, self._problem.links_on
        reached = list(self._kin[seed])
        for _ in range(20 * size):
            if len(reached) >= size or not (links := links_on[reached[int(len(reached) * rng.random() ** 2)]]):
                break
            link = rng.choice(links)
            if isinstance(link, Exclusive) and among is None and rng.random() < 0.9:
                continue
            if others := [name for name in link.scope if name not in reached and (among is None or name in among)]:
                reached += [name for name in self._kin[rng.choice(others)] if name not in reached]
        return reached


def _kin(problem: Problem) -> dict[str, list[str]]:
    """For each task, the few that it can hardly move without."""
    kin = {name: [name] for name in problem.tasks}
    for link in sorted((link for link in problem.links if isinstance(link, BINDING)), key=lambda link: len(link.scope)):
        joined = list(dict.fromkeys(other for name in link.scope for other in kin[name]))
        if len(joined) <= _LARGEST_KIN:
            kin.update(dict.fromkeys(joined, joined))
    return kin
