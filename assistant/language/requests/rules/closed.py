"""Nothing is held at some times."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import always, closed_times, days_of, times, without
from assistant.language.frames.people import sender
from assistant.language.frames.places import length_of
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.scene import Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.wishes import Avoids
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt
from assistant.scheduling.when import Period

_OURS = "!MEETING|NAMED|ME|ROOM|IT"


@request(
    f"NOT|AVOID MEETINGS|ANYTHING TIME {_OURS}|BACK_TO_BACK|MORE_THAN",
    f"CLOSED|BLOCK|CLEAR TIME {_OURS}|NOT",
    f"KEEP|LEAVE TIME FREE {_OURS}|NOT|LENGTH",
    f"WE AWAY|OFF TIME {_OURS}|NOT",
    f"WE NOT CAN|WORK|MEET|PUT TIME {_OURS}",
    f"AVOID|REMOVE|WITHOUT|CANCEL TIME {_OURS}|NOT",
    f"LUNCH..MUST|SHOULD|BE..TIME {_OURS}|NOT",
    acts=f"{STATING} propose query",
    takes="TIME EVERY DENIED EXCEPT MEETINGS PUT BOOK EVERYONE SCHEDULE FREE PREFER SOFT MEET",
    needs="person",
    examples=("no meetings {time}",),
)
def nothing_then(frame: Frame) -> i.Intent:
    """In someone's message it is about them. As a wish, it is everyone's."""
    scene, said = frame.scene, closed_times(frame)
    if (frame.act == "query" and frame.has("NOT")) or (
        frame.has("BE") and frame.has("NOT") and frame.act == "tell" and not frame.has("WE")
    ):
        raise Unclear
    frame.inferred = not frame.has("NOT CLOSED EVERYONE WE")
    who = sender(frame) if not frame.has("CLOSED EVERYONE WE") else ()
    if frame.has("PREFER SOFT AVOID"):
        return changed(frame, (Adopt(Avoids(name, said)) for name in who or scene.scenario.people))
    if who or not scene.calendar:
        return changed(frame, (Adopt(Away(name, said)) for name in who or scene.scenario.people))
    return changed(frame, [e.Close(said)])


@request(
    "SCHEDULE|MEETINGS|IT END|POSSIBLE|FIT|GET TIME|DAYS !MEETING|NAMED|ME|ROOM|NOT|LENGTH",
    "WE END TIME !MEETING|NAMED|ME|ROOM|NOT|LENGTH",
    acts=CHANGING,
    takes="TIME DAYS SCHEDULE MEETINGS BUNCH ONLY",
    strays="refused",
    edge=0.5,
)
def all_done_by(frame: Frame) -> i.Intent:
    """ "Finish everything by Thursday" and "fit it all into three days" close the days after those."""
    scene, calendar = frame.scene, frame.scene.calendar
    if calendar is None or (frame.has("IT") and not frame.says("all")):
        raise Unclear
    days = frame.take("DAYS")
    kept = tuple(map(Period, calendar.dates[: length_of(days[0]).amount])) if days else times(frame)
    rest = without(scene, always(scene), kept)
    if not rest or not (days or (frame.says("by|before") and days_of(kept))):
        raise Unclear
    return changed(frame, [e.Close(rest)])
