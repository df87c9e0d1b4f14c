"""Where else a meeting could be, and how early or late."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings, one_meeting
from assistant.language.frames.moments import times
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING


@request(
    "ask|query|verbless|propose OTHER_TIMES !NAMED",
    "ask|query|verbless|propose|tell OTHER_TIMES MEETING|IT !TIME",
    "ask OTHER_TIMES MEETING|IT WHAT|SHOW|WHEN",
    "WHEN|WHERE CAN|WOULD|SHOULD MEETING|IT !NAMED",
    "WHEN|WHERE CAN|WOULD|SHOULD MEETING|IT MOVE|WORK|FIT|GOOD|BEST",
    "ask|propose|tell SHOW|FIND|WHAT ELSEWHERE MEETING|IT",
    "ask|propose|tell FIND SLOT|TIMES|ELSEWHERE|OTHER_DAY MEETING",
    "ask BE ELSEWHERE MEETING|IT",
    acts=ASKING,
    takes=f"{LOOKING} MEETING MOVE WORK FIT GOOD BEST POSSIBLE ELSEWHERE OTHER_DAY NUMBER FREE",
    clues="PERSON",
    examples=("what are the best other times for {meeting}?",),
)
def other_times(frame: Frame) -> i.Intent:
    frame.take("ELSEWHERE OTHER_DAY NUMBER")
    return i.OtherTimes(one_meeting(frame)) if frame.scene.context.assignment else i.WhyNoSchedule()


@request(
    "EARLIEST|LATEST MEETING|IT",
    "EARLIEST|LATEST MEETING|IT CAN|WHEN|WHAT|SLOT|MOVE|PUT",
    "FIRST|LAST SLOT MEETING|IT CAN|POSSIBLE",
    acts=f"{ASKING} tell propose suppose why_not",
    takes=f"{LOOKING} MEETING TIME MOVE POSSIBLE FIT END",
    clues="PERSON",
    needs="person",
    examples=("what is the earliest that {meeting} could be?",),
)
def soonest(frame: Frame) -> i.Intent:
    latest, names = frame.has("LATEST LAST"), meetings(frame)
    a_loop = not any(each.text for each in frame.see("MEETING")) and not frame.scene.context.meetings
    return i.Soonest(names[-latest] if a_loop else frame.scene.choose_name("meeting", names), latest, times(frame))
