"""Look up who and what is free: people, rooms, and whether anyone is in two places."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from itertools import chain

from assistant.dcop import Placement
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.causes import cause
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.lookups.entries import AgendaEntry, SeriesEntry, entries_of, entry
from assistant.dialogue.plan import Plan
from assistant.dialogue.privacy import hidden
from assistant.dialogue.state import State
from assistant.language.intents import About, DoubleBookings, FreeRooms, FreeTimes
from assistant.rules.people.clashes import OnePlace
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Fact, Viewpoint
from assistant.scheduling.scenario import Room, Scenario
from assistant.scheduling.spans import Span, common, merged, minus, overlaps
from assistant.scheduling.stretches import touching, whens
from assistant.scheduling.timeline import Timeline
from assistant.scheduling.when import Period, When
from assistant.scheduling.wishes import Absence, absences, away


@dataclass(frozen=True)
class Window:
    """The open part of the `times` asked about. Where to speak of them all would mislead, `part` is that part."""

    times: tuple[When, ...]
    spans: tuple[Span, ...]
    part: tuple[When, ...] = ()


@dataclass(frozen=True)
class Engagement(Fact):
    """What keeps a person from being free."""

    person: str
    meetings: tuple[str, ...]
    absences: tuple[Absence, ...]


@dataclass(frozen=True)
class Openings(Answer):
    """When `asked.people` are all free, and whether that is the `whole` of the window. Some may be `too_short`.

    If they stay free after a clock time that was asked about, `until` is when that ends.
    """

    asked: FreeTimes
    window: Window
    free: tuple[When, ...]
    whole: bool
    too_short: bool
    engagements: tuple[Engagement, ...]
    until: Placement | None
    unseen: int  # private people, who are not counted among "everyone"


@dataclass(frozen=True)
class FreePeople(Answer):
    """`unseen` is how many private people were passed over. Of a day, `all_free` is when everyone is."""

    window: Window
    people: tuple[str, ...]
    everyone: bool
    unseen: int
    all_free: tuple[When, ...]

    @property
    def about_people(self) -> tuple[str, ...]:
        return self.people


@dataclass(frozen=True)
class Attendance(Answer):
    """Whether a person could come to each meeting: they can, unless it has an engagement."""

    person: str
    meetings: tuple[tuple[AgendaEntry, Engagement | None], ...]


@dataclass(frozen=True)
class Vacant:
    """When a room is free within a window, and what has it for the rest."""

    room: Room
    free: tuple[When, ...]
    meetings: tuple[str, ...]
    closed: tuple[When, ...]


@dataclass(frozen=True)
class RoomsFree(Answer):
    asked: FreeRooms
    window: Window
    rooms: tuple[Vacant, ...]


@dataclass(frozen=True)
class Clashes(Answer):
    asked: DoubleBookings
    clashes: tuple[Fact, ...]


@handles(FreeTimes, needs_people=True, needs_schedule=True, personal=True)
def free_times(state: State, asked: FreeTimes) -> Openings | FreePeople:
    plan, scenario = state.plan, scenario_of(state)
    timeline, private = scenario.timeline, hidden(scenario, state.context.me)
    who_is_free = bool(asked.times and not asked.people and not asked.length)
    people = asked.people or [name for name in scenario.people if name not in private]
    gone = [away(timeline, scenario.people[name]) for name in people]
    window = _window(timeline, asked.times, gone)
    engagements = tuple(filter(None, (_engagement(plan, scenario, name, window.spans) for name in people)))
    clear = minus(timeline.open, [*chain(*gone), *(one.span for name in people for one in entries_of(plan, name))])
    free = common(clear, window.spans)
    if who_is_free and window.spans:
        engaged = {engagement.person for engagement in engagements}
        all_free = whens(timeline, free) if engaged and _vague(asked.times) and not private else ()
        return FreePeople(window, without(people, engaged), not engaged, len(private), all_free)
    enough = tuple(span for span in free if span[1] - span[0] >= (asked.length or 0))
    once = window.spans if len(window.spans) == 1 and not _vague(asked.times) else ()
    until = next((Placement(end) for start, end in clear for _, stop in once if start < stop < end), None)
    whole, unseen = enough == window.spans, 0 if asked.people else len(private)
    return Openings(asked, window, whens(timeline, enough), whole, bool(free), engagements, until, unseen)


@handles(About, only=lambda asked: asked.aspect == "can_come" and asked.person, needs_schedule=True, personal=True)
def can_come(state: State, asked: About) -> Attendance:
    plan, person = state.plan, str(asked.person)

    def kept_away(one: AgendaEntry) -> Engagement | None:
        held = one.held if isinstance(one, SeriesEntry) else [one] if one.value else []
        spans, own = merged(each.span for each in held), [each.name for each in held]
        return _engagement(plan, scenario_of(state), person, spans, own)

    return Attendance(person, tuple((one, kept_away(one)) for one in (entry(plan, name) for name in asked.meetings)))


@handles(FreeRooms, needs_people=True, needs_schedule=True)
def free_rooms(state: State, asked: FreeRooms) -> Answer:
    plan, scenario = state.plan, scenario_of(state)
    timeline, rooms = scenario.timeline, [room for room in scenario.rooms.values() if asked.room in (None, room.name)]
    if not rooms:
        return Note("no_rooms")
    held = [one for name in scenario.meetings if (one := entry(plan, name)).value]
    window = _window(timeline, asked.times, [timeline.spans(room.unavailable) for room in rooms])
    if asked.meeting:
        spans = merged(one.span for one in held if one.name in scenario.meetings_in([asked.meeting]))
        window = Window(whens(timeline, spans), spans)

    def vacant(room: Room) -> Vacant:
        there = [one for one in held if one.value.resource == room.name and overlaps(window.spans, one.span)]
        free = minus(window.spans, [*timeline.spans(room.unavailable), *(one.span for one in there)])
        meetings = tuple(one.name for one in sorted(there, key=lambda one: one.span))
        return Vacant(room, whens(timeline, free), meetings, touching(timeline, room.unavailable, window.spans))

    return RoomsFree(asked, window, tuple(map(vacant, rooms)))


@handles(DoubleBookings, needs_people=True, needs_schedule=True)
def double_bookings(state: State, asked: DoubleBookings) -> Clashes:
    plan, people = state.plan, set(asked.people)
    rules = (c for c in plan.dcop.constraints if c.source.rule == OnePlace.key and c.cost(plan.assignment))
    theirs = (rule for rule in rules if not people or not people.isdisjoint(rule.source.owners))
    return Clashes(asked, tuple(cause(plan.problem, rule, Viewpoint(plan.assignment)) for rule in theirs))


def _window(timeline: Timeline, times: tuple[When, ...], taken: Iterable[tuple[Span, ...]]) -> Window:
    """A day, or a part of one, means its open hours, unless someone's time is `taken` only in the rest."""
    if not times:
        return Window(times, timeline.open)
    asked = timeline.spans(times)
    spans = common(asked, timeline.open)
    if spans and all(isinstance(when, Period) and when.day is None for when in times):  # on the open days, that is
        asked = tuple(span for span in asked if overlaps(spans, span))
    only_in_the_rest = (common(own, asked) and not common(own, spans) for own in taken)
    misleading = spans != asked and (not _vague(times) or any(only_in_the_rest))
    return Window(times, spans, whens(timeline, spans) if misleading else ())


def _vague(times: tuple[When, ...]) -> bool:
    return all(not isinstance(when, Period) or when.all_day or when.part_of_day for when in times)


def _engagement(
    plan: Plan, scenario: Scenario, person: str, spans: tuple[Span, ...], but: Container[str] = ()
) -> Engagement | None:
    meetings = tuple(one.name for one in entries_of(plan, person) if one.name not in but and overlaps(spans, one.span))
    causes = absences(scenario.timeline, scenario.people[person])
    absent = tuple(why for why, some in causes.items() if common(some, spans))
    return Engagement(person, meetings, absent) if meetings or absent else None
