"""A series as people read it: its usual days and time, and then its exceptions."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from assistant.formats.programme import Fixture, Routine, commonest
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Weekday


class Deviation(NamedTuple):
    """How an occurrence is unlike the usual one. What is the same is empty."""

    instead_of: date | None
    hours: str
    where: str
    joining: tuple[str, ...]
    without: tuple[str, ...]


@dataclass(frozen=True)
class Pattern:
    usual: Fixture
    weeks: int
    weekdays: list[Weekday]
    hours: str
    first: date
    last: date
    deviations: dict[Deviation, list[date]]
    skipped: list[date]


def hours_of(fixture: Fixture, calendar: Calendar) -> str:
    return "–".join(f"{calendar.moment(tick):%H:%M}" for tick in (fixture.start, fixture.end))


def pattern(routine: Routine, calendar: Calendar) -> Pattern:
    """On the clocks of this calendar."""

    def local(moment: datetime) -> date:
        return moment.astimezone(calendar.zone).date()

    usual, days = routine.usual, [local(due) for due in routine.instances]
    held = {local(beat.due): beat.fixture for beat in routine.beats if beat.fixture}
    hours = commonest(hours_of(fixture, calendar) for fixture in held.values())
    deviations: defaultdict[Deviation, list[date]] = defaultdict(list)
    for due, fixture in held.items():
        day, own = local(calendar.moment(fixture.start)), hours_of(fixture, calendar)
        deviation = Deviation(
            due if day != due else None,
            own if own != hours else "",
            fixture.where if fixture.where != usual.where else "",
            tuple(name for name in fixture.everyone if name not in usual.everyone),
            tuple(name for name in usual.everyone if name not in fixture.everyone),
        )
        if any(deviation):
            deviations[deviation].append(day)
    weekdays = sorted({Weekday(day.weekday()) for day in days})
    dates = [local(calendar.moment(fixture.start)) for fixture in held.values()]
    skipped = [day for day in days if day not in held]
    return Pattern(usual, routine.weeks, weekdays, hours, min(days + dates), max(days + dates), deviations, skipped)
