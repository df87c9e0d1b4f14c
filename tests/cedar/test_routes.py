"""Routes, bytes and what is given away, on graphs small enough to work by hand."""

import random
from itertools import combinations, product

import pytest

from assistant.cedar import Method, Privacy, Query, Route, explain
from assistant.dcop import Dcop, Source, Table, Variable


def graph(*scopes, owners=None):
    """Each letter is a variable, and by default its own agent. A constraint costs the number of ones in its scope."""
    names = sorted(set("".join(scopes)))
    variables = {name: Variable(name, (0, 1), (owners or {}).get(name, name)) for name in names}
    rows = {scope: {row: sum(row) for row in product([0, 1], repeat=len(scope))} for scope in scopes}
    return Dcop(variables, tuple(Table(scope, tuple(scope), Source("table"), rows[scope]) for scope in scopes))


def ask(dcop, queried, route, method=Method.CEDAR):
    """Everything is 0, and `a` is asked why the queried variables are not 1."""
    return explain(dcop, dict.fromkeys(dcop.variables, 0), Query("a", dict.fromkeys(queried, 1)), method, route)


def links(explanation):
    return [hop.sender + hop.recipient for hop in explanation.hops]


LINE = graph("ab", "bc", "cd")


def test_direct_messages_skip_the_agents_between():
    assert links(ask(LINE, "ac", Route.DIRECT, Method.NET)) == ["ac", "ca", "ca"]


def test_along_edges_the_agents_between_relay():
    explanation = ask(LINE, "ac", Route.EDGES, Method.NET)
    assert links(explanation) == ["ab", "bc", "cb", "cb", "ba", "ba"]
    assert (explanation.messages, explanation.bridged) == (6, ())
    assert all(hop.relayed for hop in explanation.hops)


def test_the_tree_is_breadth_first_and_a_tie_goes_to_the_earlier_constraint():
    ring = graph("ab", "bc", "cd", "de", "ef", "af")
    assert links(ask(ring, "ae", Route.EDGES, Method.NET))[:2] == ["af", "fe"]
    assert links(ask(ring, "ad", Route.EDGES, Method.NET))[:3] == ["ab", "bc", "cd"]


def test_an_agent_links_the_neighbours_of_all_its_variables():
    dcop = graph("ab", "cd", owners={"c": "b"})
    assert links(ask(dcop, "ad", Route.EDGES, Method.NET))[:2] == ["ab", "bd"]


def test_another_component_is_entered_by_one_direct_link():
    explanation = ask(graph("ab", "xy", "yz"), "axz", Route.EDGES)
    assert explanation.bridged == ("x",)
    assert set(links(explanation)) == {"ax", "xy", "yz", "zy", "yx", "xa"}


def test_an_asked_agent_with_no_variable_is_a_component_of_its_own():
    explanation = ask(graph("xy"), "xy", Route.EDGES)
    assert (explanation.bridged, set(links(explanation))) == (("x",), {"ax", "xy", "yx", "xa"})


@pytest.mark.parametrize("seed", range(20))
def test_both_routes_give_the_same_reasons_and_edges_keeps_to_shared_constraints(seed):
    rng = random.Random(seed)
    scopes = ["ab", *rng.sample(["".join(pair) for pair in combinations("bcdefgh", 2)], 6)]
    dcop = graph(*scopes)
    queried = rng.sample(sorted(dcop.variables), 4)
    for method in Method:
        direct, edges = (ask(dcop, queried, route, method) for route in Route)
        assert (direct.current, direct.alternative, direct.nclo) == (edges.current, edges.alternative, edges.nclo)
        assert {"".join(sorted(link)) for link in links(edges)} <= {*scopes, *("a" + far for far in edges.bridged)}
        assert all(less <= more for less, more in zip(direct.privacy, edges.privacy, strict=True))


def test_bytes_are_those_of_the_json_on_each_link():
    request = '{"kind":"request","sender":"a","recipient":"c","clock":3,"side":"both","values":{"a":1,"c":1},'
    reply = '{"kind":"reply","sender":"c","recipient":"a","clock":9,"side":'
    lines = [
        request + '"costliest_first":false}',
        reply + '"current","grounded":[],"still_broken":false}',
        reply + '"alternative","grounded":[["bc",["b","c"],[0,1],1],["cd",["c","d"],[1,0],1]],"still_broken":false}',
    ]
    size = len("".join(lines))
    assert [ask(LINE, "ac", route, Method.NET).bytes_sent for route in Route] == [size, 2 * size]


@pytest.mark.parametrize(("method", "route"), list(product(Method, Route)))
def test_an_agent_asked_about_its_own_variable_gives_nothing_away(method, route):
    explanation = ask(LINE, "a", route, method)
    assert (explanation.privacy, explanation.bytes_sent) == (Privacy(0, 0, 0, 0), 0)


@pytest.mark.parametrize(
    ("method", "route", "privacy"),
    [
        # a learns of d, of the edges bc and cd, of two rows of each, and d's value. c learns of a, and a's value.
        (Method.CEDAR, Route.DIRECT, Privacy(agent=2, topology=2, constraint=4, decision=2)),
        # b also learns of d, of the edge cd, its two rows, and d's value.
        (Method.CEDAR, Route.EDGES, Privacy(agent=3, topology=3, constraint=6, decision=3)),
        # Only the rows that rise are sent, and c is not told a's present value.
        (Method.NET, Route.DIRECT, Privacy(agent=2, topology=2, constraint=2, decision=1)),
        (Method.NET, Route.EDGES, Privacy(agent=3, topology=3, constraint=3, decision=2)),
        # a's own constraint is enough, so it never asks about the alternative.
        (Method.V2, Route.DIRECT, Privacy(agent=2, topology=2, constraint=2, decision=2)),
    ],
)
def test_what_a_line_of_four_gives_away(method, route, privacy):
    assert ask(LINE, "ac", route, method).privacy == privacy


def test_in_a_triangle_only_the_far_edge_is_news():
    assert ask(graph("ab", "ac", "bc"), "ab", Route.DIRECT).privacy == Privacy(0, 1, 2, 0)


def test_a_row_reported_by_both_its_agents_is_learned_once():
    assert ask(graph("ab", "ac", "bc"), "abc", Route.DIRECT).privacy == Privacy(0, 1, 2, 0)


def test_a_wide_constraint_shows_each_pair_that_was_not_known_to_be_linked():
    # a knew of the pair bc from its own constraint, and learns bd, be, cd, ce and de.
    assert ask(graph("abc", "bcde"), "ab", Route.DIRECT).privacy == Privacy(2, 5, 2, 2)


def test_another_variable_of_a_neighbour_is_a_decision_but_no_new_agent_or_edge():
    assert ask(graph("ab", "bc", owners={"c": "b"}), "ab", Route.DIRECT).privacy == Privacy(0, 0, 2, 1)


def test_net_keeps_back_a_constraint_that_does_not_change():
    dcop = graph("ab", "bc")
    dcop = Dcop(dcop.variables, (dcop.constraints[0], Table("bc", ("b", "c"), Source("table"), {}, 7)))
    assert ask(dcop, "ab", Route.DIRECT, Method.O1).privacy == Privacy(1, 1, 2, 1)
    assert ask(dcop, "ab", Route.DIRECT, Method.NET).privacy == Privacy(0, 0, 0, 0)
