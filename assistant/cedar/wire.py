"""A message as one line of JSON, and back. Nothing is lost on the way, so agents need share no memory."""

import json
from fractions import Fraction
from typing import Any

from assistant.cedar.messages import CostReply, Grounded, Message, Request, Side
from assistant.dcop import INFINITY, Cost, Placement, Value

_compact = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False).encode


def encode(message: Message) -> bytes:
    """A row is `[id, scope, values, cost]`, and a `Placement` the list of its fields. No other value is a list."""
    fields = {"kind": message.kind, **message._asdict()}
    if isinstance(message, Request):
        fields["values"] = dict(message.values)
    else:
        fields["grounded"] = [(row.id, row.scope, row.values, _written(row.cost)) for row in message.grounded]
    return _compact(fields).encode()


def decode(line: bytes) -> Message:
    fields = json.loads(line)
    fields["side"] = Side(fields["side"])
    if fields.pop("kind") == "request":
        return Request(**fields | {"values": {name: _value(value) for name, value in fields["values"].items()}})
    return CostReply(**fields | {"grounded": tuple(_row(*row) for row in fields["grounded"])})


def _written(cost: Cost) -> int | str:
    """JSON's numbers hold neither a third nor infinity, so those are text: "1/3" and "inf"."""
    return cost if isinstance(cost, int) else str(cost)


def _cost(written: int | str) -> Cost:
    if isinstance(written, int):
        return written
    return INFINITY if written == "inf" else Fraction(written)


def _row(name: str, scope: list[str], values: list[Any], cost: int | str) -> Grounded:
    return Grounded(name, tuple(scope), tuple(map(_value, values)), _cost(cost))


def _value(written: Any) -> Value:
    if not isinstance(written, list):
        return written
    return Placement._make(tuple(field) if isinstance(field, list) else field for field in written)
