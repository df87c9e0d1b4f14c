"""Choose a few related tasks to place again, starting from one that costs more than it might."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import sqrt
from random import Random

from assistant.dcop import INFINITY, Constraint, Exclusive
from assistant.solving.problem.kinds import BINDING, weights
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan

Neighbourhood = Mapping[str, Sequence[int]]  # tasks, and the starts that each may take

_FOCUS = 0.8
_LARGEST_KIN = 12
_PER_LINK = 4  # tasks that are reached through one link at a time
_WINDOW = 8  # starts on either side of a tick
_MOST_STARTS = 100  # beyond which a task is always confined to windows


class Neighbourhoods:
    """After a change, `settled` has the values of the tasks that it did not touch. The others are seeds more often."""

    def __init__(self, problem: Problem, settled: Plan, rng: Random) -> None:
        self._problem, self._settled, self._rng = problem, settled, rng
        self._names = list(problem.tasks)
        self._ticks = sorted(set[int]().union(*(task.timing for task in problem.tasks.values())))
        self._kin = _kin(problem)
        self._priced = [link for link in problem.links if set(weights(link)) - {0, INFINITY}]
        self._dear: list[tuple[Constraint | None, Sequence[str]]] = []

    def by_links(self, plan: Plan, size: int) -> Neighbourhood:
        """A task's neighbours and theirs, each at any start."""
        return self.of(self._seed(plan), plan, size)

    def of(self, seed: str, plan: Plan, size: int) -> Neighbourhood:
        return self._anywhere(self._walk(seed, size, None), plan, seed)

    def by_cluster(self, plan: Plan, size: int) -> Neighbourhood:
        """Tasks with many links among themselves, such as one team's meetings, each at any start."""
        seed = self._seed(plan)
        reached: dict[str, None] = {}
        ties: defaultdict[str, float] = defaultdict(float, {seed: 1})
        while ties and len(reached) < size:
            joining = [name for name in self._kin[max(ties, key=ties.__getitem__)] if name not in reached]
            reached.update(dict.fromkeys(joining))
            for name in joining:
                ties.pop(name, None)
                links = [link for link in self._problem.links_on[name] if not isinstance(link, Exclusive)]
                for other in dict.fromkeys(other for link in links for other in link.scope if other not in reached):
                    ties[other] += self._rng.random() / sqrt(len(self._problem.links_on[other]))
        return self._anywhere(list(reached), plan, seed)

    def by_time(self, plan: Plan, size: int) -> Neighbourhood:
        """Linked tasks from around a few times, where a task is and where it might be, each at starts around those."""
        seed = self._seed(plan)
        anchors = self._anchors(plan, seed)
        for _ in self._ticks:
            window = self._window(anchors)
            there = {name for name, value in plan.items() if not value or value.start in window}
            if len(there) >= size:
                break
            anchors += self._anchors(plan, self._rng.choice(self._names))[-1:]
        return {name: self._near(name, plan, anchors) for name in self._walk(seed, size, there)}

    def _anywhere(self, names: Sequence[str], plan: Plan, seed: str) -> Neighbourhood:
        anchors = [value.start for name in names if (value := plan[name])] + self._anchors(plan, seed)
        starts = {name: self._problem.tasks[name].domain.starts for name in names}
        return {n: some if len(some) <= _MOST_STARTS else self._near(n, plan, anchors) for n, some in starts.items()}

    def _seed(self, plan: Plan) -> str:
        """Each kin that costs too much, in a task or in a link, has its turn."""
        problem, rng = self._problem, self._rng
        if settled := self._settled:
            stirred = [name for name in self._names if name not in settled or settled[name] != plan[name]]
            if stirred and rng.random() < _FOCUS:
                return rng.choice(stirred)
        for _ in range(2):
            while self._dear:
                link, names = self._dear.pop()
                if link.cost(plan) if link else self._regrets(names[0], plan):
                    return rng.choice([name for name in names if plan[name]] or names)
            self._dear = [(None, [name]) for name in problem.tasks if self._regrets(name, plan)]
            self._dear += [(link, link.scope) for link in self._priced if link.cost(plan)]
            rng.shuffle(self._dear)
            self._dear = list({self._kin[names[0]][0]: (link, names) for link, names in self._dear}.values())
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
        window = self._window([*anchors, *(value.start for value in (plan[name], self._settled.get(name)) if value)])
        return [start for start in self._problem.tasks[name].domain.starts if start in window]

    def _walk(self, seed: str, size: int, among: set[str] | None) -> list[str]:
        """Breadth first, taking the whole kin of each task. Within a window of time, a shared resource links too."""
        reached = list(self._kin[seed])
        seen = set(reached)
        for name in reached:
            links = [link for link in self._problem.links_on[name] if among or not isinstance(link, Exclusive)]
            self._rng.shuffle(links)
            for link in sorted(links, key=lambda link: isinstance(link, Exclusive)):
                others = [other for other in link.scope if other not in seen and (among is None or other in among)]
                for other in self._rng.sample(others, min(len(others), _PER_LINK)):
                    if len(reached) >= size:
                        return reached
                    reached += [each for each in self._kin[other] if each not in seen]
                    seen.update(self._kin[other])
        return reached


def _kin(problem: Problem) -> dict[str, list[str]]:
    """For each task, the few that it can hardly move without."""
    kin = {name: [name] for name in problem.tasks}
    for link in sorted((link for link in problem.links if isinstance(link, BINDING)), key=lambda link: len(link.scope)):
        joined = list(dict.fromkeys(other for name in link.scope for other in kin[name]))
        if len(joined) <= _LARGEST_KIN:
            kin.update(dict.fromkeys(joined, joined))
    return kin
