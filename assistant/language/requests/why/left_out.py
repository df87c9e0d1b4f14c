"""What was left out, and why?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import is_left_out, meetings
from assistant.language.request import ASKING, request
from assistant.language.scene import Unclear


@request(
    "ask|query|verbless LEFT_OUT !MEETING",
    "ask WHAT|ANYTHING|HOW_MANY NOT FIT|PUT|GET|MAKE|HAPPEN !MEETING|PLACE|PERSON",
    "ask WHAT|ANYTHING SKIP|REMOVE !MEETING|PLACE|PERSON",
    "ask SCHEDULE|MEETINGS FIT !MEETING|PLACE|PERSON",
    acts=ASKING,
    takes="WHAT WHO MEETINGS SHOW HOW_MANY OFF",
    needs="person",
    examples=("what was left out?",),
)
def left_out(frame: Frame) -> i.Intent:
    return i.Overview("left_out")


@request(
    "why LEFT_OUT|SKIP|REMOVE|CANCEL|OFF !PLACE|NAMED",
    "why LEFT_OUT|SKIP|REMOVE|CANCEL|OFF|LEAVE MEETING !PLACE",
    "why_not|propose|query FIT|PUT|HAPPEN|SCHEDULE|JOIN MEETING|IT !PLACE",
    "why_not MEETING !PLACE|MOVE",
    acts="why",
    takes="MEETING OFF SCHEDULE",
    clues="PERSON",
    edge=1,
    strays="ignored",
)
def why_left_out(frame: Frame) -> i.Intent:
    scene = frame.scene
    absent = [name for name in scene.context.assignment if is_left_out(scene, name)]
    if not absent:
        raise Unclear
    said = meetings(frame) if frame.has("MEETING") or scene.context.meetings else [scene.choose_name("meeting", absent)]
    names = [name for each in said for name in scene.occurrences(each) if name in absent]
    if not names:
        raise Unclear
    return i.Why(
        tuple(i.Option(name, i.Held()) for name in names), tuple(i.Option(name, i.Omitted()) for name in names)
    )
