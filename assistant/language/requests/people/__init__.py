"""When people can meet, and when they like to. A person's times are on their own clocks."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.days import this_day
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import (
    Times,
    days_of,
    edge,
    is_all_day,
    label,
    on_days,
    on_the_days_spoken_of,
    said_times,
    stretched,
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
from assistant.language.scene import Fork, Missing
from assistant.scheduling.when import DAY, HOUR, Period

AN_HOUR = r"(\d\S*|noon|midday|lunch\w*)"
UNTIL = ("until", "til")
OF_PEOPLE = (
    "PERSON TIME EVERY DENIED EXCEPT MEETINGS ONE SCHEDULE ATTEND MEET WORK PUT BOOK POSSIBLE GOOD "
    "OFF WEEKLY DAILY TIMES HOURS IF_NEED_BE"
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
    minutes = next((ticks(frame, each) for each in frame.see("LENGTH") if frame.has("TIME")), _a_while(frame, person))
    said = on_the_days_spoken_of(frame, times(frame, minutes, zone)) or whens(
        frame, frame.see("not.TIME"), minutes, zone
    )
    if said and is_all_day(said) and frame.has("EARLIER LATER") and frame.has("START MEETINGS ONE"):
        return stretched(
            frame.scene, on_days(frame.scene, days_of(said), _implied(frame))
        )  # "an early start on Friday"
    if found := said or _implied(frame):
        lengths = [ticks(frame, each) for each in frame.see("LENGTH")] if not said and len(found) == 1 else []
        return (
            tuple(
                replace(when, end=when.start + each) for when in found for each in lengths if isinstance(when, Period)
            )
            or found
        )
    raise Missing("time")


def _a_while(frame: Frame, person: str) -> int:
    """Whoever can't do 5:40, and has only ten-minute meetings, means ten minutes."""
    lengths = [each.length for each in frame.scene.scenario.duties[person]]
    return min(HOUR, max(lengths)) if lengths and frame.has("NOT AVOID BREAK") else HOUR


def _implied(frame: Frame) -> Times:
    """ "Early starts", "after the retro", "then", or the day on which someone is off sick."""
    scene, calendar = frame.scene, frame.scene.calendar
    if calendar and frame.take("EARLIER TOO_EARLY EARLIEST"):
        return (Period(None, 0, max(min(each.start for each in calendar.hours) + HOUR, 10 * HOUR)),)
    if calendar and not frame.has("LENGTH") and frame.take("LATER TOO_LATE"):
        opens, closes = min(each.start for each in calendar.hours), max(each.end for each in calendar.hours)
        return (Period(None, 16 * HOUR if opens < 16 * HOUR < closes - HOUR else closes - HOUR, DAY),)
    if calendar and frame.has("BESIDE"):
        return beside_times(frame)
    if frame.has("THEN TOO") or frame.says("(make|do|block) (it|that)") or scene.spoke_of("TIME"):
        return then(frame)
    sudden = calendar and frame.has("AWAY OFF") and (len(calendar.dates) == 1 or frame.says("sick|ill|unwell|poorly"))
    return this_day(scene) if sudden else ()


def is_about_a_meeting(frame: Frame) -> bool:
    """Whether a wish is for the meeting just spoken of."""
    scene = frame.scene
    spoken_of = isinstance(scene.context.previous, i.Why) or scene.spoke_of("MEETING")
    return spoken_of and may_be_for_once(frame)


def may_be_for_once(frame: Frame) -> bool:
    """ "I would prefer 3" may be about one meeting alone. "Mornings" and "Tuesdays" are for all."""
    return frame.says("would") and not frame.says(r"\w+(ings|days|noons)")


def is_a_departure(frame: Frame) -> bool:
    """Whoever is "off at 4", or has "to be at court by 4", is there until then at most."""
    leaving = "(off|off site|out|out of there|away|gone) by|off at|to be at [a-z ]+ by"
    return frame.says(f"({leaving}) {AN_HOUR}") and not frame.has("RETURN BACK")


def absence(frame: Frame, person: str) -> Times:
    """From the time that is said, until any at which they are back. Whoever "can't come until Friday" comes then."""
    back = [each for each in frame.see("TIME") if any(word.start <= each.start for word in frame.see("RETURN BACK"))]
    back = (
        [] if frame.says(r"(\w+ing|fly|flies|drive|head)( \w+){0,2} back (on|to)") else back
    )  # "driving it back on Friday" is on Friday
    if not back:
        said = own_times(frame, person)
        if not (said[1:] and is_all_day(said) and any(each.text.startswith(UNTIL) for each in frame.see("TIME")[:1])):
            return said
        if frame.has("NOT"):
            return said[:-1]
        ways = {f"back on {label(said[-1:])}": said[:-1], f"away on {label(said[-1:])} too": said}
        return frame.scene.choose("time", ways) if frame.says("out of (the )?office") else said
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
