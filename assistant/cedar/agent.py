"""An agent, which knows its own constraints and its neighbours' values and answers requests. It does no I/O."""

from collections.abc import Iterable, Mapping, Sequence

from assistant.cedar.clock import LogicalClock
from assistant.cedar.merging import costliest_first
from assistant.cedar.messages import CostReply, Grounded, Request, Side
from assistant.dcop import INFINITY, Assignment, Constraint, Cost, Dcop, Value


class Agent:
    """`constraints` are those on each of its variables, and `values` the solution's for the variables in them."""

    def __init__(self, name: str, constraints: Mapping[str, Sequence[Constraint]], values: Assignment) -> None:
        self.name, self.constraints, self.values = name, constraints, values
        self.clock = LogicalClock()

    @classmethod
    def owning(cls, name: str, variables: Iterable[str], dcop: Dcop, solution: Assignment) -> "Agent":
        """Copies out the share of a solved problem that goes with these variables, and keeps no way to the rest."""
        constraints = {variable: dcop.constraints_on(variable) for variable in variables}
        scopes = {constraint.scope for own in constraints.values() for constraint in own}
        return cls(name, constraints, {variable: solution[variable] for scope in scopes for variable in scope})

    def receive(self, request: Request) -> list[CostReply]:
        """The paper's "When Receive REQUEST"."""
        self.clock.catch_up(request.clock)
        touched = list({c.id: c for name in request.values for c in self.constraints.get(name, ())}.values())
        values = {**self.values, **request.values}
        if request.side is Side.BOTH:
            return self._differences(request, touched, values)
        costs = zip(touched, self._costs(touched, values), strict=True)
        return [self._reply(request, request.side, _ground(costs, values))]

    def _costs(self, constraints: Sequence[Constraint], values: Assignment) -> list[Cost]:
        """The paper's getOwnGroundedConstraints."""
        self.clock.tick(len(constraints))
        return [constraint.cost(values) - constraint.floor for constraint in constraints]

    def _differences(self, request: Request, touched: Sequence[Constraint], values: Assignment) -> list[CostReply]:
        sides = list(zip(touched, self._costs(touched, self.values), self._costs(touched, values), strict=True))
        self.clock.tick(len(sides))
        gains = _ground([(constraint, now - then) for constraint, now, then in sides if now > then], self.values)
        losses = _ground([(constraint, then - now) for constraint, now, then in sides if then > now], values)
        still_broken = any(now == then == INFINITY for _, now, then in sides)
        return [self._reply(request, Side.CURRENT, gains), self._reply(request, Side.ALTERNATIVE, losses, still_broken)]

    def _reply(self, request: Request, side: Side, grounded: list[Grounded], still_broken: bool = False) -> CostReply:
        if request.costliest_first:
            grounded = costliest_first(grounded, self.clock)
        return CostReply(self.name, request.sender, self.clock.time, side, tuple(grounded), still_broken)


def _ground(costs: Iterable[tuple[Constraint, Cost]], values: Assignment) -> list[Grounded]:
    """Constraints with one scope share a row of values, since each room's may be thousands long."""
    rows: dict[tuple[str, ...], tuple[Value, ...]] = {}
    grounded = []
    for constraint, cost in costs:
        if (row := rows.get(scope := constraint.scope)) is None:
            row = rows[scope] = tuple([values[name] for name in scope])
        grounded.append(Grounded(constraint.id, scope, row, cost))
    return grounded
