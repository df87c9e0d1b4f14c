"""Benchmarks of solving. Times run from a scenario in memory, with the solvers already imported."""

import re
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib import import_module
from math import inf
from multiprocessing import get_context
from pathlib import Path
from statistics import median

from assistant.dcop import Dcop
from assistant.rules.compile import compile_scenario
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Progress, Solution, Status, find_conflict, solve, toulbar
from assistant.study.benchmarks.figures import Figure, timed
from assistant.study.office import office_week, overbooked, shared_rooms
from assistant.study.problems import Family, generate

_LIMIT = 20.0
_PLAIN = f"plain CP-SAT on the first week, given {_LIMIT:g} s"


@dataclass(frozen=True)
class _Run:
    """Seconds to the first schedule and to the proof, and the first and last costs."""

    found: float
    proven: float
    first_cost: float
    cost: float


def paper() -> Iterator[Figure]:
    _warm_up()
    for meetings, target, seeds in [(10, 0.025, 21), (20, 0.5, 7), (30, 10.0, 3)]:
        problems = [generate(Family.MEETINGS, meetings, seed) for seed in range(seeds)]
        work = f"paper's {meetings} meetings, proven optimal (median of {seeds})"
        alone = _median_proof(toulbar.solve_tables, problems) if toulbar.available() else None
        yield Figure(work, _median_proof(solve, problems), target, alone, "toulbar2 alone")


def week() -> Iterator[Figure]:
    weeks = [office_week(300, seed) for seed in range(5)]
    times, plain = [_run(each).proven for each in weeks], _plain(weeks[0])
    yield Figure("week of 300, proven optimal (median of 5)", median(times), 2.0)
    yield Figure("the first of those, in a tenth of the baseline", times[0], min(plain, _LIMIT) / 10, plain, _PLAIN)


def large_week() -> Iterator[Figure]:
    with ProcessPoolExecutor(1, get_context("spawn")) as apart:  # so that the memory measured is this solve's alone
        run, megabytes = apart.submit(_run_large_week).result()
    yield Figure("week of 1,000, first schedule", run.found, 3.0)
    yield Figure("week of 1,000, proven optimal", run.proven, 15.0, _plain(office_week(1000, 0)), _PLAIN)
    if megabytes is not None:
        yield Figure("week of 1,000, peak memory", megabytes, 600, unit="MB")


def conflict() -> Iterator[Figure]:
    def minimal(scenario: Scenario) -> bool:
        dcop = compile_scenario(scenario)
        found = solve(dcop, Budget(_LIMIT)).status is Status.INFEASIBLE and find_conflict(dcop, Budget(_LIMIT))
        return bool(found and found.minimal)

    _warm_up()
    runs = [timed(minimal, overbooked(office_week(300, seed))) for seed in range(5)]
    work = "minimal conflict in a week of 300 (median of 5)"
    yield Figure(work, median(seconds if proven else inf for seconds, proven in runs), 2.0)


def rooms() -> Iterator[Figure]:
    run = _run(shared_rooms(400, 0), 10.0)
    yield Figure("400 meetings, 1,280 steps, 5 rooms: first schedule", run.found, 3.0)
    work = "its cost after 10 s, below the first"
    yield Figure(work, run.cost, max(0, run.first_cost - 1), run.first_cost, "the first schedule", unit="")


def _warm_up() -> None:
    import_module("ortools.sat.python.cp_model_helper")
    solve(generate(Family.MEETINGS, 5, 0))


def _median_proof(solver: Callable[[Dcop, Budget], Solution], problems: list[Dcop]) -> float:
    runs = [timed(solver, dcop, Budget(_LIMIT * 0.75)) for dcop in problems]
    return median(seconds if solution.status is Status.OPTIMAL else inf for seconds, solution in runs)


def _run(scenario: Scenario, limit: float = _LIMIT) -> _Run:
    _warm_up()
    steps: list[Progress] = []
    compiling, dcop = timed(compile_scenario, scenario)
    solution = solve(dcop, Budget(limit, on_progress=steps.append))
    if solution.cost is None:
        return _Run(inf, inf, inf, inf)
    first = steps[0] if steps else solution
    proven = compiling + solution.seconds if solution.status is Status.OPTIMAL else inf
    return _Run(compiling + first.seconds, proven, float(first.cost or 0), float(solution.cost))


def _run_large_week() -> tuple[_Run, float | None]:
    """Only Linux tells a process its own peak memory, apart from its parent's."""
    run, status = _run(office_week(1000, 0), 2 * _LIMIT), Path("/proc/self/status")
    peak = re.search(r"VmHWM:\s*(\d+) kB", status.read_text()) if status.exists() else None
    return run, int(peak[1]) * 1024 / 1e6 if peak else None


def _plain(scenario: Scenario) -> float:
    from assistant.study.benchmarks.plain import plain_optimum

    seconds, optimum = timed(plain_optimum, scenario, _LIMIT)
    return inf if optimum is None else seconds
