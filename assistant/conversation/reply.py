"""One turn of a conversation, as the front ends get it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, assert_never

from assistant.conversation import reports
from assistant.conversation.session import Session
from assistant.dialogue import answers as a
from assistant.dialogue.findings import Finding
from assistant.language.intents import AskBack, Courtesy, NotUnderstood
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


def reply(session: Session, question: str, answer: a.Answer) -> Reply:
    phrasebook = session.phrasebook
    if isinstance(answer, a.Fuller):
        text = say(replace(phrasebook, full=True), answer.answer)
        if text == say(phrasebook, answer.answer):
            text = say(phrasebook, a.Note("nothing_more"))
    else:
        text = say(phrasebook, answer)
    session.last = answer
    return Reply(question, text, _kind(answer), partial(reports.turn, session.state.plan, answer, phrasebook))


def joined(replies: Sequence[Reply]) -> Reply:
    """One reply to a line with several requests. Its kind is the weightiest of theirs, or else the last."""
    if len(replies) == 1:
        return replies[0]
    kinds = [each.kind for each in replies]
    kind = next((kind for kind in _WEIGHTIEST if kind in kinds), kinds[-1])

    def report() -> dict[str, Any]:
        return reports.several([{"text": each.text, "kind": each.kind} | each._report() for each in replies])

    return Reply(replies[0].question, "\n".join(each.text for each in replies), kind, report)


def _kind(answer: a.Answer) -> str:
    match answer:
        case a.Comparison() | a.Already():
            return "why"
        case a.NotOffered(asked=kind) | a.Note(kind=kind):
            return kind
        case a.Outcome(revision, kept, impasse):
            return "what_if" if not kept and not revision.change.keep else "conflict" if impasse else "change"
        case a.Unchanged(change):
            return "change" if change.keep else "what_if"
        case a.Undone():
            return "change"
        case a.Price():
            return "repair"
        case a.NoSchedule(impasse) | a.Opening(impasse=impasse):
            return "conflict" if impasse else "lookup"
        case a.Fuller(earlier):
            return "lookup" if _kind(earlier) == "change" else _kind(earlier)
        case a.Guide() | Courtesy():
            return "help"
        case AskBack():
            return "clarify"
        case NotUnderstood():
            return "unknown"
        case _:
            return "lookup" if isinstance(answer, Finding) else assert_never(answer)
