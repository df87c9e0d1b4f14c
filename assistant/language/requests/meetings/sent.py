"""The invitations are out."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import STATING, changed, request
from assistant.scheduling import edits as e


@request(
    "SENT",
    "INVITES OFF|SEND|AWAY BE|HAVE !NOT|PERSON|MEETING",
    "NOT SEND|SENT|OFF|AWAY INVITES|SCHEDULE HAVE|BE !PERSON|MEETING",
    acts=STATING,
    takes="PERSON SCHEDULE INVITES",
    needs="person",
    examples=("the invitations are out",),
)
def sent(frame: Frame) -> i.Intent:
    change = changed(frame, [e.MarkSent(not frame.has("NOT"))])
    again = frame.has("FEW") and isinstance(frame.scene.context.previous, i.Change) and not frame.scene.so_far
    return i.Several((i.FewMoves(), change)) if again else change
