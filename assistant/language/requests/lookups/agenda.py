"""The schedule, or someone's, a day's or a room's part of it."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING, agenda_of
from assistant.language.scene import Unclear


@request(
    "ask BE a.KIND|a.ONE TIME !MEETING|STRAY",
    "query NOT ANYTHING|MEETINGS TIME !MEETING|STRAY",
    "WHEN|WHERE|HOW_LONG NAMED DOING|ATTEND|MEET !MEETING|OWNS",
    "HOW_LONG PERSON !MEETING|ODD|MEETINGS|WAIT|BREAK|GAP",
    "BE TIME|ROOM PUT|BOOK|BUSY !MEETING|PERSON|STRAY",
    "ask|query|verbless SCHEDULE|MEETINGS !MEETING|STRAY",
    "ask|query|verbless SCHEDULE|MEETINGS PERSON|TIME|ROOM|BESIDE !MEETING|ODD",
    "ask|query|verbless SCHEDULE|MEETINGS PERSON TIME !MEETING|ODD",
    "ask|query|verbless|propose PERSON..OWNS..TIME !MEETING|STRAY|FREE|OFF|MOVE",
    "ask|query|verbless ANYTHING TIME|ROOM !MEETING|STRAY",
    "tell|propose GIVE|GET|HAVE|WANT|NEED PERSON SCHEDULE !MEETING|STRAY|NOT|OFF|FREE",
    "WHAT|SHOW|WHO TIME|ROOM|BESIDE !MEETING|STRAY|CAN|DENIED",
    "WHAT|SHOW|WHEN|WHERE PERSON !MEETING|STRAY",
    "WHAT|SHOW|WHEN|WHERE|WHO PERSON TIME|ROOM|BESIDE !MEETING|STRAY",
    "WHO|WHEN PERSON MEET|ONE|KIND !MEETING|STRAY",
    "HAVE|BE|DO PERSON ONE|KIND|ANYTHING !MEETING|STRAY",
    "HAVE|BE|DO PERSON ONE|KIND|ANYTHING TIME|BESIDE !MEETING|STRAY",
    "BE|DO PERSON NEED|MUST|BUSY TIME !MEETING|STRAY",
    "propose PERSON..BE..NEED TIME !MEETING|STRAY",
    "HOW PERSON OWNS TIME|SCHEDULE !MEETING|STRAY",
    "HOW BUSY PERSON|TIME|ROOM !MEETING|STRAY",
    "HOW SCHEDULE|TIME !MEETING|STRAY|PERSON|GOOD|BAD",
    "WHEN|WHERE PERSON MEETINGS !MEETING|STRAY",
    "ask|propose|verbless SHOW|SCHEDULE|MEETINGS|IT by.GROUP|by.PEOPLE !MEETING|STRAY|FORMAT",
    "ask DO|HAVE PERSON NOT KIND !MEETING|STRAY",
    "query CONFIRMED PERSON TIME !MEETING|STRAY",
    "WHEN ROOM !MEETING|STRAY",
    "HAVE|BE|WHETHER PERSON NOT ANYTHING|MEETINGS TIME !MEETING|STRAY",
    "WHO BE NAMED !OWNS|MEETING|STRAY|TIME|for.PERSON|with.PERSON",
    "BE PERSON NOT MEET NAMED !MEETING|STRAY",
    "why_not PERSON MEET NAMED !MEETING|STRAY|PLACE|CAN|FIRST|LAST",
    "SHOW !PERSON|MEETING|STRAY|PLACE|PEOPLE|ROOMS|RULES",
    acts=ASKING,
    takes=f"{LOOKING} PERSON TIME ROOM BESIDE DENIED EXCEPT WHERE WHO BUSY START BUNCH CLOSED HOW_LONG",
    common=True,
    examples=("show the schedule", "show {person}'s meetings", "what is on {day}?"),
)
def agenda(frame: Frame) -> i.Intent:
    if frame.has("WHO WHERE") and frame.precedes("OWNS", "TIME") and not frame.has("MEETINGS SCHEDULE"):
        raise Unclear  # "my 3pm" is a meeting
    if frame.has("WHO") and frame.has("FIRST LAST NEXT"):
        raise Unclear
    if frame.act == "tell" and frame.has("END LEAVE AWAY"):
        raise Unclear  # "he has been signed off for the week"
    if frame.has("CAN") and frame.has("TIME") and not frame.has("SHOW GIVE GET HAVE WHAT WHO WHEN"):
        raise Unclear  # "could mine be on Friday?"
    if frame.has("WHO") and frame.has("for.NAMED"):
        raise Unclear  # it asks who is in their meeting
    if any(each.text.isdigit() and not each.preposition for each in frame.see("TIME")):
        raise Unclear
    if frame.has("ROOMS") and not frame.scene.scenario.rooms:
        return i.Overview("rooms")
    return agenda_of(frame)
