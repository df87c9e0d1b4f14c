"""Agents need no shared memory: each holds only its share, and messages survive JSON."""

import json
import multiprocessing
import runpy
from fractions import Fraction
from pathlib import Path

import pytest

from assistant.cedar import CostReply, Grounded, Method, Query, Request, Route, Side, explain
from assistant.cedar.agent import Agent
from assistant.cedar.routes import routing, variables_by_agent
from assistant.cedar.wire import decode, encode
from assistant.dcop import INFINITY, Dcop, Placement, Source, Table, Variable

VALUES = [Placement(3), Placement(4, "Atlas", ("Ann", "Zoë")), None, "10:30", "inf", "1", 1, True, 1.0, -0.1, 10**30]
COSTS = [0, 7, 10**30, Fraction(1, 3), INFINITY]


def test_a_request_survives_json():
    request = Request("a", 'b "\n', 5, Side.BOTH, {f"x{n}": value for n, value in enumerate(VALUES)}, True)
    assert repr(decode(encode(request))) == repr(request)  # since 1, True and 1.0 are equal


@pytest.mark.parametrize("cost", COSTS)
def test_a_reply_survives_json_that_any_parser_takes(cost):
    row = Grounded("f", tuple(f"x{n}" for n in range(len(VALUES))), tuple(VALUES), cost)
    reply = CostReply("b", "a", 9, Side.ALTERNATIVE, (row,), still_broken=True)
    assert repr(decode(encode(reply))) == repr(reply)
    assert json.loads(encode(reply), parse_constant=pytest.fail)["kind"] == "reply"
    assert b"\n" not in encode(reply)


# A line of agents, A - B - C - D, in which C owns two variables.
OWNERS = {"u": "A", "v": "B", "w": "C", "x": "C", "y": "D"}
SOLUTION = {"u": Placement(1, "Atlas", ("Ann",)), "v": "red", "w": None, "x": 0.5, "y": True}
QUERY = Query("A", {"u": None, "w": Placement(2, None, ("Bob", "Cy")), "y": False})


def table(scope, now, then):
    return Table(scope, tuple(scope), Source("table"), {tuple(SOLUTION[name] for name in scope): now}, then)


DCOP = Dcop(
    {name: Variable(name, (SOLUTION[name], QUERY.alternative.get(name)), agent) for name, agent in OWNERS.items()},
    (
        table("uv", 2, Fraction(1, 3)),
        table("vw", Fraction(7, 2), 4),
        table("wx", -1, 1),
        table("xy", 1, INFINITY),
        table("y", 3, 0),
        table("v", 5, 5),
    ),
)


def share(agent):
    return Agent.owning(agent, variables_by_agent(DCOP)[agent], DCOP, SOLUTION)


def test_an_agent_holds_its_own_constraints_and_its_neighbours_values_and_nothing_else():
    agent = share("B")
    assert vars(agent).keys() == {"name", "constraints", "values", "clock"}
    assert {name: [c.id for c in own] for name, own in agent.constraints.items()} == {"v": ["uv", "vw", "v"]}
    assert agent.values == {name: SOLUTION[name] for name in "uvw"}


@pytest.mark.parametrize("route", Route)
def test_agents_in_processes_of_their_own_reach_the_same_explanation(route):
    context = multiprocessing.get_context("spawn")  # a fork would inherit the whole problem
    next_hop = routing(DCOP, "A", ["C", "D"], route).next_hop
    pipes = {}
    for agent, neighbour in {tuple(sorted((a, b))) for a, hops in next_hop.items() for b in hops.values()}:
        pipes[agent, neighbour], pipes[neighbour, agent] = context.Pipe()
    user, asked = context.Pipe()
    processes = []
    for agent, hops in next_hop.items():
        links = {recipient: pipes[agent, neighbour] for recipient, neighbour in hops.items()}
        given = {"agent": share(agent), "links": links, "user": asked if agent == "A" else None}
        program = str(Path(__file__).with_name("agent_program.py"))
        processes.append(context.Process(target=runpy.run_path, args=(program, {"GIVEN": given}), daemon=True))
        processes[-1].start()
    try:
        assert len(processes) == (4 if route is Route.EDGES else 3)
        for method in Method:
            user.send((["C", "D"], {name: SOLUTION[name] for name in QUERY.alternative}, QUERY.alternative, method))
            assert user.poll(120)
            conclusion, simulated = user.recv(), explain(DCOP, SOLUTION, QUERY, method, route)
            # Clocks run on from one question to the next, so only the first has the simulator's count.
            same = ["valid", "current", "alternative", *["named_at", "nclo"] * (method is Method.CEDAR)]
            assert [getattr(conclusion, name) for name in same] == [getattr(simulated, name) for name in same]
            assert conclusion.alternative_cost == INFINITY
    finally:
        for process in processes:
            process.terminate()
            process.join()
