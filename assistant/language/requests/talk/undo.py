"""Back and forth through the changes."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.request import request
from assistant.language.scene import Unclear

_MOST_AT_ONCE = 5


@request(
    "UNDO",
    "TAKE|PUT|MOVE|SWAP|SWITCH IT|THEM|SCHEDULE|LAST_CHANGE|OTHERS BACK !PLACE|LENGTH|DAYS",
    "REMOVE|CANCEL|SWAP|LIFT LAST_CHANGE",
    "PUT|MOVE MEETING BACK !PLACE|LENGTH|DAYS",
    acts="tell propose query",
    takes="LAST_CHANGE MOVE PUT BACK SCHEDULE PERSON MEETING LAST SWAP NUMBER CHANGES",
    strays="refused",
    examples=("undo",),
)
def undo(frame: Frame) -> i.Intent:
    scene = frame.scene
    if not frame.has("UNDO LAST_CHANGE") and not isinstance(scene.context.previous, i.Change):
        raise Unclear
    spoken_of = (
        not frame.has("MEETING")
        or (frame.says("last one") and bool(frame.take("MEETING")))
        or (set(meetings(frame)) <= set(scene.context.meetings) and isinstance(scene.context.previous, i.Change))
    )
    count = next((each.head.values[0] for each in frame.take("NUMBER")), 2 if frame.says("both|twice") else 1)
    if not 0 < count <= _MOST_AT_ONCE:
        raise Unclear
    intent, what = (i.Undo(), "change") if count == 1 else (i.Several((i.Undo(),) * count), f"{count} changes")
    return intent if frame.told and spoken_of else scene.confirm(f"Undo the last {what}", intent)


@request("REDO", acts="tell propose query", takes="LAST_CHANGE PERSON", strays="refused", examples=("redo",))
def redo(frame: Frame) -> i.Intent:
    return i.Redo() if frame.told else frame.scene.confirm("Redo the last change", i.Redo())
