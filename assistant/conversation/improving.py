"""What becomes of a better schedule that is found in the background.

Until the first line is asked, nothing has been said about the schedule, so it just takes the place of the worse one.
From then on it is only offered.
"""

from dataclasses import replace

from assistant.conversation.desk import Desk
from assistant.conversation.search import BackgroundSearch
from assistant.conversation.session import Session
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.plan import Origin, Plan
from assistant.solving import Status, resolve


def better(session: Session) -> Plan | None:
    """The best that the search has found, if it beats the present schedule."""
    plan, search = session.state.plan, session.search
    return search.best if search and search.beats(plan) else None


def take(desk: Desk, name: str, insist: bool) -> Answer:
    session = desk.session
    before, searching = session.state.plan, session.searching
    if (after := better(session)) is None:
        return Note("nothing_better", facts={"plan": before, "searching": searching})
    session.switch(after)
    return Note("took_better", "change", _contrast(before, after) | {"searching": searching})


def carry_on(session: Session) -> None:
    """After a change: end a search on other rules, and start one if the schedule is not known to be the best."""
    plan = session.state.plan
    if session.search and session.search.problem is not plan.problem:
        session.end_search()
    unproven = plan.origin is Origin.SOLVED and plan.solution.status is Status.FEASIBLE
    if session.search is None and unproven and not session.budget.stop.is_set():
        session.search = BackgroundSearch(
            plan.problem, plan.dcop, lambda budget: resolve(plan.dcop, plan.assignment, budget), session.budget.seconds
        )


def outcome(session: Session) -> Note:
    """What a search that has ended means for the present schedule."""
    assert session.search
    plan, best = session.state.plan, session.search.best
    if found := better(session):
        return Note("found_better", facts=_contrast(plan, found))
    if best and best.proven and plan.origin is Origin.SOLVED:
        # More is known of the same plan. Another object would count as a change, and cut off what is on offer.
        object.__setattr__(plan, "solution", replace(plan.solution, status=Status.OPTIMAL, bound=best.solution.bound))
    return Note("search_ended", facts={"plan": plan})


def _contrast(before: Plan, after: Plan) -> dict[str, object]:
    moved = sum(before.assignment[name] != value for name, value in after.assignment.items())
    return {"before": before, "after": after, "moved": moved, "more": before.rank[0] - after.rank[0]}
