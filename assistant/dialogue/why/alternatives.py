"""Settle on the best alternative within what a question leaves open: the time, the room, the people."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from assistant.dcop import (
    INFINITY,
    Allowance,
    Assignment,
    Cost,
    Keyed,
    Placement,
    Placements,
    Precedes,
    Spread,
    Value,
    profile,
    tariff,
)
from assistant.dialogue.plan import Plan
from assistant.dialogue.targets import Wanted, beats_of, usual
from assistant.dialogue.why.accounts import as_seen_by
from assistant.rules.meetings.regular import Regular
from assistant.solving import Budget, resolve

_ACROSS_DAYS = (Allowance, Keyed, Precedes, Spread)  # any other kind prices each occurrence on its own


class Contender(NamedTuple):
    """New values. Between contenders, `cost` differs as the total would. So many of its parts are `barred`."""

    values: Assignment
    barred: int
    cost: Cost


def best(plan: Plan, wants: Sequence[Wanted], budget: Budget) -> Assignment:
    """The paper's best alternative. If all are impossible, one that comes near."""
    groups: dict[str, list[Wanted]] = {}
    for want in wants:
        groups.setdefault(want.asked.meeting, []).append(want)
    each = {name: value for group in groups.values() for name, value in contenders(plan, group)[0].values.items()}
    domains = {want.meeting: want.domain for want in wants if want.meeting in each}
    if len(groups) == 1:
        if not _tied_together(plan, wants):
            return each
        domains = {name: _at(domain, each[name]) for name, domain in domains.items()}
    if all(len(domain) == 1 for domain in domains.values()):
        return each
    around = as_seen_by(plan, domains).around(plan.assignment, domains)
    solution = resolve(around, plan.assignment, replace(budget, brisk=True))
    return {name: solution.assignment[name] for name in domains} if solution.found else each


def contenders(plan: Plan, wants: Sequence[Wanted]) -> list[Contender]:
    """For one meeting or one series: one for each time, the cheapest first and, of those, the nearest."""
    now = usual(plan, wants[0].asked.meeting)
    found = _for_series(plan, wants) if wants[1:] else _for_one(plan, wants[0])

    def rank(contender: Contender) -> tuple[int, Cost, int]:
        value = next(iter(contender.values.values()))
        if not (isinstance(value, Placement) and now):
            return contender.barred, contender.cost, 0
        beat = beats_of(plan.scenario, wants[0].asked.meeting) if wants[1:] and plan.scenario else {}
        return (
            contender.barred,
            contender.cost,
            abs(beat.get(value.start, value.start) - beat.get(now.start, now.start)),
        )

    return sorted(found, key=rank)


def suitable(plan: Plan, want: Wanted) -> Placements:
    """The wanted values, less the rooms that could never do, unless none could."""
    domain, scenario = want.domain, plan.scenario
    assert scenario and isinstance(domain, Placements)
    fit = scenario.rooms_for(scenario.meetings[want.meeting])
    return replace(domain, resources=tuple(room for room in domain.resources if room in fit) or domain.resources)


def _for_one(plan: Plan, want: Wanted) -> list[Contender]:
    name, rules = want.meeting, plan.dcop.constraints_on(want.meeting)
    if not isinstance(want.domain, Placements):
        costs = profile(name, want.domain, rules, plan.assignment)
    else:
        prices = tariff(name, suitable(plan, want), rules, plan.assignment)
        values = [prices.best(start, plan.assignment[name]) for start in want.domain.starts]
        costs = {value: prices.price(value) for value in (*values, *[None] * want.domain.omittable)}
    return [Contender({name: value}, cost == INFINITY, cost) for value, cost in costs.items()]


def _for_series(plan: Plan, wants: Sequence[Wanted]) -> list[Contender]:
    """A series keeps to one beat. An occurrence whose day has no such time stays where it is."""
    assert plan.scenario
    now, beat = plan.assignment, beats_of(plan.scenario, wants[0].asked.meeting)
    joint = {c.id: c for c in plan.dcop.constraints_on(*(w.meeting for w in wants)) if isinstance(c, _ACROSS_DAYS)}
    loose = any(want.loose for want in wants)
    staying: dict[str, Cost] = {}
    by_beat: dict[int, dict[str, tuple[Value, Cost]]] = {}
    for want in wants:
        name, domain = want.meeting, suitable(plan, want)
        rules = [c for c in plan.dcop.constraints_on(name) if c.id not in joint]
        prices = tariff(name, domain, rules, now)
        staying[name] = sum(rule.cost(now) for rule in rules)
        for value in (prices.best(start, now[name]) for start in domain.starts):
            by_beat.setdefault(beat[value.start] if loose else 0, {})[name] = value, prices.price(value)
        if domain.omittable:
            by_beat.setdefault(0, {})[name] = None, prices.price(None)
    found, then = [], dict(now)
    for placed in by_beat.values():
        values = {name: value for name, (value, _) in placed.items() if value != now[name]}
        then |= {name: values.get(name, now[name]) for name in staying}
        costs = [placed[name][1] if name in placed else cost for name, cost in staying.items()]
        costs += [rule.cost(then) for rule in joint.values()]
        found += [Contender(values, costs.count(INFINITY), sum(costs))] if values else []
    return found


def _tied_together(plan: Plan, wants: Sequence[Wanted]) -> bool:
    """Whether the room or people that are best for one occurrence could depend on those of another."""
    rules = plan.dcop.constraints_on(*(want.meeting for want in wants)) if wants[1:] else []
    return any(
        getattr(rule, "conditional", None) or (isinstance(rule, Keyed) and rule.keys is None)
        for rule in rules
        if isinstance(rule, _ACROSS_DAYS) and rule.source.rule != Regular.key
    )


def _at(domain: Value, value: Placement | None) -> Value:
    return replace(domain, starts=(value.start,)) if value else domain
