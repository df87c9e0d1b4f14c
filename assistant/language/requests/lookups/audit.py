"""Is anything wrong with the schedule?"""

from typing import Literal

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings, one_meeting
from assistant.language.frames.moments import besides_lunch, times
from assistant.language.frames.people import attending, particular, speaker
from assistant.language.frames.present import then
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING
from assistant.language.scene import Unclear

_ABOUT: dict[str, Literal["back_to_back", "waiting", "lunch"]] = {
    "LUNCH EAT": "lunch",
    "BACK_TO_BACK": "back_to_back",
    "WAIT GAP": "waiting",
}


@request(
    "ask|query|verbless PROBLEM !MEETING",
    "ask|query|verbless PROBLEM ANYTHING|WHAT|SCHEDULE|PERSON !MEETING",
    "ask|query|propose WHAT|ANYTHING IMPROVE|BAD !MEETING|PLACE",
    "why_not WHY SCHEDULE|IT !MEETING|PLACE|PERSON",
    "ask|query WHO|ANYONE OVERLOADED|BACK_TO_BACK|WAIT|GAP|TRIP !MEETING",
    "ask|query WHO|ANYONE|EVERYONE LUNCH|BREAK GET|HAVE|SKIP|WITHOUT !MEETING",
    "WHEN PERSON LUNCH GET|HAVE !MEETING",
    "ask|query BACK_TO_BACK|WAIT !MEETING|RULES",
    "ask LONGEST WAIT|GAP WHO|PERSON !MEETING",
    "ask|query BACK_TO_BACK|WAIT PERSON !MEETING|RULES",
    "ask|query PERSON LUNCH|BREAK GET|HAVE !MEETING|RULES|MEETINGS|ONE|ANYTHING|at.LUNCH|WHAT",
    acts=ASKING,
    takes=f"{LOOKING} PERSON TIME LUNCH BREAK NOT HOW_MANY HOW_LONG SEND WHO",
    needs="person",
    examples=("is anything wrong with this schedule?",),
)
def audit(frame: Frame) -> i.Intent:
    if frame.act == "why_not" and not (
        frame.says("wrong|problem|issue") and (frame.has("SCHEDULE") or not frame.scene.last_options)
    ):
        raise Unclear
    if frame.has("BREAK") and frame.has("HAVE GET") and not frame.has("LUNCH WHO ANYONE EVERYONE GROUP NOT"):
        return i.FreeTimes(particular(frame), times(frame))
    said = besides_lunch(frame, frame.see("TIME"))
    topics = [topic for tags, topic in _ABOUT.items() if frame.has(tags)]
    return i.Audit(particular(frame), said, topics[0] if len(topics) == 1 else "unsaid")


@request(
    "ask|query|verbless OVERLAP !MEETING",
    "ask|query OVERLAP|SAME_TIME WHO|ANYONE|PERSON|MEETINGS|ANYTHING !MEETING",
    "ask|query OVERLAP MEETING",
    acts=ASKING,
    takes=f"{LOOKING} PERSON WHO MEETING NUMBER",
    needs="person",
    examples=("has anyone got a clash?",),
)
def double_bookings(frame: Frame) -> i.Intent:
    frame.take("NUMBER")
    if frame.has("IT") and not frame.has("PERSON") and frame.scene.spoke_of("TIME"):
        return i.Agenda(speaker(frame), then(frame))  # "dentist at 11, what does that clash with?"
    if len(frame.see("MEETING")) > 1:
        return i.About(meetings(frame), "when")
    return i.DoubleBookings(
        particular(frame) or (attending(frame.scene, one_meeting(frame)) if frame.has("MEETING") else ())
    )
