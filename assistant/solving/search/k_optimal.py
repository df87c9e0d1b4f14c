"""Seeded local search for a k-optimal solution: one that no change to k or fewer variables makes cheaper."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from assistant.dcop import INFINITY, Assignment, Cost, Dcop, Domain, Exclusive, Placement, Placements, Value, profile
from assistant.solving.deadline import Deadline, OutOfTime
from assistant.solving.local.groups import better_together, connected_groups
from assistant.solving.problem.folding import fold
from assistant.solving.results import Budget, Progress, Solution, Status
from assistant.solving.search.feasibility import satisfy
from assistant.solving.search.solving import solve


@dataclass(frozen=True)
class LocalSolution(Solution):
    """No change to `optimal_for` or fewer variables is better. That is the k asked for, unless the budget ended."""

    optimal_for: int = 0


def k_optimal(dcop: Dcop, k: int, *, seed: int = 0, budget: Budget | None = None) -> LocalSolution:
    """MGM from a random start, then joint moves of up to k variables. UNKNOWN if nothing valid is found."""
    if not all(variable.domain for variable in dcop.variables.values()):
        return LocalSolution(Status.UNKNOWN)
    deadline = Deadline(budget or Budget())
    if dcop.partial:
        # Leaving a variable out is no move to weigh by its cost, so the exact solver says which are left out.
        fitted = solve(dcop, deadline.share(0.5).budget)
        if not fitted.found:
            return LocalSolution(Status.UNKNOWN, seconds=deadline.elapsed)
        dcop = _with_left_out(dcop, dcop.left_out(fitted.assignment))
    search = _Descent(dcop, Random(seed), deadline)
    with suppress(OutOfTime):
        search.run(k)
    if (cost := dcop.cost(search.assignment)) == INFINITY:
        return LocalSolution(Status.UNKNOWN, seconds=deadline.elapsed)
    return LocalSolution(Status.FEASIBLE, search.assignment, cost, seconds=deadline.elapsed, optimal_for=search.proven)


def _with_left_out(dcop: Dcop, names: Collection[str]) -> Dcop:
    domains = {
        name: variable.only(None) if name in names else replace(variable.domain, omittable=False)
        for name, variable in dcop.variables.items()
        if isinstance(variable.domain, Placements)
    }
    return replace(dcop.narrowed(domains), partial=False)


def _chooses(domain: Domain) -> bool:
    return isinstance(domain, Placements) and bool(domain.pools)


def _any_value(domain: Domain, rng: Random) -> Value:
    if not isinstance(domain, Placements) or not domain.pools:
        return rng.choice(tuple(domain))
    panel = domain.panel(rng.sample(domain.members, len(domain.members)))
    if panel is None or not domain.starts:
        return None
    return Placement(rng.choice(domain.starts), rng.choice(domain.resources), panel)


class _Move(NamedTuple):
    value: Value
    gain: Cost  # infinite if it mends a hard rule


class _Descent:
    def __init__(self, dcop: Dcop, rng: Random, deadline: Deadline) -> None:
        self._dcop, self._deadline = dcop, deadline
        self._constraints = {name: dcop.constraints_on(name) for name in dcop.variables}
        # A shared resource makes no neighbours, or only one variable could move in each round.
        self._neighbours = {
            name: {other for rule in rules if not isinstance(rule, Exclusive) for other in rule.scope}
            for name, rules in self._constraints.items()
        }
        self.assignment = {name: _any_value(variable.domain, rng) for name, variable in dcop.variables.items()}
        self.proven = 0

    def run(self, k: int) -> None:
        self._descend()
        if self._dcop.cost(self.assignment) == INFINITY:
            folded = fold(self._dcop, self._deadline)
            if folded.hopeless or (plan := satisfy(folded.problem, self._deadline).plan) is None:
                return
            self.assignment = dict(folded.assignment(plan))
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
        self._deadline.check()
        costs = profile(name, self._dcop.variables[name].domain, self._constraints[name], self.assignment)
        now, best = self.assignment[name], min(costs, key=costs.__getitem__)
        if costs[best] == INFINITY:
            return self._least_broken(name)
        return _Move(best, costs[now] - costs[best]) if costs[best] < costs[now] else None

    def _least_broken(self, name: str) -> _Move | None:
        """Shared resources are not counted: trading one collision for another could go on for ever."""
        domain = self._dcop.variables[name].domain
        if _chooses(domain):
            return None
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
            self._deadline.check()
            if values := self._better_together(group):
                self.assignment.update(values)
                self.proven, improved = 0, True
        return improved

    def _better_together(self, group: Sequence[str]) -> Assignment | None:
        """Panels are too many to list, so a group that chooses any goes to the exact solver."""
        domains = {name: self._dcop.variables[name].domain for name in group}
        if not any(map(_chooses, domains.values())):
            return better_together(self._dcop, self.assignment, group, self._deadline)
        around = replace(self._dcop.around(self.assignment, domains), partial=False)
        solution = solve(around, Budget(self._deadline.left, self._deadline.budget.stop))
        if solution.status is not Status.OPTIMAL:
            raise OutOfTime
        return solution.assignment if around.cost(solution.assignment) < around.cost(self.assignment) else None

    def _solve_exactly(self, dcop: Dcop) -> Solution:
        solution = solve(dcop, Budget(self._deadline.left, self._deadline.budget.stop))
        if solution.found and self._dcop.cost(solution.assignment) < self._dcop.cost(self.assignment):
            self.assignment, self.proven = dict(solution.assignment), 0
        return solution

    def _report(self) -> None:
        if on_progress := self._deadline.budget.on_progress:
            on_progress(Progress(self._dcop.cost(self.assignment), None, self._deadline.elapsed, dict(self.assignment)))
