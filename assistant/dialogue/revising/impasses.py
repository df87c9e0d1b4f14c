"""When there is no schedule: the rules that conflict, and the ways out."""

from collections.abc import Callable
from dataclasses import replace

from assistant.dcop import Assignment, Constraint, Dcop, Placements
from assistant.dialogue.facts import TooLong
from assistant.dialogue.revising.demands import demands
from assistant.dialogue.revising.outcomes import Impasse, Way
from assistant.dialogue.revising.revision import ASKED, Revision
from assistant.rules.people.absences import Limited
from assistant.rules.people.clashes import OnePlace
from assistant.scheduling import edits as e
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Conflict, Repair, Status, find_conflict, ways_out


def impasse(revision: Revision, budget: Budget) -> Impasse:
    """Why the revision has no schedule."""
    if revision.after.solution.status is not Status.INFEASIBLE:
        return Impasse(proven=False)
    dcop = revision.confined
    empty = {name: variable.domain for name, variable in dcop.variables.items() if not variable.domain}
    if too_long := [TooLong(name, domain.length) for name, domain in empty.items() if isinstance(domain, Placements)]:
        return Impasse(True, Conflict((), minimal=True), tuple(too_long))
    if conflict := find_conflict(dcop, budget):
        conflict = replace(conflict, constraints=tuple(c for c in conflict.constraints if c.source.rule != ASKED))
    rules = demands(revision.after.problem, dcop, conflict.constraints) if conflict else ()
    # A long list is cut short, so the absences of whoever the change is about come first.
    concerned = [name for edit in revision.change.edits for name in edit.people_named]
    first = [rule for rule in rules if isinstance(rule, Limited) and rule.person.name in concerned]
    return Impasse(True, conflict, (*first, *(rule for rule in rules if rule not in first)))


def with_ways_out(found: Impasse, revision: Revision, budget: Budget) -> Impasse:
    """Add the smallest sets of rules to give up. What the change itself asks for is never one of them."""
    if not found.proven or (found.conflict and not found.conflict.constraints):
        return found
    plan, dcop = revision.after, revision.confined
    asked_for = _brought_by(revision) if revision.before.solution.found else set()

    def search(allowed: Callable[[Constraint], bool]) -> list[Repair]:
        def liftable(constraint: Constraint) -> bool:
            return constraint.id not in asked_for and _can_lift(plan.problem, constraint) and allowed(constraint)

        return ways_out(dcop, liftable, revision.before.assignment, budget)

    # Being in two places at once is the last resort: it is offered only where that gives up fewer rules.
    repairs = search(lambda constraint: constraint.source.rule != OnePlace.key)
    fewest = bool(repairs) and len(repairs[0].lifted) == 1
    if not fewest and (any_rule := search(lambda _: True)):
        if not repairs or len(any_rule[0].lifted) < len(repairs[0].lifted):
            repairs = any_rule
        fewest = any_rule[0].fewest
    ways = dict.fromkeys(_way(revision, repair) for repair in repairs)
    return replace(found, ways=tuple(ways), fewest=fewest)


def _brought_by(revision: Revision) -> set[str]:
    """The ids of the constraints that the change adds or tightens."""
    if not revision.change.edits or any(isinstance(edit, e.Resize | e.Add | e.Join) for edit in revision.change.edits):
        return set()
    old = {constraint.id: constraint for constraint in revision.before.dcop.constraints}
    return {constraint.id for constraint in revision.after.dcop.constraints if old.get(constraint.id) != constraint}


def _can_lift(problem: Scenario | Dcop, constraint: Constraint) -> bool:
    if constraint.source.rule == ASKED:
        return False
    return isinstance(problem, Dcop) or bool(constraint.source.origin.liftable(problem, constraint))


def _way(revision: Revision, repair: Repair) -> Way:
    edits = (edit for c in repair.lifted for edit in _lifting(revision.after.problem, c, repair.solution.assignment))
    lifts = tuple(dict.fromkeys(edits))
    made = revision.change.edits if revision.before.solution.found else ()
    return Way(lifts, replace(revision.change, edits=(*made, *lifts), keep=True))


def _lifting(problem: Scenario | Dcop, constraint: Constraint, then: Assignment) -> tuple[e.Edit, ...]:
    """Edits that relax the constraint enough to allow the schedule `then`."""
    rule: Rule | None = constraint.source.origin
    if rule and isinstance(problem, Scenario):
        return rule.easings(problem, constraint, then)[-1]
    return (e.Drop(rule) if rule else e.Waive(constraint.id),)
