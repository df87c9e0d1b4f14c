"""Look up a part of the schedule: its meetings, its first and last, how much it comes to, and who has most of it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.lookups.entries import AgendaEntry, entry, folded_series
from assistant.dialogue.lookups.tastes import Taste, taste
from assistant.dialogue.plan import Plan
from assistant.dialogue.privacy import hidden
from assistant.dialogue.state import State
from assistant.language.intents import Agenda, Busiest, EndOfAgenda, Intent, Option, Totals, Why
from assistant.scheduling.spans import common, overlaps
from assistant.scheduling.stretches import touching
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period, When


@dataclass(frozen=True)
class Listing(Answer):
    """`rows` name a series once, and stand for `count` meetings. `besides` is what else takes the one person's time."""

    asked: Agenda
    rows: tuple[AgendaEntry, ...]
    count: int
    left_out: tuple[str, ...] = ()
    besides: Taste | None = None
    closed: tuple[When, ...] = ()  # the room, that is

    @property
    def listed(self) -> tuple[str, ...]:
        return tuple(row.name for row in self.rows)

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return self.listed

    def follow_up(self, state: State) -> tuple[Intent, ...] | None:
        return (Why((Option(self.rows[0].name),)),) if self.rows and state.plan.solution.found else None


@dataclass(frozen=True)
class Rosters(Answer):
    """The meetings of each of those who have any."""

    asked: Agenda
    rows: Mapping[str, tuple[AgendaEntry, ...]]


@dataclass(frozen=True)
class Endpoint(Answer):
    """Those that start first, end last or come next. With none, all have `passed`, or else there never were any."""

    asked: EndOfAgenda
    entries: tuple[AgendaEntry, ...]
    passed: bool

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return tuple(one.name for one in self.entries)


@dataclass(frozen=True)
class Workload:
    """The meetings of one person, day or room, or just one meeting. `length` is theirs in all, in ticks."""

    of: str | date
    meetings: int
    length: int
    people: int


@dataclass(frozen=True)
class Tally(Answer):
    asked: Totals
    load: Workload
    optional: int  # of those meetings, for the one person


@dataclass(frozen=True)
class Heaviest(Answer):
    """Those with the most, or the least, and then all in order."""

    asked: Busiest
    leaders: tuple[Workload, ...]
    order: tuple[Workload, ...]

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return tuple(str(load.of) for load in self.leaders if self.asked.among == "meetings")

    @property
    def about_people(self) -> tuple[str, ...]:
        return tuple(str(load.of) for load in self.leaders if self.asked.among == "people")


@handles(Agenda, needs_schedule=lambda asked: bool(asked.times or asked.room or not asked.people))
def listing(state: State, asked: Agenda) -> Listing:
    plan, scenario = state.plan, state.plan.scenario
    if scenario is None:
        return Listing(asked, tuple(entry(plan, name) for name in plan.dcop.variables), len(plan.dcop.variables))
    timeline, held = scenario.timeline, _held(plan, asked)
    window = common(timeline.spans(asked.times), timeline.open) if asked.times else timeline.open
    theirs = (name for name in plan.left_out if set(asked.people) <= set(entry(plan, name).people))
    rows = folded_series(plan, held)
    told = {row.name for row in rows}
    left_out = () if asked.times or asked.room else tuple(n for n in theirs if scenario.meetings[n].series not in told)
    alone = len(asked.people) == 1 and not asked.room and not _is_hidden(state, asked.people[0])
    besides = taste(scenario, scenario.people[asked.people[0]], asked.times) if alone else None
    closed = touching(timeline, scenario.rooms[asked.room].unavailable, window) if asked.room else ()
    return Listing(asked, rows, len(held), left_out, besides, closed)


@handles(Agenda, only=lambda asked: asked.each, needs_schedule=True, needs_people=True)
def rosters(state: State, asked: Agenda) -> Rosters:
    held = _held(state.plan, asked)
    own = {person: [one for one in held if person in one.people] for person in asked.people}
    return Rosters(asked, {person: folded_series(state.plan, some) for person, some in own.items() if some})


@handles(EndOfAgenda, needs_schedule=True, needs_people=True)
def end_of_agenda(state: State, asked: EndOfAgenda) -> Endpoint:
    timeline, every = scenario_of(state).timeline, _held(state.plan, asked.agenda)
    today = timeline.tick(state.context.today, 0) if asked.which == "next" and isinstance(timeline, Calendar) else 0
    coming = [one for one in every if one.span[0] >= today]
    edge = max((one.span[1] for one in coming), default=0) if asked.which == "last" else None
    found = [one for one in coming if (one.span[1] == edge if edge else one.span[0] == coming[0].span[0])]
    return Endpoint(asked, tuple(found), passed=bool(every))


@handles(Totals, needs_people=True, needs_schedule=lambda asked: bool(asked.agenda.times or asked.agenda.room))
def totals(state: State, asked: Totals) -> Tally:
    held, people = _held(state.plan, asked.agenda), asked.agenda.people
    optional = sum(people[0] in one.meeting.optional for one in held if one.meeting) if len(people) == 1 else 0
    return Tally(asked, _load("", held), optional)


@handles(Busiest, needs_schedule=True, needs_people=True)
def busiest(state: State, asked: Busiest) -> Answer:
    scenario, agenda = scenario_of(state), asked.agenda
    timeline = scenario.timeline
    held = _held(state.plan, replace(agenda, people=(), each=False) if asked.among == "people" else agenda)
    if asked.among == "people":
        loads = _loads(agenda.people or scenario.people, held, lambda one: one.people)
    elif asked.among == "rooms":
        loads = _loads(scenario.rooms, held, lambda one: [one.value.resource])
    elif asked.among == "meetings":
        loads = [_load(row.name, [row]) for row in folded_series(state.plan, held)]
    elif isinstance(timeline, Calendar):
        window = common(timeline.spans(agenda.times), timeline.open) if agenda.times else timeline.open
        days = (day for day in timeline.dates if common(timeline.spans([Period(day)]), window))
        loads = _loads(days, held, lambda one: [timeline.moment(one.span[0]).date()])
    else:
        return Note("no_days")

    def size(load: Workload) -> int:
        lasting = asked.measure == "hours" or (asked.among == "meetings" and asked.measure != "people")
        return load.length if lasting else load.people if asked.measure == "people" else load.meetings

    order = sorted(loads, key=size, reverse=asked.most)
    return Heaviest(asked, tuple(load for load in order if size(load) == size(order[0])), tuple(order))


def _is_hidden(state: State, person: str) -> bool:
    return person in hidden(state.plan.problem, state.context.me)


def _held(plan: Plan, asked: Agenda) -> list[AgendaEntry]:
    """In order of time. With no schedule, all that there are to hold."""
    scenario = plan.scenario
    assert scenario
    every = (entry(plan, name) for name in scenario.meetings)
    some = (one for one in every if not one.left_out and _is_of_the_sort(one, asked))
    theirs = [one for one in some if (any if asked.each else all)(person in one.people for person in asked.people)]
    if not plan.solution.found:
        return theirs
    spans = scenario.timeline.spans(asked.times)
    there = (one for one in theirs if asked.room in (None, one.value.resource))
    return sorted((one for one in there if not asked.times or overlaps(spans, one.span)), key=lambda one: one.span[0])


def _is_of_the_sort(one: AgendaEntry, asked: Agenda) -> bool:
    return not (asked.sort and one.meeting) or (one.meeting.series or one.name) in asked.sort.meetings


def _loads(
    parties: Iterable[str | date], held: Iterable[AgendaEntry], whose: Callable[[AgendaEntry], Iterable[str | date]]
) -> list[Workload]:
    shares: dict[str | date, list[AgendaEntry]] = {party: [] for party in parties}
    for one in held:
        for party in whose(one):
            shares.get(party, []).append(one)
    return [_load(party, some) for party, some in shares.items()]


def _load(party: str | date, entries: list[AgendaEntry]) -> Workload:
    length = sum(one.meeting.length for one in entries if one.meeting)
    return Workload(party, len(entries), length, len({person for one in entries for person in one.people}))
