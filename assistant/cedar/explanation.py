"""The answer to a contrastive query, and what it took to find."""

from dataclasses import dataclass, field
from functools import cached_property

from assistant.cedar.messages import Grounded, Hop, Query
from assistant.cedar.methods import Method
from assistant.cedar.privacy import Privacy, given_away
from assistant.cedar.routes import Route
from assistant.cedar.wire import encode
from assistant.dcop import Cost, Dcop


@dataclass(frozen=True)
class Conclusion:
    """What the asked agent ends with: all that the queried variables cost now, and some of what they would cost.

    For `Method.NET`, `current` holds the gains and `alternative` the losses. Whatever the method, `valid` is true
    exactly when the whole alternative costs at least as much as the solution.
    """

    method: Method
    valid: bool
    current: tuple[Grounded, ...]
    alternative: tuple[Grounded, ...]
    named_at: tuple[int, ...]  # the asked agent's clock as each of `alternative` was added
    nclo: int

    @property
    def current_cost(self) -> Cost:
        return sum(grounded.cost for grounded in self.current)

    @property
    def alternative_cost(self) -> Cost:
        return sum(grounded.cost for grounded in self.alternative)


@dataclass(frozen=True)
class Explanation(Conclusion):
    """A conclusion, with what only an onlooker sees of the network. Bytes and privacy are counted when asked for."""

    dcop: Dcop = field(repr=False, compare=False)
    query: Query
    route: Route
    hops: tuple[Hop, ...]  # in order of delivery
    bridged: tuple[str, ...]  # the agents written to directly in spite of `Route.EDGES`, for want of any path

    @property
    def messages(self) -> int:
        """A message that is relayed counts once for each link."""
        return len(self.hops)

    @cached_property
    def bytes_sent(self) -> int:
        return sum(len(encode(hop.message)) for hop in self.hops)

    @cached_property
    def privacy(self) -> Privacy:
        return given_away(self.dcop, self.query, self.hops)
