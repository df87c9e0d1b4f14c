"""The paper's Table 1: how often a valid explanation exists for its meeting problems."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, product

from assistant.cedar import Method, Route
from assistant.study.problems import Family
from assistant.study.tables import Row
from assistant.study.trials import Alternative, Quality, StudyPlan

_COLUMNS = list(product(Alternative, Quality))


def table_one(plan: StudyPlan) -> StudyPlan:
    """The part of a plan that the table needs."""
    return replace(
        plan, families=(Family.MEETINGS,), query_sizes=(1, 3, 5, 7, 9), methods=(Method.O1,), routes=(Route.DIRECT,)
    )


def as_text(cells: Sequence[Row], instances: int) -> str:
    """A cell with no proven instance is a dash. One with only some says how many."""
    lines = [["agents", "queried", *(f"{alternative}, {quality}" for alternative, quality in _COLUMNS)]]
    for heading, row in groupby(cells, key=lambda cell: (cell["agents"], cell["query_size"])):
        shares = {(cell["alternative"], cell["solution"]): _share(cell, instances) for cell in row}
        lines.append([*map(str, heading), *(shares.get(column, "-") for column in _COLUMNS)])
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)


def _share(cell: Row, instances: int) -> str:
    return f"{cell['valid']:.0%}" + (f" of {cell['instances']}" if cell["instances"] < instances else "")
