"""Put a meeting somewhere. A time that it has to have, or may not have, is a rule that adds to the others."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import Times, always, covers, times, whens
from assistant.language.frames.places import length_of, rooms_in, shifted
from assistant.language.frames.present import holds, times_of
from assistant.language.frames.sides import contrast, distinct
from assistant.language.request import STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.requests.why import PLACING, contrasted, makes_way
from assistant.language.scene import Missing, Scene, Unclear
from assistant.rules.meetings.windows import NotWithin, Within
from assistant.rules.rooms.seating import InRoom
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Edit
from assistant.scheduling.rule import Rule


@request(
    f"MOVE|PUT|BOOK|PIN|SWITCH|KEEP|MUST|SHOULD|NEED|ONLY {IT} PLACE !NOT|PREFER|GOOD|EXPECTED",
    f"DO|HAVE|MAKE|GO|START|WILL|GIVE|FIX|ADD {IT} PLACE !NOT|PREFER|GOOD|EXPECTED|WANT|CAN|NAMED",
    "MEETING to.PLACE !NOT|PREFER|GOOD|WANT|EXPECTED",
    f"MOVE|PUT|KEEP|MUST|SHOULD {IT} not.PLACE !NOT",
    "MOVE to.PLACE|EARLIER|LATER !NOT|PERSON|MEETINGS|SCHEDULE|OTHERS",
    f"MOVE {IT} !NOT|PLACE|BACK|OFF",
    f"MOVE {IT} LENGTH|DAYS !NOT|PLACE|BACK|OFF|to.LENGTH|HOW_LONG",
    f"PUT|MOVE {IT} THEN !NOT|PLACE",
    acts="tell",
    takes=f"{PLACING} EXCEPT ONLY ATTEND END OFF",
    clues="PERSON",
    edge=0.2,
    common=True,
    examples=("move {meeting} to {to}", "pin {meeting} {time}", "{meeting} has to be {time}"),
)
def move(frame: Frame) -> i.Intent:
    if frame.precedes("OFF", "TIME ROOM") and not frame.has("to.PLACE PUSH"):
        raise Unclear
    scene = frame.scene
    if (
        not frame.has("PLACE not.PLACE")
        or (all(each.tag == "ELSEWHERE" for each in frame.see("PLACE")) and frame.has("PLACE"))
    ) and (found := _unplaced(frame)):
        return found
    wanted, premises = contrast(frame)
    if not frame.has("PLACE") and premises:
        return changed(frame, (Adopt(NotWithin(each.meeting, times_of(scene, each))) for each in premises))
    if (not all(holds(scene, each) for each in premises) and not frame.has("DENIED")) or not frame.told:
        return contrasted(frame, wanted, premises)  # whoever has the present time wrong should hear so first
    binding = frame.has("MUST NEED ONLY KEEP SHOULD") and not frame.has("MOVE")
    rules = {each: _rule(frame, each, binding=binding) for each in distinct(wanted)}
    return changed(
        frame, (Adopt(rule) for rule in rules.values() if rule), (each for each, rule in rules.items() if not rule)
    )


def _rule(frame: Frame, option: i.Option, *, binding: bool) -> Rule | None:
    """The rule that an option comes to, if it is one and not just a move."""
    if option.room is None and option.order:
        return option.order
    if option.room is None and binding and isinstance(target := option.target, i.During):
        return NotWithin(option.meeting, target.times) if target.outside else Within(option.meeting, target.times)
    return None


def _unplaced(frame: Frame) -> i.Intent | None:
    """ "Move it" with nowhere named: out of the way, to where it was just asked about, or by a length either way."""
    scene = frame.scene
    if makes_way(frame):
        frame.take("ELSEWHERE")
        return i.Rearrange()
    if frame.has("ELSEWHERE"):
        return None
    names = meetings(frame)
    if lengths := frame.take("LENGTH DAYS"):
        sign = 1 if frame.has("PUSH") else scene.choose("time", {"earlier": -1, "later": 1})
        return changed(
            frame,
            (),
            (i.Option(name, i.At(shifted(scene, scene.start_of(name), sign, length_of(lengths[0])))) for name in names),
        )
    if frame.has("THEN ANYWAY") and len(scene.last_options) == 1:
        return changed(frame, (), (replace(scene.last_options[0], meeting=name) for name in names))
    if frame.has("MUST NEED SHOULD PUSH WANT") or scene.earlier or frame.says("reschedule|rebook") or len(names) > 1:
        return i.Why(
            tuple(i.Option(name, i.Later() if frame.has("PUSH") else i.Elsewhere()) for name in names), request=True
        )
    raise Missing("time")


@request(
    f"TAKE|MOVE|GET {IT} OFF TIME|ROOM !NOT|to.PLACE|PUSH",
    f"{IT} NOT CAN|MAY|SHOULD|POSSIBLE|WORK|HAPPEN|WANT|PREFER|GOOD TIME|ROOM !MUST|NAMED|MOVE|NEED",
    f"NOT|AVOID PUT|BOOK|HAVE|DO|MOVE {IT} TIME|ROOM !MUST|NAMED|NEED",
    "AVOID|OFF|AWAY MEETING TIME|ROOM KEEP|for.MEETING|MUST|SHOULD !NOT",
    "MEETING not.TIME|not.ROOM !PLACE|NOT|MOVE",
    "NOT MEETING TIME !MUST|NAMED|BE|DO|WILL|HAVE|CAN|NEED",
    "MUST|SHOULD MEETING BE NOT TIME|ROOM !MOVE|NOW",
    acts=STATING,
    takes="MEETING TIME ROOM DENIED EXCEPT PUT BOOK KEEP EVERY START OFF",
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
    whole_days = said and all(getattr(when, "all_day", False) for when in said)
    return [
        each
        for each in scene.occurrences(name)
        if whole_days and len(scene.meeting(each).dates) == 1 and covers(scene, said, each)
    ]
