"""The options that the commands share, and the conversation that they describe."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from assistant.cedar import Method, Route
from assistant.conversation import Console, Conversation
from assistant.formats.loading import load
from assistant.solving import DEFAULT_TIME_LIMIT
from assistant.wording import printable

F = TypeVar("F", bound=Callable[..., Any])

as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
time_limit = click.option(
    "--time-limit",
    type=click.FloatRange(0, min_open=True),
    default=DEFAULT_TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="Stop each search after this long, with the best found so far.",
)
_CONVERSATION = [
    click.option(
        "--method",
        type=click.Choice([str(method) for method in Method], case_sensitive=False),
        default=str(Method.NET),
        show_default=True,
        help="How to explain.",
    ),
    click.option(
        "--route",
        type=click.Choice([str(route) for route in Route], case_sensitive=False),
        default=str(Route.DIRECT),
        show_default=True,
        help="How the agents' messages travel.",
    ),
    click.option("--as", "me", metavar="PERSON", help='Who "I" is.'),
    time_limit,
    click.option("--k-opt", type=click.IntRange(1), metavar="K", help="Search locally for a K-optimal solution."),
    click.option("--solution", type=Path, metavar="FILE", help="Explain the assignment in this JSON file."),
    click.option("--fresh", is_flag=True, help="Solve even if the scenario gives a schedule."),
    click.option("--partial", is_flag=True, help="If not every meeting fits, leave out as few as possible."),
]


def conversation_options(command: F) -> F:
    for option in reversed(_CONVERSATION):
        command = option(command)
    return command


def converse(scenario: str, options: dict[str, Any]) -> Conversation:
    conversation = Conversation(load(scenario), **options)
    for notice in Console(conversation).document.notices:
        click.echo(printable(str(notice)), err=True)
    return conversation
