"""Why was one person chosen for a meeting, and not another?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.people import attending, concerned, persons
from assistant.language.request import request
from assistant.language.scene import Unclear


@request(
    "why PERSON !PLACE",
    "PERSON not.PERSON",
    "why_not PERSON !PLACE",
    "why|why_not PERSON MEETING !PLACE",
    "PERSON not.PERSON MEETING !PLACE",
    "PERSON..PERSON REPLACE|SWAP|VERSUS !PLACE",
    acts="why why_not propose suppose query",
    takes="MEETING PERSON DENIED PUT ATTEND JOIN ORGANISER GOOD PEOPLE",
    edge=2,
    strays="ignored",
)
def why_chosen(frame: Frame) -> i.Intent:
    if frame.act == "tell":
        raise Unclear
    scene = frame.scene
    said = [name for phrase in (*concerned(frame), *frame.see("not.PERSON")) for name in persons(frame, phrase)]

    def could(name: str) -> bool:
        return set(said) <= {member for pool in scene.meeting(name).choose for member in pool.members}

    among = [name for name in (meetings(frame) if frame.has("MEETING") else scene.all_meetings) if could(name)]
    telling = [name for name in among if set(said) & set(attending(scene, name))]
    recent = [name for name in among if name in scene.context.meetings]
    if not among:
        raise Unclear
    meeting = scene.choose_name("meeting", recent or telling or among)
    now = [name for name in said if name in attending(scene, meeting)]
    if now == said and (frame.act != "why" or len(said) > len(frame.see("PERSON"))):
        return i.About((meeting,), "who", said[-1])
    wanted = i.Option(meeting, None, chosen=tuple(name for name in said if name not in now), not_chosen=tuple(now))
    return i.Why((wanted,), request=frame.act == "propose")
