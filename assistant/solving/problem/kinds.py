"""What a search needs to know of a constraint beyond its protocol: its weights, and how it ties its variables."""

from collections.abc import Iterable
from dataclasses import replace
from functools import singledispatch
from typing import Any, TypeVar

from assistant.dcop import (
    INFINITY,
    Agreement,
    Apart,
    Constraint,
    Cost,
    Distinct,
    Exclusive,
    Idle,
    Precedes,
    Spacing,
    Spread,
    StartCost,
    Table,
)
from assistant.solving.problem.tasks import times

# A kind that is in neither of these is still solved exactly, only more slowly.
PAIRWISE = (Apart, Distinct, Exclusive, Precedes, Spacing)  # what these cost is a sum over pairs of variables
BINDING = (Agreement, Idle, Precedes, Spread)  # under these, variables can seldom move unless they move together

_Kind = TypeVar("_Kind", bound=Constraint)


def penalty(constraint: Constraint) -> Cost:
    """What one breach costs. A kind that names no penalty is hard."""
    return getattr(constraint, "penalty", INFINITY)


@singledispatch
def weights(constraint: Constraint) -> Iterable[Cost]:
    """Every cost of the constraint is a sum of some of these."""
    return [penalty(constraint)]


@weights.register
def _(constraint: StartCost) -> Iterable[Cost]:
    return constraint.costs.values()


@weights.register
def _(constraint: Table) -> Iterable[Cost]:
    return [constraint.default, *constraint.rows.values()]


def forbids(constraint: Constraint) -> bool:
    return INFINITY in weights(constraint)


def reweighed(link: _Kind, weight: int) -> _Kind:
    """The link with each finite cost multiplied, to a whole number."""
    changes: dict[str, Any] = {}
    if isinstance(link, Table):
        rows = {row: times(cost, weight) for row, cost in link.rows.items()}
        changes = {"rows": rows, "default": times(link.default, weight)}
    elif (cost := penalty(link)) != INFINITY:
        changes = {"penalty": times(cost, weight)}
    return replace(link, **changes) if changes else link
