"""A stretch of each day with no meeting in it, such as lunch."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import besides_lunch, days_of
from assistant.language.request import CHANGING, request
from assistant.language.requests.rules import OF_A_RULE, adopted, amount, scope
from assistant.language.scene import Unclear
from assistant.rules.people.keep_free import KeepFree
from assistant.scheduling.when import HOUR, Period

_LUNCH, _LUNCHTIME = 30, (Period(None, 12 * HOUR, 14 * HOUR),)
_ASKING = "KEEP|NEED|WANT|GIVE|MUST|SHOULD|LEAVE|BLOCK|CLEAR|IF|PREFER|BOOK|ADD|CAN"


@request(
    f"{_ASKING} PERSON LENGTH BREAK !MEETING|NOT|between.MEETINGS|LATER|EARLIER",
    f"{_ASKING} LENGTH FREE|CLEAR|FOCUS|BLOCK|OFF !MEETING|NOT|between.MEETINGS",
    "LENGTH FREE|CLEAR|FOCUS|BLOCK|OFF|BREAK|WITHOUT DAILY !MEETING|NOT|between.MEETINGS",
    "FOCUS NEED|WANT|GIVE|KEEP !MEETING|NOT|LENGTH|TIME",
    f"LENGTH LUNCH|EAT {_ASKING}|PERSON !MEETING|NOT|with.PERSON",
    "LUNCH|EAT NEED|WANT|GIVE|MUST|SHOULD|IF PERSON !MEETING|NOT|with.PERSON|at.LUNCH|LEAVE|MEETINGS|STRAY",
    acts=CHANGING,
    takes=f"{OF_A_RULE} LENGTH FREE CLEAR FOCUS BLOCK OFF BREAK EAT LEAVE WORK NO_PREFERENCE",
    edge=0.3,
    examples=("keep {hours} free for {person} every day", "everyone needs {length} for lunch"),
)
def keep_free(frame: Frame) -> i.Intent:
    lunch = bool(frame.take("LUNCH")) or frame.has("EAT")
    frame.take("DAILY")
    if frame.has("at.TIME") and frame.has("OFF") and not lunch:
        raise Unclear  # they are out then
    if lunch and not frame.has("LENGTH") and frame.says(r"lunch( break)? (from )?\d\S* (to|-|until|till)"):
        raise Unclear  # it is all of that time
    if frame.says("between|breaks|buffers?") and not frame.has("TIME"):
        raise Unclear
    said = [when for when in besides_lunch(frame, frame.see("TIME")) if isinstance(when, Period)]
    hours = tuple(dict.fromkeys(replace(when, day=None) for when in said if not when.all_day))
    length = _LUNCH if lunch and not frame.has("LENGTH") else amount(frame)
    days = tuple(map(Period, days_of(tuple(said))))
    return adopted(frame, KeepFree(length, within=hours or (_LUNCHTIME if lunch else ()), **scope(frame, days)))
