"""A meeting is no more, or may be left out if it has to be."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Unclear
from assistant.rules.meetings.skip import Skippable
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Drop


@request(
    "ask WE NEED MEETING !NOT|PLACE|PERSON|WHAT|WHO|WHEN|WHERE|HOW_LONG|HOW_MANY|LENGTH",
    f"CANCEL|REMOVE|LIFT|SKIP {IT} !NOT|RULES|AT_MOST|IF_NEED_BE|LENGTH",
    "tell|suppose MEETING BE|CALLED|ONE OFF !NOT|PERSON|TAKE",
    "tell|suppose TAKE MEETING OFF !NOT|PERSON|PLACE|LENGTH",
    f"TAKE {IT} OFF SCHEDULE !NOT",
    f"tell|suppose NOT NEED|HAPPEN|WANT|REQUIRED {IT} !PLACE|NAMED|MOVE",
    "tell|suppose NOT NEED|HAPPEN MEETING TIME !NAMED|MOVE|MUST",
    "tell|suppose WE NOT HAVE|DO|PUT|MIND MEETING !NAMED|CAN|MOVE|MUST|to.PLACE|STRAY|for.MEETING",
    "suppose NOT..MEETING !PLACE|PERSON|to.MEETING|in.MEETING|MOVE|STRAY",
    "WITHOUT|LEFT_OUT MEETING !PLACE|NAMED|IF_NEED_BE|CAN",
    acts=CHANGING,
    takes="MEETING SCHEDULE OFF",
    clues="PERSON TIME ROOM",
    needs="person",
    examples=("what if {meeting} were cancelled?", "cancel {meeting}"),
)
def cancel(frame: Frame) -> i.Intent:
    """ "Cancel that" is more often about the last turn than about a meeting."""
    scene, context = frame.scene, frame.scene.context
    if (frame.has("SKIP") and frame.has("PERSON")) or (frame.has("for.PERSON") and not frame.has("TIME")):
        raise Unclear
    if not frame.has("MEETING THEM") and frame.told and not any(each.tag == "MEETING" for each in scene.earlier):
        if context.offers or context.asked_back:
            return i.Decline()
        if isinstance(context.previous, i.Change):
            ways: dict[str, i.Intent] = {"Undo the last change": i.Undo()}
            ways |= {f"Cancel {name}": changed(frame, [e.Cancel(name)]) for name in context.meetings[:1]}
            return scene.choose("reading", ways, unknown="")
        frame.inferred = True
    names = meetings(frame)
    frame.inferred |= (frame.has("WANT LIFT") and frame.has("NOT")) or (
        len(names) > 1 and frame.has("DIARY") and not frame.see("MEETING")[0].parts
    )
    return changed(frame, map(e.Cancel, names))


@request(
    f"{IT} IF_NEED_BE !NOT|PLACE",
    f"{IT} IF_NEED_BE CANCEL|REMOVE|SKIP|LEFT_OUT|GO|LEAVE|OPTIONAL !NOT|PLACE|NAMED",
    "tell MEETING..CAN..REMOVE|SKIP|LEFT_OUT !NOT|PLACE|NAMED",
    "MEETING OPTIONAL|SOFT BE|MAKE !NOT|PLACE|PERSON|RULES",
    "tell MEETING MUST HAPPEN !NOT|PLACE",
    "tell MEETING NOT CAN|MAY REMOVE|SKIP|LEFT_OUT !PLACE|NAMED",
    acts=CHANGING,
    takes="MEETING OFF",
    clues="PERSON",
    needs="person",
    examples=("{meeting} can be dropped if it doesn't fit",),
)
def skippable(frame: Frame) -> i.Intent:
    edit = Drop if frame.has("NOT HAPPEN") else Adopt
    return changed(frame, (edit(Skippable(name)) for name in meetings(frame)))


@request(
    "AS_MANY",
    "AS_MANY FIT|PUT|BOOK|LEFT_OUT|LEAVE|REMOVE",
    "MEETINGS|SCHEDULE IF_NEED_BE LEFT_OUT|REMOVE|SKIP !MEETING",
    acts=CHANGING,
    takes="MEETINGS SCHEDULE OFF FIT PUT BOOK POSSIBLE",
    strays="refused",
    needs="person",
    examples=("fit in as many as you can",),
)
def as_many(frame: Frame) -> i.Intent:
    return changed(frame, [e.AllowPartial()])


@request(
    "SENT",
    "NOT SEND|SENT JOIN|SCHEDULE|IT HAVE|BE !PERSON|MEETING",
    acts=STATING,
    takes="PERSON SCHEDULE",
    needs="person",
    examples=("the invitations are out",),
)
def sent(frame: Frame) -> i.Intent:
    change = changed(frame, [e.MarkSent(not frame.has("NOT"))])
    again = frame.has("FEW") and isinstance(frame.scene.context.previous, i.Change) and not frame.scene.so_far
    return i.Several((i.FewMoves(), change)) if again else change
