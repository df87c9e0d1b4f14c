"""Variables, constraints and assignments. Knows nothing of meetings."""

from assistant.dcop.constraint import Constraint, Counted, Source
from assistant.dcop.kinds.diary import Allowance, Clearance, Diary, Idle, Load, Sitting, Spacing, Spread
from assistant.dcop.kinds.pairs import Apart, Precedes
from assistant.dcop.kinds.sets import Agreement, Distinct, Exclusive, Keyed
from assistant.dcop.kinds.single import Omission, ResourceChoice, StartCost
from assistant.dcop.kinds.table import Table
from assistant.dcop.prices import Tariff, profile, tariff
from assistant.dcop.problem import Dcop, Variable
from assistant.dcop.values import INFINITY, Assignment, Cost, Domain, Placement, Placements, Pool, Value, exact

__all__ = [
    "INFINITY",
    "Agreement",
    "Allowance",
    "Apart",
    "Assignment",
    "Clearance",
    "Constraint",
    "Cost",
    "Counted",
    "Dcop",
    "Diary",
    "Distinct",
    "Domain",
    "Exclusive",
    "Idle",
    "Keyed",
    "Load",
    "Omission",
    "Placement",
    "Placements",
    "Pool",
    "Precedes",
    "ResourceChoice",
    "Sitting",
    "Source",
    "Spacing",
    "Spread",
    "StartCost",
    "Table",
    "Tariff",
    "Value",
    "Variable",
    "exact",
    "profile",
    "tariff",
]
