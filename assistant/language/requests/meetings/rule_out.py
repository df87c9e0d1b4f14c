"""A meeting may not be at some times, or in some rooms."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import Times, always, covers, is_all_day, times, whens
from assistant.language.frames.places import rooms_in
from assistant.language.request import STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Scene, Unclear
from assistant.rules.meetings.windows import NotWithin
from assistant.rules.rooms.seating import InRoom
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Edit


@request(
    f"TAKE|MOVE|GET {IT} OFF TIME|ROOM !NOT|to.PLACE|PUSH",
    f"{IT} NOT CAN|MAY|SHOULD|POSSIBLE|WORK|HAPPEN|WANT|PREFER|GOOD TIME|ROOM !MUST|NAMED|MOVE|NEED|ANYTHING",
    f"NOT|AVOID PUT|BOOK|HAVE|DO|MOVE {IT} TIME|ROOM !MUST|NAMED|NEED",
    "AVOID|OFF|AWAY MEETING TIME|ROOM KEEP|for.MEETING|MUST|SHOULD !NOT",
    "MEETING not.TIME|not.ROOM !PLACE|NOT|MOVE|IN_PERSON",
    "NOT MEETING TIME !ANYTHING|MUST|NAMED|BE|DO|WILL|HAVE|CAN|NEED",
    "MUST|SHOULD MEETING BE NOT TIME|ROOM !MOVE|NOW",
    acts=STATING,
    takes="MEETING TIME ROOM DENIED EXCEPT MOVE PUT BOOK KEEP EVERY START OFF",
    clues="PERSON",
    needs="person",
    examples=("{meeting} can't be {time}",),
)
def rule_out(frame: Frame) -> i.Intent:
    if frame.has("TIME") and not frame.has("EXCEPT") and frame.scene.calendar and times(frame) == always(frame.scene):
        raise Unclear  # it is not to be held at all
    scene, edits = frame.scene, list[Edit]()
    if frame.has("MUST") and frame.says("(not|no longer) (have|has|need|needs) to|need not"):
        raise Unclear
    if frame.has("MOVE") and frame.has("NOT") and scene.context.offers:
        frame.used.update(frame.phrases)
        return i.Decline()
    said = whens(frame, frame.see("TIME not.TIME"))
    rooms = rooms_in(frame, frame.see("ROOM not.ROOM"))
    if said and rooms:
        raise Unclear
    for name in meetings(frame):
        if frame.says("no") and (skipped := _occurrences_on(scene, name, said)):
            edits += map(e.Cancel, skipped)
            continue
        rest = tuple(room for room in scene.meeting(name).rooms or scene.scenario.rooms if room not in rooms) or tuple(
            room for room in scene.scenario.rooms if room not in rooms
        )
        edits.append(Adopt(NotWithin(name, said) if said else InRoom(name, rest)))
    change = replace(changed(frame, edits), keep=frame.told and not frame.has("PREFER SOFT"))
    if frame.has("MOVE") and frame.has("NOT") and frame.told:  # "don't move M1 to noon" may be a rule, or only a no
        typed = " and ".join(scene.typed(each.head) for each in frame.see("TIME ROOM"))
        ways: dict[str, i.Intent] = {
            f"Rule out {typed} for {meetings(frame)[0]}": change,
            "Leave everything as it is": i.Decline(),
        }
        return scene.choose("reading", ways)
    return change


def _occurrences_on(scene: Scene, name: str, said: Times) -> list[str]:
    """ "No stand-up on Friday" skips those of a series that could be on no other day."""
    whole_days = said and is_all_day(said)
    return [
        each
        for each in scene.occurrences(name)
        if whole_days and len(scene.meeting(each).dates) == 1 and covers(scene, said, each)
    ]
