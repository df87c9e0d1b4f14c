"""The answers to "why not?"."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from assistant.cedar import Explanation, Grounded
from assistant.dcop import Assignment, Constraint, Cost
from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.facts import Loss
from assistant.dialogue.ledger import Ledger
from assistant.dialogue.moves import Correction, Move
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.outcomes import Impasse
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.targets import Wanted
from assistant.language.intents import Accept, Intent, More, OtherTimes, WhatWouldItTake
from assistant.scheduling.rule import Fact

if TYPE_CHECKING:
    from assistant.dialogue.state import State


class Verdict(StrEnum):
    WORSE = "worse"
    TIE = "tie"
    BETTER = "better"
    IMPOSSIBLE = "impossible"


@dataclass(frozen=True)
class Reason:
    """A constraint in an explanation. Costs are in the author's terms: `here` on its side, `there` on the other."""

    constraint: Constraint
    grounded: Grounded
    cost: Cost
    here: Cost
    there: Cost
    fact: Fact | None  # None where it costs no more here than there
    among: tuple[str, ...]  # the meetings asked about, and any that the fact names


@dataclass(frozen=True)
class Account:
    """An explanation, with a fact behind each of its constraints."""

    explanation: Explanation
    current: tuple[Reason, ...]
    alternative: tuple[Reason, ...]
    losses: tuple[Loss, ...]  # those of `alternative`, with like ones joined
    gainers: tuple[str, ...]
    now: Cost  # all that the queried variables cost
    then: Cost
    shifted: bool  # some cost is negative or a score, so the listed ones alone prove nothing

    @property
    def current_cost(self) -> Cost:
        return sum(reason.cost for reason in self.current)

    @property
    def alternative_cost(self) -> Cost:
        return sum(reason.cost for reason in self.alternative)


@dataclass(frozen=True)
class Comparison(Answer):
    """The answer to "why not?". `total` is what the whole schedule would cost."""

    plan: Plan
    wanted: tuple[Wanted, ...]
    moves: tuple[Move, ...]
    verdict: Verdict
    account: Account
    ledger: Ledger
    total: Cost
    corrections: tuple[Correction, ...] = ()
    staying: tuple[Move, ...] = ()  # asked about, but there already
    broken: tuple[Fact, ...] = ()  # hard rules that the present schedule breaks
    obstacles: tuple[Fact, ...] = ()
    in_the_way: tuple[str, ...] = ()
    rearranged: Revision | None = None
    impasse: Impasse | None = None  # why rearranging is no help, where the obstacles do not say it all
    request: bool = False  # whoever asked would like to have it so

    @property
    def subject(self) -> str | None:
        """The meeting asked about, if there is just one."""
        return self.moves[0].meeting if len(self.moves) == 1 else None

    @property
    def alternative(self) -> Assignment:
        return {move.meeting: move.after for move in self.moves}

    @property
    def query(self) -> Assignment:
        """A meeting that is there already drops out. A plain variable stays in, as in the paper's own code."""
        staying = () if self.plan.scenario else self.staying
        return {move.meeting: move.after for move in (*staying, *self.moves)}

    @property
    def kind(self) -> Kind:
        return "why"

    @property
    def invites(self) -> bool:
        """An alternative that is no better is not urged unasked."""
        return self.verdict is Verdict.BETTER or self.request

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return tuple(want.meeting for want in self.wanted)

    @property
    def about_people(self) -> tuple[str, ...]:
        facts = self.obstacles or [loss.fact for loss in self.account.losses]
        return tuple(person for fact in facts for person in getattr(fact, "people", ()))

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        if self.verdict is Verdict.IMPOSSIBLE and not state.offers:
            return (WhatWouldItTake(tuple(want.option for want in self.wanted)),)
        return (Accept() if self.verdict is Verdict.BETTER else More(),)


@dataclass(frozen=True)
class Already(Answer):
    """Everything asked for is so."""

    staying: tuple[Move, ...]
    corrections: tuple[Correction, ...] = ()

    kind: Kind = "why"

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        return (OtherTimes(self.staying[0].meeting),)
