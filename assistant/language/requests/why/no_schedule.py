"""Why is there no schedule, and what are the ways out?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import ANYHOW, request
from assistant.language.requests.why import has_weighed
from assistant.language.scene import Unclear


@request(
    "NO_SCHEDULE",
    "ask|why|takes OVERLAP|PROBLEM|FIX !PERSON|MEETING|PLACE|ANYONE",
    "why_not WORK|FIT|SOLVE|POSSIBLE|SCHEDULE !PERSON|MEETING|PLACE",
    acts=ANYHOW,
    takes="SHOW WHAT WHERE SCHEDULE PERSON FIX",
    edge=1,
    strays="refused",
    examples=("why is there no schedule?",),
)
def no_schedule(frame: Frame) -> i.Intent:
    """With a schedule in place, "what's the conflict?" is about the last answer."""
    scene = frame.scene
    if not scene.context.assignment:
        return i.WhyNoSchedule()
    if frame.says("schedule|solution") and frame.has("NO_SCHEDULE"):
        return i.WhyNoSchedule()
    if has_weighed(scene) and not frame.has("SCHEDULE") and (frame.has("NO_SCHEDULE") or frame.act == "why_not"):
        return i.More()
    if frame.has("NO_SCHEDULE"):
        return i.Audit()
    raise Unclear
