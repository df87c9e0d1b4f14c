"""Look up how the cost is shared, and what other times a meeting could have."""

from collections.abc import Mapping

from assistant.dcop import INFINITY, Constraint, Cost, Placement, Placements, StartCost, Value
from assistant.dialogue.causes import cause
from assistant.dialogue.dispatch import handles
from assistant.dialogue.facts import Loss
from assistant.dialogue.lookups import findings as found
from assistant.dialogue.lookups.diaries import entry
from assistant.dialogue.plan import Plan
from assistant.dialogue.state import State
from assistant.dialogue.targets import wanted
from assistant.dialogue.why.obstacles import obstacles
from assistant.language.intents import Option, OtherTimes, Overview, Ranking, Standing
from assistant.scheduling.rule import Viewpoint


@handles(Overview, needs_schedule=lambda asked: asked.topic == "total")
def overview(state: State, asked: Overview) -> found.Survey:
    return found.Survey(asked.topic, state.plan, tuple(state.done))


@handles(Standing, needs_schedule=True)
def standing(state: State, asked: Standing) -> found.Share:
    return _share(state.plan, asked.person, _costs(state.plan))


def _share(plan: Plan, party: str, costs: Mapping[str, Cost]) -> found.Share:
    meetings = tuple(meeting.name for meeting in plan.scenario.diaries[party]) if plan.scenario else ()
    complaints: list[Loss] = []
    least: Cost = 0
    for constraint in plan.dcop.constraints_on(*meetings):
        cost = constraint.cost(plan.assignment)
        if party in constraint.source.owners and cost != INFINITY:
            lowest = _lowest(plan, constraint)
            least += lowest
            if cost > lowest:
                complaints.append(Loss(cause(plan.problem, constraint, Viewpoint(plan.assignment)), cost, lowest))
    complaints.sort(key=lambda loss: loss.there - loss.here)
    cost = costs.get(party, 0)
    higher = sum(other > cost for other in costs.values())
    others = len(costs.keys() - {party})
    written = plan.dcop.as_written(cost)
    return found.Share(party, written, least, meetings, tuple(complaints), higher, others, plan.breaches)


def _lowest(plan: Plan, constraint: Constraint) -> Cost:
    domain = plan.dcop.variables[constraint.scope[0]].domain
    if isinstance(constraint, StartCost) and isinstance(domain, Placements):
        return min(constraint.costs.get(start, 0) for start in domain.starts)
    return 0


@handles(Ranking, needs_schedule=True)
def ranking(state: State, asked: Ranking) -> found.Extreme:
    plan, worst = state.plan, asked.worst
    costs = _costs(plan)
    order = sorted(costs.items(), key=lambda item: item[1], reverse=worst)
    leaders = tuple(_share(plan, party, costs) for party, cost in order if cost == order[0][1])
    written = tuple((party, plan.dcop.as_written(cost)) for party, cost in order)
    return found.Extreme(worst, leaders, written, plan.breaches)


def _costs(plan: Plan) -> dict[str, Cost]:
    """What each person who has a meeting bears, or each constraint of a plain DCOP."""
    if plan.scenario is None:
        return dict(plan.burdens)
    return {name: plan.burdens.get(name, 0) for name, diary in plan.scenario.diaries.items() if diary}


@handles(OtherTimes, needs_schedule=True)
def other_times(state: State, asked: OtherTimes) -> found.Alternatives:
    return alternatives(state.plan, asked.meeting)


def alternatives(plan: Plan, name: str) -> found.Alternatives:
    now, prices = plan.assignment[name], plan.prices(name)
    rest = sum(c.cost(plan.assignment) for c in plan.dcop.constraints if name not in c.scope) if plan.broken else None
    base = (plan.solution.cost or 0) - prices[now] if rest is None else rest

    def rank(value: Value) -> tuple[Cost, int, bool]:
        if isinstance(value, Placement):
            return prices[value], abs(value.start - now.start), value.resource != now.resource
        return prices[value], 0, False

    want = wanted(plan, Option(name))
    best: dict[Value, Value] = {}  # one room for each start
    for value in sorted((value for value in want.domain if prices[value] != INFINITY), key=rank):
        best.setdefault(value.start if isinstance(value, Placement) else value, value)
    totals = tuple((value, plan.dcop.as_written(base + prices[value])) for value in best.values())
    return found.Alternatives(plan, entry(plan, name), totals, () if totals else obstacles(plan, want))
