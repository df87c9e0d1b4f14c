"""The public face of a conversation."""

import logging
import os
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path
from typing import Any

from assistant import limits
from assistant.cedar import Method, Route
from assistant.conversation import commands, reports
from assistant.conversation.desk import Desk
from assistant.conversation.reply import Reply, joined, reply
from assistant.conversation.session import Session, Settings
from assistant.dialogue.answers import Answer, Note
from assistant.errors import WhythenError
from assistant.formats.dialogue import Turn
from assistant.formats.document import Document
from assistant.language.intents import Errand, Intent, Several
from assistant.solving import DEFAULT_TIME_LIMIT, Budget, Progress

LINE_BREAK = " ↵ "  # how one is shown where a question has to be a single line

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())


class Conversation:
    """A talk about what `load` returned. Making one is quick: the solving waits for `start` or the first question.

    `me` is who "I" is. `time_limit` is in seconds, for each search. The schedule comes from the `solution` file if
    one is named, else from a search for a `k_opt`-optimal one, else from the scenario's own `schedule` unless `fresh`,
    else from the exact solver. With `partial`, as few meetings as possible are left out if not all fit.
    `today` is what "tomorrow" counts from.
    """

    def __init__(
        self,
        document: Document,
        *,
        method: str = "net",
        route: str = "direct",
        me: str | None = None,
        time_limit: float = DEFAULT_TIME_LIMIT,
        k_opt: int | None = None,
        solution: str | os.PathLike[str] | None = None,
        fresh: bool = False,
        partial: bool = False,
        today: date | None = None,
    ) -> None:
        if not time_limit > 0 or (k_opt is not None and k_opt < 1):
            raise WhythenError("the time limit has to be above 0, and k at least 1")
        if solution and (k_opt or fresh):
            raise WhythenError("a given solution cannot be combined with a new search")
        given = Path(solution) if solution else None
        settings = Settings(
            commands.chosen(Method, method),
            commands.chosen(Route, route),
            me,
            k_opt,
            given,
            fresh,
            partial,
            today=today or date.today(),
        )
        self._on_progress: Callable[[Progress], None] | None = None
        self._desk = Desk(Session(document, settings, Budget(time_limit, on_progress=self._report)))

    def start(self) -> Reply:
        """Solve, if that is still to do, and say how things stood at the start."""
        return reply(self._session, "", self._session.opening)

    def ask(self, text: str) -> Reply:
        """Answer a question, a statement or a slash command. Whatever the text, this returns a reply."""
        self._session.opening  # noqa: B018  (solves on first use)
        session, state = self._session, self._session.state
        session.budget.stop.clear()
        try:
            answered = joined(list(self._replies(text)))
        except Exception as fault:  # a fault in one answer must not end the conversation or lose its changes
            _log.exception("failed to answer %r", text)
            self._desk.session, session.state = session, state
            answered = reply(session, text, Note("fault", "unknown", {"cause": f"{type(fault).__name__}: {fault}"}))
        if not commands.touches_files(text):
            session.turns.append(Turn(text.strip().replace("\n", LINE_BREAK), answered.text))
        return answered

    def stop(self) -> None:
        """From any thread: end the search that is under way, keeping the best found so far."""
        self._session.budget.stop.set()

    def result(self) -> dict[str, Any]:
        """The present schedule, as `whythen solve --json` prints it."""
        return reports.result(self._session)

    @property
    def unsaved(self) -> bool:
        """Whether the scenario or its schedule has changed since it was loaded or saved."""
        return self._session.unsaved

    @property
    def _session(self) -> Session:
        return self._desk.session

    def _replies(self, text: str) -> Iterator[Reply]:
        """One for each request in the line. Once one has failed, nothing is saved and nobody leaves."""
        session, failed = self._session, False
        if answer := self._unread(text):
            yield reply(self._session, text, answer)
            return
        try:
            intent = session.read(text.replace(LINE_BREAK, "\n"))
        except WhythenError as error:
            yield reply(session, text, _refusal(error))
            return
        for part in intent.parts if isinstance(intent, Several) else (intent,):
            if not isinstance(part, Errand):
                answer = self._answer(part)
            elif failed:
                answer = Note("errand_skipped", "clarify", {"command": part.command})
            else:
                answer = commands.run(self._desk, commands.for_errand(session, part))
            yield (answered := reply(session, text, answer))
            failed |= answered.kind in ("clarify", "unknown", "conflict")

    def _unread(self, text: str) -> Answer | None:
        """The answer to a line that is not for the reader."""
        if len(text) > limits.QUESTION_LENGTH:
            return Note("too_long", "unknown", {"limit": limits.QUESTION_LENGTH})
        if text.lstrip().startswith("/"):
            return commands.run(self._desk, text.strip())
        return commands.without_slash(text)

    def _answer(self, intent: Intent) -> Answer:
        try:
            return self._session.answer(intent)
        except WhythenError as error:
            return _refusal(error)

    def _report(self, progress: Progress) -> None:
        if self._on_progress:
            self._on_progress(progress)


def _refusal(error: WhythenError) -> Note:
    return Note("cannot", "conflict", {"cause": str(error)})
