"""A simulated network: it makes the agents that a query involves, and delivers their messages in order."""

from collections import deque
from collections.abc import Iterable, Mapping

from assistant.cedar.agent import Agent
from assistant.cedar.explanation import Explanation
from assistant.cedar.inquiry import Inquiry
from assistant.cedar.messages import Hop, Message, Query, Request
from assistant.cedar.methods import Method
from assistant.cedar.routes import Route, Routing, routing
from assistant.dcop import Assignment, Dcop


def explain(
    dcop: Dcop, assignment: Assignment, query: Query, method: Method = Method.NET, route: Route = Route.DIRECT
) -> Explanation:
    """Why `assignment` and not the query's alternative.

    Each agent is given just the part of its share that is on queried variables, since it would read no more.
    """
    queried: dict[str, list[str]] = {query.agent: []}
    for name in query.alternative:
        queried.setdefault(dcop.variables[name].agent, []).append(name)
    agents = {agent: Agent.owning(agent, names, dcop, assignment) for agent, names in queried.items()}
    asked = agents.pop(query.agent)
    current = {name: assignment[name] for name in query.alternative}
    inquiry = Inquiry(asked, list(agents), current, query.alternative, method)
    paths = routing(dcop, query.agent, list(agents), route)
    hops = _deliver(inquiry, agents, paths)
    found = vars(inquiry.conclusion())
    return Explanation(**found, dcop=dcop, query=query, route=route, hops=hops, bridged=paths.bridged)


def _deliver(inquiry: Inquiry, agents: Mapping[str, Agent], paths: Routing) -> tuple[Hop, ...]:
    """Every hop, first sent first delivered, until the inquiry ends. A relay passes a message on as it is."""
    delivered: list[Hop] = []
    in_flight: deque[Hop] = deque()

    def send(agent: str, messages: Iterable[Message]) -> None:
        in_flight.extend([Hop(agent, paths.next_hop[agent][message.recipient], message) for message in messages])

    send(inquiry.agent.name, inquiry.advance())
    while not inquiry.finished:
        delivered.append(hop := in_flight.popleft())
        _, here, message = hop
        if message.recipient != here:
            send(here, [message])
        elif isinstance(message, Request):
            send(here, agents[here].receive(message))
        else:
            send(here, inquiry.receive(message))
    return tuple(delivered)
