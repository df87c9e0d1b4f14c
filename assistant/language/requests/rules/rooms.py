"""A room that is closed, open again, a last resort, or new."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import closed_times, times
from assistant.language.frames.places import rooms_in
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.scene import MOST_CHOICES, Missing, Unclear
from assistant.rules.rooms.upkeep import RoomClosed, RoomCost
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Drop
from assistant.scheduling.when import HOUR

_PLAIN = "!MEETING|IT"


@request(
    f"ROOM CLOSED|AWAY|OVERLAP|OFF|BUSY|BLOCK|TAKE|REMOVE|WITHOUT {_PLAIN}|NOT|NAMED",
    f"ROOM NOT FREE|CAN|POSSIBLE|PUT|BOOK|HAVE|MEETINGS|ANYTHING|MAY {_PLAIN}|NAMED|PREFER|SOFT",
    f"ROOM..BE|HAVE|WILL..STRAY TIME {_PLAIN}|NOT|NAMED",
    f"STRAY|PUT|NEED ROOM TIME {_PLAIN}|NOT|PERSON|WE|FREE",
    acts=f"{STATING} propose",
    takes="ROOM TIME EVERY DENIED EXCEPT PUT BOOK MEETINGS AWAY OFF PERSON WEEKLY REPLACE GATHERING",
    strays="ignored",
    examples=("{room} is closed {time}",),
)
def room_closed(frame: Frame) -> i.Intent:
    """A room that something is being done to is closed, and one that only has something on sounds as if it is."""
    if frame.act == "propose" and not frame.has("CLOSED BLOCK NOT WITHOUT REMOVE"):
        raise Unclear
    if frame.has("CONFIRMED"):
        raise Unclear  # the booking may be for these very meetings
    said = closed_times(frame)
    frame.inferred = not frame.has("CLOSED AWAY OFF BUSY BLOCK TAKE REMOVE WITHOUT NOT") and not frame.says(
        r"being \w+(ed|t)"
    )
    frame.inferred |= frame.precedes("ODD", "ROOM")
    if not said and (frame.has("STRAY BUSY TAKE OFF") and frame.act == "tell"):
        raise Missing("time")
    return changed(frame, (Adopt(RoomClosed(room, said)) for room in rooms_in(frame, frame.see("ROOM"))))


@request(
    f"ROOM FREE {_PLAIN}|NOT|KEEP|NAMED",
    f"WE|YOU CAN PUT|HAVE ROOM {_PLAIN}|NOT|IF_NEED_BE",
    f"ROOM NOT CLOSED|BUSY|AWAY {_PLAIN}",
    acts=STATING,
    takes="ROOM ROOMS TIME BACK",
    examples=("what if {room} were free {time}?",),
)
def room_open(frame: Frame) -> i.Intent:
    """A room that is unheard of, and can be had "too" or "now", is a new one."""
    if (new := [each for each in frame.see("ROOM") if each.head.unknown]) and frame.has("TOO NOW"):
        frame.used.update(new)
        frame.inferred = True
        return changed(frame, (e.AddRoom(frame.scene.typed(each.head)) for each in new))
    return changed(frame, (Drop(RoomClosed(room, times(frame, HOUR))) for room in rooms_in(frame, frame.see("ROOM"))))


@request(
    f"ROOM IF_NEED_BE|AVOID|DISLIKE {_PLAIN}|NOT|TIME|NAMED",
    f"ROOM NOT PREFER|SOFT {_PLAIN}|TIME",
    acts=CHANGING,
    takes="ROOM PUT BOOK ONLY KEEP SOFT PERSON",
    examples=("use {room} only as a last resort",),
)
def last_resort(frame: Frame) -> i.Intent:
    return changed(frame, (Adopt(RoomCost(room)) for room in rooms_in(frame, frame.see("ROOM"))))


@request(
    "ADD|NEW ROOMS !MEETING|NOT|ROOM",
    "HAVE|ADD|GET|FIND|BE|BOOK|GIVE|NEED OTHER_ROOM !MEETING|NOT|IT|MOVE|ROOM",
    "NUMBER MORE ROOMS !MEETING|NOT",
    acts=CHANGING,
    takes="ADD NEW TITLE NUMBER SEATS PEOPLE PERSON FREE BOOK",
    strays="refused",
    needs="room",
    examples=("what if we had one more room?",),
)
def one_more_room(frame: Frame) -> i.Intent:
    frame.take("OTHER_ROOM")
    if not frame.scene.scenario.rooms or frame.says(r"the \w+ room|^(is|are) there"):
        raise Unclear
    numbers = [each.head.values[0] for each in frame.take("NUMBER")]
    many = numbers.pop(0) if frame.has("MORE") or frame.precedes("NUMBER", "ROOMS") else 1
    name = next((each.text for each in frame.take("TITLE")), None)
    return changed(frame, [e.AddRoom(name, numbers[0] if numbers else None)] * min(many, MOST_CHOICES))
