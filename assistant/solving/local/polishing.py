"""Improve a plan by many small tries. That suits problems in which tasks clash at a price wherever they go."""

from random import Random

from assistant.dcop import INFINITY, Cost, Placement
from assistant.solving.deadline import Deadline
from assistant.solving.local.placer import Placer
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan

_MOST_EVICTED = 4
_FOCUS = 0.6  # the share of tries that go to a task that costs more than it might


class Polisher:
    """A try puts one task somewhere at random, and puts those in its way wherever they then cost least."""

    def __init__(self, problem: Problem) -> None:
        self._placer, self._rng = Placer(problem), Random(0)
        self._names = [name for name, task in problem.tasks.items() if task.timing]

    def polished(self, plan: Plan, tries: int, deadline: Deadline) -> Plan:
        placer, rng = self._placer, self._rng
        if placer.plan != plan:
            placer.start_from(plan)
        dear = [name for name in self._names if self._regrets(name)] or self._names
        for _ in range(tries):
            if not deadline.left:
                break
            task = placer.problem.tasks[name := rng.choice(dear if rng.random() < _FOCUS else self._names)]
            start = rng.choice(task.domain.starts)
            self._try(name, Placement(start, rng.choice(task.domain.resources), task.panel(start)))
        return dict(placer.plan)

    def _regrets(self, name: str) -> bool:
        price = self._placer.price(name, value := self._placer.take(name))
        self._placer.put(name, value)
        return price > self._placer.problem.tasks[name].floor

    def _try(self, name: str, value: Placement) -> None:
        """Keep the change unless it costs more."""
        placer = self._placer
        if len(evicted := placer.in_the_way(name, value)) > _MOST_EVICTED:
            return
        self._rng.shuffle(evicted)
        before = {}
        rise: Cost = 0
        for other in (name, *evicted):
            before[other] = placer.take(other)
            rise -= placer.price(other, before[other])
        for other in before:
            charge, place = (0, value) if other == name else placer.cheapest(other)
            if charge == INFINITY or not -INFINITY < (rise := rise + placer.price(other, place)) <= 0:
                break
            placer.put(other, place)
        else:
            return
        for other in before.keys() & placer.plan.keys():
            placer.take(other)
        for other, place in before.items():
            placer.put(other, place)
