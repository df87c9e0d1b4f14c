"""Nothing is held at some times."""

import re

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Times, always, closed_times, days_of, is_all_day, times, up_to, without
from assistant.language.frames.people import sender, speaker
from assistant.language.frames.places import length_of, ticks
from assistant.language.frames.sorts import sort_of
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.scene import Unclear
from assistant.rules.meetings.windows import NotWithin
from assistant.rules.people.absences import Away
from assistant.rules.people.wishes import Avoids
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt
from assistant.scheduling.when import Period

_OURS = "!MEETING|NAMED|ME|ROOM|IT"


@request(
    f"NOT|AVOID MEETINGS|ANYTHING TIME {_OURS}|BACK_TO_BACK|MORE_THAN",
    f"NOT EVERYONE|ANYONE ONE TIME {_OURS}|BACK_TO_BACK|MORE_THAN|NUMBER|PREFER",
    f"CLOSED|BLOCK|CLEAR TIME {_OURS}|NOT",
    "GATHERING TIME !MEETING|ROOM",
    f"KEEP|LEAVE TIME FREE {_OURS}|NOT|LENGTH",
    f"PUT..TIME for.STRAY {_OURS}|NOT|LENGTH|MEETINGS|ONE|KIND",
    f"verbless NOT..TIME PLEASE|START {_OURS}",
    f"NOT..TIME..START {_OURS}",
    f"WE AWAY|OFF TIME {_OURS}|NOT",
    f"WE NOT CAN|WORK|MEET|PUT|FREE TIME {_OURS}",
    f"AVOID|REMOVE|WITHOUT|CANCEL TIME {_OURS}|NOT",
    f"LUNCH..MUST|SHOULD|BE..TIME {_OURS}|NOT",
    acts=f"{STATING} propose query",
    takes=(
        "TIME EVERY DENIED EXCEPT MEETINGS PUT BOOK EVERYONE SCHEDULE FREE PREFER SOFT MEET LENGTH MOVE DAILY WORK "
        "ONLINE"
    ),
    needs="person",
    examples=("no meetings {time}",),
)
def nothing_then(frame: Frame) -> i.Intent:
    """As a wish, it is everyone's."""
    scene, lengths = frame.scene, [ticks(frame, each) for each in frame.see("LENGTH") if frame.has("GATHERING")]
    said = times(frame, lengths[0]) if lengths else closed_times(frame)
    if (frame.act == "query" and frame.has("NOT")) or (
        frame.has("BE") and frame.has("NOT") and frame.act == "tell" and not frame.has("WE")
    ):
        raise Unclear
    frame.inferred |= (
        not frame.has("NOT CLOSED EVERYONE WE") or frame.has("GATHERING STRAY KIND") or frame.says("using")
    )
    who = () if frame.has("CLOSED EVERYONE WE GATHERING") else _only_for(frame)
    if frame.has("PREFER SOFT AVOID"):
        return changed(frame, (Adopt(Avoids(name, said)) for name in who or scene.scenario.people))
    if who or not scene.calendar:
        return changed(frame, (Adopt(Away(name, said)) for name in who or scene.scenario.people))
    return _closed(frame, said)


def _closed(frame: Frame, said: Times) -> i.Change:
    """For all meetings, or for the sort that is named."""
    sort = sort_of(frame)
    return changed(frame, [Adopt(NotWithin(name, said)) for name in sort.meetings] if sort else [e.Close(said)])


def _only_for(frame: Frame) -> tuple[str, ...]:
    """Whom the sentence is about, or who sent it, or whoever has a wish or a reason of their own."""
    scene = frame.scene
    if frame.goes_on_about_someone and scene.context.person and not frame.has("MEETINGS"):
        frame.inferred = True
        return (scene.context.person,)
    own = re.search(r"(?i)\b(i|my|im)\b", scene.letter.text) or frame.has("PREFER SOFT")
    if own and not frame.has("MEETINGS") and speaker(frame):
        frame.inferred = True
        return speaker(frame)
    return sender(frame)


@request(
    "SCHEDULE|MEETINGS|IT|EVERYONE END|POSSIBLE|FIT|GET TIME|DAYS !MEETING|NAMED|ME|ROOM|NOT|LENGTH",
    "WE END TIME !MEETING|NAMED|ME|ROOM|NOT|LENGTH",
    acts=CHANGING,
    takes="TIME DAYS SCHEDULE MEETINGS BUNCH ONLY",
    strays="refused",
    edge=0.5,
)
def all_done_by(frame: Frame) -> i.Intent:
    """ "Finish everything by Thursday" and "fit it all into three days" close the days after those."""
    scene, calendar = frame.scene, frame.scene.calendar
    if calendar is None or (frame.has("IT") and scene.context.meetings and not frame.says("all")):
        raise Unclear
    days = frame.take("DAYS")
    kept = tuple(map(Period, calendar.dates[: length_of(days[0]).amount])) if days else times(frame)
    kept = kept if days else up_to(scene, kept[-1:], inclusive=True)
    rest = without(scene, always(scene), kept)
    if frame.has("FIT") and frame.has("on.TIME to.TIME in.TIME") and is_all_day(said := times(frame)):
        rest = without(scene, always(scene), said)
    elif not (days or (frame.says("by|before") and days_of(times(frame)))):
        raise Unclear
    if not rest:
        raise Unclear
    return _closed(frame, rest)
