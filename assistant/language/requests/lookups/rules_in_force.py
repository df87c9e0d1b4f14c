"""The rules that hold."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.people import particular
from assistant.language.frames.places import one_room, other_of
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING
from assistant.language.scene import Unclear
from assistant.rules.catalogue import stated_rules


@request(
    "ask WHAT PIN !MEETING|IT",
    "ask WHAT NOT CAN MOVE !MEETING|IT|PERSON",
    "ask|query|verbless RULES !MAKE|SOFT",
    "ask|query|verbless RULES PERSON|MEETING|ROOM",
    "ask WHAT|BE|HAVE AT_MOST !NUMBER|LENGTH|DAYS",
    "why|ask MUST MEETING BESIDE",
    "why|ask MUST MEETING..MEETING SAME_DAY|DIFFERENT_DAYS|SAME_ROOM|SAME_TIME|APART",
    acts=ASKING,
    takes=f"{LOOKING} PERSON MEETING ROOM ATTEND DAILY HARD",
    edge=1,
    needs="person",
    examples=("what are the rules?", "what rules does {person} have?"),
)
def rules_in_force(frame: Frame) -> i.Intent:
    named = (
        *(meetings(frame) if frame.has("MEETING") else ()),
        *(other_of(frame, each) for each in frame.see("BESIDE")),
    )
    frame.take("SAME_DAY SAME_TIME")
    if (
        frame.has("MUST")
        and len(named) > 1
        and not any(
            set(named) <= set(rule.meetings_named) or set(named) == {*rule.meetings_named, getattr(rule, "after", None)}
            for rule in stated_rules(frame.scene.scenario)
        )
    ):
        raise Unclear
    return i.RulesInForce(particular(frame), named, one_room(frame))
