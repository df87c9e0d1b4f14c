"""Find the structure in a cost table, since a solver can do little with bare rows."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import prod

from assistant.dcop import INFINITY, Apart, Assignment, Constraint, Cost, Dcop, StartCost, Table, Tariff

_LARGEST_SEPARATED = 10_000  # rows; a larger table may list only a few of them


@dataclass(frozen=True)
class StartTable(Table):
    """A table whose rows are starts. It costs nothing until all of its variables are placed."""

    def cost(self, assignment: Assignment) -> Cost:
        row = tuple([value.start for name in self.scope if (value := assignment.get(name))])
        return self.rows.get(row, self.default) if len(row) == len(self.scope) else 0

    def charge(self, name: str, tariff: Tariff, assignment: Assignment) -> None:
        others = tuple([value.start for other in self.scope if other != name and (value := assignment.get(other))])
        if len(others) == len(self.scope) - 1:
            side = self.scope.index(name)
            rows = {start: (*others[:side], start, *others[side:]) for start in tariff.domain.starts}
            tariff.add({start: self.rows.get(row, self.default) for start, row in rows.items()})


def by_position(table: Table, dcop: Dcop) -> StartTable:
    """The table over the positions of values in their domains, with each variable once in its scope."""
    positions = {name: {v: n for n, v in enumerate(dcop.variables[name].domain)} for name in table.scope}
    columns = [positions[name] for name in table.scope]
    rows = {row: c for values, c in table.rows.items() if None not in (row := tuple(map(dict.get, columns, values)))}
    if len(positions) < len(table.scope):
        firsts = [table.scope.index(name) for name in table.scope]
        agreeing = (row for row in rows if all(row[n] == row[first] for n, first in enumerate(firsts)))
        rows = {tuple(row[first] for first in dict.fromkeys(firsts)): rows[row] for row in agreeing}
    return StartTable(table.id, tuple(positions), table.source, rows, table.default)


def simplified(table: Table, sizes: Sequence[int]) -> Iterator[Constraint | Cost]:
    """Constraints and constants that sum to a table by position. None over several variables is ever negative."""
    if not sizes:
        yield table.cost({})
    elif len(sizes) == 1:
        yield _own(table, 0, [table.rows.get((a,), table.default) for a in range(sizes[0])])
    elif len(sizes) == 2 and 0 < prod(sizes) <= _LARGEST_SEPARATED:
        matrix = [[table.rows.get((a, b), table.default) for b in range(sizes[1])] for a in range(sizes[0])]
        yield from _separated(table, matrix)
    else:
        default = INFINITY if len(table.rows) == prod(sizes) else table.default
        least = min([default, *table.rows.values()])
        yield least
        if least != INFINITY:
            yield replace(table, rows={row: cost - least for row, cost in table.rows.items()}, default=default - least)


def _own(table: Table, side: int, costs: Sequence[Cost]) -> StartCost:
    return StartCost(table.id, (table.scope[side],), table.source, dict(enumerate(costs)))


def _separated(table: Table, matrix: list[list[Cost]]) -> Iterator[Constraint]:
    """A cost for each row, a cost for each column, a penalty for being equal, and whatever is left."""
    columns = _usual_steps(matrix)
    rows = [min(cost - column for cost, column in zip(row, columns, strict=True)) for row in matrix]
    rest = {
        (a, b): cost - rows[a] - columns[b]
        for a, row in enumerate(matrix)
        for b, cost in enumerate(row)
        if cost != rows[a] + columns[b]
    }
    yield _own(table, 0, rows)
    yield _own(table, 1, columns)
    size = len(rows) * len(columns)
    diagonal = [(a, a) for a in range(min(len(rows), len(columns)))]
    if 2 * len(rest) > size:
        listed = {(a, b): rest.get((a, b), 0) for a in range(len(rows)) for b in range(len(columns))}
        yield replace(table, rows=listed, default=INFINITY)
        return
    if penalty := min(rest.get(row, 0) for row in diagonal):
        yield Apart(table.id, table.scope, table.source, (1, 1), penalty=penalty)
        rest |= {row: 0 if rest[row] == penalty else rest[row] - penalty for row in diagonal}
    if any(rest.values()):
        yield replace(table, rows={row: cost for row, cost in rest.items() if cost}, default=0)


def _usual_steps(matrix: list[list[Cost]]) -> list[Cost]:
    """What each column costs more than the first, in most rows."""
    steps: list[Cost] = []
    for b in range(len(matrix[0])):
        seen = Counter(row[b] - row[0] for row in matrix if INFINITY not in (row[b], row[0]))
        steps.append(max(seen, key=seen.__getitem__, default=0))
    return steps
