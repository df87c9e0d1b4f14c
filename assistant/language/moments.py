"""Put together the times that a clause names: "Tuesday at 2 or 3", "Monday and Tuesday mornings"."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import TypeAlias

from assistant.language.scene import Fork, Scene
from assistant.language.tagging.tokens import Token, Tokens, tagged
from assistant.scheduling.spans import overlaps
from assistant.scheduling.timeline import Slots
from assistant.scheduling.when import HOUR, Period, Slot, Weekday, When, clock
from assistant.times import Moment

Reading: TypeAlias = Moment | tuple[When, ...]


def said_times(scene: Scene, tokens: Tokens) -> list[Reading]:
    """One reading for each time in a list. Two with no "and" or "or" between them are one if they can be."""
    found: list[Reading] = []
    for token in tagged(tokens, "TIME"):
        reading = _chosen(scene, token)
        if found and token.joint in ("", "COMMA") and (both := _at_once(scene, found[-1], reading, bool(token.joint))):
            found[-1] = both
        elif found and not _days(reading) and not _whole_days(found[-1]) and (days := _days(found[-1])):
            found.append(_on(scene, days, reading))
        else:
            found = [*_sharing_hours(scene, found, reading, token), reading]
    return found


def whens(scene: Scene, tokens: Tokens, minutes: int = 0, days: Sequence[date | Weekday] = ()) -> tuple[When, ...]:
    """The times as periods or slots. A clock time stands for this many minutes, or else for one step."""
    readings = (on_days(scene, days, reading) for reading in said_times(scene, tokens))
    return tuple(dict.fromkeys(when for reading in readings for when in stretched(scene, reading, minutes)))


def on_days(scene: Scene, days: Sequence[date | Weekday], reading: Reading) -> Reading:
    """The reading on these days, unless it has its own."""
    return _on(scene, days, reading) if days and not _days(reading) else reading


def stretched(scene: Scene, reading: Reading, minutes: int = 0) -> tuple[When, ...]:
    if isinstance(reading, Moment):
        length = max(minutes, scene.scenario.timeline.step)
        return (Period(reading.day, reading.minutes, reading.minutes + length),)
    return reading


def hour_of(scene: Scene, start: int) -> Reading:
    """The same time of day as a start, on no day in particular."""
    if calendar := scene.calendar:
        moment = calendar.moment(start)
        return Moment(None, moment.hour * HOUR + moment.minute)
    return tuple(Slot(alike) for name in scene.slots[start : start + 1] for alike in scene.names.slots.alike(name))


def covers(scene: Scene, reading: Reading, meeting: str) -> bool:
    """Whether the meeting starts then."""
    if meeting not in scene.context.assignment:
        return False
    start = scene.start_of(meeting)
    return overlaps(scene.spans(stretched(scene, reading)), (start, start + 1))


def label(reading: Reading) -> str:
    if isinstance(reading, Moment):
        return f"{_day(reading.day)} {clock(reading.minutes)}".strip()
    first, last = (
        f"{_day(when.day)} {'' if when.all_day else replace(when, day=None)}".strip()
        if isinstance(when, Period)
        else when.name
        for when in (reading[0], reading[-1])
    )
    return first if len(reading) == 1 else f"{first} to {last}"


def _day(day: date | Weekday | None) -> str:
    if isinstance(day, date):
        return f"{day:%A} {day.day} {day:%B}"
    return "" if day is None else day.name.title()


def _chosen(scene: Scene, token: Token) -> Reading:
    if token.values:
        chosen: Reading = scene.choose("time", {label(reading): reading for reading in token.values})
        return chosen
    timeline = scene.scenario.timeline
    if isinstance(timeline, Slots):
        return (Slot(scene.instead_of(token, "time", timeline.names)),)
    raise Fork("time", unknown=scene.typed(token))


def _at_once(scene: Scene, first: Reading, second: Reading, comma: bool) -> Reading | None:
    if isinstance(first, tuple) and isinstance(second, tuple) and isinstance(first[0], Slot):
        shared = tuple(slot for slot in first if slot in second)
        if not shared and not comma and max(len(first), len(second)) > 1:
            raise Fork("time")
        return shared or None
    for days, hours in ((first, second), (second, first)):
        if _whole_days(days) and not _days(hours):
            return _on(scene, _days(days), hours)
    return None


def _sharing_hours(scene: Scene, earlier: list[Reading], last: Reading, token: Token) -> list[Reading]:
    """The hours in "Monday or Tuesday morning" are Monday's too. After an "and" they may not be."""
    if not earlier or not all(map(_whole_days, earlier)) or _whole_days(last) or not _days(last):
        return earlier
    if "all day" in scene.text.lower():
        return earlier
    shared = [_on(scene, _days(days), last) for days in earlier]
    if token.joint == "OR" or token.text.endswith("s") or any(letter.isdigit() for letter in token.text):
        return shared
    ways = {" and ".join(map(label, [*way, last])): way for way in (shared, earlier)}
    return scene.choose("time", ways)


def _days(reading: Reading) -> list[date | Weekday]:
    days = [reading.day] if isinstance(reading, Moment) else [w.day for w in reading if isinstance(w, Period)]
    return [day for day in days if day is not None]


def _whole_days(reading: Reading) -> bool:
    return isinstance(reading, tuple) and all(
        isinstance(w, Period) and w.all_day and w.day is not None for w in reading
    )


def _on(scene: Scene, days: Sequence[date | Weekday], hours: Reading) -> Reading:
    if not isinstance(hours, Moment):
        return tuple(replace(when, day=day) for day in days for when in hours if isinstance(when, Period))
    calendar = scene.calendar
    dates = [d for day in days for d in ([day] if isinstance(day, date) else calendar.dates if calendar else ())]
    dates = [found for found in dates if found in days or found.weekday() in days]
    if len(dates) == 1:
        return Moment(dates[0], hours.minutes)
    return tuple(Period(day, hours.minutes, hours.minutes + scene.scenario.timeline.step) for day in days)
