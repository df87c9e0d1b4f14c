"""An order to move a meeting: the rules that it overrules, and those that then hold the meeting there."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from assistant.dcop import Dcop, Placements
from assistant.dialogue.plan import Plan
from assistant.dialogue.targets import Wanted, wants
from assistant.language.intents import Change, During, Held, Option
from assistant.rules.meetings.own import by_series
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.skip import Skippable
from assistant.rules.meetings.timing import TimingRule
from assistant.rules.meetings.windows import NotWithin, Within
from assistant.rules.rooms.seating import InRoom
from assistant.scheduling.edits import Adopt, Appoint, Drop, Edit, Leave
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.spans import inside
from assistant.scheduling.stretches import always


def wanted_by_order(plan: Plan, options: Iterable[Option]) -> tuple[Wanted, ...]:
    """An order that names only a room, or only another meeting, leaves the time to the solver."""
    each = wants(plan, options)
    return tuple(want.at_any_time(plan) if want.option.order or _only_a_room(want.option) else want for want in each)


def _only_a_room(option: Option) -> bool:
    return option.target is None and bool(option.room or option.other_room or option.chosen or option.not_chosen)


def released(plan: Plan, change: Change, as_loaded: Scenario | Dcop) -> tuple[Edit, ...]:
    """An order overrules a pin, a named room, and a window set in this conversation, where they stand in its way."""
    scenario = plan.scenario
    if scenario is None:
        on_them = plan.dcop.constraints_on(*(option.meeting for option in change.moves))
        return tuple(Drop(c.source.origin) for c in on_them if isinstance(c.source.origin, Pin))
    assert isinstance(as_loaded, Scenario)
    said = {edit.rule.meetings_named for edit in change.edits if isinstance(edit, Adopt)}
    gone, back = list[Rule](), list[Rule]()
    for want in wants(plan, change.moves):
        if (want.asked.meeting,) not in said and isinstance(want.domain, Placements) and want.domain.starts:
            filed = as_loaded.meetings.get(want.meeting)
            gone += (rules := list(_in_the_way(scenario, want, want.domain, filed)))
            back += Within.of(filed) if filed and any(isinstance(rule, Within) for rule in rules) else ()
    return (*map(Drop, by_series(scenario, gone)), *map(Adopt, back))


def _in_the_way(scenario: Scenario, want: Wanted, domain: Placements, filed: Meeting | None) -> Iterator[Rule]:
    meeting = scenario.meetings[want.meeting]
    yield from (rule for rule in InRoom.of(meeting) if set(rule.rooms).isdisjoint(domain.resources))
    for kind in (Pin, Within, NotWithin) if want.option.target else ():
        older = list(kind.of(filed)) if filed and kind is not Pin else []
        barring = (rule for rule in kind.of(meeting) if _bars(scenario, rule, meeting, domain))
        yield from (rule for rule in barring if rule not in older)


def _bars(scenario: Scenario, rule: TimingRule, meeting: Meeting, domain: Placements) -> bool:
    return rule.allowed(scenario, meeting).isdisjoint(domain.starts)


def fixings(plan: Plan, wanted: Sequence[Wanted]) -> tuple[Edit, ...]:
    scenario = plan.scenario
    if scenario is None:
        return tuple(Adopt(Pin(want.meeting, plan.assignment[want.meeting])) for want in wanted)
    rules = by_series(scenario, (rule for want in wanted for rule in _holding(plan, scenario, want)))
    return (*map(Adopt, rules), *joined(edit for want in wanted for edit in _keeping_in(scenario, want.asked)))


def _holding(plan: Plan, scenario: Scenario, want: Wanted) -> Iterator[Rule]:
    option, name, value = want.option, want.meeting, plan.assignment[want.meeting]
    if value is None:
        yield NotWithin(name, always(scenario.timeline))
        return
    if option.room or option.other_room:
        yield InRoom(name, (value.resource,))
    if option.order:
        yield option.order
    elif not (_only_a_room(option) or isinstance(option.target, Held)):
        times = option.target.times if isinstance(option.target, During) and not option.target.outside else ()
        fits = want.loose and inside([value.start], scenario.meetings[name].length, scenario.timeline.spans(times))
        yield Within(name, times) if fits else Pin(name, value.start)


def _keeping_in(scenario: Scenario, option: Option) -> Iterator[Edit]:
    yield from (Appoint(person, option.meeting) for person in option.chosen)
    yield from (Leave(person, option.meeting) for person in option.not_chosen if not option.chosen)
    if isinstance(option.target, Held):
        yield from (
            Drop(replace(rule, meeting=option.meeting)) for rule in Skippable.of(scenario.meeting(option.meeting))
        )
