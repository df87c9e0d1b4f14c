"""Find what is wrong with people's days. Nothing is solved."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from assistant.dialogue.plan import Plan
from assistant.rules.catalogue import RULES
from assistant.rules.people.grievances import Grievance, Rota
from assistant.rules.people.personal import PersonalRule, covers
from assistant.scheduling.lists import joined
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.when import Period, When

_MENDERS = tuple(kind for kind in RULES if issubclass(kind, PersonalRule) and kind.mends)


@dataclass(frozen=True)
class Fault:
    """Grievances of one kind, the worst first, and one rule for all who have them."""

    grievances: tuple[Grievance, ...]
    rule: PersonalRule

    @property
    def worst(self) -> Grievance:
        return self.grievances[0]

    @property
    def others(self) -> tuple[str, ...]:
        return joined(*(one.people for one in self.grievances))[1:]


def grievances(plan: Plan, people: Iterable[str], times: Sequence[When] = (), about: str = "unsaid") -> list[Grievance]:
    """Those of these people on the days of these times, the worst first."""
    scenario = plan.scenario
    assert scenario
    kinds = [kind for kind in _MENDERS if about in ("unsaid", kind.mends)]
    rotas = (Rota.of(scenario, name, plan.assignment) for name in people)
    found = (one for rota in rotas for kind in kinds for one in kind.grievances(rota))
    days = tuple(when for when in times if isinstance(when, Period))
    return sorted((one for one in found if not one.day or covers(days, one.day)), key=lambda one: -one.severity)


def faults(plan: Plan, people: Iterable[str], times: Sequence[When] = (), about: str = "unsaid") -> list[Fault]:
    """What an organiser would wince at, unless they have set a limit of that kind themselves and it is kept.

    Whoever asks `about` one kind of trouble is told of it however slight it is, the longest wait or run first.
    """
    scenario = plan.scenario
    assert scenario
    if about != "unsaid":
        found = sorted(grievances(plan, people, times, about), key=lambda one: one.figure, reverse=about != "lunch")
        return [fault_of(scenario, found)] if found else []
    hard = (rule for rule in scenario.rules if isinstance(rule, PersonalRule) and rule.cost is None and not rule.days)
    limited = {(rule.key, getattr(rule, "within", ()) != (), name) for rule in hard for name in rule.covered(scenario)}
    kinds: defaultdict[type, list[Grievance]] = defaultdict(list)
    for one in grievances(plan, people, times):
        if one.severity >= 1 and (one.rule.key, getattr(one.rule, "within", ()) != (), *one.people) not in limited:
            kinds[type(one.rule)].append(one)
    return [fault_of(scenario, some) for some in kinds.values()]


def fault_of(scenario: Scenario, alike: Sequence[Grievance]) -> Fault:
    """The rule is that for the worst of them, made strict enough to help each."""
    rule, people = alike[0].rule, joined(*(one.people for one in alike))
    limit = (min if not rule.floor else max)(one.rule.limit for one in alike)
    group = next((name for name, members in scenario.groups.items() if set(members) == set(people)), None)
    return Fault(tuple(alike), replace(rule, limit=limit).about(*([group] if group and people[1:] else people)))
