"""Cost tables, row by row."""

from collections import defaultdict
from collections.abc import Mapping

from assistant.dcop import INFINITY
from assistant.solving.exact.choices import Starts
from assistant.solving.exact.program import TRUE
from assistant.solving.exact.variables import Variables
from assistant.solving.problem.tables import StartTable


def table(variables: Variables, rule: StartTable) -> None:
    program, unless = variables.program, variables.unless(rule)
    columns = [variables.starts(name) for name in rule.scope]
    rows = {row: c for row, c in rule.rows.items() if c != rule.default and all(map(dict.__contains__, columns, row))}
    if rule.default == INFINITY:
        _choose_row(variables, columns, {row: int(cost) for row, cost in rows.items()}, unless)
        return
    variables.costs.append((int(rule.default), TRUE))
    for row, cost in rows.items():
        literals = [column[start] for column, start in zip(columns, row, strict=True)]
        if cost == INFINITY:
            program.any_of([*(~literal for literal in literals), *unless])
            continue
        variables.costs.append((int(cost - rule.default), chosen := program.integer()))
        if cost > rule.default:
            program.any_of([*(~literal for literal in literals), chosen])
        else:
            for literal in literals:
                program.any_of([~chosen, literal])


def _choose_row(
    variables: Variables, columns: list[Starts], rows: Mapping[tuple[int, ...], int], unless: list[int]
) -> None:
    program = variables.program
    chosen = dict(zip(rows, program.booleans(len(rows)), strict=True))
    variables.costs += [(cost, chosen[row]) for row, cost in rows.items()]
    program.one_of([*chosen.values(), *unless])
    for side, column in enumerate(columns):
        supports = defaultdict(list)
        for row, literal in chosen.items():
            supports[row[side]].append(literal)
        for start, literal in column.items():
            if unless:
                program.at_most([~literal, *supports[start]], 1)
            else:
                program.one_of([~literal, *supports[start]])
