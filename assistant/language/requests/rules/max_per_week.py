"""At most so many meetings a week."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import CHANGING, request
from assistant.language.requests.rules import OF_A_RULE, adopted, amount, scope
from assistant.language.scene import Unclear
from assistant.rules.people.max_per_week import MaxPerWeek

_OTHER_RULES = "MEETING|LENGTH|FREE|BREAK|WAIT|GAP"


@request(
    f"AT_MOST|ONLY NUMBER WEEKLY|DAYS !NOT|{_OTHER_RULES}",
    f"NOT|AVOID MORE_THAN NUMBER WEEKLY|DAYS !{_OTHER_RULES}",
    acts=CHANGING,
    takes=f"{OF_A_RULE} KIND POSSIBLE",
    edge=1.0,
    needs="a_day",
    examples=("no more than 8 meetings a week for {person}",),
)
def max_per_week(frame: Frame) -> i.Intent:
    if any(each.text != "a week" for each in frame.take("DAYS")) or frame.has("DAILY"):
        raise Unclear
    frame.take("WEEKLY")
    return adopted(frame, MaxPerWeek(amount(frame, "NUMBER"), **scope(frame)))
