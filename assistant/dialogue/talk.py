"""Talk about the talk: help, asking back, declining, and an answer again at another length."""

from dataclasses import dataclass
from typing import TypeAlias

from assistant.dialogue.answers import Answer, Kind, Note
from assistant.dialogue.dispatch import handles
from assistant.dialogue.plan import Plan
from assistant.dialogue.state import State
from assistant.dialogue.suggestions import examples
from assistant.language import intents as i

_Said: TypeAlias = i.Courtesy | i.AskBack | i.NotUnderstood | i.CannotDo | i.OffTopic


@dataclass(frozen=True)
class Guide(Answer):
    """Help on one topic or, with none, things to try on this problem."""

    topic: str | None
    plan: Plan
    examples: tuple[i.Intent, ...]

    kind: Kind = "help"
    aside = True


@dataclass(frozen=True)
class Rejoinder(Answer):
    """The reply to a line that needs no looking up: what the reader made of it says all.

    An "ok" that is `idle` followed something that might have been taken for a change.
    """

    said: _Said
    idle: bool = False

    aside = True

    @property
    def kind(self) -> Kind:
        said = self.said
        return "help" if isinstance(said, i.Courtesy) else "clarify" if isinstance(said, i.AskBack) else "unknown"

    def follow_up(self, state: State) -> tuple[i.Intent, ...] | None:
        return None if isinstance(self.said, i.OffTopic) else ()


@dataclass(frozen=True)
class Framed(Answer):
    """Another answer, told differently."""

    answer: Answer

    @property
    def core(self) -> Answer:
        return self.answer.core

    @property
    def kind(self) -> Kind:
        return self.answer.kind

    @property
    def invites(self) -> bool:
        return self.answer.invites

    def follow_up(self, state: State) -> tuple[i.Intent, ...] | None:
        return self.answer.follow_up(state)


@dataclass(frozen=True)
class Hedge(Framed):
    """An answer that owns up to how the line was read."""

    reading: i.Hedged


@dataclass(frozen=True)
class Retold(Framed):
    """An earlier answer again: in `full`, with nothing left out, or else in the fewest words."""

    full: bool

    aside = True

    @property
    def kind(self) -> Kind:
        return "lookup" if self.answer.kind == "change" else self.answer.kind

    def follow_up(self, state: State) -> tuple[i.Intent, ...] | None:
        usual = self.answer.follow_up(state)
        if usual == (i.More(),) and self.full:
            return tuple(i.OtherTimes(name) for name in self.answer.about_meetings[:1]) or None
        return usual


@handles(i.More, i.Simpler)
def again(state: State, asked: i.More | i.Simpler) -> Answer:
    return Retold(state.answer, full=isinstance(asked, i.More)) if state.answer else Note("nothing_more")


@handles(i.Help)
def guide(state: State, asked: i.Help) -> Guide:
    return Guide(asked.topic, state.plan, () if asked.topic else examples(state.plan, state.context.me))


@handles(i.Courtesy, i.AskBack, i.NotUnderstood, i.CannotDo, i.OffTopic)
def rejoinder(state: State, said: _Said) -> Rejoinder:
    proposed = bool(state.offers) or state.comparison is not None
    return Rejoinder(said, idle=said == i.Courtesy("ok") and proposed)
