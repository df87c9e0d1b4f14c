"""The paper's benchmark problems: random graphs, and meetings with preferences folded into pair tables."""

import math
from collections.abc import Mapping
from enum import StrEnum
from itertools import chain, combinations, product
from random import Random
from typing import TypeAlias

from assistant import limits
from assistant.dcop import Cost, Dcop, Source, Table, Value, Variable
from assistant.errors import WhythenError

_Pair: TypeAlias = tuple[int, int]
_Tables: TypeAlias = Mapping[_Pair, Mapping[tuple[Value, ...], Cost]]


class Family(StrEnum):
    MEETINGS = "meetings"
    SPARSE = "sparse"
    DENSE = "dense"


DENSITY = {Family.MEETINGS: 0.5, Family.SPARSE: 0.2, Family.DENSE: 0.7}
VALUES = 10
SLOTS = 8
CLASH = 10_000  # the paper's stand-in for infinity

# With fewer than five meetings, the paper's density has too few people to put two in each.
_FEWEST_AGENTS = {Family.MEETINGS: 5, Family.SPARSE: 2, Family.DENSE: 2}


def generate(family: Family, agents: int, seed: int | str, density: float = DENSITY[Family.MEETINGS]) -> Dcop:
    """Agent `a1` owns variable `x1`, and so on. The same arguments always give the same problem.

    `density` is that of meetings. The other two families differ in nothing else, so they keep their own.
    """
    if not _FEWEST_AGENTS[family] <= agents <= limits.GENERATED_AGENTS:
        raise WhythenError(
            f"a {family} problem has {_FEWEST_AGENTS[family]} to {limits.GENERATED_AGENTS} agents, not {agents}"
        )
    name = f"{family}-{agents}-{seed}"
    rng = Random(name)
    if family is Family.MEETINGS:
        return _problem(name, agents, SLOTS, _meeting_tables(agents, density, rng))
    return _problem(name, agents, VALUES, _random_tables(agents, DENSITY[family], rng))


def _problem(name: str, agents: int, values: int, tables: _Tables) -> Dcop:
    variables = [Variable(f"x{number + 1}", tuple(range(values)), f"a{number + 1}") for number in range(agents)]
    constraints = tuple(
        Table(f"f{number}", (variables[first].name, variables[second].name), Source("table"), rows)
        for number, ((first, second), rows) in enumerate(tables.items(), 1)
    )
    return Dcop({variable.name: variable for variable in variables}, constraints, name)


def _random_tables(agents: int, density: float, rng: Random) -> _Tables:
    """A graph that leaves an agent without a neighbour is drawn again, since the authors' code refuses one."""
    edges: list[_Pair] = []
    while len(set(chain(*edges))) < agents:
        edges = [pair for pair in combinations(range(agents), 2) if rng.random() < density]
    rows = list(product(range(VALUES), repeat=2))
    return {edge: {row: rng.randint(1, 100) for row in rows} for edge in edges}


def _meeting_tables(meetings: int, density: float, rng: Random) -> _Tables:
    people = attendance(meetings, density, rng)
    wishes = [[0] * SLOTS for _ in range(meetings)]
    for attended in people:
        preferred = rng.randrange(SLOTS)
        for meeting, slot in product(attended, range(SLOTS)):
            wishes[meeting][slot] += 2 ** abs(slot - preferred)
    rows = list(product(range(SLOTS), repeat=2))
    return {
        (first, second): {(a, b): CLASH if a == b else wishes[first][a] + wishes[second][b] for a, b in rows}
        for first, second in sorted({pair for attended in people for pair in combinations(attended, 2)})
    }


def attendance(meetings: int, density: float, rng: Random) -> list[tuple[int, ...]]:
    """The two meetings of each person. Two seats of every meeting are dealt out first, and the rest are random.

    With fewer people than meetings, some are dealt more than two, as in the authors' code.
    """
    people = math.ceil(round(density * math.comb(meetings, 2), 9)) if density > 0 else 0
    if 2 * people < meetings:
        raise WhythenError(f"a density of {density} leaves too few people for {meetings} meetings")
    while True:
        seats = rng.sample(range(meetings), 2 * meetings, counts=[2] * meetings)
        hands = [seats[person::people] for person in range(people)]
        if all(len(set(hand)) == len(hand) for hand in hands):
            break
    for hand in hands:
        hand += rng.sample([meeting for meeting in range(meetings) if meeting not in hand], max(0, 2 - len(hand)))
    return [tuple(sorted(hand)) for hand in hands]
