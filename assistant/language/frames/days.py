"""Which day someone's absence is on, where the words leave that open."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby

from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import (
    Times,
    covers,
    days_of,
    is_recurring,
    label,
    on_days,
    sole_day,
    stretched,
)
from assistant.language.frames.people import attending, protagonists
from assistant.language.frames.places import day_of
from assistant.language.scene import MOST_CHOICES, Scene
from assistant.scheduling.when import DAY, Period, Weekday

_HABIT = "mornings|afternoons|evenings|always|never|usually|normally|week|from now on|works?|every|each|daily"


def this_day(scene: Scene) -> Times:
    """Today if it is in the calendar, or else the calendar's only day."""
    dates = scene.calendar.dates if scene.calendar else ()
    return tuple(Period(day) for day in dates if len(dates) == 1 or day == scene.context.today)


def on_one_day(frame: Frame, said: Times) -> Times:
    """Where the calendar has several Tuesdays, "on Tuesday" is asked back. "On Tuesdays" is not."""
    said = _dated(frame, said)
    calendar, days = frame.scene.calendar, days_of(said)
    periods = [when for when in said if isinstance(when, Period)]
    if is_recurring(frame) and len(days) < 3 and not frame.says("starting|from the|until the"):
        return (
            tuple(
                replace(each, day=Weekday(each.day.weekday())) if isinstance(each.day, date) else each
                for each in periods
            )
            or said
        )
    habitual = frame.has("EVERY WEEKLY EXCEPT") or frame.says(
        r"\w+days|mornings|afternoons|evenings|never|always|works?"
    )
    if not calendar or habitual or not all(isinstance(day, Weekday) for day in days):
        return said
    weeks = groupby((day for day in calendar.dates if day.weekday() in days), key=lambda day: day.isocalendar()[:2])
    ways = [
        tuple(replace(each, day=day) for day in week for each in periods if each.falls_on(day)) for _, week in weeks
    ]
    if not 1 < len(ways) < MOST_CHOICES:
        return said
    return frame.scene.choose("time", {label(way): way for way in ways} | {f"every {label(said)}": said})


def _dated(frame: Frame, said: Times) -> Times:
    """Hours with no day are on the day that the line is about. With none, "won't be there till 9" is asked back, and
    "can't do before 9" is for every day.
    """
    scene, calendar = frame.scene, frame.scene.calendar
    if not calendar or days_of(said) or len(calendar.dates) == 1 or frame.has("DAILY EVERY") or frame.says(_HABIT):
        return said
    if days := sole_day(frame, (*scene.subject, *frame.clause.tokens)) or _of_the_meeting(frame, said):
        return stretched(scene, on_days(scene, days, said))
    if not (frame.has("WILL RETURN") or frame.says("(have|has|need|needs) to (leave|go|get away)|leaving|running")):
        return said
    dates = days_of(this_day(scene)) or calendar.dates
    ways = {label((Period(day),)): stretched(scene, on_days(scene, [day], said)) for day in dates}
    return scene.choose("time", ways | ({"every day": said} if len(ways) > 1 else {}))


def _of_the_meeting(frame: Frame, said: Times) -> Sequence[date]:
    """The day of the meeting that the line has spoken of or, in what someone has sent, the one day that it bears on."""
    scene = frame.scene
    if scene.spoke_of("MEETING") and not frame.has("CAN"):
        names: Sequence[str] = scene.context.meetings
    elif scene.letter.is_pasted or frame.clause.joint == "SAYS":
        who = protagonists(frame)[:1]
        theirs = [name for name in scene.scenario.meetings if who and who[0] in attending(scene, name)]
        exact = frame.says(r"\d\S*") and not _is_open(said)
        general = frame.has("CAN") or (frame.has("NOT") and not frame.has("WILL DO"))
        names = [name for name in theirs if exact and covers(scene, said, name)] or ([] if general else theirs)
    else:
        return ()
    days = {day_of(scene, name) for name in names if scene.placement(name) and not scene.is_series(name)}
    return list(days) if len(days) == 1 else ()


def _is_open(said: Times) -> bool:
    """Whether it runs from the start of the day, or to its end."""
    return any(isinstance(each, Period) and (not each.start or each.end == DAY) for each in said)
