"""Which way messages travel: straight to their recipient, or from neighbour to neighbour."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from assistant.dcop import Dcop


class Route(StrEnum):
    DIRECT = "direct"  # the paper's
    EDGES = "edges"  # along a breadth-first tree of the agents that share constraints


class Routing(NamedTuple):
    """For each agent on the way, the agent to which it hands a message for each recipient.

    `bridged` are the queried agents that no chain of constraints leads to. The asked agent writes to each of those
    directly, and reaches the rest of that agent's component through it.
    """

    next_hop: Mapping[str, Mapping[str, str]]
    bridged: tuple[str, ...] = ()


def routing(dcop: Dcop, asked: str, others: Sequence[str], route: Route) -> Routing:
    """The paths between the asked agent and each of the others."""
    direct = route is Route.DIRECT or not others
    parents, bridged = (dict.fromkeys(others, asked), ()) if direct else _tree(dcop, asked, others)
    next_hop: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for other in others:
        path = [other]
        while path[-1] != asked:
            path.append(parents[path[-1]])
        for child, parent in pairwise(path):
            next_hop[parent][other], next_hop[child][asked] = child, parent
    return Routing(dict(next_hop), bridged)


def _tree(dcop: Dcop, asked: str, others: Sequence[str]) -> tuple[dict[str, str], tuple[str, ...]]:
    """Each agent's parent, and the agents that are bridged to. It grows only until it holds all the others."""
    owned = variables_by_agent(dcop)
    parents: dict[str, str] = {}
    bridged, missing = [], set(others)
    for root in (asked, *others):
        if root in parents:
            continue
        if root != asked:
            bridged.append(root)
        for agent, parent in _breadth_first(dcop, owned, root):
            parents[agent] = parent or asked
            missing.discard(agent)
            if not missing:
                break
    return parents, tuple(bridged)


def _breadth_first(dcop: Dcop, owned: Mapping[str, Sequence[str]], root: str) -> Iterator[tuple[str, str | None]]:
    """Each agent of the root's component with its parent. Neighbours come in the order of their constraints."""
    yield root, None
    queue, reached, followed = deque([root]), {root}, set()
    while queue:
        parent = queue.popleft()
        for constraint in dcop.constraints_on(*owned.get(parent, ())):
            if constraint.id in followed:
                continue
            followed.add(constraint.id)
            for name in constraint.scope:
                if (agent := dcop.variables[name].agent) not in reached:
                    reached.add(agent)
                    queue.append(agent)
                    yield agent, parent


def variables_by_agent(dcop: Dcop) -> dict[str, list[str]]:
    owned: dict[str, list[str]] = {}
    for name, variable in dcop.variables.items():
        owned.setdefault(variable.agent, []).append(name)
    return owned
