"""Someone is in a meeting, or some of a pool are."""

from collections.abc import Sequence

from assistant.dcop import Pool
from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.people import attending, concerned, guests, people, persons
from assistant.language.frames.phrases import Phrase
from assistant.language.request import CHANGING, changed, request
from assistant.language.requests.meetings import INTO, IT, OF_ATTENDANCE
from assistant.language.scene import Unclear
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Edit


@request(
    "PUT NAMED !NOT|ONE|KIND|MEETINGS|PLACE|LENGTH|TITLE|BREAK|MEETING|OFF|STRAY",
    f"propose|query CAN PERSON ATTEND|GO {IT} !NOT|PLACE",
    f"JOIN|ADD PERSON {IT} !NOT|a.ONE|KIND",
    "JOIN|ADD NAMED|SHE !NOT|ONE|KIND|MEETINGS|PLACE|LENGTH|TITLE|BREAK",
    f"tell|suppose|why_not ATTEND|REQUIRED|OPTIONAL PERSON {IT} !NOT",
    f"propose|query|takes OPTIONAL|REQUIRED PERSON {IT} !NOT",
    f"propose|query SHOULD|WE|YOU ATTEND PERSON {IT} !NOT",
    "OPTIONAL|REQUIRED NAMED !NOT|PLACE",
    f"PUT|MOVE|MUST|SHOULD|NEED|WANT|WILL|GO|GET|HAVE|TOO PERSON..{INTO} !NOT|PLACE|OFF",
    f"tell|suppose|why_not BE|CAN NAMED..{INTO} !NOT|PLACE|OFF|STRAY",
    f"why_not BE PERSON..{INTO} !NOT|PLACE|OFF|STRAY",
    "MEETING..NEED|WANT..PERSON !NOT|PLACE",
    "PUT|NEED|WANT NAMED..for.MEETING !NOT|PLACE",
    "tell|suppose NAMED..DO|TAKE|ORGANISER|PUT..MEETING !NOT|PLACE|STRAY",
    "MEETING NUMBER|EITHER of.PERSON|from.PERSON|PERSON !NOT|PLACE",
    f"tell|suppose NOT OPTIONAL|REQUIRED PERSON {IT}",
    "why_not|propose|ask|query SLOT|ANY_TIME|WHEN|TIMES MEETING NAMED..CAN..ATTEND|MAKE|JOIN",
    acts=CHANGING,
    takes=f"{OF_ATTENDANCE} NUMBER AT_LEAST WHEN DENIED EXCEPT ONLY",
    clues="TIME",
    examples=("add {guest} to {meeting}", "add either {guest} or {colleague} to {meeting}"),
)
def join(frame: Frame) -> i.Intent:
    """With "or", or "two of", they are a pool. One who is in a pool already is given one of its seats."""
    if frame.act == "why_not" and frame.has("MEETING") and not frame.has("MAKE") and len(frame.see("PERSON")) == 1:
        (person, *_), (name, *_) = people(frame), meetings(frame)
        if person in frame.scene.meeting(name).everyone:
            return i.About((name,), "can_come", person)
    if frame.has("TAKE") and any(each.part("PERSON") for each in frame.see("SEVERAL")):
        raise Unclear  # they take them over
    scene, said, names = frame.scene, concerned(frame), meetings(frame)
    frame.take("ME")
    who = list(people(frame, said)) if frame.has("not.PERSON") and frame.has("EVERYONE") else guests(frame, said)
    counts = [each.head.values[0] for each in frame.take("NUMBER")]
    if counts or frame.has("EITHER") or any(each.joint == "OR" for each in said):
        fixed = [] if counts else _before_the_choice(frame, said)
        pool = Pool(counts[0] if counts else 1, tuple(name for name in who if name not in fixed))
        if len(pool.members) < 2 and (len(pool.members) < pool.count or frame.has("ATTEND")):
            raise Unclear  # the number counts something else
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


@request(f"{IT} NUMBER PEOPLE !NOT|PERSON|PLACE|SEATS", acts=CHANGING, takes="MEETING NUMBER PEOPLE ONLY", edge=0.5)
def panel_size(frame: Frame) -> i.Intent:
    """ "It only needs one interviewer" is about a meeting's pool, where it has one that is large enough."""
    count = frame.take("NUMBER")[0].head.values[0]
    pools = {name: frame.scene.meeting(name).choose for name in meetings(frame)}
    if any(len(own) != 1 or count > len(own[0].members) for own in pools.values()):
        raise Unclear
    return changed(frame, (e.Choose(name, Pool(count, own[0].members)) for name, own in pools.items()))
