"""What agents are asked, and what they send each other. A message is plain data, with its sender's logical clock."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from assistant.dcop import Assignment, Cost, Value


@dataclass(frozen=True)
class Query:
    """Asks `agent` why these variables do not have these values, which all differ from the solution's."""

    agent: str
    alternative: Assignment


class Side(StrEnum):
    CURRENT = "current"
    ALTERNATIVE = "alternative"
    BOTH = "both"  # asks for differences: one reply with the gains (current), and one with the losses (alternative)


class Grounded(NamedTuple):
    """One row of a constraint: the values of its scope on one side, and their cost.

    The cost is less the constraint's `floor`, so that a partial sum proves something. In a reply to `Side.BOTH`, it
    is how much more the constraint costs on this side than on the other.
    """

    id: str
    scope: tuple[str, ...]
    values: tuple[Value, ...]
    cost: Cost


class Request(NamedTuple):
    """Asks for the recipient's constraints on the queried variables, grounded with those set to `values`."""

    sender: str
    recipient: str
    clock: int
    side: Side
    values: Assignment
    costliest_first: bool

    @property
    def kind(self) -> str:
        return "request"


class CostReply(NamedTuple):
    """`still_broken` says that a constraint is infinite on both sides, which no difference can show."""

    sender: str
    recipient: str
    clock: int
    side: Side
    grounded: tuple[Grounded, ...]
    still_broken: bool = False

    @property
    def kind(self) -> str:
        return "reply"


Message: TypeAlias = Request | CostReply


class Hop(NamedTuple):
    """A message crossing one link. Unless it is being relayed, the link's ends are the message's own."""

    sender: str
    recipient: str
    message: Message

    @property
    def relayed(self) -> bool:
        return (self.sender, self.recipient) != (self.message.sender, self.message.recipient)
