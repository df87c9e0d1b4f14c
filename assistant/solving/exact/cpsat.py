"""Run CP-SAT on a program, in a thread that leaves the interpreter free. OR-Tools is imported only then."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from itertools import count
from math import ceil, inf
from threading import Thread
from types import ModuleType
from typing import Any

from assistant.dcop import Cost
from assistant.solving.deadline import Deadline
from assistant.solving.exact.program import UNBOUNDED, Program, Term, collected, summed, value_of
from assistant.solving.results import Status

_LARGEST_OBJECTIVE = 2**50  # CP-SAT reports totals as doubles, which must hold them exactly
_FIRST_TURN = 0.05
_TURN_PER_ENTRY = 2e-6
_POLL_SECONDS = 0.02
# One worker, since several race and would not always find the same optimum. The programs are tight as they are
# written, so presolve only takes time, and so do all cuts but cliques and zero-halves.
_ALWAYS = """num_workers:1 catch_sigint_signal:false cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0
use_sat_inprocessing:false add_mir_cuts:false add_cg_cuts:false add_rlt_cuts:false"""
RELAXING = "linearization_level:2 add_lp_constraints_lazily:false root_lp_iterations:100000"
RELAXING_LAZILY = """linearization_level:2 new_constraints_batch_size:1000 root_lp_iterations:100000
max_cut_rounds_at_level_zero:4"""
LEARNING = "linearization_level:0"


@dataclass(frozen=True)
class Objective:
    """The sum of `terms`, to be made least. Only totals from `low` to `high` are looked for."""

    terms: Sequence[Term] = ()
    low: Cost = -inf
    high: Cost = inf


@dataclass(frozen=True)
class Finding:
    """The best values found, and a proven bound on the total. `effort` is in CP-SAT's deterministic seconds."""

    status: Status
    values: Sequence[int] | None = None
    bound: Cost = -inf
    effort: float = 0.0


class Run:
    """A search, which begins at once. One that only its `effort` ends does so at the same point every time."""

    def __init__(
        self,
        program: Program,
        objective: Objective,
        *,
        effort: float = inf,
        style: str = RELAXING,
        hint: dict[int, int] | None = None,
        on_values: Callable[[Sequence[int]], None] | None = None,
        on_bound: Callable[[int], None] | None = None,
    ) -> None:
        self._on_values, self._on_bound = on_values, on_bound
        self._parameters = f"{style} max_deterministic_time:{effort}"
        self._hint = f"solution_hint{{vars:{list(hint)} values:{list(hint.values())}}}" if hint else ""
        self._solver = library().SolveWrapper()
        self._stopped = False
        self._future: Future[Finding] = Future()
        Thread(target=self._work, args=(program, objective), daemon=True).start()

    @property
    def done(self) -> bool:
        return self._future.done()

    def finding(self, deadline: Deadline) -> Finding:
        """Wait until the search ends, or end it at the deadline."""
        try:
            while not self.done and deadline.left:
                wait([self._future], _POLL_SECONDS)
        finally:
            self.stop()
        return self._future.result()

    def stop(self) -> None:
        self._stopped = True
        while not self.done:
            self._solver.stop_search()
            wait([self._future], _POLL_SECONDS)

    def _work(self, program: Program, objective: Objective) -> None:
        try:
            self._future.set_result(self._minimise(program, objective))
        except Exception as error:
            self._future.set_exception(error)

    def _minimise(self, program: Program, objective: Objective) -> Finding:
        """Exact however large the weights are: their leading digits are minimised first."""
        weights, constant = collected(objective.terms)
        size = sum(abs(weight) * program.highest[variable] for variable, weight in weights.items())
        if size <= _LARGEST_OBJECTIVE:
            return self._search(program, weights, constant, objective)
        self._on_bound = None
        unit = size // _LARGEST_OBJECTIVE + 1 << 20
        leading = [(weight // unit, variable) for variable, weight in weights.items()]
        trailing = [(weight % unit, variable) for variable, weight in weights.items()]
        rough = self._minimise(program, Objective(leading))
        if rough.status is not Status.OPTIMAL or rough.values is None:
            return replace(rough, bound=constant + unit * rough.bound)
        # The best total is within what the other digits can come to.
        program = program.copy()
        excess = program.integer(sum(weight * value_of(v, rough.values) for weight, v in trailing) // unit)
        program.linear([*leading, (-1, excess)], low=int(rough.bound), high=int(rough.bound))
        constant += unit * int(rough.bound)
        fine = self._minimise(program, Objective([(constant, 0), (unit, excess), *trailing]))
        return fine if fine.values is not None else replace(rough, status=Status.FEASIBLE, bound=constant)

    def _search(self, program: Program, weights: dict[int, int], constant: int, objective: Objective) -> Finding:
        sat = library()
        low, high = max(objective.low - constant, -UNBOUNDED), min(objective.high - constant, UNBOUNDED)
        if low > high or (not weights and not low <= 0 <= high):
            return Finding(Status.INFEASIBLE, bound=objective.high + 1)
        goal = f"objective{{{summed(weights)} domain:[{int(low)},{int(high)}]}}" if weights else ""
        model, parameters = sat.CpModelProto(), sat.SatParameters()
        model.parse_text_format(program.text() + goal + self._hint)
        parameters.parse_text_format(_ALWAYS)
        parameters.merge_text_format(self._parameters)
        solver = self._solver = sat.SolveWrapper()
        solver.set_parameters(parameters)
        if self._stopped:
            return Finding(Status.UNKNOWN)
        if on_bound := self._on_bound:
            solver.add_best_bound_callback(lambda bound: on_bound(constant + ceil(bound)))
        if listener := self._on_values and _listener(self._on_values):
            solver.add_solution_callback(listener)
        response = solver.solve(model)
        if response.status == sat.MODEL_INVALID:
            raise ValueError(f"CP-SAT refused a model: {response.solution_info}")
        status, effort = Status[response.status.name], response.deterministic_time
        if status is Status.INFEASIBLE:
            return Finding(status, None, objective.high + 1, effort)
        # A search that ends before its model is loaded reports a bound of 0, which may be false.
        loaded = status is not Status.UNKNOWN or response.best_objective_bound
        bound = constant + round(response.best_objective_bound) if loaded else -inf
        return Finding(status, list(response.solution) or None, min(bound, objective.high + 1), effort)


def decide(program: Program, deadline: Deadline, effort: float) -> Finding:
    """Any values, or proof that there are none.

    Clause learning alone settles most such questions fastest, but only the linear relaxation can count that there
    are more meetings than hours. So the two take turns, ever longer ones.
    """
    first = _FIRST_TURN + program.size * _TURN_PER_ENTRY
    turns = (turn for n in count() for turn in ((LEARNING, first * 6**n / 4), (RELAXING, first * 2**n)))
    for style, turn in turns:
        finding = Run(program, Objective(), effort=min(turn, effort), style=style).finding(deadline)
        if finding.status is not Status.UNKNOWN or (effort := effort - turn) <= 0:
            break
        deadline.check()
    return finding


def library() -> ModuleType:
    """The layer beneath `cp_model`, which takes a fifth of the time to import."""
    from ortools.sat.python import cp_model_helper

    return cp_model_helper


def _listener(on_values: Callable[[Sequence[int]], None]) -> Any:
    def hear(callback: Any) -> None:
        on_values(list(callback.Response().solution))

    return type("Listener", (library().SolutionCallback,), {"OnSolutionCallback": hear})()
