"""Someone cannot come at some times."""

from assistant.language import intents as i
from assistant.language.frames.days import on_one_day
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import (
    always,
    is_all_day,
    is_in_the_calendar,
    times,
    whens,
)
from assistant.language.frames.people import is_named, people
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, absence, each_persons, is_a_departure, own_times
from assistant.language.scene import Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.wishes import Avoids
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Drop

_NO_MEETING = "!MEETING|ROOM|BACK_TO_BACK|ONLY"
_WHEN = "TIME|THEN|TOO|not.TIME|EARLIER|LATER|TOO_EARLY|TOO_LATE|BESIDE"


@request(
    f"verbless not.TIME for.PERSON {_NO_MEETING}|TIME|EXCEPT",
    f"PERSON AWAY|BUSY|BLOCK {_NO_MEETING}|NOT",
    f"PERSON AWAY|BUSY|BLOCK|OFF|CLEAR|SKIP {_WHEN} {_NO_MEETING}|NOT",
    f"WITHOUT..PERSON {_WHEN} {_NO_MEETING}|NOT",
    f"BLOCK IT PERSON {_NO_MEETING}|NOT|TIME",
    f"PERSON NOT CAN|FREE|ATTEND|WORK|POSSIBLE|MEET|MAY {_WHEN} {_NO_MEETING}|PREFER|WANT|AWAY",
    f"PERSON NOT FREE|ATTEND {_NO_MEETING}|PREFER|WANT|AWAY",
    (
        "PERSON NOT BE|WILL|DO|MUST|SHOULD|START|KEEP TIME "
        f"{_NO_MEETING}|PREFER|WANT|AWAY|OFF|BUSY|MIND|DISLIKE|GOOD|ODD|LEAVE|HAVE|a.TIME"
    ),
    f"NOT TIME|THEN for.PERSON {_NO_MEETING}|PREFER|WANT|GOOD|BEST|PROBLEM",
    f"NOT PUT|BOOK|GIVE PERSON TIME {_NO_MEETING}|PREFER|WANT",
    f"PERSON NOT HAVE SLOT|ANY_TIME|AVAILABILITY|MEETINGS|ANYTHING TIME {_NO_MEETING}|PREFER|WANT|for.LUNCH",
    f"verbless NAMED..NOT..TIME {_NO_MEETING}",
    f"KEEP|HAVE|GIVE|NEED|WANT|GET|LEAVE|MAKE PERSON TIME..FREE {_NO_MEETING}|NOT|LENGTH",
    f"PERSON NEED|WANT LUNCH {_NO_MEETING}|NOT|LENGTH",
    f"tell|suppose|propose|query PERSON NEED|WANT|GIVE|CAN a.BREAK TIME {_NO_MEETING}|NOT",
    f"PERSON..KEEP..TIME..for.STRAY {_NO_MEETING}|NOT",
    f"KEEP PERSON FREE TIME {_NO_MEETING}|NOT|LENGTH",
    f"FREE..PERSON..OWNS..TIME {_NO_MEETING}|NOT|LENGTH|BE",
    f"REMOVE|TAKE PERSON TIME {_NO_MEETING}|NOT|LENGTH|OWNS",
    (
        "propose|query|takes|why_not PERSON HAVE|GET|TAKE|KEEP|GIVE|BLOCK|CLEAR|NEED|WANT TIME "
        f"OFF|CLEAR|BLOCK|FREE {_NO_MEETING}|NOT|LENGTH"
    ),
    f"propose|query PERSON BLOCK|CLEAR TIME {_NO_MEETING}|NOT|LENGTH",
    f"propose|query YOU|WE PERSON AWAY|BUSY TIME {_NO_MEETING}|NOT",
    f"propose|query PERSON NOT|AVOID PUT|BOOK|HAVE TIME {_NO_MEETING}",
    acts=STATING,
    takes=f"{OF_PEOPLE} PLACE LENGTH RETURN LEAVE AWAY BUSY FREE KEEP START BACK AVAILABILITY IT SOFT",
    strays="expected",
    common=True,
    examples=("what if {person} is away {time}?", "{person} is away {time}"),
)
def away(frame: Frame) -> i.Intent:
    any_lunch = frame.has("NEED WANT") and frame.has("LUNCH") and not frame.says(r"\d\S*") and not frame.has("OFF FREE")
    if (
        any_lunch
        or frame.says("(time|slot) for lunch")
        or frame.has("KNOW")
        or (frame.has("WHOLE") and not frame.has("PLACE") and frame.has("ATTEND"))
    ):
        raise Unclear
    if frame.has("LENGTH BREAK") and frame.has("TIME") and is_all_day(times(frame)):
        raise Unclear  # some hours of a day are no absence until it is said which
    scene = frame.scene
    need_not = frame.precedes("NOT", "MUST NEED") and not frame.has("CAN")
    if need_not or is_a_departure(frame) or (frame.has("LEAVE") and not frame.has("ODD")):
        raise Unclear  # whoever need not come, or can't leave, may well be there
    frame.inferred = _is_doubtful(frame)
    if frame.has("END") and not frame.has("NOT"):
        raise Unclear
    if frame.has("EVERYONE") and scene.calendar and not frame.has("not.PERSON"):
        return changed(frame, [e.Close(own_times(frame, people(frame)[0]))])
    untimed = frame.act == "suppose" and not frame.has("PLACE not.TIME THEN TOO STRAY") and not scene.earlier
    if frame.has("SWAP MOVE") and (old := frame.see("from.TIME")) and (new := frame.see("to.TIME")):
        (who, *_), frame.inferred = people(frame), True
        return changed(frame, [Drop(Away(who, whens(frame, old))), Adopt(Away(who, whens(frame, new)))])
    kind = Avoids if frame.has("SOFT") else Away
    rules = [
        kind(name, always(scene) if untimed else on_one_day(own, absence(own, name)))
        for name, own in each_persons(frame)
    ]
    timely = all(is_in_the_calendar(scene, rule.times) for rule in rules)
    if frame.has("STRAY") and not (timely or is_named(frame)):
        raise Unclear
    return changed(frame, map(Adopt, rules))


def _is_doubtful(frame: Frame) -> bool:
    """Someone else may be the subject ("my son is ill"), or something else the object ("I can't find my keys")."""
    odd = frame.precedes("ODD", "TIME") if frame.has("TIME") else frame.has("ODD")
    of_other_things = not frame.has("TIME") or (frame.has("OFF NOT") and not frame.has("OWNS AWAY"))
    if odd and of_other_things and not is_named(frame):
        raise Unclear
    has_nothing = frame.has("NOT") and frame.has("HAVE") and frame.act == "tell" and not frame.has("CAN")
    return odd or has_nothing or frame.has("UNSAID")
