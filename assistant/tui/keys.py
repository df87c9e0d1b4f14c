"""Hand keys to the screen strictly in turn.

Textual gives a letter to the widget at once, but runs a binding only when its key has bubbled up to the app. So letters
that follow Enter, Tab or an arrow closely would overtake it.
"""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from textual.app import App
from textual.events import Event
from textual.message_pump import MessagePump

_PATIENCE = 1.0  # seconds; a widget that is being removed never answers


class KeyQueue:
    def __init__(self, app: App[Any], deliver: Callable[[Event], Awaitable[None]]) -> None:
        self._app, self._deliver = app, deliver
        self._events: asyncio.Queue[Event] = asyncio.Queue()
        self.waiting = 0

    def put(self, event: Event) -> None:
        self.waiting += 1
        self._events.put_nowait(event)

    async def run(self) -> None:
        while True:
            await self._deliver(await self._events.get())
            await self._settle()  # the key has bubbled up, and its binding has run
            await self._settle()  # and so has what that asked for, such as a dialog or a move of the focus
            self.waiting -= 1

    async def _settle(self) -> None:
        app = self._app
        for node in (app.focused or app.screen).ancestors_with_self if app.screen_stack else ():
            await _caught_up(node)


async def _caught_up(node: MessagePump) -> None:
    reached = asyncio.Event()
    if node.call_later(reached.set):
        with suppress(TimeoutError):
            await asyncio.wait_for(reached.wait(), _PATIENCE)
