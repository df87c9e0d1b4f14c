"""Someone leaves early."""

from collections.abc import Sequence
from datetime import date

from assistant.language import intents as i
from assistant.language.frames.days import on_one_day
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import occurrence, one_meeting
from assistant.language.frames.moments import (
    Times,
    always,
    days_of,
    days_spoken_of,
    edge,
    is_all_day,
    said_times,
    stretched,
    up_to,
    without,
)
from assistant.language.frames.people import is_named
from assistant.language.frames.places import day_of
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, absence, each_persons, is_a_departure
from assistant.language.scene import Missing, Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.wishes import Avoids
from assistant.scheduling.edits import Adopt
from assistant.scheduling.when import DAY, Period, Weekday

_PLAIN = "!MEETING|ROOM|IT|NOT"


@request(
    f"propose|query PERSON CAN|ASKING LEAVE|DEPART|END TIME {_PLAIN}|FREE",
    f"PERSON LEAVE|DEPART|END TIME {_PLAIN}|FREE",
    f"PERSON MUST|NEED GO|OFF|AWAY TIME {_PLAIN}|FREE|STRAY",
    f"PERSON MUST at.STRAY TIME {_PLAIN}|FREE",
    f"PERSON OFF|AWAY TIME {_PLAIN}|FREE|STRAY",
    f"PERSON LEAVE|DEPART|END EARLIER {_PLAIN}|FREE",
    "PERSON..LEAVE|DEPART|OFF..MEETING..at.TIME|TIME MUST|NEED|WILL !NOT|ROOM",
    acts=STATING,
    takes=f"{OF_PEOPLE} EARLIER LATEST AWAY RETURN PREFER SOFT",
    strays="expected",
    examples=("{person} has to leave at 3 on {day}",),
)
def leaves(frame: Frame) -> i.Intent:
    """Whoever leaves at three is away for the rest of the day, and whoever would like to would rather avoid it."""
    if not (frame.has("LEAVE DEPART END") or frame.precedes("MUST NEED", "GO OFF AWAY") or is_a_departure(frame)):
        raise Unclear
    if frame.has("EVERYONE") and frame.has("END"):
        raise Unclear  # it is the meetings that are to be over
    frame.take("EARLIER")
    frame.inferred = frame.precedes("ODD", "TIME") or frame.has("UNSAID at.STRAY")
    if frame.inferred and frame.has("ODD") and not is_named(frame):
        raise Unclear
    kind = Avoids if frame.has("PREFER WANT SOFT") else Away
    return changed(frame, (Adopt(kind(name, on_one_day(own, _gone(own, name)))) for name, own in each_persons(frame)))


def _gone(frame: Frame, person: str) -> Times:
    scene = frame.scene
    if frame.has("RETURN") or frame.says(r"for \S+ (min|hour|hr)\w*"):
        return absence(frame, person)
    said = said_times(frame, frame.see("TIME"), scene.scenario.people[person].zone)
    whole_days = any(map(is_all_day, said))
    if not said or (whole_days and frame.has("EARLIER END")):
        raise Missing("time")
    if not scene.calendar:
        there = stretched(scene, said[0]) if frame.has("BEFORE") or frame.says("by") else up_to(scene, said[0])
        return without(scene, always(scene), there)
    if whole_days or not (frame.has("LEAVE DEPART END") or frame.says("by|at")):
        raise Unclear  # who leaves on Tuesday may or may not be back
    return tuple(Period(day, edge(each), DAY) for each in said for day in days_of(each) or _that_day(frame))


def _that_day(frame: Frame) -> Sequence[date | Weekday | None]:
    """The day of the meeting that is left, or that the line has spoken of, or else every day."""
    if frame.has("MEETING"):
        return [day_of(frame.scene, occurrence(frame.scene, one_meeting(frame)))]
    return days_spoken_of(frame) or (None,)
