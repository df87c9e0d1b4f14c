"""Why is a meeting where it is, and not elsewhere?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings, one_meeting
from assistant.language.frames.present import holds
from assistant.language.frames.sides import contrast
from assistant.language.request import request
from assistant.language.requests.why import PLACING, contrasted, has_weighed
from assistant.language.scene import Unclear


@request(
    "MEETING",
    "PLACE",
    "THEN not.PLACE",
    "MEETING PLACE",
    "ONE|MEETINGS|ANYTHING PLACE",
    "SIZED ROOMS",
    "ROOMS MEETING|IT",
    acts="why",
    takes=f"{PLACING} WHEN SIZED FIRST LAST EARLIEST LATEST SHOW ONLY",
    clues="PERSON",
    strays="ignored",
    common=True,
    examples=("why is {meeting} {now} and not {time}?", "why is {meeting} {now}?"),
)
def why_so(frame: Frame) -> i.Intent:
    if frame.has("TOO_EARLY TOO_LATE") and not frame.has("not.PLACE"):
        return contrasted(frame, *contrast(frame))
    if frame.has("NUMBER SCHEDULE") and not frame.has("MEETING") and frame.has("TIME"):
        raise Unclear
    wanted, premises = contrast(frame, about_the_present=True)
    if frame.has("ROOMS") and not frame.has("PLACE not.PLACE") and frame.scene.scenario.rooms:
        return contrasted(frame, [i.Option(each.meeting, None, other_room=True) for each in wanted], ())
    if (
        frame.has("BAD OFF PROBLEM")
        and len(premises) == 1
        and not holds(frame.scene, premises[0])
        and wanted == [i.Option(premises[0].meeting)]
    ):
        return contrasted(frame, premises, ())  # "why was the evening rejected?"
    return contrasted(frame, wanted, premises)


@request("WHY !PLACE|MEETING|NAMED|DENIED", acts="why why_not", takes="PERSON WHEN PUT", strays="refused")
def bare_why(frame: Frame) -> i.Intent:
    """ "Why?" and "why not?" lean wholly on the last turn."""
    scene, context = frame.scene, frame.scene.context
    if not context.assignment:
        return i.WhyNoSchedule()
    if isinstance(context.previous, i.About) and context.previous.claim and frame.act == "why_not":
        return i.Why((context.previous.claim,))
    if isinstance(context.previous, i.Ranking | i.Standing) and context.person:
        return i.Standing(context.person)
    if has_weighed(scene) and not frame.says("then|that time"):
        return i.More()
    if frame.act == "why_not" and not context.meetings and len(scene.all_meetings) > 1:
        raise Unclear
    return i.Why((i.Option(one_meeting(frame)),))


@request(
    "NOT PREFER|HAPPY|GOOD MEETING !PLACE",
    "DISLIKE|UNHAPPY|BAD MEETING SLOT|WHEN|WHERE_IT_IS !PLACE|NOT",
    acts="tell",
    takes="MEETING WHEN WHERE_IT_IS",
    clues="PERSON",
)
def displeased(frame: Frame) -> i.Intent:
    """Whoever doesn't like a meeting's time wants to hear of another."""
    return i.Why(tuple(map(i.Option, meetings(frame))), request=True)
