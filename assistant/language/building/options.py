"""Pair meetings with the places said for them, and work out what each place asks for."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import pairwise

from assistant.dcop import Dcop
from assistant.language.intents import At, During, Earlier, Elsewhere, Equals, Later, Option, Target
from assistant.language.moments import Reading, label, said_times, stretched
from assistant.language.scene import Fork, Scene, Unclear
from assistant.language.tagging.times import Length
from assistant.language.tagging.tokens import PLACES, Token, Tokens, has, tagged
from assistant.scheduling.timeline import Calendar, Slots
from assistant.scheduling.when import DAY, HOUR, Period, Slot, When
from assistant.times import Moment


@dataclass
class Group:
    """Meetings or people, and the places or times that go with them."""

    tag: str
    tokens: list[Token] = field(default_factory=list)

    @property
    def subjects(self) -> list[Token]:
        return tagged(self.tokens, self.tag)

    @property
    def places(self) -> list[Token]:
        return [token for token in self.tokens if token.tag != self.tag]


def grouped(tokens: Tokens, tag: str = "MEETING") -> list[Group]:
    """ "M1 and M2 at noon, M3 later" is two groups, and so is "noon for M1 and later for M2"."""
    said = [token for token in tokens if token.tag == tag or token.tag in PLACES]
    pieces: list[Group] = []
    for n, token in enumerate(said):
        last = pieces[-1] if pieces else None
        again = last and last.subjects and last.places and (token.tag == tag) == (last.tokens[0].tag == tag)
        if last is None or token.joint or (again and has(said[n:], tag)):
            pieces.append(Group(tag))
        pieces[-1].tokens.append(token)
    groups: list[Group] = []
    for piece in pieces:
        if groups and _belong_together(groups[-1], piece):
            groups[-1].tokens += piece.tokens
        else:
            groups.append(piece)
    return groups


def _belong_together(group: Group, piece: Group) -> bool:
    if not piece.subjects or not piece.places:
        return True
    ends_with_subject, starts_with_subject = (token.tag == group.tag for token in (group.tokens[-1], piece.tokens[0]))
    return not (group.subjects and group.places) and ends_with_subject == starts_with_subject


def options(scene: Scene, tokens: Tokens, implied: Sequence[str] = ()) -> list[Option]:
    """Where each meeting is said to be. A place with no meeting is for those `implied`, or the one talked about."""
    found: list[Option] = []
    for group in _regrouped(grouped(tokens)) or [Group("MEETING")]:
        meetings = scene.all_named(group.subjects, "MEETING") or implied or _implied(scene, group.places)
        places = group.places
        if 1 < len(meetings) == len(places) and all(p.tag == "TIME" and p.joint != "OR" for p in places):
            found += [option(scene, meeting, [place]) for meeting, place in zip(meetings, places, strict=True)]
        else:
            found += [option(scene, meeting, places) for meeting in meetings]
    return found


def _regrouped(groups: list[Group]) -> list[Group]:
    """In "M1 at noon, M2 and M3 later", M2 goes with what follows it."""
    for group, following in pairwise(groups):
        while group.places and group.tokens[0].tag == group.tokens[-1].tag == following.tokens[0].tag == group.tag:
            following.tokens.insert(0, group.tokens.pop())
    return groups


def _implied(scene: Scene, places: Tokens) -> Sequence[str]:
    others = [name for token in tagged(places, "BESIDE") for name in token.values[0][1].values]
    return (scene.subject(besides=others),)


def option(scene: Scene, meeting: str, places: Tokens) -> Option:
    if isinstance(scene.problem, Dcop):
        return Option(meeting, _value(scene, scene.problem, meeting, places))
    room = _room(scene, meeting, places)
    timing = [place for place in places if place.tag not in ("ROOM", "OTHER_ROOM")]
    return Option(meeting, None if room and not timing else _target(scene, meeting, timing), room)


def _value(scene: Scene, dcop: Dcop, variable: str, places: Tokens) -> Target:
    if all(place.tag == "ELSEWHERE" for place in places):
        return Elsewhere()
    if not all(place.tag == "TIME" for place in places):
        raise Unclear
    domain = {str(value): value for value in dcop.variables[variable].domain}
    said: list[str] = []
    for place in places:
        fitting = [slot.name for reading in place.values for slot in reading if slot.name in domain]
        said += fitting or [scene.instead_of(place, "time", list(domain))]
    return Equals(domain[scene.choose_name("time", said)])


def _room(scene: Scene, meeting: str, places: Tokens) -> str | None:
    if has(places, "OTHER_ROOM"):
        return other_room(scene, meeting)
    rooms = scene.all_named(places, "ROOM")
    return scene.choose_name("room", rooms) if rooms else None


def other_room(scene: Scene, meeting: str) -> str:
    now = scene.context.assignment.get(meeting)
    if not (others := [room for room in scene.scenario.rooms if now is None or room != now.resource]):
        raise Unclear
    return scene.choose_name("room", others)


def _target(scene: Scene, meeting: str, places: Tokens) -> Target:
    lengths = [token.values[0] for token in tagged(places, "DURATION")]
    times, besides = said_times(scene, places), tagged(places, "BESIDE")
    sign = _direction(scene, places)
    if len(lengths) > 1 or len(besides) > 1 or (lengths and not (sign or besides)):
        raise Unclear
    if besides:
        target = _beside(scene, meeting, besides[0], lengths)
        return scene.choose(
            "time", {scene.typed(besides[0]): target} | {label(t): timed(scene, meeting, [t]) for t in times}
        )
    if times and lengths:
        day_later = lengths[0].unit == "day" and isinstance(times[0], Moment) and times[0].day is None
        if not day_later:
            raise Unclear
        return timed(scene, meeting, times, day_of(scene, meeting) + timedelta(sign * lengths[0].amount))
    if times:
        return _beyond_now(scene, meeting, timed(scene, meeting, times), sign)
    if lengths:
        return At(shifted(scene, scene.start_of(meeting), sign, lengths[0]))
    if sign and scene.calendar and any(place.text.endswith(" day") for place in places):
        return _beyond_now(scene, meeting, During((Period(day_of(scene, meeting)),)), sign)
    if sign and scene.calendar and any(place.text.endswith(" week") for place in places):
        own = day_of(scene, meeting)
        if days := [day for day in scene.calendar.dates if sign * (day - own).days > 0 and _same_week(day, own)]:
            return During(tuple(map(Period, days)))
    if has(places, "OTHER_DAY") and scene.calendar:
        return During((Period(day_of(scene, meeting)),), outside=True)
    return Later() if sign > 0 else Earlier() if sign else Elsewhere()


def _same_week(one: date, other: date) -> bool:
    return one.isocalendar()[:2] == other.isocalendar()[:2]


def _direction(scene: Scene, places: Tokens) -> int:
    """Plus one for later, minus one for earlier, and nought for neither or for "earlier or later"."""
    signs = {
        scene.choose("time", dict(zip(token.values, (-1, 1), strict=True)))
        if token.values
        else (1 if token.tag in ("LATER", "TOO_EARLY") else -1)
        for token in tagged(places, "EARLIER", "LATER", "TOO_EARLY", "TOO_LATE")
    }
    return sum(signs)


def timed(scene: Scene, meeting: str, times: Sequence[Reading], day: date | None = None) -> At | During:
    """A clock time with no day is on `day`, or else keeps the meeting's."""
    timeline = scene.scenario.timeline
    dated = [
        replace(time, day=day or day_of(scene, meeting)) if isinstance(time, Moment) and time.day is None else time
        for time in times
    ]
    match dated, timeline:
        case [Moment(day=date() as on, minutes=minutes)], Calendar():
            return At(timeline.tick(on, minutes))
        case [(Slot(name),)], Slots():
            return At(timeline.names.index(name))
    return During(tuple(dict.fromkeys(when for time in dated for when in stretched(scene, time))))


def day_of(scene: Scene, meeting: str) -> date:
    if (calendar := scene.calendar) is None:
        raise Unclear
    if meeting in scene.context.assignment:
        return calendar.moment(scene.start_of(meeting)).date()
    return scene.choose("time", {label((Period(day),)): day for day in calendar.dates})


def _beyond_now(scene: Scene, meeting: str, target: At | During, sign: int) -> Target:
    """ "Later on Tuesday", of a meeting on Tuesday, leaves out the hours up to its start."""
    calendar = scene.calendar
    if not (sign and calendar and isinstance(target, During) and meeting in scene.context.assignment):
        return target
    now = calendar.moment(scene.start_of(meeting))
    minutes = now.hour * HOUR + now.minute
    match target.times:
        case (Period() as period,) if period.falls_on(now.date()) and period.start <= minutes < period.end:
            end = minutes - calendar.step + scene.scenario.meetings[meeting].length
            low, high = (minutes + calendar.step, period.end) if sign > 0 else (period.start, min(end, period.end))
            return During((Period(now.date(), low, high),)) if low < high else target
    return target


def _beside(scene: Scene, meeting: str, token: Token, lengths: Sequence[Length]) -> Target:
    relation, named = token.values[0]
    other = scene.choose_name("meeting", scene.named(named))
    meetings = scene.scenario.meetings
    if other == meeting or meeting not in meetings:
        raise Unclear
    if relation in ("BEFORE", "AFTER") and not lengths:
        return Earlier(other) if relation == "BEFORE" else Later(other)
    start, sign = scene.start_of(other), -1 if relation.endswith("BEFORE") else 1
    if relation.endswith("SAME_TIME"):
        return At(start)
    if relation.endswith("SAME_DAY") or (lengths and lengths[0].unit == "day"):
        return During((Period(day_of(scene, other) + timedelta(sign * lengths[0].amount if lengths else 0)),))
    touching = start - meetings[meeting].length if sign < 0 else start + meetings[other].length
    return At(shifted(scene, touching, sign, lengths[0]) if lengths and lengths[0].unit == "minute" else touching)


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


def distinct(found: Sequence[Option]) -> tuple[Option, ...]:
    """One option a meeting. A bare mention gives way to a place, and two places at once are asked back."""
    by_meeting: dict[str, list[Option]] = {}
    for each in dict.fromkeys(found):
        by_meeting.setdefault(each.meeting, []).append(each)
    chosen = []
    for name, said in by_meeting.items():
        placed = [each for each in said if each != Option(name)] or said
        if len(placed) > 1:
            raise Fork("twice")
        chosen.append(placed[0])
    return tuple(chosen)


def holds(scene: Scene, said: Option) -> bool:
    """Whether the schedule has the meeting at that time and in that room."""
    now = scene.context.assignment.get(said.meeting)
    match said.target:
        case _ if now is None or (said.room is not None and said.room != now.resource):
            return False
        case Equals(value):
            return bool(now == value)
        case At(start):
            return bool(now.start == start)
        case During(times, outside):
            return any(low <= now.start < high for low, high in scene.spans(times)) != outside
    return said.target is None


def times_of(scene: Scene, side: Option, length: int = 0) -> Sequence[When]:
    """The times that an option names."""
    timeline = scene.scenario.timeline
    match side.target:
        case During(times):
            return times
        case At(start) if isinstance(timeline, Calendar):
            return timeline.periods((start, start + (length or timeline.step)))
        case At(start) if 0 <= start < len(timeline.starts(1)):
            return [Slot(timeline.label(start))]
    raise Unclear
