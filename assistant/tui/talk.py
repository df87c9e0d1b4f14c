"""The main screen: it wires the widgets to a conversation."""

import asyncio
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.message import Message
from textual.screen import Screen
from textual.widgets import Footer, Static

from assistant.conversation.live import LiveConsole
from assistant.scheduling.scenario import Scenario
from assistant.tui.answerer import Answered, Answerer
from assistant.tui.exchange import Exchange
from assistant.tui.file_picker import FilePicker
from assistant.tui.help import HelpScreen
from assistant.tui.prompt import Prompt
from assistant.tui.prose import Prose
from assistant.tui.question import Asked
from assistant.tui.reload import ReloadOffer
from assistant.tui.schedule import Schedule
from assistant.tui.status import StatusLine
from assistant.tui.text import plain
from assistant.tui.timetable import Timetable
from assistant.tui.transcript import Transcript

_FEW = 20  # meetings in one column
_NEWS_EVERY = 0.5  # seconds


class Talk(Screen[None]):
    AUTO_FOCUS = "Prompt"
    HORIZONTAL_BREAKPOINTS = [(0, "tiny"), (76, "narrow"), (90, "wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "short"), (28, "tall")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "stop", "Stop", priority=True),
        Binding("f1", "help", "Help"),
        Binding("ctrl+t", "switch", "Timetable"),
        Binding("f2", "zoom", "Zoom"),
        Binding("f3", "better", show=False),
        Binding("f4", "layout", "View"),
        Binding("ctrl+g", "unfold", "Gains"),
        Binding("ctrl+o", "open", "Open"),
        Binding("ctrl+s", "save", "Save", show=False),
        Binding("ctrl+r", "reload", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
    ]

    @dataclass
    class Ended(Message):
        """The user has said to quit, or there has been a fault that no answer could cover."""

        fault: Exception | None

    def __init__(self, live: LiveConsole, greeting: str | None = None) -> None:
        """A `greeting` takes the place of the opening, for a conversation that is under way."""
        super().__init__()
        self._live, self._greeting = live, greeting
        self._answerer = Answerer(live)
        self._turns: asyncio.Queue[Exchange] = asyncio.Queue()
        self.unanswered: list[str | None] = [None]  # the opening comes first
        self.transcript, self.prompt, self.status = (
            Transcript(),
            Prompt(self._complete, live.is_message),
            StatusLine(live.search_status),
        )

    def compose(self) -> ComposeResult:
        yield Static(id="title")
        with Horizontal(id="panes"):
            yield self.transcript
            yield Schedule()
        yield ReloadOffer(self._live, lambda: not self.unanswered)
        yield self.prompt
        yield self.status
        yield Footer(compact=True)

    def on_mount(self) -> None:
        self._retitle()
        self.transcript.notice(self._live.document.notices)
        self._turns.put_nowait(self.transcript.add(None))
        # The screen is drawn first, since the solver takes a while even to import.
        self.call_after_refresh(self.run_worker, self._converse)

    async def on_unmount(self) -> None:
        await self._answerer.close()

    def send(self, line: str) -> None:
        """Ask now, or as soon as the lines before this one are answered."""
        self.unanswered.append(line)
        self._turns.put_nowait(self.transcript.add(line))

    def draft(self, line: str) -> None:
        """Leave a line for the user to finish."""
        self.prompt.fill(line)
        self.prompt.focus()

    def on_asked(self, event: Asked) -> None:
        self.prompt.remember(event.line)
        self.prompt.focus()
        if event.line.lower() == "/load":
            self.action_open()
        else:
            self.send(event.line)

    def on_prompt_offered(self, event: Prompt.Offered) -> None:
        self.status.offer(event)

    def on_descendant_focus(self) -> None:
        self.status.tips = self.prompt.has_focus
        if self.prompt.has_focus:
            self.remove_class("timetable-only")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "stop" or bool(self.unanswered) or (self._live.searching and self.prompt.has_focus)

    def action_stop(self) -> None:
        """Stop the search that an answer is waiting for, or else the one in the background."""
        if self.unanswered:
            self._answerer.stop()
        else:
            self._live.stop_searching()

    def action_better(self) -> None:
        self.send("/better")

    def action_help(self) -> None:
        self.app.push_screen(HelpScreen(self._live.examples()))

    def action_switch(self) -> None:
        self.remove_class("talk-only", "table")
        (self.query_one(Timetable) if self.prompt.has_focus else self.prompt).focus()

    def action_zoom(self) -> None:
        if self.has_class("table"):
            self.remove_class("table", "talk-only")
        else:
            self.toggle_class("talk-only" if self.prompt.has_focus else "timetable-only")

    def action_layout(self) -> None:
        if (timetable := self.query_one(Timetable)).check_action("layout", ()):
            timetable.action_layout()

    def action_unfold(self) -> None:
        if not self.transcript.unfold():
            self.notify('Ask "why not …?" or "what if …?" first.')

    def action_page(self, step: int) -> None:
        self.transcript.scroll_relative(y=step * max(1, self.transcript.size.height - 2), animate=False)

    def action_open(self) -> None:
        document = self._live.document
        picker = FilePicker(Path() if document.bundled else document.path.parent)
        self.app.push_screen(picker, lambda name: self.send(f"/load {name}") if name else None)

    def action_reload(self) -> None:
        if self.query_one(ReloadOffer).display:
            self.send("/load")

    def action_save(self) -> bool:
        """Save, unless a file has to be named first."""
        document = self._live.document
        if not isinstance(document.problem, Scenario):
            self.draft(f"/export {document.path.stem}-solution.json")
        elif document.bundled:
            self.draft(f"/save {document.path.name}")
        else:
            self.send("/save")
            return True
        return False

    async def _converse(self) -> None:
        try:
            while not self._live.finished:
                try:
                    turn = await asyncio.wait_for(self._turns.get(), _NEWS_EVERY)
                except TimeoutError:
                    await self._tell_news()
                else:
                    await self._answer(turn)
        except Exception as fault:
            self.post_message(self.Ended(fault))
        else:
            self.post_message(self.Ended(None))

    async def _answer(self, turn: Exchange) -> None:
        self.status.work(self._live.follow())
        self.refresh_bindings()
        answered = await self._answerer.answer(turn.question)
        if turn.question is None and self._greeting:
            answered = answered._replace(
                said=answered.said._replace(text=f"{self._greeting}\n{answered.said.text}".strip())
            )
        await self._show(turn, answered)
        self.unanswered.pop(0)
        self.refresh_bindings()

    async def _tell_news(self) -> None:
        """The timetable holds still while the user is typing about it or looking into it."""
        self.refresh_bindings()
        looking = self.prompt.value or not self.prompt.has_focus or not self.is_active
        if self.unanswered or not self._live.has_news or (self._live.following and looking):
            return
        last = self.transcript.last
        if not (answered := await self._answerer.news()):
            return
        if answered.said.again:
            await self._show(last, answered)
            return
        await self.transcript.answer(self.transcript.add(None), answered.said.text, None, answered.suggestions)
        self.prompt.suggest(answered.suggestions)
        self.query_one(Timetable).announce()

    async def _show(self, turn: Exchange, answered: Answered) -> None:
        board = answered.board
        await self.transcript.answer(turn, answered.said.text, board, answered.suggestions)
        if board:
            self.query_one(Timetable).show(board)
            self.set_class(len(board.grid.columns) > 1 or len(board.plan.assignment) > _FEW, "crowded")
        self.prompt.suggest(answered.suggestions)
        self.status.rest(suggested=bool(answered.suggestions))
        self._retitle()
        self._make_room(turn)
        await self.query_one(ReloadOffer).look()

    def _make_room(self, turn: Exchange) -> None:
        """A table that does not fit beside the timetable gets the whole width, until the next answer."""
        beside = self.size.width * 2 // 5 - 2  # the least that the style sheet leaves to the talk
        self.set_class(turn.query_one(".answer", Prose).least_width > beside, "table")

    def _retitle(self) -> None:
        document = self._live.document
        name = plain(document.problem.name or document.path.name, "$text")
        unsaved = " · unsaved changes" if self._live.conversation.unsaved else ""
        self.query_one("#title", Static).update(
            Content.assemble(("whythen", "bold $text-primary"), "  ", name, unsaved)
        )

    def _complete(self, text: str) -> list[str]:
        try:
            return self._live.complete(text)
        except Exception:  # typing has to go on, with or without help
            return []
