"""What-ifs and changes: trying them, keeping them, and taking them back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.dcop import INFINITY, StartCost
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.dispatch import handles
from assistant.dialogue.plan import Origin, Plan
from assistant.dialogue.revising.impasses import Impasse, Way, impasse
from assistant.dialogue.revising.outcomes import NoSchedule, Outcome, Price, Unchanged, Undone
from assistant.dialogue.revising.remedies import can_spare
from assistant.dialogue.revising.revision import Revision, attempt, rearranged
from assistant.dialogue.revising.reworking import Manner
from assistant.dialogue.revising.ways import with_ways_out
from assistant.dialogue.state import State
from assistant.dialogue.targets import wants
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
from assistant.rules.people.absences import Away
from assistant.rules.revise import revised
from assistant.scheduling.edits import Adopt, Drop, Edit, Leave, MarkSent
from assistant.scheduling.lists import without
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.spans import common, overlaps
from assistant.scheduling.wishes import away
from assistant.solving import Solution, Status

_SECOND_SEARCH = 0.8  # seconds of work, for a schedule that is only mentioned


@handles(Change, withdraws_offers=True)
def change(state: State, asked: Change) -> Answer:
    plan = state.plan
    sent_again = MarkSent() in asked.edits and bool(state.done)
    if asked.edits and not (asked.moves or sent_again) and revised(plan.problem, asked.edits) == plan.problem:
        return Unchanged(asked, _frees_a_shut_time(plan, asked))
    if state.done and (meant := _correction(state.done[-1].change, asked)):
        mistake = state.done[-1]
        outcome = conclude(state, tried(state, mistake.before, meant))
        return replace(outcome, correcting=mistake) if isinstance(outcome, Outcome) and outcome.kept else outcome
    return conclude(state, tried(state, plan, asked))


def _frees_a_shut_time(plan: Plan, asked: Change) -> bool:
    """Whether all that it does is to say that people can come when no meetings are held."""
    freed = [edit.rule.times for edit in asked.edits if isinstance(edit, Drop) and isinstance(edit.rule, Away)]
    if plan.scenario is None or len(freed) < len(asked.edits):
        return False
    timeline = plan.scenario.timeline
    return all(times and not common(timeline.spans(times), timeline.open) for times in freed)


def _correction(last: Change, asked: Change) -> Change | None:
    """What was meant, if this takes back all of the last change and says something else in its place."""
    undoing: list[Edit] = [Drop(edit.rule) for edit in last.edits if isinstance(edit, Adopt)]
    rest = without(asked.edits, undoing)
    corrects = asked.keep and undoing and not last.moves and len(asked.edits) == len(last.edits) + len(rest)
    return replace(asked, edits=rest) if corrects and rest else None


@handles(Rearrange, needs_schedule=True, withdraws_offers=True)
def rearrange(state: State, asked: Rearrange) -> Answer:
    wanted = wants(state.plan, asked.options) or state.wanted
    if not wanted:
        return Note("nothing_to_rearrange", "clarify")
    known = state.comparison.rearranged if state.comparison and wanted == state.comparison.wanted else None
    if known is None or asked.few_moves or not known.after.solution.found:
        known = rearranged(state.plan, wanted, state.budget, asked.few_moves, firmly=True)
    return conclude(state, known)


@handles(WhatWouldItTake, needs_schedule=True, withdraws_offers=True)
def what_it_would_take(state: State, asked: WhatWouldItTake) -> Answer:
    wanted = wants(state.plan, asked.options) or state.wanted
    if not wanted:
        return Note("nothing_to_rearrange", "clarify")
    if refusal := not_offered(state.plan, [want for want in wanted if not want.option.order], "repair"):
        return refusal
    revision = rearranged(state.plan, wanted, state.budget, firmly=True)
    state.wanted, state.tried = wanted, revision
    return Price(revision, _offer(state, revision))


@handles(FewMoves)
def few_moves(state: State, asked: FewMoves) -> Answer:
    """The last change again, from where it started. It is kept only if the first try was."""
    last = state.tried
    if last is None:
        return Note("nothing_to_redo_gently", "clarify")
    was_kept = bool(state.done) and state.done[-1] is last
    again = replace(last.change, few_moves=True, keep=was_kept and asked.keep)
    return conclude(state, tried(state, last.before, again))


@handles(Accept)
def accept(state: State, asked: Accept) -> Answer:
    offers = state.offers
    if not offers:
        return Note("nothing_offered", "clarify")
    if not 0 < (asked.choice or 1) <= len(offers):
        return Note("no_such_offer", "clarify", {"offers": len(offers)})
    offer = offers[(asked.choice or 1) - 1]
    way = offer if isinstance(offer, Way) else Way((), offer.change, offer.before, offer)
    if way.worked and not asked.few_moves:
        return _keep(state, way.worked)
    few = asked.few_moves or way.change.few_moves
    revision = tried(state, way.start, replace(way.change, keep=True, few_moves=few))
    if not revision.after.solution.found and way.otherwise:
        revision = tried(state, way.start, replace(way.otherwise, keep=True, few_moves=few))
    if revision.after.solution.status is Status.UNKNOWN and way.witness:
        known = Solution(Status.FEASIBLE, way.witness, revision.after.dcop.cost(way.witness))
        revision = replace(revision, after=replace(revision.after, solution=known, origin=Origin.SOLVED))
    return conclude(state, revision)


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


def tried(state: State, plan: Plan, asked: Change) -> Revision:
    """Few moves come first once the invitations are out, and where it is enough to find someone a stand-in."""
    gently = plan.solution.found and (plan.sent or _wants_a_stand_in(plan, asked))
    return attempt(plan, asked, state.as_loaded, state.budget, gently=gently)


def _wants_a_stand_in(plan: Plan, asked: Change) -> bool:
    absences = [edit.rule for edit in asked.edits if isinstance(edit, Adopt) and isinstance(edit.rule, Away)]
    barring = (c for rule in absences if plan.scenario for c in rule.insisted(plan.scenario))
    return any(isinstance(c, StartCost) and c.member and c.cost(plan.assignment) == INFINITY for c in barring)


def conclude(state: State, revision: Revision) -> Answer:
    keep = revision.change.keep
    if refusal := not_offered(revision.after, revision.wanted, "conflict" if keep else "what_if"):
        return refusal
    # Where there was no schedule, mending may take several steps, and each has to be kept.
    mending = not revision.before.solution.found and not revision.wanted
    instead = _instead(state, revision) if revision.after.solution.found else None
    if keep and (revision.after.solution.found or mending):
        outcome = _keep(state, revision)
    else:
        state.tried = revision
        if revision.wanted and revision.after.problem == state.plan.problem:
            state.wanted = revision.wanted
        outcome = Outcome(revision, kept=False, impasse=_offer(state, revision))
    state.offers += (instead,) if instead else ()
    return replace(outcome, instead=instead)


def _instead(state: State, revision: Revision) -> Way | None:
    """Holding what an absence has left out without that person; or else the cheaper schedule that moves more."""
    asked, before, scenario = revision.change, revision.before, revision.after.scenario
    absent = [edit.rule.person for edit in asked.edits if isinstance(edit, Adopt) and isinstance(edit.rule, Away)]
    needed = _missed(scenario, revision, absent) if scenario else ()
    if leaves := tuple(Leave(name, meeting.name) for name, meeting in needed if can_spare(meeting, name)):
        held = tried(state, before, replace(asked, edits=(*asked.edits, *leaves)))
        if held.after.solution.found and all(held.after.assignment[edit.meeting] for edit in leaves):
            return Way(leaves, held.change, before, held)
    if revision.manner is Manner.FEWEST and not asked.few_moves:
        free = attempt(before, asked, state.as_loaded, replace(state.budget, work=_SECOND_SEARCH))
        if free.after.solution.found and free.after.rank < revision.after.rank:
            return Way((), asked, before, free)
    return None


def _missed(scenario: Scenario, revision: Revision, absent: Sequence[str]) -> Iterator[tuple[str, Meeting]]:
    """Each meeting that is now left out, with whichever of these people is away at the time that it had."""
    for move in (move for move in revision.shifted if move.after is None):
        meeting, start = scenario.meetings[move.meeting], move.before.start
        for name in (name for name in absent if name in meeting.attendees):
            if overlaps(away(scenario.timeline, scenario.people[name]), (start, start + meeting.length)):
                yield name, meeting


def _offer(state: State, revision: Revision) -> Impasse | None:
    """Put the revision on offer or, if it has no schedule, the ways out."""
    if revision.after.solution.found:
        state.offers = (revision,)
        return None
    found = with_ways_out(impasse(revision, state.budget), revision, state.as_loaded, state.budget)
    state.offers = found.ways
    return found


def _keep(state: State, revision: Revision) -> Outcome:
    earlier = state.impasse
    if revision.before is not state.plan:  # the last change, done over in another way
        state.done.pop()
    state.done.append(revision)
    state.undone.clear()
    state.adopt(revision.kept)
    state.tried = revision
    found = present_impasse(state)
    if found and earlier and found.conflict and (found.demands, found.shortage) == (earlier.demands, earlier.shortage):
        found = replace(found, as_before=True)
    return Outcome(revision, kept=True, impasse=found)
