"""What would have to give for a meeting to be somewhere, or to be held at all?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import is_left_out, meetings
from assistant.language.frames.sides import contrast, distinct
from assistant.language.request import request
from assistant.language.requests.why import PLACING
from assistant.language.scene import Unclear


@request(
    "PLACE",
    "MEETING PLACE",
    "MEETING",
    "MAKE HAPPEN",
    "WHAT_IT_TAKES !HOW_TO|STRAY",
    "HOW_TO MAKE|GET|FIX IT|SCHEDULE|OVERLAP !STRAY",
    acts="takes",
    takes=f"{PLACING} EXCEPT FIX HOW_TO ADD",
    clues="PERSON",
    strays="ignored",
    examples=("what would it take to have {meeting} {time}?",),
)
def what_it_takes(frame: Frame) -> i.Intent:
    scene = frame.scene
    if not frame.has("PLACE not.PLACE MOVE"):
        if not scene.context.assignment:
            return i.WhyNoSchedule()
        if frame.has("HOW_TO") and not frame.has("MEETING HAPPEN WORK FIT POSSIBLE FIX"):
            raise Unclear
        if scene.last_options and not frame.has("MEETING"):
            return i.WhatWouldItTake(scene.last_options)
        if left_out := [name for name in meetings(frame) if is_left_out(scene, name)]:
            return i.WhatWouldItTake(tuple(i.Option(name, i.Held()) for name in left_out))
    return i.WhatWouldItTake(distinct(contrast(frame)[0]))
