"""The application: its screens, its command palette, and the ways to quit."""

import os
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from time import monotonic
from typing import Any, ClassVar

from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.screen import Screen

from assistant.conversation import COMMANDS
from assistant.conversation.live import LiveConsole
from assistant.tui.keys import KeyQueue
from assistant.tui.leaving import Decision, Leaving
from assistant.tui.question import Asked
from assistant.tui.talk import Talk
from assistant.tui.text import one_line

_TWICE = 2.0  # seconds within which a second Ctrl+C quits


class Chat(App[None]):
    TITLE = "whythen"
    CSS_PATH = Path(__file__).with_name("chat.tcss")
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+q", "quit", "Quit", priority=True),
        Binding("ctrl+c", "interrupt", show=False, priority=True),
    ]

    def __init__(self, live: LiveConsole, greeting: str | None = None) -> None:
        # Textual would answer NO_COLOR with shades of grey. With the terminal's own colours, it sends none at all.
        colourless = "NO_COLOR" in os.environ
        super().__init__(ansi_color=colourless or None)
        if colourless:
            self.theme = "ansi-dark"
        self.live, self._greeting = live, greeting
        self.keys = KeyQueue(self, super().on_event)
        self.leaving = False  # at the user's wish
        self.fault: Exception | None = None
        self._interrupted = -_TWICE

    @property
    def talk(self) -> Talk:
        talk = self.screen_stack[0]
        assert isinstance(talk, Talk)
        return talk

    def get_default_screen(self) -> Talk:
        return Talk(self.live, self._greeting)

    def on_mount(self) -> None:
        self.run_worker(self.keys.run())

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        if isinstance(event, events.Paste):  # the one way for an escape to get into an input line
            event.text = "\n".join(map(one_line, re.split(r"\r\n|\r|\n", event.text.replace("\t", " "))))
        self.keys.put(event)

    def on_talk_ended(self, event: Talk.Ended) -> None:
        self.fault, self.leaving = event.fault, self.leaving or event.fault is None
        self.exit()

    def get_system_commands(self, screen: Screen[Any]) -> Iterator[SystemCommand]:
        if screen is self.talk:
            for command in COMMANDS.values():
                yield SystemCommand(command.name, command.purpose, partial(self._command, command.name))
            yield SystemCommand("Help", "Show the keys, and things to say", self.talk.action_help)
        yield SystemCommand("Theme", "Choose light, dark or other colours", self.action_change_theme)

    async def action_quit(self) -> None:
        asking = any(self.talk.unanswered)
        if not asking and not self.live.conversation.unsaved:
            self._leave("quit")
        elif not isinstance(self.screen, Leaving):
            reason = "I am still answering, and may have changes to save." if asking else "There are unsaved changes."
            self.push_screen(Leaving(reason), self._leave)

    async def action_interrupt(self) -> None:
        """Ctrl+C undoes the nearest thing first. Quitting takes two, lest one meant for a search come late."""
        talk, now = self.talk, monotonic()
        if talk.unanswered:
            talk.action_stop()
        elif selected := self.screen.get_selected_text() or talk.prompt.selected_text:
            self.copy_to_clipboard(selected)
            self.screen.clear_selection()
        elif talk.prompt.value:
            talk.prompt.clear()
        elif now - self._interrupted < _TWICE:
            await self.action_quit()
        else:
            self._interrupted = now
            self.live.stop_searching()
            self.notify("Press Ctrl+C again to quit.", timeout=_TWICE)

    async def _command(self, name: str) -> None:
        if name == "/quit":
            await self.action_quit()
        elif name == "/save":
            self.talk.action_save()
        elif COMMANDS[name].argument and name != "/load":
            self.talk.draft(f"{name} ")
        else:
            self.talk.post_message(Asked(name))

    def _leave(self, decision: Decision | None) -> None:
        if decision == "quit":
            self.leaving = True
            self.exit()
        elif decision == "save" and self.talk.action_save():
            self.talk.send("/quit")  # which stays, and says why, if the saving failed
