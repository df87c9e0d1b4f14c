"""Read a solution as `solve --json` or pyDCOP writes it: `assignment`, and perhaps `rooms`, `chosen`, `left_out`."""

from functools import partial
from pathlib import Path
from typing import Any

from assistant.dcop import Assignment, Dcop, Value, Variable
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.numbers import decimal
from assistant.formats.scenario.schedule import Bookings, require_all
from assistant.formats.text import read_text
from assistant.formats.tree.nodes import Node, ScalarNode, by_key, is_empty, items
from assistant.formats.tree.parsing import parse
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import Names, fold, suggestion
from assistant.scheduling.scenario import Scenario


def read_solution(path: Path, problem: Scenario | Dcop) -> Assignment:
    """A value for every variable. A meeting's placement lacks the room and the people that are not given."""
    reader = Reader(path)
    root = parse(read_text(path), path, reader.mistakes)
    top = by_key(root)
    if is_empty(top.get("assignment")):
        raise BadFile([Remark(path, None, "this has no 'assignment'; 'whythen solve --json' writes a solution")])
    if isinstance(problem, Scenario):
        solution = _placements(reader, top, problem)
    else:
        solution = _values(reader, top["assignment"], problem)
    reader.finish()
    return solution


def _placements(reader: Reader, top: Fields, scenario: Scenario) -> Assignment:
    bookings = Bookings(reader, scenario)
    entries = reader.entries_for(top["assignment"], bookings.names, '{"Kickoff": "noon"}')
    schedule, given = bookings.read(entries), set(entries)
    for key, field, read in (("rooms", "resource", bookings.room), ("chosen", "chosen", bookings.chosen)):
        for name, (_, node) in reader.entries_for(top.get(key), bookings.names, '{"Kickoff": ...}').items():
            given_too: dict[str, Any] = {} if is_empty(node) else {field: read(scenario.meetings[name], node)}
            if placement := schedule.get(name):
                schedule[name] = placement._replace(**given_too)
    for node in [] if is_empty(top.get("left_out")) else items(top["left_out"]):
        if (left := reader.read(node, bookings.names.get)) in entries:
            reader.mistake(node, f"{left!r} is left out, but has a time in 'assignment' too; remove one of them")
        elif left is not None:
            schedule |= bookings.left_out(scenario.meetings[left], node)
            given.add(left)
    for place, cause in bookings.lapsed:
        reader.mistake(place, cause)
    require_all(reader, top["assignment"], given, scenario.meetings)
    return {name: schedule[name] for name in scenario.meetings if name in schedule}


def _values(reader: Reader, node: Node, dcop: Dcop) -> Assignment:
    entries = reader.entries_for(node, Names("variable", dcop.variables), '{"x1": 0}')
    require_all(reader, node, entries, dcop.variables)
    values = {}
    for name, variable in dcop.variables.items():
        if name in entries:
            value = entries[name][1]
            values[name] = reader.read(value, partial(_value, variable, isinstance(value, ScalarNode) and value.quoted))
    return values


def _value(variable: Variable, quoted: bool, text: str) -> Value:
    """The domain's own value. Quotes only decide between two that look alike, such as 1 and "1"."""
    values: list[Value] = sorted(variable.domain, key=lambda value: isinstance(value, str) != quoted)
    for spelling in (str, fold, decimal):
        wanted = spelling(text)
        if wanted is not None and (found := [value for value in values if spelling(str(value)) == wanted]):
            return found[0]
    raise WhythenError(f"{text!r} is not a value of {variable.name!r}; {suggestion(text, list(map(str, values)))}")
