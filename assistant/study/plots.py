"""Draw the study's tables as PNG files, with matplotlib from the `study` extra."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Any

from assistant.cedar import Method, Privacy, Route
from assistant.study.problems import CLASH, Family
from assistant.study.tables import Row, StudyTables
from assistant.study.trials import BASE_AGENTS, BASE_QUERY_SIZE, Alternative, Quality

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELS = {
    "query_size": "queried variables",
    "agents": "agents",
    "valid": "share valid",
    "length": "constraints named",
    "nclo": "NCLOs",
    "messages": "messages",
    "bytes": "bytes sent",
    "agent": "agents learned of",
    "topology": "edges learned of",
    "constraint": "grounded rows learned",
    "decision": "values learned",
    "difference": "named less current cost",
}
# Lines often coincide, so each has its own hollow marker.
_MARKERS = "os^vDx"
_DASHES = {Route.DIRECT: "solid", Route.EDGES: "dashed"}


@dataclass(frozen=True)
class _Plot:
    """A panel for each family and kind of alternative, with a line for each value in the column `by`."""

    name: str
    title: str
    rows: Sequence[Row]
    x: str
    y: str
    by: str = "method"
    routes: bool = False  # whether each of those has a line for each route


def available() -> bool:
    return find_spec("matplotlib") is not None


def draw(tables: StudyTables, folder: Path) -> list[Path]:
    """One file for each plot that has data."""
    return [_draw(plot, folder / f"{plot.name}.png") for plot in _plots(tables) if plot.rows]


def _plots(tables: StudyTables) -> Iterator[_Plot]:
    # The paper compares the methods on optimal solutions, and has only 1-opt solutions of the larger problems.
    for x, fixed, held, solution in (
        ("query_size", f"{BASE_AGENTS} agents", {"agents": BASE_AGENTS}, Quality.OPTIMAL),
        ("agents", f"{BASE_QUERY_SIZE} queried variables", {"query_size": BASE_QUERY_SIZE}, Quality.ONE_OPT),
    ):
        by_x = f"by-{x.replace('_', '-')}"
        yield _Plot(f"validity-{by_x}", fixed, _where(tables.validity, held), x, "valid", by="solution")
        rows = _where(tables.methods, {**held, "solution": solution})
        for y in ("length", "nclo", "messages"):
            yield _Plot(f"{y}-{by_x}", f"{fixed}, {solution} solutions", rows, x, y)
        rows = _where(tables.privacy, {**held, "solution": solution})
        for y in ("bytes", *Privacy._fields):
            name = f"privacy-{y}" if y in Privacy._fields else y
            yield _Plot(f"{name}-{by_x}", f"{fixed}, {solution} solutions", rows, x, y, routes=True)
    title = f"{BASE_AGENTS} agents, all queried, optimal solutions"
    yield _Plot("cost-difference", title, tables.cost_difference, "nclo", "difference")


def _where(rows: Sequence[Row], wanted: Mapping[str, Any]) -> list[Row]:
    return [row for row in rows if wanted.items() <= row.items()]


def _draw(plot: _Plot, path: Path) -> Path:
    from matplotlib.figure import Figure
    from PIL import Image

    figure = Figure(figsize=(10, 5.4), dpi=80, layout="constrained")
    panels = figure.subplots(len(Alternative), len(Family), squeeze=False)
    for alternative, strip in zip(Alternative, panels, strict=True):
        for family, axes in zip(Family, strip, strict=True):
            axes.set_title(f"{family}, {alternative} alternative", fontsize="medium")
            _draw_panel(axes, plot, _where(plot.rows, {"family": family, "alternative": alternative}))
    lines = {line.get_label(): line for axes in panels.flat for line in axes.get_lines()}
    figure.legend(handles=list(lines.values()), loc="outside right center", frameon=False)
    figure.suptitle(plot.title)
    figure.supxlabel(_LABELS[plot.x])
    figure.supylabel(_LABELS[plot.y])
    figure.savefig(path)
    # With a palette, the file is a fraction of the size.
    Image.open(path).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(path, optimize=True)
    return path


def _draw_panel(axes: "Axes", plot: _Plot, rows: Sequence[Row]) -> None:
    axes.grid(alpha=0.3)
    lines = enumerate(Method if plot.by == "method" else Quality)
    for (number, line), route in product(lines, Route if plot.routes else [Route.DIRECT]):
        drawn = {plot.by: line, "route": route} if plot.routes else {plot.by: line}
        points = _where(rows, drawn)
        xs, ys = [point[plot.x] for point in points], [point[plot.y] for point in points]
        style: dict[str, Any] = {"drawstyle": "steps-post"} if plot.y == "difference" else {"marker": _MARKERS[number]}
        style |= {"color": f"C{number}", "linestyle": _DASHES[route], "fillstyle": "none", "linewidth": 1.2}
        axes.plot(xs, ys, label=", ".join(map(str, drawn.values())), **style)
    if plot.y != "difference":
        axes.set_ylim(0, 1.05 if plot.y == "valid" else None)
    elif any(row[plot.y] > CLASH for row in rows):
        axes.set_yscale("symlog", linthresh=100)  # or clashes would flatten the rest
