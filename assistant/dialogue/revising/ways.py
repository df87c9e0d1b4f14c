"""The ways out of an impasse. Each is tried before it is offered."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from assistant.dcop import Assignment, Constraint, Dcop, StartCost
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising import remedies
from assistant.dialogue.revising.demands import together
from assistant.dialogue.revising.impasses import Impasse, Way, hurried
from assistant.dialogue.revising.orders import wanted_by_order
from assistant.dialogue.revising.revision import ASKED, Revision, attempt
from assistant.dialogue.revising.reworking import SMALL
from assistant.errors import WhythenError
from assistant.rules.people.absences import Available
from assistant.rules.people.clashes import OnePlace
from assistant.rules.revise import revised
from assistant.scheduling.edits import Adopt, AllowPartial, Drop, Edit, RuleEdit, Waive
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, Repair, first_found, ways_out
from assistant.solving.deadline import Stopwatch

_MOST = 3  # ways, besides fitting in what fits
_STEPS = 4  # the most constraints that one way lifts
_SEARCH, _CHECK, _CHECKS = 0.35, 0.15, 0.35  # seconds of work: for a search, for one check, and for all the checks


def with_ways_out(found: Impasse, revision: Revision, as_loaded: Scenario | Dcop, budget: Budget) -> Impasse:
    """Add the ways out, the gentlest first. None of them takes back what the change itself says."""
    fitting = _fitting(revision, as_loaded, budget)
    if not found.proven:
        return replace(found, ways=tuple(fitting))
    far_off = any(way.worked and len(way.worked.after.left_out) > _STEPS for way in fitting)
    trial = _Trial(revision, budget)
    repairs, fewest = ([], False) if far_off or (found.conflict and not found.conflict.constraints) else trial.repairs()
    lifting = [way for repair in repairs if (way := trial.gentlest(repair))]
    lifting = sorted({way.lifts: way for way in lifting}.values(), key=_changes_a_rule)
    ways = _ranked(lifting, _others(trial, found, lifting), revision, found)
    steps = {len(way.lifts) for way in (*ways, *fitting)}
    smallest = steps == {1} or (fewest and steps == {len(repairs[0].lifted)})
    return replace(found, ways=(*ways[:_MOST], *fitting), fewest=smallest)


def _changes_a_rule(way: Way) -> bool:
    """Having someone come after all asks for an hour or so, and leaves every rule of the meetings as it is."""
    return not all(isinstance(edit, Adopt) and isinstance(edit.rule, Available) for edit in way.lifts)


def _others(trial: "_Trial", found: Impasse, lifting: Sequence[Way]) -> Iterator[Way]:
    """Ways that lift no single constraint: of each ladder of them, the first rung that works."""
    scenario = trial.revision.after.scenario
    if scenario is None:
        return
    piecemeal = not lifting or any(len(edit.people_named) > 2 or way.lifts[1:] for way in lifting for edit in way.lifts)
    conflict = found.conflict.constraints if found.conflict else ()
    rules = joined(trial.asked, (c.source.origin for c in conflict if piecemeal))
    ladders = (
        *remedies.without_the_absent(scenario, trial.revision.confined, conflict, trial.asked),
        *([(Adopt(looser, rule),) for looser in rule.loosenings(scenario)] for rule in rules),
        *remedies.more_room(scenario, conflict, found.meetings),
    )
    yield from (way for ladder in ladders if (way := trial.first_of(ladder)))


def _ranked(lifting: Sequence[Way], others: Iterator[Way], revision: Revision, found: Impasse) -> list[Way]:
    """An occurrence is moved within its day, held without someone or skipped, before anyone else is troubled."""
    scenario = revision.after.scenario
    occurring = scenario and any(scenario.meetings[name].series for name in found.meetings)
    own = [way for way in lifting if not occurring or not any(edit.people_named for edit in way.lifts)]
    extra = [way for _, way in zip(range(_MOST - bool(own)), others, strict=False)]
    ways = [*own[: _MOST - len(extra[:1])], *extra, *without(lifting, own)]
    return ways if occurring else sorted(ways, key=lambda way: len(way.lifts) > 1)


def _fitting(revision: Revision, as_loaded: Scenario | Dcop, budget: Budget) -> list[Way]:
    """Leaving out as few as possible. That is no way to put one meeting somewhere."""
    if revision.after.scenario is None or revision.wanted or revision.after.dcop.partial:
        return []
    change = replace(revision.change, edits=(*revision.change.edits, AllowPartial()), keep=True)
    worked = attempt(
        revision.before, change, as_loaded, hurried(budget, revision, _SEARCH), gently=revision.before.sent
    )
    some = worked.after.solution.found and any(worked.after.assignment.values())
    return [Way((AllowPartial(),), change, revision.before, worked)] if some else []


class _Trial:
    """Tries edits on top of a revision that has no schedule."""

    def __init__(self, revision: Revision, budget: Budget) -> None:
        self.revision, self._budget = revision, budget
        self._statements = [edit for edit in revision.change.edits if isinstance(edit, Adopt)]
        self.asked = [edit.rule for edit in self._statements]
        self._checking: Stopwatch | None = None

    def repairs(self) -> tuple[list[Repair], bool]:
        """The smallest sets of constraints to lift, and whether none is smaller."""
        problem, dcop = self.revision.after.problem, self._insisting()

        def search(allowed: Callable[[Constraint], bool]) -> list[Repair]:
            def liftable(c: Constraint) -> bool:
                if c.source.rule == ASKED or c.source.origin in self.asked:
                    return False
                return allowed(c) and (isinstance(problem, Dcop) or c.source.origin.liftable(problem, c))

            budget, small = hurried(self._budget, self.revision, _SEARCH), len(dcop.variables) <= SMALL
            return ways_out(dcop, liftable, self.revision.before.assignment, budget, polished=small, most=_STEPS)

        # Being in two places at once is the last resort: it is offered only where that gives up fewer rules.
        repairs = search(lambda constraint: constraint.source.rule != OnePlace.key)
        if repairs and len(repairs[0].lifted) == 1:
            return repairs, True
        if (repairs and len(dcop.variables) > SMALL) or not (any_rule := search(lambda _: True)):
            return repairs, False
        fewer = not repairs or len(any_rule[0].lifted) < len(repairs[0].lifted)
        return any_rule if fewer else repairs, any_rule[0].fewest

    def _insisting(self) -> Dcop:
        """An older absence shares its constraint with a new one, which so gets another that cannot be lifted."""
        dcop, scenario = self.revision.confined, self.revision.after.scenario
        own = (c for rule in self.asked if scenario for c in rule.insisted(scenario) if not c.scope[1:])
        insisted = (replace(c, id=f"{ASKED}:{n}", source=replace(c.source, rule=ASKED)) for n, c in enumerate(own))
        return replace(dcop, constraints=(*dcop.constraints, *insisted))

    def gentlest(self, repair: Repair) -> Way | None:
        """Ease each of the constraints no more than is needed, with the others eased in full."""
        ladders = [self._easings(constraint, repair.solution.assignment) for constraint in repair.lifted]
        chosen = [ladder[-1] for ladder in ladders]
        way = self.tried(_merged(joined(*chosen)), repair.solution.assignment)
        for place, ladder in enumerate(ladders if way else ()):
            rungs = (_merged(joined(*chosen[:place], rung, *chosen[place + 1 :])) for rung in ladder[:-1])
            for rung, lifts in zip(ladder, rungs, strict=False):
                if self._in_time() and (gentler := self.tried(lifts, repair.solution.assignment)):
                    way, chosen[place] = gentler, rung
                    break
        return way

    def _easings(self, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        problem, rule = self.revision.after.problem, constraint.source.origin
        if isinstance(problem, Dcop):
            return [(Drop(rule) if rule else Waive(constraint.id),)]
        if isinstance(constraint, StartCost) and constraint.scope[0] in self.revision.before.dcop.variables:
            # Where the change has narrowed a rule, it is the rule as it was that goes.
            older = (c for c in self.revision.before.dcop.constraints_on(*constraint.scope) if c.id == constraint.id)
            narrowed = any(type(asked) is type(rule) and asked.since(rule, problem) for asked in self.asked)
            rule = next((c.source.origin for c in older if narrowed), rule)
        easings: list[tuple[Edit, ...]] = rule.easings(problem, constraint, then)
        return easings

    def first_of(self, ladder: Sequence[tuple[Edit, ...]]) -> Way | None:
        """If the last rung does not work, the others are not tried."""
        if not ladder or not self._in_time() or not (last := self.tried(ladder[-1])):
            return None
        return next((way for rung in ladder[:-1] if self._in_time() and (way := self.tried(rung))), last)

    def tried(self, lifts: tuple[Edit, ...], near: Assignment | None = None) -> Way | None:
        revision = self.revision
        softened = {edit.instead: edit.rule for edit in lifts if isinstance(edit, Adopt) and edit.instead in self.asked}
        with suppress(WhythenError):
            eased = revised(revision.after.problem, lifts)
            again = [e for e in self._statements if e.rule not in softened and revised(eased, [e]) != eased]
            after = revision.after.under(revised(eased, again))
            if not all(_is_held(after, option.meeting) for option in revision.change.moves):
                return None
            draft = replace(revision, after=after, wanted=wanted_by_order(after, revision.change.moves))
            budget = hurried(self._budget, revision, _CHECK)
            if (solution := first_found(draft.confined, near or revision.before.assignment, budget)).found:
                made = (
                    Adopt(softened.get(e.rule, e.rule), e.instead) if isinstance(e, Adopt) else e
                    for e in revision.change.edits
                )
                rest = (edit for edit in lifts if not (isinstance(edit, Adopt) and edit.instead in softened))
                change = replace(revision.change, edits=(*made, *rest, *again), keep=True)
                return Way(lifts, change, revision.before, witness=solution.assignment)
        return None

    def _in_time(self) -> bool:
        self._checking = self._checking or Stopwatch()
        return self._checking.seconds < hurried(self._budget, self.revision, _CHECKS).work


def _is_held(plan: Plan, meeting: str) -> bool:
    """To cancel a meeting is no way to move it."""
    return meeting in plan.dcop.variables or (plan.scenario is not None and meeting in plan.scenario.series)


def _merged(edits: Iterable[Edit]) -> tuple[Edit, ...]:
    """With those that ease one rule, or free one person, as one."""
    every = list(edits)
    told: list[Edit] = [edit for edit in every if not isinstance(edit, RuleEdit)]
    told += map(Drop, together(edit.rule for edit in every if isinstance(edit, Drop)))
    adopted: list[Adopt] = []
    for edit in (edit for edit in every if isinstance(edit, Adopt)):
        both = ((n, one) for n, earlier in enumerate(adopted) if (one := _both(earlier, edit)))
        place, edit = next(both, (len(adopted), edit))
        adopted[place : place + 1] = [edit]
    return (*adopted, *told)


def _both(one: Adopt, other: Adopt) -> Adopt | None:
    rule: Rule | None = one.rule.merged(other.rule)
    instead = one.instead and other.instead and one.instead.merged(other.instead)
    return Adopt(rule, instead) if rule and (instead or not (one.instead or other.instead)) else None
