"""Seeded problems that are small enough for brute force, with every kind of constraint."""

from fractions import Fraction
from functools import cache
from itertools import combinations, product
from random import Random

from assistant.dcop import (
    INFINITY,
    Agreement,
    Allowance,
    Apart,
    Clearance,
    Dcop,
    Distinct,
    Exclusive,
    Idle,
    Load,
    Omission,
    Placements,
    Pool,
    Precedes,
    ResourceChoice,
    Source,
    Spacing,
    Spread,
    StartCost,
    Table,
    Variable,
)

TICKS = (0, 10, 20, 35, 100, 110, 120, 130)  # two days, the first with a start that is off the grid
DAYS = {tick: tick // 100 for tick in TICKS}
PEOPLE = ("Ana", "Ben", "Cleo")
POOLS = [
    (Pool(1, ("Ana", "Ben")),),
    (Pool(1, PEOPLE),),
    (Pool(2, PEOPLE),),
    (Pool(1, ("Ana",)), Pool(1, ("Ben", "Cleo"))),
    (Pool(1, ("Ana", "Ben")), Pool(1, ("Ben", "Cleo"))),
]
MOST_ASSIGNMENTS = 1500


def meetings(rng):
    """Three or four variables that take time, with rooms, panels and omissions, under a few rules of any kind."""
    rooms = rng.choice([(None,), (None,), ("Atlas",), ("Atlas", "Nook"), ("Atlas", "Nook", "Hall")])
    while True:
        domains = {name: _domain(rng, rooms) for name in ["M1", "M2", "M3", "M4"][: rng.choice([3, 3, 4])]}
        size = 1
        for domain in domains.values():
            size *= len(domain)
        if size <= MOST_ASSIGNMENTS:
            break
    partial = rng.random() < 0.15
    drawn = [*_own(rng, domains), *_clashes(rng, domains), *(_rule(rng, domains) for _ in range(rng.choice([1, 2, 4])))]
    housed = tuple(name for name, domain in domains.items() if domain.resources != (None,))
    for room in rooms if housed[1:] else ():
        scope = housed[rng.random() < 0.1 :]
        drawn.append((Exclusive, scope, room, tuple(domains[name].length for name in scope)))
    constraints = [kind(f"c{n}", scope, Source("rule"), *rest) for n, (kind, scope, *rest) in enumerate(drawn)]
    variables = {
        name: Variable(
            name, Placements(d.starts, d.length, d.resources, d.pools, d.omittable or partial, d.including), name
        )
        for name, d in domains.items()
    }
    return Dcop(variables, tuple(constraints), partial=partial)


def _domain(rng, rooms):
    pools = rng.choice(POOLS) if rng.random() < 0.3 else ()
    starts = tuple(sorted(rng.sample(TICKS, rng.choice([1, 2, 3, 4, 6]))))
    including = ("Ben",) if pools and rng.random() < 0.15 else ()
    rooms = (None,) if rng.random() < 0.1 else rooms
    return Placements(starts, rng.choice([10, 10, 20, 15]), rooms, pools, rng.random() < 0.2, including)


def _costs(rng):
    return {
        tick: rng.choice([1, 2, 4, -3, Fraction(1, 10), INFINITY]) for tick in rng.sample(TICKS, rng.choice([1, 4]))
    }


def _own(rng, domains):
    closures = {room: _costs(rng) for room in ("Atlas", "Hall") if rng.random() < 0.3}
    for name, domain in domains.items():
        yield StartCost, (name,), _costs(rng)
        yield from ((StartCost, (name,), _costs(rng), member) for member in domain.members if rng.random() < 0.6)
        yield from ((StartCost, (name,), closures[room], None, room) for room in domain.resources if room in closures)
        if domain.omittable:
            yield Omission, (name,), rng.choice([0, 3, 12, INFINITY])
        if len(domain.resources) > 1 and rng.random() < 0.2:
            yield ResourceChoice, (name,), frozenset(rng.sample(domain.resources, len(domain.resources) - 1))


def _diary(rng, domains, penalty, member):
    scope = tuple(name for name in domains if rng.random() < 0.9) or tuple(domains)
    conditional = frozenset(name for name in scope if member in domains[name].members)
    days = DAYS if rng.random() < 0.8 else {tick: 1 for tick in TICKS if tick >= 100}
    return scope, penalty, tuple(domains[name].length for name in scope), member, conditional, days


def _clashes(rng, domains):
    style = rng.randrange(4)
    if style == 0:
        yield Spacing, *_diary(rng, domains, INFINITY, "Ana"), 0
    for pair in combinations(domains, 2):
        lengths = tuple(domains[name].length for name in pair)
        conditional = frozenset(name for name in pair if "Ben" in domains[name].members)
        if style == 1:
            yield Apart, pair, lengths, 0, INFINITY, ("Ana",)
        elif rng.random() < 0.5:
            penalty = rng.choice([INFINITY, INFINITY, 20, Fraction(5, 2), -2])
            yield Apart, pair, lengths, rng.choice([0, 0, 15]), penalty, (), "Ben" if conditional else None, conditional


def _rule(rng, domains):
    penalty = rng.choice([INFINITY, INFINITY, 1, 4, Fraction(9, 2)])
    diary = _diary(rng, domains, penalty, rng.choice(["Ana", "Ana", "Ben"]))
    some = tuple(rng.sample(list(domains), rng.randint(2, len(domains))))
    keys = rng.choice([DAYS, {tick: tick % 100 for tick in TICKS}, None])
    spent = {name: {t: c for t, c in _costs(rng).items() if c != INFINITY} for name in diary[0]}
    return rng.choice(
        [
            (Load, *diary, rng.choice([1, 2])),
            (Load, *diary, rng.choice([15, 30]), 10),
            (Spread, *diary, 1),
            (Idle, *diary, rng.choice([0, 5, 10]), 10),
            (Spacing, *diary, rng.choice([5, 10, 25]), rng.choice([(), ((20, 30), (25, 40))])),
            (Clearance, *diary, 20, {0: (0, 10, 20), 1: (110, 120)}),
            (Allowance, *diary, rng.choice([0, 2, Fraction(1, 2)]), spent),
            (Agreement, some, penalty, keys),
            (Distinct, some, penalty, keys),
            (Precedes, some[:2], domains[some[0]].length, rng.choice([0, 10]), rng.choice([None, 10, 90]), penalty),
        ]
    )


def tables(rng):
    """Tables of up to three variables, with costs that are negative, fractional, huge or infinite."""
    variables = {name: Variable(name, tuple(rng.sample([0, 1, "R", None], rng.randint(2, 4))), name) for name in "wxyz"}
    costs = [0, 0, 1, 2, 5, -4, Fraction(3, 10), INFINITY, *[INFINITY] * rng.choice([0, 9])]
    costs += rng.choice([[], [], [10**12, Fraction(1, 10**9)]])
    constraints = []
    for n in range(6):
        scope = tuple(rng.sample("wxyz", rng.choice([1, 2, 2, 2, 3])))
        rows, share = list(product(*(variables[name].domain for name in scope))), rng.choice([0.3, 1])
        listed = {row: rng.choice(costs) for row in rows if rng.random() < share}
        if len(scope) == 2 and rng.random() < 0.4:
            positions = product(*(range(len(variables[name].domain)) for name in scope))
            clash = rng.choice([50, INFINITY])
            listed = {row: clash if a == b else 2 * a - b for row, (a, b) in zip(rows, positions, strict=True)}
        constraints.append(Table(f"c{n}", scope, Source("table"), listed, rng.choice(costs)))
    return Dcop(variables, tuple(constraints))


@cache
def problem(kind, seed):
    """A problem, and each of its assignments with the cost of every constraint."""
    dcop = kind(Random(seed))
    everything = [
        dict(zip(dcop.variables, values, strict=True))
        for values in product(*(v.domain for v in dcop.variables.values()))
    ]
    return dcop, [(assignment, {c.id: c.cost(assignment) for c in dcop.constraints}) for assignment in everything]
