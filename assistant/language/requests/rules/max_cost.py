"""A ceiling on what anyone's wishes cost them."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import CHANGING, request
from assistant.language.requests.rules import OF_A_RULE, adopted, amount, scope
from assistant.rules.people.max_cost import MaxCost


@request(
    "COST AT_MOST NUMBER !MEETING|NOT",
    "COST NOT MORE_THAN NUMBER !MEETING",
    acts=CHANGING,
    takes=f"{OF_A_RULE} NUMBER",
    examples=("cap {person}'s cost at 20",),
)
def max_cost(frame: Frame) -> i.Intent:
    return adopted(frame, MaxCost(amount(frame, "NUMBER"), **scope(frame)))
