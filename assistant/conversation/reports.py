"""Schedules and answers as JSON. These keys are a public contract: add to them, and never change one."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from assistant.cedar import Method
from assistant.conversation.session import Session
from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Exclusive, Placement, Placements
from assistant.dialogue.answers import Answer
from assistant.dialogue.facts import TooLong
from assistant.dialogue.opening import Opening
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.demands import demands
from assistant.dialogue.revising.impasses import Impasse
from assistant.dialogue.revising.outcomes import NoSchedule, Outcome, Price, Unchanged
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.unoffered import NotOffered
from assistant.dialogue.why.accounts import Reason
from assistant.dialogue.why.comparison import Comparison, Verdict
from assistant.language.intents import At, Change, Equals
from assistant.scheduling.lists import without
from assistant.scheduling.timeline import Calendar
from assistant.solving import Status
from assistant.wording import Phrasebook, say

Json: TypeAlias = dict[str, Any]
_SCHEDULE = ("assignment", "rooms", "chosen", "left_out")


def result(session: Session) -> Json:
    plan = session.state.plan
    solution = plan.solution
    status = (
        Status.UNKNOWN if plan.broken else Status.FEASIBLE if solution.found and not plan.proven else solution.status
    )
    bound = None if solution.bound is None else plan.dcop.as_written(solution.bound)
    report: Json = {"status": str(status), "cost": _number(plan.total), "bound": _number(bound)}
    report |= {"assignment": {}, "rooms": {}} | _schedule(plan)
    if status is Status.INFEASIBLE:
        report |= _conflict(Revision(Change(), plan, plan), session.present_impasse(), session.phrasebook)
    return report


def turn(plan: Plan, answer: Answer, phrasebook: Phrasebook) -> Json:
    report = _schedule(plan)
    match answer.core:
        case Comparison() as comparison:
            report |= _comparison(comparison, phrasebook)
        case NotOffered(option, asked=asked):
            report |= {"verdict": str(Verdict.IMPOSSIBLE)}
            if isinstance(option.target, At) and plan.scenario and isinstance(plan.scenario.timeline, Calendar):
                report["alternative"] = _times(plan, {option.meeting: Placement(option.target.start)})
            elif isinstance(option.target, Equals):
                report["alternative"] = {option.meeting: option.target.value}
            if asked == "what_if":
                report["rearranged"] = {"status": str(Status.INFEASIBLE), "cost": None, "moves": {}}
        case Outcome(revision, kept=False, impasse=found) | Price(revision, found):
            if revision.after.solution.found and revision.placed:
                report["alternative"] = _times(plan, {move.meeting: move.after for move in revision.placed})
            report |= {"rearranged": _rearranged(revision), **_conflict(revision, found, phrasebook)}
        case Outcome(impasse=found) | NoSchedule(found) | Opening(impasse=found):
            report |= _conflict(Revision(Change(), plan, plan), found, phrasebook)
        case Unchanged(change) if not change.keep:
            report["rearranged"] = _rearranged(Revision(change, plan, plan))
    return report


def several(parts: Sequence[Json]) -> Json:
    """The schedule after the last request, the details of the last that has any, and each one's own object."""
    details = [{key: part[key] for key in part if key not in ("text", "kind", *_SCHEDULE)} for part in parts]
    schedule = {key: parts[-1][key] for key in _SCHEDULE if key in parts[-1]}
    return schedule | next(filter(None, reversed(details)), {}) | {"parts": list(parts)}


def _schedule(plan: Plan) -> Json:
    """`chosen` and `left_out` are there, if only empty, wherever the problem could have them."""
    domains = [v.domain for v in plan.dcop.variables.values() if isinstance(v.domain, Placements)]
    report = {"assignment": _times(plan, plan.assignment)} | _given(rooms=_rooms(plan.assignment))
    if any(domain.pools for domain in domains):
        report["chosen"] = _chosen(plan.assignment)
    if any(domain.omittable for domain in domains):
        report["left_out"] = list(plan.left_out)
    return report


def _comparison(comparison: Comparison, phrasebook: Phrasebook) -> Json:
    account, alternative = comparison.account, comparison.alternative
    explanation = account.explanation
    net, written = explanation.method is Method.NET, _Reasons(phrasebook, alternative)

    def reason(told: Reason, present: bool) -> Json:
        setting = {"reason": told, "present": present, "asked": alternative, "about": comparison.subject, "net": net}
        return written(told.constraint, told.cost, say(phrasebook, setting, "reason"), told.among)

    report: Json = {"alternative": _times(comparison.plan, alternative), "verdict": str(comparison.verdict)}
    report |= _given(
        alternative_rooms=_rooms(alternative),
        alternative_chosen=_chosen(alternative),
        alternative_left_out=list(comparison.plan.dcop.left_out(alternative)),
    )
    report["explanation"] = {
        "method": str(explanation.method),
        "valid": explanation.valid,
        "current": [reason(told, present=True) for told in account.current],
        "alternative": [reason(told, present=False) for told in account.alternative],
        "current_cost": _number(account.current_cost),
        "alternative_cost": _number(account.alternative_cost),
        "nclo": explanation.nclo,
        "messages": explanation.messages,
        "route": str(explanation.route),
        "bytes": explanation.bytes_sent,
        "privacy": explanation.privacy._asdict(),
    }
    if revision := comparison.rearranged:
        report |= {"rearranged": _rearranged(revision), **_conflict(revision, comparison.impasse, phrasebook)}
    return report


def _rearranged(revision: Revision) -> Json:
    after = revision.after
    moves = _times(after, {move.meeting: move.after for move in revision.moves if move.in_time})
    report = {"status": str(after.solution.status), "cost": _number(after.total), "moves": moves}
    rooms = {move.meeting: move.room for move in revision.moves if move.room}
    before, moved = _chosen(revision.before.assignment), {move.meeting: move.after for move in revision.moves}
    chosen = {name: people for name, people in _chosen(moved).items() if people != before.get(name)}
    return report | _given(rooms=rooms, chosen=chosen, left_out=list(after.dcop.left_out(moved)))


def _conflict(revision: Revision, found: Impasse | None, phrasebook: Phrasebook) -> Json:
    if found is None or not found.proven:
        return {}
    constraints = found.conflict.constraints if found.conflict else ()
    dcop, written = revision.confined, _Reasons(phrasebook)
    reasons = [
        written(constraint, INFINITY, say(phrasebook, rule, "demanded"))
        for constraint in constraints
        for rule in demands(revision.after.problem, dcop, [constraint])
    ] or [
        {"id": f"length:{rule.meeting}", "scope": [rule.meeting], "people": [], "cost": "inf"}
        | {"text": say(phrasebook, rule, "demanded")}
        for rule in found.demands
        if isinstance(rule, TooLong)
    ]
    return {"conflict": reasons, "minimal": bool(found.conflict and found.conflict.minimal)}


class _Reasons:
    """The reasons of one answer. Those of a private person are numbered, and keep only the meetings asked about."""

    def __init__(self, phrasebook: Phrasebook, asked: Collection[str] = ()) -> None:
        self._phrasebook, self._asked = phrasebook, asked
        self._numbers: dict[str, int] = {}

    def __call__(self, constraint: Constraint, cost: Cost, text: str, among: Collection[str] = ()) -> Json:
        """A room's rule spans every meeting, so its scope is given as just those that the reason is about."""
        name, people = constraint.id, constraint.source.owners
        scope = among if among and isinstance(constraint, Exclusive) else constraint.scope
        if self._phrasebook.conceals(constraint):
            name = f"private:{self._numbers.setdefault(name, len(self._numbers) + 1)}"
            people = without(people, self._phrasebook.hidden)
            scope = [meeting for meeting in scope if meeting in self._asked or len(scope) == 1]
        return {"id": name, "scope": list(scope), "people": list(people), "cost": _number(cost), "text": text}


def _times(plan: Plan, assignment: Assignment) -> Json:
    if plan.scenario is None:
        return dict(assignment)
    label = plan.scenario.timeline.label
    return {name: label(placement.start) for name, placement in assignment.items() if placement}


def _rooms(assignment: Assignment) -> Json:
    return {
        name: value.resource for name, value in assignment.items() if isinstance(value, Placement) and value.resource
    }


def _chosen(assignment: Assignment) -> Json:
    return {name: list(v.chosen) for name, v in assignment.items() if isinstance(v, Placement) and v.chosen}


def _given(**parts: object) -> Json:
    return {key: part for key, part in parts.items() if part}


def _number(cost: Cost | None) -> int | float | str | None:
    if isinstance(cost, Fraction):
        return int(cost) if cost.denominator == 1 else float(cost)
    return str(cost) if isinstance(cost, float) else cost
