"""Which room a meeting needs, if any, and how many seats."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.places import rooms_in
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Unclear
from assistant.rules.rooms.seating import Audience, InRoom, Online
from assistant.scheduling.edits import Adopt, Drop


@request(
    f"{IT} ONLINE|IN_PERSON !PERSON|ROOM|DENIED|OR|NOT",
    f"{IT} NOT..ONLINE|IN_PERSON !PERSON|ROOM|DENIED|OR|ANYONE",
    f"{IT} ONLINE|IN_PERSON MOVE|MAKE|PUT|HAVE|DO",
    f"{IT} NOT NEED ROOMS",
    acts=CHANGING,
    takes="MEETING MOVE PUT NOT",
    clues="PERSON TIME",
    needs="room",
    examples=("make {meeting} online",),
)
def online(frame: Frame) -> i.Intent:
    if frame.has("SIZED"):
        raise Unclear  # not to need the big room is not to need none
    takes_no_room = frame.has("ROOMS") or frame.has("ONLINE") != frame.has("NOT")
    return changed(frame, ((Adopt if takes_no_room else Drop)(Online(name)) for name in meetings(frame)))


@request(
    f"{IT} NUMBER SEATS|PEOPLE|ROOMS !NOT|NAMED|PLACE",
    acts=CHANGING,
    takes="MEETING NUMBER SEATS PEOPLE ROOMS ATTEND EXPECTED AT_LEAST FIT PUT",
    needs="room",
    examples=("{meeting} needs 12 seats",),
)
def audience(frame: Frame) -> i.Intent:
    size = frame.take("NUMBER")[0].head.values[0]
    return changed(frame, (Adopt(Audience(name, size)) for name in meetings(frame)))


@request(f"{IT} ROOM..ROOM !NOT|TIME|from.ROOM|MOVE", acts=STATING, takes="MEETING ROOM PUT EITHER ONLY", edge=0.5)
def any_of_the_rooms(frame: Frame) -> i.Intent:
    if len(frame.see("MEETING")) > 1:
        raise Unclear
    return changed(frame, (Adopt(InRoom(name, rooms_in(frame, frame.see("ROOM")))) for name in meetings(frame)))


@request(
    "PUT|MOVE|MUST|SHOULD|WILL in.ROOM|to.ROOM|ROOMS !NOT|FIT",
    acts=CHANGING,
    takes="MEETING PERSON ROOM",
    strays="ignored",
    edge=2,
)
def no_rooms(frame: Frame) -> i.Intent:
    if frame.scene.scenario.rooms:
        raise Unclear
    frame.used.update(frame.phrases)
    return i.Overview("rooms")
