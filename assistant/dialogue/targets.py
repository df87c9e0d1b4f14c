"""Lay what someone asks for on the timeline: the values that it leaves a meeting."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import assert_never

from assistant.dcop import Domain, Placement, Placements, Value
from assistant.dialogue.plan import Plan
from assistant.errors import WhythenError
from assistant.language.intents import At, During, Earlier, Elsewhere, Equals, Held, Later, Omitted, Option, Why
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.series import beats, on_the_beat
from assistant.scheduling.spans import inside, overlapping, overlaps
from assistant.scheduling.timeline import Calendar


@dataclass(frozen=True)
class Wanted:
    """An option for one meeting, and the values that would satisfy it. `whole` is the series' option, if it is one."""

    option: Option
    domain: Domain
    whole: Option | None = field(default=None, compare=False)

    @property
    def meeting(self) -> str:
        return self.option.meeting

    @property
    def asked(self) -> Option:
        return self.whole or self.option

    @property
    def loose(self) -> bool:
        """Whether there is a choice of times, or of a plain variable's values."""
        choices = self.domain.starts if isinstance(self.domain, Placements) else self.domain
        return len(choices) > 1 or self.option.order is not None

    def at_any_time(self, plan: Plan) -> "Wanted":
        """With the same rooms and people."""
        offered = plan.dcop.variables[self.meeting].domain
        assert isinstance(offered, Placements) and isinstance(self.domain, Placements)
        return replace(self, domain=replace(self.domain, starts=offered.starts))


def wants(plan: Plan, options: Iterable[Option]) -> tuple[Wanted, ...]:
    """One for each meeting, and for each occurrence of a series that the option can be about."""
    scenario, found = plan.scenario, list[Wanted]()
    for option in options:
        whole = scenario and option.meeting in scenario.series
        found += _occurrences(plan, scenario, option) if scenario and whole else [wanted(plan, option)]
    return tuple(found)


def wanted(plan: Plan, option: Option) -> Wanted:
    """For one meeting or variable, and not a series."""
    domain, now = plan.dcop.variables[option.meeting].domain, plan.assignment.get(option.meeting)
    if not (isinstance(domain, Placements) and plan.scenario):
        target = option.target
        fitting = (value == target.value if isinstance(target, Equals) else value != now for value in domain)
        return Wanted(option, tuple(value for value, fits in zip(domain, fitting, strict=True) if fits))
    if isinstance(option.target, Omitted):
        return Wanted(option, replace(domain, starts=()))
    option = _beside(plan.scenario, option)
    rooms = [room for room in domain.resources if option.room in (None, room)]
    if option.other_room and now:
        rooms = [room for room in rooms if room != now.resource]
    starts = _starts(plan, plan.scenario, option, domain)
    domain = replace(domain, starts=starts, resources=tuple(rooms), omittable=False)
    return Wanted(option, domain.choosing(option.chosen, option.not_chosen))


def why_not(name: str, value: Value) -> Why:
    return Why((Option(name, At(value.start) if isinstance(value, Placement) else Equals(value)),))


def holds(plan: Plan, option: Option) -> bool:
    """Whether the schedule already has the meeting there, or most of a series. One that is skipped once is left out."""
    so = [is_so(plan, want) for want in wants(plan, [option])]
    return any(so) if isinstance(option.target, Omitted) else 2 * sum(so) > len(so)


def is_so(plan: Plan, want: Wanted) -> bool:
    """A meeting that starts in the morning is in the morning."""
    now, target = plan.assignment[want.meeting], want.option.target
    if plan.scenario and isinstance(target, During) and now:
        within = overlaps(plan.scenario.timeline.spans(target.times), (now.start, now.start + 1))
        return within != target.outside and now in want.at_any_time(plan).domain
    return now in want.domain


def other_than(want: Wanted, now: Value) -> Wanted:
    """The same, less the present time where only the time tells them apart."""
    domain = want.domain
    if not isinstance(domain, Placements):
        return replace(want, domain=tuple(value for value in domain if value != now))
    if now is None or now not in domain:
        return want
    return replace(want, domain=replace(domain, starts=tuple(s for s in domain.starts if s != now.start)))


def beats_of(scenario: Scenario, series: str) -> Mapping[int, int]:
    return beats(scenario.timeline, scenario.series[series].repeat)


def usual(plan: Plan, name: str) -> Value:
    """Where a meeting is, or the first of a series' occurrences that is at its commonest time."""
    scenario = plan.scenario
    if scenario is None or name not in scenario.series:
        return plan.assignment.get(name)
    held = [value for one in scenario.occurrences[name] if (value := plan.assignment.get(one))]
    beat = beats_of(scenario, name)
    counts = Counter(beat.get(value.start) for value in held)
    return max(held, key=lambda value: counts[beat.get(value.start)], default=None)


def _occurrences(plan: Plan, scenario: Scenario, option: Option) -> list[Wanted]:
    """One that is left out stays so, and one whose day has no such time stays as it is, unless that goes for all."""
    every = scenario.occurrences[option.meeting]
    if not every:
        raise WhythenError(f"no meeting of {option.meeting} is left in the calendar")
    held = [name for name in every if plan.assignment.get(name)]
    names = every if isinstance(option.target, Held | Omitted) else held or every
    each = [_occurrence(plan, scenario, option, name) for name in names]
    return [want for want in each if want.domain] or each[:1]


def _occurrence(plan: Plan, scenario: Scenario, option: Option, name: str) -> Wanted:
    calendar, series, target = scenario.timeline, option.meeting, option.target
    assert isinstance(calendar, Calendar)
    own, now = replace(option, meeting=name), usual(plan, series)
    if isinstance(target, At):
        start = on_the_beat(calendar, scenario.series[series].repeat, scenario.meetings[name], target.start)
        want = wanted(plan, replace(own, target=target if start is None else At(start)))
    elif now and isinstance(target, Earlier | Later | Elsewhere) and not option.than:
        want, beat = wanted(plan, own).at_any_time(plan), beats_of(scenario, series)
        assert isinstance(want.domain, Placements)
        leads = {start: beat[start] - beat.get(now.start, 0) for start in want.domain.starts}
        side = -1 if isinstance(target, Earlier) else 1 if isinstance(target, Later) else 0
        starts = tuple(start for start, lead in leads.items() if lead and lead * side >= 0)
        want = replace(want, domain=replace(want.domain, starts=starts))
    else:
        want = wanted(plan, own)
    return replace(want, whole=option)


def _beside(scenario: Scenario, option: Option) -> Option:
    """To come before or after a series is to do so with its occurrence of the same day or week, or else the nearest."""
    if option.than is None or option.than not in scenario.series or not isinstance(option.target, Earlier | Later):
        return option
    others, dates = scenario.occurrences[option.than], set(scenario.meetings[option.meeting].dates)
    outermost = others[0 if isinstance(option.target, Earlier) else -1]
    partner = next((name for name in others if dates.intersection(scenario.meetings[name].dates)), outermost)
    return replace(option, target=replace(option.target, than=partner))


def _starts(plan: Plan, scenario: Scenario, option: Option, domain: Placements) -> tuple[int, ...]:
    def start_of(name: str) -> int:
        if not plan.assignment.get(name):
            raise WhythenError(f"{name} has no time to count from")
        return int(plan.assignment[name].start)

    starts, length, now = domain.starts, domain.length, plan.assignment.get(option.meeting)
    match target := option.target:
        case None:
            return (now.start,) if now else starts
        case Held() | Omitted():
            return starts
        case At(start):
            return (start,) if domain.offers(start) else ()
        case During(times, outside=True):
            barred = set(overlapping(starts, length, scenario.timeline.spans(times)))
            return tuple(start for start in starts if start not in barred)
        case During(times):
            spans = scenario.timeline.spans(times)
            return tuple(inside(starts, length, spans) or inside(starts, 1, spans))
        case Earlier(than):
            latest = start_of(than) - length if than else start_of(option.meeting) - 1
            return tuple(start for start in starts if start <= latest)
        case Later(than):
            earliest = start_of(than) + scenario.meetings[than].length if than else start_of(option.meeting) + 1
            return tuple(start for start in starts if start >= earliest)
        case Elsewhere() | Equals():
            return tuple(start for start in starts if not now or start != now.start)
        case _:
            assert_never(target)
