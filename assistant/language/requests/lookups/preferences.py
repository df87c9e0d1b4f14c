"""What people prefer, when they work, and when they are away."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import one_meeting
from assistant.language.frames.people import particular
from assistant.language.frames.present import its_time
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING, asked_times


@request(
    "ask|query|verbless PREFERENCES",
    "ask|query|verbless PREFERENCES PERSON",
    "PREFER|WANT|DISLIKE|AVOID|MIND PERSON|WHO|ANYONE|PEOPLE !MEETING",
    "WHEN|WHAT|WHO PREFER|WANT|DISLIKE|AVOID PERSON !MEETING",
    "WHEN|WHAT|WHO PREFER|WANT|DISLIKE|AVOID TIME !MEETING",
    "WHEN|WHAT GOOD|BEST|OTHER_TIMES NAMED !MEETING|FREE|PERSON..PERSON|SCHEDULE|OWNS",
    acts=ASKING,
    takes=f"{LOOKING} PERSON TIME NOT BEST GOOD WORK WHO",
    examples=("what does {person} prefer?",),
)
def wishes(frame: Frame) -> i.Intent:
    who = particular(frame)
    if len(who) > 1 and frame.has("GOOD BEST OTHER_TIMES"):
        return i.FreeTimes(who, asked_times(frame))
    against = frame.has("DISLIKE AVOID") != frame.has("NOT") and frame.has("WHO ANYONE")
    return i.Preferences(who, asked_times(frame), "dislikes" if against else "wishes")


@request(
    "WHO BUSY TIME !MEETING|ROOM|MOST|LEAST",
    "WHO NOT CAN|FREE MEETING|IT",
    "AWAY|OFF PERSON|WHO|ANYONE !MEETING",
    "AWAY|OFF PERSON|WHO|ANYONE TIME|WHEN !MEETING",
    "WHO|WHEN BUSY !MEETING|ROOM|MOST|LEAST",
    "NOT CAN|FREE|WORK|POSSIBLE|ATTEND PERSON|WHO !MEETING",
    "WHEN|WHO NOT CAN|FREE|WORK|POSSIBLE|ATTEND PERSON|TIME !MEETING",
    "WHEN PERSON RETURN|BACK !MEETING",
    "why AWAY|OFF|BUSY PERSON !MEETING|OWNS",
    "why_not CAN|FREE|WORK|ATTEND NAMED TIME !MEETING|IT|HAVE",
    "ask|query|verbless AWAY !MEETING|PERSON|STRAY",
    acts=ASKING,
    takes=f"{LOOKING} PERSON TIME WHO FREE WORK",
    examples=("when is {person} away?",),
)
def absences(frame: Frame) -> i.Intent:
    said = asked_times(frame) or (
        its_time(frame.scene, one_meeting(frame)) if frame.has("MEETING") or frame.says("^who.*make it") else ()
    )
    return i.Preferences(particular(frame), said, "absences")


@request(
    "ask|query|verbless HOURS PERSON !HOW_MANY|MEETINGS|MEETING|TOTAL",
    "WHEN|WHAT|DO|BE PERSON WORK !MEETING|for.PERSON",
    "WHEN PERSON WORK !MEETING|for.PERSON",
    "DO|BE PERSON WORK TIME !MEETING|for.PERSON",
    acts=ASKING,
    takes=f"{LOOKING} PERSON TIME HOURS",
    examples=("when does {person} work?",),
)
def hours(frame: Frame) -> i.Intent:
    said = asked_times(frame)
    return i.FreeTimes(particular(frame), said) if said else i.Preferences(particular(frame), aspect="hours")
