"""Answer "why not?": settle on an alternative, have it explained, and see whether rearranging would allow it."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.dcop import INFINITY, Assignment, Cost, Placement, Value, profile
from assistant.dialogue.causes import breaches
from assistant.dialogue.dispatch import handles
from assistant.dialogue.facts import in_the_way
from assistant.dialogue.ledger import burdens, ledger
from assistant.dialogue.moves import Correction, Move
from assistant.dialogue.plan import Origin, Plan
from assistant.dialogue.revising.impasses import impasse, not_offered
from assistant.dialogue.revising.outcomes import NotOffered
from assistant.dialogue.revising.revision import Revision, as_change, rearranged
from assistant.dialogue.state import State
from assistant.dialogue.targets import Wanted, holds, other_than, wanted
from assistant.dialogue.why.accounts import account, as_seen_by
from assistant.dialogue.why.comparison import Already, Comparison, Verdict
from assistant.dialogue.why.obstacles import obstacles
from assistant.language.intents import During, Elsewhere, Option, Why
from assistant.solving import Budget, Solution, Status, resolve


@handles(Why, needs_schedule=True, withdraws_offers=True)
def why(state: State, question: Why) -> Comparison | Already | NotOffered:
    plan = state.plan
    false = {premise.meeting: premise for premise in question.premises if not holds(plan, premise)}
    corrections = tuple(Correction(premise, _stays(plan, name)) for name, premise in false.items())
    options = [_as_meant(plan, option, question.premises, false.get(option.meeting)) for option in question.options]
    staying = [option for option in options if holds(plan, option)]
    moving = [option for option in options if option not in staying]
    wants = [other_than(wanted(plan, option), plan.assignment[option.meeting]) for option in moving or staying]
    stays = tuple(_stays(plan, option.meeting) for option in staying)
    if not moving:  # "why not on Tuesday?" of a meeting on Tuesday can still mean another time that day
        wants = [want for want in wants if want.domain and isinstance(want.option.target, During)]
    state.wanted, state.comparison = tuple(wants), None
    if not wants:
        return Already(stays, corrections)
    if refusal := not_offered(plan, wants, "why"):
        beside = _stays(plan, refusal.option.than) if refusal.option.than else None
        return replace(refusal, corrections=corrections, beside=beside)
    comparison = replace(_compare(state, wants), corrections=corrections, staying=stays, request=question.request)
    if comparison.query != comparison.alternative:
        comparison = replace(comparison, account=account(plan, comparison.query, state.method, state.route))
    state.comparison, state.tried, state.offers = comparison, comparison.rearranged, _offers(comparison)
    return comparison


def _stays(plan: Plan, name: str) -> Move:
    return Move(name, plan.assignment[name], plan.assignment[name])


def _as_meant(plan: Plan, option: Option, premises: Sequence[Option], false: Option | None) -> Option:
    """A question with no alternative of its own contrasts with its premise, or with the truth if that is false."""
    vague = isinstance(option.target, Elsewhere) and option.room is None
    if false and (vague or holds(plan, option)):
        return false
    premise = next((premise for premise in premises if premise.meeting == option.meeting), None)
    if vague and premise and premise.target is None:
        return replace(option, target=None)
    if vague and premise and isinstance(premise.target, During):
        outside = replace(option, target=replace(premise.target, outside=not premise.target.outside))
        return outside if wanted(plan, outside).domain else option
    return option


def _compare(state: State, wants: Sequence[Wanted]) -> Comparison:
    plan = state.plan
    comparison = _comparison(state, wants, _best(plan, wants, state.budget))
    if comparison.verdict is not Verdict.IMPOSSIBLE:
        return comparison
    names, then = comparison.alternative.keys(), {**plan.assignment, **comparison.alternative}
    if len(wants) == 1:
        facts = obstacles(plan, wants[0])
    else:
        facts = breaches(plan.problem, as_seen_by(plan, names).constraints_on(*names), then, names)
    blockers = in_the_way(facts, names)
    comparison = replace(comparison, obstacles=facts, in_the_way=blockers)
    if not blockers and not any(len(r.constraint.scope) > len(names) for r in comparison.account.alternative):
        return comparison
    if any(_ruled_out(plan, want) for want in wants if not want.option.order):
        hopeless = replace(plan, solution=Solution(Status.INFEASIBLE))
        return replace(comparison, rearranged=Revision(as_change(wants), plan, hopeless, tuple(wants)))
    revision = rearranged(plan, wants, state.budget)
    if not revision.after.solution.found:
        return replace(comparison, rearranged=revision, impasse=impasse(revision, state.budget))
    if any(move.after not in want.domain for move, want in zip(revision.placed, wants, strict=True)):
        return replace(comparison, rearranged=revision)
    # Of alternatives that are all impossible as things stand, the best is the one that rearranging favours.
    favoured = _comparison(state, wants, {move.meeting: move.after for move in revision.placed})
    return replace(favoured, obstacles=facts, in_the_way=blockers, rearranged=revision)


def _comparison(state: State, wants: Sequence[Wanted], alternative: Assignment) -> Comparison:
    plan = state.plan
    now, then = plan.assignment, {**plan.assignment, **alternative}
    told = account(plan, alternative, state.method, state.route)
    before, after = plan.dcop.as_written(told.now), plan.dcop.as_written(told.then)
    touched = plan.dcop.constraints_on(*alternative)
    total = plan.dcop.cost(then) if plan.broken else (plan.solution.cost or 0) - before + after
    return Comparison(
        plan,
        tuple(wants),
        tuple(Move(name, now[name], value) for name, value in alternative.items()),
        _verdict(before, after),
        told,
        ledger(burdens(touched, now), burdens(touched, then)),
        plan.dcop.as_written(total),
        broken=plan.breaches,
    )


def _verdict(now: Cost, then: Cost) -> Verdict:
    if then == INFINITY:
        return Verdict.IMPOSSIBLE
    return Verdict.WORSE if then > now else Verdict.TIE if then == now else Verdict.BETTER


def _best(plan: Plan, wants: Sequence[Wanted], budget: Budget) -> Assignment:
    """The paper's best alternative within what is wanted."""
    if len(wants) > 1 and any(len(want.domain) > 1 for want in wants):
        domains = {want.meeting: want.domain for want in wants}
        solution = resolve(as_seen_by(plan, domains).around(plan.assignment, domains), plan.assignment, budget)
        if solution.found:
            return {name: solution.assignment[name] for name in domains}
    return {want.meeting: _best_value(plan, want) for want in wants}


def _best_value(plan: Plan, want: Wanted) -> Value:
    """The cheapest value, and of those the nearest to the present one."""
    name, now = want.meeting, plan.assignment[want.meeting]
    if len(want.domain) == 1:
        return next(iter(want.domain))
    costs = profile(name, want.domain, plan.dcop.constraints_on(name), plan.assignment)
    least = min(costs.values())
    cheapest = [value for value, cost in costs.items() if cost == least]
    if not isinstance(now, Placement):
        return cheapest[0]
    return min(cheapest, key=lambda value: (abs(value.start - now.start), value.resource != now.resource))


def _ruled_out(plan: Plan, want: Wanted) -> bool:
    """Whether the meeting's own rules bar all that is wanted, wherever the others are."""
    own = [constraint for constraint in plan.dcop.constraints_on(want.meeting) if len(constraint.scope) == 1]
    return min(profile(want.meeting, want.domain, own, plan.assignment).values()) == INFINITY


def _offers(comparison: Comparison) -> tuple[Revision, ...]:
    """What "do it" would keep. Only a worse alternative needs a pin to stay."""
    plan, rearrangement = comparison.plan, comparison.rearranged
    if comparison.verdict is Verdict.IMPOSSIBLE:
        return (rearrangement,) if rearrangement and rearrangement.after.solution.found else ()
    status = plan.solution.status if comparison.verdict is Verdict.TIE else Status.FEASIBLE
    origin = plan.origin if comparison.verdict is Verdict.TIE and plan.proven else Origin.CHOSEN
    solution = Solution(status, {**plan.assignment, **comparison.alternative}, plan.dcop.as_written(comparison.total))
    after = replace(plan, solution=solution, origin=origin)
    return (
        Revision(as_change(comparison.wanted), plan, after, comparison.wanted, comparison.verdict is Verdict.WORSE),
    )
