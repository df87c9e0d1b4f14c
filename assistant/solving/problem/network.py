"""A problem: tasks, and the constraints that link them."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from assistant.dcop import INFINITY, Constraint, Cost, Exclusive
from assistant.solving.problem.kinds import PAIRWISE, forbids, penalty, reweighed
from assistant.solving.problem.tasks import Plan, Task


@dataclass(frozen=True)
class Problem:
    """Every finite cost is a whole number. A link may also be on variables that are `held` at one value."""

    tasks: Mapping[str, Task]
    links: tuple[Constraint, ...]
    held: Plan = field(default_factory=dict)

    @cached_property
    def floor(self) -> Cost:
        """What it would cost if every task and every link had its cheapest."""
        return sum(task.floor for task in self.tasks.values()) + sum(min(0, penalty(link)) for link in self.links)

    @cached_property
    def links_on(self) -> Mapping[str, list[Constraint]]:
        index: dict[str, list[Constraint]] = {name: [] for name in (*self.tasks, *self.held)}
        for link in self.links:
            for name in link.scope:
                index[name].append(link)
        return index

    def cost(self, plan: Plan) -> Cost:
        """Each value must be in its task's domain."""
        own = sum(task.cost(plan[name]) for name, task in self.tasks.items())
        whole = {**self.held, **plan} if self.held else plan
        return own + sum(link.cost(whole) for link in self.links)

    def touching(self, names: Iterable[str]) -> list[Constraint]:
        return list({id(link): link for name in names for link in self.links_on[name]}.values())

    def among(self, names: Collection[str]) -> "Problem":
        """The easier problem of placing only these tasks."""
        tasks = {name: task for name, task in self.tasks.items() if name in names}
        return Problem(tasks, tuple(confined(self.touching(tasks), tasks)))

    def around(self, plan: Plan, starts: Mapping[str, Iterable[int]]) -> "Problem":
        """The problem of placing just some tasks, at some of their starts, with the rest of a valid plan held still.

        It differs from the whole by a constant. Whatever can be is folded into the tasks, which rules starts out.
        """
        rest = {name: value for name, value in plan.items() if name not in starts}
        tariffs = {name: self.tasks[name].tariff(some) for name, some in starts.items()}
        links, held = [], {}
        for link in self.touching(starts):
            free = [name for name in link.scope if name in starts]
            if len(free) > 1 and not isinstance(link, PAIRWISE):
                links.append(link)
                held.update({name: rest.get(name) for name in link.scope if name not in starts})
                continue
            if len(free) < len(link.scope):
                for name in free:
                    link.charge(name, tariffs[name], rest)
            if len(free) > 1:
                links += confined([link], starts)
        return Problem({name: Task.of(tariff) for name, tariff in tariffs.items()}, tuple(links), held)

    def scaled(self, weight: int) -> "Problem":
        """With a weight of 0, only what is forbidden is left."""
        tasks = {name: task.scaled(weight) for name, task in self.tasks.items()}
        return Problem(tasks, scaled_links(self.links, weight), self.held)

    def components(self) -> list["Problem"]:
        """The parts that no link joins, smallest first."""
        groups = {name: [name] for name in self.tasks}
        for link in self.links:
            for name in link.scope[1:]:
                small, large = groups[link.scope[0]], groups[name]
                if small is not large:
                    small, large = sorted((small, large), key=len)
                    large += small
                    groups.update(dict.fromkeys(small, large))
        parts: dict[str, tuple[dict[str, Task], list[Constraint]]] = {}
        for name, task in self.tasks.items():
            parts.setdefault(groups[name][0], ({}, []))[0][name] = task
        for link in self.links:
            parts[groups[link.scope[0]][0]][1].append(link)
        return sorted((Problem(tasks, tuple(links)) for tasks, links in parts.values()), key=lambda p: len(p.tasks))

    def accepts(self, plan: Plan) -> bool:
        return all(task.allows(plan[name]) for name, task in self.tasks.items()) and self.cost(plan) != INFINITY


def confined(constraints: Iterable[Constraint], names: Collection[str]) -> list[Constraint]:
    """What these constraints demand of these variables alone."""
    return [part for constraint in constraints if (part := constraint.restricted(names))]


def plainly_exclusive(problem: Problem) -> set[str]:
    """The resources that have just one rule, which is on everyone who may hold them."""
    rules = [link for link in problem.links if isinstance(link, Exclusive)]
    ruled = Counter(rule.resource for rule in rules)
    return {
        rule.resource
        for rule in rules
        if ruled[rule.resource] == 1
        if all(name in rule.length_of for name, task in problem.tasks.items() if rule.resource in task.resources)
    }


def scaled_links(links: Iterable[Constraint], weight: int) -> tuple[Constraint, ...]:
    return tuple(reweighed(link, weight) for link in links if weight or forbids(link))
