"""Someone gets in late."""

from assistant.language import intents as i
from assistant.language.frames.days import on_one_day, this_day
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings, occurrence
from assistant.language.frames.moments import (
    Times,
    covers,
    days_of,
    edge,
    on_the_days_spoken_of,
    said_times,
    times,
    whens,
)
from assistant.language.frames.people import attending, concerned, people, speaker
from assistant.language.frames.places import ticks
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import AN_HOUR, OF_PEOPLE, each_persons
from assistant.language.scene import Missing, Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.hours import WorkingHours
from assistant.scheduling.edits import Adopt, Edit
from assistant.scheduling.rule import Rule
from assistant.scheduling.when import DAY, HOUR, Period

_IN_AT = rf"(in|there|here) (at|around|about|by|for|from) (about |around )?{AN_HOUR}"


_PLAIN = "!MEETING|ROOM|IT|NOT"


@request(
    f"PERSON WILL|BE|CAN TIME {_PLAIN}|STRAY|ONLY|OFF|AWAY|FREE|BUSY|OWNS",
    f"PERSON START TIME {_PLAIN}|ODD",
    f"PERSON VEHICLE TIME {_PLAIN}|ONLY",
    f"verbless PERSON TIME THEN {_PLAIN}|STRAY",
    f"PERSON BE|WILL LATER TIME {_PLAIN}|ODD",
    f"PERSON WILL ATTEND at.TIME|about.TIME {_PLAIN}",
    acts=STATING,
    takes=f"{OF_PEOPLE} LATER EARLIEST ORGANISER ONLY",
    strays="expected",
)
def arrives(frame: Frame) -> i.Intent:
    """Whoever gets in at ten on Monday is away until then. Starting at ten on any day is a change of hours."""
    if not (frame.has("START LATER VEHICLE") or frame.says(f"{_IN_AT}|lands?")):
        raise Unclear
    frame.inferred = frame.has("VEHICLE UNSAID")
    frame.take("LATER")
    rules: list[Rule] = []
    for person, own in each_persons(frame):
        for said in said_times(own, own.see("TIME"), frame.scene.scenario.people[person].zone):
            days, start = days_of(said), edge(said) or edge(whens(own, own.see("not.TIME")))  # "late, not before 11"
            if not (frame.scene.calendar and start):
                raise Missing("time")
            gone = on_one_day(own, on_the_days_spoken_of(own, tuple(Period(day, 0, start) for day in days or (None,))))
            if frame.has("WILL") and len(frame.scene.calendar.dates) == 1:
                gone = (Period(frame.scene.calendar.first, 0, start),)
            if days_of(gone) and not frame.has("CAN"):
                rules.append(Away(person, gone))
            else:
                rules.append(WorkingHours(person, tuple(Period(day, start, DAY) for day in days or (None,))))
    return changed(frame, map(Adopt, rules))


@request(
    f"PERSON LENGTH LATER {_PLAIN}|MOVE|CAN|GO",
    "PERSON LATER for.MEETING|to.MEETING !NOT|MOVE|CAN|GO",
    "LENGTH..LATER !PERSON|MEETING|ROOM|IT|NOT|MOVE|CAN|GO|WE|START",
    acts=STATING,
    takes=f"{OF_PEOPLE} LENGTH LATER ORGANISER START",
    strays="ignored",
    edge=0.5,
)
def late(frame: Frame) -> i.Intent:
    """Whoever is twenty minutes late sounds as if they are away until so long after their first meeting begins."""
    scene, calendar, edits = frame.scene, frame.scene.calendar, list[Edit]()
    if calendar is None or not frame.says("late"):
        raise Unclear
    if not frame.has("LENGTH"):
        raise Missing("length")
    frame.take("LATER")
    frame.inferred = True
    days = times(frame) or this_day(scene)
    for person in people(frame, [each for each in concerned(frame) if not each.preposition]) or speaker(frame):
        due = calendar.moment(_due(frame, person, days), scene.scenario.people[person].zone)
        start = due.hour * HOUR + due.minute
        end = min(DAY, start + ticks(frame, frame.see("LENGTH")[0]))
        edits.append(Adopt(Away(person, (Period(due.date(), start if frame.has("MEETING") else 0, end),))))
    return changed(frame, edits)


def _due(frame: Frame, person: str, days: Times) -> int:
    """The start of the meeting that is named, or else of the person's first on those days."""
    scene = frame.scene
    if frame.has("MEETING"):
        theirs = [occurrence(scene, name) for name in meetings(frame, clues=frame.see("TIME"))]
    else:
        theirs = [
            name for name in scene.scenario.meetings if person in attending(scene, name) and covers(scene, days, name)
        ]
    if not theirs:
        raise Missing("time")
    return min(map(scene.start_of, theirs))
