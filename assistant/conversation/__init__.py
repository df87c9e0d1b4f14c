"""A conversation about one problem. The front ends are thin layers over this."""

from assistant.conversation.board import Board
from assistant.conversation.commands import COMMANDS
from assistant.conversation.console import Console
from assistant.conversation.conversation import LINE_BREAK, Conversation
from assistant.conversation.reply import Reply

__all__ = ["COMMANDS", "LINE_BREAK", "Board", "Console", "Conversation", "Reply"]
