"""Benchmarks of solving. Times run from a scenario in memory, with the solvers already imported."""

import re
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from math import inf
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING

from assistant.dcop import Dcop
from assistant.rules.compile import compile_scenario
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Progress, Solution, Status, find_conflict, solve, toulbar
from assistant.study.benchmarks.figures import Figure, timed
from assistant.study.benchmarks.jobs import JOB_SIZES, LARGE_JOB_SIZES, job
from assistant.study.office import office_week, overbooked, shared_rooms
from assistant.study.problems import Family, generate

if TYPE_CHECKING:
    from assistant.study.benchmarks.plain import PlainResult

_LIMIT = 20.0
_JOB_LIMIT, _LARGE_JOB_LIMIT, _PLAIN_LIMIT = 10.0, 30.0, 30.0
_PLAIN = f"plain CP-SAT, given {_PLAIN_LIMIT:g} s"


@dataclass(frozen=True)
class _Course:
    """How a search went: the seconds at which each cost was reached, and those to the proof."""

    costs: list[tuple[float, float]]
    bound: float
    proven: float
    megabytes: float | None = None

    @property
    def cost(self) -> float:
        return self.costs[-1][1] if self.costs else inf

    def reached(self, cost: float = inf) -> float:
        return next((seconds for seconds, each in self.costs if each <= cost), inf)

    def described(self, limit: float) -> str:
        if self.proven < inf:
            return f"cost, proven in {self.proven:.1f} s"
        return f"cost after {limit:g} s (bound {self.bound:g})"


def jobs() -> Iterator[Figure]:
    for kind, size in JOB_SIZES.items():
        scenario = job(kind, size)
        course, plain = _course(scenario, _JOB_LIMIT), float(_plain(scenario).cost)
        name = f"{kind}, {len(scenario.meetings):,} meetings"
        yield Figure(f"{name}: {course.described(_JOB_LIMIT)}", course.cost, plain, plain, _PLAIN, unit="")
        yield Figure(f"{name}: as cheap as the baseline", course.reached(plain), _PLAIN_LIMIT / 10)


def large_jobs() -> Iterator[Figure]:
    for kind, size in LARGE_JOB_SIZES.items():
        scenario = job(kind, size)
        course, plain = _apart(partial(job, kind, size), _LARGE_JOB_LIMIT), float(_plain(scenario).cost)
        name = f"{kind}, {len(scenario.meetings):,} meetings"
        yield Figure(f"{name}: first schedule", course.reached(), 5.0)
        yield Figure(f"{name}: {course.described(_LARGE_JOB_LIMIT)}", course.cost, plain / 2, plain, _PLAIN, unit="")
        if course.megabytes is not None:
            yield Figure(f"{name}: peak memory", course.megabytes, 1000, unit="MB")


def paper() -> Iterator[Figure]:
    _warm_up()
    for meetings, target, seeds in [(10, 0.025, 21), (20, 0.5, 7), (30, 10.0, 3)]:
        problems = [generate(Family.MEETINGS, meetings, seed) for seed in range(seeds)]
        work = f"paper's {meetings} meetings, proven optimal (median of {seeds})"
        alone = _median_proof(toulbar.solve_tables, problems) if toulbar.available() else None
        yield Figure(work, _median_proof(solve, problems), target, alone, "toulbar2 alone")


def week() -> Iterator[Figure]:
    weeks = [office_week(300, seed) for seed in range(5)]
    seconds, plain = timed(_plain, weeks[0])
    proofs = median(_course(each).proven for each in weeks)
    baseline = seconds if plain.proven else inf
    yield Figure("week of 300, proven optimal (median of 5)", proofs, 1.5, baseline, f"{_PLAIN}, on the first")


def large_week() -> Iterator[Figure]:
    courses = [_apart(partial(office_week, 1000, seed), 2 * _LIMIT) for seed in range(3)]
    yield Figure("week of 1,000, first schedule (median of 3)", median(each.reached() for each in courses), 3.0)
    yield Figure("week of 1,000, proven optimal (median of 3)", median(each.proven for each in courses), 6.0)
    if peaks := [each.megabytes for each in courses if each.megabytes is not None]:
        yield Figure("week of 1,000, peak memory", max(peaks), 600, unit="MB")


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
    course = _course(shared_rooms(400, 0), _JOB_LIMIT)
    yield Figure("400 meetings, 1,280 steps, 5 rooms: first schedule", course.reached(), 3.0)
    first = course.costs[0][1] if course.costs else inf
    yield Figure(f"its {course.described(_JOB_LIMIT)}", course.cost, first / 2, first, "the first schedule", unit="")


def _warm_up() -> None:
    import_module("ortools.sat.python.cp_model_helper")
    solve(generate(Family.MEETINGS, 5, 0))


def _median_proof(solver: Callable[[Dcop, Budget], Solution], problems: list[Dcop]) -> float:
    runs = [timed(solver, dcop, Budget(_LIMIT * 0.75)) for dcop in problems]
    return median(seconds if solution.status is Status.OPTIMAL else inf for seconds, solution in runs)


def _course(scenario: Scenario, limit: float = _LIMIT) -> _Course:
    _warm_up()
    steps: list[Progress] = []
    compiling, dcop = timed(compile_scenario, scenario)
    solution = solve(dcop, Budget(limit, on_progress=steps.append))
    steps.append(Progress(solution.cost, solution.bound, solution.seconds))
    costs = [(compiling + step.seconds, float(step.cost)) for step in steps if step.cost is not None]
    proven = compiling + solution.seconds if solution.status is Status.OPTIMAL else inf
    return _Course(costs, float(solution.bound or 0), proven)


def _apart(make: Callable[[], Scenario], limit: float) -> _Course:
    """In a new process, so that the memory measured is this search's alone."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(_weighed, make, limit).result()


def _weighed(make: Callable[[], Scenario], limit: float) -> _Course:
    """Only Linux tells a process its own peak memory, apart from its parent's."""
    course, status = _course(make(), limit), Path("/proc/self/status")
    peak = re.search(r"VmHWM:\s*(\d+) kB", status.read_text()) if status.exists() else None
    return replace(course, megabytes=int(peak[1]) * 1024 / 1e6 if peak else None)


def _plain(scenario: Scenario) -> "PlainResult":
    from assistant.study.benchmarks.plain import plain_search

    return plain_search(compile_scenario(scenario), scenario.timeline.step, _PLAIN_LIMIT)
