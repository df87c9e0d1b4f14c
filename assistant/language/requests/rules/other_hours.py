"""The working day starts or ends at another time."""

from collections.abc import Sequence
from datetime import date

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Sense, days_of, is_all_day, said_times
from assistant.language.frames.people import sender
from assistant.language.frames.places import ticks
from assistant.language.request import CHANGING, changed, request
from assistant.language.scene import Unclear
from assistant.scheduling import edits as e
from assistant.scheduling.when import DAY, HOUR, Period, Weekday
from assistant.times import Moment

_OURS = "!MEETING|NAMED|ME|ROOM|IT"


@request(
    f"LONGER|SHORTER|NEW HOURS|DAY|TIMES {_OURS}|NOT|NEW",
    f"LONGER|SHORTER|START|END|WORK|GO|KEEP|PUT|MEET|FREE|CLOSED|MOVE|BE HOURS|DAY TIME|LENGTH {_OURS}|NOT",
    f"WE|MEETINGS START|END|WORK|GO|KEEP|PUT|MEET|GIVE TIME {_OURS}|NOT",
    f"START|END TIME {_OURS}|NOT|PERSON",
    f"WE|MEETINGS|DAY|WHOLE START|END|WORK|KEEP|GO EARLIER|LATER {_OURS}|NOT",
    f"MOVE WHOLE LENGTH EARLIER|LATER {_OURS}|NOT|TIME",
    acts=CHANGING,
    takes="TIME LENGTH EARLIER LATER HOURS DAY DAILY EVERY MEETINGS WORK START END DENIED",
    strays="refused",
    edge=0.3,
    examples=("what if the day were {length} longer?",),
)
def other_hours(frame: Frame) -> i.Intent:
    scene, calendar = frame.scene, frame.scene.calendar
    of_a_meeting = (
        frame.has("PUT MEET START GO")
        and not frame.has("HOURS DAY TIMES MEETINGS DAILY")
        and not frame.says("until|till")
    )
    if calendar is None or ((scene.context.meetings or sender(frame)) and of_a_meeting):
        raise Unclear
    frame.take("DENIED")
    said = said_times(frame, frame.see("TIME"))
    days: Sequence[date | Weekday | None] = [day for each in said for day in days_of(each)] or (None,)
    hours = [each for each in said if not is_all_day(each)]
    opens, closes = min(each.start for each in calendar.hours), max(each.end for each in calendar.hours)
    start, end = _named(frame, hours[0], opens) if hours else _shifted(frame, opens, closes)
    shorter = start is not None and end is not None and opens < start and end < closes
    if shorter and frame.says("office hours"):
        raise Unclear  # they are somebody's, and taken
    frame.inferred |= shorter and days != (None,) and not frame.has("WE MEETINGS")
    return changed(frame, (e.ExtendHours(start, end, day) for day in days))


def _named(frame: Frame, said: Sense, opens: int) -> tuple[int | None, int | None]:
    """ "Start at 8", "run until 6", "9 to 7"."""
    match said:
        case Moment(minutes=minutes) if frame.has("START END CLOSED LONGER SHORTER"):
            early = frame.has("START") or (not frame.has("END CLOSED") and minutes < opens)
            return (minutes, None) if early else (None, minutes)
        case (Period(part_of_day=None) as period, *_):
            return period.start or None, None if period.end == DAY else period.end
    raise Unclear


def _shifted(frame: Frame, opens: int, closes: int) -> tuple[int | None, int | None]:
    """ "Longer hours" are an hour longer."""
    if not frame.has("LONGER SHORTER EARLIER LATER"):
        raise Unclear
    frame.take("EARLIER LATER")
    by = next((ticks(frame, each) for each in frame.see("LENGTH")), HOUR) * (-1 if frame.has("EARLIER SHORTER") else 1)
    frame.inferred |= frame.has("MOVE")
    return (opens + by, None) if frame.has("START MOVE") else (None, closes + by)
