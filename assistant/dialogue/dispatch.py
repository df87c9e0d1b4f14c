"""The table of handlers. Each enters itself, beside its own code, with `@handles`."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from assistant.dialogue.answers import Answer
from assistant.dialogue.state import State
from assistant.scheduling.scenario import Scenario

_F = TypeVar("_F", bound=Callable[[State, Any], Answer])


@dataclass(frozen=True)
class Handler:
    answer: Callable[[State, Any], Answer]
    only: Callable[[Any], bool] | None
    needs_schedule: Callable[[Any], bool]
    needs_people: bool
    personal: bool
    withdraws_offers: bool


_HANDLERS: defaultdict[type, list[Handler]] = defaultdict(list)


def handler_of(intent: object) -> Handler:
    """One that is `only` for such intents comes before one for all of their class."""
    fitting = (handler for handler in _HANDLERS[type(intent)] if handler.only is None or handler.only(intent))
    return min(fitting, key=lambda handler: handler.only is None)


def handles(
    *intents: type,
    only: Callable[[Any], bool] | None = None,
    needs_schedule: bool | Callable[[Any], bool] = False,
    needs_people: bool = False,
    personal: bool = False,
    withdraws_offers: bool = False,
) -> Callable[[_F], _F]:
    """Make `answer(state, intent)` the handler of these intents.

    It is not called without a schedule if it `needs_schedule`, which may depend on the intent, nor on a plain DCOP
    if it `needs_people`. Any question that may make an offer `withdraws_offers`, so that "do it" never reaches back
    past it. One that is `personal` tells of the wishes or absences of those it names, so is refused for private people.
    """
    needs = needs_schedule if callable(needs_schedule) else lambda _: needs_schedule

    def enter(answer: _F) -> _F:
        for intent in intents:
            _HANDLERS[intent].append(Handler(answer, only, needs, needs_people, personal, withdraws_offers))
        return answer

    return enter


def scenario_of(state: State) -> Scenario:
    """For a handler that `needs_people`."""
    assert state.plan.scenario
    return state.plan.scenario
