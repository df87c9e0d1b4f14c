"""Names and times that stand alone: the last turn again, with that part replaced."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from assistant.dcop import Dcop
from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings, one_meeting
from assistant.language.frames.moments import (
    Times,
    amended,
    covers,
    days_of,
    hour_of,
    is_all_day,
    on_days,
    said_times,
    stretched,
    times,
    with_another_end,
)
from assistant.language.frames.people import particular, people
from assistant.language.frames.phrases import Phrase
from assistant.language.frames.places import one_room, option, timed
from assistant.language.frames.present import times_of
from assistant.language.frames.sides import placings
from assistant.language.request import request
from assistant.language.scene import Scene, Unclear
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Drop, Edit
from assistant.scheduling.when import HOUR

_PART = "MEETING|PERSON|PLACE"


@request(
    "IT BE from.PERSON !PLACE|MEETING",
    f"verbless {_PART}",
    f"verbless WHAT_ABOUT|MEANT|SAME|TOO|EXPECTED|DENIED|IF {_PART}",
    "verbless MEETING PLACE|PERSON SAME|TOO",
    f"suppose IT BE {_PART} !MOVE",
    "why_not PLACE !MEETING|PERSON|MOVE",
    "suppose|propose|query|ask PLACE GOOD|WORK|POSSIBLE !MEETING|PERSON|MOVE|IT",
    acts="tell",
    takes="MEETING PERSON PLACE LENGTH DAYS DENIED ONLY",
    edge=0.4,
    strays="refused",
)
def follow_up(frame: Frame) -> i.Intent:
    if frame.scene.so_far and not (
        frame.has("WHAT_ABOUT TOO SAME MEANT") or (frame.has("PLACE") and "verbless" in frame.acts)
    ):
        raise Unclear  # a bare name after a request is a signature
    goes_on = frame.act == "tell" and frame.scene.letter.text[: frame.phrases[0].start].endswith(("and ", "and the "))
    said = [each.tag for each in (*frame.scene.earlier[-2:], *frame.phrases) if each.text != "instead"]
    if (
        frame.scene.absences_so_far
        and (frame.act == "query" or {"TOO", "SAME", "MEANT", "NO", "SORRY"}.isdisjoint(said))
        and not goes_on
    ):
        raise Unclear  # "I can't do Monday. Tuesday?" offers Tuesday
    previous, places = (
        frame.scene.context.previous,
        [each for each in placings(frame) if each.tag != "MEETING" and not each.denied],
    )
    if ((places or frame.has("not.PLACE")) and frame.has("MEETING")) or (
        "verbless" not in frame.acts and not isinstance(previous, i.Why | i.Change)
    ):
        raise Unclear
    if frame.clause.joint == "SAYS" and not frame.has("PLACE MEETING"):
        raise Unclear
    if frame.has("ME") and (frame.has("OWNS") or (not frame.has("WHAT_ABOUT TOO SAME") and frame.act == "tell")):
        raise Unclear
    frame.take("DENIED")
    if isinstance(previous, i.Change) and frame.act != "why_not" and (again := _changed(frame, previous, places)):
        return _redone(frame, previous, again)
    if isinstance(previous, i.Change) and _corrects(frame) and not frame.has("MEETING"):
        raise Unclear
    if frame.scene.context.astray and not frame.has("MEETING NAMED ROOM"):
        raise Unclear
    if frame.has("MEETING"):
        return _for_meetings(frame, previous, meetings(frame))
    return _for_people(frame, previous) if frame.has("PERSON") else _for_places(frame, previous, places)


def _corrects(frame: Frame) -> bool:
    said = (*frame.scene.earlier, *frame.phrases)
    return any(
        phrase.denied or phrase.tag in ("MEANT", "NO", "SORRY", "ONLY") or {"just", "from"} & set(phrase.head.lead)
        for phrase in said
    ) and not frame.has("WHAT_ABOUT IF TOO")


def _for_meetings(frame: Frame, previous: i.Intent | None, names: tuple[str, ...]) -> i.Intent:
    scene = frame.scene
    match previous:
        case _ if frame.has("SLOT"):
            return i.About(names, "when")
        case i.Why(options) | i.Rearrange(options) | i.WhatWouldItTake(options):
            moved = tuple(_carried(scene, options, name) for name in names)
            return i.Why(moved) if isinstance(previous, i.Why) else replace(previous, options=moved)
        case i.About(claim=claim):
            return replace(previous, meetings=names, claim=claim and replace(claim, meeting=names[0]))
        case i.OtherTimes() | i.Soonest():
            return replace(previous, meeting=scene.choose_name("meeting", names))
    return i.About(names, "when" if isinstance(scene.problem, Dcop) else "all")


def _carried(scene: Scene, last: Sequence[i.Option], meeting: str) -> i.Option:
    """The last alternative for another meeting, if there was just one and it makes sense for that meeting."""
    match last:
        case [i.Option(target=i.Earlier(than) | i.Later(than))] if than == meeting:
            return i.Option(meeting)
        case [i.Option(target=i.Equals(value))] if isinstance(scene.problem, Dcop):
            return i.Option(
                meeting, i.Equals(value) if value in scene.problem.variables[meeting].domain else i.Elsewhere()
            )
        case [only] if not (only.chosen or only.not_chosen or only.is_vague):
            return replace(only, meeting=meeting)
    return i.Option(meeting)


def _for_people(frame: Frame, previous: i.Intent | None) -> i.Intent:
    who, said = people(frame), times(frame)
    match previous:
        case i.Agenda() | i.Preferences() | i.FreeTimes() | i.Complaint() | i.Audit() | i.WhyEmpty():
            return replace(previous, people=who, times=said or previous.times)
        case i.EndOfAgenda(agenda=agenda) | i.Totals(agenda=agenda) | i.Busiest(agenda=agenda):
            again = replace(agenda, people=who, times=said or agenda.times)
            by_person = isinstance(previous, i.Busiest) and previous.among == "people"
            return i.Totals("meetings", again) if by_person else replace(previous, agenda=again)
        case i.RulesInForce() | i.Disliked() | i.DoubleBookings() | i.WhomToTell():
            return replace(previous, people=who)
        case _ if said and frame.has("IF"):
            raise Unclear
        case i.About(aspect="who" | "can_come") if not said:
            return replace(previous, person=frame.scene.choose_name("person", who))
        case i.Why() | i.Rearrange() | i.WhatWouldItTake() | i.Change() | i.Ranking() | i.Standing() if not said:
            return i.More() if frame.has("EVERYONE") else i.Standing(frame.scene.choose_name("person", who))
    return i.Agenda(particular(frame), said)


def _for_places(frame: Frame, previous: i.Intent | None, places: Sequence[Phrase]) -> i.Intent:
    match previous:
        case i.Why(options) | i.Rearrange(options) | i.WhatWouldItTake(options) if options:
            moved = _moved(frame, options, places)
            return i.Why(moved) if isinstance(previous, i.Why) else replace(previous, options=moved)
        case i.Agenda() | i.FreeRooms() | i.WhyEmpty() if frame.has("ROOM"):
            return replace(previous, room=one_room(frame), times=times(frame) or previous.times)
        case (
            i.Agenda() | i.Preferences() | i.FreeTimes() | i.FreeRooms() | i.WhyEmpty() | i.Complaint() | i.Audit()
        ) if frame.has("TIME"):
            return replace(previous, times=_on_the_same_days(frame, previous.times))
        case i.EndOfAgenda(agenda=agenda) | i.Totals(agenda=agenda) | i.Busiest(agenda=agenda) if frame.has("TIME"):
            return replace(previous, agenda=replace(agenda, times=_on_the_same_days(frame, agenda.times)))
        case _ if (
            not frame.scene.context.meetings
            and len(frame.scene.all_meetings) > 1
            and all(each.tag in ("TIME", "ROOM") for each in places)
        ):
            if not is_all_day(times(frame)) or frame.has("IF GOOD WORK POSSIBLE NOW to.TIME") or frame.act == "why_not":
                raise Unclear
            return i.Agenda((), times(frame), one_room(frame))
    return i.Why((option(frame, one_meeting(frame), places),), request=frame.has("PLEASE"))


def _on_the_same_days(frame: Frame, last: Times) -> Times:
    scene = frame.scene
    return tuple(
        when
        for sense in said_times(frame, frame.see("TIME"))
        for when in stretched(scene, on_days(scene, days_of(last), sense))
    )


def _moved(frame: Frame, last: Sequence[i.Option], places: Sequence[Phrase]) -> tuple[i.Option, ...]:
    """Hours with no day stay on the day last asked about, and "no, Thursday" after "Tuesday at 3" is still at 3."""
    scene = frame.scene
    one = scene.choose("meeting", {each.meeting: each for each in last})
    new = option(frame, one.meeting, places)
    if scene.calendar and one.is_timed and all(place.tag == "TIME" for place in places):
        days, said = days_of(times_of(scene, one)), said_times(frame, places)
        if _corrects(frame) and isinstance(one.target, i.At):
            said = [amended(scene, hour_of(scene, one.target.start), each) for each in said]
        new = replace(new, target=timed(scene, one.meeting, [on_days(scene, days, each) for each in said]))
    elif isinstance(one.target, i.At) and isinstance(new.target, i.During) and 0 <= one.target.start < len(scene.slots):
        day = scene.names.slots.on_the_day_of(scene.slots[one.target.start])
        that_day = tuple(slot for slot in new.target.times if str(slot) in day)
        new = replace(new, target=timed(scene, one.meeting, [that_day])) if len(that_day) == 1 else new
    return tuple(new if each is one else each for each in last)


def _changed(frame: Frame, previous: i.Change, places: Sequence[Phrase]) -> i.Change | None:
    """The last change with the part replaced, if it has such a part."""
    if one := _narrowed_to(frame):
        edited = (_with(old, meeting=one) for old in previous.edits)
        moves = (replace(each, meeting=one, target=_on_the_day_of(frame.scene, one, each)) for each in previous.moves)
        return replace(previous, edits=tuple(filter(None, edited)), moves=tuple(moves))
    if frame.has("MEETING") and len(previous.moves) == 1:
        return replace(previous, moves=tuple(_carried(frame.scene, previous.moves, name) for name in meetings(frame)))
    if previous.moves and not frame.has("MEETING PERSON"):
        return replace(previous, moves=_moved(frame, previous.moves, places))
    edits: Iterable[Edit] = previous.edits
    if frame.has("MEETING"):
        edits = [new for old in edits for name in meetings(frame) if (new := _with(old, meeting=name))]
    if frame.has("PERSON"):
        edits = [
            new
            for old in edits
            for name in people(frame)
            if (new := _with(old, person=name) or _with(old, people=(name,)))
        ]
    if places:
        if len({type(getattr(old, "rule", old)) for old in edits}) > 1 or not frame.has("TIME"):
            return None
        edits = [new for old in edits if (new := _with(old, times=_instead_of(frame, getattr(old, "rule", old))))]
    return replace(previous, edits=tuple(dict.fromkeys(edits)), moves=()) if edits else None


def _narrowed_to(frame: Frame) -> str | None:
    """ "Only Wednesday's", after a change to a series, is that occurrence."""
    scene = frame.scene
    series = [name for name in scene.context.meetings if scene.is_series(name)]
    if len(series) != 1 or not frame.has("TIME") or not frame.says("only|just") or not is_all_day(said := times(frame)):
        return None
    fitting = [name for name in scene.occurrences(series[0]) if covers(scene, said, name)]
    return fitting[0] if len(fitting) == 1 else None


def _on_the_day_of(scene: Scene, occurrence: str, option: i.Option) -> i.Target | None:
    return (
        timed(scene, occurrence, [hour_of(scene, option.target.start)])
        if isinstance(option.target, i.At)
        else option.target
    )


def _instead_of(frame: Frame, rule: object) -> Times:
    """ "Just the morning", after an absence on Tuesday, is Tuesday morning."""
    said = times(frame, HOUR)
    if moved := with_another_end(getattr(rule, "times", ()), said_times(frame, frame.see("TIME"))[0]):
        return moved
    days = (
        days_of(getattr(rule, "times", ()))
        if _corrects(frame) and not frame.says("mornings|afternoons|evenings")
        else []
    )
    return stretched(frame.scene, on_days(frame.scene, days, said))


def _with(edit: Any, **part: object) -> Any:
    """The edit with a part of it or of its rule replaced, or None if it has no such part."""
    if isinstance(edit, Adopt | Drop):
        rule = _with(edit.rule, **part)
        return rule and replace(edit, rule=rule)
    return replace(edit, **part) if not isinstance(edit, e.Add) and all(hasattr(edit, name) for name in part) else None


def _redone(frame: Frame, previous: i.Change, again: i.Change) -> i.Intent:
    """After a kept change, "... too" adds a second one, and a correction takes the first one's place."""
    if not (previous.keep and frame.told):
        return (
            i.Why(again.moves, request=previous.keep) if again.moves and not again.edits else replace(again, keep=False)
        )
    same_meetings = [each.meeting for each in again.moves] == [each.meeting for each in previous.moves]
    if not _corrects(frame):
        adds = (
            frame.has("TOO SAME") or frame.clause.joint == "AND" or frame.scene.letter.text.lower().startswith("and ")
        )
        return again if adds and not (again.moves and same_meetings) else replace(again, keep=False)
    if same_meetings and all(isinstance(edit, Adopt) for edit in previous.edits):
        return replace(
            again, edits=(*(Drop(edit.rule) for edit in previous.edits if isinstance(edit, Adopt)), *again.edits)
        )
    if frame.scene.so_far:
        raise Unclear  # the last change is this line's own, so there is none to undo
    ways: dict[str, i.Intent] = {
        "Undo the last change, and make this one": i.Several((i.Undo(), again)),
        "Keep it, and make this one too": again,
    }
    return frame.scene.choose("reading", ways)
