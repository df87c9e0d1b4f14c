"""The asked agent's part: whom it asks when, and which of their constraints it names. It does no I/O."""

from collections.abc import Iterator, Sequence

from assistant.cedar.agent import Agent
from assistant.cedar.explanation import Conclusion
from assistant.cedar.merging import union
from assistant.cedar.messages import CostReply, Grounded, Request, Side
from assistant.cedar.methods import CHOICES, Method
from assistant.dcop import INFINITY, Assignment, Cost


class Inquiry:
    """The paper's Algorithm 1, run by `agent`.

    The rest comes with the query: the other agents that own a queried variable, and those variables' values.
    """

    def __init__(
        self, agent: Agent, others: Sequence[str], current: Assignment, alternative: Assignment, method: Method
    ) -> None:
        self.agent, self._others, self._clock = agent, others, agent.clock
        self._values = {Side.CURRENT: current, Side.ALTERNATIVE: alternative, Side.BOTH: alternative}
        self._method, self._choices = method, CHOICES[method]
        self._replies: dict[Side, dict[str, CostReply]] = {Side.CURRENT: {}, Side.ALTERNATIVE: {}}
        self._awaited = 0
        self._current: tuple[Grounded, ...] = ()
        self._current_cost: Cost = 0
        self._named: dict[str, Grounded] = {}
        self._named_at: list[int] = []
        self._named_cost: Cost = 0
        # Each step yields requests, and goes on once all their replies are in.
        self._steps = self._ask_in_rounds() if self._choices.in_rounds else self._ask_at_once()

    def advance(self) -> list[Request]:
        """Work until there is something to ask. Once it asks nothing, the conclusion is ready."""
        return next(filter(None, self._steps), [])

    def receive(self, reply: CostReply) -> list[Request]:
        """The paper's "When Receive REPLY"."""
        self._clock.catch_up(reply.clock)
        self._replies[reply.side][reply.sender] = reply
        self._awaited -= 1
        return [] if self._awaited else self.advance()

    @property
    def finished(self) -> bool:
        """Whether, having begun with `advance`, it waits for no more replies."""
        return not self._awaited

    def conclusion(self) -> Conclusion:
        still_broken = any(reply.still_broken for reply in self._replies[Side.ALTERNATIVE].values())
        return Conclusion(
            self._method,
            still_broken or self._named_cost >= self._current_cost,
            self._current,
            tuple(self._named.values()),
            tuple(self._named_at),
            self._clock.time,
        )

    def _ask_at_once(self) -> Iterator[list[Request]]:
        sides = [Side.BOTH] if self._choices.differences else [Side.CURRENT, Side.ALTERNATIVE]
        self._ground_own(sides)
        yield self._ask(self._others, sides)
        self._sum_current()
        self._name_from([self.agent.name, *self._others])

    def _ask_in_rounds(self) -> Iterator[list[Request]]:
        self._ground_own([Side.CURRENT, Side.ALTERNATIVE])
        yield self._ask(self._others, [Side.CURRENT])
        self._sum_current()
        self._name_from([self.agent.name])
        unasked = sorted(self._others, key=self._degree, reverse=True)
        while unasked and not self._enough():
            size = self._round_size(unasked)
            asked, unasked = unasked[:size], unasked[size:]
            yield self._ask(asked, [Side.ALTERNATIVE])
            self._name_from(asked)

    def _degree(self, agent: str) -> int:
        return len(self._replies[Side.CURRENT][agent].grounded)

    def _round_size(self, unasked: Sequence[str]) -> int:
        """How many agents would close the gap, if each of their constraints cost the most seen so far."""
        seen = [*self._current, *self._named.values()]
        largest = max((grounded.cost for grounded in seen if grounded.cost != INFINITY), default=0)
        hoped_for = self._named_cost
        for size, agent in enumerate(unasked, 1):
            self._clock.tick()
            hoped_for += self._degree(agent) * largest
            if hoped_for >= self._current_cost:
                return size
        return len(unasked)

    def _request(self, recipient: str, side: Side) -> Request:
        sort = self._choices.agents_sort and side is Side.ALTERNATIVE
        return Request(self.agent.name, recipient, self._clock.time, side, self._values[side], sort)

    def _ground_own(self, sides: Sequence[Side]) -> None:
        for side in sides:
            for reply in self.agent.receive(self._request(self.agent.name, side)):
                self._replies[reply.side][reply.sender] = reply

    def _ask(self, agents: Sequence[str], sides: Sequence[Side]) -> list[Request]:
        self._awaited = len(agents) * (2 if Side.BOTH in sides else len(sides))
        return [self._request(agent, side) for agent in agents for side in sides]

    def _received(self, side: Side, agents: Sequence[str]) -> list[tuple[Grounded, ...]]:
        """In the order of `agents`, so that the order of arrival changes nothing."""
        return [self._replies[side][agent].grounded for agent in agents]

    def _sum_current(self) -> None:
        self._current = tuple(union(self._received(Side.CURRENT, [self.agent.name, *self._others]), self._clock))
        self._clock.tick(len(self._current))
        self._current_cost = sum(grounded.cost for grounded in self._current)

    def _name_from(self, agents: Sequence[str]) -> None:
        """Add these agents' constraints to the case against the alternative."""
        whole = self._choices.whole_replies
        for grounded in self._choices.merge(self._received(Side.ALTERNATIVE, agents), self._clock):
            if grounded.id in self._named or not (grounded.cost or whole):
                continue
            self._clock.tick()
            self._named[grounded.id] = grounded
            self._named_at.append(self._clock.time)
            self._named_cost += grounded.cost
            if not whole and self._enough():
                return

    def _enough(self) -> bool:
        """Losses must exceed the gains. Costs need only equal the current cost, but a cost of 0 is no reason."""
        if self._choices.differences:
            return self._named_cost > self._current_cost
        return self._named_cost >= self._current_cost and self._named_cost > 0
