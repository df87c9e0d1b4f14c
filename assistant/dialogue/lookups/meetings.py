"""Look up a meeting: when and where it is, who is in it, and what other times it could have."""

from dataclasses import dataclass
from functools import cached_property

from assistant.dcop import INFINITY, Cost, Placement, Value
from assistant.dialogue.answers import Answer
from assistant.dialogue.dispatch import handles
from assistant.dialogue.lookups.entries import AgendaEntry, SeriesEntry, entry
from assistant.dialogue.plan import Plan
from assistant.dialogue.state import State
from assistant.dialogue.targets import Wanted, beats_of, holds, is_so, wants, why_not
from assistant.dialogue.unoffered import not_offered
from assistant.dialogue.why.alternatives import Contender, contenders
from assistant.dialogue.why.obstacles import obstacles
from assistant.language.intents import About, During, Held, Intent, Option, OtherTimes, Soonest, Why
from assistant.scheduling.rule import Fact
from assistant.scheduling.stretches import local_time
from assistant.scheduling.when import DAY, Period


@dataclass(frozen=True)
class Details(Answer):
    asked: About
    entries: tuple[AgendaEntry, ...]
    claim_holds: bool = False
    local: Period | None = None  # the one meeting's time for the person named, if their clocks differ

    @property
    def listed(self) -> tuple[str, ...]:
        return self.asked.meetings

    @property
    def gap(self) -> int | None:
        """From the end of one meeting to the start of the other, if that was asked and is under twelve hours."""
        if self.asked.aspect != "gap" or any(not one.value or isinstance(one, SeriesEntry) for one in self.entries):
            return None
        first, second = sorted(one.span for one in self.entries)
        return second[0] - first[1] if 0 <= second[0] - first[1] < DAY // 2 else None

    def follow_up(self, state: State) -> tuple[Intent, ...] | None:
        return (Why((Option(self.entries[0].name),)),) if state.plan.solution.found else None


@dataclass(frozen=True)
class Chance:
    """A time that a meeting or a series could have, with the others held still."""

    plan: Plan
    contender: Contender

    @property
    def value(self) -> Value:
        return next(iter(self.contender.values.values()))

    @cached_property
    def total(self) -> Cost:
        plan, values = self.plan, self.contender.values
        then, touched = {**plan.assignment, **values}, plan.dcop.constraints_on(*values)
        if plan.broken:
            return plan.dcop.as_written(plan.dcop.cost(then))
        more = sum(constraint.cost(then) - constraint.cost(plan.assignment) for constraint in touched)
        return plan.dcop.as_written((plan.solution.cost or 0) + more)


@dataclass(frozen=True)
class Alternatives(Answer):
    """The possible other times, best first; or else what bars them all."""

    plan: Plan
    entry: AgendaEntry
    chances: tuple[Chance, ...]
    obstacles: tuple[Fact, ...]

    def follow_up(self, state: State) -> tuple[Intent, ...] | None:
        return (why_not(self.entry.name, self.chances[0].value),) if self.chances else None


@dataclass(frozen=True)
class Outermost(Answer):
    """The earliest or latest possible time. With no `chance`, that is the present one if it `qualifies`."""

    asked: Soonest
    plan: Plan
    entry: AgendaEntry
    chance: Chance | None
    qualifies: bool
    obstacles: tuple[Fact, ...]

    def follow_up(self, state: State) -> tuple[Intent, ...] | None:
        return (why_not(self.entry.name, self.chance.value),) if self.chance else None


@handles(
    About, needs_schedule=lambda asked: asked.aspect in ("when", "date", "gap", "where") or asked.claim is not None
)
def about(state: State, asked: About) -> Details:
    plan, scenario = state.plan, state.plan.scenario
    entries, local = tuple(entry(plan, name) for name in asked.meetings), None
    if scenario and asked.person and asked.aspect == "when" and len(entries) == 1 and entries[0].value:
        start, end = entries[0].span
        local = local_time(scenario.timeline, scenario.people[asked.person].zone, start, end - start)
    return Details(asked, entries, asked.claim is not None and holds(plan, asked.claim), local)


@handles(OtherTimes, needs_schedule=True)
def other_times(state: State, asked: OtherTimes) -> Alternatives:
    plan, wanted = state.plan, wants(state.plan, [Option(asked.meeting)])
    found = chances(plan, wanted)
    return Alternatives(plan, entry(plan, asked.meeting), found, () if found else _obstacles(plan, wanted))


@handles(Soonest, needs_schedule=True, needs_people=True)
def soonest(state: State, asked: Soonest) -> Answer:
    plan, now = state.plan, entry(state.plan, asked.meeting)
    wanted = wants(plan, [Option(asked.meeting, During(asked.times) if asked.times else Held())])
    if refusal := not_offered(plan, wanted, "why"):
        return refusal
    beat = beats_of(plan.scenario, now.name) if plan.scenario and now.name in plan.scenario.series else {}

    def lateness(value: Placement) -> int:
        return beat.get(value.start, value.start) * (-1 if asked.latest else 1)

    qualifies = bool(now.value) and any(is_so(plan, want) for want in wanted)
    further = (one for one in chances(plan, wanted) if not qualifies or lateness(one.value) < lateness(now.value))
    chance = min(further, key=lambda one: lateness(one.value), default=None)
    return Outermost(asked, plan, now, chance, qualifies, () if chance or qualifies else _obstacles(plan, wanted))


def chances(plan: Plan, wanted: tuple[Wanted, ...]) -> tuple[Chance, ...]:
    possible = contenders(plan, wanted) if all(want.domain for want in wanted) else []
    return tuple(Chance(plan, contender) for contender in possible if contender.cost != INFINITY)


def _obstacles(plan: Plan, wanted: tuple[Wanted, ...]) -> tuple[Fact, ...]:
    """Of a series there may be no short account, since each time may fail on another day."""
    return obstacles(plan, wanted[0]) if len(wanted) == 1 else ()
