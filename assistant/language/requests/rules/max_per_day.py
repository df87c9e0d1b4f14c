"""At most so many meetings a day, or so many hours of them."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import is_all_day, times
from assistant.language.frames.sorts import is_all_of_theirs, sort_of
from assistant.language.request import CHANGING, request
from assistant.language.requests.rules import OF_A_RULE, adopted, amount, scope
from assistant.language.scene import Unclear
from assistant.rules.meetings.different_days import DifferentDays
from assistant.rules.people.max_per_day import MaxPerDay, MaxTimePerDay

_CAP = "AT_MOST|ONLY"


@request(
    f"{_CAP} NUMBER|LENGTH DAILY !MEETING|NOT|FREE|BREAK|WAIT|GAP",
    f"{_CAP} NUMBER|LENGTH MEETINGS|ONE|KIND !MEETING|NOT|FREE|BREAK|WAIT|GAP|BACK_TO_BACK|between.MEETINGS",
    f"{_CAP} NUMBER|LENGTH MEETINGS|ONE|KIND DAILY|TIME !MEETING|NOT|FREE|BREAK|WAIT|GAP|BACK_TO_BACK|between.MEETINGS",
    (
        "NOT|AVOID MORE_THAN NUMBER|LENGTH DAILY|TIME|MEETINGS "
        "!MEETING|FREE|BREAK|WAIT|GAP|BACK_TO_BACK|COST|between.MEETINGS"
    ),
    (
        "CAN|DO|KEEP|GIVE|GOOD|POSSIBLE|PREFER|WANT|IF NUMBER|LENGTH DAILY "
        "!MEETING|NOT|FREE|BREAK|WAIT|GAP|FOCUS|MORE_THAN|LUNCH|CLEAR|BLOCK"
    ),
    "PERSON SHOULD|CAN|MAY..NOT..HAVE|DO..NUMBER DAILY !MEETING|MORE_THAN|BACK_TO_BACK",
    acts=CHANGING,
    takes=f"{OF_A_RULE} NUMBER LENGTH KIND POSSIBLE HOURS",
    examples=("no more than 3 meetings {a_day} for {person}", "at most {hours} of meetings a day"),
)
def max_per_day(frame: Frame) -> i.Intent:
    if frame.has("WEEKLY") or frame.says("a week") or not is_all_day(times(frame)):
        frame.used.update(frame.phrases)
        return i.CannotDo("other")  # a limit on a week's hours, or on a part of a day
    frame.take("DAILY")
    if any(each.text != "a day" for each in frame.see("DAYS")):
        raise Unclear
    frame.inferred = frame.scene.calendar is not None and not frame.has("DAILY TIME")
    if frame.has("LENGTH"):
        return adopted(frame, MaxTimePerDay(amount(frame), **scope(frame)))
    too_many = frame.has("NOT") and not frame.has("AT_MOST ONLY MORE_THAN")
    rule = MaxPerDay(amount(frame, "NUMBER") - too_many, **scope(frame))
    just_one = rule.limit == len(rule.people) == 1 and not rule.days
    if just_one and (sort := sort_of(frame)) and not is_all_of_theirs(frame, rule.covered(frame.scene.scenario)):
        own = tuple(name for name in sort.meetings if rule.people[0] in frame.scene.meeting(name).everyone)
        return adopted(frame, DifferentDays(own) if own[1:] else rule)
    return adopted(frame, rule)
