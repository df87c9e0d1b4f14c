"""Let a meeting go again."""

from assistant.dcop import Dcop
from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import times
from assistant.language.frames.phrases import Phrase
from assistant.language.frames.places import other_of
from assistant.language.request import STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Unclear
from assistant.rules.meetings.after import After
from assistant.rules.meetings.in_order import InOrder
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.windows import NotWithin, Within
from assistant.rules.rooms.seating import InRoom
from assistant.scheduling.edits import Drop, Edit
from assistant.scheduling.rule import Rule
from assistant.scheduling.spans import common


@request(
    f"UNPIN {IT} !NOT",
    "UNPIN !NOT|PERSON|STRAY|MEETINGS|SCHEDULE",
    f"{IT} ANY_TIME !NOT|PLACE|NAMED",
    f"tell {IT} CAN|FREE MOVE !NOT|PLACE",
    f"{IT} NOT..MUST|PIN PLACE",
    f"{IT} NOT PIN",
    "tell MEETING CAN TIME|ROOM NOW !NOT|NAMED",
    acts=f"{STATING} propose query why_not",
    takes="MEETING PLACE MOVE PUT KEEP WHERE_IT_IS",
    clues="PERSON",
    examples=("unpin {meeting}",),
)
def unpin(frame: Frame) -> i.Intent:
    """Whichever of its rules the words are about: its pin, its times, its room, or its place after another meeting."""
    scene, edits = frame.scene, list[Edit]()
    for name in meetings(frame):
        if isinstance(scene.problem, Dcop):
            edits.append(Drop(Pin(name)))
        elif besides := frame.see("BESIDE"):
            edits += (Drop(rule) for beside in besides for rule in _binding(frame, name, beside))
        elif frame.take("ROOM") or frame.says("any room|anywhere"):
            edits.append(Drop(InRoom(name)))
        else:
            edits += map(Drop, _timing(frame, name))
    return changed(frame, edits)


def _timing(frame: Frame, name: str) -> list[Rule]:
    meeting, said = frame.scene.meeting(name), times(frame)
    if said and not frame.has("NOT"):
        if not common(frame.scene.spans(meeting.not_within), frame.scene.spans(said)):
            raise Unclear
        return [NotWithin(name, said)]
    pinned: list[Rule] = [Pin(name)] if meeting.at is not None else []
    windows: list[Rule] = [Within(name)] if meeting.within else []
    if frame.has("ANY_TIME"):
        windows += [NotWithin(name)] if meeting.not_within else []
    return ([*pinned, *windows] if frame.has("ANY_TIME NOT") else pinned or windows) or [Pin(name)]


def _binding(frame: Frame, name: str, beside: Phrase) -> list[Rule]:
    other = other_of(frame, beside)
    if beside.relation not in ("BEFORE", "AFTER"):
        raise Unclear
    listed = [
        rule for rule in frame.scene.scenario.rules if isinstance(rule, InOrder) and set(rule.meetings) == {name, other}
    ]
    return [*listed] or [After(name, other) if beside.relation == "AFTER" else After(other, name)]
