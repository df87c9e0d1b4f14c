"""What a search is allowed, and what it finds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from math import inf
from threading import Event
from typing import Any

from assistant.dcop import Assignment, Constraint, Cost

DEFAULT_TIME_LIMIT = 30.0


class Status(StrEnum):
    OPTIMAL = "optimal"  # proven
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"  # proven
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Progress:
    """The best solution so far, its cost, and the proven bound on that. The assignment is never changed later."""

    cost: Cost | None
    bound: Cost | None
    seconds: float
    assignment: Assignment | None = None


@dataclass(frozen=True)
class Budget:
    """How long one search may take in all. Setting `stop` from any thread ends it early, with the best so far.

    A `brisk` search is for someone who is waiting for an answer. Once it has a solution, it ends when that stops
    improving, and within two seconds. A problem of 20 variables or fewer gets a fixed amount of work instead.
    """

    seconds: float = DEFAULT_TIME_LIMIT
    stop: Event = field(default_factory=Event)
    on_progress: Callable[[Progress], None] | None = None
    brisk: bool = False
    work: float = inf  # a second limit, in the seconds during which this process has had a core


@dataclass(frozen=True)
class Solution:
    """`assignment` is empty and `cost` is None unless one was `found`. Costs are the DCOP's own, so minimised.

    In a partial problem, `bound` is for the solutions that leave as few out, and OPTIMAL proves that none leaves fewer.
    """

    status: Status
    assignment: Assignment = field(default_factory=dict)
    cost: Cost | None = None
    bound: Cost | None = None
    seconds: float = 0.0
    fewest_moves: bool = False  # proven, where moves were asked to be few
    fewest_left_out: bool = False  # proven, where the problem is partial
    proofs: tuple[Any, ...] = field(default=(), repr=False, compare=False)  # for `resolve` to build on

    @property
    def found(self) -> bool:
        return self.status in (Status.OPTIMAL, Status.FEASIBLE)


@dataclass(frozen=True)
class Conflict:
    """Constraints proven unable to hold together. If `minimal`, they are proven able to without any one."""

    constraints: tuple[Constraint, ...]
    minimal: bool


@dataclass(frozen=True)
class Repair:
    """Constraints to give up, and a solution without them. If `fewest`, no smaller set is proven to do."""

    lifted: tuple[Constraint, ...]
    solution: Solution
    fewest: bool
