"""Someone is out of a meeting, or of all."""

from collections.abc import Sequence
from itertools import permutations

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import narrowed
from assistant.language.frames.people import attending, concerned, people
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.requests.meetings import INTO, IT, OF_ATTENDANCE, attended
from assistant.language.scene import Unclear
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
    spared = [each for each in frame.see("PERSON") if any(word.start < each.start for word in frame.see("WITHOUT"))]
    said = spared or concerned(frame)
    frame.take("PERSON" if spared else "")
    if spared and any(each.head.guessed for each in frame.see("MEETING")) and frame.has("CAN"):
        raise Unclear  # "they can manage without me" names no meeting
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
        (one, each) for one in people(frame, said) for name in attended(frame, one) for each in _missed(frame, name)
    ]
    if frame.act == "tell" and frame.has("BE") and not any(one in attending(scene, name) for one, name in pairs):
        return i.About((pairs[0][1],), "who", pairs[0][0])  # it only says how things are
    return _left(frame, pairs)


def _left(frame: Frame, pairs: Sequence[tuple[str, str]]) -> i.Change:
    """A meeting goes if its namesake leaves it, or everyone else does."""
    scene, edits = frame.scene, list[Edit]()
    for person, name in pairs:
        staying = [one for one in attending(scene, name) if (one, name) not in pairs and one not in scene.visitors]
        goes = name in scene.named_after(person) or not (staying or scene.meeting(name).choose)
        frame.inferred |= goes and not (name in scene.named_after(person) and frame.has("SKIP REMOVE CANCEL"))
        edits.append(e.Cancel(name) if goes else e.Leave(person, name))
    return changed(frame, dict.fromkeys(edits))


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
    """A host who is not to see a visitor leaves the visitor's meetings."""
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
    return _left(frame, shared)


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
