"""`whythen solve`: print the schedule, or why there is none."""

import json
from pathlib import Path
from typing import Any

import click

from assistant.cli.options import as_json, conversation_options, converse
from assistant.cli.waiting import waiting
from assistant.conversation import Console, exporting
from assistant.wording import say


@click.command()
@click.argument("scenario")
@click.option("-o", "--output", type=Path, metavar="FILE", help="Also write it as .ics, .csv, .json or .html.")
@click.option("--for", "person", metavar="PERSON", help="Only this person's meetings.")
@click.option("--names", is_flag=True, help="Let the reasons in an .html page say whose wishes and absences they are.")
@as_json
@conversation_options
def solve(scenario: str, output: Path | None, person: str | None, names: bool, as_json: bool, **options: Any) -> None:
    """Print the schedule. Exit status 1 means that none was found."""
    conversation = converse(scenario, options)
    console = Console(conversation)
    session = console.desk.session
    order = exporting.checked(session, exporting.Order(output, person, names))
    found = waiting(conversation, conversation.result)["status"] in ("optimal", "feasible")
    shown = json.dumps(exporting.report(session, order.person)) if as_json else exporting.printed(session, order.person)
    click.echo(shown)
    if hint := console.solver_hint():
        click.echo(hint, err=True)
    if not found:
        raise SystemExit(1)
    if output:
        click.echo(say(session.phrasebook, exporting.export(session, order, ask_first=False)), err=True)
