"""Someone can come at some times and no others."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import (
    Times,
    always,
    days_of,
    is_all_day,
    is_in_the_calendar,
    times,
    without,
)
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, each_persons, own_times
from assistant.language.scene import Missing
from assistant.rules.people.absences import Away
from assistant.rules.people.hours import WorkingHours
from assistant.scheduling.edits import Adopt, Drop, Edit
from assistant.scheduling.spans import common, minus
from assistant.scheduling.when import Period

_PLAIN = "!MEETING|ROOM|IT|NOT"


@request(
    f"PERSON ONLY TIME {_PLAIN}|PREFER|AWAY|OFF|BUSY|DAYS|NUMBER|HAVE|START|DENIED",
    f"PERSON ONLY TIME CAN|FREE|WORK|ATTEND|BE {_PLAIN}|PREFER|AWAY|OFF|BUSY|DAYS|NUMBER|HAVE",
    acts=STATING,
    takes=f"{OF_PEOPLE} FREE START DAYS",
    examples=("{person} can only do {to}",),
)
def only_then(frame: Frame) -> i.Intent:
    scene, edits = frame.scene, list[Edit]()
    for person, own in each_persons(frame):
        said, held = own_times(own, person), scene.scenario.people[person].unavailable
        if not is_in_the_calendar(scene, said):
            hours = tuple(dict.fromkeys(replace(each, day=None) for each in said if isinstance(each, Period)))
            if is_all_day(said) or not is_in_the_calendar(scene, hours):
                raise Missing("time")  # or else they could never come
            said = scene.confirm("In this calendar", hours)  # its week may be the one that they call next
        working = scene.scenario.people[person].hours
        then = common(scene.spans(said), scene.scenario.timeline.open)
        beyond = minus(then, scene.spans(working))
        other_hours = working and (beyond == then if days_of(said) else beyond and frame.says(r"\d\S*"))
        if scene.calendar and (other_hours or (frame.has("WORK") and not frame.has("for.PERSON"))):
            only = bool(days_of(said)) and not _is_about_its_day(own, said)
            edits.append(Adopt(WorkingHours(person, said, only=only)))
            continue
        if held and not minus(scene.spans(said), scene.spans(held)):
            edits.append(Drop(Away(person, said)))
        whole = tuple(map(Period, days_of(said))) if _is_about_its_day(own, said) else always(scene)
        edits.append(Adopt(Away(person, without(scene, whole, said))))
    return changed(frame, edits)


def _is_about_its_day(frame: Frame, said: Times) -> bool:
    """ "Only Tuesday morning" rules out the other days, while "only the morning on Tuesday" is about Tuesday."""
    if not days_of(said) or is_all_day(said):
        return False
    hours_first = frame.says(
        r"(mornings?|afternoons?|evenings?|\d\S*|lunch|noon) (on )?(mon|tue|wed|thu|fri|sat|sun)\w*"
    )
    return (
        hours_first
        or frame.says(r"(from|until|till?) \S+ on")
        or frame.precedes("TIME", "ONLY")
        or not days_of(times(frame))
    )
