"""Meetings follow one another, with a least and a most time between them."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, replace
from itertools import pairwise
from typing import Self

from assistant.dcop import Assignment, Constraint, Precedes
from assistant.errors import WhythenError
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.meetings.between import MeetingsRule, between_keys
from assistant.scheduling.rule import Adopt, Edit, Fact, Viewpoint
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.when import HOUR

_OVERNIGHT = 8 * HOUR  # a gap so long is no limit worth stating


@dataclass(frozen=True)
class InOrder(MeetingsRule):
    key = "in_order"
    keys = between_keys(
        key,
        "Each of these meetings starts after the one before it has ended.",
        RuleKey("min_gap", "min_gap", Takes.LENGTH, "The least time between two of them. Default: none."),
        RuleKey("max_gap", "max_gap", Takes.LENGTH, "The most time between two of them. Default: any."),
    )

    _: KW_ONLY
    min_gap: int = 0
    max_gap: int | None = None

    def __post_init__(self) -> None:
        if self.max_gap is not None and self.max_gap < self.min_gap:
            raise WhythenError("'max_gap' is shorter than 'min_gap'")

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        for pair in pairwise(self.scope(scenario)):
            length = scenario.meetings[pair[0]].length
            yield Precedes(self.id(*pair), pair, self.source(), length, self.min_gap, self.max_gap, self.penalty)

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        """The figure is the time from the end of the first meeting to the start of the second."""
        first, second = constraint.scope
        other = view.here[first if second in view.asked else second]
        return Breach(self, view.supposed, constraint.scope, figure=_gap(constraint, view.here), other=other)

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        return replace(self, meetings=constraint.scope)

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        """Other gaps will do, unless the two have changed places."""
        if (gap := _gap(constraint, then)) < 0:
            return super().easings(scenario, constraint, then)
        most = None if self.max_gap is None or gap > max(self.max_gap, _OVERNIGHT) else max(self.max_gap, gap)
        return [(Adopt(replace(self, min_gap=min(self.min_gap, gap), max_gap=most), self),)]

    def merged(self, other: Fact) -> Self | None:
        if isinstance(other, InOrder) and replace(other, meetings=self.meetings) == self:
            for first, second in ((self.meetings, other.meetings), (other.meetings, self.meetings)):
                if first[-1] == second[0]:
                    return replace(self, meetings=first + second[1:])
        return super().merged(other)


def _gap(constraint: Constraint, assignment: Assignment) -> int:
    assert isinstance(constraint, Precedes)
    first, second = (assignment[name].start for name in constraint.scope)
    return int(second - first - constraint.length)
