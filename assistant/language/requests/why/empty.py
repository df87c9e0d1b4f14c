"""Why is there nothing on a day, for a person or in a room?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import times
from assistant.language.frames.people import particular
from assistant.language.frames.places import one_room
from assistant.language.request import request
from assistant.language.scene import Unclear


@request(
    "why_not ANYTHING|MEETINGS|ONE|EVERYONE|ANYONE TIME|ROOM|PERSON !MEETING",
    "why FREE|CLEAR TIME|ROOM !MEETING",
    "why_not PUT ROOM !MEETING|IT|WE",
    acts="why why_not",
    takes="TIME ROOM PERSON PUT BUSY ATTEND SCHEDULE",
    needs="person",
    examples=("why is there nothing {time}?",),
)
def why_empty(frame: Frame) -> i.Intent:
    if frame.has("FREE") and frame.has("PERSON") and not frame.has("OWNS"):
        raise Unclear
    return i.WhyEmpty(times(frame), particular(frame), one_room(frame))
