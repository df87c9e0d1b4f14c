"""Who is in a meeting."""

from collections.abc import Sequence

from assistant.dcop import Pool
from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings, occurrence, own_meetings
from assistant.language.frames.moments import Times, covers, times
from assistant.language.frames.people import attending, concerned, guests, people, persons
from assistant.language.frames.phrases import Phrase
from assistant.language.frames.present import then
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Missing, Scene, Unclear
from assistant.rules.people.absences import Away
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Edit

_INTO = "in.MEETING|to.MEETING|at.MEETING|on.MEETING|in.IT|to.IT"
_OF_ATTENDANCE = "MEETING PERSON ATTEND JOIN ADD PUT PEOPLE REQUIRED OPTIONAL EITHER NEW MEET"


@request(
    f"JOIN|ADD PERSON {IT} !NOT|a.ONE|KIND",
    "JOIN|ADD NAMED !NOT|ONE|KIND|MEETINGS|PLACE|LENGTH|TITLE|BREAK",
    f"tell|suppose|why_not ATTEND|REQUIRED|OPTIONAL PERSON {IT} !NOT",
    f"propose|query|takes OPTIONAL|REQUIRED PERSON {IT} !NOT",
    f"propose|query SHOULD|WE|YOU ATTEND PERSON {IT} !NOT",
    "OPTIONAL|REQUIRED NAMED !NOT|PLACE",
    f"PUT|MOVE|MUST|SHOULD|NEED|WANT|WILL|GO|GET|HAVE|TOO PERSON..{_INTO} !NOT|PLACE|OFF",
    f"tell|suppose|why_not BE|CAN NAMED..{_INTO} !NOT|PLACE|OFF|STRAY",
    f"why_not BE PERSON..{_INTO} !NOT|PLACE|OFF|STRAY",
    "MEETING..NEED|WANT..PERSON !NOT|PLACE",
    "PUT|NEED|WANT NAMED..for.MEETING !NOT|PLACE",
    "tell|suppose NAMED..DO|TAKE|ORGANISER..MEETING !NOT|PLACE|STRAY",
    "MEETING NUMBER|EITHER of.PERSON|from.PERSON|PERSON !NOT|PLACE",
    f"tell|suppose NOT OPTIONAL|REQUIRED PERSON {IT}",
    "why_not|propose|ask|query SLOT|ANY_TIME|WHEN|TIMES MEETING NAMED..CAN..ATTEND|MAKE|JOIN",
    acts=CHANGING,
    takes=f"{_OF_ATTENDANCE} NUMBER AT_LEAST WHEN DENIED EXCEPT ONLY",
    clues="TIME",
    examples=("add {guest} to {meeting}", "add either {guest} or {colleague} to {meeting}"),
)
def join(frame: Frame) -> i.Intent:
    """With "or", or "two of", they are a pool. One who is in a pool already is given one of its seats."""
    if frame.act == "why_not" and frame.has("MEETING") and not frame.has("MAKE") and len(frame.see("PERSON")) == 1:
        (person, *_), (name, *_) = people(frame), meetings(frame)
        if person in frame.scene.meeting(name).everyone:
            return i.About((name,), "can_come", person)
    scene, said, names = frame.scene, concerned(frame), meetings(frame)
    frame.take("ME")
    who = list(people(frame, said)) if frame.has("not.PERSON") and frame.has("EVERYONE") else guests(frame, said)
    counts = [each.head.values[0] for each in frame.take("NUMBER")]
    if counts or frame.has("EITHER") or any(each.joint == "OR" for each in said):
        fixed = [] if counts else _before_the_choice(frame, said)
        pool = Pool(counts[0] if counts else 1, tuple(name for name in who if name not in fixed))
        return changed(
            frame, (edit for name in names for edit in (*(e.Join(one, name) for one in fixed), e.Choose(name, pool)))
        )
    optional = frame.has("OPTIONAL") != (frame.has("NOT") and frame.has("OPTIONAL REQUIRED")) or frame.has("SOFT")
    leavers = [
        name for phrase in frame.see("not.PERSON") if phrase.denied != "EXCEPT" for name in persons(frame, phrase)
    ]
    edits: list[Edit] = []
    for name in names:
        pooled = scene.meeting(name).candidates
        edits += (
            e.Appoint(one, name)
            if one in pooled and not (optional or frame.has("TOO"))
            else e.Join(one, name, optional)
            for one in who
        )
        edits += (e.Leave(one, name) for one in leavers if one in attending(scene, name))
    return changed(frame, edits)


def _before_the_choice(frame: Frame, said: Sequence[Phrase]) -> list[str]:
    """In "Bob and either Sam or Tara", Bob is in it whoever is chosen."""
    either = frame.see("EITHER")
    ands = [each.start for each in said if each.joint == "AND"] if not either else [either[0].start]
    return guests(frame, [each for each in said if ands and each.start < ands[-1]])


@request(
    "tell|suppose PERSON NOT..MUST|NEED ATTEND|GO !PLACE|MEETING|IT",
    f"REMOVE|SKIP|LEAVE|WITHOUT|LEFT_OUT|CANCEL PERSON {IT} !NOT|OWNS|PLACE",
    "REMOVE|SKIP|WITHOUT|LEFT_OUT NAMED !NOT|OWNS|PLACE|RULES|AT_MOST|MEETINGS|SCHEDULE",
    "REMOVE|SKIP|LEAVE|WITHOUT PERSON MEETING !NOT|OWNS",
    f"PERSON..OFF..{IT} !NOT",
    "TAKE|MOVE PERSON..OFF|from.MEETING !NOT|PLACE",
    f"tell|suppose PERSON NOT ATTEND|JOIN|NEED|MUST|WANT|GO|SHOULD {IT} !CAN|PLACE|MOVE|POSSIBLE",
    f"tell|suppose PERSON..NOT..{_INTO} !CAN|PLACE|STRAY|POSSIBLE|HAVE",
    "tell|suppose NAMED..WILL|BE..NOT..DO..MEETING !CAN|PLACE|STRAY",
    acts=CHANGING,
    takes=f"{_OF_ATTENDANCE} OFF MOVE",
    clues="TIME",
    examples=("what if {person} leaves {meeting}?", "remove {person} from {meeting}"),
)
def leave(frame: Frame) -> i.Intent:
    said = concerned(frame)
    speaker = all(each.text in ("i", "") for each in said) and frame.has("ME")
    if speaker and (
        frame.has("REMOVE CANCEL")
        or (frame.has("NOT") and frame.has("NEED WANT") and not frame.has("ATTEND " + _INTO.replace("|", " ")))
    ):
        raise Unclear  # "I don't need the retro" is about the retro
    if frame.has("CANCEL") and not frame.has("for.PERSON"):
        raise Unclear
    frame.take("ME")
    return changed(frame, (e.Leave(one, name) for one in people(frame, said) for name in _attended(frame, one)))


@request(
    f"PERSON NOT CAN|POSSIBLE|FREE {IT} !MOVE|LEAVE|SKIP|HAVE",
    "PERSON AWAY|BUSY|OFF MEETING !NOT|TAKE|MOVE|of.MEETING|LEAVE",
    "MEETING OVERLAP with.PERSON OWNS",
    "MEETING NOT WORK|GOOD|POSSIBLE for.PERSON !PLACE",
    acts=STATING,
    takes="MEETING PERSON TIME ATTEND AWAY",
    edge=0.1,
)
def cannot_make(frame: Frame) -> i.Intent:
    """Someone who can't make a meeting sounds as if they are away at its time, or at the one that is named."""
    scene, who = frame.scene, people(frame, concerned(frame))
    if not frame.has("MEETING") and (frame.has("TIME") or not scene.context.meetings):
        raise Unclear
    names = meetings(frame, clues=frame.see("TIME"))
    said = times(frame, scene.meeting(names[0]).length) or (
        then(frame) if any(each.tag == "TIME" for each in scene.earlier) else ()
    )
    if frame.has("NOT") and said and not frame.scene.earlier and all(covers(scene, said, name) for name in names):
        said = ()  # the time only tells which meeting
    frame.inferred = not said or bool(frame.see("ODD"))
    held = [occurrence(scene, name) for name in names] if not said else []
    return changed(frame, (Adopt(Away(one, said or _on_own_clocks(scene, one, held))) for one in who))


def _on_own_clocks(scene: Scene, person: str, names: Sequence[str]) -> Times:
    timeline, zone = scene.scenario.timeline, scene.scenario.people[person].zone
    spans = [(scene.start_of(name), scene.start_of(name) + scene.meeting(name).length) for name in names]
    return tuple(when for span in spans for when in timeline.periods(span, zone))


@request(
    "REPLACE PERSON..PERSON",
    "SWAP|SWITCH|MOVE PERSON..PERSON MEETING !PLACE",
    "SWAP|SWITCH PERSON..for.PERSON !PLACE",
    "ATTEND|GO|PUT|SEND|DO|TAKE|WILL|CAN|HAVE PERSON not.PERSON !PLACE",
    acts=CHANGING,
    takes=f"{_OF_ATTENDANCE} DENIED OFF",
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
    if frame.has("MEETING") and leaver not in attending(scene, meetings(frame)[0]):
        guest, leaver = leaver, guest
    if leaver not in scene.scenario.people:
        raise Unclear
    edits: list[Edit] = []
    for name in _attended(frame, leaver):
        if leaver not in attending(scene, name) or guest in attending(scene, name):
            raise Unclear
        pooled = {guest, leaver} <= set(scene.meeting(name).candidates)
        edits += [e.Appoint(guest, name) if pooled else e.Join(guest, name), e.Leave(leaver, name)]
    return changed(frame, edits)


def _attended(frame: Frame, person: str) -> Sequence[str]:
    scene = frame.scene
    if frame.has("MEETING THEM"):
        names = meetings(frame)
        return [name for name in names if person in attending(scene, name)] or names if frame.has("SEVERAL") else names
    own = [name for name in scene.all_meetings if person in attending(scene, name)]
    recent = [name for name in scene.context.meetings if person in attending(scene, name)]
    if not own:
        raise Unclear
    return [scene.choose_name("meeting", recent or own, fork=Missing)]


@request(
    "NAMED SKIP !MEETING|IT|PLACE|NOT|OWNS",
    "NAMED..NOT..ATTEND !MEETING|IT|PLACE|CAN|THEN",
    "REMOVE|TAKE NAMED|SHE SCHEDULE !MEETING|PLACE|NOT|OWNS",
    "NAMED HAVE LEAVE|CANCEL !MEETING|IT|PLACE|NOT|OWNS|MUST",
    acts=STATING,
    takes="PERSON OFF SCHEDULE",
    edge=0.5,
)
def withdraw(frame: Frame) -> i.Intent:
    """Someone is out of everything. The meetings that are theirs go, and they leave the others."""
    scene, edits = frame.scene, list[Edit]()
    for person in people(frame):
        theirs = own_meetings(scene, person)
        rest = [
            name
            for name in scene.all_meetings
            if name not in theirs and person in (*attending(scene, name), *scene.meeting(name).candidates)
        ]
        if not frame.has("SCHEDULE") and any(name in rest for name in scene.context.meetings):
            raise Unclear
        edits += [
            *map(e.Cancel, theirs),
            *(e.Cancel(name) if len(attending(scene, name)) < 2 else e.Leave(person, name) for name in rest),
        ]
    frame.inferred = True
    return changed(frame, edits)


@request(f"{IT} NUMBER PEOPLE !NOT|PERSON|PLACE|SEATS", acts=CHANGING, takes="MEETING NUMBER PEOPLE ONLY", edge=0.5)
def panel_size(frame: Frame) -> i.Intent:
    """ "It only needs one interviewer" is about a meeting's pool, where it has one that is large enough."""
    count = frame.take("NUMBER")[0].head.values[0]
    pools = {name: frame.scene.meeting(name).choose for name in meetings(frame)}
    if any(len(own) != 1 or count > len(own[0].members) for own in pools.values()):
        raise Unclear
    return changed(frame, (e.Choose(name, Pool(count, own[0].members)) for name, own in pools.items()))
