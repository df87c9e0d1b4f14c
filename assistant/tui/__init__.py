"""The chat: Textual widgets over a `Conversation`."""

from assistant.tui.running import run_chat

__all__ = ["run_chat"]
