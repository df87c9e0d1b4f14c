"""Average trials into the tables that the figures are drawn from."""

import csv
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from pathlib import Path
from statistics import fmean
from typing import Any, TypeAlias

from assistant.cedar import Privacy, Route
from assistant.study.trials import BASE_AGENTS, Quality, Trial

Row: TypeAlias = Mapping[str, Any]


@dataclass(frozen=True)
class StudyTables:
    validity: Sequence[Row]
    methods: Sequence[Row]
    cost_difference: Sequence[Row]
    privacy: Sequence[Row]

    @classmethod
    def of(cls, trials: Sequence[Trial]) -> "StudyTables":
        """The paper's own measures are for its own route."""
        direct = [trial for trial in trials if trial.route is Route.DIRECT]
        return cls(validity(direct), methods(direct), cost_difference(direct), privacy(trials))

    def write_csv(self, folder: Path) -> list[Path]:
        """One file for each table that has rows."""
        tables = {folder / f"{name.replace('_', '-')}.csv": rows for name, rows in vars(self).items() if rows}
        for path, rows in tables.items():
            with path.open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, list(rows[0]))
                writer.writeheader()
                writer.writerows(rows)
        return list(tables)


def validity(trials: Sequence[Trial]) -> list[Row]:
    """The share of valid explanations in each condition. All methods agree on it, so one is counted."""
    counted = [trial for trial in trials if trial.method is trials[0].method]
    return _rows(counted, lambda group: [{"instances": len(group), "valid": _mean(trial.valid for trial in group)}])


def methods(trials: Sequence[Trial]) -> list[Row]:
    """Each method's mean length, NCLOs and messages in each condition."""

    def means(group: Sequence[Trial]) -> list[Row]:
        measures = {name: _mean(getattr(trial, name) for trial in group) for name in ("length", "nclo", "messages")}
        return [{"method": group[0].method, "instances": len(group), **measures}]

    return _rows(trials, means)


def privacy(trials: Sequence[Trial]) -> list[Row]:
    """What each method sends and gives away by each route, in the mean."""

    def means(group: Sequence[Trial]) -> list[Row]:
        sent = {name: _mean(getattr(trial, name) for trial in group) for name in ("messages", "bytes")}
        learned = {name: _mean(getattr(trial.privacy, name) for trial in group) for name in Privacy._fields}
        return [{"method": group[0].method, "route": group[0].route, "instances": len(group), **sent, **learned}]

    return _rows(trials, means)


def cost_difference(trials: Sequence[Trial]) -> list[Row]:
    """The mean of named less current cost as NCLOs pass, where every variable of an optimal solution is queried."""

    def curve(group: Sequence[Trial]) -> list[Row]:
        rises: defaultdict[int, float] = defaultdict(float)
        for trial in group:
            for (_, before), (nclo, after) in pairwise([(0, 0), *trial.differences]):
                rises[nclo] += after - before
        times = sorted(rises)
        return [
            {"method": group[0].method, "nclo": nclo, "difference": round(total / len(group), 4)}
            for nclo, total in zip(times, accumulate(rises[nclo] for nclo in times), strict=True)
        ]

    whole = [t for t in trials if t.condition.query_size == BASE_AGENTS and t.condition.solution is Quality.OPTIMAL]
    return _rows(whole, curve)


def _rows(trials: Iterable[Trial], summarise: Callable[[Sequence[Trial]], list[Row]]) -> list[Row]:
    """Summarise the trials of each condition, method and route."""
    groups = defaultdict(list)
    for trial in sorted(trials, key=lambda trial: trial.condition):
        groups[trial.condition, trial.method, trial.route].append(trial)
    return [{**condition._asdict(), **row} for (condition, *_), group in groups.items() for row in summarise(group)]


def _mean(values: Iterable[float]) -> float:
    return round(fmean(values), 4)
