"""Meetings on at most so many days."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.places import length_of
from assistant.language.request import CHANGING, request
from assistant.language.requests.rules import OF_A_RULE, adopted, scope
from assistant.language.scene import Unclear
from assistant.rules.people.max_days import MaxDays

_WEEK = 7


@request(
    "AT_MOST|ONLY DAYS !MEETING|NOT|NUMBER|LENGTH|AWAY|OFF",
    "NOT|AVOID MORE_THAN DAYS !MEETING|NUMBER|LENGTH|AWAY|OFF",
    (
        "PERSON MEETINGS|SCHEDULE|ATTEND|START DAYS|SAME_DAY|DAILY "
        "!MEETING|NOT|NUMBER|LENGTH|AWAY|OFF|EARLIER|LATER|BREAK|FREE|BACK_TO_BACK|OVERLOADED"
    ),
    "PERSON..OWNS..ONE GO|BE|PUT DAYS|SAME_DAY !MEETING|NOT|NUMBER|LENGTH|EARLIER|LATER",
    "PERSON ONLY|AT_MOST ATTEND|START|TRIP ONE_OFF|DAYS",
    "PERSON ATTEND|START|TRIP ONE_OFF",
    acts=CHANGING,
    takes=f"{OF_A_RULE} DAYS START FIT BUNCH TRIP WORK END",
    edge=0.1,
    examples=("{person} only wants to come in on one day if possible",),
)
def max_days(frame: Frame) -> i.Intent:
    counted = [each for each in frame.take("DAYS SAME_DAY") if each.tag == "DAYS" and each.text != "a week"]
    if not counted and not frame.has("SAME_DAY ONE_OFF") and not frame.says("one|single|same"):
        raise Unclear
    return adopted(frame, MaxDays(length_of(counted[0]).amount if counted else 1, **scope(frame)))


@request(
    "PERSON GET|HAVE|GIVE|NEED|WANT DAYS..NOT|WITHOUT..MEETINGS|ANYTHING !MEETING|TIME",
    "PERSON GET|HAVE|GIVE|NEED|WANT DAYS..FREE|CLEAR !MEETING|TIME|NOT|LENGTH",
    acts=CHANGING,
    takes="PERSON DAYS WEEKLY SOFT PREFER",
    edge=0.5,
)
def day_off(frame: Frame) -> i.Intent:
    """A day with no meetings, whichever it is, leaves all the others. In a longer calendar it could mean one a week."""
    calendar, free = frame.scene.calendar, length_of(frame.take("DAYS")[0]).amount
    if calendar is None or not free < len(calendar.dates) <= _WEEK:
        raise Unclear
    return adopted(frame, MaxDays(len(calendar.dates) - free, **scope(frame)))
