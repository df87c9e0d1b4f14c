"""Find the fact behind what a constraint costs under one schedule."""

from collections.abc import Collection, Iterable

from assistant.dcop import INFINITY, Assignment, Constraint, Dcop
from assistant.dialogue.facts import Listed, Loss, grouped
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Fact, Rule, Viewpoint
from assistant.scheduling.scenario import Scenario


def cause(problem: Scenario | Dcop, constraint: Constraint, view: Viewpoint) -> Fact:
    """Why the constraint costs something in the view's schedule, or more than in the one that it is set against."""
    rule: Rule | None = constraint.source.origin
    if rule and isinstance(problem, Scenario):
        return rule.cause(problem, constraint, view)
    return rule or Listed(constraint.id, constraint.scope, without(constraint.scope, view.asked))


def breaches(
    problem: Scenario | Dcop, constraints: Iterable[Constraint], here: Assignment, asked: Collection[str] = ()
) -> tuple[Fact, ...]:
    """The facts behind those constraints that are broken, rules about one meeting first."""
    broken = sorted((c for c in constraints if c.cost(here) == INFINITY), key=lambda c: len(c.scope))
    return together(cause(problem, constraint, Viewpoint(here, asked, supposed=bool(asked))) for constraint in broken)


def together(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    return tuple(loss.fact for loss in grouped(Loss(fact, INFINITY, 0) for fact in facts))
