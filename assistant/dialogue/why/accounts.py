"""Have the agents explain an alternative, and put a fact behind each constraint that they name."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from assistant.cedar import Grounded, Method, Query, Route, explain
from assistant.dcop import INFINITY, Assignment, Constraint, Dcop, Exclusive
from assistant.dialogue.causes import cause
from assistant.dialogue.facts import Loss, grouped, in_the_way
from assistant.dialogue.ledger import parties
from assistant.dialogue.plan import Plan
from assistant.dialogue.why.comparison import Account, Reason
from assistant.scheduling.rule import Viewpoint


def account(plan: Plan, alternative: Assignment, method: Method, route: Route = Route.DIRECT) -> Account:
    dcop, now, then = as_seen_by(plan, alternative), plan.assignment, {**plan.assignment, **alternative}
    asked_agent = dcop.variables[next(iter(alternative))].agent
    explanation = explain(dcop, now, Query(asked_agent, alternative), method, route)
    touched = {constraint.id: constraint for constraint in dcop.constraints_on(*alternative)}

    def reason(grounded: Grounded, here: Assignment, there: Assignment) -> Reason:
        constraint = touched[grounded.id]
        cost, other = constraint.cost(here), constraint.cost(there)
        view = Viewpoint(here, alternative, there, supposed=here is then)
        fact = cause(plan.problem, constraint, view) if cost > other or cost == INFINITY else None
        reported = grounded.cost if method is Method.NET else dcop.as_written(cost)
        among = (*alternative, *in_the_way([fact] if fact else [], alternative))
        return Reason(constraint, grounded, reported, dcop.as_written(cost), dcop.as_written(other), fact, among)

    current = tuple(reason(grounded, now, then) for grounded in explanation.current)
    against = tuple(reason(grounded, then, now) for grounded in explanation.alternative)
    return Account(
        explanation,
        current,
        against,
        losses=grouped(Loss(r.fact, r.here, r.there) for r in against if r.fact),
        gainers=tuple(dict.fromkeys(party for r in current if r.fact for party in parties(r.constraint))),
        now=dcop.as_written(sum(constraint.cost(now) for constraint in touched.values())),
        then=dcop.as_written(sum(constraint.cost(then) for constraint in touched.values())),
        shifted=dcop.maximise or any(constraint.floor for constraint in touched.values()),
    )


def as_seen_by(plan: Plan, asked: Collection[str]) -> Dcop:
    """The plan's DCOP, except that a room which is double-booked counts only against the meetings that do it."""
    if not any(isinstance(constraint, Exclusive) for constraint in plan.broken):
        return plan.dcop
    return replace(plan.dcop, constraints=tuple(part for c in plan.dcop.constraints for part in _in_pairs(c, asked)))


def _in_pairs(constraint: Constraint, asked: Collection[str]) -> Iterator[Constraint]:
    if not isinstance(constraint, Exclusive):
        yield constraint
        return
    lengths = dict(zip(constraint.scope, constraint.lengths, strict=True))
    for one, other in sorted({tuple(sorted((one, other))) for one in asked for other in lengths if other != one}):
        name = f"{constraint.id}:{one}:{other}"
        yield replace(constraint, id=name, scope=(one, other), lengths=(lengths[one], lengths[other]))
