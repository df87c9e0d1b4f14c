"""One run of toulbar2 on whole-number costs. As a script, it reads a problem on stdin and writes what it found."""

import json
import sys
from threading import Lock
from typing import Any, NamedTuple

_LIBRARY = Lock()  # toulbar2 keeps its state in globals


class CostFunction(NamedTuple):
    """Costs over numbered variables: for every row in order or, if `rows` lists some, for those."""

    scope: list[int]
    costs: list[int]
    rows: list[list[int]] | None = None
    default: int = 0


class TableNetwork(NamedTuple):
    """Each variable takes a value below its size. A total of `top` or more is forbidden."""

    sizes: list[int]
    functions: list[CostFunction]
    top: int


class TableOutcome(NamedTuple):
    """The best values found, and a proven bound on the least total, which is `top` if there is no solution."""

    values: list[int] | None
    bound: int


def search(network: TableNetwork, *, backtracks: int = 0, cpu_seconds: int = 0) -> TableOutcome:
    """A limit of 0 is none. With `cpu_seconds`, toulbar2 takes over SIGINT for good, and stops when it comes."""
    import pytoulbar2

    with _LIBRARY:
        pytoulbar2.pytb2.init()  # importing it sets up the options of one thread only
        solver = pytoulbar2.CFN(ubinit=network.top)
        try:
            _post(solver, network)
            if backtracks:
                solver.Option.backtrackLimit = backtracks
            values, total, _ = solver.Solve(timeLimit=cpu_seconds) or (None, network.top, 0)
            return TableOutcome(values, int(min(total, solver.GetDDualBound()) if solver.Option.limited else total))
        except solver.Contradiction:
            return TableOutcome(None, network.top)
        finally:
            del solver  # its destructor touches the globals too


def _post(solver: Any, network: TableNetwork) -> None:
    for number, size in enumerate(network.sizes):
        solver.AddVariable(f"x{number}", range(size))
    for scope, costs, rows, default in network.functions:
        if rows is None:
            solver.AddFunction(scope, costs)
        else:
            solver.AddCompactFunction(scope, default, rows, costs)


if __name__ == "__main__":
    json.dump(search(TableNetwork(*json.load(sys.stdin)), cpu_seconds=int(sys.argv[1])), sys.stdout)
