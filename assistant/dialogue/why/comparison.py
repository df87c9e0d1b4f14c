"""The answers to "why not?"."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

from assistant.cedar import Method
from assistant.dcop import INFINITY, Assignment, Cost
from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.facts import Loss, in_the_way
from assistant.dialogue.ledger import Ledger, Overhead, parties
from assistant.dialogue.moves import Correction, Move, gathered
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.impasses import Impasse
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.targets import Wanted
from assistant.dialogue.why.accounts import Account
from assistant.language.intents import Accept, Intent, More, Option, OtherTimes, WhatWouldItTake
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact

if TYPE_CHECKING:
    from assistant.dialogue.state import State


class Verdict(StrEnum):
    WORSE = "worse"
    TIE = "tie"
    BETTER = "better"
    IMPOSSIBLE = "impossible"


@dataclass(frozen=True)
class Comparison(Answer):
    """The schedule against the best alternative among those `wanted`.

    Where the `obstacles` bar only that alternative, and not all that is wanted, it is a `near_miss`.
    """

    plan: Plan
    wanted: tuple[Wanted, ...]
    moves: tuple[Move, ...]
    account: Account
    corrections: tuple[Correction, ...] = ()
    staying: tuple[Move, ...] = ()  # asked about, but there already
    obstacles: tuple[Fact, ...] = ()
    near_miss: bool = False
    rearranged: Revision | None = None
    impasse: Impasse | None = None  # why rearranging is no help, where the obstacles do not say it all
    unpinned: Revision | None = None  # as it is wanted, where only a pin is in the way
    excepting: Revision | None = None  # a series as it is wanted, but for the `exceptions`
    exceptions: tuple[str, ...] = ()
    request: bool = False  # whoever asked would like to have it so

    @property
    def verdict(self) -> Verdict:
        now, then = map(self.plan.dcop.as_written, (self.account.now, self.account.then))
        if then == INFINITY:
            return Verdict.IMPOSSIBLE
        worse_by = (now != INFINITY and self.more_left_out) or then - now
        return Verdict.WORSE if worse_by > 0 else Verdict.TIE if worse_by == 0 else Verdict.BETTER

    @property
    def more_left_out(self) -> int:
        """How many more meetings would be left out, where that comes before the cost."""
        return sum((move.after is None) - (move.before is None) for move in self.moves) * self.plan.dcop.partial

    @property
    def way_round(self) -> Revision | None:
        """How an impossible alternative could be had after all."""
        ways = (self.rearranged, self.excepting, self.unpinned)
        return next((way for way in ways if way and way.after.solution.found), None)

    @property
    def net_losses(self) -> tuple[Loss, ...]:
        """The largest first. The other methods may name only constraints that cost the same either way."""
        return replace(self.account, method=Method.NET).losses

    @cached_property
    def forced_by(self) -> Fact | None:
        """Why the meeting could not keep its room or its people at the new time, where their change is a loss."""
        (move, *others), account = self.moves, self.account
        if others or not (self.plan.scenario and move.before and move.after and move.in_time):
            return None
        losing = {party for reason in account.alternative for party in parties(reason.constraint)}
        option, kept = self.wanted[0].option, move.after
        if move.room and Overhead.ROOMS in losing and not option.room:
            kept = kept._replace(resource=move.before.resource)
        if losing.intersection(move.joining) and not (option.chosen or option.not_chosen):
            kept = kept._replace(chosen=move.before.chosen)
        barring = replace(account, values={move.meeting: kept}).barring if kept != move.after else ()
        return barring[0].fact if barring else None

    @cached_property
    def total(self) -> Cost:
        """What the whole schedule would cost."""
        plan = self.plan
        if plan.broken:
            return plan.dcop.as_written(plan.dcop.cost({**plan.assignment, **self.alternative}))
        return (plan.total or 0) - self.account.now + self.account.then

    @property
    def ledger(self) -> Ledger:
        return self.account.ledger

    @property
    def options(self) -> tuple[Option, ...]:
        """What was asked for: a series once, unless just one of its meetings is in question."""
        return joined(want.asked for want in self.wanted) if self.wanted[1:] else (self.wanted[0].option,)

    @property
    def loose(self) -> bool:
        return any(want.loose for want in self.wanted)

    @cached_property
    def shown(self) -> list[Move]:
        """The moves, a series as one. An occurrence that is at the new time already is no exception to that."""
        scenario, now = self.plan.scenario, self.plan.assignment
        if scenario is None:
            return list(self.moves)
        whole = [want.whole.meeting for want in self.wanted if want.whole]
        rest = (name for name in scenario.meetings_in(whole) if name not in self.alternative)
        moves = gathered(scenario, [*self.moves, *(Move(name, now[name], now[name]) for name in rest)])
        moved = [replace(m, but=tuple(n for n in m.but if now[n] or not m.before)) for m in moves if not m.in_place]
        return moved if len(self.moves) > 1 and moved else list(self.moves)

    @property
    def subject(self) -> str | None:
        """The meeting or series asked about, if there is just one."""
        return self.shown[0].meeting if len(self.shown) == 1 else None

    @property
    def in_the_way(self) -> tuple[str, ...]:
        return in_the_way(self.obstacles, self.alternative)

    @cached_property
    def alternative(self) -> Assignment:
        return {move.meeting: move.after for move in self.moves}

    @property
    def query(self) -> Assignment:
        return self.account.values

    @property
    def kind(self) -> Kind:
        return "why"

    @property
    def invites(self) -> bool:
        """An alternative that is no better is not urged unasked."""
        return self.verdict is Verdict.BETTER or self.request

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return tuple(option.meeting for option in self.options)

    @property
    def about_people(self) -> tuple[str, ...]:
        facts = self.obstacles or [loss.fact for loss in self.account.losses]
        return tuple(person for fact in facts for person in getattr(fact, "people", ()))

    def follow_up(self, state: "State") -> tuple[Intent, ...]:
        if self.verdict is Verdict.IMPOSSIBLE and not state.offers:
            return (WhatWouldItTake(self.options),)
        return (Accept() if self.verdict is Verdict.BETTER else More(),)


@dataclass(frozen=True)
class Already(Answer):
    """Everything asked for is so."""

    staying: tuple[Move, ...]
    corrections: tuple[Correction, ...] = ()

    kind: Kind = "why"

    def follow_up(self, state: "State") -> tuple[Intent, ...]:
        return tuple(OtherTimes(move.meeting) for move in self.staying[:1])
