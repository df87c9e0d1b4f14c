"""Times in words, each as a noun ("the afternoon") and with its preposition ("in the afternoon")."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import DAY, HOUR, Period, Slot, Weekday, When, clock

_WEEK = 7
_LONGEST_LIST = 3
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DAYS = r"(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?"

# How English introduces a slot, judging by its name: pattern, noun, preposition.
_SLOT_FORMS = [
    (re.compile(pattern, re.IGNORECASE), noun, preposition)
    for pattern, noun, preposition in [
        (rf"({_DAYS}|day ?\d+|\d{{4}}-\d\d-\d\d)(?![a-z]).*", "{}", "on"),
        (r"((early|late|mid)[ -]?)?(morning|afternoon|evening)", "the {}", "in"),
        (r"noon|midday|midnight|dawn|dusk|night|breakfast|lunch(time)?|dinner|tea(time)?", "{}", "at"),
        (r"\d\d?([:.h]\d\d|\s?[ap]m).*", "{}", "at"),
        (r"(the|slot|session|block|period|round|week|shift)(?![a-z]).*|.* (slot|session|block|shift)", "{}", "in"),
        (r"[^\W\d_]{3,}([ -][^\W\d_]+)*", "the {} slot", "in"),
        (r"(?s).*", "slot {}", "in"),
    ]
]


class TimePhrase(NamedTuple):
    noun: str
    adverb: str


def start_phrase(timeline: Timeline, start: int) -> TimePhrase:
    if not isinstance(timeline, Calendar):
        inside = 0 <= start < len(timeline.names)
        beyond = "before the first slot" if start < 0 else "after the last slot"
        return _slot(timeline.names[start]) if inside else TimePhrase(f"a time {beyond}", beyond)
    moment = timeline.moment(start)
    noun = f"{day_name(timeline, moment.date())} at {moment:%H:%M}"
    return TimePhrase(noun, f"on {noun}")


def when_phrase(timeline: Timeline, when: When) -> TimePhrase:
    if isinstance(when, Slot):
        return _slot(when.name)
    assert isinstance(timeline, Calendar)
    hours = _hours(when)
    if when.day is None:
        return hours
    day = day_name(timeline, when.day)
    if when.all_day:
        return TimePhrase(day, f"on {day}")
    if when.part_of_day and " " not in day:
        noun = f"{day.removesuffix('s')} {when.part_of_day}{'s' * day.endswith('s')}"
        return TimePhrase(noun, f"on {noun}")
    return TimePhrase(f"{day} {hours.adverb if when.part_of_day else hours.noun}", f"on {day} {hours.adverb}")


def list_phrases(timeline: Timeline, whens: Sequence[When]) -> list[TimePhrase]:
    """A phrase for each time, but one for all the slots of a day, and one for a long run of slots or dates."""
    if isinstance(timeline, Calendar):
        return _calendar_phrases(timeline, whens)
    chosen = {when.name for when in whens if isinstance(when, Slot)}
    phrases = []
    for day, slots in groupby(timeline.names, _day_of):
        names = list(slots)
        alone = sum(_day_of(name) == day for name in timeline.names) == len(names)
        if day and alone and len(names) > 1 and chosen.issuperset(names):
            phrases.append(TimePhrase(day, f"on {day}"))
            continue
        for run in (list(run) for wanted, run in groupby(names, chosen.__contains__) if wanted):
            stretch = f"{_slot(run[0]).noun} to {_slot(run[-1]).noun}"
            phrases += [TimePhrase(stretch, f"from {stretch}")] if len(run) > _LONGEST_LIST else map(_slot, run)
    return phrases


def _calendar_phrases(calendar: Calendar, whens: Sequence[When]) -> list[TimePhrase]:
    dates = sorted({w.day for w in whens if isinstance(w, Period) and w.all_day and isinstance(w.day, date)})
    runs = ([day for _, day in run] for _, run in groupby(enumerate(dates), lambda each: each[1].toordinal() - each[0]))
    stretches: dict[When, str] = {
        Period(day): f"{day_name(calendar, run[0])} to {day_name(calendar, run[-1])}"
        for run in runs
        if len(run) > _LONGEST_LIST
        for day in run
    }
    phrases = (
        TimePhrase(stretch, f"from {stretch}") if (stretch := stretches.get(when)) else when_phrase(calendar, when)
        for when in whens
    )
    return list(dict.fromkeys(phrases))


def day_name(calendar: Calendar, day: date | Weekday) -> str:
    """A weekday's name is enough for a date, if the calendar has no other such day."""
    one_week = (calendar.last - calendar.first).days < _WEEK
    if isinstance(day, Weekday):
        return day.name.title() + ("" if one_week else "s")
    name = Weekday(day.weekday()).name.title()
    if one_week and calendar.first <= day <= calendar.last:
        return name
    return f"{name} {short_date(day)}" + (
        "" if day.year in (calendar.first.year, calendar.last.year) else f" {day.year}"
    )


def short_date(day: date) -> str:
    return f"{day.day} {_MONTHS[day.month - 1]}"


def duration(timeline: Timeline, ticks: int) -> str:
    if not isinstance(timeline, Calendar):
        return "one slot" if ticks == 1 else f"{ticks} slots"
    hours, minutes = divmod(ticks, HOUR)
    if hours == 0 or (hours == 1 and minutes):
        return "1 minute" if ticks == 1 else f"{ticks} minutes"
    whole = "an hour" if hours == 1 else f"{hours} hours"
    return f"{whole} {minutes} minutes" if minutes else whole


def _day_of(slot: str) -> str | None:
    """The weekday that a slot's name begins with."""
    found = re.match(rf"{_DAYS}(?![a-z])", slot, re.IGNORECASE)
    return found and next(day.name.title() for day in Weekday if day.name.startswith(found[0][:3].upper()))


def _slot(name: str) -> TimePhrase:
    noun, preposition = next((noun, prep) for pattern, noun, prep in _SLOT_FORMS if pattern.fullmatch(name))
    return TimePhrase(noun.format(name), f"{preposition} {noun.format(name)}")


def _hours(period: Period) -> TimePhrase:
    start, end = clock(period.start), clock(period.end)
    if period.all_day:
        return TimePhrase("any time", "at any time")
    if period.part_of_day:
        return TimePhrase(f"the {period.part_of_day}", f"in the {period.part_of_day}")
    if period.start == 0:
        return TimePhrase(f"any time before {end}" if period.day is None else f"before {end}", f"before {end}")
    if period.end == DAY:
        return TimePhrase(f"any time from {start}" if period.day is None else f"from {start}", f"from {start} on")
    return TimePhrase(f"{start}–{end}", f"between {start} and {end}")
