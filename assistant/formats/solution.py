"""Read a solution: JSON with an `assignment`, and perhaps `rooms`, as `solve --json` and pyDCOP write it."""

from functools import partial
from pathlib import Path

from assistant.dcop import Assignment, Dcop, Placement, Value, Variable
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.numbers import decimal
from assistant.formats.scenario.schedule import meeting_names, read_schedule, require_all
from assistant.formats.scenario.timeline import Times
from assistant.formats.text import read_text
from assistant.formats.tree.nodes import Node, ScalarNode, by_key, is_empty
from assistant.formats.tree.parsing import parse
from assistant.formats.tree.reader import Reader
from assistant.names import Names, fold, suggestion
from assistant.scheduling.scenario import Scenario


def read_solution(path: Path, problem: Scenario | Dcop) -> Assignment:
    """A value for every variable. A meeting's placement has no resource if no room is given."""
    reader = Reader(path)
    root = parse(read_text(path), path, reader.mistakes)
    top = by_key(root)
    if is_empty(top.get("assignment")):
        raise BadFile([Remark(path, None, "this has no 'assignment'; 'whythen solve --json' writes a solution")])
    if isinstance(problem, Scenario):
        solution = _placements(reader, top["assignment"], top.get("rooms"), problem)
    else:
        solution = _values(reader, top["assignment"], problem)
    reader.finish()
    return solution


def _placements(reader: Reader, node: Node, booked: Node | None, scenario: Scenario) -> Assignment:
    rooms = Names("room", scenario.rooms)
    schedule = read_schedule(reader, node, Times(reader, scenario.timeline), scenario.meetings, rooms)
    entries = reader.entries_for(booked, meeting_names(scenario.meetings.values()), '{"Kickoff": "Atlas"}')
    given = {name: reader.read(value, rooms.get) for name, (_, value) in entries.items() if not is_empty(value)}
    return {name: Placement(start, given.get(name, room)) for name, (start, room, _) in schedule.items()}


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
