"""What bars a meeting from every value that is wanted for it, with the others held still."""

from collections import ChainMap
from dataclasses import replace
from typing import Any

from assistant.dcop import INFINITY, Placements, Value, profile
from assistant.dialogue import facts as f
from assistant.dialogue.causes import cause, together
from assistant.dialogue.plan import Plan
from assistant.dialogue.targets import Wanted
from assistant.dialogue.why.accounts import as_seen_by
from assistant.rules.rooms.booking import Taken
from assistant.scheduling.rule import Fact, Viewpoint


def obstacles(plan: Plan, want: Wanted) -> tuple[Fact, ...]:
    """Facts that between them bar every wanted value: all that bar a single one, or few that cover many."""
    barred = _barred(plan, want)
    if not want.loose:
        return together(sorted(barred, key=lambda fact: bool(f.in_the_way([fact], [want.meeting]))))
    left = set[Value]().union(*barred.values())
    cover = [fact for fact, values in barred.items() if values == left and not f.in_the_way([fact], [want.meeting])]
    if cover:
        return together(cover)[:1]
    while left:
        cover.append(max(barred, key=lambda fact: len(barred[fact] & left)))
        left -= barred[cover[-1]]
    return together(cover)


def _barred(plan: Plan, want: Wanted) -> dict[Fact, set[Value]]:
    name, domain = want.meeting, want.domain
    any_room = isinstance(domain, Placements) and len(domain.resources) > 1 and want.option.target is not None
    if isinstance(domain, Placements) and plan.scenario and any_room:
        # One suitable room stands for them all: where it is taken, the fact says whether they all are.
        suitable = sorted(plan.scenario.rooms_for(plan.scenario.meetings[name]))
        domain = replace(domain, resources=tuple(suitable or domain.resources)[:1])
        any_room = len(suitable) > 1
    barred: dict[Fact, set[Value]] = {}
    for constraint in as_seen_by(plan, [name]).constraints_on(name):
        for value, cost in profile(name, domain, [constraint], plan.assignment).items():
            if cost == INFINITY:
                trial: ChainMap[str, Any] = ChainMap({name: value}, plan.assignment)  # type: ignore[arg-type]
                fact = cause(plan.problem, constraint, Viewpoint(trial, [name], supposed=True))
                if not (any_room and isinstance(fact, Taken)):
                    barred.setdefault(fact.in_general() if want.loose else fact, set()).add(value)
    return barred
