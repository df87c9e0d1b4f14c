"""How fast whythen is on this machine: each figure beside its target, and beside a baseline from the same run."""

from collections.abc import Callable, Iterable, Mapping

from assistant.study.benchmarks import solving, talking
from assistant.study.benchmarks.figures import HEADING, Figure

BENCHMARKS: Mapping[str, Callable[[], Iterable[Figure]]] = {
    "cold": talking.cold_start,
    "explanation": talking.explanation,
    "questions": talking.questions,
    "paper": solving.paper,
    "week": solving.week,
    "large-week": solving.large_week,
    "jobs": solving.jobs,
    "large-jobs": solving.large_jobs,
    "what-if": talking.what_ifs,
    "conflict": solving.conflict,
    "rooms": solving.rooms,
}

__all__ = ["BENCHMARKS", "HEADING", "Figure"]
