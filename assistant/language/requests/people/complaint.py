"""Something is wrong with someone's day."""

from typing import Literal, TypeAlias

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import besides_lunch, days_of
from assistant.language.frames.people import particular, sender, speaker
from assistant.language.request import request
from assistant.language.scene import Unclear
from assistant.scheduling.when import Period

_About: TypeAlias = Literal["load", "back_to_back", "waiting", "lunch", "trips", "unsaid"]
_ABOUT: dict[str, _About] = {
    "LUNCH EAT": "lunch",
    "BACK_TO_BACK BREAK": "back_to_back",
    "WAIT GAP BUNCH": "waiting",
    "TRIP": "trips",
    "SPREAD NUMBER MEETINGS MOVE": "load",
}
_PLAIN = "!MEETING|AT_MOST|AT_LEAST|MORE_THAN|WHO|ANYONE|HOW_MANY"
_OURS = "PERSON|TIME|SCHEDULE|MEETINGS|THEM|WE|IT|OTHERS|PEOPLE"


@request(
    f"tell PERSON MEETINGS WITHOUT|NOT BREAK {_PLAIN}",
    f"tell PERSON NOT SLOT for.LUNCH {_PLAIN}",
    f"why SCHEDULE|MEETINGS TIME {_PLAIN}|PERSON|NOT",
    f"tell|why PERSON HAVE|BE NUMBER|LENGTH MEETINGS TIME|DAILY {_PLAIN}|ONLY|CAN|WANT|NOT",
    f"MOVE|TAKE|REMOVE ANYTHING|a.ONE|a.MEETINGS|OTHERS PERSON|OFF|from.TIME|to.TIME {_PLAIN}|IF",
    f"MOVE ANYTHING OFF PERSON TIME {_PLAIN}",
    f"OVERLOADED|SPREAD|BUNCH|TRIP {_OURS} {_PLAIN}|WHEN",
    f"OVERLOADED|SPREAD|BUNCH|TRIP PERSON TIME|MEETINGS|SCHEDULE {_PLAIN}|WHEN",
    f"tell|why BACK_TO_BACK|WAIT|GAP {_OURS} {_PLAIN}|NOT|PREFER|DISLIKE|AVOID|NEED|WANT|GIVE|GOOD|ADD|PUT",
    f"tell|why BACK_TO_BACK|WAIT|GAP PERSON BE|HAVE|MUST {_PLAIN}|NOT|PREFER|DISLIKE|AVOID|NEED|WANT|GOOD",
    f"tell|why_not|propose|query BREAK {_OURS} {_PLAIN}|LENGTH|between.MEETINGS|NEED|MUST|SHOULD|LIFT|REMOVE",
    f"NEED|WANT PERSON a.BREAK {_PLAIN}|LENGTH|between.MEETINGS|DAILY",
    (
        "tell NOT|WITHOUT|SKIP LUNCH|EAT|BREAK HAVE|GET|SLOT|BE|GAP PERSON "
        f"{_PLAIN}|LENGTH|at.LUNCH|MEETINGS|ANYTHING|CAN|AWAY|FREE"
    ),
    f"why_not LUNCH|EAT HAVE|GET|SLOT PERSON {_PLAIN}",
    "ask WHEN SHOULD|MEANT|CAN|DO EAT|LUNCH !MEETING",
    f"BAD|PROBLEM|DISLIKE PERSON..OWNS..TIME|SCHEDULE {_PLAIN}|WHAT|HOW|DO",
    f"why BUSY PERSON|TIME {_PLAIN}",
    f"tell BUSY|BAD TIME|SCHEDULE {_PLAIN}|PERSON|WOULD",
    "tell PERSON HAVE|BE WAIT|GAP between.MEETING !NOT|WANT|NEED",
    f"verbless LENGTH|NUMBER BACK_TO_BACK {_PLAIN}|NOT",
    "why GAP|WAIT DIARY !NOT",
    f"tell GAP|WAIT BAD|DISLIKE {_PLAIN}",
    f"tell|why PERSON HAVE|BE NUMBER|LENGTH MEETINGS {_PLAIN}|ONLY|CAN|WANT|NOT",
    f"tell|why PERSON ATTEND|START|BE|MUST DAYS|NUMBER ONLY|for.NUMBER {_PLAIN}|CAN|WANT|PREFER|SOFT|DAYS",
    f"why PERSON ATTEND|START|BE|MUST DAYS|DAILY {_PLAIN}",
    f"propose|tell FIX PERSON..OWNS..TIME|SCHEDULE {_PLAIN}",
    acts="tell propose query why why_not ask takes",
    takes=(
        "PERSON TIME SCHEDULE MEETINGS NUMBER LENGTH DAYS DAILY OFF ONLY NOT BUSY BAD OVERLOADED WITHOUT "
        "BACK_TO_BACK BREAK WAIT GAP EAT ATTEND MORE LONGER FIT OTHERS SIZED TRIP BESIDE"
    ),
    strays="ignored",
    examples=("{person} has too many meetings on {day}",),
)
def complaint(frame: Frame) -> i.Intent:
    if (
        frame.has("NEED WANT GIVE CAN")
        and frame.has("a.BREAK")
        and any(each.text[0].isdigit() or "between" in each.text for each in frame.see("TIME"))
    ):
        raise Unclear  # a break at a named time is an absence
    if (
        frame.has("BACK_TO_BACK")
        and frame.has("SOFT PLEASE CAN GET PUT")
        and not frame.has("NOT OVERLOADED BAD BREAK SPREAD")
    ):
        raise Unclear  # that is how they want it
    if frame.has("WHAT SHOW") and frame.has("SPREAD"):
        raise Unclear  # "what's my balance?"
    if len(frame.see("STRAY")) > 1 and not frame.has("MEETINGS SCHEDULE TIME BACK_TO_BACK WAIT"):
        raise Unclear
    scene = frame.scene
    frame.take("NUMBER LENGTH DAYS BESIDE MEETING")
    if frame.has("NOT") and frame.has("OVERLOADED BAD BUSY") and not frame.has("BREAK LUNCH EAT CAN"):
        raise Unclear
    if (
        frame.has("IT")
        and not frame.has("PERSON TIME SCHEDULE MEETINGS SPREAD BUNCH")
        and not isinstance(scene.context.previous, i.Agenda)
    ):
        raise Unclear
    about: _About = next((kind for tags, kind in _ABOUT.items() if frame.has(tags)), "unsaid")
    about = (
        "trips"
        if about in ("load", "unsaid")
        and (
            (frame.has("DAYS DIFFERENT_DAYS for.NUMBER") and not frame.has("DAILY") and not frame.says("in one day"))
            or frame.has("ATTEND")
        )
        else about
    )
    about = "load" if about == "unsaid" and frame.says("packed|crammed|full|heavy|rammed") else about
    frame.take("to.TIME" if frame.has("MOVE") else "")
    said = besides_lunch(frame, [each for each in frame.see("TIME") if each not in frame.used])
    who, last = particular(frame) or sender(frame), scene.context.previous
    if who[1:] and set(who) <= set(scene.visitors) and not frame.has("GROUP"):
        who = speaker(frame)  # "Anna and Ben back to back" are two of one's own meetings
    if not who and not said and frame.has("THEM IT") and isinstance(last, i.Agenda | i.Complaint):
        who, said = last.people, last.times
    return i.Complaint(who, tuple(map(Period, days_of(said))) or said, about)
