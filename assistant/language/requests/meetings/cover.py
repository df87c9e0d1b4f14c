"""One person takes another's place."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import is_true_of, meetings, narrowed
from assistant.language.frames.moments import covers
from assistant.language.frames.people import attending, guests
from assistant.language.request import CHANGING, changed, request
from assistant.language.requests.meetings import OF_ATTENDANCE, attended
from assistant.language.scene import Scene, Unclear
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Edit


@request(
    "REPLACE PERSON..PERSON",
    "PERSON..REPLACE !WHO|ANYONE|NOT",
    "SWAP|SWITCH|MOVE PERSON..PERSON MEETING !PLACE",
    "SWAP|SWITCH PERSON..for.PERSON !PLACE",
    "PERSON..TAKE..MEETING..OFF..NAMED !PLACE",
    "NAMED..WILL|CAN|BE..TAKE..SEVERAL !PLACE|NOT",
    "ATTEND|GO|PUT|SEND|DO|TAKE|GIVE|WILL|CAN|HAVE PERSON not.PERSON !PLACE",
    acts=CHANGING,
    takes=f"{OF_ATTENDANCE} DENIED OFF YES",
    clues="TIME",
    examples=("replace {attendee} with {guest} in {meeting}",),
)
def replace_person(frame: Frame) -> i.Intent:
    """Whichever of the two is in the meeting gives way to the other, who may be in it already."""
    scene, (guest, leaver) = frame.scene, _the_two(frame)
    if (
        frame.has("MEETING")
        and not _all_of_a_sort(frame, leaver)
        and leaver not in attending(scene, meetings(frame)[0])
    ):
        guest, leaver = leaver, guest
    if leaver not in scene.scenario.people or leaver == guest:
        raise Unclear
    if leaver in scene.visitors and not frame.has("MEETING IT"):
        raise Unclear  # two visitors change times, and do not go to each other's meetings
    edits: list[Edit] = []
    for name in _all_of_a_sort(frame, leaver) or _throughout(frame, leaver) or attended(frame, leaver):
        there = attending(scene, name)
        if leaver not in there or (guest in there and not frame.has("REPLACE")):
            raise Unclear
        pooled = {guest, leaver} <= set(scene.meeting(name).candidates)
        edits += [] if guest in there else [e.Appoint(guest, name) if pooled else e.Join(guest, name)]
        edits.append(e.Leave(leaver, name))
    return changed(frame, edits)


def _the_two(frame: Frame) -> tuple[str, str]:
    """Who comes and who goes. Who goes may be the meetings' owner, or someone whom the line has taken out."""
    said = [*frame.see("PERSON"), *frame.see("not.PERSON")]
    said = [each for each in said if each.text != "i" or len(said) < 3]
    frame.take("ME")
    if len(said) == 1 and said[0].text:
        owners = [owner for each in frame.see("MEETING") for owner in each.part("PERSON")]
        gone = guests(frame, owners) or _taken_out(frame.scene)
        if len(gone) == 1:
            return guests(frame, said)[0], gone[0]
    if len(said) != 2:
        raise Unclear
    verb = frame.see("REPLACE SWAP SWITCH MOVE")
    old, new = said if verb and verb[0].start < said[0].start and not said[1].denied else reversed(said)
    return guests(frame, [new])[0], guests(frame, [old])[0]


def _taken_out(scene: Scene) -> list[str]:
    leavers = [edit.person for edit in scene.edits_so_far if isinstance(edit, e.Leave)]
    return list(dict.fromkeys([*leavers, *(each.person for each in scene.absences_so_far)]))


def _all_of_a_sort(frame: Frame, person: str) -> list[str]:
    """Whoever "covers physics" for someone covers all of their physics."""
    sorts = [each for each in frame.see("MEETING") if each.head.partial and each.head.bare and not each.parts]
    names = [name for each in sorts for name in each.head.values if person in attending(frame.scene, name)]
    frame.used.update(sorts if names[1:] else ())
    return names if names[1:] else []


def _throughout(frame: Frame, person: str) -> list[str]:
    """With no meeting in question, it is all of theirs, at the times that are named or at which they are away."""
    scene = frame.scene
    own = [name for name in scene.all_meetings if person in attending(scene, name)]
    if not frame.has("REPLACE") or frame.has("MEETING IT THEM") or set(own) & set(scene.context.meetings):
        return []
    frame.inferred, said = True, frame.see("TIME")
    then = [each for name in own for each in narrowed(frame, [name], said)]
    then = [each for each in then if all(is_true_of(frame, time, each) for time in said)]
    for away in (each for each in scene.absences_so_far if each.person == person):
        then = [each for name in then for each in scene.occurrences(name) if covers(scene, away.times, each)]
    if not then:
        raise Unclear
    return then
