"""Exact and local search, conflicts and repairs. No solver is imported until one is needed."""

from assistant.solving.conflicts.minimal import find_conflict
from assistant.solving.conflicts.repairs import ways_out
from assistant.solving.exact import toulbar
from assistant.solving.results import DEFAULT_TIME_LIMIT, Budget, Conflict, Progress, Repair, Solution, Status
from assistant.solving.search.k_optimal import k_optimal
from assistant.solving.search.solving import first_found, resolve, solve

__all__ = [
    "DEFAULT_TIME_LIMIT",
    "Budget",
    "Conflict",
    "Progress",
    "Repair",
    "Solution",
    "Status",
    "find_conflict",
    "first_found",
    "k_optimal",
    "resolve",
    "solve",
    "toulbar",
    "ways_out",
]
