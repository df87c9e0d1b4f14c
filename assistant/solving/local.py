"""Seeded local search for a k-optimal solution: one that no change to k or fewer variables makes cheaper."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from assistant.dcop import INFINITY, Cost, Dcop, Exclusive, Value, profile
from assistant.solving.clock import Clock, OutOfTime
from assistant.solving.exact import solve
from assistant.solving.folding import hardened
from assistant.solving.groups import better_together, connected_groups
from assistant.solving.results import Budget, Progress, Solution, Status


@dataclass(frozen=True)
class LocalSolution(Solution):
    """No change to `optimal_for` or fewer variables is better. That is the k asked for, unless the budget ended."""

    optimal_for: int = 0


def k_optimal(dcop: Dcop, k: int, *, seed: int = 0, budget: Budget | None = None) -> LocalSolution:
    """MGM from a random start, then joint moves of up to k variables. UNKNOWN if nothing valid is found."""
    if not all(variable.domain for variable in dcop.variables.values()):
        return LocalSolution(Status.UNKNOWN)
    clock = Clock(budget or Budget())
    search = _Search(dcop, Random(seed), clock)
    with suppress(OutOfTime):
        search.run(k)
    if (cost := dcop.cost(search.assignment)) == INFINITY:
        return LocalSolution(Status.UNKNOWN, seconds=clock.elapsed)
    return LocalSolution(Status.FEASIBLE, search.assignment, cost, seconds=clock.elapsed, optimal_for=search.proven)


class _Move(NamedTuple):
    value: Value
    gain: Cost  # infinite if it mends a hard rule


class _Search:
    def __init__(self, dcop: Dcop, rng: Random, clock: Clock) -> None:
        self._dcop, self._clock = dcop, clock
        self._constraints = {name: dcop.constraints_on(name) for name in dcop.variables}
        # A shared resource makes no neighbours, or only one variable could move in each round.
        self._neighbours = {
            name: {other for rule in rules if not isinstance(rule, Exclusive) for other in rule.scope}
            for name, rules in self._constraints.items()
        }
        self.assignment = {name: rng.choice(tuple(variable.domain)) for name, variable in dcop.variables.items()}
        self.proven = 0

    def run(self, k: int) -> None:
        self._descend()
        if self._dcop.cost(self.assignment) == INFINITY:
            # With the finite costs taken off, the exact solver stops at its first solution.
            if not self._solve_exactly(replace(self._dcop, constraints=tuple(hardened(self._dcop.constraints)))).found:
                return
            self._descend()
        self.proven = 1
        # Every variable may change at once, which is the exact solver's job.
        if k > 1 and k >= len(self._dcop.variables):
            self.proven = k if self._solve_exactly(self._dcop).status is Status.OPTIMAL else self.proven
            return
        while self.proven < k:
            self._report()
            if self._improve_groups(self.proven + 1):
                self._descend()
            self.proven += 1

    def _descend(self) -> None:
        """A freed resource can help a variable that is no neighbour, so MGM is run until it moves nothing."""
        before = None
        while self.assignment != before:
            before = dict(self.assignment)
            self._mgm()

    def _mgm(self) -> None:
        """The maximum gain message algorithm. After the first round, only neighbours of a move look again."""
        moves: dict[str, _Move] = {}
        stale = set(self._dcop.variables)
        while stale:
            moves = {name: move for name, move in moves.items() if name not in stale}
            moves |= {name: move for name in stale if (move := self._best_move(name))}
            winners = self._winners(moves)
            for name in winners:
                # Winners are never neighbours, but one may have just taken the resource that the next wanted.
                if move := self._best_move(name):
                    self.assignment[name] = move.value
            stale = set(winners).union(*(self._neighbours[name] for name in winners))

    def _winners(self, moves: Mapping[str, _Move]) -> list[str]:
        """Those that gain more than any neighbour would. A tie goes to the earlier variable."""
        bidders = sorted((name for name in self._dcop.variables if name in moves), key=lambda name: -moves[name].gain)
        winners, outbid = [], set[str]()
        for name in bidders:
            if name not in outbid:
                winners.append(name)
            outbid |= self._neighbours[name]
        return winners

    def _best_move(self, name: str) -> _Move | None:
        self._clock.check()
        costs = profile(name, self._dcop.variables[name].domain, self._constraints[name], self.assignment)
        now, best = self.assignment[name], min(costs, key=costs.__getitem__)
        if costs[best] == INFINITY:
            return self._least_broken(name)
        return _Move(best, costs[now] - costs[best]) if costs[best] < costs[now] else None

    def _least_broken(self, name: str) -> _Move | None:
        """Shared resources are not counted: trading one collision for another could go on for ever."""
        domain = self._dcop.variables[name].domain
        broken = Counter(
            value
            for constraint in self._constraints[name]
            if not isinstance(constraint, Exclusive)
            for value, cost in profile(name, domain, [constraint], self.assignment).items()
            if cost == INFINITY
        )
        best = min(domain, key=broken.__getitem__)
        return _Move(best, INFINITY) if broken[best] < broken[self.assignment[name]] else None

    def _improve_groups(self, size: int) -> bool:
        """A change to unlinked variables is several smaller changes, so only connected groups need trying."""
        improved = False
        for group in connected_groups(self._dcop, size):
            self._clock.check()
            if values := better_together(self._dcop, self.assignment, group, self._clock):
                self.assignment.update(values)
                self.proven, improved = 0, True
        return improved

    def _solve_exactly(self, dcop: Dcop) -> Solution:
        solution = solve(dcop, Budget(self._clock.left, self._clock.budget.stop))
        if solution.found and self._dcop.cost(solution.assignment) < self._dcop.cost(self.assignment):
            self.assignment, self.proven = dict(solution.assignment), 0
        return solution

    def _report(self) -> None:
        if on_progress := self._clock.budget.on_progress:
            on_progress(Progress(self._dcop.cost(self.assignment), None, self._clock.elapsed))
