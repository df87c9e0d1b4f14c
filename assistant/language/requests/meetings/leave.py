"""Someone is out of a meeting, or of all, or gives way to another."""

from collections.abc import Sequence
from itertools import permutations

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import is_true_of, meetings, narrowed
from assistant.language.frames.people import attending, concerned, guests, people
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.requests.meetings import INTO, IT, OF_ATTENDANCE
from assistant.language.scene import Missing, Unclear
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Edit


@request(
    "tell|suppose PERSON NOT..MUST|NEED ATTEND|GO !PLACE|MEETING|IT",
    f"REMOVE|SKIP|LEAVE|WITHOUT|LEFT_OUT|CANCEL PERSON {IT} !NOT|OWNS|PLACE",
    "REMOVE|SKIP|WITHOUT|LEFT_OUT NAMED !NOT|OWNS|PLACE|RULES|AT_MOST|MEETINGS|SCHEDULE",
    "REMOVE|SKIP|LEAVE|WITHOUT PERSON MEETING !NOT|OWNS",
    "DO_IT WITHOUT PERSON !NOT|OWNS|PLACE",
    f"PERSON..OFF..{IT} !NOT",
    "TAKE|MOVE PERSON..OFF|from.MEETING !NOT|PLACE",
    f"tell|suppose PERSON NOT ATTEND|JOIN|NEED|MUST|WANT|GO|SHOULD {IT} !CAN|PLACE|MOVE|POSSIBLE",
    f"tell|suppose PERSON..NOT..{INTO} !CAN|PLACE|STRAY|POSSIBLE|HAVE",
    "tell|suppose NAMED..WILL|BE..NOT..DO..MEETING !CAN|PLACE|STRAY",
    acts=CHANGING,
    takes=f"{OF_ATTENDANCE} OFF MOVE",
    clues="TIME",
    examples=("what if {person} leaves {meeting}?", "remove {person} from {meeting}"),
)
def leave(frame: Frame) -> i.Intent:
    said = concerned(frame)
    speaker = all(each.text in ("i", "") for each in said) and frame.has("ME")
    if speaker and (
        frame.has("REMOVE CANCEL")
        or (frame.has("NOT") and frame.has("NEED WANT") and not frame.has("ATTEND " + INTO.replace("|", " ")))
    ):
        raise Unclear  # "I don't need the retro" is about the retro
    if frame.has("MUST") and frame.says(r"(by|at|before) \d\S*"):
        raise Unclear  # they only leave it early
    if frame.precedes("PERSON", "TAKE") and frame.precedes("OFF", "NAMED"):
        raise Unclear  # they take it over
    if frame.has("CANCEL") and not frame.has("for.PERSON"):
        raise Unclear
    frame.take("ME")
    scene = frame.scene
    pairs = [
        (one, each) for one in people(frame, said) for name in _attended(frame, one) for each in _missed(frame, name)
    ]
    if frame.act == "tell" and frame.has("BE") and not any(one in attending(scene, name) for one, name in pairs):
        return i.About((pairs[0][1],), "who", pairs[0][0])  # it only says how things are
    deserted = {name for _, name in pairs if all((one, name) in pairs for one in attending(scene, name))}
    if deserted == {name for _, name in pairs}:
        frame.inferred = True
        return changed(frame, map(e.Cancel, dict.fromkeys(name for _, name in pairs)))
    frame.inferred |= any(name in scene.named_after(one) for one, name in pairs) and not frame.has("SKIP REMOVE CANCEL")
    return changed(
        frame, (e.Cancel(name) if name in scene.named_after(one) else e.Leave(one, name) for one, name in pairs)
    )


def _missed(frame: Frame, name: str) -> Sequence[str]:
    """Whoever will miss the stand-up misses the one on the day spoken of, or may mean just one."""
    scene = frame.scene
    if not scene.is_series(name) or not frame.has("SKIP WITHOUT WILL") or frame.has("NOW EVERY DAILY SEVERAL"):
        return [name]
    days = [each for each in scene.earlier if each.tag == "TIME"]
    then = narrowed(frame, [name], days)
    frame.inferred |= then == [name]
    return then


@request(
    "tell|suppose PERSON..NOT..MEET..PERSON SHOULD|MUST|NEED|CAN|MAY !MEETING|PLACE",
    "tell|suppose PERSON..SHOULD|MUST|MAY..NOT..MEET..PERSON !MEETING|PLACE",
    acts=STATING,
    takes="PERSON MEET",
    strays="ignored",
    edge=1,
)
def recuse(frame: Frame) -> i.Intent:
    """A host who is not to see a visitor leaves the visitor's meetings. One with nobody else in it goes."""
    scene, who = frame.scene, people(frame)
    shared = [
        (host, name)
        for guest, host in permutations(who, 2)
        for name in scene.named_after(guest)
        if host in attending(scene, name)
    ]
    if not shared:
        raise Unclear
    frame.inferred = True
    alone = {name for _, name in shared if len(attending(scene, name)) == 2 and not scene.meeting(name).choose}
    return changed(frame, (e.Cancel(name) if name in alone else e.Leave(host, name) for host, name in shared))


@request(
    "REPLACE PERSON..PERSON",
    "SWAP|SWITCH|MOVE PERSON..PERSON MEETING !PLACE",
    "SWAP|SWITCH PERSON..for.PERSON !PLACE",
    "PERSON..TAKE..MEETING..OFF..NAMED !PLACE",
    "ATTEND|GO|PUT|SEND|DO|TAKE|GIVE|WILL|CAN|HAVE PERSON not.PERSON !PLACE",
    acts=CHANGING,
    takes=f"{OF_ATTENDANCE} DENIED OFF",
    clues="TIME",
    examples=("replace {person} with {guest} in {meeting}",),
)
def replace_person(frame: Frame) -> i.Intent:
    """Whichever of the two is in the meeting gives way to the other."""
    scene, said = frame.scene, [*frame.see("PERSON"), *frame.see("not.PERSON")]
    said = [each for each in said if each.text != "i" or len(said) == 2]
    if len(said) != 2:
        raise Unclear
    frame.take("ME")
    verb = frame.see("REPLACE SWAP SWITCH MOVE")
    old, new = said if verb and verb[0].start < said[0].start and not said[1].denied else reversed(said)
    (guest, *_), (leaver, *_) = guests(frame, [new]), guests(frame, [old])
    if (
        frame.has("MEETING")
        and not _all_of_a_sort(frame, leaver)
        and leaver not in attending(scene, meetings(frame)[0])
    ):
        guest, leaver = leaver, guest
    if leaver not in scene.scenario.people:
        raise Unclear
    edits: list[Edit] = []
    for name in _all_of_a_sort(frame, leaver) or _attended(frame, leaver):
        if leaver not in attending(scene, name) or guest in attending(scene, name):
            raise Unclear
        pooled = {guest, leaver} <= set(scene.meeting(name).candidates)
        edits += [e.Appoint(guest, name) if pooled else e.Join(guest, name), e.Leave(leaver, name)]
    if not edits:
        raise Unclear
    return changed(frame, edits)


def _all_of_a_sort(frame: Frame, person: str) -> list[str]:
    """Whoever "covers physics" for someone covers all of their physics."""
    sorts = [each for each in frame.see("MEETING") if each.head.partial and each.head.bare and not each.parts]
    names = [name for each in sorts for name in each.head.values if person in attending(frame.scene, name)]
    frame.used.update(sorts if names[1:] else ())
    return names if names[1:] else []


def _attended(frame: Frame, person: str) -> Sequence[str]:
    scene = frame.scene
    if frame.has("MEETING THEM"):
        names = meetings(frame)
        return [name for name in names if person in attending(scene, name)] or names if frame.has("SEVERAL") else names
    own = [name for name in scene.all_meetings if person in attending(scene, name)]
    recent = [name for name in scene.context.meetings if person in attending(scene, name)]
    if not own:
        raise Unclear
    if frame.has("REPLACE") and not recent and not frame.has("IT"):
        frame.inferred = True  # whoever covers for someone does so throughout, or at the times that are named
        return [
            each
            for name in own
            for each in narrowed(frame, [name], frame.see("TIME"))
            if all(is_true_of(frame, time, each) for time in frame.see("TIME"))
        ]
    return [scene.choose_name("meeting", recent or own, fork=Missing)]


@request(
    "NAMED SKIP !MEETING|IT|PLACE|NOT|OWNS",
    "NAMED..NOT..ATTEND !MEETING|IT|PLACE|CAN|THEN",
    "ME..NOT..ATTEND !MEETING|IT|PLACE|CAN|THEN",
    "PERSON NOT CAN ATTEND|MAKE SCHEDULE !MEETING|IT|PLACE",
    "PERSON WITHDRAW !MEETING|PLACE|NOT",
    "REMOVE|TAKE NAMED|SHE SCHEDULE !MEETING|PLACE|NOT|OWNS",
    "NAMED HAVE LEAVE|CANCEL !MEETING|IT|PLACE|NOT|OWNS|MUST",
    acts=STATING,
    takes="PERSON OFF SCHEDULE LIFT SKIP",
    edge=0.5,
)
def withdraw(frame: Frame) -> i.Intent:
    """Someone is out of everything. The meetings that are theirs go, and they leave the others."""
    scene, edits = frame.scene, list[Edit]()
    for person in people(frame):
        theirs = scene.named_after(person)
        rest = [
            name
            for name in scene.all_meetings
            if name not in theirs and person in (*attending(scene, name), *scene.meeting(name).candidates)
        ]
        if frame.has("ME") and not theirs:
            raise Unclear
        if not frame.has("SCHEDULE") and any(name in rest for name in scene.context.meetings):
            raise Unclear
        edits += [
            *map(e.Cancel, theirs),
            *(e.Cancel(name) if len(attending(scene, name)) < 2 else e.Leave(person, name) for name in rest),
        ]
    frame.inferred = True
    return changed(frame, edits)
