"""One encoder for each kind of constraint. It is given all the constraints of its kind, and adds their rows."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from assistant import dcop
from assistant.solving.deadline import Deadline
from assistant.solving.exact.encoders import diaries, overlaps, sets, tables
from assistant.solving.exact.encoders.order import precedes
from assistant.solving.exact.encoders.single import own_rules
from assistant.solving.exact.variables import Variables
from assistant.solving.problem.tables import StartTable

Encoder: TypeAlias = Callable[[Variables, Sequence[Any], Deadline], None]


def _each(encode: Callable[[Variables, Any], None]) -> Encoder:
    def encode_all(variables: Variables, rules: Sequence[Any], deadline: Deadline) -> None:
        for rule in rules:
            deadline.check()
            encode(variables, rule)

    return encode_all


ENCODERS: Mapping[type[dcop.Constraint], Encoder] = {
    dcop.Agreement: _each(sets.agreement),
    dcop.Allowance: _each(diaries.allowance),
    dcop.Apart: overlaps.aparts,
    dcop.Clearance: _each(diaries.clearance),
    dcop.Distinct: _each(sets.distinct),
    dcop.Exclusive: _each(overlaps.exclusive),
    dcop.Idle: _each(diaries.idle),
    dcop.Load: _each(diaries.load),
    dcop.Precedes: _each(precedes),
    dcop.Spacing: _each(overlaps.spacing),
    dcop.Spread: _each(diaries.spread),
    StartTable: _each(tables.table),
}

__all__ = ["ENCODERS", "own_rules"]
