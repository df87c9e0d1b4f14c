"""Work out a change without keeping it: edit the rules, put meetings where they are wanted, and solve again."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.dcop import Assignment, Dcop, Placements, Precedes, Source
from assistant.dialogue.ledger import Ledger, ledger
from assistant.dialogue.moves import Move
from assistant.dialogue.plan import Origin, Plan
from assistant.dialogue.revising.orders import fixings, released, wanted_by_order
from assistant.dialogue.revising.reworking import Manner, origin_after, reworked
from assistant.dialogue.targets import Wanted
from assistant.language.intents import Change, Held
from assistant.rules.meetings.after import After
from assistant.rules.revise import revised
from assistant.scheduling.edits import Adopt, Cancel, Drop, Edit, Recur
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, resolve

ASKED = "asked"  # the source of a constraint that is part of the question, and so nobody's rule


@dataclass(frozen=True, eq=False)
class Revision:
    """`after` is solved with the meetings in `wanted` confined, though no rule holds them there until it is kept.

    If it is `firm`, no meeting that is held may be left out for their sake. `displaced` are the rules that go.
    """

    change: Change
    before: Plan
    after: Plan
    wanted: tuple[Wanted, ...] = ()
    pinning: bool = True
    firm: bool = False
    displaced: tuple[Rule, ...] = ()
    manner: Manner = Manner.AS_IT_WAS

    @cached_property
    def confined(self) -> Dcop:
        dcop = keeping_held(self.after.dcop, self.before.assignment) if self.firm else self.after.dcop
        orders = tuple(_asked(self.after, want.option.order) for want in self.wanted if want.option.order)
        domains = {want.meeting: want.domain for want in self.wanted}
        return replace(dcop.narrowed(domains), constraints=dcop.constraints + orders) if domains else dcop

    @cached_property
    def placed(self) -> tuple[Move, ...]:
        """Where the meetings that were asked for end up, whether or not that is a move."""
        return tuple(self._move(want.meeting) for want in self.wanted)

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """The other meetings that change in any way, or are new. Those that are left out come first."""
        asked, old = {want.meeting for want in self.wanted}, self.before.assignment
        changed = (name for name, value in self.after.assignment.items() if name not in old or old[name] != value)
        moves = (self._move(name) for name in changed if name not in asked)
        return tuple(sorted(moves, key=lambda move: move.after is not None))

    @cached_property
    def arrivals(self) -> tuple[Move, ...]:
        """Those of the `moves` that place a meeting which there was not before."""
        return tuple(move for move in self.moves if move.meeting not in self.before.assignment)

    @cached_property
    def shifted(self) -> tuple[Move, ...]:
        """The rest of them."""
        return tuple(move for move in self.moves if move.meeting in self.before.assignment)

    @cached_property
    def lapsed(self) -> tuple[str, ...]:
        """The occurrences of a series that go with their day, though nobody asked to cancel them."""
        before, after = self.before.scenario, self.after.scenario
        if not (before and after) or any(isinstance(edit, Recur) for edit in self.change.edits):
            return ()
        cancelled = {edit.meeting for edit in self.change.edits if isinstance(edit, Cancel)}
        gone = (each for name, each in before.meetings.items() if name not in after.meetings)
        return tuple(each.name for each in gone if each.series in after.series and each.name not in cancelled)

    @cached_property
    def ledger(self) -> Ledger:
        comparable = self.before.solution.found and self.after.solution.found
        return ledger(self.before.burdens, self.after.burdens) if comparable else Ledger()

    @cached_property
    def fixings(self) -> tuple[Edit, ...]:
        """The edits that will hold the wanted meetings where they end up."""
        return fixings(self.after, self.wanted) if self.pinning else ()

    @property
    def lasting_edits(self) -> tuple[Edit, ...]:
        return joined(self.change.edits)

    @cached_property
    def kept(self) -> Plan:
        return self.after.under(revised(self.after.problem, self.fixings)) if self.fixings else self.after

    def _move(self, name: str) -> Move:
        return Move(name, self.before.assignment.get(name), self.after.assignment[name])


def attempt(
    plan: Plan, change: Change, as_loaded: Scenario | Dcop, budget: Budget, *, gently: bool = False
) -> Revision:
    """`gently` puts few moves first, though the change does not ask for that."""
    problem, displaced = plan.problem, list[Rule]()
    for edit in change.edits:
        if isinstance(edit, Adopt) and not edit.instead and isinstance(problem, Scenario):
            displaced += edit.rule.displaced(problem)
        problem = revised(problem, [edit])
    edited = plan.under(problem)
    releases = released(edited, change, as_loaded)
    edited = edited.under(revised(problem, releases))
    displaced += [edit.rule for edit in releases if isinstance(edit, Drop)]
    wanted = wanted_by_order(edited, change.moves)
    draft = Revision(change, plan, edited, wanted, firm=_is_firm(edited, wanted), displaced=joined(displaced))
    return _solved(draft, budget, few_moves=gently or change.few_moves)


def rearranged(
    plan: Plan, wants: Sequence[Wanted], budget: Budget, few_moves: bool = False, *, firmly: bool = False
) -> Revision:
    """The best schedule with these meetings where they are wanted, and every rule as it is."""
    change, firm = replace(as_change(wants), few_moves=few_moves), firmly and _is_firm(plan, wants)
    wanted = tuple(want.at_any_time(plan) if want.option.order else want for want in wants)
    return _solved(Revision(change, plan, plan, wanted, firm=firm), budget, few_moves=few_moves or plan.sent)


def as_change(wants: Sequence[Wanted]) -> Change:
    return Change(moves=joined(want.asked for want in wants))


def keeping_held(dcop: Dcop, schedule: Assignment) -> Dcop:
    """The same problem, except that nothing which the schedule holds may be left out."""
    domains = {name: variable.domain for name, variable in dcop.variables.items() if schedule.get(name)}
    return dcop.narrowed(
        {name: replace(d, omittable=False) for name, d in domains.items() if isinstance(d, Placements)}
    )


def _is_firm(plan: Plan, wants: Sequence[Wanted]) -> bool:
    return bool(wants) and (plan.dcop.partial or any(isinstance(want.option.target, Held) for want in wants))


def _solved(draft: Revision, budget: Budget, *, few_moves: bool) -> Revision:
    before, dcop = draft.before, draft.confined
    if not all(want.domain for want in draft.wanted):
        return draft
    if not (draft.change.edits or draft.wanted or few_moves):  # "solve it again"
        solution, manner = resolve(dcop, before.assignment, budget, earlier=before.solution), Manner.WHOLE
    elif not draft.wanted and draft.change.edits and dcop == before.dcop and not _leaves_few_moves(draft, few_moves):
        return draft
    else:
        solution, manner = reworked(before, dcop, budget, few_moves=few_moves)
    origin = origin_after(before, manner) if solution.found else Origin.SOLVED
    return replace(draft, after=Plan(draft.after.problem, draft.after.dcop, solution, origin), manner=manner)


def _leaves_few_moves(draft: Revision, few_moves: bool) -> bool:
    """Whether cost comes first again, after a schedule that put something ahead of it."""
    return draft.before.origin is Origin.CHOSEN and not (few_moves or draft.after.sent)


def _asked(plan: Plan, order: After) -> Precedes:
    """Coming before another meeting is a rule and not a set of times, since that meeting may move too."""
    assert plan.scenario
    scope = (order.after, order.meeting)
    return Precedes(":".join((ASKED, *scope)), scope, Source(ASKED), plan.scenario.meetings[order.after].length)
