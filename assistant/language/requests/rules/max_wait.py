"""At most so much idle time between a day's meetings."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import CHANGING, request
from assistant.language.requests.rules import OF_A_RULE, adopted, amount, scope
from assistant.rules.people.max_wait import MaxWait


@request(
    "WAIT|GAP AT_MOST LENGTH !MEETING|NOT",
    "NOT|AVOID WAIT|GAP MORE_THAN|LONGER LENGTH !MEETING",
    "NOT|AVOID WAIT LENGTH !MEETING",
    "AT_MOST LENGTH between.MEETINGS|between.ONE|between.OTHERS !MEETING|NOT",
    "NOT MORE_THAN LENGTH between.MEETINGS|between.ONE|between.OTHERS !MEETING",
    "NOT|AVOID WAIT|GAP SHOULD|WANT|PREFER|MAY|for.PERSON|PLEASE|IF !MEETING|LENGTH|HAVE",
    "PREFER|WANT|PUT|KEEP|MUST|SHOULD|CAN|SOFT|GET PERSON BACK_TO_BACK !MEETING|NOT|AVOID",
    acts=CHANGING,
    takes=f"{OF_A_RULE} LENGTH WAIT GAP LONGER",
    examples=("nobody should wait more than {length}",),
)
def max_wait(frame: Frame) -> i.Intent:
    frame.take("DAILY")
    longest = amount(frame) if frame.has("LENGTH") else 0
    if longest and not frame.has("AT_MOST MORE_THAN LONGER"):  # whoever does not want an hour's wait wants less
        frame.inferred, longest = True, longest // 2
    return adopted(frame, MaxWait(longest, **scope(frame)))
