"""Could it be fairer? Find the lowest cap on what the worst-off person bears, and its price."""

from dataclasses import dataclass, replace
from math import ceil

from assistant.dcop import Cost, Dcop, Diary, StartCost
from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.plan import Origin, Plan
from assistant.dialogue.privacy import hidden
from assistant.dialogue.revising.changes import conclude
from assistant.dialogue.revising.outcomes import Offering
from assistant.dialogue.revising.revision import Revision, keeping_held
from assistant.dialogue.revising.reworking import SMALL, origin_after, reworked
from assistant.dialogue.state import State
from assistant.language.intents import Change, Fairer
from assistant.rules.people.max_cost import MaxCost
from assistant.rules.people.personal import PersonalRule
from assistant.scheduling.edits import Adopt
from assistant.scheduling.scenario import Scenario
from assistant.solving import Status, first_found

_CHECK, _CHECK_IF_SMALL = 0.15, 3.0  # seconds of work, to see whether one cap can be kept


@dataclass(frozen=True)
class Fairness(Offering):
    """`people` bear `now`. With the `outcome` they would bear at most `then`, and nobody more than `ceiling`.

    They are the worst off, unless one was `named`. If it is `proven`, no schedule does better for them.
    """

    people: tuple[str, ...]
    named: bool
    now: Cost
    then: Cost = 0
    ceiling: Cost = 0
    proven: bool = False
    outcome: Answer | None = None

    @property
    def kind(self) -> Kind:
        return "what_if" if self.outcome else "lookup"

    @property
    def core(self) -> Answer:
        return self.outcome or self

    @property
    def about_people(self) -> tuple[str, ...]:
        return self.people


@handles(Fairer, needs_schedule=True, needs_people=True, personal=True, withdraws_offers=True)
def fairer(state: State, asked: Fairer) -> Fairness:
    plan, scenario = state.plan, scenario_of(state)
    private = hidden(scenario, state.context.me)
    among = scenario.people_in([asked.person]) if asked.person else [p for p in scenario.people if p not in private]
    now = max((plan.burdens.get(name, 0) for name in among), default=0)
    people = tuple(name for name in among if plan.burdens.get(name, 0) == now)
    fairness = Fairness(people, asked.person is not None, now)
    if now <= 0 or plan.broken:
        return fairness
    cap = _cap(plan, scenario, people[0], asked.person)
    strictest, settled = _strictest(state, scenario, cap)
    fairness = replace(fairness, proven=settled and _bounds_all(scenario, cap) and not private)
    if strictest is None:
        return replace(fairness, proven=fairness.proven and cap.limit == now)
    revision = _capped(state, scenario, strictest)
    after = revision.after
    ceiling = max(after.burdens.get(name, 0) for name in among)
    if not after.solution.found or ceiling >= now:
        return replace(fairness, proven=False)
    then, proven = max(after.burdens.get(name, 0) for name in people), fairness.proven and ceiling <= strictest.limit
    return replace(fairness, then=then, ceiling=ceiling, proven=proven, outcome=conclude(state, revision))


def _cap(plan: Plan, scenario: Scenario, person: str, only: str | None) -> PersonalRule:
    """A hard rule, as loose as the schedule is now, on what costs the person most: their times, or a wish for a day."""
    costs = ((c, c.cost(plan.assignment)) for c in plan.dcop.constraints if person in c.source.owners)
    borne = sorted(((c, cost) for c, cost in costs if cost), key=lambda pair: -pair[1])
    timing = sum(cost for c, cost in borne if isinstance(c, StartCost))
    for constraint, cost in borne:
        rule = constraint.source.origin
        if cost > timing and isinstance(constraint, Diary) and isinstance(rule, PersonalRule) and not rule.floor:
            hard = replace(rule, limit=rule.reached(scenario, constraint, plan.assignment), cost=None)
            return hard.about(only) if only else hard
    return MaxCost(max(0, ceil(timing)), people=(only,) if only else ())


def _bounds_all(scenario: Scenario, cap: PersonalRule) -> bool:
    """Whether a whole-numbered cap that cannot be kept shows that somebody has to bear the next number."""
    costs = (
        scenario.weights.avoids,
        scenario.weights.optional,
        *(c for p in scenario.people.values() for _, c in p.costs),
    )
    return isinstance(cap, MaxCost) and all(cost == int(cost) for cost in costs)


def _problem(plan: Plan, scenario: Scenario, cap: PersonalRule) -> tuple[Plan, Dcop]:
    """The rules with this cap; and what is searched, in which nothing more is left out and optional meetings count."""
    capped = plan.under(cap.superseding(scenario))
    extra = tuple(cap.with_optional(scenario)) if isinstance(cap, MaxCost) else ()
    return capped, keeping_held(replace(capped.dcop, constraints=capped.dcop.constraints + extra), plan.assignment)


def _strictest(state: State, scenario: Scenario, cap: PersonalRule) -> tuple[PersonalRule | None, bool]:
    """The lowest limit below the cap's that can be kept, by bisection; and whether that is proven."""
    plan, rung = state.plan, cap.rung(scenario)
    work = _CHECK_IF_SMALL if len(scenario.meetings) <= SMALL else _CHECK
    budget, near = replace(state.budget, work=work, on_progress=None), plan.assignment
    low, high, best, settled = 0, ceil(cap.limit / rung), None, not plan.left_out
    while low < high:
        rule = replace(cap, limit=(middle := (low + high) // 2) * rung)
        if (found := first_found(_problem(plan, scenario, rule)[1], near, budget)).found:
            high, best, near = middle, rule, found.assignment
        else:
            low, settled = middle + 1, settled and found.status is Status.INFEASIBLE
    return best, settled


def _capped(state: State, scenario: Scenario, cap: PersonalRule) -> Revision:
    plan = state.plan
    capped, dcop = _problem(plan, scenario, cap)
    solution, manner = reworked(plan, dcop, state.budget, few_moves=plan.sent)
    exact = len(dcop.constraints) == len(capped.dcop.constraints) and not plan.left_out
    origin = origin_after(plan, manner) if exact else Origin.CHOSEN
    after = replace(capped, solution=solution, origin=origin)
    return Revision(Change((Adopt(cap),)), plan, after, displaced=cap.displaced(scenario), manner=manner)
