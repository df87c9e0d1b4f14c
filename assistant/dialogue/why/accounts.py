"""Have the agents explain an alternative, and put a fact behind each constraint that they name.

The chosen method says which reasons are enough. The totals, the ledger and every broken rule come from the same query
under `Method.CEDAR`, in which the agents leave nothing out.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.cedar import Explanation, Grounded, Method, Query, Route, explain
from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Exclusive
from assistant.dialogue.causes import cause
from assistant.dialogue.facts import Loss, grouped, in_the_way
from assistant.dialogue.ledger import Ledger, borne, ledger, parties
from assistant.dialogue.plan import Plan
from assistant.dialogue.why.recurring import recurring
from assistant.scheduling.rule import Fact, Viewpoint


@dataclass(frozen=True)
class Reason:
    """A constraint in an explanation. Costs are in the author's terms: `here` on its side, `there` on the other."""

    constraint: Constraint
    grounded: Grounded
    cost: Cost
    here: Cost
    there: Cost
    fact: Fact | None  # None where it costs no more here than there
    among: tuple[str, ...]  # the meetings asked about, and any that the fact names

    @property
    def loss(self) -> Loss:
        assert self.fact
        return Loss(self.fact, self.here, self.there)


@dataclass(frozen=True, eq=False)
class Account:
    """What the agents say about giving the queried variables these `values`."""

    plan: Plan
    values: Assignment
    method: Method
    route: Route

    @cached_property
    def explanation(self) -> Explanation:
        return self._whole if self.method is Method.CEDAR else self._explained(self.method)

    @cached_property
    def current(self) -> tuple[Reason, ...]:
        return tuple(self._reason(grounded, supposed=False) for grounded in self.explanation.current)

    @cached_property
    def alternative(self) -> tuple[Reason, ...]:
        return tuple(self._reason(grounded) for grounded in self.explanation.alternative)

    @cached_property
    def barring(self) -> tuple[Reason, ...]:
        """Every hard rule that the alternative breaks."""
        return tuple(self._reason(grounded) for grounded in self._whole.alternative if grounded.cost == INFINITY)

    @cached_property
    def losses(self) -> tuple[Loss, ...]:
        """Those of `alternative`, with like ones joined. One that recurs through a series is told in full."""
        named, scenario = [reason for reason in self.alternative if reason.fact], self.plan.scenario
        if scenario is None or not scenario.series or len(self.values) == 1:
            return grouped(reason.loss for reason in named)
        sources, ids = {reason.constraint.source for reason in named}, {reason.grounded.id for reason in named}
        kindred = (g for g in self._whole.alternative if g.id not in ids and self._touched[g.id].source in sources)
        others = [reason.loss for reason in map(self._reason, kindred) if reason.fact]
        return grouped(recurring(scenario, [reason.loss for reason in named], others))

    @cached_property
    def ledger(self) -> Ledger:
        return ledger(*(borne((self._touched[name], cost) for name, cost in side.items()) for side in self._costs))

    @property
    def gainers_gain(self) -> bool:
        """Whether everyone behind a gain on the current side is better off in all, and so can be named as gaining."""
        gainers = {party for reason in self.current for party in parties(reason.constraint)}
        return gainers <= {shift.party for shift in self.ledger.gains}

    @property
    def now(self) -> Cost:
        """All that the queried variables cost."""
        return self.plan.dcop.as_written(sum(self._costs[0].values()))

    @property
    def then(self) -> Cost:
        return self.plan.dcop.as_written(sum(self._costs[1].values()))

    @property
    def shifted(self) -> bool:
        """Whether some cost is negative or a score, so that the listed ones alone prove nothing."""
        return self.plan.dcop.maximise or any(constraint.floor for constraint in self._touched.values())

    @property
    def current_cost(self) -> Cost:
        return sum(reason.cost for reason in self.current)

    @property
    def alternative_cost(self) -> Cost:
        return sum(reason.cost for reason in self.alternative)

    @cached_property
    def _dcop(self) -> Dcop:
        return as_seen_by(self.plan, self.values)

    @cached_property
    def _supposed(self) -> Assignment:
        return {**self.plan.assignment, **self.values}

    @cached_property
    def _touched(self) -> dict[str, Constraint]:
        return {constraint.id: constraint for constraint in self._dcop.constraints_on(*self.values)}

    @cached_property
    def _whole(self) -> Explanation:
        return self._explained(Method.CEDAR)

    @cached_property
    def _costs(self) -> tuple[dict[str, Cost], dict[str, Cost]]:
        """Each constraint's cost now, and under the alternative."""

        def costs(side: Iterable[Grounded]) -> dict[str, Cost]:
            return {grounded.id: grounded.cost + self._touched[grounded.id].floor for grounded in side}

        return costs(self._whole.current), costs(self._whole.alternative)

    def _explained(self, method: Method) -> Explanation:
        query = Query(self._dcop.variables[next(iter(self.values))].agent, self.values)
        return explain(self._dcop, self.plan.assignment, query, method, self.route)

    def _reason(self, grounded: Grounded, supposed: bool = True) -> Reason:
        constraint, written = self._touched[grounded.id], self.plan.dcop.as_written
        now, then = self.plan.assignment, self._supposed
        cost, other = self._costs[supposed][grounded.id], self._costs[not supposed][grounded.id]
        view = Viewpoint(then, self.values, now, supposed=True) if supposed else Viewpoint(now, self.values, then)
        fact = cause(self.plan.problem, constraint, view) if cost > other or cost == INFINITY else None
        reported = grounded.cost if self.method is Method.NET else written(cost)
        among = (*self.values, *in_the_way([fact] if fact else [], self.values))
        return Reason(constraint, grounded, reported, written(cost), written(other), fact, among)


def as_seen_by(plan: Plan, asked: Collection[str]) -> Dcop:
    """The plan's DCOP, except that a room which is double-booked counts only against the meetings that do it."""
    if not any(isinstance(constraint, Exclusive) for constraint in plan.broken):
        return plan.dcop
    return replace(plan.dcop, constraints=tuple(part for c in plan.dcop.constraints for part in _in_pairs(c, asked)))


def _in_pairs(constraint: Constraint, asked: Collection[str]) -> Iterator[Constraint]:
    if not isinstance(constraint, Exclusive):
        yield constraint
        return
    lengths = constraint.length_of
    pairs = {tuple(sorted((one, other))) for one in asked if one in lengths for other in lengths if other != one}
    for one, other in sorted(pairs):
        name = f"{constraint.id}:{one}:{other}"
        yield replace(constraint, id=name, scope=(one, other), lengths=(lengths[one], lengths[other]))
