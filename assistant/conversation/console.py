"""The inside of a conversation that whythen's own front ends use. Not public."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import replace

from assistant.conversation import commands
from assistant.conversation.board import Board, board
from assistant.conversation.conversation import Conversation
from assistant.dialogue.answers import Note
from assistant.formats.document import Document
from assistant.solving import Progress
from assistant.wording import Phrasebook, say


class Console:
    """What whythen's own front ends need of a conversation, beyond its public methods."""

    def __init__(self, conversation: Conversation) -> None:
        self.conversation = conversation
        self.desk = conversation._desk

    @property
    def document(self) -> Document:
        return self.desk.session.document

    def watch(self, on_progress: Callable[[str], None]) -> None:
        """Have each long search's progress reported, in words, from the thread that searches."""
        self.conversation._on_progress = lambda step: on_progress(say(Phrasebook(self.document.problem), step))

    def follow(self) -> Callable[[], str]:
        """Like `watch`, for a screen that redraws by itself: a function that says how the search stands by now."""
        began, reports = time.monotonic(), deque[Progress](maxlen=1)
        self.conversation._on_progress = reports.append

        def progress() -> str:
            if not reports:
                return ""
            return say(Phrasebook(self.document.problem), replace(reports[0], seconds=time.monotonic() - began))

        return progress

    def board(self) -> Board:
        """A snapshot for drawing. Solves, if that is still to do."""
        return board(self.desk.session)

    def complete(self, text: str) -> list[str]:
        """Whole lines that the text could be the start of. Safe while another thread answers, and never solves."""
        if text.startswith("/"):
            return commands.complete(self.desk.session, text)
        return self.desk.session.reader.complete(text)

    def is_message(self, text: str) -> bool:
        """Whether pasted lines are one text, with a sender, a greeting or a sign-off. As safe as `complete`."""
        return "\n/" not in f"\n{text}" and self.desk.session.reader.is_message(text)

    def examples(self) -> dict[str, list[str]]:
        """Things to say, in the problem's own names and under their headings. As safe as `complete`."""
        session = self.desk.session
        return session.reader.examples(session.state.context if session.started else None)

    @property
    def started(self) -> bool:
        """Whether anything has been said yet."""
        return self.desk.session.last is not None

    @property
    def finished(self) -> bool:
        """Whether the last turn was a /quit that went through."""
        last = self.desk.session.last
        return isinstance(last, Note) and last.name == "farewell"

    def solver_hint(self) -> str:
        plan = self.desk.session.state.plan
        return say(self.desk.session.phrasebook, plan, "solver_hint")

    def changed_on_disk(self) -> bool:
        from assistant.formats.saving import changed_on_disk

        return changed_on_disk(self.document)
