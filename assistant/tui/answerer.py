"""Run a conversation off the UI thread, one line at a time and in order."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from assistant.conversation import Board
from assistant.conversation.live import LiveConsole, Utterance

_POLL = 0.05  # seconds


class Answered(NamedTuple):
    said: Utterance
    board: Board | None  # None after a fault, which is then told of

    @property
    def suggestions(self) -> tuple[str, ...]:
        return self.said.commands + (self.board.suggestions if self.board else ())


class Answerer:
    def __init__(self, live: LiveConsole) -> None:
        self._live = live
        self._thread = ThreadPoolExecutor(1)
        self._job: Future[Answered | None] | None = None
        self._stopping = False

    async def answer(self, line: str | None) -> Answered:
        """The opening, for None. Only that can raise, since without it there is nothing to talk about."""
        answered = await self._run(partial(self._live.answer, line))
        assert answered
        return answered

    async def news(self) -> Answered | None:
        return await self._run(self._live.news)

    def stop(self) -> None:
        """End the search that an answer is waiting for, keeping the best found so far."""
        self._stopping = True
        self._live.conversation.stop()

    async def close(self) -> None:
        while self._job and not self._job.done():
            self.stop()
            await asyncio.sleep(_POLL)
        self._thread.shutdown()

    async def _run(self, work: Callable[[], Utterance | None]) -> Answered | None:
        self._stopping = False
        self._job = job = self._thread.submit(self._drawn, work)
        waiting = asyncio.wrap_future(job)
        while not waiting.done():
            await asyncio.wait([waiting], timeout=_POLL)
            if self._stopping and not job.done():  # again, in case the first stop came before the search began
                self._live.conversation.stop()
        return waiting.result()

    def _drawn(self, work: Callable[[], Utterance | None]) -> Answered | None:
        if (said := work()) is None:
            return None
        try:
            return Answered(said, self._live.board())
        except Exception as fault:  # the answer stands, even if it cannot be drawn
            return Answered(said._replace(text=f"{said.text}\nI could not draw that ({fault!r})."), None)
