"""One more day, longer hours, or a time when nothing is held."""

from collections.abc import Sequence
from datetime import date, timedelta

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import always, days_of, said_times, times, without
from assistant.language.frames.places import length_of, ticks
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.scene import MOST_CHOICES, Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.wishes import Avoids
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt
from assistant.scheduling.spans import common
from assistant.scheduling.when import DAY, HOUR, Period, Weekday
from assistant.times import Moment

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
    if (
        calendar is None
        or (frame.has("OTHER_DAY") and frame.scene.earlier)
        or not all(getattr(when, "all_day", False) for when in said)
    ):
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


@request(
    f"LONGER|SHORTER|NEW HOURS|DAY|TIMES {_OURS}|NOT|NEW",
    f"LONGER|SHORTER|START|END|WORK|GO|KEEP|PUT|MEET|FREE|CLOSED|MOVE|BE HOURS|DAY TIME|LENGTH {_OURS}|NOT",
    f"WE|MEETINGS START|END|WORK|GO|KEEP|PUT|MEET|GIVE TIME {_OURS}|NOT",
    f"START|END TIME {_OURS}|NOT|PERSON",
    f"WE|MEETINGS|DAY START|END|WORK|KEEP|GO EARLIER|LATER {_OURS}|NOT",
    acts=CHANGING,
    takes="TIME LENGTH EARLIER LATER HOURS DAY DAILY EVERY MEETINGS WORK START END",
    strays="refused",
    edge=0.3,
    examples=("what if the day were {length} longer?",),
)
def other_hours(frame: Frame) -> i.Intent:
    scene, calendar = frame.scene, frame.scene.calendar
    if calendar is None or (
        scene.context.meetings
        and not frame.has("HOURS DAY TIMES MEETINGS DAILY")
        and frame.has("PUT MEET START GO")
        and not frame.says("until|till")
    ):
        raise Unclear
    opens, closes = min(each.start for each in calendar.hours), max(each.end for each in calendar.hours)
    said = said_times(frame, frame.see("TIME"))
    days: Sequence[date | Weekday | None] = [day for each in said for day in days_of(each)] or (None,)
    hours = [each for each in said if isinstance(each, Moment) or not getattr(each[0], "all_day", True)]
    start = end = None
    if not hours:
        if not frame.has("LONGER SHORTER EARLIER LATER"):
            raise Unclear
        by = next((ticks(frame, each) for each in frame.see("LENGTH")), HOUR) * (
            -1 if frame.take("EARLIER SHORTER") else 1
        )
        frame.take("LATER")
        start, end = (opens + by, None) if frame.has("START") else (None, closes + by)
    elif isinstance(one := hours[0], Moment):
        early = frame.has("START") or (not frame.has("END CLOSED") and one.minutes < opens)
        if not frame.has("START END CLOSED LONGER SHORTER"):
            raise Unclear
        start, end = (one.minutes, None) if early else (None, one.minutes)
    elif isinstance(period := one[0], Period) and not period.part_of_day:
        start, end = period.start or None, None if period.end == DAY else period.end
    else:
        raise Unclear
    return changed(frame, (e.ExtendHours(start, end, day) for day in days))


@request(
    f"NOT|AVOID MEETINGS|ANYTHING TIME {_OURS}|BACK_TO_BACK|MORE_THAN",
    f"CLOSED|BLOCK|CLEAR TIME {_OURS}|NOT",
    f"KEEP|LEAVE TIME FREE {_OURS}|NOT|LENGTH",
    f"WE AWAY|OFF TIME {_OURS}|NOT",
    f"WE NOT CAN|WORK|MEET|PUT TIME {_OURS}",
    f"AVOID|REMOVE|WITHOUT TIME {_OURS}|NOT",
    acts=f"{STATING} propose query",
    takes="TIME EVERY DENIED EXCEPT MEETINGS PUT BOOK EVERYONE SCHEDULE FREE PREFER SOFT MEET",
    needs="person",
    examples=("no meetings {time}",),
)
def nothing_then(frame: Frame) -> i.Intent:
    """In someone's message it is about them. As a wish, it is everyone's."""
    scene, said = frame.scene, times(frame, HOUR)
    if (frame.act == "query" and frame.has("NOT")) or (
        frame.has("BE") and frame.has("NOT") and frame.act == "tell" and not frame.has("WE")
    ):
        raise Unclear
    frame.inferred = not frame.has("NOT CLOSED EVERYONE WE")
    who = scene.letter.senders[:1] if scene.letter.signed and not frame.has("CLOSED EVERYONE WE") else ()
    if frame.has("PREFER SOFT AVOID"):
        return changed(frame, (Adopt(Avoids(name, said)) for name in who or scene.scenario.people))
    if who or not scene.calendar:
        return changed(frame, (Adopt(Away(name, said)) for name in who or scene.scenario.people))
    return changed(frame, [e.Close(said)])


@request(
    "SCHEDULE|MEETINGS|IT END|POSSIBLE|FIT|GET TIME|DAYS !MEETING|NAMED|ME|ROOM|NOT|LENGTH",
    "WE END TIME !MEETING|NAMED|ME|ROOM|NOT|LENGTH",
    acts=CHANGING,
    takes="TIME DAYS SCHEDULE MEETINGS BUNCH ONLY",
    strays="refused",
    edge=0.5,
)
def all_done_by(frame: Frame) -> i.Intent:
    """ "Finish everything by Thursday" and "fit it all into three days" close the days after those."""
    scene, calendar = frame.scene, frame.scene.calendar
    if calendar is None or (frame.has("IT") and not frame.says("all")):
        raise Unclear
    days = frame.take("DAYS")
    kept = tuple(map(Period, calendar.dates[: length_of(days[0]).amount])) if days else times(frame)
    rest = without(scene, always(scene), kept)
    if not rest or not (days or (frame.says("by|before") and days_of(kept))):
        raise Unclear
    return changed(frame, [e.Close(rest)])
