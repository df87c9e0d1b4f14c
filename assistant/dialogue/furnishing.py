"""Choose the rooms and the people that a given schedule leaves open, without moving anything."""

from dataclasses import replace

from assistant.dcop import INFINITY, Assignment, Constraint, Dcop, Placement, Placements, tariff
from assistant.solving import Budget, solve


def furnished(dcop: Dcop, given: Assignment, budget: Budget) -> Assignment:
    domains = {name: dcop.variables[name].domain for name in given}
    open_ones = {
        name: _narrowed(domain, given[name])
        for name, domain in domains.items()
        if isinstance(domain, Placements) and given[name] and _lacks_something(domain, given[name])
    }
    if not open_ones:
        return given
    parts = (constraint.restricted(given) for constraint in dcop.constraints_on(*open_ones))
    rules = [rule for rule in parts if rule and not _broken_anyway(rule, given)]
    if (solution := solve(replace(dcop, constraints=tuple(rules)).around(given, open_ones), budget)).found:
        return {**given, **{name: solution.assignment[name] for name in open_ones}}
    # Some rule has to break. First come, first served keeps the breaks few.
    assignment = dict(given)
    for name, domain in open_ones.items():
        own = [rule for rule in rules if name in rule.scope]
        fitting = tariff(name, domain, [rule for rule in own if not rule.scope[1:]], assignment).best(given[name].start)
        assignment[name] = tariff(name, domain, own, assignment).best(given[name].start, fitting)
    return assignment


def _lacks_something(domain: Placements, value: Placement) -> bool:
    return value.resource not in domain.resources or len(value.chosen) < domain.seats


def _narrowed(domain: Placements, value: Placement) -> Placements:
    rooms = (value.resource,) if value.resource in domain.resources else domain.resources
    return replace(domain, starts=(value.start,), resources=rooms, omittable=False).choosing(value.chosen)


def _broken_anyway(rule: Constraint, given: Assignment) -> bool:
    """Whether the times alone break it. A rule about rooms cannot be judged before they are chosen."""
    about_rooms = getattr(rule, "resource", None) or hasattr(rule, "allowed") or getattr(rule, "keys", ()) is None
    return not about_rooms and rule.cost(given) == INFINITY
