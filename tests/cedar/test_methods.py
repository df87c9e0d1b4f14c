"""What sets each method apart, and the edge cases, on problems small enough to work by hand."""

import pytest

from assistant.cedar import CostReply, Method, Query, Request, Side, explain
from assistant.dcop import INFINITY, Dcop, Exclusive, Placement, Placements, Source, StartCost, Table, Variable


def ask(method, **owned):
    """Each agent owns one variable and constraints that cost (now, then). `a` is asked why they are not all 1."""
    constraints = tuple(
        Table(f"{agent}{n}", (agent,), Source("table"), {(0,): now, (1,): then})
        for agent, pairs in owned.items()
        for n, (now, then) in enumerate(pairs, 1)
    )
    dcop = Dcop({agent: Variable(agent, (0, 1), agent) for agent in owned}, constraints)
    return explain(dcop, dict.fromkeys(owned, 0), Query("a", dict.fromkeys(owned, 1)), method)


def sent(explanation):
    return [hop.message for hop in explanation.hops]


def named(explanation):
    return [grounded.id for grounded in explanation.alternative]


def asked_about_alternative(explanation):
    requests = [message for message in sent(explanation) if isinstance(message, Request)]
    return [request.recipient for request in requests if request.side is Side.ALTERNATIVE]


# 15 now, and 31 then.
THREE = {"a": [(2, 1), (2, 2)], "b": [(5, 3), (1, 1)], "c": [(1, 7), (2, 9), (2, 8)]}


@pytest.mark.parametrize(
    ("method", "reasons", "messages"),
    [
        (Method.CEDAR, ["a1", "a2", "b1", "b2", "c1", "c2", "c3"], 8),
        (Method.O1, ["c2", "c3"], 8),
        (Method.O2, ["c2", "c3"], 8),
        (Method.V1, ["a2", "b1", "c2", "a1"], 8),
        (Method.V2, ["a1", "a2", "c1", "c2", "c3"], 6),
        (Method.NET, ["c2"], 6),
    ],
)
def test_each_method_names_its_own_choice_of_reasons(method, reasons, messages):
    explanation = ask(method, **THREE)
    assert (named(explanation), explanation.messages) == (reasons, messages)


@pytest.mark.parametrize(("method", "sent"), [(Method.O1, [7, 9, 8]), (Method.O2, [9, 8, 7]), (Method.V1, [9, 8, 7])])
def test_agents_sort_their_replies_for_o2_and_v1_but_not_for_o1(method, sent):
    last = ask(method, **THREE).hops[-1].message
    assert (last.sender, last.side, [grounded.cost for grounded in last.grounded]) == ("c", Side.ALTERNATIVE, sent)


def test_v2_asks_again_when_its_hopes_were_too_high():
    explanation = ask(Method.V2, a=[(9, 0)], b=[(0, 9)], c=[(0, 1), (0, 1)], d=[(0, 5)])
    assert asked_about_alternative(explanation) == ["c", "b"]
    assert [type(message) for message in sent(explanation)[-4:]] == [Request, CostReply, Request, CostReply]


def test_v2_asks_several_at_once_when_one_could_not_be_enough():
    explanation = ask(Method.V2, a=[(3, 0), (3, 0)], b=[(0, 9)], c=[(0, 9)], d=[(0, 9)])
    assert asked_about_alternative(explanation) == ["b", "c"]
    assert [type(message) for message in sent(explanation)[-4:]] == [Request, Request, CostReply, CostReply]


def test_v2_asks_nobody_when_its_own_constraints_are_enough():
    assert asked_about_alternative(ask(Method.V2, a=[(1, 5)], b=[(1, 5)])) == []


def test_work_done_at_the_same_time_counts_once():
    # a grounds 2 x 2, then b grounds 2 x 2 while c grounds 2 x 3, then a adds up 2 x 7.
    explanation = ask(Method.CEDAR, **THREE)
    assert explanation.nclo == 4 + 6 + 14
    assert [message.clock for message in sent(explanation)] == [4, 4, 4, 4, 6, 8, 7, 10]
    assert explanation.named_at == tuple(range(18, 25))


@pytest.mark.parametrize("method", Method)
def test_a_reason_is_named_even_when_the_solution_costs_nothing(method):
    assert ask(method, a=[(0, 0)], b=[(0, 0)], c=[(0, 4)]).alternative_cost == 4


@pytest.mark.parametrize("method", Method)
def test_a_tie_is_valid_and_a_better_alternative_is_not(method):
    assert ask(method, a=[(3, 1)], b=[(1, 3)]).valid
    assert not ask(method, a=[(3, 1)], b=[(1, 2)]).valid


def test_equal_costs_are_named_in_order_of_id():
    assert named(ask(Method.O2, a=[(8, 1)], c=[(0, 4)], b=[(0, 4), (0, 4)])) == ["b1", "b2"]


def test_a_negative_cost_cannot_hide_behind_a_partial_sum():
    explanation = ask(Method.O1, a=[(2, 5), (0, -10)])
    assert (explanation.valid, explanation.current_cost, explanation.alternative_cost) == (False, 12, 5)


def test_net_takes_a_rule_broken_on_both_sides_as_neither_gain_nor_loss():
    explanation = ask(Method.NET, a=[(3, 1)], b=[(INFINITY, INFINITY)])
    assert (explanation.valid, explanation.current_cost, named(explanation)) == (True, 2, [])


def rooms(count):
    names = tuple(f"M{n}" for n in range(count))
    variables = {name: Variable(name, Placements(tuple(range(count)), 1, ("Atlas",)), name) for name in names}
    wishes = [StartCost(f"wish:{name}", (name,), Source("wish"), {-1: 5}) for name in names]
    booking = Exclusive("booking", names, Source("booking"), "Atlas", (1,) * count)
    return Dcop(variables, (*wishes, booking)), {name: Placement(n, "Atlas") for n, name in enumerate(names)}


@pytest.mark.parametrize("method", Method)
def test_a_room_taken_twice_over_is_one_reason(method):
    query = Query("M0", {"M0": Placement(2, "Atlas"), "M1": Placement(3, "Atlas")})
    explanation = explain(*rooms(4), query, method)
    assert [grounded.id for grounded in explanation.alternative if grounded.cost] == ["booking"]


def test_an_outsider_can_be_asked_about_a_value_outside_the_domain():
    explanation = explain(*rooms(50), Query("M9", {"M0": Placement(-1, "Atlas")}), Method.O1)
    assert named(explanation) == ["wish:M0"]
    assert {message.sender for message in sent(explanation)} == {"M9", "M0"}
