"""pyDCOP's constraints as tables of costs, whether the file lists their rows or gives an expression."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import product
from typing import TypeAlias

from assistant import limits
from assistant.dcop import INFINITY, Source, Table, Value
from assistant.errors import WhythenError
from assistant.formats.expression import Expression, Meter, TooMuchWork, parse_expression
from assistant.formats.pydcop.costs import Costs
from assistant.formats.pydcop.domains import FileDomain
from assistant.formats.pydcop.keys import fields
from assistant.formats.pydcop.rows import Rows, for_row, split_rows, without
from assistant.formats.tree.nodes import Node, items
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import fold, suggestion

_KEYS = ("type", "function", "source", "partial", "variables", "values", "default", "noise", "noise_level")

# A table that has been checked against the limits, and is made only once all have been. It is None after a mistake.
Pending: TypeAlias = Callable[[], Table | None]


class Tables:
    """Makes the tables of one problem. `fixed` are its external variables, which no table has in its scope."""

    def __init__(
        self, reader: Reader, domains: Mapping[str, FileDomain], fixed: Mapping[str, Value], *, maximise: bool
    ) -> None:
        self._reader, self._domains, self._fixed = reader, domains, fixed
        self._meter = Meter()
        self._rows_left = limits.PROBLEM_ROWS
        self._costs = Costs(maximise=maximise)

    def cost_function(self, table_id: str, variable: str, node: Node) -> Pending | None:
        return self._evaluated(table_id, Source("cost_function"), node, self._fixed, (variable,))

    def constraint(self, name: str, title: Node, node: Node) -> Pending | None:
        reader, known = self._reader, len(self._reader.mistakes)
        given = fields(reader, node, _KEYS, "type: intention")
        for key in given.keys() & {"noise", "noise_level"}:
            reader.notice(given[key], f"{key} is ignored: costs here are exact")
        if "source" in given:
            reader.mistake(given["source"], "'source' would run a Python file; write an expression or a table instead")
        fixed = {**self._fixed, **self._partial(given.get("partial"))}
        kind = fold(reader.value(given.get("type")) or "")
        if len(reader.mistakes) > known:
            return None
        if kind in ("intention", "intentional", "intensional") and "function" in given:
            return self._evaluated(name, Source("constraint"), given["function"], fixed)
        if kind in ("extensional", "extension") and "variables" in given and given.keys() & {"values", "default"}:
            return self._listed(name, title, given, fixed)
        kinds = "'type: intention' with a 'function', or 'type: extensional' with 'variables' and 'values'"
        reader.mistake(title, f"the constraint {name!r} needs {kinds}")
        return None

    def _partial(self, node: Node | None) -> dict[str, Value]:
        fixed = {}
        for name, (key, value) in self._reader.entries(node, "x1: 0").items():
            if self._reader.read(key, self._variable) and (text := self._reader.value(value)):
                with self._blaming(value):
                    fixed[name] = self._domains[name].value(text, name)
        return fixed

    def _evaluated(
        self, name: str, source: Source, node: Node, fixed: Mapping[str, Value], only: tuple[str, ...] = ()
    ) -> Pending | None:
        if (text := self._reader.long_value(node)) is None:
            return None
        known = {**fixed} if "inf" in self._domains else {"inf": INFINITY, **fixed}
        with self._blaming(node):
            expression = parse_expression(text, self._meter)
            used = tuple(self._variable(each) for each in expression.names if each not in known)
            if only and (others := [other for other in used if other not in only]):
                raise WhythenError(f"the cost function of {only[0]} cannot use {others[0]}; make it a constraint")
            scope = only or used
            self._meter.charge(self._reserve(scope) * expression.steps)

            def table() -> Table | None:
                with self._blaming(node):
                    bindings = {each: known.get(each) for each in expression.names}
                    return Table(name, scope, source, self._results(expression, scope, bindings))
                return None

            return table
        return None

    def _results(self, expression: Expression, scope: Sequence[str], bindings: dict[str, Value]) -> Rows:
        rows = {}
        for row in self._all_rows(scope):
            bindings.update(zip(scope, row, strict=True))
            try:
                rows[row] = self._costs.of(expression.evaluate(bindings))
            except TooMuchWork:
                raise
            except WhythenError as error:
                raise WhythenError(f"the function fails{for_row(scope, row)}: {error}") from None
        return rows

    def _listed(self, name: str, title: Node, given: Fields, fixed: Mapping[str, Value]) -> Pending | None:
        reader, known = self._reader, len(self._reader.mistakes)
        names = () if reader.lacks_brackets(given["variables"]) else reader.read_all(given["variables"], self._variable)
        default = reader.read(given.get("default"), self._costs.written)
        if len(reader.mistakes) == known and (not names or len(set(names)) < len(names)):
            reader.mistake(given["variables"], "list each of the constraint's variables once")
        if len(reader.mistakes) > known:
            return None
        scope = tuple(variable for variable in names if variable not in fixed)
        with self._blaming(given["variables"]):
            size = self._reserve(scope)

        def table() -> Table:
            known = len(reader.mistakes)
            rows = without(fixed, names, self._listed_rows(names, given.get("values")))
            if len(reader.mistakes) == known and default is None and len(rows) < size:
                missing = next(row for row in self._all_rows(scope) if row not in rows)
                reader.mistake(title, f"{name!r} gives no cost{for_row(scope, missing)}; add that row, or a 'default'")
            otherwise = 0 if default is None or len(rows) == size else default
            return Table(name, scope, Source("constraint"), rows, otherwise)

        return table

    def _listed_rows(self, names: Sequence[str], node: Node | None) -> Rows:
        rows: Rows = {}
        columns = [(self._domains[name], name) for name in names]
        for key, listed in self._reader.entries(node, "5: 0 1 | 1 0").values():
            if (cost := self._reader.read(key, self._costs.written)) is None:
                continue
            for item in items(listed):
                text = self._reader.long_value(item) or ""
                with self._blaming(item):
                    for words in split_rows(text, len(names)):
                        row = tuple([domain.value(word, n) for (domain, n), word in zip(columns, words, strict=True)])
                        if rows.setdefault(row, cost) != cost:
                            raise WhythenError(f"there is already another cost{for_row(names, row)}")
        return rows

    def _all_rows(self, scope: Sequence[str]) -> Iterator[tuple[Value, ...]]:
        return product(*(self._domains[name].values for name in scope))

    @contextmanager
    def _blaming(self, node: Node) -> Iterator[None]:
        """Note an error as a mistake at this node. Reading stops at a limit, since what follows may meet it too."""
        try:
            yield
        except WhythenError as error:
            self._reader.mistake(node, str(error))
            if isinstance(error, TooMuchWork):
                self._reader.finish()

    def _variable(self, name: str) -> str:
        if name not in self._domains:
            raise WhythenError(f"unknown variable {name!r}; {suggestion(name, self._domains)}")
        return name

    def _reserve(self, scope: Sequence[str]) -> int:
        """The number of rows in a table over these variables, which counts toward the limits."""
        size = math.prod(len(self._domains[name].values) for name in scope)
        if size > limits.TABLE_ROWS:
            raise TooMuchWork(f"this constraint has more than the limit of {limits.TABLE_ROWS:,} rows; split it up")
        self._rows_left -= size
        if self._rows_left < 0:
            raise TooMuchWork(f"the constraints have more than the limit of {limits.PROBLEM_ROWS:,} rows in all")
        return size
