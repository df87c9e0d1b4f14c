"""Edits to the calendar's days and hours."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from assistant.errors import WhythenError
from assistant.scheduling.edits.meetings import calendar_of, forgetting
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Edit
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.series import occurrences
from assistant.scheduling.stretches import rebounded
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period, Weekday, When


@dataclass(frozen=True)
class AddDay(Edit):
    """Meetings may be held on this date too or, with none, on the working day after the calendar's last."""

    day: date | None = None

    def applied(self, scenario: Scenario) -> Scenario:
        old = calendar_of(scenario)
        day = self.day or next_working_day(old)
        hours = old.hours if any(period.falls_on(day) for period in old.hours) else _with_usual_hours(old, day)
        days = old.days | {Weekday(day.weekday())}
        new = replace(old, first=min(old.first, day), last=max(old.last, day), days=days, hours=hours)
        unasked = [Period(other) for other in new.dates if other != day and other not in old.dates]
        return _retimed(scenario, replace(new, closed=joined(without(old.closed, [Period(day)]), unasked)))


def next_working_day(calendar: Calendar) -> date:
    later = (calendar.last + timedelta(n) for n in range(1, len(Weekday) + 1))
    return next(day for day in later if day.weekday() in calendar.days)


def _with_usual_hours(calendar: Calendar, day: date) -> tuple[Period, ...]:
    usual = (period for period in calendar.hours if period.falls_on(calendar.dates[0]))
    return (*calendar.hours, *(replace(period, day=Weekday(day.weekday())) for period in usual))


@dataclass(frozen=True)
class ExtendHours(Edit):
    """The working day starts or ends at these minutes from midnight, every day or on one. It may get shorter too."""

    start: int | None = None
    end: int | None = None
    day: date | Weekday | None = None

    def applied(self, scenario: Scenario) -> Scenario:
        old = calendar_of(scenario)
        return _retimed(scenario, replace(old, hours=rebounded(old.hours, old.dates, self.day, self.start, self.end)))


@dataclass(frozen=True)
class Close(Edit):
    """No meeting is held at these times."""

    times: tuple[When, ...]

    def applied(self, scenario: Scenario) -> Scenario:
        old = calendar_of(scenario)
        periods = (when for when in self.times if isinstance(when, Period))
        return _retimed(scenario, replace(old, closed=joined(old.closed, periods)))


def _retimed(scenario: Scenario, calendar: Calendar) -> Scenario:
    """On another calendar, each series gains and loses the occurrences that it should."""
    if not calendar.open:
        raise WhythenError("that would leave no time for any meeting")
    laid = {one.name: one for series in scenario.series.values() for one in occurrences(calendar, series)}
    old = {name: meeting for name, meeting in scenario.meetings.items() if meeting.series}
    if moved := next((m for name, m in old.items() if name in laid and not set(m.dates) & set(laid[name].dates)), None):
        raise WhythenError(
            f"that would renumber the meetings of {moved.series}; change the calendar in the file instead"
        )
    kept = (replace(old[name], dates=one.dates) if name in old else one for name, one in laid.items())
    return replace(forgetting(scenario, old.keys() - laid.keys()), timeline=calendar).with_meetings(kept)
