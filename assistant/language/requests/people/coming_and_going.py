"""Someone leaves early or arrives late, or works other hours."""

from collections.abc import Sequence
from datetime import date

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import (
    always,
    covers,
    days_of,
    edge,
    said_times,
    stretched,
    times,
    up_to,
    without,
)
from assistant.language.frames.people import attending, concerned, is_named, people
from assistant.language.frames.places import ticks
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, each_persons, on_one_day, own_times
from assistant.language.scene import Missing, Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.hours import WorkingHours
from assistant.scheduling.edits import Adopt, Drop, Edit
from assistant.scheduling.spans import minus
from assistant.scheduling.when import DAY, HOUR, Period, Weekday

_PLAIN = "!MEETING|ROOM|IT|NOT"


@request(
    f"propose|query PERSON CAN|ASKING LEAVE|DEPART|END TIME {_PLAIN}|FREE",
    f"PERSON LEAVE|DEPART|END TIME {_PLAIN}|FREE",
    f"PERSON MUST|NEED GO|OFF|AWAY TIME {_PLAIN}|FREE|STRAY",
    f"PERSON LEAVE|DEPART|END EARLIER {_PLAIN}|FREE",
    acts=STATING,
    takes=f"{OF_PEOPLE} EARLIER LATEST AWAY",
    strays="expected",
    examples=("{person} has to leave at 3 on {day}",),
)
def leaves(frame: Frame) -> i.Intent:
    """Whoever leaves at three is away for the rest of the day."""
    edits: list[Edit] = []
    frame.take("EARLIER")
    frame.inferred = frame.precedes("ODD", "TIME") or any(
        each.head.guessed and not each.text for each in frame.see("PERSON")
    )
    if frame.inferred and frame.has("ODD") and not is_named(frame):
        raise Unclear
    for person, own in each_persons(frame):
        said = said_times(own, own.see("TIME"), frame.scene.scenario.people[person].zone)
        if not frame.scene.calendar and said:
            there = (
                stretched(frame.scene, said[0]) if own.has("BEFORE") or own.says("by") else up_to(frame.scene, said[0])
            )
            gone = without(frame.scene, always(frame.scene), there)
        elif not said or (
            (whole := any(isinstance(each, tuple) and any(getattr(w, "all_day", False) for w in each) for each in said))
            and frame.has("EARLIER END")
        ):
            raise Missing("time")
        elif whole or (frame.has("MUST NEED") and not frame.has("LEAVE DEPART END") and not frame.says("by|at")):
            raise Unclear
        else:
            gone = tuple(Period(day, edge(each), DAY) for each in said for day in days_of(each) or _that_day(own))
        edits.append(Adopt(Away(person, on_one_day(own, gone))))
    return changed(frame, edits)


@request(
    f"PERSON WILL|BE|CAN TIME {_PLAIN}|STRAY|ONLY|OFF|AWAY|FREE|BUSY|OWNS",
    f"PERSON START TIME {_PLAIN}|ODD|ONLY",
    f"PERSON BE|WILL LATER TIME {_PLAIN}|ODD",
    acts=STATING,
    takes=f"{OF_PEOPLE} LATER EARLIEST ORGANISER",
)
def arrives(frame: Frame) -> i.Intent:
    """Whoever gets in at ten on Monday is away until then. Starting at ten on any day is a change of hours."""
    if not frame.has("START LATER") and not frame.says(
        r"(in|there|here) (at|around|about|by|for|from) (about |around )?(\d\S*|noon|midday|lunch\w*)"
    ):
        raise Unclear
    edits: list[Edit] = []
    frame.take("LATER")
    for person, own in each_persons(frame):
        for said in said_times(own, own.see("TIME"), frame.scene.scenario.people[person].zone):
            if not frame.scene.calendar or not edge(said):
                raise Missing("time")
            if days_of(said) and not frame.has("CAN"):
                edits.append(
                    Adopt(Away(person, on_one_day(own, tuple(Period(day, 0, edge(said)) for day in days_of(said)))))
                )
            else:
                edits.append(
                    Adopt(WorkingHours(person, tuple(Period(day, edge(said), DAY) for day in days_of(said) or (None,))))
                )
    return changed(frame, edits)


def _that_day(frame: Frame) -> Sequence[date | Weekday | None]:
    """The day that the line has spoken of, or else every day."""
    earlier = [each for each in frame.scene.earlier if each.tag == "TIME"]
    return [day for said in said_times(frame, earlier) for day in days_of(said)] or [None]


@request(
    f"PERSON ONLY TIME {_PLAIN}|PREFER|AWAY|OFF|BUSY|DAYS|NUMBER|HAVE",
    f"PERSON ONLY TIME CAN|FREE|WORK|ATTEND|BE {_PLAIN}|PREFER|AWAY|OFF|BUSY|DAYS|NUMBER|HAVE",
    acts=STATING,
    takes=f"{OF_PEOPLE} FREE START",
    examples=("{person} can only do {to}",),
)
def only_then(frame: Frame) -> i.Intent:
    """ "Only Tuesday morning" rules out the other days, while "only the morning on Tuesday" is about Tuesday."""
    scene, edits = frame.scene, list[Edit]()
    for person, own in each_persons(frame):
        said = own_times(own, person)
        if frame.has("WORK") and scene.calendar and not frame.has("for.PERSON"):
            edits.append(Adopt(WorkingHours(person, said, only=bool(days_of(said)))))
            continue
        that_day = (
            scene.calendar
            and days_of(said)
            and not all(getattr(when, "all_day", False) for when in said)
            and (
                frame.precedes("TIME", "ONLY")
                or not days_of(times(own))
                or frame.says(r"(morning|afternoon|evening|\d\S*|lunch|noon) (on )?(mon|tue|wed|thu|fri|sat|sun)\w*")
            )
        )
        whole = tuple(map(Period, days_of(said))) if that_day else always(scene)
        held = scene.scenario.people[person].unavailable
        if held and not minus(scene.spans(said), scene.spans(held)):
            edits.append(Drop(Away(person, said)))
        edits.append(Adopt(Away(person, without(scene, whole, said))))
    return changed(frame, edits)


@request(
    f"PERSON LENGTH LATER {_PLAIN}|MOVE|CAN|GO",
    acts=STATING,
    takes=f"{OF_PEOPLE} LENGTH LATER ORGANISER START",
    strays="ignored",
)
def late(frame: Frame) -> i.Intent:
    """Whoever is twenty minutes late sounds as if they are away until so long after their first meeting begins."""
    scene, calendar, edits = frame.scene, frame.scene.calendar, list[Edit]()
    if calendar is None or not frame.says("late"):
        raise Unclear
    frame.take("LATER")
    frame.inferred = True
    days = times(frame) or tuple(
        Period(day) for day in calendar.dates if len(calendar.dates) == 1 or day == scene.context.today
    )
    for person in people(frame, concerned(frame)):
        theirs = [
            name for name in scene.scenario.meetings if person in attending(scene, name) and covers(scene, days, name)
        ]
        if not theirs:
            raise Missing("time")
        first = min(map(scene.start_of, theirs)) + ticks(frame, frame.see("LENGTH")[0])
        there = calendar.moment(first, scene.scenario.people[person].zone)
        edits.append(Adopt(Away(person, (Period(there.date(), 0, there.hour * HOUR + there.minute),))))
    return changed(frame, edits)
