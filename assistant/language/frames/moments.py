"""Put together the times that a clause names: "Tuesday at 2 or 3", "Monday and Tuesday mornings"."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from itertools import groupby
from typing import TypeAlias
from zoneinfo import ZoneInfo

from assistant.language.frames.frame import Frame
from assistant.language.frames.people import persons
from assistant.language.frames.phrases import Phrase
from assistant.language.scene import Fork, Missing, Scene, Unclear
from assistant.language.tagging.tokens import Tokens, tagged
from assistant.scheduling.spans import common, minus, overlaps
from assistant.scheduling.timeline import Calendar, Slots
from assistant.scheduling.when import DAY, HOUR, Period, Slot, Weekday, When, clock
from assistant.times import Moment, in_zone, readings

Times: TypeAlias = tuple[When, ...]
Sense: TypeAlias = Moment | Times

_CLOCK = re.compile(r"\b\d\d?([:.]\d\d)?( ?[ap]m)?\b(?! (jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))")
_AN_HOUR = r"\d\S*|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|noon"
_HOURS_FIRST = re.compile(
    r"(from |between |before |after |until |till? )?(\d\d?(\b|[ap]m)|morning|afternoon).* (mon|tue|wed|thu|fri)\w*"
)


def times(frame: Frame, minutes: int = 0, clocks: ZoneInfo | None = None) -> Times:
    """All the frame's times, less any that it excepts. A clock time stands for this many minutes, or for one step."""
    said = whens(frame, frame.see("TIME"), minutes, clocks)
    if excepted := [phrase for phrase in frame.see("not.TIME") if phrase.denied == "EXCEPT"]:
        return without(frame.scene, said or always(frame.scene), whens(frame, excepted, minutes, clocks))
    return said


def closed_times(frame: Frame) -> Times:
    """What "is closed at 3" is closed for an hour, and what "closes at 3" for the rest of the day."""
    if frame.scene.calendar and frame.says("closes?|closing|shuts|shutting") and frame.says(r"(at|by) \S+"):
        said = said_times(frame, frame.see("TIME"))
        if all(isinstance(each, Moment) or (frame.says("by") and not is_all_day(each)) for each in said):
            return tuple(Period(day, edge(each), DAY) for each in said for day in days_of(each) or (None,))
    return times(frame, HOUR)


def besides_lunch(frame: Frame, phrases: Sequence[Phrase]) -> Times:
    """The times, where lunch is the topic and not one of them. "Lunch on Tuesday" still names a day."""
    meals = [each for each in phrases if "LUNCH" in each.tags]
    frame.used.update(meals)
    days = days_of(whens(frame, [each for each in meals if frame.scene.calendar and " " in each.text]))
    return (*whens(frame, [each for each in phrases if each not in meals]), *map(Period, days))


def whens(frame: Frame, phrases: Sequence[Phrase], minutes: int = 0, clocks: ZoneInfo | None = None) -> Times:
    senses = said_times(frame, phrases, clocks)
    return tuple(dict.fromkeys(when for sense in senses for when in stretched(frame.scene, sense, minutes)))


def said_times(
    frame: Frame, phrases: Sequence[Phrase], clocks: ZoneInfo | None = None, *, any_week: bool = False
) -> list[Sense]:
    """One sense for each time in a list. Two with no "and" or "or" between them are one if they can be."""
    scene, found = frame.scene, list[Sense]()
    hours_first = any(_HOURS_FIRST.fullmatch(phrase.text) for phrase in phrases[:1]) and scene.calendar is not None
    for phrase in _less_lunch(frame, [phrase for phrase in phrases if phrase.tag == "TIME"]):
        sense = _chosen(frame, phrase, clocks, any_week=any_week)
        if found and phrase.joint == "AMEND":
            found[-1] = amended(scene, found[-1], sense)
        elif found and phrase.joint in ("", "COMMA") and (both := _at_once(scene, found[-1], sense, phrase)):
            found[-1] = both
        elif (
            found and _whole_days(sense) and hours_first and not phrase.preposition and not frame.says("all day|all of")
        ):
            found.append(amended(scene, found[-1], sense))  # "9-12 on Monday, Wednesday and Friday"
        elif found and not days_of(sense) and not _whole_days(found[-1]) and (days := days_of(found[-1])):
            found.append(_on(scene, days, sense))
        else:
            found = [*_sharing_hours(frame, found, sense, phrase), sense]
    return found


def _less_lunch(frame: Frame, phrases: Sequence[Phrase]) -> Sequence[Phrase]:
    """In "lunch at 1" and "12:30-1:30 for lunch", lunch is what the time is for, and no second time."""
    meals = [each for each in phrases if re.match(r"lunch( break)?( every day| daily)?$", each.text)]
    listed = any(each.joint in ("AND", "OR") for each in phrases[1:])
    if not meals or listed or not any(_CLOCK.search(each.text) for each in phrases):
        return phrases
    frame.used.update(meals)
    return [each for each in phrases if each not in meals]


def senses(frame: Frame, phrase: Phrase, clocks: ZoneInfo | None = None) -> list[Sense]:
    """Each thing that one time may mean."""
    scene, calendar = frame.scene, frame.scene.calendar
    if not (calendar or scene.slots):
        raise Unclear  # a plain DCOP's values are no times
    found: list[Sense] = list(phrase.head.values)
    if calendar and found:
        said = phrase.head.values[0]
        for owner in phrase.parts:
            said = in_zone(said, _zone_of(frame, owner) or calendar.zone)
        ways = [readings(said, calendar, today=today, clocks=clocks) for today in _todays(scene, calendar, phrase)]
        found = list(
            next(
                (way for way in ways if any(is_in_the_calendar(scene, stretched(scene, each)) for each in way)), ways[0]
            )
        )
    relation = phrase.relation or (
        "UNTIL" if not calendar and phrase.preposition in ("until", "by") and not frame.has("PUT") else ""
    )
    return [_bounded(scene, sense, relation) for sense in found] if relation else found


def _zone_of(frame: Frame, owner: Phrase) -> ZoneInfo | None:
    """Nobody says "her time" of someone on the calendar's clocks, so if there is one other zone, it is that."""
    everyone = frame.scene.scenario.people
    zones = {person.zone for person in everyone.values()} - {None}
    return (
        zones.pop()
        if len(zones) == 1 and owner.head.pronoun in ("last", "they")
        else everyone[persons(frame, owner)[0]].zone
    )


def _todays(scene: Scene, calendar: Calendar, phrase: Phrase) -> list[date]:
    """Far from the calendar's dates, "next week" is counted from its first day, or else is the calendar's own week.

    On a calendar of one day, that day is "tonight".
    """
    today, words = scene.context.today, set(phrase.text.split())
    if calendar.first - timedelta(7) <= today <= calendar.last:
        return [today]
    if "next" in words and "month" not in words:
        return [today, calendar.first, calendar.first - timedelta(calendar.first.weekday() + 2)]
    return [today, calendar.first] if len(calendar.dates) == 1 and words & {"today", "tonight", "this"} else [today]


def amended(scene: Scene, slip: Sense, meant: Sense) -> Sense:
    """ "Tuesday at 3, sorry, 4" is still on Tuesday, and "no, Thursday" is still at 3."""
    if _whole_days(meant) and not _whole_days(slip) and scene.calendar:
        hours = Moment(None, slip.minutes) if isinstance(slip, Moment) else slip
        return _on(scene, days_of(meant), hours)
    return with_another_end(slip, meant) or on_days(scene, days_of(slip), meant)


def with_another_end(slip: Sense, meant: Sense) -> Times:
    """ "Before 12, make that 11" is before 11."""
    match slip, meant:
        case (Period(start=0, all_day=False) as period,), Moment(minutes=minutes):
            return (replace(period, end=minutes),)
    return ()


def on_days(scene: Scene, days: Sequence[date | Weekday], sense: Sense) -> Sense:
    """The sense on these days, unless it has its own."""
    return _on(scene, days, sense) if days and not days_of(sense) else sense


def stretched(scene: Scene, sense: Sense, minutes: int = 0) -> Times:
    if isinstance(sense, Moment):
        return (Period(sense.day, sense.minutes, sense.minutes + max(minutes, scene.scenario.timeline.step)),)
    return sense


def hour_of(scene: Scene, start: int) -> Sense:
    """The same time of day as a start, on no day in particular."""
    if calendar := scene.calendar:
        moment = calendar.moment(start)
        return Moment(None, moment.hour * HOUR + moment.minute)
    return tuple(Slot(alike) for name in scene.slots[start : start + 1] for alike in scene.names.slots.alike(name))


def covers(scene: Scene, sense: Sense, meeting: str) -> bool:
    """Whether the meeting starts then."""
    placement = scene.placement(meeting)
    if placement is None:
        return False
    return overlaps(scene.spans(stretched(scene, sense)), (placement.start, placement.start + 1))


def is_in_the_calendar(scene: Scene, said: Times) -> bool:
    return bool(common(scene.spans(said), scene.scenario.timeline.open))


def always(scene: Scene) -> Times:
    timeline = scene.scenario.timeline
    return tuple(map(Slot, timeline.names)) if isinstance(timeline, Slots) else (Period(),)


def without(scene: Scene, whole: Times, gaps: Times) -> Times:
    """The times less the gaps, by weekday if none of them has a date."""
    timeline = scene.scenario.timeline
    if isinstance(timeline, Slots):
        return tuple(slot for slot in whole if slot not in gaps)
    kept, cut = ([when for when in side if isinstance(when, Period)] for side in (whole, gaps))
    days: dict[date | Weekday | None, date] = {None: timeline.first}
    if any(period.day is not None for period in (*kept, *cut)):
        dated = any(isinstance(period.day, date) for period in (*kept, *cut))
        days = {day if dated else Weekday(day.weekday()): day for day in timeline.dates}
    return tuple(
        Period(name, *span)
        for name, day in days.items()
        for span in minus(*(sorted((p.start, p.end) for p in side if p.falls_on(day)) for side in (kept, cut)))
    )


def label(sense: Sense) -> str:
    if isinstance(sense, Moment):
        return f"{_day(sense.day)} {clock(sense.minutes)}".strip()
    first, last = (
        f"{_day(when.day)} {'' if when.all_day else replace(when, day=None)}".strip()
        if isinstance(when, Period)
        else when.name
        for when in (sense[0], sense[-1])
    )
    return first if len(sense) == 1 else f"{first} to {last}"


def edge(sense: Sense) -> int:
    """The minute that "at 3", "by 3" and "from 3" all name."""
    if isinstance(sense, Moment):
        return sense.minutes
    first = next((when for when in sense if isinstance(when, Period)), Period())
    return first.start or (0 if first.all_day else first.end)


def days_of(sense: Sense) -> list[date | Weekday]:
    days = [sense.day] if isinstance(sense, Moment) else [when.day for when in sense if isinstance(when, Period)]
    return list(dict.fromkeys(day for day in days if day is not None))


def _day(day: date | Weekday | None) -> str:
    if isinstance(day, date):
        return f"{day:%A} {day.day} {day:%B}"
    return "" if day is None else day.name.title()


def _chosen(frame: Frame, phrase: Phrase, clocks: ZoneInfo | None, *, any_week: bool) -> Sense:
    frame.used.add(phrase)
    scene, found = frame.scene, [sense for sense in senses(frame, phrase, clocks) if sense]
    if (any_week or is_recurring(frame)) and len(
        {(s.day.weekday(), s.minutes) if isinstance(s, Moment) and s.day else s for s in found}
    ) == 1:
        return found[0]
    if found:
        return scene.choose("time", {label(sense): sense for sense in found})
    if scene.slots and phrase.head.unknown:
        return (Slot(scene.instead_of(scene.typed(phrase.head), "time", scene.slots)),)
    raise (Missing if phrase.head.unknown else Fork)("time", unknown=scene.typed(phrase.head))


def _bounded(scene: Scene, sense: Sense, relation: str) -> Times:
    """All that is before a time or after it, on its own day if it has hours."""
    if not scene.calendar:
        places = [scene.slots.index(when.name) for when in stretched(scene, sense) if isinstance(when, Slot)]
        rest = scene.slots[max(places) + 1 :] if relation == "AFTER" else scene.slots[: min(places)]
        return tuple(map(Slot, rest))
    spans = (
        [(sense.day, sense.minutes, sense.minutes)]
        if isinstance(sense, Moment)
        else [(p.day, p.start, p.end) for p in sense if isinstance(p, Period)]
    )
    if _whole_days(sense):
        return (
            up_to(scene, sense, inclusive=True)
            if relation == "BEFORE"
            else without(scene, always(scene), up_to(scene, sense))
        )
    return tuple(Period(day, end, DAY) if relation == "AFTER" else Period(day, 0, start) for day, start, end in spans)


def up_to(scene: Scene, sense: Sense, *, inclusive: bool = False) -> Times:
    """All of the calendar before a time begins, or before it ends."""
    calendar, spans = scene.calendar, scene.spans(stretched(scene, sense))
    if not calendar or not spans:
        return () if calendar else _bounded(scene, sense, "BEFORE")
    inside = [span for span in spans if span[1] > calendar.tick(calendar.first, 0)] or spans
    return tuple(calendar.periods((calendar.tick(calendar.first, 0), inside[0][1] if inclusive else inside[0][0])))


def _at_once(scene: Scene, first: Sense, second: Sense, phrase: Phrase) -> Sense | None:
    if isinstance(first, tuple) and isinstance(second, tuple) and isinstance(first[0], Slot):
        shared = tuple(slot for slot in first if slot in second)
        if not shared and not phrase.joint and max(len(first), len(second)) > 1:
            raise Fork("time")
        return shared or None
    if isinstance(first, Moment) and phrase.text.startswith(("until", "til")) and edge(second) > first.minutes:
        return None if days_of(second) else (Period(first.day, first.minutes, edge(second)),)
    for days, hours in ((first, second), (second, first)):
        if _whole_days(days) and not days_of(hours):
            return _on(scene, days_of(days), hours)
        if _whole_days(days) and len(days_of(days)) > 4 and not phrase.joint and isinstance(hours, tuple):
            return without(scene, hours, without(scene, always(scene), stretched(scene, days))) or None  # "next week"
    return None


def _sharing_hours(frame: Frame, earlier: list[Sense], last: Sense, phrase: Phrase) -> list[Sense]:
    """The hours in "Monday or Tuesday morning" are Monday's too. After an "and" they may not be."""
    if not earlier or not all(map(_whole_days, earlier)) or _whole_days(last) or not days_of(last):
        return earlier
    if frame.says("all day|all of|whole") or phrase.preposition:
        return earlier
    shared = [_on(frame.scene, days_of(days), last) for days in earlier]
    if phrase.joint == "OR" or phrase.text.endswith("s") or any(map(str.isdigit, phrase.text)):
        return shared
    return frame.scene.choose("time", {" and ".join(map(label, [*way, last])): way for way in (shared, earlier)})


def _whole_days(sense: Sense) -> bool:
    return isinstance(sense, tuple) and all(isinstance(w, Period) and w.all_day and w.day is not None for w in sense)


def _on(scene: Scene, days: Sequence[date | Weekday], hours: Sense) -> Sense:
    if not isinstance(hours, Moment):
        return tuple(
            dict.fromkeys(replace(when, day=day) for day in days for when in hours if isinstance(when, Period))
        )
    calendar = scene.calendar
    dates = [d for day in days for d in ([day] if isinstance(day, date) else calendar.dates if calendar else ())]
    dates = [found for found in dates if found in days or found.weekday() in days]
    if len(dates) == 1:
        return Moment(dates[0], hours.minutes)
    return tuple(Period(day, hours.minutes, hours.minutes + scene.scenario.timeline.step) for day in days)


def is_recurring(frame: Frame) -> bool:
    """ "At 2 on Tuesdays" and "every Tuesday at 2" are about no one Tuesday."""
    return frame.says(r"(mon|tues|wednes|thurs|fri|satur|sun)days|(every|each) (mon|tue|wed|thu|fri|sat|sun)\w*")


def on_the_days_spoken_of(frame: Frame, said: Times) -> Times:
    """A clock time with no day, after a clause that named one: "what's on Tuesday, and is Bob free at 9?"."""
    if not (said and frame.says(f"{_AN_HOUR}|all day|first thing|that (morning|afternoon|evening)")) or frame.has(
        "DAILY EVERY"
    ):
        return said
    return stretched(frame.scene, on_days(frame.scene, days_spoken_of(frame), said))


def days_spoken_of(frame: Frame) -> list[date | Weekday]:
    """The days of the line's last list of times that has any, or else the one day of the subject line.

    Borrowing them explains only times with no hours.
    """
    earlier = [part for phrase in frame.scene.earlier for part in phrase.part("TIME") or [phrase]]
    earlier = [replace(each, tag="TIME", parts=()) if each.tag != each.head.tag == "TIME" else each for each in earlier]
    for run in reversed(runs_of_times(earlier)):
        said = whens(replace(frame, used=set()), run)
        if days := days_of(said):
            frame.used.update(run if is_all_day(said) else [])
            return days
    return sole_day(frame, frame.scene.subject)


def sole_day(frame: Frame, tokens: Tokens) -> list[date | Weekday]:
    """The day that these words name, if they name just one. None of them counts as read."""
    days = days_of(whens(replace(frame, used=set()), list(map(Phrase.of, tagged(tokens, "TIME")))))
    return days if len(days) == 1 else []


def runs_of_times(phrases: Sequence[Phrase]) -> list[list[Phrase]]:
    """The times that stand side by side, list by list."""
    runs = groupby(phrases, key=lambda each: each.tag == "TIME" and not each.denied)
    return [list(run) for are_times, run in runs if are_times]


def is_all_day(sense: Sense) -> bool:
    """Whether it is whole days, with no hours."""
    return isinstance(sense, tuple) and all(isinstance(when, Period) and when.all_day for when in sense)


def is_timely(frame: Frame, time: Phrase) -> bool:
    """Whether it may be a time of this schedule's, as "last month" is not."""
    scene = frame.scene
    with suppress(Fork, Unclear):
        return any(is_in_the_calendar(scene, stretched(scene, sense)) for sense in senses(frame, time))
    return True
