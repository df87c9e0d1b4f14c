"""What an explanation gives away: the facts that agents read in its messages, and did not know before.

An agent knows its own constraints: who shares each, and the current values of the variables in it. The asked agent
also knows the query: its variables, their agents and their current values. An agent reads all that it receives or
relays, and can tell whose a variable is. What it might infer beyond that is not counted.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from assistant.cedar.messages import CostReply, Hop, Message, Query, Request, Side
from assistant.cedar.routes import variables_by_agent
from assistant.dcop import Dcop


class Privacy(NamedTuple):
    """Each count is a sum over the agents. A fact counts once for each agent that learns it."""

    agent: int = 0  # that an agent exists which is not a neighbour
    topology: int = 0  # that two other agents share a constraint
    constraint: int = 0  # a grounded row of a constraint that is not its own
    decision: int = 0  # the value that the solution gives a variable


def given_away(dcop: Dcop, query: Query, hops: Iterable[Hop]) -> Privacy:
    read: defaultdict[str, list[Message]] = defaultdict(list)
    for hop in hops:
        read[hop.recipient].append(hop.message)
    owned = variables_by_agent(dcop) if read else {}
    learned = [_learned(dcop, query, reader, owned.get(reader, ()), messages) for reader, messages in read.items()]
    return Privacy(*map(sum, zip(*learned, strict=True)))


def _learned(dcop: Dcop, query: Query, reader: str, variables: Sequence[str], messages: Sequence[Message]) -> Privacy:
    def agents(names: Iterable[str]) -> frozenset[str]:
        return frozenset(dcop.variables[name].agent for name in names)

    own = {constraint.id: constraint.scope for constraint in dcop.constraints_on(*variables)}
    own_scopes = set(own.values())
    known = set(chain(variables, *own_scopes, query.alternative if reader == query.agent else ()))

    requests = [message for message in messages if isinstance(message, Request)]
    replies = [message for message in messages if isinstance(message, CostReply)]
    rows = [(reply.side, row) for reply in replies for row in reply.grounded if row.id not in own]
    scopes = {row.scope for _, row in rows}

    named = set(chain(*scopes, *(request.values for request in requests)))
    addressed = {agent for message in messages for agent in (message.sender, message.recipient)}
    # The alternative's values are nobody's decision, but the rest of a row is the solution's on either side.
    decided = (named - query.alternative.keys()).union(
        *(request.values for request in requests if request.side is Side.CURRENT),
        *{row.scope for side, row in rows if side is Side.CURRENT},
    )
    return Privacy(
        agent=len((agents(named) | addressed) - agents(known) - {reader}),
        topology=_new_pairs(set(map(agents, scopes)), map(agents, own_scopes)),
        constraint=len({(row.id, row.values) for _, row in rows}),
        decision=len(decided - known),
    )


def _new_pairs(groups: Collection[frozenset[str]], known: Iterable[frozenset[str]]) -> int:
    """How many pairs are together in one of `groups` and in none of `known`. Bits, since a room has millions."""
    bits = {agent: 1 << number for number, agent in enumerate(frozenset[str]().union(*groups))}
    if not bits:
        return 0

    def partners(among: Iterable[frozenset[str]]) -> dict[str, int]:
        together = dict(bits)
        for group in among:
            members = group & bits.keys()
            mask = sum(bits[agent] for agent in members)
            for agent in members:
                together[agent] |= mask
        return together

    before = partners(known)
    return sum((mask & ~before[agent]).bit_count() for agent, mask in partners(groups).items()) // 2
