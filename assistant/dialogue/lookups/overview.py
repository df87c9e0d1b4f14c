"""Look up the state of things as a whole: the total, who and what there is, what is left out, whom a change touches."""

from dataclasses import dataclass
from functools import cached_property

from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.ledger import Ledger
from assistant.dialogue.lookups.meetings import chances
from assistant.dialogue.moves import Move
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.state import State
from assistant.dialogue.targets import wanted
from assistant.dialogue.why.obstacles import obstacles
from assistant.language.intents import Held, Intent, Option, Overview, WhatWouldItTake
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact


@dataclass(frozen=True)
class Survey(Answer):
    topic: str
    plan: Plan


@dataclass(frozen=True)
class Dropout:
    """A meeting that is left out. Its reason is worked out only if it is told."""

    plan: Plan
    meeting: str

    @cached_property
    def fits(self) -> bool:
        return bool(chances(self.plan, (wanted(self.plan, Option(self.meeting, Held())),)))

    @cached_property
    def obstacles(self) -> tuple[Fact, ...]:
        return obstacles(self.plan, wanted(self.plan, Option(self.meeting, Held())))


@dataclass(frozen=True)
class Dropouts(Answer):
    plan: Plan
    dropouts: tuple[Dropout, ...]

    @property
    def listed(self) -> tuple[str, ...]:
        return tuple(one.meeting for one in self.dropouts)

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return self.listed

    def follow_up(self, state: State) -> tuple[Intent, ...] | None:
        return tuple(WhatWouldItTake((Option(name, Held()),)) for name in self.listed[:1]) or None


@dataclass(frozen=True)
class Affected(Answer):
    """Those who are or were in the meetings that the last change moves. It may be only `supposed`."""

    people: tuple[str, ...]
    moves: tuple[Move, ...]
    ledger: Ledger
    supposed: bool

    @property
    def listed(self) -> tuple[str, ...]:
        return tuple(move.meeting for move in self.moves)


@handles(Overview, needs_schedule=lambda asked: asked.topic == "total")
def overview(state: State, asked: Overview) -> Survey:
    return Survey(asked.topic, state.plan)


@handles(Overview, only=lambda asked: asked.topic == "left_out", needs_schedule=True, needs_people=True)
def left_out(state: State, asked: Overview) -> Dropouts:
    plan = state.plan
    return Dropouts(plan, tuple(Dropout(plan, name) for name in plan.left_out))


@handles(Overview, only=lambda asked: asked.topic == "affected", needs_people=True)
def affected(state: State, asked: Overview) -> Answer:
    latest = (state.tried, *state.offers[:1], *state.done[-1:])
    revision = next((one for one in latest if isinstance(one, Revision)), None)
    if revision is None or not revision.after.solution.found:
        return Note("nothing_tried", "lookup", {"failed": revision is not None})
    before, after = (plan.scenario or scenario_of(state) for plan in (revision.before, revision.after))
    moves = tuple(move for move in (*revision.placed, *revision.moves) if not move.in_place)
    people: list[tuple[str, ...]] = []
    for name in joined(before.meetings, after.meetings):
        old, new = before.meetings.get(name), after.meetings.get(name)
        was, is_now = revision.before.assignment.get(name), revision.after.assignment.get(name)
        then, now = old.present(was) if old else (), new.present(is_now) if new else ()
        same = was and is_now and old and new and (was[:2], old.length) == (is_now[:2], new.length)
        people.append(tuple(p for p in (*then, *now) if not (same and p in then and p in now)))
    return Affected(joined(*people), moves, revision.ledger, revision not in state.done)
