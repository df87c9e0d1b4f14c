"""What the conversation so far lets a sentence leave unsaid."""

from dataclasses import dataclass, field
from datetime import date

from assistant.dcop import Assignment
from assistant.language.intents import Intent


@dataclass(frozen=True)
class Context:
    assignment: Assignment = field(default_factory=dict)  # empty while there is no schedule
    me: str | None = None
    today: date = field(default_factory=date.today)
    meetings: tuple[str, ...] = ()  # the last ones talked about: "it", "them"
    listed: tuple[str, ...] = ()  # those that the last answer listed, in its order: "the second one"
    in_the_way: tuple[str, ...] = ()  # those that blocked the last alternative
    person: str | None = None  # the last one talked about: "he", "her"
    previous: Intent | None = None  # the last question or change that was understood, for "and M2?"
    asked_back: Intent | None = None  # the `AskBack` just put to the user, for a bare reply
    astray: bool = False  # the last line was about something else, so a fragment is too
    offers: int = 0  # how many offers are waiting for "do it"
    invited: bool = False  # the last answer ended by offering them, so a bare "yes" takes the first
