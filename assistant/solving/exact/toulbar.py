"""Solve problems made of cost tables with toulbar2, which comes with the `study` extra.

While it searches, toulbar2 holds the interpreter's lock and cannot be told to stop. So only a brief first try runs in
this process, and a longer search runs in a child process, which a signal stops.
"""

import json
import math
import signal
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from importlib.util import find_spec
from itertools import product
from typing import NamedTuple

from assistant.dcop import INFINITY, Constraint, Cost, Dcop, Table
from assistant.solving.deadline import Deadline
from assistant.solving.exact import toulbar_search
from assistant.solving.exact.toulbar_search import CostFunction, TableNetwork, TableOutcome, search
from assistant.solving.problem.tables import by_position
from assistant.solving.results import Budget, Progress, Solution, Status

_EXACT_TOTAL = 2**52  # costs reach toulbar2 as floats
_FIRST_TRY_ROWS = 50_000
_FIRST_TRY_WORK = 20_000_000  # backtracks times rows: a fraction of a second, and the same on any machine
_POLL_SECONDS = 0.1
_GRACE_SECONDS = 2.0
_LONGEST_SECONDS = 10**8


def available() -> bool:
    return find_spec("pytoulbar2") is not None


def solve_tables(dcop: Dcop, budget: Budget) -> Solution:
    """Every constraint must be a `Table`. The same problem gives the same solution whenever it is proven optimal."""
    deadline = Deadline(budget)
    if not all(variable.domain for variable in dcop.variables.values()):
        return Solution(Status.INFEASIBLE)
    encoding = _Encoding(dcop)
    outcome = TableOutcome(None, 0)
    if encoding.rows <= _FIRST_TRY_ROWS:
        outcome = search(encoding.network, backtracks=_FIRST_TRY_WORK // (encoding.rows + 1_000))
    first = encoding.decode(outcome)

    def keep_going() -> bool:
        if budget.on_progress:
            budget.on_progress(Progress(first.cost, first.bound, deadline.elapsed, first.assignment or None))
        return deadline.left > 0

    if first.status not in (Status.OPTIMAL, Status.INFEASIBLE) and keep_going():
        longer = _search_apart(encoding.network, deadline.left, keep_going)
        values = min(longer.values, outcome.values, key=encoding.cost)
        outcome = TableOutcome(values, max(longer.bound, outcome.bound))
    return replace(encoding.decode(outcome), seconds=deadline.elapsed)


def _search_apart(network: TableNetwork, seconds: float, keep_going: Callable[[], bool]) -> TableOutcome:
    # The child's own time limit only matters if this process dies first.
    command = [sys.executable, "-P", toulbar_search.__file__, str(math.ceil(min(seconds, _LONGEST_SECONDS)) + 1)]
    pipe, answer = subprocess.PIPE, ""
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True) as child:
        try:
            assert child.stdin
            with suppress(BrokenPipeError):
                print(json.dumps(network), file=child.stdin, flush=True)
            while child.poll() is None and keep_going():
                with suppress(subprocess.TimeoutExpired):
                    child.communicate(timeout=_POLL_SECONDS)
            child.send_signal(signal.SIGINT)
            with suppress(subprocess.TimeoutExpired):
                answer, _ = child.communicate(timeout=_GRACE_SECONDS)
        finally:
            child.kill()
    return TableOutcome(*json.loads(answer)) if child.returncode == 0 and answer else TableOutcome(None, 0)


class _Costs(NamedTuple):
    """A table over its variables' domains, with values as positions. If `rows` are listed, the default comes last."""

    scope: list[int]
    costs: list[Cost]
    rows: list[list[int]] | None


class _Encoding:
    """Each table less its least cost, in whole units. A unit too coarse to be exact rounds down, so bounds hold."""

    def __init__(self, dcop: Dcop) -> None:
        self._dcop = dcop
        self._domains = {name: tuple(variable.domain) for name, variable in dcop.variables.items()}
        self._numbers = {name: number for number, name in enumerate(dcop.variables)}
        tables = [self._tabulate(constraint) for constraint in dcop.constraints]
        finite = [set(table.costs) - {INFINITY} or {0} for table in tables]
        self.rows = sum(len(table.costs) for table in tables)
        self._offset = sum(map(min, finite))
        span = Fraction(sum(map(max, finite)) - self._offset)
        denominator = math.lcm(*{Fraction(cost).denominator for costs in finite for cost in costs if cost % 1})
        unit = max(Fraction(1, denominator), span / _EXACT_TOTAL)
        self._unit: Cost = 1 if unit == 1 else unit
        top = span // unit + 1
        functions = [self._scale(table, costs, top) for table, costs in zip(tables, finite, strict=True)]
        sizes = [len(domain) for domain in self._domains.values()]
        self.network = TableNetwork(sizes, functions, top)

    def _tabulate(self, table: Constraint) -> _Costs:
        if not isinstance(table, Table):
            raise TypeError(f"{table.id} is not a table")
        table = by_position(table, self._dcop)
        scope, sizes = [self._numbers[name] for name in table.scope], [len(self._domains[name]) for name in table.scope]
        if len(scope) <= 3 or math.prod(sizes) == len(table.rows):
            return _Costs(scope, [table.rows.get(row, table.default) for row in product(*map(range, sizes))], None)
        listed = table.rows or {(0,) * len(scope): table.default}  # toulbar2 wants at least one row
        return _Costs(scope, [*listed.values(), table.default], list(map(list, listed)))

    def _scale(self, table: _Costs, finite: set[Cost], top: int) -> CostFunction:
        least = min(finite)
        whole = {INFINITY: top} | {cost: int((cost - least) // self._unit) for cost in finite}
        costs = [whole[cost] for cost in table.costs]
        if table.rows is None:
            return CostFunction(table.scope, costs)
        return CostFunction(table.scope, costs[:-1], table.rows, costs[-1])

    def _assignment(self, values: Sequence[int]) -> dict[str, object]:
        return {name: domain[value] for (name, domain), value in zip(self._domains.items(), values, strict=True)}

    def cost(self, values: Sequence[int] | None) -> Cost:
        return INFINITY if values is None else self._dcop.cost(self._assignment(values))

    def decode(self, outcome: TableOutcome) -> Solution:
        if outcome.bound >= self.network.top:
            return Solution(Status.INFEASIBLE)
        bound = self._offset + outcome.bound * self._unit
        if outcome.values is None:
            return Solution(Status.UNKNOWN, bound=bound)
        cost = self.cost(outcome.values)
        status = Status.OPTIMAL if cost == bound else Status.FEASIBLE
        return Solution(status, self._assignment(outcome.values), cost, bound)
