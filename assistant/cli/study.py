"""`whythen study`: rerun the paper's experiments."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from assistant.cli.benchmark import benchmark
from assistant.errors import WhythenError
from assistant.solving import toulbar
from assistant.study import plots, tables, trials
from assistant.study.trials import StudyPlan, Trial
from assistant.study.validity import as_text, table_one

_EXTRA = "the study extra: pip install 'whythen[study]'"


def _plan_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in (
        click.option(
            "--time-limit",
            type=click.FloatRange(0, min_open=True),
            default=StudyPlan.time_limit,
            metavar="SECONDS",
            help="For each proof of optimality.",
        ),
        click.option("--prove-large", is_flag=True, help="Try for optimal solutions from 20 agents on as well."),
        click.option(
            "--density",
            type=click.FloatRange(0.1, 1),
            default=StudyPlan.density,
            help="Of the meeting problems: people for each pair of meetings.",
        ),
        click.option("--seed", default=StudyPlan.seed, help="The same seed gives the same figures."),
        click.option(
            "--instances", type=click.IntRange(1), default=StudyPlan.instances, help="Problems for each figure."
        ),
    ):
        command = option(command)
    return command


@click.group(invoke_without_command=True, context_settings={"show_default": True})
@_plan_options
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default="study-results",
    help="The folder for the CSV files and plots.",
)
@click.pass_context
def study(context: click.Context, /, output: Path, **options: Any) -> None:
    """Rerun the paper's experiments, writing CSV files and plots."""
    if context.invoked_subcommand:
        if ParameterSource.COMMANDLINE in map(context.get_parameter_source, context.params):
            raise click.UsageError(f"options go after '{context.invoked_subcommand}'")
        return
    with _writing(output):
        output.mkdir(parents=True, exist_ok=True)
    results = tables.StudyTables.of(_run(StudyPlan(**options)))
    with _writing(output):
        written = results.write_csv(output) + (plots.draw(results, output) if plots.available() else [])
    click.echo("\n".join(map(str, written)))
    if not plots.available():
        click.echo(f"No plots were drawn. They need {_EXTRA}", err=True)


@study.command()
@_plan_options
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each cell.")
def validity(as_json: bool, **options: Any) -> None:
    """Print the paper's Table 1: how often a valid explanation exists."""
    plan = table_one(StudyPlan(**options))
    cells = tables.validity(_run(plan))
    click.echo("\n".join(map(json.dumps, cells)) if as_json else as_text(cells, plan.instances))


study.add_command(benchmark)


def _run(plan: StudyPlan) -> list[Trial]:
    with click.progressbar(length=plan.problems, file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
        results = trials.run(plan, lambda: bar.update(1))
    if results.unproven:
        hint = "" if toulbar.available() else f" Tables are solved far faster with {_EXTRA}"
        click.echo(f"Optima not proven in time, and so left out: {results.unproven}.{hint}", err=True)
    return results.trials


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise WhythenError(f"cannot write to {folder}: {error.strerror}") from error
