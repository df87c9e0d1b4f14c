"""`whythen new`: write a scenario, from a sheet or calendars or as a starter."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from assistant.errors import WhythenError
from assistant.formats.document import Document
from assistant.formats.drafts.hints import ColumnRole, Hints, Undecided
from assistant.formats.loading import drafted
from assistant.formats.starter import write_starter
from assistant.formats.suffixes import SOURCE_SUFFIXES
from assistant.formats.text import write_atomically
from assistant.names import Names
from assistant.times import read_duration, read_zone
from assistant.wording import printable


@click.command()
@click.argument("file", type=Path)
@click.argument("more", type=Path, nargs=-1, metavar="")
@click.option(
    "--from", "sources", type=Path, multiple=True, metavar="FILE...", help="A sheet of meetings, or calendars."
)
@click.option("--days", metavar="DATES", help='The dates to plan for, such as "11-15 Jan".')
@click.option("--hours", metavar="HOURS", help='The working hours, such as "9-12, 13-17".')
@click.option("--timezone", metavar="ZONE", help="The zone of the clocks, such as Europe/Berlin.")
@click.option("--duration", metavar="LENGTH", help="The length of a meeting whose row gives none.")
@click.option("--column", multiple=True, metavar="HEADING=ROLE", help="What a column holds, such as Chair=people.")
@click.option("--sheet", metavar="NAME", help="Which sheet of a workbook to read.")
@click.option("--dates", type=click.Choice(["dmy", "mdy"]), help="Whether 01/02 has its day or its month first.")
@click.option("--owner", multiple=True, metavar="FILE=PERSON", help="Whose calendar a file is.")
def new(file: Path, more: tuple[Path, ...], sources: tuple[Path, ...], **options: Any) -> None:
    """Write a commented scenario: from a sheet or calendars, or a starter."""
    if not sources:
        if more or any(options.values()):
            raise click.UsageError("further files and options need --from")
        write_starter(file)
        click.echo(printable(f"Wrote {file}. Edit it, then run: whythen {file}"))
        return
    if os.path.lexists(file):
        raise WhythenError(f"{file} already exists; choose another name")
    if file.suffix.lower() in SOURCE_SUFFIXES:
        raise WhythenError(f"a scenario is YAML or JSON; call it {file.with_suffix('.yaml')}")
    document = _drafted([*sources, *more], file, _hints(**options))
    write_atomically(file, document.content)
    for notice in document.notices:
        click.echo(printable(str(notice)))
    click.echo(printable(f"Wrote {file}. Run: whythen {file}"))


def _drafted(sources: Sequence[Path], target: Path, hints: Hints) -> Document:
    """At a terminal, what the files leave open is asked. Elsewhere it is an error that names the option to give."""
    while True:
        try:
            return drafted(sources, target, hints)
        except Undecided as undecided:
            if not _at_a_terminal():
                raise
            for question in undecided.questions:
                choices = click.Choice([str(each) for each in question.choices], False) if question.choices else None
                hints = question.answered(
                    hints, click.prompt(printable(question.text), type=choices, err=True, prompt_suffix=" ")
                )


def _at_a_terminal() -> bool:
    return sys.stdin.isatty() and sys.stderr.isatty()


def _hints(
    *,
    days: str | None,
    hours: str | None,
    timezone: str | None,
    duration: str | None,
    column: Sequence[str],
    sheet: str | None,
    dates: str | None,
    owner: Sequence[str],
) -> Hints:
    roles = Names("role", map(str, ColumnRole))
    return Hints(
        columns={heading: ColumnRole(roles.get(role)) for heading, role in _pairs(column, "--column", "Chair=people")},
        owners=dict(_pairs(owner, "--owner", "work.ics=Ana")),
        sheet=sheet,
        days=days,
        hours=hours,
        zone=read_zone(timezone) if timezone else None,
        length=read_duration(duration) if duration else None,
        day_first=dates == "dmy" if dates else None,
    )


def _pairs(given: Sequence[str], option: str, example: str) -> list[tuple[str, str]]:
    pairs = [(key.strip(), value.strip()) for key, _, value in (each.rpartition("=") for each in given)]
    if not all(map(all, pairs)):
        raise WhythenError(f"write {option} like {option} {example}")
    return pairs
