"""What the places said for a meeting ask for: a time, a room, a shift, or a spot beside another meeting."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from assistant.dcop import Dcop
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import named
from assistant.language.frames.moments import (
    Sense,
    Times,
    days_of,
    hour_of,
    label,
    on_days,
    said_times,
    stretched,
    up_to,
)
from assistant.language.frames.phrases import Phrase
from assistant.language.intents import At, During, Earlier, Elsewhere, Equals, Later, Option, Target
from assistant.language.scene import Scene, Unclear
from assistant.language.tagging.tokens import Length, tags_in
from assistant.scheduling.spans import overlaps
from assistant.scheduling.timeline import Calendar, Slots
from assistant.scheduling.when import DAY, HOUR, Period, Slot
from assistant.times import Moment

DIRECTIONS = "EARLIER LATER TOO_EARLY TOO_LATE EITHER_WAY"
_PARTICULAR = re.compile(r"\d(st|nd|rd|th)\b|\d[-/]\d+[-/]|\b(week|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)")


def option(frame: Frame, meeting: str, places: Sequence[Phrase]) -> Option:
    frame.used.update(places)
    scene = frame.scene
    if isinstance(scene.problem, Dcop):
        return Option(meeting, _value(scene, scene.problem, meeting, places))
    rooms = rooms_in(frame, _of(places, "ROOM"))
    room, other = scene.choose_name("room", rooms) if rooms else None, bool(_of(places, "OTHER_ROOM"))
    timing = [place for place in places if place.tag not in ("ROOM", "OTHER_ROOM")]
    meeting = _on_its_day(frame, meeting, timing)
    target = None if (room or other) and not timing else _target(frame, meeting, timing)
    return Option(meeting, target, room, other_room=other and not room)


def rooms_in(frame: Frame, phrases: Sequence[Phrase]) -> tuple[str, ...]:
    frame.used.update(phrases)
    scene = frame.scene
    known = list(scene.scenario.rooms) if phrases else []
    if phrases and not known:
        raise Unclear
    return tuple(
        scene.choose_name("room", each.head.values)
        if each.head.values
        else scene.instead_of(scene.typed(each.head), "room", known)
        for each in phrases
    )


def one_room(frame: Frame) -> str | None:
    rooms = rooms_in(frame, frame.see("ROOM"))
    return frame.scene.choose_name("room", rooms) if rooms else None


def length_of(phrase: Phrase) -> Length:
    """ "The day before" has no number, and is one day."""
    return phrase.head.values[0] if phrase.head.values else Length(7 if "week" in phrase.text else 1, "day")


def ticks(frame: Frame, phrase: Phrase) -> int:
    frame.used.add(phrase)
    length, timeline = length_of(phrase), frame.scene.scenario.timeline
    if length.unit == "slot":
        return length.amount * timeline.step
    if length.unit == "day" or isinstance(timeline, Slots):
        raise Unclear
    return length.amount


def _of(places: Sequence[Phrase], tags: str) -> list[Phrase]:
    return [place for place in places if place.tag in tags_in(tags)]


def _value(scene: Scene, dcop: Dcop, variable: str, places: Sequence[Phrase]) -> Target:
    if all(place.tag == "ELSEWHERE" for place in places):
        return Elsewhere()
    if not all(place.tag == "TIME" for place in places):
        raise Unclear
    domain = {str(value): value for value in dcop.variables[variable].domain}
    said: list[str] = []
    for place in places:
        fitting = [slot.name for sense in place.head.values for slot in sense if slot.name in domain]
        said += fitting or [scene.instead_of(scene.typed(place.head), "time", list(domain))]
    return Equals(domain[scene.choose_name("time", said)])


def _on_its_day(frame: Frame, meeting: str, places: Sequence[Phrase]) -> str:
    """Of a series that meets on several days a week, "at 10 on Wednesday" is about Wednesday's."""
    scene, calendar = frame.scene, frame.scene.calendar
    if not (calendar and scene.is_series(meeting) and _of(places, "TIME")):
        return meeting
    held = {
        calendar.moment(scene.start_of(name)).date(): name
        for name in scene.occurrences(meeting)
        if scene.placement(name)
    }
    days = [day for sense in said_times(frame, places, any_week=_is_weekly(scene, meeting)) for day in days_of(sense)]
    if not days or (_is_weekly(scene, meeting) and not any(_PARTICULAR.search(place.text) for place in places)):
        return meeting
    skipped = [name for name in scene.occurrences(meeting) if name not in held.values()]
    held |= {dates[0]: name for name in skipped if len(dates := scene.meeting(name).dates) == 1}
    weeks = {day.isocalendar()[:2] for day in days if isinstance(day, date)}
    fitting = [day for day in held if day in days or day.weekday() in days] or [
        day for day in held if not weeks or day.isocalendar()[:2] in weeks
    ]
    return scene.choose("occurrence", {label((Period(day),)): held[day] for day in fitting}) if fitting else meeting


def _is_weekly(scene: Scene, meeting: str) -> bool:
    if not (scene.is_series(meeting) and (calendar := scene.calendar)):
        return False
    weeks = [
        calendar.moment(scene.start_of(name)).isocalendar()[:2]
        for name in scene.occurrences(meeting)
        if scene.placement(name)
    ]
    return len(weeks) == len(set(weeks))


def _target(frame: Frame, meeting: str, places: Sequence[Phrase]) -> Target:
    scene = frame.scene
    lengths, besides = [length_of(each) for each in _of(places, "LENGTH DAYS")], _of(places, "BESIDE")
    said, sign = said_times(frame, places, any_week=_is_weekly(scene, meeting)), _direction(scene, places)
    if len(lengths) > 1 or len(besides) > 1 or (lengths and not sign):
        raise Unclear
    if besides:
        target = _beside(frame, meeting, besides[0])
        if isinstance(target, At) and any(
            overlaps(scene.spans(stretched(scene, each)), (target.start, target.start + 1)) for each in said
        ):
            return target
        ways = {scene.typed(besides[0].tokens[0], besides[0].tokens[-1]): target}
        return scene.choose("time", ways | {label(each): timed(scene, meeting, [each]) for each in said})
    if said and _of(places, "SAME_TIME"):
        said = [
            on_days(scene, days_of(each), hour_of(scene, _anchor(scene, meeting)))
            if scene.calendar
            else _alike(scene, meeting, each)
            for each in said
        ]
    if said and lengths:
        if lengths[0].unit != "day" or any(map(days_of, said)):
            raise Unclear
        return timed(scene, meeting, said, day_of(scene, meeting) + timedelta(sign * lengths[0].amount))
    if said:
        return _beyond_now(scene, meeting, timed(scene, meeting, said), sign)
    if lengths:
        return At(shifted(scene, scene.start_of(meeting), sign, lengths[0]))
    if sign and scene.calendar and any(map(_is_on_its_day, places)):
        return _beyond_now(scene, meeting, During((Period(day_of(scene, meeting)),)), sign)
    if sign and scene.calendar and any(place.text.endswith(" week") for place in places):
        own = day_of(scene, meeting)
        if days := [
            day
            for day in scene.calendar.dates
            if sign * (day - own).days > 0 and day.isocalendar()[:2] == own.isocalendar()[:2]
        ]:
            return During(tuple(map(Period, days)))
    if _of(places, "OTHER_DAY") and scene.calendar:
        return During((Period(day_of(scene, meeting)),), outside=True)
    return Later() if sign > 0 else Earlier() if sign else Elsewhere()


def _is_on_its_day(place: Phrase) -> bool:
    a_little = not {"bit", "little", "tad", "touch", "slightly"}.isdisjoint(place.head.lead)
    return a_little or place.text.endswith(" day") or place.tag == "SAME_DAY"


def _anchor(scene: Scene, meeting: str) -> int:
    """ "The same time" is the one last asked about, or else the meeting's own."""
    asked = [
        each.target.start for each in scene.last_options if each.meeting == meeting and isinstance(each.target, At)
    ]
    return asked[0] if asked else scene.start_of(meeting)


def _alike(scene: Scene, meeting: str, slots: Sense) -> Sense:
    alike = stretched(scene, hour_of(scene, _anchor(scene, meeting)))
    return tuple(slot for slot in stretched(scene, slots) if slot in alike) or slots


def _direction(scene: Scene, places: Sequence[Phrase]) -> int:
    """Plus one for later, minus one for earlier, and nought for neither or for "earlier or later"."""
    signs = {
        scene.choose("time", {"earlier": -1, "later": 1})
        if place.tag == "EITHER_WAY"
        else 1
        if place.tag in ("LATER", "TOO_EARLY")
        else -1
        for place in _of(places, DIRECTIONS)
    }
    return sum(signs)


def timed(scene: Scene, meeting: str, said: Sequence[Sense], day: date | None = None) -> At | During:
    """A clock time with no day is on `day`, or else keeps the meeting's."""
    timeline = scene.scenario.timeline
    dated = [
        replace(each, day=day or day_of(scene, meeting)) if isinstance(each, Moment) and each.day is None else each
        for each in said
    ]
    match dated, timeline:
        case [Moment(day=date() as on, minutes=minutes)], Calendar():
            return At(timeline.tick(on, minutes))
        case [(Slot(name),)], Slots():
            return At(timeline.names.index(name))
        case [(Period(day=None) as hours,)], Calendar() if _is_its_length(scene, meeting, hours):
            return At(timeline.tick(day or day_of(scene, meeting), hours.start))
    return During(tuple(dict.fromkeys(when for each in dated for when in stretched(scene, each))))


def _is_its_length(scene: Scene, meeting: str, hours: Period) -> bool:
    return (
        meeting in scene.scenario.meetings
        and hours.end - hours.start == scene.meeting(meeting).length
        and scene.placement(meeting) is not None
    )


def day_of(scene: Scene, meeting: str) -> date:
    if (calendar := scene.calendar) is None:
        raise Unclear
    if scene.placement(meeting):
        return calendar.moment(scene.start_of(meeting)).date()
    return scene.choose("time", {label((Period(day),)): day for day in calendar.dates})


def _beyond_now(scene: Scene, meeting: str, target: At | During, sign: int) -> Target:
    """ "Later on Tuesday", of a meeting on Tuesday, leaves out the hours up to its start."""
    calendar = scene.calendar
    if not (sign and calendar and isinstance(target, During) and scene.placement(meeting)):
        return target
    now = calendar.moment(scene.start_of(meeting))
    minutes = now.hour * HOUR + now.minute
    match target.times:
        case (Period() as period,) if period.falls_on(now.date()) and period.start <= minutes < period.end:
            end = minutes - calendar.step + scene.meeting(meeting).length
            low, high = (minutes + calendar.step, period.end) if sign > 0 else (period.start, min(end, period.end))
            return During((Period(now.date(), low, high),)) if low < high else target
    return target


def other_of(frame: Frame, beside: Phrase) -> str:
    """The meeting that a relation is to."""
    frame.used.add(beside)
    return frame.scene.choose_name("meeting", named(frame, beside.parts[0]))


def time_meant(frame: Frame, beside: Phrase) -> Times:
    """What "before that" and "after that" stand for, where the line has named a time and no meeting."""
    scene = frame.scene
    said = [phrase for phrase in scene.earlier if phrase.tag == "TIME"]
    if beside.parts[0].tag != "IT" or not said or any(phrase.tag == "MEETING" for phrase in scene.earlier):
        return ()
    frame.used.add(beside)
    sense = said_times(frame, said)[-1]
    if beside.relation == "BEFORE":
        return up_to(scene, sense, inclusive=said[-1].text.startswith(("by ", "before ")))
    gone = set(scene.spans(up_to(scene, sense, inclusive=True)))
    calendar = scene.calendar
    return (
        tuple(calendar.periods((max(end for _, end in gone), calendar.tick(calendar.last, DAY))))
        if calendar and gone
        else ()
    )


def _beside(frame: Frame, meeting: str, beside: Phrase) -> Target:
    scene = frame.scene
    if then := time_meant(frame, beside):
        return During(then)
    other, relation = other_of(frame, beside), beside.relation
    gaps = [length_of(gap) for gap in beside.part("LENGTH DAYS")]
    if other == meeting or relation == "SAME_ROOM":
        raise Unclear
    if relation in ("BEFORE", "AFTER") and len(beside.parts) == 1:
        return Earlier(other) if relation == "BEFORE" else Later(other)
    start, sign = scene.start_of(other), -1 if relation == "BEFORE" else 1
    if relation == "SAME_TIME":
        return At(start)
    if relation in ("SAME_DAY", "DIFFERENT_DAYS") or (gaps and gaps[0].unit == "day"):
        if not scene.calendar:
            return During(
                tuple(map(Slot, scene.names.slots.on_the_day_of(scene.slots[start]))), relation == "DIFFERENT_DAYS"
            )
        day = day_of(scene, other) + timedelta(sign * gaps[0].amount if gaps else 0)
        return During((Period(day),), outside=relation == "DIFFERENT_DAYS")
    touching = start - scene.meeting(meeting).length if sign < 0 else start + scene.meeting(other).length
    return At(shifted(scene, touching, sign, gaps[0]) if gaps else touching)


def shifted(scene: Scene, start: int, sign: int, length: Length) -> int:
    timeline = scene.scenario.timeline
    if length.unit == "slot":
        return start + sign * length.amount * timeline.step
    minutes = sign * length.amount * (DAY if length.unit == "day" else 1)
    if isinstance(timeline, Slots):
        name = scene.names.slots.shifted(timeline.names[start], minutes) if start < len(timeline.names) else None
        return timeline.names.index(name or scene.choose_name("time", timeline.names))
    if length.unit == "minute":
        return start + minutes
    now = timeline.moment(start)
    return timeline.tick(now.date(), now.hour * HOUR + now.minute + minutes)
