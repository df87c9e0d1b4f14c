"""A fact about a meeting: when, where, who, how long."""

from typing import Literal

from assistant.dcop import Dcop
from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import covers, times
from assistant.language.frames.people import attending, particular, people
from assistant.language.frames.places import option, other_of
from assistant.language.frames.sides import placings
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING
from assistant.language.scene import Unclear

_MOST_LISTED = 6
_IT = "MEETING|IT|THEM"


@request(
    "why|ask MEETING LENGTH !PLACE|MOVE",
    "why MEETING LASTS|LONGER|SHORTER !PLACE",
    "ask|query MEETING OR|EARLIER|LATER BESIDE !CAN|MOVE|GOOD",
    f"ONLINE|IN_PERSON OR {_IT}",
    f"WHEN|WHERE|WHO|HOW_LONG {_IT} !DIARY",
    "WHO|HOW_LONG DIARY",
    "WHO NOT in.MEETING|at.MEETING|to.MEETING",
    "WHO OTHER PEOPLE for.MEETING",
    "WHEN|WHERE|WHO|HOW_LONG !PERSON|PLACE|STRAY|MEETINGS|ROOMS|WE|PEOPLE",
    f"WHAT ROOMS {_IT}",
    "WHAT ROOMS !STRAY|FREE|BE|HAVE|PLACE",
    f"HOW_MANY PEOPLE|HOURS|ATTEND {_IT}",
    "HOW_MANY PEOPLE ATTEND",
    "ask|query|verbless PEOPLE|HOW_LONG|WHEN|WHERE|ROOMS|ORGANISER|SLOT MEETING !PLACE",
    "WHAT|SHOW MEETING !STRAY|PLACE|PERSON|DIARY",
    f"ONLINE|IN_PERSON|WEEKLY|DAILY|REPEAT|PIN {_IT}",
    acts=ASKING,
    takes=f"{LOOKING} MEETING WHERE WHO HOW_LONG END ORGANISER OPTIONAL REQUIRED ROOMS LAST ONLINE IN_PERSON OR",
    clues="PERSON TIME ROOM",
    common=True,
    examples=("when is {meeting}?", "who attends {meeting}?", "how long is {meeting}?"),
)
def about(frame: Frame) -> i.Intent:
    if frame.has("BESIDE") and frame.take("EARLIER LATER"):  # "is it before or after the retro?"
        return i.About((*meetings(frame), other_of(frame, frame.see("BESIDE")[0])), "when")
    scene = frame.scene
    if not frame.has("MEETING") and frame.has("PEOPLE WHO") and not scene.context.meetings:
        return i.Overview("people")
    names = meetings(frame)
    if isinstance(scene.problem, Dcop):
        return i.About(names, "when")
    asked: dict[Literal["when", "who", "where", "length"], bool] = {
        "when": frame.has("WHEN SLOT"),
        "who": (frame.has("WHO PEOPLE ORGANISER ATTEND") and not frame.has("WHEN WHERE HOW_LONG")) or frame.has("WHO"),
        "where": frame.has("WHERE ROOMS ONLINE IN_PERSON"),
        "length": frame.has("HOW_LONG HOURS LASTS") or bool(frame.take("LENGTH")),
    }
    aspects = [aspect for aspect, said in asked.items() if said]
    if aspects == ["where"] and not (scene.calendar or scene.problem.rooms or frame.has("ROOMS")):
        aspects = ["when"]  # where it is among the slots
    if aspects == ["when"] and scene.calendar and frame.says("dates?"):
        return i.About(names, "date")
    whose_clock = frame.see("for.NAMED") if aspects == ["when"] else []
    return i.About(
        names, aspects[0] if len(aspects) == 1 else "all", people(frame, whose_clock)[0] if whose_clock else None
    )


@request(
    f"YOU|WE|ANYONE NEED|WANT PERSON {_IT} !WHEN|WHERE|WHAT|WHO",
    f"BE|DO|WILL|HAVE PERSON..{_IT} !WHEN|WHERE|WHAT|HOW|HOW_LONG|TIME|WHO",
    f"ATTEND|OPTIONAL|REQUIRED|JOIN|NEED|MUST PERSON {_IT} !WHEN|WHERE|WHAT|HOW|HOW_LONG|WHO|PLACE",
    "ask BE..PERSON..NOT..in.MEETING !PLACE",
    "ask BE PERSON NOT MUST|SHOULD MEETING !PLACE",
    "BE PERSON ATTEND|OPTIONAL|REQUIRED !PLACE|WHEN|WHAT|WHO",
    "why PERSON..in.MEETING|at.MEETING|to.MEETING|for.MEETING !PLACE",
    "why PERSON ATTEND|OPTIONAL|REQUIRED|JOIN|NEED|MUST MEETING !PLACE",
    f"ask|propose|query CAN|FREE PERSON..{_IT} MAKE|DO|ATTEND|FREE !PLACE|WHEN|WHO|WHAT|LENGTH|OPTIONAL",
    acts=ASKING,
    takes="MEETING PERSON ONLY ATTEND OPTIONAL REQUIRED JOIN FREE",
    clues="TIME",
    examples=("is {person} in {meeting}?",),
)
def attends(frame: Frame) -> i.Intent:
    names, aspect = meetings(frame), frame.has("CAN FREE")
    if frame.has("CAN") and frame.has("ATTEND") and not set(people(frame)) & set(attending(frame.scene, names[0])):
        raise Unclear  # they ask to join it
    parts = [i.About(names, "can_come" if aspect else "who", person) for person in people(frame)]
    if len(parts) > 1:
        return i.Several(tuple(parts)) if aspect and len(parts) <= 3 else i.About(names, "who")
    return parts[0]


@request(
    (
        f"ask|query BE|DO|WILL {_IT} TIME|ROOM|BESIDE "
        "!WHEN|WHO|WHAT|CAN|MUST|NEED|GOOD|BAD|BEST|POSSIBLE|WORK|FIT|SLOT|SIZED|EARLIER|LATER"
    ),
    acts="ask",
    takes="MEETING PLACE PUT BOOK",
    clues="PERSON",
)
def is_at(frame: Frame) -> i.Intent:
    names, places = meetings(frame), [phrase for phrase in placings(frame) if phrase.tag != "MEETING"]
    aspect: Literal["when", "where"] = "where" if all(place.tag == "ROOM" for place in places) else "when"
    if len(names) > 1 or any(place.joint == "OR" for place in places):
        frame.used.update(places)
        return i.About(names, aspect)
    claim = option(frame, names[0], places)
    return i.About((claim.meeting,), aspect, claim=claim)


@request(
    "WHO BE TIME !MEETING|STRAY|ROOM|AWAY|OFF|BUSY|NOT|FIRST|LAST|MEETINGS|PERSON|FREE|OVERLAP|MOST|LEAST|WORST_OFF",
    "WHO NAMED|ME|SHE MEET|with.PERSON|DOING|HAVE !MEETING|FREE|NOT|MOST|LEAST|FIRST|LAST|NEXT",
    acts=ASKING,
    takes="PERSON TIME MEET ATTEND",
    strays="ignored",
    edge=0.5,
)
def who_with(frame: Frame) -> i.Intent:
    """Who is in someone's meetings: "who is examining Amara?", "who am I seeing at 3?"."""
    scene, who, said = frame.scene, particular(frame), times(frame)
    names = [each for name in scene.all_meetings for each in (scene.occurrences(name) if said else [name])]
    fitting = [
        name for name in names if set(who) <= set(attending(scene, name)) and (not said or covers(scene, said, name))
    ]
    return i.About(tuple(fitting), "who") if 0 < len(fitting) <= _MOST_LISTED else i.Agenda(who, said)


@request(
    "BREAK|GAP|WAIT|HOW_LONG between.MEETING MEETING..MEETING !CAN|SHOULD",
    acts="ask",
    takes=f"{LOOKING} MEETING BREAK GAP WAIT HOW_LONG HOW_MANY SLOT",
    clues="PERSON",
    edge=0.5,
)
def gap(frame: Frame) -> i.Intent:
    names = meetings(frame)
    return i.About(names, "gap" if len(names) == 2 and frame.scene.calendar else "when")
