"""A conversation as the chat holds it: it does not wait for a long search, and keeps its changes against a crash."""

import re
from dataclasses import replace
from typing import NamedTuple

from assistant.conversation import improving, recovery
from assistant.conversation.console import Console
from assistant.conversation.conversation import Conversation
from assistant.conversation.drawer import Drawer
from assistant.conversation.search import BackgroundSearch
from assistant.conversation.session import Session
from assistant.dialogue.answers import Note
from assistant.errors import WhythenError
from assistant.wording import Phrasebook, say

_YES = re.compile(
    r"(y|yes|yeah|yep|sure|ok|okay|(yes,? )?(restore|recover|bring)( them| it)?( back)?)(,? please)?\W*", re.I
)
_NO = re.compile(r"(n|no|nope|(no,? )?(discard|drop|delete)( them| it)?)(,? thanks| thank you)?\W*", re.I)


class Utterance(NamedTuple):
    """With `again`, it takes the place of the last one. `commands` are suggested before any question."""

    text: str
    commands: tuple[str, ...] = ()
    again: bool = False


class LiveConsole(Console):
    """`answer` and `news` are for one thread, and the rest is safe from any."""

    def __init__(self, conversation: Conversation) -> None:
        super().__init__(conversation)
        self.desk.drawer = self.desk.drawer or Drawer()
        self._session.settings = replace(self._session.settings, hurried=True)
        self._following = False  # whether the schedule still follows the search
        self._reported: BackgroundSearch | None = None  # the last whose end has been told
        self._offer: Note | None = None  # of an earlier chat's changes, if that was the last thing said
        self._unkept: str | None = None  # why the changes could not be kept, last time

    def answer(self, line: str | None) -> Utterance:
        """The opening, for None."""
        old = self._session
        if line is None:
            fresh = old.last is None
            return self._opened(self.conversation.start().text if fresh else "", following=fresh)
        if self._offer and self._offer.name == "changes_left":
            line = "/restore" if _YES.fullmatch(line) else "/discard" if _NO.fullmatch(line) else line
        self._following, self._offer, was = False, None, (old.state.plan, old.saved)
        said = [self.conversation.ask(line).text]
        session, last = self._session, self._session.last
        if session is not old:
            old.end_search()
        if (session.state.plan, session.saved) != was:
            said.append(self._keep())
        if isinstance(last, Note) and last.name == "loaded":
            return self._opened(" ".join(said).strip(), following=True)
        if session.state.plan is not was[0]:
            improving.carry_on(session)
        if isinstance(last, Note) and last.name in ("restored", "discarded"):
            self._offer = recovery.offer(self.desk)
        return self._with_offer("\n".join(filter(None, said)))

    @property
    def has_news(self) -> bool:
        search = self._session.search
        if search is None or search is self._reported:
            return False
        return not search.running or (self._following and search.beats(self._session.state.plan))

    @property
    def following(self) -> bool:
        return self._following

    def news(self) -> Utterance | None:
        """What the search has come to, if that is worth saying."""
        session = self._session
        if not self.has_news or session.search is None:
            return None
        ended = not session.search.running
        if self._following and (best := session.search.best if ended else improving.better(session)):
            session.begin(best)
            last = session.last
            if isinstance(last, Note):
                session.last = replace(last, facts={**last.facts, "opening": session.opening})
            else:
                session.last = session.opening
            text = say(session.phrasebook, session.last)
            return self._opened(text, following=True)._replace(again=True)
        if not ended:
            return None
        self._reported, self._following = session.search, False
        note = improving.outcome(session)
        return Utterance(say(session.phrasebook, note), ("/better",) if note.name == "found_better" else ())

    @property
    def searching(self) -> bool:
        return self._session.searching

    def search_status(self) -> tuple[str, bool]:
        """How the search in the background stands, and whether it has something better to offer."""
        session, search = self._session, self._session.search
        if search is None or not session.started:
            return "", False
        plan, progress = session.state.plan, search.progress
        words = say(Phrasebook(plan.problem), progress) if search.running else ""
        return words, not self._following and search.beats(plan)

    def stop_searching(self) -> None:
        if search := self._session.search:
            search.stop()

    def give_up_changes(self) -> None:
        """The user has chosen to leave without them."""
        assert self.desk.drawer
        self.desk.drawer.empty()

    def close(self) -> None:
        assert self.desk.drawer
        self._session.end_search()
        self.desk.drawer.close()

    @property
    def _session(self) -> Session:
        return self.desk.session

    def _opened(self, text: str, following: bool) -> Utterance:
        session = self._session
        self._following = following and bool(session.search and not session.search.gave(session.state.plan))
        if self._following:
            text += " " + say(session.phrasebook, Note("still_searching"))
        elif following:
            self._reported = session.search
        self._offer = recovery.offer(self.desk)
        return self._with_offer(text)

    def _with_offer(self, text: str) -> Utterance:
        if self._offer is None:
            return Utterance(text)
        commands = ("/restore", "/discard") if self._offer.name == "changes_left" else ("/discard",)
        return Utterance(f"{text}\n\n{say(self._session.phrasebook, self._offer)}".strip(), commands)

    def _keep(self) -> str:
        """A failure is told once, and never stands in the way of the answer."""
        told, self._unkept = self._unkept, None
        try:
            recovery.keep(self.desk)
        except Exception as error:
            self._unkept = str(error) if isinstance(error, WhythenError) else repr(error)
        news = self._unkept and self._unkept != told
        return say(self._session.phrasebook, Note("unkept", facts={"cause": self._unkept})) if news else ""
