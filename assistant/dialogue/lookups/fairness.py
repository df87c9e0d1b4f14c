"""Look up how the cost is shared, and who got times that they dislike."""

from collections.abc import Mapping
from dataclasses import dataclass

from assistant.dcop import INFINITY, Constraint, Cost, Placements, StartCost
from assistant.dialogue.answers import Answer
from assistant.dialogue.causes import cause
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.facts import Loss
from assistant.dialogue.lookups.entries import entries_of
from assistant.dialogue.plan import Plan
from assistant.dialogue.privacy import hidden
from assistant.dialogue.state import State
from assistant.dialogue.why.recurring import recurring
from assistant.language.intents import Disliked, Intent, OtherTimes, Ranking, Standing
from assistant.rules.people.wishes import Wish
from assistant.scheduling.rule import Fact, Viewpoint


@dataclass(frozen=True)
class Share(Answer):
    """What the schedule costs one person. `least` is the cost if each meeting were at their best time."""

    party: str
    cost: Cost
    least: Cost
    meetings: tuple[str, ...]
    complaints: tuple[Loss, ...]
    higher: int  # how many others bear more
    others: int
    broken: tuple[Fact, ...] = ()  # hard rules that the schedule breaks, which count in nobody's cost

    def follow_up(self, state: State) -> tuple[Intent, ...] | None:
        blamed = (getattr(loss.fact, "meeting", None) for loss in self.complaints)
        return tuple(OtherTimes(name) for name in [*filter(None, blamed), *self.meetings][:1]) or None


@dataclass(frozen=True)
class Extreme(Answer):
    """Those who bear the most or least, which is `cost`; then all in order. Private people are only counted."""

    worst: bool
    cost: Cost
    leaders: tuple[Share, ...]
    unseen_leaders: int
    order: tuple[tuple[str, Cost], ...]
    unseen: int
    broken: tuple[Fact, ...] = ()

    @property
    def about_people(self) -> tuple[str, ...]:
        return tuple(share.party for share in self.leaders)

    def follow_up(self, state: State) -> tuple[Intent, ...] | None:
        return self.leaders[0].follow_up(state) if self.leaders else None


@dataclass(frozen=True)
class Dislikes(Answer):
    """Meetings at times that someone asked to avoid, and those that are merely `outside` the times they prefer."""

    asked: Disliked
    avoided: tuple[Loss, ...]
    outside: tuple[Loss, ...]
    unseen: int

    @property
    def listed(self) -> tuple[str, ...]:
        return tuple(loss.fact.meeting for loss in self.avoided or self.outside if isinstance(loss.fact, Wish))


@handles(Standing, needs_schedule=True, needs_people=True, personal=True)
def standing(state: State, asked: Standing) -> Share:
    return _share(state.plan, asked.person, _costs(state.plan))


@handles(Ranking, needs_schedule=True)
def ranking(state: State, asked: Ranking) -> Extreme:
    plan, private = state.plan, hidden(state.plan.problem, state.context.me)
    costs, written = _costs(plan), plan.dcop.as_written
    order = sorted(costs, key=costs.__getitem__, reverse=asked.worst)
    leaders = [party for party in order if costs[party] == costs[order[0]]]
    return Extreme(
        asked.worst,
        written(costs[order[0]]) if order else 0,
        tuple(_share(plan, party, costs) for party in leaders if party not in private),
        len(private.intersection(leaders)),
        tuple((party, written(costs[party])) for party in order if party not in private),
        len(private.intersection(order)),
        plan.breaches,
    )


@handles(Disliked, needs_schedule=True, needs_people=True, personal=True)
def disliked(state: State, asked: Disliked) -> Dislikes:
    scenario, private = scenario_of(state), hidden(state.plan.problem, state.context.me)
    people = asked.people or [name for name in scenario.people if name not in private]
    losses = sorted((loss for name in people for loss in _losses(state.plan, name)), key=lambda loss: -loss.here)
    wishes = [(loss, loss.fact) for loss in recurring(scenario, losses) if isinstance(loss.fact, Wish)]
    avoided = tuple(loss for loss, wish in wishes if wish.avoids or wish.if_need_be or wish.priced)
    outside = tuple(loss for loss, wish in wishes if wish.prefers and loss not in avoided)
    return Dislikes(asked, avoided, outside, 0 if asked.people else len(private))


def _share(plan: Plan, party: str, costs: Mapping[str, Cost]) -> Share:
    cost, scenario = costs.get(party, 0), plan.scenario
    meetings = tuple(one.name for one in entries_of(plan, party)) if scenario else ()
    losses = _losses(plan, party) if scenario else []
    over = [loss for loss in losses if loss.here > loss.there]
    complaints = recurring(scenario, over) if scenario else []
    complaints.sort(key=lambda loss: (loss.there - loss.here) * loss.times)
    least = sum(_lowest(plan, constraint) for constraint in _own(plan, party)) if scenario else 0
    higher, others = sum(other > cost for other in costs.values()), len(costs.keys() - {party})
    return Share(party, plan.dcop.as_written(cost), least, meetings, tuple(complaints), higher, others, plan.breaches)


def _own(plan: Plan, person: str) -> list[Constraint]:
    """The person's unbroken constraints on the meetings that they are in."""
    rules = plan.dcop.constraints_on(*(one.name for one in entries_of(plan, person)))
    return [rule for rule in rules if person in rule.source.owners and rule.cost(plan.assignment) != INFINITY]


def _losses(plan: Plan, person: str) -> list[Loss]:
    """What each of those that cost anything does cost, against the least that it could."""
    costs = ((rule, rule.cost(plan.assignment), _lowest(plan, rule)) for rule in _own(plan, person))
    view = Viewpoint(plan.assignment)
    return [Loss(cause(plan.problem, rule, view), cost, least) for rule, cost, least in costs if cost or least]


def _lowest(plan: Plan, constraint: Constraint) -> Cost:
    domain = plan.dcop.variables[constraint.scope[0]].domain
    if isinstance(constraint, StartCost) and isinstance(domain, Placements):
        return min((constraint.costs.get(start, 0) for start in domain.starts), default=0)
    return 0


def _costs(plan: Plan) -> dict[str, Cost]:
    """What each person who has a meeting bears, or each constraint of a plain DCOP."""
    if plan.scenario is None:
        return dict(plan.burdens)
    meeting = {name for one in plan.scenario.meetings.values() for name in one.present(plan.assignment[one.name])}
    return {name: plan.burdens.get(name, 0) for name in plan.scenario.people if name in meeting}
