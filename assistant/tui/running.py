"""Run the chat to its end. Textual cannot go on after a fault, so a new screen takes over the same talk, once."""

import io
import sys
from typing import Any

from rich.console import Console as RichConsole

from assistant.conversation import Conversation
from assistant.conversation.live import LiveConsole
from assistant.tui.app import Chat

_TURN = 0.001  # seconds for which a search written in Python may keep the screen waiting, each time


def run_chat(conversation: Conversation, **options: Any) -> None:
    """`options` are those of Textual's `run`."""
    live = LiveConsole(conversation)
    sys.setswitchinterval(_TURN)
    try:
        if fault := _run(Chat(live), options):
            greeting = f"The screen failed ({fault!r}), so I opened it again. Your changes are as they were."
            if not live.started or (fault := _run(Chat(live, greeting), options)):
                raise fault
    finally:
        live.close()


def _run(chat: Chat, options: dict[str, Any]) -> Exception | None:
    """The fault that ended it, if one did. Of a fault in a widget, Textual gives only a printed traceback."""
    printed = io.StringIO()
    chat.error_console = RichConsole(file=printed, width=200)
    chat.run(**options)
    if chat.leaving:
        chat.live.give_up_changes()
        return None
    if chat.fault or not chat.return_code:
        return chat.fault
    traceback = printed.getvalue()
    fault = RuntimeError(traceback.rpartition("╯")[2].strip().partition("\n")[0])
    fault.add_note(traceback)
    return fault
