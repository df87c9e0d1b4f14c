"""A meeting comes before all others of its kind, or after them."""

from collections.abc import Sequence

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.request import CHANGING, changed, request
from assistant.language.scene import Scene, Unclear
from assistant.rules.meetings.after import After
from assistant.scheduling.edits import Adopt
from assistant.scheduling.namesakes import bears


@request(
    "MEETING..FIRST|LAST !WHO|WHEN|WHAT|TIME|NOT|to.LAST",
    "PERSON|MEETING GO FIRST|LAST !WHO|WHEN|WHAT|TIME|ONE|NOT",
    acts=CHANGING,
    takes="MEETING MEET MOVE PUT BOOK KEEP SOFT PREFER SCHEDULE POSSIBLE ATTEND",
    clues="PERSON",
    edge=0.3,
)
def first_or_last(frame: Frame) -> i.Intent:
    scene, names = frame.scene, meetings(frame)
    own = frame.precedes("MEETING", "MEET") or any(each.text for each in frame.see("MEETING"))
    pairs = [(name, other) for name in names for other in _rivals(scene, name, names, own=own)]
    if not pairs or any(map(scene.is_series, names)):
        raise Unclear
    frame.inferred = True
    return changed(frame, (Adopt(After(*(pair[::-1] if frame.has("FIRST") else pair))) for pair in pairs))


def _rivals(scene: Scene, meeting: str, together: Sequence[str], *, own: bool) -> list[str]:
    """Its `own` visitor's other meetings, or else other visitors'. For any other meeting, all the rest."""
    visitors = scene.visitors
    owners = [one for one in visitors if one in scene.meeting(meeting).attendees and bears(meeting, one)]
    hosts = set(scene.meeting(meeting).everyone)
    siblings = [name for one in owners for name in scene.named_after(one)]
    others = [name for one in visitors if owners and one not in owners for name in scene.named_after(one)]
    shared = [name for name in others if siblings[1:] and hosts & set(scene.meeting(name).everyone)]
    for names in (siblings if own else [], shared, others, scene.all_meetings):
        if rest := [name for name in names if name not in together and not scene.is_series(name)]:
            return rest
    return []
