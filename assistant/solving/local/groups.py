"""Connected groups of variables, and joint moves that make a group cheaper with everything else held still."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Exclusive, Placement, Value, profile
from assistant.solving.deadline import Deadline


def connected_groups(dcop: Dcop, size: int) -> Iterator[tuple[str, ...]]:
    """Each set of `size` variables that constraints link, once (Wernicke's ESU)."""
    order = {name: number for number, name in enumerate(dcop.variables)}

    def grow(group: tuple[str, ...], frontier: list[str], seen: set[str]) -> Iterator[tuple[str, ...]]:
        if len(group) == size:
            yield group
            return
        linked = dict.fromkeys(name for constraint in dcop.constraints_on(group[-1]) for name in constraint.scope)
        fresh = [name for name in linked if name not in seen and order[name] > order[group[0]]]
        frontier, seen = frontier + fresh, seen.union(fresh)
        for position, name in enumerate(frontier, 1):
            yield from grow((*group, name), frontier[position:], seen)

    for name in dcop.variables:
        yield from grow((name,), [], set())


def better_together(
    dcop: Dcop, assignment: Assignment, group: Sequence[str], deadline: Deadline
) -> dict[str, Value] | None:
    """New values for every member of the group that lower a finite total, or None if there are none.

    A branch and bound: each member's values are tried cheapest first by the constraints that no other member is in.
    """
    alone, shared = _split(dcop, group)
    options = _options(dcop, assignment, group, alone)
    if not all(options):
        return None
    least = [values[0][1] + sum(c.floor for c in some) for values, some in zip(options, shared, strict=True)]
    least_from = [*accumulate(reversed(least), initial=0)][::-1]
    target = sum(constraint.cost(assignment) for constraint in dcop.constraints_on(*group))
    trial = dict(assignment)

    def extend(depth: int, spent: Cost) -> bool:
        if depth == len(group):
            return spent < target
        deadline.check()
        for value, cost in options[depth]:
            if spent + cost - options[depth][0][1] + least_from[depth] >= target:
                return False
            trial[group[depth]] = value
            if extend(depth + 1, spent + cost + sum(constraint.cost(trial) for constraint in shared[depth])):
                return True
        return False

    return {name: trial[name] for name in group} if extend(0, 0) else None


def _split(dcop: Dcop, group: Sequence[str]) -> tuple[list[list[Constraint]], list[list[Constraint]]]:
    """For each member: the constraints on it alone, and the shared ones that it is the last member in."""
    alone: list[list[Constraint]] = [[] for _ in group]
    shared: list[list[Constraint]] = [[] for _ in group]
    for constraint in dcop.constraints_on(*group):
        members = [position for position, name in enumerate(group) if name in constraint.scope]
        (shared if len(members) > 1 else alone)[members[-1]].append(constraint)
        if len(members) > 1 and isinstance(constraint, Exclusive):
            # What outsiders hold is barred to each member, whatever the other members do.
            for position in members:
                alone[position].append(constraint)
    return alone, shared


def _options(
    dcop: Dcop, assignment: Assignment, group: Sequence[str], alone: Sequence[Sequence[Constraint]]
) -> list[list[tuple[Value, Cost]]]:
    """Each member's other possible values with their costs, cheapest first."""
    vacated = {name: Placement(value.start) for name in group if isinstance(value := assignment[name], Placement)}
    outside = {**assignment, **vacated}
    options = []
    for name, constraints in zip(group, alone, strict=True):
        costs = profile(name, dcop.variables[name].domain, constraints, outside)
        possible = [(value, cost) for value, cost in costs.items() if cost != INFINITY and value != assignment[name]]
        options.append(sorted(possible, key=lambda option: option[1]))
    return options
