"""One question in the transcript, and then its answer."""

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.widget import Widget
from textual.widgets import Collapsible

from assistant.conversation import LINE_BREAK, Board
from assistant.tui.bars import Bars
from assistant.tui.prose import Prose
from assistant.tui.text import one_line


class Exchange(VerticalGroup):
    """The opening has no question, and nor has news of the search."""

    def __init__(self, question: str | None) -> None:
        super().__init__(classes="waiting")
        self.question = question

    def compose(self) -> ComposeResult:
        if self.question is not None:
            yield Prose(
                "\n".join(f"› {one_line(line)}" for line in self.question.split(LINE_BREAK)), classes="question"
            )

    async def answer(self, text: str, board: Board | None) -> None:
        parts: list[Widget] = [Prose(text, classes="answer")]
        if board and (board.ledger.gains or board.ledger.losses):
            title = "Who gains and who loses" if board.plan.scenario else "What gains and what loses"
            parts.append(
                Collapsible(
                    Bars(board.ledger, board.phrasebook), title=title, collapsed_symbol="▸", expanded_symbol="▾"
                )
            )
        earlier = list(self.query(".answer"))
        async with self.batch():
            await self.mount_all(parts)
            await self.remove_children(earlier)
        for fold in self.query("CollapsibleTitle"):
            fold.can_focus = False  # so that Tab goes straight between the input line and the timetable
        self.remove_class("waiting")
