"""Work out a change without keeping it: edit the rules, put meetings where they are wanted, and solve again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.dcop import Dcop, Placements, Precedes, Source
from assistant.dialogue.ledger import Ledger, ledger
from assistant.dialogue.moves import Move
from assistant.dialogue.plan import Origin, Plan, dcop_of
from assistant.dialogue.targets import Wanted, wanted
from assistant.language.intents import Change, During
from assistant.rules.meetings.after import After
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.windows import Within
from assistant.rules.revise import revised
from assistant.rules.rooms.seating import InRoom
from assistant.scheduling.edits import Adopt, Drop, Edit, RuleEdit
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.spans import inside
from assistant.solving import Budget, resolve

ASKED = "asked"  # the source of a constraint that is part of the question, and so nobody's rule


@dataclass(frozen=True, eq=False)
class Revision:
    """`after` is solved with the meetings in `wanted` confined, though no rule holds them there until it is kept."""

    change: Change
    before: Plan
    after: Plan
    wanted: tuple[Wanted, ...] = ()
    pinning: bool = True

    @property
    def confined(self) -> Dcop:
        dcop = self.after.dcop.narrowed({want.meeting: want.domain for want in self.wanted})
        orders = tuple(_asked(self.after, want.option.order) for want in self.wanted if want.option.order)
        return replace(dcop, constraints=dcop.constraints + orders) if orders else dcop

    @cached_property
    def placed(self) -> tuple[Move, ...]:
        """Where the meetings that were asked for end up, whether or not that is a move."""
        return tuple(self._move(want.meeting) for want in self.wanted)

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """The other meetings that change their time or room, or get their first."""
        asked, old = {want.meeting for want in self.wanted}, self.before.assignment
        changed = (name for name, value in self.after.assignment.items() if name not in old or old[name] != value)
        return tuple(self._move(name) for name in changed if name not in asked)

    @cached_property
    def ledger(self) -> Ledger:
        comparable = self.before.solution.found and self.after.solution.found
        return ledger(self.before.burdens, self.after.burdens) if comparable else Ledger()

    @cached_property
    def fixings(self) -> tuple[Edit, ...]:
        """The edits that will hold the wanted meetings where they end up."""
        return tuple(edit for want in self.wanted if self.pinning for edit in _fix(self.after, want))

    @property
    def lasting_edits(self) -> tuple[Edit, ...]:
        """The change's edits, less the unpinning of a meeting that it pins somewhere else."""
        repinned = [Drop(Pin(want.meeting)) for want in self.wanted]
        return tuple(edit for edit in self.change.edits if edit not in repinned)

    @cached_property
    def kept(self) -> Plan:
        if not self.fixings:
            return self.after
        problem = revised(self.after.problem, self.fixings)
        dcop = dcop_of(problem)
        return replace(self.after, problem=problem, dcop=dcop)

    def _move(self, name: str) -> Move:
        return Move(name, self.before.assignment.get(name), self.after.assignment[name])


def attempt(plan: Plan, change: Change, as_loaded: Scenario | Dcop, budget: Budget) -> Revision:
    problem = revised(plan.problem, (*change.edits, *_releases(plan, change, as_loaded)))
    edited = replace(plan, problem=problem, dcop=plan.dcop if problem == plan.problem else dcop_of(problem))
    # An order that names only a room leaves the time to the solver, which keeps it if it can.
    wants = [wanted(edited, option) for option in change.moves]
    wants = [want if want.option.target else _any_start(edited, want) for want in wants]
    return _solved(Revision(change, plan, edited, tuple(wants)), budget)


def rearranged(plan: Plan, wants: Sequence[Wanted], budget: Budget, few_moves: bool = False) -> Revision:
    """The best schedule with these meetings where they are wanted, and every rule as it is."""
    return _solved(Revision(replace(as_change(wants), few_moves=few_moves), plan, plan, tuple(wants)), budget)


def as_change(wants: Sequence[Wanted]) -> Change:
    return Change(moves=tuple(want.option for want in wants))


def _solved(draft: Revision, budget: Budget) -> Revision:
    plan, few_moves = draft.before, draft.change.few_moves
    draft = replace(draft, wanted=tuple(_any_start(draft.after, w) if w.option.order else w for w in draft.wanted))
    solution = resolve(draft.confined, plan.assignment, budget, few_moves=few_moves, earlier=plan.solution)
    origin = Origin.CHOSEN if few_moves else Origin.SOLVED
    return replace(draft, after=replace(draft.after, solution=solution, origin=origin))


def _releases(plan: Plan, change: Change, as_loaded: Scenario | Dcop) -> Iterator[Edit]:
    """An order to move a meeting overrules its pin, its named room, and a window set in this conversation."""
    confined = {e.rule.meeting for e in change.edits if isinstance(e, RuleEdit) and isinstance(e.rule, Within)}
    for option in change.moves:
        name = option.meeting
        if option.room:
            yield Drop(InRoom(name))
        if option.target is None:
            continue
        yield Drop(Pin(name))
        if plan.scenario and isinstance(as_loaded, Scenario) and name in plan.scenario.meetings.keys() - confined:
            filed = as_loaded.meetings[name].within if name in as_loaded.meetings else ()
            if plan.scenario.meetings[name].within != filed:
                yield Drop(Within(name))


def _any_start(plan: Plan, want: Wanted) -> Wanted:
    whole = plan.dcop.variables[want.meeting].domain
    assert isinstance(whole, Placements)
    return replace(want, domain=replace(whole, resources=(want.option.room,)) if want.option.room else whole)


def _asked(plan: Plan, order: After) -> Precedes:
    """Coming before another meeting is a rule and not a set of times, since that meeting may move too."""
    assert plan.scenario
    scope = (order.after, order.meeting)
    return Precedes(":".join((ASKED, *scope)), scope, Source(ASKED), plan.scenario.meetings[order.after].length)


def _fix(plan: Plan, want: Wanted) -> Iterator[Edit]:
    name, target, value = want.meeting, want.option.target, plan.assignment[want.meeting]
    if plan.scenario is None:
        yield Adopt(Pin(name, value))
        return
    meeting = plan.scenario.meetings[name]
    if want.option.room:
        yield Adopt(InRoom(name, (want.option.room,)))
    if want.option.order:
        yield Adopt(want.option.order)
    elif isinstance(target, During) and want.loose and not target.outside and not meeting.within:
        spans = plan.scenario.timeline.spans(target.times)
        yield Adopt(
            Within(name, target.times) if inside([value.start], meeting.length, spans) else Pin(name, value.start)
        )
    elif target is not None or not want.loose:
        yield Adopt(Pin(name, value.start))
