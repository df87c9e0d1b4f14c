"""What the assistant has to say about contrasts, changes and itself, as data. Look-ups are in `findings`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal, TypeAlias

from assistant.cedar import Explanation, Grounded
from assistant.dcop import Assignment, Constraint, Cost
from assistant.dialogue.facts import Loss
from assistant.dialogue.findings import Finding
from assistant.dialogue.ledger import Ledger
from assistant.dialogue.plan import Plan
from assistant.dialogue.revision import Move, Revision
from assistant.dialogue.targets import Shut, Wanted
from assistant.language.intents import AskBack, Change, Courtesy, Intent, NotUnderstood, Option
from assistant.scheduling.edits import Edit
from assistant.scheduling.rule import Fact
from assistant.solving import Conflict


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
class Way:
    """Rules to give up, as the change that gives them up."""

    lifts: tuple[Edit, ...]
    change: Change


@dataclass(frozen=True)
class Impasse:
    """Why a search found no schedule. Without a `conflict`, it ran out of time before it could say."""

    proven: bool
    conflict: Conflict | None = None
    demands: tuple[Fact, ...] = ()
    ways: tuple[Way, ...] = ()
    fewest: bool = False  # no smaller way out exists


@dataclass(frozen=True)
class Correction:
    """The meeting is not where the question said."""

    claim: Option
    now: Move


@dataclass(frozen=True)
class Comparison:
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


@dataclass(frozen=True)
class Already:
    """Everything asked for is so."""

    staying: tuple[Move, ...]
    corrections: tuple[Correction, ...] = ()


@dataclass(frozen=True)
class NotOffered:
    """The timeline has no such time. `asked` says as what: a contrast, a what-if, an order or a repair."""

    option: Option
    length: int
    shut: Shut
    asked: Literal["why", "what_if", "conflict", "repair"]
    corrections: tuple[Correction, ...] = ()
    beside: Move | None = None  # the meeting that it was to come before or after, where that is now


@dataclass(frozen=True)
class Outcome:
    """A change that has been worked out and, if `kept`, made. `redone` follows an undo."""

    revision: Revision
    kept: bool
    impasse: Impasse | None = None
    redone: bool = False


@dataclass(frozen=True)
class Unchanged:
    """The rules say so already."""

    change: Change


@dataclass(frozen=True)
class Undone:
    revision: Revision
    moves: tuple[Move, ...]


@dataclass(frozen=True)
class Price:
    """What it would take: wishes that give way, or rules to lift."""

    revision: Revision
    impasse: Impasse | None = None


@dataclass(frozen=True)
class NoSchedule:
    impasse: Impasse


@dataclass(frozen=True)
class Opening:
    """The first thing said about a problem."""

    plan: Plan
    broken: tuple[Fact, ...] = ()
    impasse: Impasse | None = None


@dataclass(frozen=True)
class Guide:
    """Help, with things to try on this problem."""

    examples: tuple[Intent, ...]


@dataclass(frozen=True)
class Fuller:
    """An earlier answer again, with nothing left out."""

    answer: "Answer"


@dataclass(frozen=True)
class Note:
    """A short set phrase, named for its macro in the templates, and the facts to fill it with."""

    name: str
    kind: Literal["lookup", "clarify", "change", "conflict", "help", "unknown"] = "lookup"
    facts: Mapping[str, object] = field(default_factory=dict)


Answer: TypeAlias = (
    Comparison
    | Already
    | NotOffered
    | Outcome
    | Unchanged
    | Undone
    | Price
    | NoSchedule
    | Opening
    | Finding
    | Fuller
    | Note
    | Guide
    | Courtesy
    | AskBack
    | NotUnderstood
)
