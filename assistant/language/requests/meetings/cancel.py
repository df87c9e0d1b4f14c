"""A meeting is no more."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.request import CHANGING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Unclear
from assistant.scheduling import edits as e


@request(
    "ask WE NEED MEETING !NOT|PLACE|PERSON|WHAT|WHO|WHEN|WHERE|HOW_LONG|HOW_MANY|LENGTH",
    f"CANCEL|REMOVE|LIFT|SKIP {IT} !NOT|RULES|AT_MOST|IF_NEED_BE|LENGTH",
    "tell|suppose MEETING BE|CALLED|ONE OFF !NOT|PERSON|TAKE",
    "tell|suppose TAKE MEETING OFF !NOT|ME|PLACE|LENGTH",
    f"TAKE {IT} OFF SCHEDULE !NOT",
    f"tell|suppose NOT NEED|HAPPEN|WANT|REQUIRED {IT} !PLACE|NAMED|MOVE",
    "tell|suppose NOT NEED|HAPPEN MEETING TIME !NAMED|MOVE|MUST",
    "tell|suppose WE NOT HAVE|DO|PUT|MIND MEETING !NAMED|CAN|MOVE|MUST|to.PLACE|STRAY|for.MEETING",
    "suppose NOT..MEETING !PLACE|PERSON|to.MEETING|in.MEETING|MOVE|STRAY",
    "WITHOUT|LEFT_OUT MEETING !PLACE|NAMED|IF_NEED_BE|CAN",
    "tell PLEASE CANCEL !NOT|PERSON|PLACE|STRAY",
    acts=CHANGING,
    takes="MEETING SCHEDULE OFF REPEAT ONLY",
    clues="PERSON TIME ROOM",
    needs="person",
    examples=("what if {meeting} were cancelled?", "cancel {meeting}"),
)
def cancel(frame: Frame) -> i.Intent:
    """ "Cancel that" is more often about the last turn than about a meeting."""
    scene, context = frame.scene, frame.scene.context
    if (frame.has("SKIP") and frame.has("PERSON")) or (frame.has("for.PERSON") and not frame.has("TIME TAKE")):
        raise Unclear
    if frame.precedes("MEETING", "NEED") and frame.precedes("NEED", "ROOMS ROOM STRAY LENGTH"):
        raise Unclear  # it is the meeting that does not need something
    if not frame.has("MEETING THEM") and frame.told and not scene.spoke_of("MEETING"):
        if context.offers or context.asked_back:
            return i.Decline()
        if isinstance(context.previous, i.Change):
            ways: dict[str, i.Intent] = {"Undo the last change": i.Undo()}
            ways |= {f"Cancel {name}": changed(frame, [e.Cancel(name)]) for name in context.meetings[:1]}
            return scene.choose("reading", ways, unknown="")
        frame.inferred = True
    names = meetings(frame)
    frame.inferred |= (
        (frame.has("SKIP") and not frame.has("WE PLEASE"))
        or (frame.has("WANT LIFT") and frame.has("NOT"))
        or (len(names) > 1 and frame.has("DIARY") and not frame.see("MEETING")[0].parts)
    )
    once = not any(scene.is_series(name) or scene.meeting(name).series for name in names)
    frame.inferred |= once and frame.has("NOT") and frame.has("on.TIME at.TIME")  # perhaps only the time is wrong
    change = changed(frame, map(e.Cancel, names))
    a_whole_series = any(map(scene.is_series, names)) and not (
        frame.has("SEVERAL REPEAT") or frame.says("all|for good|whole")
    )
    return replace(change, keep=False) if a_whole_series else change
