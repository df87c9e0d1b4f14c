"""When there is no schedule: the rules that conflict."""

from dataclasses import dataclass, replace

from assistant.dcop import INFINITY, Assignment, Constraint, Dcop, Exclusive, Placements, StartCost
from assistant.dialogue.facts import TooLong
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.demands import Pooled, demands
from assistant.dialogue.revising.revision import ASKED, Revision
from assistant.dialogue.revising.reworking import SMALL
from assistant.dialogue.revising.shortages import Shortage, open_starts, shortage
from assistant.language.intents import Change
from assistant.rules.listed import ListedRule
from assistant.rules.people.absences import Limited
from assistant.rules.people.clashes import Shared
from assistant.rules.rooms.booking import Unshared
from assistant.scheduling.edits import Adopt, Edit
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Conflict, Status, find_conflict

_WORK = 0.4  # seconds, to find the conflict that a change to a large problem runs into
_PATIENCE = 6  # how many times longer a search may take where there was no schedule to begin with


@dataclass(frozen=True, eq=False)
class Way:
    """Something on offer: the `change` to the plan `start`, which does what `lifts` says.

    It may be `worked` out already. If it turns out to leave no schedule, the change `otherwise` is made.
    """

    lifts: tuple[Edit, ...]
    change: Change
    start: Plan
    worked: Revision | None = None
    otherwise: Change | None = None
    witness: Assignment | None = None  # a schedule that it allows


@dataclass(frozen=True)
class Impasse:
    """Why a search found no schedule. Without a `conflict`, it ran out of time before it could say.

    The `demands` and the `shortage`, as they are worded, leave the `meetings` no schedule.
    """

    proven: bool
    conflict: Conflict | None = None
    demands: tuple[Fact, ...] = ()
    shortage: Shortage | None = None
    meetings: tuple[str, ...] = ()
    ways: tuple[Way, ...] = ()
    fewest: bool = False  # no way out has fewer steps than these
    as_before: bool = False  # the last change left the same conflict standing
    alone: bool = False  # one rule is all that it takes


def hurried(budget: Budget, revision: Revision, seconds: float) -> Budget:
    """Someone is waiting, so a search of a large problem gets only this much work."""
    if len(revision.after.dcop.variables) <= SMALL:
        seconds *= _PATIENCE
    seconds *= 1 if revision.before.solution.found else _PATIENCE
    return replace(budget, work=seconds, brisk=True, on_progress=None)


def impasse(revision: Revision, budget: Budget) -> Impasse:
    """Why the revision has no schedule."""
    if revision.after.solution.status is not Status.INFEASIBLE:
        return Impasse(proven=False)
    problem, dcop = revision.after.problem, revision.confined
    if isinstance(problem, Scenario) and (hopeless := _hopeless(problem, dcop)):
        return Impasse(True, Conflict((), minimal=True), hopeless)
    if (conflict := _conflict(revision, hurried(budget, revision, _WORK))) is None:
        return Impasse(proven=True)
    constraints = tuple(c for c in conflict.constraints if c.source.rule != ASKED)
    count = shortage(problem, dcop, constraints) if isinstance(problem, Scenario) else None
    told = [fact for fact in demands(problem, dcop, constraints) if not (count and _counted(fact, count))]
    # A long list is cut short, so the absences of whoever the change is about come first.
    concerned = [name for edit in revision.change.edits for name in edit.people_named]
    told.sort(key=lambda fact: not (isinstance(fact, Limited) and fact.person.name in concerned))
    shares_rooms = any(isinstance(c, Exclusive) for c in constraints)
    meetings = count.meetings if count else () if shares_rooms else joined(*(c.scope for c in conflict.constraints))
    held = tuple(name for name in meetings if not getattr(dcop.variables[name].domain, "omittable", False))
    alone = len(conflict.constraints) == 1 and not revision.wanted
    return Impasse(True, replace(conflict, constraints=constraints), tuple(told), count, held, alone=alone)


def _conflict(revision: Revision, budget: Budget) -> Conflict | None:
    """Counting proves at once what takes a search long, so a large problem is first cut down to what is counted."""
    dcop, scenario = revision.confined, revision.after.scenario
    local = revision.before.solution.found and not any(
        isinstance(e, Adopt) and isinstance(e.rule, ListedRule) for e in revision.change.edits
    )
    if scenario is None or len(dcop.variables) <= SMALL:
        return find_conflict(dcop, budget)
    if (local or any(_stuck(dcop, name) for name in dcop.variables)) and (conflict := find_conflict(dcop, budget)):
        return conflict
    if (count := shortage(scenario, dcop, hard := list(filter(_is_hard, dcop.constraints)))) is None:
        return None if local else find_conflict(dcop, budget)
    counted = tuple(c for c in hard if count.rests_on(c))
    return find_conflict(replace(dcop, constraints=counted), budget) or Conflict(counted, minimal=False)


def _stuck(dcop: Dcop, name: str) -> bool:
    domain = dcop.variables[name].domain
    return isinstance(domain, Placements) and not (
        domain.omittable or open_starts(name, domain, dcop.constraints_on(name))
    )


def _is_hard(constraint: Constraint) -> bool:
    if isinstance(constraint, StartCost):
        return INFINITY in constraint.costs.values()
    return bool(getattr(constraint, "penalty", INFINITY) == INFINITY)


def _hopeless(scenario: Scenario, dcop: Dcop) -> tuple[Fact, ...]:
    """The meetings that have no value at all: they are too long, or their pools are too small."""
    facts: list[Fact] = []
    for name, variable in dcop.variables.items():
        if isinstance(domain := variable.domain, Placements) and not domain:
            pools = [Pooled(name, pool) for pool in scenario.meetings[name].pools]
            facts += pools if domain.starts else [TooLong(name, domain.length)]
    return tuple(facts)


def _counted(fact: Fact, count: Shortage) -> bool:
    """Whether the count says it already."""
    if isinstance(fact, Shared):
        return not fact.gap and not set(count.people).isdisjoint(fact.people)
    pooled = isinstance(getattr(fact, "fact", fact), Pooled)
    return bool(count.rooms) if isinstance(fact, Unshared) else pooled and len(count.people) > 1
