"""What-ifs and changes: trying them, keeping them, and taking them back."""

from dataclasses import replace

from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.dispatch import handles
from assistant.dialogue.revising.impasses import impasse, with_ways_out
from assistant.dialogue.revising.outcomes import Impasse, NoSchedule, Outcome, Price, Unchanged, Undone, Way
from assistant.dialogue.revising.revision import Revision, attempt, rearranged
from assistant.dialogue.state import State
from assistant.dialogue.targets import wanted
from assistant.dialogue.unoffered import not_offered
from assistant.language.intents import (
    Accept,
    Change,
    Decline,
    FewMoves,
    Rearrange,
    Redo,
    Undo,
    WhatWouldItTake,
    WhyNoSchedule,
)
from assistant.rules.revise import revised
from assistant.solving import Status


@handles(Change, withdraws_offers=True)
def change(state: State, asked: Change) -> Answer:
    plan = state.plan
    if asked.edits and not asked.moves and revised(plan.problem, asked.edits) == plan.problem:
        return Unchanged(asked)
    return _conclude(state, attempt(plan, asked, state.as_loaded, state.budget))


@handles(Rearrange, needs_schedule=True, withdraws_offers=True)
def rearrange(state: State, asked: Rearrange) -> Answer:
    wants = tuple(wanted(state.plan, option) for option in asked.options) or state.wanted
    if not wants:
        return Note("nothing_to_rearrange", "clarify")
    known = state.comparison.rearranged if state.comparison and wants == state.comparison.wanted else None
    if known is None or asked.few_moves or not known.after.solution.found:
        known = rearranged(state.plan, wants, state.budget, asked.few_moves)
    return _conclude(state, known)


@handles(WhatWouldItTake, needs_schedule=True, withdraws_offers=True)
def what_it_would_take(state: State, asked: WhatWouldItTake) -> Answer:
    wants = tuple(wanted(state.plan, option) for option in asked.options) or state.wanted
    if not wants:
        return Note("nothing_to_rearrange", "clarify")
    if refusal := not_offered(state.plan, [want for want in wants if not want.option.order], "repair"):
        return refusal
    revision = rearranged(state.plan, wants, state.budget)
    state.wanted, state.tried = wants, revision
    return Price(revision, _offer(state, revision))


@handles(FewMoves)
def few_moves(state: State, asked: FewMoves) -> Answer:
    """The last change again, from where it started. It is kept only if the first try was."""
    tried = state.tried
    if tried is None:
        return Note("nothing_to_redo_gently", "clarify")
    was_kept = bool(state.done) and state.done[-1] is tried
    again = replace(tried.change, few_moves=True, keep=was_kept and asked.keep)
    return _conclude(state, attempt(tried.before, again, state.as_loaded, state.budget))


@handles(Accept)
def accept(state: State, asked: Accept) -> Answer:
    offers = state.offers
    if not offers:
        return Note("nothing_offered", "clarify")
    if (asked.choice or 1) > len(offers):
        return Note("no_such_offer", "clarify", {"offers": len(offers)})
    offer = offers[(asked.choice or 1) - 1]
    if isinstance(offer, Revision) and not asked.few_moves:
        return _keep(state, offer)
    start = state.plan if isinstance(offer, Way) else offer.before
    wish = replace(offer.change, keep=True, few_moves=asked.few_moves or offer.change.few_moves)
    return _conclude(state, attempt(start, wish, state.as_loaded, state.budget))


@handles(Decline)
def decline(state: State, asked: Decline) -> Answer:
    state.offers = ()
    return Note("declined")


@handles(Undo)
def undo(state: State, asked: Undo) -> Answer:
    if not state.done:
        return Note("nothing_to_undo", "change")
    revision = state.done.pop()
    state.undone.append(revision)
    state.adopt(revision.before)
    state.tried = None
    return Undone(revision, Revision(Change(), revision.kept, revision.before).moves)


@handles(Redo)
def redo(state: State, asked: Redo) -> Answer:
    if not state.undone:
        return Note("nothing_to_redo", "change")
    state.tried = revision = state.undone.pop()
    state.done.append(revision)
    state.adopt(revision.kept)
    return Outcome(revision, kept=True, impasse=present_impasse(state), redone=True)


@handles(WhyNoSchedule)
def no_schedule(state: State, asked: WhyNoSchedule) -> Answer:
    found = present_impasse(state)
    return NoSchedule(found) if found else Note("there_is_a_schedule")


def present_impasse(state: State) -> Impasse | None:
    """Why there is no schedule now, if there is none. Its ways out are on offer again."""
    plan = state.plan
    if plan.solution.found:
        return None
    state.impasse = state.impasse or _offer(state, Revision(Change(), plan, plan))
    state.offers = state.impasse.ways if state.impasse else ()
    return state.impasse


def _conclude(state: State, revision: Revision) -> Answer:
    keep = revision.change.keep
    if refusal := not_offered(revision.after, revision.wanted, "conflict" if keep else "what_if"):
        return refusal
    # Where there was no schedule, mending may take several steps, and each has to be kept.
    mending = not revision.before.solution.found and not revision.wanted
    if keep and (revision.after.solution.found or (mending and revision.after.solution.status is Status.INFEASIBLE)):
        return _keep(state, revision)
    state.tried = revision
    if revision.wanted and revision.after.problem == state.plan.problem:
        state.wanted = revision.wanted
    return Outcome(revision, kept=False, impasse=_offer(state, revision))


def _offer(state: State, revision: Revision) -> Impasse | None:
    """Put the revision on offer or, if it has no schedule, the ways out."""
    if revision.after.solution.found:
        state.offers = (revision,)
        return None
    found = with_ways_out(impasse(revision, state.budget), revision, state.budget)
    state.offers = found.ways
    return found


def _keep(state: State, revision: Revision) -> Outcome:
    if revision.before is not state.plan:  # the last change, done over with fewer moves
        state.done.pop()
    state.done.append(revision)
    state.undone.clear()
    state.adopt(revision.kept)
    state.tried = revision
    return Outcome(revision, kept=True, impasse=present_impasse(state))
