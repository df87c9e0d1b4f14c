"""When people can meet, and when they like to. A person's times are on their own clocks."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import groupby

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import (
    Times,
    days_of,
    edge,
    is_all_day,
    is_recurring,
    label,
    on_the_days_spoken_of,
    said_times,
    times,
    up_to,
    whens,
    without,
)
from assistant.language.frames.people import concerned, people
from assistant.language.frames.places import ticks
from assistant.language.frames.present import then
from assistant.language.frames.relations import beside_times
from assistant.language.frames.sides import paired
from assistant.language.scene import MOST_CHOICES, Fork, Missing, Scene
from assistant.scheduling.when import DAY, HOUR, Period, Weekday

AN_HOUR = r"(\d\S*|noon|midday|lunch\w*)"
UNTIL = ("until", "til")
OF_PEOPLE = (
    "PERSON TIME EVERY DENIED EXCEPT MEETINGS ONE SCHEDULE ATTEND MEET WORK PUT BOOK POSSIBLE GOOD "
    "OFF WEEKLY DAILY TIMES HOURS"
)


def each_persons(frame: Frame) -> Iterator[tuple[str, Frame]]:
    """Each person, with a frame that has only their own times: "Bob on Monday and Tom on Tuesday"."""
    who = concerned(frame)
    frame.take("PERSON")
    pairings = paired([each for each in frame.phrases if each in who or "TIME" in each.tags], "PERSON")
    for pairing in pairings:
        others = [phrase for each in pairings if each is not pairing for phrase in each.phrases]
        own = replace(frame, phrases=tuple(phrase for phrase in frame.phrases if phrase not in others))
        yield from ((name, own) for name in people(frame, pairing.subjects))


def own_times(frame: Frame, person: str) -> Times:
    """The times that are said or implied. A clock time stands for the length that is given, or for an hour."""
    zone = frame.scene.scenario.people[person].zone
    minutes = next((ticks(frame, each) for each in frame.see("LENGTH") if frame.has("TIME")), HOUR)
    said = on_the_days_spoken_of(frame, times(frame, minutes, zone)) or whens(
        frame, frame.see("not.TIME"), minutes, zone
    )
    if found := said or _implied(frame):
        lengths = [ticks(frame, each) for each in frame.see("LENGTH")] if not said and len(found) == 1 else []
        return (
            tuple(
                replace(when, end=when.start + each) for when in found for each in lengths if isinstance(when, Period)
            )
            or found
        )
    raise Missing("time")


def _implied(frame: Frame) -> Times:
    """ "Early starts", "after the retro", "then", or the day on which someone is off sick."""
    scene, calendar = frame.scene, frame.scene.calendar
    if calendar and frame.take("EARLIER TOO_EARLY"):
        return (Period(None, 0, max(min(each.start for each in calendar.hours) + HOUR, 10 * HOUR)),)
    if calendar and not frame.has("LENGTH") and frame.take("LATER TOO_LATE"):
        return (Period(None, min(max(each.end for each in calendar.hours) - HOUR, 16 * HOUR), DAY),)
    if calendar and frame.has("BESIDE"):
        return beside_times(frame)
    if (
        frame.has("THEN TOO")
        or frame.says("(make|do|block) (it|that)")
        or any(each.tag == "TIME" for each in scene.earlier)
    ):
        return then(frame)
    sudden = calendar and frame.has("AWAY OFF") and (len(calendar.dates) == 1 or frame.says("sick|ill|unwell|poorly"))
    return this_day(scene) if sudden else ()


def this_day(scene: Scene) -> Times:
    """Today if it is in the calendar, or else the calendar's only day."""
    dates = scene.calendar.dates if scene.calendar else ()
    return tuple(Period(day) for day in dates if len(dates) == 1 or day == scene.context.today)


def on_one_day(frame: Frame, said: Times) -> Times:
    """Where the calendar has several Tuesdays, "on Tuesday" is asked back. "On Tuesdays" is not."""
    calendar, days = frame.scene.calendar, days_of(said)
    periods = [when for when in said if isinstance(when, Period)]
    if calendar and not days and len(calendar.dates) > 1 and _is_a_one_off(frame):
        dates = [each.day for each in this_day(frame.scene) if isinstance(each, Period)] or calendar.dates
        dated = {label((Period(day),)): tuple(replace(each, day=day) for each in periods) for day in dates}
        return frame.scene.choose("time", dated | ({"every day": said} if len(dated) > 1 else {}))
    if is_recurring(frame) and len(days) < 3:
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


def is_about_a_meeting(frame: Frame) -> bool:
    """Whether a wish is for the meeting just spoken of."""
    scene = frame.scene
    spoken_of = isinstance(scene.context.previous, i.Why) or any(each.tag == "MEETING" for each in scene.earlier)
    return spoken_of and may_be_for_once(frame)


def may_be_for_once(frame: Frame) -> bool:
    """ "I would prefer 3" may be about one meeting alone. "Mornings" and "Tuesdays" are for all."""
    return frame.says("would") and not frame.says(r"\w+(ings|days|noons)")


def is_a_departure(frame: Frame) -> bool:
    """Whoever is "off at 4" or "out by 4" is there until then."""
    return frame.says(f"((off|off site|out|out of there|away|gone) by|off at) {AN_HOUR}") and not frame.has(
        "RETURN BACK"
    )


def absence(frame: Frame, person: str) -> Times:
    """From the time that is said, until any at which they are back. Whoever "can't come until Friday" comes then."""
    back = [each for each in frame.see("TIME") if any(word.start <= each.start for word in frame.see("RETURN BACK"))]
    if not back:
        said = own_times(frame, person)
        only_from_then = frame.has("NOT") and frame.see("TIME")[:1] and frame.see("TIME")[0].text.startswith(UNTIL)
        return (said[:-1] or said) if only_from_then and is_all_day(said) else said
    scene, rest = frame.scene, replace(frame, phrases=tuple(each for each in frame.phrases if each not in back))
    zone = scene.scenario.people[person].zone
    again = said_times(frame, back, zone)[0]
    if not rest.has("TIME"):
        return up_to(scene, again) if days_of(again) else (Period(None, 0, edge(again)),)
    gone = own_times(rest, person)
    if days_of(again) or not isinstance(first := gone[0], Period):
        return without(scene, up_to(scene, again), up_to(scene, gone)) or gone
    if edge(again) <= first.start:
        raise Fork("time")
    return (replace(first, end=edge(again)),)


def _is_a_one_off(frame: Frame) -> bool:
    """ "Won't be there till 9" is about one day, where "can't do before 9" is about all."""
    habit = frame.has("DAILY EVERY") or frame.says(
        r"mornings|afternoons|evenings|always|never|usually|week|from now on"
    )
    return not habit and (
        frame.has("WILL RETURN") or frame.says("(have|has|need|needs) to (leave|go|get away)|leaving|running")
    )
