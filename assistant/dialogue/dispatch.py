"""The table of handlers. Each enters itself, beside its own code, with `@handles`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from assistant.dialogue.answers import Answer
from assistant.dialogue.state import State

_F = TypeVar("_F", bound=Callable[[State, Any], Answer])


@dataclass(frozen=True)
class Handler:
    answer: Callable[[State, Any], Answer]
    needs_schedule: Callable[[Any], bool]
    needs_people: bool
    withdraws_offers: bool


HANDLERS: dict[type, Handler] = {}


def handles(
    *intents: type,
    needs_schedule: bool | Callable[[Any], bool] = False,
    needs_people: bool = False,
    withdraws_offers: bool = False,
) -> Callable[[_F], _F]:
    """Make `answer(state, intent)` the handler of these intents.

    It is not called without a schedule if it `needs_schedule`, which may depend on the intent, nor on a plain DCOP
    if it `needs_people`. Any question that may make an offer `withdraws_offers`, so that "do it" never reaches back
    past it.
    """
    needs = needs_schedule if callable(needs_schedule) else lambda _: needs_schedule

    def enter(answer: _F) -> _F:
        HANDLERS.update(dict.fromkeys(intents, Handler(answer, needs, needs_people, withdraws_offers)))
        return answer

    return enter
