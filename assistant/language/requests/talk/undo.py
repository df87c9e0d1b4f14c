"""Back and forth through the changes, and the last one again with fewer moves."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.request import CHANGING, request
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


@request(
    "FEW !MEETING|PLACE|NAMED|SENT",
    "FEW DO_IT|POSSIBLE",
    acts=f"{CHANGING} ask",
    takes="PERSON KEEP REDO",
    strays="refused",
    examples=("with as few changes as possible",),
)
def few_moves(frame: Frame) -> i.Intent:
    if frame.has("DO_IT") and frame.told and frame.scene.context.offers:
        return i.Accept(few_moves=True)
    return i.FewMoves(keep=frame.told)


@request(
    "SOLVE",
    "FIX IT|SCHEDULE|OTHERS !MEETING|PLACE",
    "FIX !MEETING|PLACE|NAMED",
    "tell IMPROVE",
    acts=CHANGING,
    takes="SCHEDULE PERSON",
    strays="refused",
)
def solve(frame: Frame) -> i.Intent:
    context = frame.scene.context
    if frame.has("FIX") and not frame.scene.earlier:
        return (
            i.WhyNoSchedule() if not context.assignment else i.Accept() if context.invited and frame.told else i.Audit()
        )
    if frame.scene.earlier and not frame.scene.so_far and not frame.has("SOLVE"):
        raise Unclear
    return i.Change(keep=frame.told)
