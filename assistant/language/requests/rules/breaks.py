"""A break between one meeting and the next."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.places import ticks
from assistant.language.frames.sorts import sort_of
from assistant.language.request import CHANGING, request
from assistant.language.requests.rules import OF_A_RULE, adopted, amount, scope
from assistant.language.scene import Unclear
from assistant.rules.people.breaks import Break

_USUAL = 15  # minutes
_PLAIN = "!MEETING|LUNCH|AT_MOST|MORE_THAN|LIFT|REMOVE"


@request(
    "AT_MOST NUMBER BACK_TO_BACK !MEETING",
    "NOT|AVOID|DISLIKE NUMBER BACK_TO_BACK !MEETING|MIND",
    f"BREAK|GAP LENGTH {_PLAIN}|NOT|BE|HAVE|DAILY",
    f"BREAK|GAP LENGTH MUST|SHOULD|NEED|WANT|GIVE|ADD|PUT|LEAVE|KEEP|IF|AT_LEAST|PREFER {_PLAIN}|NOT",
    f"LENGTH between.MEETINGS|between.ONE|between.OTHERS|between.THEM {_PLAIN}|NOT",
    f"LENGTH AFTER|LATER|BEFORE|EARLIER ONE|MEETINGS PERSON NEED|GIVE|WANT {_PLAIN}|NOT",
    "NOT|AVOID|DISLIKE|WITHOUT|REMOVE|LIFT BACK_TO_BACK !MEETING|MIND|NUMBER|RULES",
    f"why_not|propose BREAK|GAP between.MEETINGS|between.ONE|between.OTHERS {_PLAIN}|NOT",
    (
        "BREAK|GAP|SLOT NEED|WANT|GIVE|MUST|SHOULD|ADD|PUT|LEAVE|IF between.MEETINGS|between.ONE|between.OTHERS "
        f"{_PLAIN}|NOT"
    ),
    f"BREAK NEED|MUST|SHOULD PERSON {_PLAIN}|NOT|a.BREAK",
    f"PERSON|PEOPLE NEED|WANT BESIDE|LENGTH to.STRAY|to.GET|to.GO|SEVERAL|BESIDE {_PLAIN}|NOT|with.PERSON|TIME",
    acts=CHANGING,
    takes=f"{OF_A_RULE} LENGTH BREAK GAP LEAVE FREE BACK_TO_BACK LATER EARLIER NUMBER CONTENT NEXT SAME_ROOM ROOMS",
    needs="person",
    examples=("give {person} {length} between meetings", "what if nobody had back-to-back meetings?"),
)
def breaks(frame: Frame) -> i.Intent:
    runs = [each.head.values[0] + frame.has("MORE_THAN AT_MOST") for each in frame.take("NUMBER")]
    if max(runs, default=0) > 2 and not frame.has("PERSON"):
        return i.CannotDo("other")  # there is no limit on runs of meetings, though a break rules them out
    frame.inferred |= max(runs, default=0) > 2 or ("verbless" in frame.acts and frame.has("NOW"))
    if not frame.has("NAMED") and (frame.has("in.ROOM") or frame.says("(the|same) room")) and not frame.has("ME"):
        frame.used.update(frame.phrases)
        return i.CannotDo("other")  # time to turn a room round
    if frame.has("between.NAMED"):
        raise Unclear  # it is between their meetings
    if frame.has("a.BREAK") and not frame.has("LATER EARLIER") and not frame.says("between|each|every|after|buffer"):
        raise Unclear
    frame.take("LATER EARLIER DAILY")
    beside = [gap for each in frame.take("BESIDE") for gap in each.part("LENGTH")]
    if not frame.has("BREAK GAP BACK_TO_BACK LATER EARLIER SLOT") and not frame.says("between"):
        if frame.has("KIND a.ONE") or not (beside or (frame.has("LENGTH") and frame.has("BESIDE to.GET to.GO"))):
            raise Unclear
        frame.inferred = True  # time to prepare for one meeting, or to get to the next
    usual = ticks(frame, beside[0]) if beside else _USUAL if frame.scene.calendar else 1
    length = amount(frame) if frame.has("LENGTH") else usual
    rule, sort = Break(length, **scope(frame)), sort_of(frame)
    frame.inferred |= bool(sort and not rule.people and 2 * len(sort.meetings) <= len(frame.scene.all_meetings))
    return adopted(frame, rule)
