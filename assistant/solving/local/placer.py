"""A plan in the making, into which tasks are put one at a time, each where it costs least."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Collection, Iterable
from itertools import accumulate

from assistant.dcop import INFINITY, Apart, Constraint, Cost, Exclusive, Placement, Precedes
from assistant.solving.deadline import Deadline
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan, Task

_Bookings = list[tuple[int, int, str]]


class Placer:
    """Most links are plain overlaps and resources, so those are indexed. Any other is asked what it charges."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.plan: dict[str, Placement | None] = {}
        # Another task, how long before or after that one this must start, and what it costs if it does not.
        self._gaps: dict[str, list[tuple[str, int, int, Cost]]] = {name: [] for name in problem.tasks}
        self._guards: dict[tuple[str, str | None], list[_Bookings]] = {}
        self._demand: dict[str | None, int] = {}
        self._others: dict[str, list[Constraint]] = {name: [] for name in problem.tasks}
        for link in problem.links:
            self._index(link)

    def _index(self, link: Constraint) -> None:
        if isinstance(link, Apart) and not link.conditional:
            (first, second), (one, other) = link.scope, link.lengths
            self._gaps[first].append((second, one + link.gap, other + link.gap, link.penalty))
            self._gaps[second].append((first, other + link.gap, one + link.gap, link.penalty))
        elif isinstance(link, Exclusive):
            bookings: _Bookings = []
            self._demand[link.resource] = len(link.scope)
            for name in link.scope:
                self._guards.setdefault((name, link.resource), []).append(bookings)
        else:
            for name in link.scope:
                self._others[name].append(link)

    def put(self, name: str, value: Placement | None) -> None:
        self.plan[name] = value
        if value:
            for bookings in self._guards.get((name, value.resource), ()):
                insort(bookings, (value.start, value.start + self.problem.tasks[name].length, name))

    def take(self, name: str) -> Placement | None:
        if value := self.plan.pop(name):
            for bookings in self._guards.get((name, value.resource), ()):
                del bookings[bisect_left(bookings, (value.start,))]
        return value

    def start_from(self, plan: Plan, firm: Collection[str] = ()) -> None:
        """Begin again with as much of a plan as breaks no hard rule. The `firm` tasks are the last to be given up."""
        tasks = self.problem.tasks
        for name in list(self.plan):
            self.take(name)
        for name in sorted(plan.keys() & tasks.keys(), key=lambda name: (name not in firm, name)):
            if tasks[name].allows(value := plan[name]) and (not value or self._indexed(name, value) != INFINITY):
                self.put(name, value)
        unchecked = list({id(link): link for links in self._others.values() for link in links}.values())
        while unchecked:
            if (link := unchecked.pop()).cost(self.plan) == INFINITY and (culprit := self._culprit(link, firm)):
                self.take(culprit)
                unchecked += self._others[culprit]

    def _culprit(self, link: Constraint, firm: Collection[str]) -> str | None:
        """The first task that cannot join those before it in a broken link."""
        values: dict[str, Placement | None] = {}
        for name in sorted(link.scope, key=lambda name: name not in firm):
            if value := self.plan.get(name):
                values[name] = value
                if link.cost(values) == INFINITY:
                    return name
        return None

    def fill(self, names: Iterable[str], deadline: Deadline) -> list[str]:
        """Put these tasks in turn, and return those that fit nowhere."""
        stuck = []
        for name in names:
            deadline.check()
            if name not in self.plan:
                price, value = self.cheapest(name)
                if price == INFINITY:
                    stuck.append(name)
                else:
                    self.put(name, value)
        return stuck

    def price(self, name: str, value: Placement | None) -> Cost:
        """What it would add to put a task there. The others must break no hard rule."""
        price = self.problem.tasks[name].cost(value)
        if value is None:
            return price
        if links := self._others[name]:
            price -= sum(link.cost(self.plan) for link in links)
            self.plan[name] = value
            price += sum(link.cost(self.plan) for link in links)
            del self.plan[name]
        return price + self._indexed(name, value)

    def cheapest(self, name: str) -> tuple[Cost, Placement | None]:
        """The earliest of the cheapest values, with the free resource that is least in demand, and its charge.

        The charge is infinite if the task fits nowhere.
        """
        task = self.problem.tasks[name]
        prices = self._with_gaps(name, task)
        if links := self._others[name]:
            tariff = task.tariff(s for s, price in zip(task.domain.starts, prices, strict=True) if price != INFINITY)
            for link in links:
                link.charge(name, tariff, self.plan)
            task = Task.of(tariff)
            prices = self._with_gaps(name, task)
        resources = sorted(task.resources, key=lambda resource: self._demand.get(resource, 0))
        least, best = INFINITY, None
        for index in sorted(range(len(prices)), key=prices.__getitem__):
            if prices[index] >= least:
                break
            start = task.domain.starts[index]
            extras = [task.resources[resource].get(start, 0) for resource in resources]
            base = prices[index] - min(extras)
            for extra, resource in zip(extras, resources, strict=True):
                if (price := base + extra) < least and self._free(name, resource, start):
                    least, best = price, Placement(start, resource)
        if best is None or task.omitted < least:
            return task.omitted, None
        return least, best._replace(chosen=task.panel(best.start))

    def in_the_way(self, name: str, value: Placement) -> list[str]:
        """The other tasks that would hold its resource or be too near it, if a task were there."""
        plan, start = self.plan, value.start
        names = [
            other
            for other, before, after, _ in self._gaps[name]
            if (there := plan.get(other)) and -before < start - there.start < after
        ]
        for bookings in self._guards.get((name, value.resource), ()):
            first = max(0, bisect_left(bookings, (start,)) - 1)
            last = bisect_left(bookings, (start + self.problem.tasks[name].length,))
            names += [other for _, until, other in bookings[first:last] if until > start]
        return [other for other in dict.fromkeys(names) if other != name]

    def _free(self, name: str, resource: str | None, start: int) -> bool:
        for bookings in self._guards.get((name, resource), ()):
            earlier = bisect_left(bookings, (start + self.problem.tasks[name].length,))
            if earlier and bookings[earlier - 1][1] > start:
                return False
        return True

    def _indexed(self, name: str, value: Placement) -> Cost:
        plan, start = self.plan, value.start
        if not self._free(name, value.resource, start):
            return INFINITY
        gaps, placed = self._gaps[name], plan.get
        return sum(
            [cost for other, before, after, cost in gaps if (at := placed(other)) and -before < start - at[0] < after]
        )

    def _with_gaps(self, name: str, task: Task) -> list[Cost]:
        """The least that each start costs, with its overlaps."""
        plan, starts = self.plan, task.domain.starts
        priced: list[Cost] = [0] * (len(starts) + 1)  # each as the change from the start before
        barred: list[Cost] = priced.copy()
        for other, before, after, penalty in self._gaps[name]:
            if there := plan.get(other):
                changes, step = (barred, 1) if penalty == INFINITY else (priced, penalty)
                changes[bisect_right(starts, there.start - before)] += step
                changes[bisect_left(starts, there.start + after)] -= step
        rows = zip(task.cheapest.values(), accumulate(priced), accumulate(barred), strict=False)
        return [INFINITY if bars else own + price for own, price, bars in rows]


def hardest_first(problem: Problem) -> list[str]:
    """Tasks with little room for their length and their links come first, but never before what they follow.

    Whatever follows a task comes straight after it, while there is still room beside it.
    """

    def room(name: str) -> float:
        task = problem.tasks[name]
        return len(task.timing) * len(task.resources) / task.length / (1 + len(problem.links_on[name]))

    orders = {n: [link.scope for link in problem.links_on[n] if isinstance(link, Precedes)] for n in problem.tasks}
    order: dict[str, None] = {}
    seen: set[str] = set()
    pending = sorted(problem.tasks, key=room)[::-1]
    while pending:
        name = pending[-1]
        if name not in seen:
            seen.add(name)
            pending += [first for first, _ in orders[name] if first not in seen]
        elif pending.pop() not in order:
            order[name] = None
            pending += [second for _, second in orders[name] if second not in seen]
    return list(order)
