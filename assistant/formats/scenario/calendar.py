"""Read the `calendar` section."""

from datetime import date
from functools import partial
from itertools import accumulate, chain

from assistant import limits
from assistant.errors import WhythenError
from assistant.formats.scenario.keys import CALENDAR
from assistant.formats.scenario.sections import read_section
from assistant.formats.tree.nodes import Node
from assistant.formats.tree.reader import Reader
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period
from assistant.times import read_date, read_duration, read_periods, read_weekdays, read_zone


def read_calendar(reader: Reader, node: Node) -> Calendar | None:
    """None if it has a mistake, since no time can then be checked against it."""
    known = len(reader.mistakes)
    fields = read_section(reader, node, CALENDAR)
    first, last = reader.read(fields.get("from"), read_date), reader.read(fields.get("to"), read_date)
    if first and last and last < first:
        reader.mistake(fields["to"], f"the calendar ends ({last}) before it starts ({first}); check 'from' and 'to'")
    # The two ends alone are enough to supply the year of "Jan 14".
    ends = Calendar(first, last) if first and last and first <= last else None
    calendar = Calendar(
        first or date.min,
        last or date.min,
        frozenset(chain(*reader.read_all(fields.get("days"), read_weekdays))) or Calendar.days,
        _periods(reader, fields.get("hours"), ends) or Calendar.hours,
        reader.read(fields.get("step"), _step) or Calendar.step,
        reader.read(fields.get("timezone"), read_zone) or Calendar.zone,
        _periods(reader, fields.get("closed"), ends),
    )
    if len(reader.mistakes) == known and (fault := _fault(calendar)):
        reader.mistake(node, fault)
    return calendar if len(reader.mistakes) == known else None


def _periods(reader: Reader, node: Node | None, ends: Calendar | None) -> tuple[Period, ...]:
    listed = reader.read_all(node, partial(read_periods, calendar=ends))
    if node and sum(map(len, listed)) > limits.CALENDAR_STEPS:
        reader.mistake(node, f"this gives more than {limits.CALENDAR_STEPS:,} times, counting each day")
        return ()
    return tuple(dict.fromkeys(chain(*listed)))


def _step(text: str) -> int:
    if (minutes := read_duration(text)) == 0:
        raise WhythenError("a step must be longer than 0, such as 30m")
    return minutes


def _fault(calendar: Calendar) -> str | None:
    if (calendar.last - calendar.first).days >= limits.CALENDAR_DAYS:
        return f"the calendar is longer than the limit of {limits.CALENDAR_DAYS:,} days; check 'from' and 'to'"
    steps = (
        -((hours.start - hours.end) // calendar.step)
        for day in calendar.dates
        for hours in calendar.hours
        if hours.falls_on(day)
    )
    if any(total > limits.CALENDAR_STEPS for total in accumulate(steps)):
        return f"the calendar has more than {limits.CALENDAR_STEPS:,} steps; use fewer days or a longer 'step'"
    if not calendar.dates:
        return f"there is no working day from {calendar.first} to {calendar.last}; list the days under 'days'"
    if not calendar.open:
        return "the calendar is never open; check 'days', 'hours' and 'closed'"
    return None
