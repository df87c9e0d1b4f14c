"""Apply edits to a scenario, or to a plain DCOP. The original is never changed."""

from collections.abc import Iterable
from dataclasses import replace
from functools import reduce

from assistant.dcop import INFINITY, Dcop, Table
from assistant.errors import WhythenError
from assistant.rules.meetings.pin import Pin
from assistant.scheduling.edits import Adopt, Drop, Edit, Waive
from assistant.scheduling.scenario import Scenario


def revised(problem: Scenario | Dcop, edits: Iterable[Edit]) -> Scenario | Dcop:
    if isinstance(problem, Dcop):
        return reduce(_edit_dcop, edits, problem)
    return reduce(lambda scenario, edit: edit.applied(scenario), edits, problem)


def _edit_dcop(dcop: Dcop, edit: Edit) -> Dcop:
    match edit:
        case Adopt(Pin(name, value) as rule):
            pin = Table(f"{rule.key}:{name}", (name,), rule.source(), {(value,): 0}, INFINITY)
            return replace(dcop, constraints=(*dcop.without([pin]).constraints, pin))
        case Drop(Pin(name)):
            return dcop.without(c for c in dcop.constraints_on(name) if c.source.rule == Pin.key)
        case Waive(name):
            return dcop.without(c for c in dcop.constraints if c.id == name)
        case _:
            raise WhythenError("this problem has variables and constraints, not people and meetings")
