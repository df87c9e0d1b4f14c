"""`whythen [SCENARIO]`: the chat."""

import sys
from typing import Any

import click

from assistant.cli.options import conversation_options
from assistant.conversation import Conversation
from assistant.formats.loading import load


@click.command()
@click.argument("scenario", default="two-meetings")
@conversation_options
def chat(scenario: str, **options: Any) -> None:
    """Open the chat, on a bundled example if no SCENARIO is named."""
    conversation = Conversation(load(scenario), **options)
    if not sys.stdin.isatty():
        raise click.UsageError("the chat needs a terminal; `whythen ask` reads questions from a pipe")
    from assistant.tui import run_chat

    run_chat(conversation)
