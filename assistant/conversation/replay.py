"""Run a scripted dialogue. Whatever it saves goes to a temporary folder."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.conversation.console import Console
from assistant.conversation.conversation import Conversation
from assistant.errors import BadFile, Remark
from assistant.formats.dialogue import Dialogue, Turn
from assistant.formats.loading import load


def conversation_for(script: Dialogue, path: Path, time_limit: float) -> Conversation:
    """The conversation that the script at `path` starts from."""
    settings, folder = script.settings, path.parent
    beside = folder / settings["scenario"]
    try:
        k_opt = int(settings["k-opt"]) if "k-opt" in settings else None
        today = date.fromisoformat(settings["today"]) if "today" in settings else None
    except ValueError:
        raise BadFile([Remark(path, None, "k-opt takes a whole number, and today a date such as 2027-01-11")]) from None
    return Conversation(
        load(beside if beside.is_file() else settings["scenario"]),
        method=settings.get("method", "net"),
        route=settings.get("route", "direct"),
        me=settings.get("as"),
        time_limit=time_limit,
        k_opt=k_opt,
        solution=folder / settings["solution"] if "solution" in settings else None,
        fresh=settings.get("fresh", "no").lower() in ("yes", "true"),
        partial=settings.get("partial", "no").lower() in ("yes", "true"),
        today=today,
    )


def agree(script: Dialogue, now: Dialogue) -> bool:
    """Whether the answers have the same words. A script may wrap its lines as it likes."""
    return [turn.answer.split() for turn in script.turns] == [turn.answer.split() for turn in now.turns]


def replay(script: Dialogue, path: Path, conversation: Conversation) -> Dialogue:
    """The script with the answers that are given now."""
    desk = Console(conversation).desk
    with TemporaryDirectory() as scratch:
        desk.folder, desk.scratch = path.parent, Path(scratch)
        return replace(script, turns=[Turn(asked, conversation.ask(asked).text) for asked, _ in script.turns])
