"""Solve again, or with fewer moves."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import CHANGING, request
from assistant.language.scene import Unclear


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
