"""The last answer at more length, or at less."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.request import ANYHOW, request
from assistant.language.requests.why import has_weighed
from assistant.language.scene import Unclear


@request(
    "IT WORK|GOOD for.EVERYONE !MEETING|PLACE",
    "ask|propose AFFECTED|UNHAPPY ANYONE !NAMED|ME|MEETING|PLACE|SCHEDULE",
    "ask IT BAD|GOOD VERSUS EARLIER !MEETING|TIME|PERSON",
    "ask WHO PREFERENCES IT !MEETING|PLACE",
    "why MOVE MEETING !PLACE",
    "MORE !PLACE",
    "why MORE !PLACE",
    "EFFECT !PLACE|MEETING|PERSON",
    "ask WHO|HOW HAPPY|UNHAPPY|AFFECTED|GOOD !NAMED|ME|MEETING|PLACE|SCHEDULE",
    "WHAT_ABOUT EVERYONE|OTHERS !PLACE",
    acts=f"{ANYHOW}",
    takes="SHOW WHAT PERSON MEETING COST",
    edge=0.3,
    strays="refused",
    examples=("tell me more",),
)
def more(frame: Frame) -> i.Intent:
    """More about a meeting that the last answer was not about is a look-up."""
    frame.take("EARLIER")
    if frame.has("MOVE") and not (isinstance(frame.scene.context.previous, i.Change) and frame.take("MEETING")):
        raise Unclear
    scene = frame.scene
    if (
        frame.has("MEETING")
        and not frame.has("MOVE")
        and not set(named := meetings(frame)) <= set(scene.context.meetings)
    ):
        return i.About(named, "all")
    if not frame.has("MORE") and not has_weighed(scene):
        raise Unclear
    if frame.has("WHO") and frame.has("AFFECTED") and isinstance(scene.context.previous, i.Change):
        return i.Overview("affected")
    return i.More()


@request(
    "SIMPLER",
    "PUZZLED !MEETING|PLACE|NAMED|COST|WHY",
    "ask WHAT IT MEAN !COST",
    acts=ANYHOW,
    takes="PERSON SHOW PUT",
    strays="refused",
    examples=("say that more simply",),
)
def simpler(frame: Frame) -> i.Intent:
    if frame.scene.context.previous is None:
        return i.Help("cost" if frame.has("MEAN") else None)
    return i.Simpler()
