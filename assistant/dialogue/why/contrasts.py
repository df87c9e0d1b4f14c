"""Answer "why not?": settle on an alternative, have it explained, and see whether rearranging would allow it."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.dcop import Assignment
from assistant.dialogue.causes import together
from assistant.dialogue.dispatch import handles
from assistant.dialogue.moves import Correction, Move
from assistant.dialogue.plan import Origin, Plan
from assistant.dialogue.revising.impasses import impasse
from assistant.dialogue.revising.revision import Revision, as_change, attempt, rearranged
from assistant.dialogue.state import State
from assistant.dialogue.targets import Wanted, holds, is_so, other_than, usual, wants
from assistant.dialogue.unoffered import NotOffered, not_offered
from assistant.dialogue.why.accounts import Account
from assistant.dialogue.why.alternatives import best, contenders
from assistant.dialogue.why.comparison import Already, Comparison, Verdict
from assistant.dialogue.why.obstacles import foremost, obstacles, of_series, ruled_out
from assistant.language.intents import During, Elsewhere, Held, Omitted, Option, Why
from assistant.rules.meetings.pin import Pin
from assistant.solving import Solution, Status


@handles(Why, needs_schedule=True, personal=True, withdraws_offers=True)
def why(state: State, question: Why) -> Comparison | Already | NotOffered:
    plan = state.plan
    false = {premise.meeting: premise for premise in question.premises if not holds(plan, premise)}
    corrections = tuple(Correction(premise, _stays(plan, name)) for name, premise in false.items())
    options = [_as_meant(plan, option, question.premises, false.get(option.meeting)) for option in question.options]
    moving, staying = _sorted_out(plan, wants(plan, filter(None, options)))
    stays = tuple(_stays(plan, want.meeting) for want in staying)
    if not moving:  # "why not on Tuesday?" of a meeting on Tuesday can still mean another time that day
        others = (other_than(want, plan.assignment[want.meeting]) for want in staying)
        moving = [want for want in others if want.domain and isinstance(want.option.target, During)]
    state.wanted, state.comparison = tuple(moving), None
    if not moving:
        return Already(stays, corrections)
    if refusal := not_offered(plan, moving, "why"):
        beside = _stays(plan, refusal.option.than) if refusal.option.than else None
        return replace(refusal, corrections=corrections, beside=beside)
    comparison = compare(state, moving, best(plan, moving, state.budget), stays)
    if comparison.verdict is Verdict.IMPOSSIBLE:
        comparison = _without_the_pin(state, _with_exceptions(state, _with_rearranging(state, comparison)))
    return remember(state, replace(comparison, corrections=corrections, request=question.request))


def compare(
    state: State, wanted: Sequence[Wanted], alternative: Assignment, stays: tuple[Move, ...] = ()
) -> Comparison:
    """With every other meeting held still."""
    comparison = _explained(state, wanted, alternative, stays)
    if comparison.verdict is not Verdict.IMPOSSIBLE:
        return comparison
    plan, account = state.plan, comparison.account
    # Nothing may stand in its own way, and yet a rule on it stay broken by others.
    if len(wanted) == 1 and (facts := obstacles(plan, wanted[0], account)):
        return replace(comparison, obstacles=facts)
    if len(wanted) > 1 == len(comparison.options):
        facts, near_miss = of_series(plan, wanted, account)
        return replace(comparison, obstacles=facts, near_miss=near_miss)
    facts = together(reason.fact for reason in foremost(account, account.barring) if reason.fact)
    return replace(comparison, obstacles=facts, near_miss=comparison.loose)


def remember(state: State, comparison: Comparison) -> Comparison:
    """Make it what "do it", "what would it take?" and /trace are about."""
    state.wanted, state.comparison = comparison.wanted, comparison
    state.tried, state.offers = comparison.way_round or comparison.rearranged, _offers(comparison)
    return comparison


def _stays(plan: Plan, name: str) -> Move:
    return Move(name, usual(plan, name), usual(plan, name))


def _as_meant(plan: Plan, option: Option, premises: Sequence[Option], false: Option | None) -> Option | None:
    """A question with no alternative of its own contrasts with its premise, or with the truth if that is false."""
    vague = option == Option(option.meeting)
    if false and (vague or holds(plan, option)):
        return None if isinstance(false.target, Omitted) else false
    premise = next((premise for premise in premises if premise.meeting == option.meeting), None)
    if vague and premise and premise.target is None:
        return replace(option, target=None, other_room=premise.room is not None, not_chosen=premise.chosen)
    if vague and premise and isinstance(premise.target, During):
        outside = replace(option, target=replace(premise.target, outside=not premise.target.outside))
        return outside if all(want.domain for want in wants(plan, [outside])) else option
    if isinstance(option.target, During) and option.target.outside and not any(w.domain for w in wants(plan, [option])):
        return replace(option, target=Elsewhere())  # it could be nowhere but inside them
    return option


def _sorted_out(plan: Plan, wanted: Sequence[Wanted]) -> tuple[list[Wanted], list[Wanted]]:
    """Those that would have to move, and those that are there already. A series moves as a whole, or not at all."""
    moving = {want.meeting: want for want in wanted if not is_so(plan, want)}
    astir = {want.whole for want in moving.values() if want.whole}
    rest = [want for want in wanted if want.meeting not in moving]
    drawn_in = {want.meeting for want in rest if want.whole in astir and want.loose and want.option.target != Held()}
    return (
        [want for want in wanted if want.meeting in moving.keys() | drawn_in],
        [want for want in rest if want.whole not in astir],
    )


def _explained(state: State, wanted: Sequence[Wanted], alternative: Assignment, stays: tuple[Move, ...]) -> Comparison:
    """A meeting that is there already drops out of the query. A plain variable stays in, as in the paper's code."""
    plan = state.plan
    moves = tuple(Move(name, plan.assignment[name], value) for name, value in alternative.items())
    query = {move.meeting: move.after for move in (*(() if plan.scenario else stays), *moves)}
    return Comparison(plan, tuple(wanted), moves, Account(plan, query, state.method, state.route), staying=stays)


def _with_rearranging(state: State, comparison: Comparison) -> Comparison:
    plan, wanted, budget = state.plan, comparison.wanted, replace(state.budget, brisk=True)
    others = any(set(reason.constraint.scope) - comparison.query.keys() for reason in comparison.account.barring)
    if any(ruled_out(plan, want) for want in wanted if not want.option.order):
        hopeless = Revision(as_change(wanted), plan, replace(plan, solution=Solution(Status.INFEASIBLE)), wanted)
        return replace(comparison, rearranged=hopeless if comparison.in_the_way else None)
    if not others and not comparison.loose and all(len(want.domain) == 1 for want in wanted):
        return comparison
    revision = rearranged(plan, wanted, budget)
    if not revision.after.solution.found:
        return replace(comparison, rearranged=revision, impasse=impasse(revision, budget))
    placed = {want.meeting: revision.after.assignment[want.meeting] for want in wanted}
    if comparison.near_miss or any(want.whole or placed[want.meeting] not in want.domain for want in wanted):
        return replace(comparison, rearranged=revision)
    # Of alternatives that are all impossible as things stand, the best is the one that rearranging favours.
    favoured = _explained(state, wanted, placed, comparison.staying)
    return replace(comparison, moves=favoured.moves, account=favoured.account, rearranged=revision)


def _with_exceptions(state: State, comparison: Comparison) -> Comparison:
    """A series that cannot all be at one time may still have it on most days."""
    plan, wanted = state.plan, comparison.wanted
    if comparison.way_round or comparison.loose or len(comparison.options) > 1:
        return comparison
    stuck = tuple(want.meeting for want in wanted if contenders(plan, [want])[0].barred) if wanted[2:] else ()
    if not stuck or 2 * len(stuck) >= len(wanted):
        return comparison
    rest = [replace(want, whole=None) for want in wanted if want.meeting not in stuck]
    return replace(comparison, excepting=rearranged(plan, rest, state.budget), exceptions=stuck)


def _without_the_pin(state: State, comparison: Comparison) -> Comparison:
    """An order would overrule a pin, so a question learns what that would bring."""
    pins = [fact for fact in comparison.obstacles if isinstance(fact, Pin)]
    if not (pins and state.plan.scenario) or comparison.way_round or comparison.wanted[1:]:
        return comparison
    change, budget = as_change(comparison.wanted), replace(state.budget, brisk=True)
    revision = attempt(state.plan, change, state.as_loaded, budget)
    return replace(comparison, unpinned=revision) if list(revision.displaced) == pins else comparison


def _offers(comparison: Comparison) -> tuple[Revision, ...]:
    """What "do it" would keep. Only a worse alternative needs a pin to stay."""
    plan, rearrangement, verdict = comparison.plan, comparison.way_round, comparison.verdict
    if verdict is Verdict.IMPOSSIBLE:
        return (rearrangement,) if rearrangement else ()
    status = plan.solution.status if verdict is Verdict.TIE else Status.FEASIBLE
    origin = plan.origin if verdict is Verdict.TIE and plan.proven else Origin.CHOSEN
    solution = Solution(status, {**plan.assignment, **comparison.alternative}, plan.dcop.as_written(comparison.total))
    after = replace(plan, solution=solution, origin=origin)
    return (Revision(as_change(comparison.wanted), plan, after, comparison.wanted, verdict is Verdict.WORSE),)
