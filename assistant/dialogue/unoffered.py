"""The answer when what is asked for is not among a meeting's values at all, whatever the rules."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Literal, TypeAlias

from assistant.dcop import Placement, Placements
from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.moves import Correction, Move
from assistant.dialogue.plan import Plan
from assistant.dialogue.targets import Wanted
from assistant.language.intents import At, During, Intent, Omitted, Option, OtherTimes
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.spans import Span, common, minus
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import Period, Weekday

if TYPE_CHECKING:
    from assistant.dialogue.state import State

_Asked: TypeAlias = Literal["why", "what_if", "conflict", "repair"]


class Shut(StrEnum):
    """Why there is no such value."""

    DATES = "dates"
    DAYS = "days"
    HOURS = "hours"
    CLOSED = "closed"
    TOO_SHORT = "too_short"
    STEP = "step"
    OWN_DAYS = "own_days"  # an occurrence keeps to its day or week
    ROOM = "room"
    PANEL = "panel"
    NEEDED = "needed"  # it may not be left out
    NOTHING = "nothing"  # there is no earlier, later or other one at all


@dataclass(frozen=True)
class NotOffered(Answer):
    """`asked` says as what: a contrast, a what-if, an order or a repair."""

    option: Option
    meeting: Meeting | None
    shut: Shut
    asked: _Asked
    corrections: tuple[Correction, ...] = ()
    beside: Move | None = None  # the meeting that it was to come before or after, where that is now
    closing: Placement | None = None  # when the open hours end that it would start in

    @property
    def kind(self) -> Kind:
        return self.asked

    def follow_up(self, state: "State") -> tuple[Intent, ...]:
        return (OtherTimes(self.option.meeting),) if state.plan.assignment.get(self.option.meeting) else ()


def not_offered(plan: Plan, wants: Iterable[Wanted], asked: _Asked) -> NotOffered | None:
    want, scenario = next((want for want in wants if not want.domain), None), plan.scenario
    if want is None:
        return None
    if scenario is None:
        return NotOffered(want.option, None, Shut.NOTHING, asked)
    start = want.option.target.start if isinstance(want.option.target, At) else None
    ends = (Placement(end) for first, end in scenario.timeline.open if start is not None and first <= start < end)
    meeting, shut = scenario.meetings[want.meeting], _why_none(scenario, want)
    return NotOffered(want.asked, meeting, shut, asked, closing=next(ends, None))


def _why_none(scenario: Scenario, want: Wanted) -> Shut:
    domain, timeline, meeting = want.domain, scenario.timeline, scenario.meetings[want.meeting]
    assert isinstance(domain, Placements)
    if isinstance(want.option.target, Omitted):
        return Shut.NEEDED
    if not domain.resources:
        return Shut.ROOM
    if domain.panel(domain.members) is None:
        return Shut.PANEL
    spans: tuple[Span, ...]
    match want.option.target:
        case At(start):
            spans = ((start, start + 1),)
        case During(times, outside=False):
            spans = timeline.spans(times)
        case _:
            return Shut.NOTHING
    strays = meeting.dates and not want.whole and not common(spans, timeline.spans(map(Period, meeting.dates)))
    return Shut.OWN_DAYS if strays and common(spans, timeline.open) else why_shut(timeline, spans, meeting.length)


def why_shut(timeline: Timeline, spans: tuple[Span, ...], length: int) -> Shut:
    """Why nothing of this length starts in these spans."""
    if not isinstance(timeline, Calendar):
        return Shut.TOO_SHORT if common(spans, timeline.open) else Shut.NOTHING
    if not common(spans, timeline.spans(Period(day) for day in timeline.dates)):
        days_off = timeline.spans(Period(day) for day in Weekday if day not in timeline.days)
        return Shut.DAYS if spans and not minus(spans, days_off) else Shut.DATES
    if not common(spans, timeline.ranges):
        return Shut.HOURS
    if not (open_spans := common(spans, timeline.open)):
        return Shut.CLOSED
    stretches = [piece for hours in timeline.ranges for piece in common([hours], timeline.open)]
    fits = any(low <= start and start + length <= high for start, _ in open_spans for low, high in stretches)
    return Shut.STEP if fits else Shut.TOO_SHORT
