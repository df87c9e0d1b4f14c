"""Improve a plan by many small tries. That suits problems in which tasks clash at a price wherever they go."""

from random import Random

from assistant.dcop import INFINITY, Cost, Placement
from assistant.solving.deadline import Deadline
from assistant.solving.local.placer import Placer
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan

_MOST_EVICTED = 4


class Polisher:
    """A try puts one task somewhere at random, and puts those in its way wherever they then cost least."""

    def __init__(self, problem: Problem) -> None:
        self._placer, self._rng = Placer(problem), Random(0)
        self._names = [name for name, task in problem.tasks.items() if task.timing]

    def polished(self, plan: Plan, tries: int, deadline: Deadline) -> Plan:
        placer, rng = self._placer, self._rng
        if placer.plan != plan:
            placer.start_from(plan)
        for _ in range(tries):
            if not deadline.left:
                break
            task = placer.problem.tasks[name := rng.choice(self._names)]
            start = rng.choice(task.domain.starts)
            self._try(name, Placement(start, rng.choice(task.domain.resources), task.panel(start)))
        return dict(placer.plan)

    def _try(self, name: str, value: Placement) -> None:
        """Keep the change unless it costs more."""
        placer = self._placer
        if len(evicted := placer.in_the_way(name, value)) > _MOST_EVICTED:
            return
        self._rng.shuffle(evicted)
        before = {}
        saved: Cost = 0
        for other in (name, *evicted):
            before[other] = placer.take(other)
            saved += placer.price(other, before[other])
        for other in before:
            charge, place = (0, value) if other == name else placer.cheapest(other)
            if charge == INFINITY or not 0 <= (saved := saved - placer.price(other, place)) < INFINITY:
                break
            placer.put(other, place)
        else:
            return
        for other in before.keys() & placer.plan.keys():
            placer.take(other)
        for other, place in before.items():
            placer.put(other, place)
