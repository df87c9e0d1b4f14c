"""Lay what someone asks for on the timeline: the values that it leaves a meeting, or why it leaves none."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import assert_never

from assistant.dcop import Domain, Placement, Placements, Value
from assistant.dialogue.plan import Plan
from assistant.errors import WhythenError
from assistant.language.intents import At, During, Earlier, Elsewhere, Equals, Later, Option, Why
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.spans import Span, common, inside, minus, overlapping, overlaps
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import Period, Weekday


@dataclass(frozen=True)
class Wanted:
    """An option, and the values that would satisfy it."""

    option: Option
    domain: Domain

    @property
    def meeting(self) -> str:
        return self.option.meeting

    @property
    def loose(self) -> bool:
        """Whether there is a choice of times, or of a plain variable's values."""
        choices = self.domain.starts if isinstance(self.domain, Placements) else self.domain
        return len(choices) > 1 or self.option.order is not None


class Shut(StrEnum):
    """Why the timeline does not offer a time."""

    DATES = "dates"
    DAYS = "days"
    HOURS = "hours"
    CLOSED = "closed"
    TOO_SHORT = "too_short"
    STEP = "step"
    NOTHING = "nothing"  # there is no earlier, later or other one at all


def wanted(plan: Plan, option: Option) -> Wanted:
    domain = plan.dcop.variables[option.meeting].domain
    if isinstance(domain, Placements) and plan.scenario:
        rooms = (option.room,) if option.room else domain.resources
        return Wanted(option, Placements(_starts(plan, plan.scenario, option, domain), domain.length, rooms))
    if isinstance(option.target, Equals):
        return Wanted(option, tuple(value for value in domain if value == option.target.value))
    return Wanted(option, tuple(value for value in domain if value != plan.assignment.get(option.meeting)))


def why_not(name: str, value: Value) -> Why:
    return Why((Option(name, At(value.start) if isinstance(value, Placement) else Equals(value)),))


def holds(plan: Plan, option: Option) -> bool:
    """Whether the schedule already has the meeting there. One that starts in the morning is in the morning."""
    now = plan.assignment[option.meeting]
    if plan.scenario and isinstance(option.target, During):
        within = overlaps(plan.scenario.timeline.spans(option.target.times), (now.start, now.start + 1))
        return within != option.target.outside and option.room in (None, now.resource)
    return now in wanted(plan, option).domain


def other_than(want: Wanted, now: Value) -> Wanted:
    """The same, less the present time or, where only the room is in question, the present room."""
    domain = want.domain
    if not isinstance(domain, Placements):
        return replace(want, domain=tuple(value for value in domain if value != now))
    if want.option.target is None:
        return replace(want, domain=replace(domain, resources=tuple(r for r in domain.resources if r != now.resource)))
    if now.resource not in domain.resources:
        return want
    return replace(want, domain=replace(domain, starts=tuple(s for s in domain.starts if s != now.start)))


def _starts(plan: Plan, scenario: Scenario, option: Option, domain: Placements) -> tuple[int, ...]:
    def start_of(name: str) -> int:
        if name not in plan.assignment:
            raise WhythenError(f"{name} has no time yet to count from")
        return int(plan.assignment[name].start)

    starts, length = domain.starts, domain.length
    match option.target:
        case None:
            return (start_of(option.meeting),)
        case At(start):
            return (start,) if domain.offers(start) else ()
        case During(times, outside=True):
            barred = set(overlapping(starts, length, scenario.timeline.spans(times)))
            return tuple(start for start in starts if start not in barred)
        case During(times):
            spans = scenario.timeline.spans(times)
            return tuple(inside(starts, length, spans) or inside(starts, 1, spans))
        case Earlier(than):
            latest = start_of(than) - length if than else start_of(option.meeting) - 1
            return tuple(start for start in starts if start <= latest)
        case Later(than):
            earliest = start_of(than) + scenario.meetings[than].length if than else start_of(option.meeting) + 1
            return tuple(start for start in starts if start >= earliest)
        case Elsewhere() | Equals():
            now = start_of(option.meeting)
            return tuple(start for start in starts if start != now)
        case _:
            assert_never(option.target)


def why_shut(timeline: Timeline, option: Option, length: int) -> Shut:
    """Why an option leaves no start."""
    spans: tuple[Span, ...]
    match option.target:
        case At(start):
            spans = ((start, start + 1),)
        case During(times, outside=False):
            spans = timeline.spans(times)
        case _:
            return Shut.NOTHING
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
