"""The talk so far."""

from collections.abc import Iterable, Sequence

from textual.containers import VerticalScroll
from textual.widgets import Collapsible, Static

from assistant.conversation import Board
from assistant.errors import Remark
from assistant.tui.exchange import Exchange
from assistant.tui.question import Suggestion
from assistant.tui.text import plain

_KEPT = 200  # turns on the screen; /transcript has them all


class Transcript(VerticalScroll, can_focus=False):
    @property
    def last(self) -> Exchange:
        return self.query(Exchange).last()

    def notice(self, remarks: Iterable[Remark]) -> None:
        lines = (f"{r.path.name}{f':{r.line}' if r.line else ''}: {r.message}" for r in remarks)
        self.mount_all([Static(plain(line), classes="notice") for line in lines])

    def add(self, question: str | None) -> Exchange:
        self.remove_children([child for child in self.children[:-_KEPT] if not child.has_class("waiting")])
        self.query(Suggestion).remove()
        self.mount(turn := Exchange(question))
        self.call_after_refresh(self.scroll_end, animate=False)
        return turn

    async def answer(self, turn: Exchange, text: str, board: Board | None, suggestions: Sequence[str]) -> None:
        """Only the last turn has suggestions, since an older "do it" would no longer mean what it did."""
        await turn.answer(text, board)
        if turn is self.last:
            await self.query(Suggestion).remove()
            await self.mount_all(map(Suggestion, suggestions), after=turn)
        self.call_after_refresh(self.reveal, turn)

    def reveal(self, turn: Exchange) -> None:
        """Show as much of a turn as fits, from its start."""
        self.scroll_to(y=min(turn.virtual_region.y, self.max_scroll_y), animate=False)

    def unfold(self) -> bool:
        """Open or close the latest bars, if there are any."""
        folds = self.query(Collapsible)
        if folds:
            folds.last().collapsed = not folds.last().collapsed
        return bool(folds)
