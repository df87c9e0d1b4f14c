"""Read names and times that stand alone as the last turn again, with that part replaced."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from assistant.dcop import Dcop
from assistant.language import intents as i
from assistant.language.building import legacy as e
from assistant.language.building.options import option, timed, times_of
from assistant.language.moments import hour_of, on_days, said_times, whens
from assistant.language.parsing.clauses import Clause
from assistant.language.scene import Scene, Unclear
from assistant.language.tagging.tokens import PLACES, Token, Tokens, has
from assistant.scheduling.when import HOUR, Period, Weekday


def fragment(clause: Clause, scene: Scene) -> i.Intent:
    previous, said = scene.context.previous, clause.wanted
    if isinstance(previous, i.Change) and (again := _changed(scene, previous, said)):
        return _redone(clause, scene, previous, again)
    if has(said, "MEETING") and any(token.text == "time" for token in clause.source):
        return i.About(scene.meetings(said), "when")
    if has(said, "MEETING"):
        return _for_meetings(scene, previous, scene.meetings(said))
    if has(said, "PERSON"):
        return _for_people(clause, scene, previous)
    places = [token for token in said if token.tag in PLACES]
    return _for_places(scene, previous, [*places, *_hour_kept(scene, places)] if _corrects(clause, scene) else places)


def _corrects(clause: Clause, scene: Scene) -> bool:
    return has(clause.source, "MEANT") or bool(clause.present) or scene.corrects


def _hour_kept(scene: Scene, places: Tokens) -> Tokens:
    """ "No, Thursday" after "Tuesday at 3" still means at 3."""
    match scene.last_options, places:
        case [i.Option(target=i.At(start))], [Token(tag="TIME", values=[(Period(all_day=True),)]) as day]:
            return [replace(day, values=(hour_of(scene, start),), joint="")]
    return []


def _for_meetings(scene: Scene, previous: i.Intent | None, meetings: tuple[str, ...]) -> i.Intent:
    match previous:
        case i.Why(options) | i.Rearrange(options) | i.WhatWouldItTake(options):
            moved = tuple(_carried(scene, options, meeting) for meeting in meetings)
            return i.Why(moved) if isinstance(previous, i.Why) else replace(previous, options=moved)
        case i.About(claim=claim):
            return replace(previous, meetings=meetings, claim=claim and replace(claim, meeting=meetings[0]))
        case i.OtherTimes():
            return i.OtherTimes(scene.choose_name("meeting", meetings))
    return i.About(meetings, "when" if isinstance(scene.problem, Dcop) else "all")


def _carried(scene: Scene, options: Sequence[i.Option], meeting: str) -> i.Option:
    """The last alternative for another meeting, if there was just one and it makes sense for that meeting."""
    match options:
        case [i.Option(target=i.Earlier(than) | i.Later(than))] if than == meeting:
            return i.Option(meeting)
        case [i.Option(target=i.Equals(value))] if isinstance(scene.problem, Dcop):
            offered = value in scene.problem.variables[meeting].domain
            return i.Option(meeting, i.Equals(value) if offered else i.Elsewhere())
        case [only]:
            return replace(only, meeting=meeting)
    return i.Option(meeting)


def _for_people(clause: Clause, scene: Scene, previous: i.Intent | None) -> i.Intent:
    people, times = scene.people(clause.wanted), whens(scene, clause.wanted)
    match previous:
        case i.Agenda() | i.Preferences() | i.FreeTimes():
            return replace(previous, people=people, times=times or previous.times)
        case _ if times and clause.mood == "IF" and not has(clause.source, "WHAT_ABOUT"):
            raise Unclear  # "what if he started at 9?" supposes something
        case _ if times:
            agenda = i.Agenda(people, times)
            return scene.confirm("Show those meetings", agenda) if clause.told else agenda
        case i.About(aspect="who"):
            return replace(previous, person=scene.choose_name("person", people))
        case i.Why() | i.Rearrange() | i.WhatWouldItTake() | i.Change() | i.Ranking() | i.Standing():
            everyone = any(token.every for token in clause.tokens)
            return i.More() if everyone else i.Standing(scene.choose_name("person", people))
    return i.Agenda(people)


def _for_places(scene: Scene, previous: i.Intent | None, places: Tokens) -> i.Intent:
    match previous:
        case i.Why(options) | i.Rearrange(options) | i.WhatWouldItTake(options) if options:
            moved = _moved(scene, options, places)
            return i.Why(moved) if isinstance(previous, i.Why) else replace(previous, options=moved)
        case i.Agenda() if has(places, "ROOM"):
            return replace(previous, room=scene.choose_name("room", scene.all_named(places, "ROOM")))
        case i.Agenda() | i.Preferences() | i.FreeTimes() if has(places, "TIME") and _lists(scene, previous):
            days = [when.day for when in previous.times if isinstance(when, Period) and when.day is not None]
            return replace(previous, times=whens(scene, places, days=days))
    return i.Why((option(scene, scene.subject(), places),))


def _lists(scene: Scene, previous: i.Agenda | i.Preferences | i.FreeTimes) -> bool:
    """After the whole schedule, "what about Tuesday?" still asks for a list."""
    return bool(previous.times or previous.people) or len(scene.all_meetings) > 1


def _moved(scene: Scene, options: Sequence[i.Option], places: Tokens) -> tuple[i.Option, ...]:
    """Hours with no day stay on the day last asked about."""
    last = scene.choose("meeting", {each.meeting: each for each in options})
    new = option(scene, last.meeting, places)
    if all(place.tag == "TIME" for place in places) and (days := _days_asked(scene, last)):
        new = replace(
            new, target=timed(scene, last.meeting, [on_days(scene, days, t) for t in said_times(scene, places)])
        )
    return tuple(new if each is last else each for each in options)


def _days_asked(scene: Scene, last: i.Option) -> list[date | Weekday]:
    if not scene.calendar or not isinstance(last.target, i.At | i.During) or getattr(last.target, "outside", False):
        return []
    return [when.day for when in times_of(scene, last) if isinstance(when, Period) and when.day is not None]


def _changed(scene: Scene, previous: i.Change, said: Tokens) -> i.Change | None:
    """The last change with the part replaced, if it has such a part."""
    places = [token for token in said if token.tag in PLACES]
    edits: list[e.Edit] = []
    if has(said, "MEETING"):
        meetings = scene.meetings(said)
        if len(previous.moves) == 1:
            return replace(previous, moves=tuple(_carried(scene, previous.moves, meeting) for meeting in meetings))
        kinds = e.Join | e.Leave | e.Cancel | e.Resize
        edits = [replace(old, meeting=name) for old in previous.edits if isinstance(old, kinds) for name in meetings]
    elif has(said, "PERSON"):
        personal = [old for old in previous.edits if isinstance(old, e.PersonEdit | e.Join | e.Leave)]
        edits = [replace(old, person=name) for old in personal for name in scene.people(said)]
    elif previous.moves:
        return replace(previous, moves=_moved(scene, previous.moves, places))
    else:
        edits = [old for old in previous.edits if isinstance(old, e.PersonEdit) and has(places, "TIME")]
    if edits and places:
        if not all(isinstance(edit, e.PersonEdit) for edit in edits) or len({type(edit) for edit in edits}) > 1:
            raise Unclear
        edits = [replace(edit, times=whens(scene, places, HOUR)) for edit in edits if isinstance(edit, e.PersonEdit)]
    return replace(previous, edits=tuple(dict.fromkeys(edits))) if edits else None


def _redone(clause: Clause, scene: Scene, previous: i.Change, again: i.Change) -> i.Intent:
    """After a kept change, only "... too" adds a second one, and a correction is kept only if it replaces the first."""
    if not (previous.keep and clause.told):
        return i.Why(again.moves) if again.moves and not again.edits else replace(again, keep=False)
    corrects = _corrects(clause, scene)
    same_meetings = [each.meeting for each in again.moves] == [each.meeting for each in previous.moves]
    replaces = same_meetings and all(
        isinstance(edit, e.PersonEdit) and edit.person in _people(previous) for edit in again.edits
    )
    if corrects and replaces:
        return again
    if corrects:
        ways: dict[str, i.Intent] = {"Undo the last change first": i.Undo(), "Keep it, and make this one too": again}
        return scene.choose("reading", ways)
    adds = has(clause.source, "TOO") or has(clause.source[:1], "AND")
    return again if adds and not (again.moves and same_meetings) else replace(again, keep=False)


def _people(change: i.Change) -> list[str]:
    return [edit.person for edit in change.edits if isinstance(edit, e.PersonEdit)]
