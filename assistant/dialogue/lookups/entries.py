"""Meetings as a look-up shows them: each with its place in the schedule, and a series once, with its exceptions."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from assistant.dcop import Value
from assistant.dialogue.plan import Plan
from assistant.dialogue.targets import beats_of
from assistant.scheduling.scenario import Meeting, Repeat, Scenario
from assistant.scheduling.spans import Span

_SHORTEST_RUN = 3


@dataclass(frozen=True)
class AgendaEntry:
    """A meeting and its placement, or a plain DCOP's variable and its value."""

    name: str
    value: Value
    meeting: Meeting | None
    left_out: bool = False  # otherwise it lacks a value only while there is no schedule

    @property
    def span(self) -> Span:
        assert self.meeting
        return self.value.start, self.value.start + self.meeting.length

    @property
    def people(self) -> tuple[str, ...]:
        assert self.meeting
        return self.meeting.present(self.value) or self.meeting.everyone


@dataclass(frozen=True, kw_only=True)
class SeriesEntry(AgendaEntry):
    """`value` and `meeting` are a usual occurrence's. `held` are the `whole` series, or else a run of days."""

    repeat: Repeat
    held: tuple[AgendaEntry, ...]
    exceptions: tuple[AgendaEntry, ...]
    missing: tuple[str, ...]  # left out or cancelled
    whole: bool


def entry(plan: Plan, name: str) -> AgendaEntry:
    scenario = plan.scenario
    if scenario and name in scenario.series:
        held = [one for each in scenario.occurrences[name] if (one := entry(plan, each)).value]
        return (
            _series(scenario, name, held, whole=True)
            if held
            else AgendaEntry(name, None, scenario.meeting(name), plan.solution.found)
        )
    value = plan.assignment.get(name)
    meeting = scenario.meetings[name] if scenario else None
    return AgendaEntry(name, value, meeting, value is None and plan.solution.found)


def entries_of(plan: Plan, person: str) -> list[AgendaEntry]:
    """The meetings that are held with this person in them, in order of time."""
    assert plan.scenario
    names = dict.fromkeys(meeting.name for meeting in (*plan.scenario.diaries[person], *plan.scenario.duties[person]))
    every = (entry(plan, name) for name in names)
    return sorted((one for one in every if one.value and person in one.people), key=lambda one: one.span)


def folded_series(plan: Plan, entries: Sequence[AgendaEntry]) -> tuple[AgendaEntry, ...]:
    """The same, with one entry for a series where they hold all of it, or a run of its working days."""
    scenario = plan.scenario
    assert scenario
    groups: dict[str, list[AgendaEntry]] = {}
    for one in entries:
        groups.setdefault(one.meeting.series or one.name if one.meeting else one.name, []).append(one)
    rows: dict[str, AgendaEntry] = {}
    for name, some in groups.items():
        if name not in scenario.series or not some[1:]:
            continue
        every, repeat = scenario.occurrences[name], scenario.series[name].repeat
        first, last = every.index(some[0].name), every.index(some[-1].name)
        if len(some) == sum(not entry(plan, each).left_out for each in every):
            rows |= dict.fromkeys((one.name for one in some), entry(plan, name))
        elif some[0].value and repeat == Repeat() and last - first + 1 == len(some) >= _SHORTEST_RUN:
            rows |= dict.fromkeys((one.name for one in some), _series(scenario, name, some, whole=False))
    return tuple({row.name: row for row in (rows.get(one.name, one) for one in entries)}.values())


def _series(scenario: Scenario, name: str, held: Sequence[AgendaEntry], whole: bool) -> SeriesEntry:
    beat, series = beats_of(scenario, name), scenario.series[name]

    def time(one: AgendaEntry) -> Hashable:
        return beat.get(one.value.start)

    def all_else(one: AgendaEntry) -> Hashable:
        return time(one), one.span[1] - one.span[0], one.value.resource, frozenset(one.people)

    times, rests = Counter(map(time, held)), Counter(map(all_else, held))
    usual, names = max(held, key=lambda one: (times[time(one)], rests[all_else(one)])), {one.name for one in held}
    missing = [each for each in (*scenario.occurrences[name], *series.cancelled) if each not in names]
    first, last = (0, len(beat)) if whole else (_number(held[0].name), _number(held[-1].name))
    return SeriesEntry(
        name,
        usual.value,
        usual.meeting,
        repeat=series.repeat,
        held=tuple(held),
        exceptions=tuple(one for one in held if all_else(one) != all_else(usual)),
        missing=tuple(sorted((each for each in missing if first <= _number(each) <= last), key=_number)),
        whole=whole,
    )


def _number(occurrence: str) -> int:
    return int(occurrence.rpartition("#")[2])
