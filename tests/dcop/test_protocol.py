"""Every kind's shortcuts agree with its plain cost function."""

from random import Random

import pytest

from assistant import dcop as d

RULE, STARTS, NAMES = d.Source("test"), tuple(range(12)), ("A", "B", "C", "D")
DAYS = {start: start // 4 for start in STARTS}


def invent(rng):
    lengths = tuple(rng.randint(1, 2) for _ in NAMES)
    pools = (d.Pool(1, ("p", "q")), d.Pool(1, ("p", "u", "v")))
    domains = {n: d.Placements(STARTS, k, ("r", "s"), pools, True) for n, k in zip(NAMES, lengths, strict=True)}
    penalty = rng.choice([3, d.INFINITY])
    conditional = frozenset(rng.sample(NAMES, 2))
    days = rng.choice([DAYS, {start: day for start, day in DAYS.items() if day != 1}])
    diary = (NAMES, RULE, penalty, lengths, "p", conditional, days)

    def table():
        return {start: rng.randint(-2, 6) for start in STARTS[::2]}

    return domains, [
        d.StartCost("start", ("A",), RULE, table(), **rng.choice([{}, {"member": "p"}, {"resource": "r"}])),
        d.ResourceChoice("choice", ("A",), RULE, frozenset("r")),
        d.Omission("omission", ("A",), RULE, 7),
        d.Apart("apart", ("A", "B"), RULE, lengths[:2], rng.randrange(3), penalty, (), "p", conditional),
        d.Precedes("before", ("A", "B"), RULE, lengths[0], 1, rng.choice([None, 0, 3]), penalty),
        d.Precedes("after", ("B", "A"), RULE, lengths[1], 0, rng.choice([None, 3]), penalty),
        d.Exclusive("exclusive", ("A", "B"), RULE, "r", lengths[:2]),
        d.Agreement("agreement", NAMES, RULE, penalty, rng.choice([DAYS, None])),
        d.Distinct("distinct", NAMES, RULE, penalty, DAYS),
        d.Load("load", *diary, rng.randint(0, 2), rng.choice([None, 2])),
        d.Spread("spread", *diary, 1),
        d.Idle("idle", *diary, rng.randrange(2), rng.randint(1, 2)),
        d.Spacing("spacing", *diary, rng.randrange(3), ((2, 3), (3, 5))),
        d.Clearance("clearance", *diary, 2, {0: (0, 1, 2), 1: (4,), 2: (8, 10)}),
        d.Allowance("allowance", *diary, 3, {name: table() for name in NAMES}),
    ]


@pytest.mark.parametrize("seed", range(30))
def test_a_tariff_is_the_cost_at_each_value(seed):
    rng = Random(seed)
    domains, constraints = invent(rng)
    values = list(domains["A"])
    plan = {name: rng.choice([*values, *[None] * 20]) for name in NAMES}
    for some in [*([one] for one in constraints), rng.sample(constraints, 4)]:
        prices = d.tariff("A", domains["A"], some, plan)
        costs = {value: sum(one.cost({**plan, "A": value}) for one in some) for value in values}
        assert {value: prices.price(value) for value in values} == costs, some[0].id
        for start in STARTS:
            assert costs[prices.best(start)] == min(c for value, c in costs.items() if value and value.start == start)


@pytest.mark.parametrize("seed", range(30))
def test_a_restriction_never_costs_more_than_the_whole(seed):
    rng = Random(seed)
    domains, constraints = invent(rng)
    values = list(domains["A"])
    for _ in range(20):
        plan, names = {name: rng.choice(values) for name in NAMES}, rng.sample(NAMES, rng.randint(1, 3))
        for whole in constraints:
            if part := whole.restricted(names):
                assert set(part.scope) <= set(names)
                assert part.cost(plan) <= whole.cost(plan), whole.id
