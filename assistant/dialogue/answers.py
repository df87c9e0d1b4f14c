"""What every answer has. An answer is data, defined beside its handler, and worded by the macro of its name."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

from assistant.language.intents import Intent

if TYPE_CHECKING:
    from assistant.dialogue.state import State

Kind: TypeAlias = Literal["why", "what_if", "change", "repair", "conflict", "lookup", "help", "clarify", "unknown"]


class Answer:
    @property
    def kind(self) -> Kind:
        """What JSON calls it."""
        return "lookup"

    @property
    def aside(self) -> bool:
        """Whether "tell me more" passes over it, to the answer before."""
        return False

    @property
    def invites(self) -> bool:
        """Whether it ends by urging what is on offer, so that a bare "yes" takes that."""
        return False

    @property
    def about_meetings(self) -> tuple[str, ...]:
        """What "it" and "them" mean next, if the question named no meeting."""
        return ()

    @property
    def about_people(self) -> tuple[str, ...]:
        """If there is just one, who "she" is next, unless the question named someone."""
        return ()

    @property
    def listed(self) -> tuple[str, ...]:
        """The meetings that it lists, in its order, for "the second one"."""
        return ()

    @property
    def core(self) -> "Answer":
        """The answer itself, without any frame around it."""
        return self

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        """What is natural to ask next. With None, any good question will do."""
        return None


@dataclass(frozen=True)
class Note(Answer):
    """A short set phrase, named for its macro in the templates, and the facts to fill it with."""

    name: str
    kind: Kind = "lookup"
    facts: Mapping[str, object] = field(default_factory=dict)

    aside = True
