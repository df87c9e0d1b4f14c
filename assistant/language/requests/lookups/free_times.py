"""When people or rooms are free."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import occurrence, one_meeting
from assistant.language.frames.people import attending, have_an_appointment, people, speaker
from assistant.language.frames.places import one_room, ticks
from assistant.language.frames.present import its_time
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING, asked_times
from assistant.language.scene import Unclear

_OPEN = "FREE|AVAILABILITY|GAP"


@request(
    "WHO NOT ANYTHING|MEETINGS TIME !MEETING",
    "ask HAVE PERSON FREE LENGTH !MEETING",
    f"{_OPEN} PERSON|WHO|ANYONE|WE|TIME|WHEN|THEM !ROOM|ROOMS",
    f"{_OPEN} PERSON|WHO|ANYONE|WE TIME|WHEN|BESIDE !ROOM|ROOMS",
    f"{_OPEN} PERSON WHEN TIME|LENGTH !ROOM|ROOMS",
    "ask|query|verbless AVAILABILITY|GAP !ROOM|ROOMS",
    "ask|query|verbless AVAILABILITY PERSON !ROOM|ROOMS",
    "WHEN CAN PERSON|WE !MEETING|IT|MOVE|LEAVE|DEPART|END",
    "WHEN CAN PERSON|WE MEET !MEETING|IT|MOVE",
    "WHEN|SLOT|TIMES WORK|GOOD for.PERSON !MEETING|BEST",
    "WHEN HAVE PERSON SLOT|LENGTH !MEETING|MEETINGS",
    "WHO CAN TIME !MEETING",
    "WHEN CAN PERSON LENGTH !MEETING|IT|MOVE",
    "ask|query|propose|tell FIND SLOT|TIMES|GAP|LENGTH PERSON !MEETING",
    f"ask|query|propose|tell FIND SLOT|TIMES|GAP|LENGTH PERSON {_OPEN}|MEET|CAN !MEETING",
    "propose|query|ask CAN PERSON..TIME DO|MAKE|MEET|ATTEND|WORK "
    "!MEETING|MEETINGS|IT|ONE|KIND|ONLY|OFF|FREE|WHEN|LENGTH",
    "propose|query|ask WORK|GOOD TIME for.NAMED !MEETING|IT",
    "ask BE|WILL PERSON TIME !MEETING|STRAY|WHAT|WHEN|WHERE|WHO|HOW|ONE|MEETINGS|ANYTHING|OWNS",
    "ask HAVE PERSON SLOT|LENGTH|TIMES !MEETING|MEETINGS|HOW_MANY",
    "ask SLOT|TIMES|LENGTH PERSON CAN|MEET !MEETING|MEETINGS|HOW_MANY",
    acts=ASKING,
    takes=(
        f"{LOOKING} PERSON TIME BESIDE LENGTH AT_LEAST WHO FREE MEETING GAP NEXT FIRST EARLIEST HOW_MANY BUNCH "
        "FIT DENIED EXCEPT LONGEST FOCUS WHERE"
    ),
    examples=("when is {person} free?", "when are {person} and {colleague} both free?"),
)
def free_times(frame: Frame) -> i.Intent:
    if (frame.has("YOU") and not frame.has("PERSON FIND")) or any(
        not each.preposition for each in frame.see("MEETING")
    ):
        raise Unclear
    if (
        frame.precedes("WE ME", "DO MAKE") and (frame.precedes("DO MAKE", "NAMED") or frame.has("not.TIME"))
    ) and not frame.has("FREE with.NAMED"):
        raise Unclear  # "could we do Anna at 4?" is about her meeting
    if frame.has("GAP") and frame.has("between.NAMED"):
        raise Unclear  # it is between their meetings
    scene, who = frame.scene, people(frame)
    if frame.has("MEET") and frame.has("TIME") and have_an_appointment(scene, who):
        raise Unclear  # they want it moved
    if frame.has("WHAT") and frame.has("GROUP") and frame.has("TIME"):
        return i.FreeTimes((), asked_times(frame))
    if frame.has("MEETING") and (not who or frame.has("EVERYONE")):
        who = attending(scene, one_meeting(frame))
    elif frame.has("WE") and not who and len(scene.context.meetings) == 1:
        who = attending(scene, scene.context.meetings[0])
    elif len(who) == 1 and frame.has("with.PERSON") and scene.context.me:
        who = tuple(dict.fromkeys((scene.context.me, *who)))
    said = asked_times(frame)
    if not who and not frame.has("WHO ANYONE") and (not said or frame.has("WE AVAILABILITY GAP WHEN")):
        who = (speaker(frame) if said and not frame.has("WE") else ()) or tuple(scene.scenario.people)
    return i.FreeTimes(who, said, next((ticks(frame, each) for each in frame.see("LENGTH")), None))


@request(
    "propose CAN PUT|BOOK|HAVE ROOM TIME !MEETING|IT",
    f"{_OPEN} ROOM|ROOMS",
    f"{_OPEN} ROOM|ROOMS TIME|WHEN|BESIDE|MEETING",
    "BE ROOM BUSY|CLOSED|TAKE",
    "WHAT|WHERE ROOMS CAN !MEETINGS",
    "BE ROOMS TIME !WHAT|MEETING",
    acts=f"{ASKING} verbless",
    takes=f"{LOOKING} ROOM ROOMS TIME BESIDE MEETING FREE",
    examples=("when is {room} free?",),
)
def free_rooms(frame: Frame) -> i.Intent:
    if not frame.scene.scenario.rooms or (frame.has("OTHER") and not frame.has("TIME BESIDE MEETING")):
        return i.Overview("rooms")
    meeting = one_meeting(frame) if frame.has("MEETING") else None
    return i.FreeRooms(asked_times(frame), one_room(frame), meeting)


@request(
    "WHO|ANYONE REPLACE|TAKE|DO MEETING|TIME !NOT",
    acts="ask propose query",
    takes="PERSON MEETING TIME",
    clues="PERSON TIME",
    edge=0.5,
)
def stand_ins(frame: Frame) -> i.Intent:
    """Whoever could stand in has to be free then."""
    if not frame.has("REPLACE") and not (frame.has("CAN") and frame.says("else")):
        raise Unclear
    return i.FreeTimes((), its_time(frame.scene, occurrence(frame.scene, one_meeting(frame))))
