"""One turn of a conversation, as the front ends get it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from assistant.conversation import reports
from assistant.conversation.session import Session
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.talk import Retold
from assistant.wording import say

_WEIGHTIEST = ("change", "conflict", "clarify", "what_if", "repair", "why", "lookup")


@dataclass(frozen=True)
class Reply:
    """`kind` is one of why, what_if, change, repair, conflict, lookup, help, clarify and unknown."""

    question: str
    text: str
    kind: str
    _report: Callable[[], dict[str, Any]] = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self.text

    def to_json(self) -> dict[str, Any]:
        """The object that `whythen ask --json` prints."""
        said = {"question": self.question, "text": self.text, "kind": self.kind}
        return said | self._report()


def reply(session: Session, question: str, answer: Answer) -> Reply:
    phrasebook = session.phrasebook
    if isinstance(answer, Retold) and answer.full:
        text = say(replace(phrasebook, full=True), answer.answer)
        if text == say(phrasebook, answer.answer):
            text = say(phrasebook, Note("nothing_more"))
    else:
        text = say(phrasebook, answer)
    session.last = answer
    return Reply(question, text, answer.kind, partial(reports.turn, session.state.plan, answer, phrasebook))


def joined(replies: Sequence[Reply]) -> Reply:
    """One reply to a line with several requests. Its kind is the weightiest of theirs, or else the last."""
    if len(replies) == 1:
        return replies[0]
    kinds = [each.kind for each in replies]
    kind = next((kind for kind in _WEIGHTIEST if kind in kinds), kinds[-1])

    def report() -> dict[str, Any]:
        return reports.several([{"text": each.text, "kind": each.kind} | each._report() for each in replies])

    return Reply(replies[0].question, "\n".join(each.text for each in replies), kind, report)
