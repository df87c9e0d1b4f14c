"""Run the paper's experiments: solve each problem, ask its queries, and explain each by every method and route."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import accumulate, product
from random import Random
from typing import NamedTuple

from assistant.cedar import Explanation, Method, Privacy, Query, Route, explain
from assistant.dcop import Assignment, Cost, Dcop
from assistant.solving import DEFAULT_TIME_LIMIT, Budget, Status, k_optimal, solve
from assistant.study.problems import DENSITY, Family, generate
from assistant.study.queries import best_alternative_problem, grow_query, random_alternative

# The paper varies the query's size at 10 agents, and the agents at queries of 5 variables.
BASE_AGENTS = 10
BASE_QUERY_SIZE = 5
PATIENCE = 3


class Quality(StrEnum):
    ONE_OPT = "1-opt"
    OPTIMAL = "optimal"


class Alternative(StrEnum):
    BEST = "best"
    RANDOM = "random"


@dataclass(frozen=True)
class StudyPlan:
    instances: int = 100
    seed: int = 0
    prove_large: bool = False  # look for optimal solutions beyond the paper's 10 agents
    time_limit: float = DEFAULT_TIME_LIMIT  # for one proof
    density: float = DENSITY[Family.MEETINGS]  # of the meeting problems
    families: tuple[Family, ...] = tuple(Family)
    agents: tuple[int, ...] = (10, 20, 30, 40, 50)
    query_sizes: tuple[int, ...] = tuple(range(1, 11))
    methods: tuple[Method, ...] = tuple(Method)
    routes: tuple[Route, ...] = tuple(Route)

    @property
    def problems(self) -> int:
        return len(self.families) * len(self.agents) * self.instances


class Condition(NamedTuple):
    family: Family
    agents: int
    query_size: int
    solution: Quality
    alternative: Alternative


class Trial(NamedTuple):
    """One explanation, measured. `differences` is the named cost less the current cost, from each NCLO count on."""

    condition: Condition
    method: Method
    route: Route
    valid: bool
    length: int
    nclo: int
    messages: int
    bytes: int
    privacy: Privacy
    differences: tuple[tuple[int, Cost], ...]


class Results(NamedTuple):
    """Trials that need an optimum are left out unless it is proven. `unproven` counts those optima."""

    trials: list[Trial]
    unproven: int


def run(plan: StudyPlan, on_problem: Callable[[], None] = lambda: None) -> Results:
    trials: list[Trial] = []
    provers = {family: _Prover(plan.time_limit) for family in plan.families}
    for family, prover in provers.items():
        for agents, instance in product(plan.agents, range(plan.instances)):
            dcop = generate(family, agents, f"{plan.seed}.{instance}", plan.density)
            trials += _trials(plan, family, dcop, prover)
            on_problem()
    return Results(trials, sum(prover.unproven for prover in provers.values()))


class _Prover:
    """Gives up on a number of free variables, and on any larger, once its first few proofs all run out of time."""

    def __init__(self, time_limit: float) -> None:
        self._time_limit = time_limit
        self._failures = Counter[int]()
        self._proven: set[int] = set()
        self.unproven = 0

    def optimum(self, dcop: Dcop) -> Assignment | None:
        size = sum(len(variable.domain) > 1 for variable in dcop.variables.values())
        if all(size < hard or self._failures[hard] < PATIENCE for hard in self._failures.keys() - self._proven):
            if (solution := solve(dcop, Budget(self._time_limit))).status is Status.OPTIMAL:
                self._proven.add(size)
                return solution.assignment
            self._failures[size] += 1
        self.unproven += 1
        return None


def _trials(plan: StudyPlan, family: Family, dcop: Dcop, prover: _Prover) -> Iterator[Trial]:
    agents = len(dcop.variables)
    solutions = _solutions(dcop, prover, prove=agents <= BASE_AGENTS or plan.prove_large)
    sizes = plan.query_sizes if agents == BASE_AGENTS else (BASE_QUERY_SIZE,)
    for size, (quality, solution) in product(sizes, solutions.items()):
        # Seeded afresh, so that both solutions get the same variables, and no cell depends on which others are run.
        rng = Random(f"{dcop.name}-query-{size}")
        queried = grow_query(dcop, size, rng)
        avoided = list(solutions.values()) if agents == BASE_AGENTS else [solution]
        alternatives = {Alternative.RANDOM: random_alternative(dcop, queried, avoided, rng)}
        if best := prover.optimum(best_alternative_problem(dcop, queried, solution)):
            alternatives[Alternative.BEST] = {name: best[name] for name in queried}
        for (kind, values), method, route in product(alternatives.items(), plan.methods, plan.routes):
            explanation = explain(dcop, solution, Query(dcop.variables[queried[0]].agent, values), method, route)
            yield _measure(Condition(family, agents, size, quality, kind), explanation)


def _solutions(dcop: Dcop, prover: _Prover, *, prove: bool) -> dict[Quality, Assignment]:
    start = Random(f"{dcop.name}-start").getrandbits(32)
    solutions = {Quality.ONE_OPT: k_optimal(dcop, 1, seed=start, budget=Budget(float("inf"))).assignment}
    if prove and (optimum := prover.optimum(dcop)):
        solutions[Quality.OPTIMAL] = optimum
    return solutions


def _measure(condition: Condition, explanation: Explanation) -> Trial:
    named = explanation.alternative
    differences = accumulate((grounded.cost for grounded in named), initial=-explanation.current_cost)
    steps = tuple(zip((0, *explanation.named_at), differences, strict=True))
    return Trial(
        condition,
        explanation.method,
        explanation.route,
        explanation.valid,
        len(named),
        explanation.nclo,
        explanation.messages,
        explanation.bytes_sent,
        explanation.privacy,
        steps,
    )
