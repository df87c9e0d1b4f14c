"""When people can meet, and when they like to. A person's times are on their own clocks."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Times, days_of, is_recurring, label, on_the_days_spoken_of, times, whens
from assistant.language.frames.people import concerned, people
from assistant.language.frames.places import ticks
from assistant.language.frames.present import then
from assistant.language.frames.relations import beside_times
from assistant.language.frames.sides import paired
from assistant.language.scene import MOST_CHOICES, Missing
from assistant.language.scene import Scene as Scene
from assistant.scheduling.spans import common as common
from assistant.scheduling.when import DAY, HOUR, Period, Weekday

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
    scene = frame.scene
    minutes = next((ticks(frame, each) for each in frame.see("LENGTH") if frame.has("TIME")), HOUR)
    if said := times(frame, minutes, scene.scenario.people[person].zone):
        return on_the_days_spoken_of(frame, said)
    if barred := whens(frame, frame.see("not.TIME"), minutes, scene.scenario.people[person].zone):
        return barred
    if frame.has("EARLIER LATER TOO_EARLY TOO_LATE") and (calendar := scene.calendar):
        early = frame.take("EARLIER TOO_EARLY LATER TOO_LATE")[0].tag.endswith(("EARLIER", "EARLY"))
        opens, closes = min(each.start for each in calendar.hours), max(each.end for each in calendar.hours)
        return (
            Period(None, 0, max(opens + HOUR, 10 * HOUR))
            if early
            else Period(None, min(closes - HOUR, 16 * HOUR), DAY),
        )
    if frame.has("BESIDE") and scene.calendar:
        return beside_times(frame)
    if (
        frame.has("THEN TOO") or frame.says("(make|do) (it|that)") or any(each.tag == "TIME" for each in scene.earlier)
    ) and (implied := then(frame)):
        return implied
    if (
        (calendar := scene.calendar)
        and frame.has("AWAY OFF")
        and (
            len(calendar.dates) == 1 or (frame.says("sick|ill|unwell|poorly") and scene.context.today in calendar.dates)
        )
    ):
        return (Period(calendar.dates[0] if len(calendar.dates) == 1 else scene.context.today),)
    raise Missing("time")


def on_one_day(frame: Frame, said: Times) -> Times:
    """Where the calendar has several Tuesdays, "on Tuesday" is asked back. "On Tuesdays" is not."""
    calendar, days = frame.scene.calendar, days_of(said)
    if is_recurring(frame) and len(days) < 3:
        return tuple(
            replace(when, day=Weekday(when.day.weekday()))
            if isinstance(when, Period) and isinstance(when.day, date)
            else when
            for when in said
        )
    if (
        not calendar
        or frame.has("EVERY WEEKLY EXCEPT")
        or frame.says(r"\w+days|mornings|afternoons|evenings|never|always|works?")
    ):
        return said
    weeks: dict[tuple[int, int], list[date]] = {}
    for day in (day for day in calendar.dates if day.weekday() in days):
        weeks.setdefault(day.isocalendar()[:2], []).append(day)
    if len(weeks) < 2 or len(weeks) >= MOST_CHOICES or not all(isinstance(day, Weekday) for day in days):
        return said
    periods = [when for when in said if isinstance(when, Period)]
    ways = [
        tuple(replace(each, day=day) for day in dates for each in periods if each.falls_on(day))
        for dates in weeks.values()
    ]
    return frame.scene.choose("time", {label(way): way for way in ways} | {f"every {label(said)}": said})


def is_about_a_meeting(frame: Frame) -> bool:
    """Whether a wish is for the meeting just spoken of. "Mornings" and "Tuesdays" are for all."""
    scene = frame.scene
    spoken_of = isinstance(scene.context.previous, i.Why) or any(each.tag == "MEETING" for each in scene.earlier)
    return spoken_of and frame.says("would") and not frame.says(r"\w+(ings|days|noons)")
