"""What each value of one variable would cost, with every other variable held still."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping

from assistant.dcop.constraint import Constraint
from assistant.dcop.values import INFINITY, Assignment, Cost, Domain, Placement, Placements, Value


class Tariff:
    """The cost of every placement, as a sum over its start, its resource and each member, so that none is listed."""

    def __init__(self, domain: Placements) -> None:
        self.domain = domain
        self.timing: dict[int, Cost] = dict.fromkeys(domain.starts, 0)
        self.resources: defaultdict[str | None, dict[int, Cost]] = defaultdict(dict)
        self.chosen: defaultdict[str, dict[int, Cost]] = defaultdict(dict)
        self.unchosen: dict[str, Cost] = {}
        self.omitted: Cost = 0

    def between(self, low: float, high: float) -> tuple[int, ...]:
        """The starts after `low` and before `high`."""
        starts = self.domain.starts
        return starts[bisect_right(starts, low) : bisect_left(starts, high)]

    def add(
        self, costs: Mapping[int, Cost], *, resource: str | None = None, member: str | None = None, otherwise: Cost = 0
    ) -> None:
        """Charge these starts, or only where they have this resource or this member.

        `otherwise` is charged where the variable is left out, or the member is not chosen.
        """
        column = self.resources[resource] if resource else self.chosen[member] if member else self.timing
        for start in costs.keys() & self.timing.keys():
            column[start] = column.get(start, 0) + costs[start]
        self.omitted += otherwise
        if member and otherwise:
            self.unchosen[member] = self.unchosen.get(member, 0) + otherwise

    def price(self, value: Placement | None) -> Cost:
        if value is None:
            return self.omitted
        start, resource, chosen = value
        cost = self.timing[start] + self.resources[resource].get(start, 0)
        cost += sum(self.chosen[member].get(start, 0) for member in chosen)
        return cost + sum(missed for member, missed in self.unchosen.items() if member not in chosen)

    def best(self, start: int, like: Placement | None = None) -> Placement:
        """The cheapest placement at this start and, of those, the one that keeps most of `like`."""
        _, kept, staying = like or Placement(start)
        resource = min(self.domain.resources, key=lambda one: (self.resources[one].get(start, 0), one != kept))
        if not self.domain.pools:
            return Placement(start, resource)

        def extra(member: str) -> tuple[Cost, bool]:
            cost = self.chosen[member].get(start, 0)
            return cost if cost == INFINITY else cost - self.unchosen.get(member, 0), member not in staying

        return Placement(start, resource, self.domain.panel(sorted(self.domain.members, key=extra)) or ())


def tariff(name: str, domain: Placements, constraints: Iterable[Constraint], assignment: Assignment) -> Tariff:
    """The sum of `constraints`, which are all on `name`."""
    prices = Tariff(domain)
    for constraint in constraints:
        constraint.charge(name, prices, assignment)
    return prices


def profile(name: str, domain: Domain, constraints: Iterable[Constraint], assignment: Assignment) -> dict[Value, Cost]:
    """The sum of `constraints`, which are all on `name`, for each value in `domain`.

    Of the panels, only the cheapest at each start is listed, and the present value is listed if it is in the domain.
    """
    if not isinstance(domain, Placements):
        trial, rules = dict(assignment), list(constraints)
        costs = {}
        for trial[name] in domain:
            costs[trial[name]] = sum(constraint.cost(trial) for constraint in rules)
        return costs
    prices, now = tariff(name, domain, constraints, assignment), assignment.get(name)
    values: list[Placement | None] = []
    for start in domain.starts if domain.panel(domain.members) is not None else ():
        chosen = prices.best(start, now).chosen if domain.pools else ()
        values += [Placement(start, resource, chosen) for resource in domain.resources]
    values += [now] * (now in domain) + [None] * domain.omittable
    return {value: prices.price(value) for value in values}
