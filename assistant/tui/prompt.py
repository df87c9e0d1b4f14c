"""The input line: it completes what is typed, and remembers what was asked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.suggester import Suggester
from textual.widgets import Input

from assistant.conversation import LINE_BREAK
from assistant.tui.pasting import requests
from assistant.tui.question import Asked
from assistant.tui.text import one_line


class _Ghost(Suggester):
    """The first completion, in faint letters after the cursor."""

    def __init__(self, options: Callable[[str], Sequence[str]]) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._options = options

    async def get_suggestion(self, value: str) -> str | None:
        return next(iter(self._options(value)), None)


class Prompt(Input):
    """Up and Down walk one list: the history, then the line being typed, then the suggested questions."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+j", "submit", show=False),  # Enter, as it comes if typed before the chat has opened
        Binding("tab", "complete", show=False),
        Binding("up", "walk(-1)", show=False),
        Binding("down", "walk(1)", show=False),
    ]

    @dataclass
    class Offered(Message):
        """What Tab can make of `typed`, and which of those it has made."""

        typed: str
        options: Sequence[str]
        taken: str

    def __init__(self, complete: Callable[[str], Sequence[str]], is_message: Callable[[str], bool]) -> None:
        super().__init__(placeholder="Ask why, or say what has changed", select_on_focus=False)
        self._is_message = is_message
        self._complete = lru_cache(maxsize=1)(lambda text: [one_line(line) for line in complete(text)] if text else [])
        self.suggester = _Ghost(lambda text: () if text == self._filled else self._complete(text))
        self._history: list[str] = []
        self._suggested: Sequence[str] = ()
        self._place = 0  # in that list, counted from the line being typed
        self._draft = ""
        self._stem = ""  # what was typed before Tab was first pressed
        self._filled: str | None = None  # what Tab last made of it

    def suggest(self, lines: Sequence[str]) -> None:
        self._suggested = [one_line(line) for line in lines]
        self._place = min(self._place, 0)
        self._complete.cache_clear()

    def fill(self, line: str) -> None:
        self.value = one_line(line)
        self.cursor_position = len(self.value)

    def remember(self, line: str) -> None:
        if self._history[-1:] != [line]:
            self._history.append(line)
        self._place = 0

    async def action_submit(self) -> None:
        self._ask()

    def paste(self, text: str) -> None:
        """A message waits for Enter, as one text. Of a list, each line that is ended is asked, as if typed."""
        lines = [one_line(line.strip().replace("\t", " ")) for line in text.splitlines() if line.strip()]
        ended = text.rstrip(" \t").endswith(("\n", "\r"))
        if len(lines) > 1 and self._is_message("\n".join(lines)):
            lines, ended = [LINE_BREAK.join(lines)], False
        elif len(lines) < 2 and (self.value or not ended):
            lines, ended = [one_line(text.strip("\r\n").replace("\t", " "))], False
        else:
            lines = requests(lines)
        for count, line in enumerate(lines, 1):
            self.replace(line, *self.selection)
            if ended or count < len(lines):
                self._ask()

    def on_paste(self, event: events.Paste) -> None:
        event.prevent_default().stop()
        self.paste(event.text)

    def action_walk(self, step: int) -> None:
        if self._place == 0:
            self._draft = self.value
        self._place = max(-len(self._history), min(self._place + step, len(self._suggested)))
        self.fill([*self._history, self._draft, *self._suggested][len(self._history) + self._place])

    def action_complete(self) -> None:
        """Each Tab takes the next completion. An empty line lets it move the focus."""
        if not self.value:
            self.screen.focus_next()
            return
        again = self.value == self._filled and len(self._complete(self._stem)) > 1
        self._stem = self._stem if again else self.value
        if options := self._complete(self._stem):
            now = options.index(self.value) if again and self.value in options else -1
            self._filled = options[(now + 1) % len(options)]
            self.fill(self._filled)

    def on_input_changed(self) -> None:
        if self.value != self._filled:
            self._filled, self._stem = None, self.value
        self.post_message(self.Offered(self._stem, self._complete(self._stem), self.value))

    def _ask(self) -> None:
        if line := self.value.strip():
            self.clear()
            self.post_message(Asked(line))
