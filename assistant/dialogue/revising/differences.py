"""The true difference between two scenarios, as edits and rules that can be said."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from assistant.dcop import Dcop
from assistant.dialogue.revising.demands import Pooled
from assistant.rules.catalogue import RULES
from assistant.rules.meetings.own import by_series
from assistant.rules.meetings.pin import Pin
from assistant.scheduling import edits as e
from assistant.scheduling.edits.meetings import forgetting
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Fact, Lapsed, Rule
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period

Difference: TypeAlias = e.Edit | Fact


@dataclass(frozen=True)
class OpeningHours(Fact):
    hours: tuple[Period, ...]


def differences(before: Scenario | Dcop, after: Scenario | Dcop) -> tuple[Difference, ...]:
    """What was done and taken back again leaves no trace, and what went with a cancelled meeting goes unsaid."""
    if isinstance(before, Dcop) and isinstance(after, Dcop):
        old, new = ({c.id: c for c in problem.constraints} for problem in (before, after))
        pins = (c.source.origin for c in new.values() if old.get(c.id) != c and isinstance(c.source.origin, Pin))
        return (*pins, *map(e.Waive, without(old, new)))
    assert isinstance(before, Scenario) and isinstance(after, Scenario)
    gone = {*before.meetings, *before.series} - {*after.meetings, *after.series}
    return (*_meetings(before, after), *_setting(before, after), *_rules(forgetting(before, gone), after))


def _meetings(before: Scenario, after: Scenario) -> Iterator[Difference]:
    old, new = (joined(m.series or m.name for m in one.meetings.values()) for one in (before, after))
    yield from map(e.Cancel, without(old, new))
    for name in new:
        now, repeat = after.meeting(name), after.series[name].repeat if name in after.series else None
        if name not in old:
            yield e.Add(name, now.attendees, now.length)
        was = before.meeting(name) if name in old else Meeting(name, now.attendees, now.length)
        yield from (whole := list(_alterations(was, now)))
        if repeat != (before.series[name].repeat if name in before.series else None):
            yield e.Recur(name, repeat)
        elif repeat:
            yield from map(e.Cancel, sorted(after.series[name].cancelled - before.series[name].cancelled))
        for one in after.occurrences.get(name, ()):
            own = _alterations(before.meetings.get(one, was), after.meetings[one])
            yield from (edit for edit in own if replace(edit, meeting=name) not in whole)


def _alterations(was: Meeting, now: Meeting) -> Iterator[Any]:
    if was.length != now.length:
        yield e.Resize(now.name, now.length)
    yield from (e.Join(name, now.name) for name in without(now.attendees, was.attendees))
    yield from (e.Join(name, now.name, optional=True) for name in without(now.optional, was.optional))
    yield from (
        e.Leave(name, now.name) for name in without(was.everyone + was.candidates, now.everyone + now.candidates)
    )
    yield from (Pooled(now.name, pool) for pool in without(now.choose, was.choose))


def _setting(before: Scenario, after: Scenario) -> Iterator[Difference]:
    old, new = before.timeline, after.timeline
    if isinstance(old, Calendar) and isinstance(new, Calendar) and old != new:
        days = [day for day in new.dates if Period(day) not in new.closed]
        yield from (e.AddDay(day) for day in days if day not in old.dates or Period(day) in old.closed)
        if set(old.hours) != set(new.hours):
            yield OpeningHours(new.hours)
        never_open = [Period(day) for day in without(new.dates, old.dates)]
        if closed := without(new.closed, [*old.closed, *never_open]):
            yield e.Close(closed)
    yield from (e.AddRoom(name, after.rooms[name].seats) for name in without(after.rooms, before.rooms))
    yield from [e.AllowPartial(after.partial)] * (before.partial != after.partial)
    yield from [e.MarkSent(after.sent)] * (before.sent != after.sent)


def _rules(before: Scenario, after: Scenario) -> Iterator[Difference]:
    old, new = ({rule: None for kind in RULES if kind.stated for rule in kind.standing(one)} for one in (before, after))
    gone, told = list(without(old, new)), list[Rule | Lapsed]()
    for rule in without(new, old):
        forms = ((earlier, since) for earlier in gone if (since := rule.since(earlier, after)) is not None)
        earlier, since = next(forms, (None, (rule,)))
        told += since
        gone = [one for one in gone if one is not earlier]
    yield from by_series(after, (rule for rule in told if isinstance(rule, Rule)))
    yield from map(Lapsed, by_series(before, [*gone, *(one.rule for one in told if isinstance(one, Lapsed))]))
