import random
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
import yaml

from assistant import limits
from assistant.dcop import INFINITY, Dcop, Source, Table, Variable
from assistant.errors import BadFile
from assistant.formats.pydcop import read_pydcop
from assistant.formats.pydcop.writing import write_pydcop
from assistant.formats.tree.parsing import parse
from assistant.formats.tree.reader import Reader
from assistant.resources import bundled

PATH = Path("problem.yaml")
HEAD = """\
objective: min
domains: {d: {values: [0, 1]}, c: {values: [R, too bad]}}
variables: {x: {domain: d}, y: {domain: d}, z: {domain: c}}
"""


def read(text):
    reader = Reader(PATH)
    return read_pydcop(reader, parse(text, PATH)), reader.notices


def table(body, head=HEAD):
    return read(f"{head}constraints:\n  f: {{{body}}}\n")[0].constraints[0]


def assignments(dcop):
    rows = product(*(variable.domain for variable in dcop.variables.values()))
    return [dict(zip(dcop.variables, row, strict=True)) for row in rows]


def test_the_papers_example_has_the_papers_costs():
    dcop, notices = read((bundled("scenarios") / "paper-example.yaml").read_text())
    assert [[f.rows[row] for row in product((0, 1), repeat=2)] for f in dcop.constraints] == [
        [1, 2, 1, 1],
        [3, 3, 1, 1],
        [3, 4, 1, 2],
    ]
    assert min(assignments(dcop), key=dcop.cost) == {"x1": 1, "x2": 1, "x3": 0}
    assert ([variable.agent for variable in dcop.variables.values()], notices) == (["a1", "a2", "a3"], [])


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("[1 .. 3]", (1, 2, 3)),
        ("['-1..1']", (-1, 0, 1)),
        ("[7]", (7,)),
        ("[true, false]", (True, False)),
        ("[0.5, '2', A, 10:30]", (0.5, "2", "A", "10:30")),
    ],
)
def test_values_keep_their_type(written, values):
    dcop, _ = read(f"domains:\n  d:\n    values: {written}\nvariables: {{x: {{domain: d}}}}")
    assert repr(dcop.variables["x"].domain) == repr(values)


def test_listed_rows_may_have_any_arity_quotes_and_a_default():
    f = table("type: extensional, variables: [x, y, z], default: .inf, values: {-0.1: 0 1 R | 1 1 'too bad'}")
    assert (f.id, f.scope, f.source, f.default) == ("f", ("x", "y", "z"), Source("constraint"), INFINITY)
    assert f.rows == {(0, 1, "R"): Fraction(-1, 10), (1, 1, "too bad"): Fraction(-1, 10)}
    assert table("type: extensional, variables: z, values: {1: R, 2: too bad}").rows == {("R",): 1, ("too bad",): 2}


def test_an_expression_becomes_a_table_of_exact_costs():
    f = table("type: intention, function: 0.1 * y + 0.2 * x")
    assert f.scope == ("y", "x")
    assert f.rows[1, 1] == Fraction(3, 10)


def test_a_cost_function_is_a_unary_table_and_noise_is_ignored_with_a_notice():
    dcop, notices = read(HEAD.replace("x: {domain: d}", "x: {domain: d, cost_function: 3, noise_level: 0.2, tag: a}"))
    (f,) = dcop.constraints
    assert (f.scope, f.source, f.rows) == (("x",), Source("cost_function"), {(0,): 3, (1,): 3})
    assert [(notice.line, notice.message.split()[0]) for notice in notices] == [(3, "noise_level")]


def test_a_problem_to_maximise_holds_its_costs_negated():
    f = table("type: extensional, variables: x, values: {5: 0, -.inf: 1}", HEAD.replace("min", "max"))
    assert f.rows == {(0,): -5, (1,): INFINITY}


def test_external_and_partial_variables_are_held_still():
    head = HEAD + "external_variables: {e: {domain: d, initial_value: 1}}\n"
    assert table("type: intention, function: x + 2 * y + 4 * e, partial: {y: 1}", head).rows == {(0,): 6, (1,): 7}
    assert table("type: extensional, variables: [e, x], values: {1: 0 0 | 1 1, 2: 1 0}", head).rows == {
        (0,): 2,
        (1,): 1,
    }


def test_hints_put_variables_on_agents_and_the_rest_get_their_own():
    dcop, _ = read(HEAD + "distribution_hints: {must_host: {a_z: [x]}, host_with: {x: [y]}}")
    assert [variable.agent for variable in dcop.variables.values()] == ["a_z", "a_z", "a_z'"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("type: intention, source: costs.py, function: source.f(x)", "'source' would run a Python file"),
        ("type: intention, function: return x", "function body"),
        ("type: intention, function: x + w", "unknown variable 'w'"),
        ("type: intention, function: 1 / x", "fails for x = 0: it divides by zero"),
        ("type: intention, function: z", "'R' is not a number"),
        ("type: intention, function: -inf * (x + 1)", "infinite gain"),
        ("type: intention, function: 10 ** 13 + x", "beyond the limit"),
        ("type: intention, funtion: x", "did you mean 'function'"),
        ("function: x", "needs 'type: intention'"),
        ("type: extensional, variables: [x, x], default: 0", "once"),
        ("type: extensional, variables: [x, y], values: {1: 0 0}", "no cost for x = 0, y = 1"),
        ("type: extensional, variables: [x, y], values: {1: 0 2}", "'2' is not a value of y"),
        ("type: extensional, variables: [x, y], values: {1: 0}", "needs 2 values"),
        ("type: extensional, variables: x, values: {1: 0, 2: 0 | 1}", "another cost for x = 0"),
        ("type: extensional, variables: x, values: {low: 0 | 1}", "'low' is not a cost"),
    ],
)
def test_a_bad_constraint_is_named_with_its_line(body, cause):
    with pytest.raises(BadFile, match=cause) as caught:
        table(body)
    assert [mistake.line for mistake in caught.value.mistakes] == [5]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("min", "best", "'min' or 'max'"),
        ("objective", "constraint", "did you mean 'constraints'"),
        ("[0, 1]", "[]", "needs values"),
        ("[0, 1]", "[1, 1.0]", "cannot be told from an earlier value"),
        ("[0, 1]", "[5 .. 1]", "from low to high"),
        ("[0, 1]", "[1 .. 99999999999]", "larger than the limit"),
        ("{domain: c}", "{domain: e}", "unknown domain 'e'"),
        ("{domain: c}", "{domain: c, cost_function: x}", "cannot use x"),
    ],
)
def test_a_bad_declaration_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(BadFile, match=cause):
        read(HEAD.replace(old, new))


@pytest.mark.parametrize("limit", ["TABLE_ROWS", "PROBLEM_ROWS", "EXPRESSION_STEPS"])
def test_a_table_past_a_limit_is_refused_before_it_is_made(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 999)
    with pytest.raises(BadFile, match="limit of 999"):
        table("type: intention, function: 1 / (x + y)", HEAD.replace("[0, 1]", "[0 .. 99]"))


def test_every_table_is_held_to_the_limits_before_any_is_made(monkeypatch):
    monkeypatch.setattr(limits, "PROBLEM_ROWS", 20)
    with pytest.raises(BadFile, match="limit of 20") as raised:
        read(HEAD + "constraints:\n" + "".join(f"  f{n}: {{type: intention, function: x / y}}\n" for n in range(6)))
    assert len(raised.value.mistakes) == 1


def test_expressions_and_rows_may_be_longer_than_names():
    assert table(f"type: intention, function: 'sum([{'x, ' * 1000}])'").rows == {(0,): 0, (1,): 1000}
    rows = " | ".join(f"{x} {y}" for x, y in product(range(30), repeat=2))
    listed = table(f"type: extensional, variables: [x, y], values: {{1: {rows}}}", HEAD.replace("[0, 1]", "[0 .. 29]"))
    assert len(listed.rows) == 900


@pytest.mark.parametrize("seed", range(20))
def test_a_written_problem_reads_back_the_same(seed):
    rng = random.Random(seed)
    domains = [(0, 1, 2), ("no", "too bad", "it's", "a|b", "7"), (True, False), (-1.5, 1e-07)]
    variables = {name: Variable(name, rng.choice(domains), rng.choice(["a", "on"])) for name in ("x", "y", "né: 3")}
    costs = [0, -3, 10**12, Fraction(123456789123456789, 10**9), Fraction(1, 10**9), INFINITY]
    tables = []
    for arity in range(4):
        scope = tuple(rng.sample(sorted(variables), arity))
        rows = [row for row in product(*(variables[name].domain for name in scope)) if rng.random() < 0.8]
        some = costs if scope else costs[:3]
        tables.append(
            Table(str(arity), scope, Source("constraint"), {r: rng.choice(some) for r in rows}, rng.choice(some))
        )
    dcop = Dcop(variables, tuple(tables), "A: test", maximise=seed % 2 == 0)
    text = write_pydcop(dcop)
    again, _ = read(text)
    assert (again.variables, again.name, again.maximise) == (dcop.variables, dcop.name, dcop.maximise)
    assert all(again.cost(each) == dcop.cost(each) for each in assignments(dcop))
    assert all(isinstance(rows, str) for rows in yaml.safe_load(text)["constraints"]["1"]["values"].values())


def test_a_variable_may_have_keys_of_its_own(opened):
    variable = "x: {domain: d, domains: 2, agent: a1, cost_func: x}"
    document = opened(f"objective: min\ndomains: {{d: {{values: [0, 1]}}}}\nvariables: {{{variable}}}")
    assert [notice.message for notice in document.notices] == [
        "unknown key 'cost_func' is passed over; did you mean 'cost_function'?"
    ]
