"""The calendar gains a day."""

from datetime import date, timedelta

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import days_of, is_all_day, times
from assistant.language.request import CHANGING, changed, request
from assistant.language.scene import MOST_CHOICES, Unclear
from assistant.scheduling import edits as e
from assistant.scheduling.spans import common
from assistant.scheduling.when import Period

_OURS = "!MEETING|NAMED|ME|ROOM|IT"


@request(
    f"ADD|NEW|LONGER DAY|DAYS {_OURS}|NOT|TIME|LENGTH|HOURS",
    f"HAVE|ADD|GET|GIVE|NEED|BE|PUT OTHER_DAY {_OURS}|NOT|MOVE",
    f"NUMBER MORE|NEW TIMES {_OURS}|NOT",
    f"ADD|JOIN|FREE TIME {_OURS}|NOT|BE|KEEP|LEAVE|ONE|KIND",
    f"WE PUT|WORK|MEET|HAVE TIME TOO|CAN|IF {_OURS}|NOT",
    f"LONGER SCHEDULE TIME {_OURS}|NOT|DAY",
    acts=CHANGING,
    takes="TIME DAYS NUMBER SCHEDULE NEW ADD MEETINGS",
    strays="refused",
    edge=0.3,
    needs="day",
    examples=("what if we had one more day?",),
)
def one_more_day(frame: Frame) -> i.Intent:
    calendar, said = frame.scene.calendar, times(frame)
    frame.take("OTHER_DAY")
    if calendar is None or (frame.has("OTHER_DAY") and frame.scene.earlier) or not is_all_day(said):
        raise Unclear
    if not said:
        counts = [getattr(value, "amount", value) for each in frame.take("NUMBER DAYS") for value in each.head.values]
        return changed(frame, [e.AddDay()] * min(counts[0] if counts else 1, MOST_CHOICES))
    span = [calendar.first + timedelta(n) for n in range((calendar.last - calendar.first).days + 8)]
    shut = [day for day in span if not common(calendar.spans([Period(day)]), calendar.open)]
    days = [
        day if isinstance(day, date) else next(each for each in shut if each.weekday() == day) for day in days_of(said)
    ]
    if not frame.has("ADD LONGER") and common(calendar.spans(said), calendar.open):
        raise Unclear
    return changed(frame, map(e.AddDay, days))
