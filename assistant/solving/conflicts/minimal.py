"""Find hard constraints that cannot hold together.

A conflict is shrunk by deletion, with a fresh proof at each step. CP-SAT's own cores are not used: they are not
minimal, and can name what was never assumed.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

from assistant.dcop import INFINITY, Constraint, Dcop, Table
from assistant.solving.deadline import Deadline, OutOfTime
from assistant.solving.problem.folding import fold
from assistant.solving.problem.kinds import forbids
from assistant.solving.problem.network import confined
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Budget, Conflict
from assistant.solving.search.feasibility import Feasibility, satisfy

_MANY = 12
_EFFORT = 1.0  # for one check in the first pass, so that one hard question does not hold up the easy ones


def find_conflict(dcop: Dcop, budget: Budget) -> Conflict | None:
    """Hard constraints that are proven unable to hold together, or None if none are. Domains are never blamed."""
    if not all(len(variable.domain) for variable in dcop.variables.values()):
        return Conflict((), minimal=True)
    hard = list(filter(forbids, dcop.constraints))
    if constant := [rule for rule in hard if not rule.scope and rule.cost({}) == INFINITY]:
        return Conflict(_originals(dcop, constant[:1]), minimal=True)
    suspects = _Suspects(dcop, hard, Deadline(budget))
    with suppress(OutOfTime):
        if suspects.refute(hard, inf):
            suspects.shrink()
    if not suspects.refuted:
        return None
    return Conflict(_originals(dcop, suspects.rules), all(rule.id in suspects.needed for rule in suspects.rules))


def check(
    dcop: Dcop, hard: Sequence[Constraint], deadline: Deadline, *, near: Plan | None = None, effort: float = inf
) -> Feasibility:
    """Whether these hard constraints of the problem can hold together."""
    names = {name for rule in hard for name in rule.scope}
    variables = {name: variable for name, variable in dcop.variables.items() if name in names}
    folded = fold(Dcop(variables, tuple(hard)), deadline)
    if folded.offset == INFINITY:
        return Feasibility(core=frozenset(names))
    verdict = satisfy(folded.problem, deadline, near=near, effort=effort)
    # A table may have been folded into the tasks of the core, although it reaches beyond them.
    tables = (rule for rule in hard if isinstance(rule, Table) and not verdict.core.isdisjoint(rule.scope))
    return replace(verdict, core=verdict.core.union(*(table.scope for table in tables)))


def _originals(dcop: Dcop, rules: Iterable[Constraint]) -> tuple[Constraint, ...]:
    ids = {rule.id for rule in rules}
    return tuple(constraint for constraint in dcop.constraints if constraint.id in ids)


class _Suspects:
    """Once `refuted`, `rules` cannot hold together. Without any one that is `needed`, they are proven to."""

    def __init__(self, dcop: Dcop, rules: list[Constraint], deadline: Deadline) -> None:
        self._dcop, self._deadline = dcop, deadline
        self._whole = {rule.id: rule for rule in rules}
        self._witness: Plan = {}
        self.rules = rules
        self.refuted = False
        self.needed: set[str] = set()

    def refute(self, rules: list[Constraint], effort: float) -> bool | None:
        """Whether these cannot hold, in which case they become the suspects. None if that is undecided."""
        verdict = check(self._dcop, rules, self._deadline, near=self._witness, effort=effort)
        if verdict.core:
            self.rules, self.refuted = confined(rules, verdict.core), True
            return True
        if verdict.plan is None:
            return None
        self._witness = verdict.plan
        return False

    def shrink(self) -> None:
        """Drop whole variables, which leaves a small conflict, and then single rules.

        A conflict among many variables first loses whole sorts of rule, so it is to the point even if time runs out.
        """
        if len(self._variables()) > _MANY:
            self._delete(self._sorts, lambda gone: [r for r in self.rules if r.source.rule not in gone], set(), _EFFORT)
        self._delete(self._variables, lambda gone: confined(self.rules, set(self._variables()) - gone), set(), _EFFORT)
        for effort in (_EFFORT, inf):
            self._delete(lambda: [rule.id for rule in self.rules], self._without, self.needed, effort)

    def _variables(self) -> list[str]:
        """The least constrained come last, to be dropped first: a dense conflict is small, and quick to prove."""
        return [name for name, _ in Counter(name for rule in self.rules for name in rule.scope).most_common()]

    def _sorts(self) -> list[str]:
        """The commonest come last, to be dropped first."""
        return [sort for sort, _ in reversed(Counter(rule.source.rule for rule in self.rules).most_common())]

    def _without(self, ids: set[str]) -> list[Constraint]:
        """A resource's rule is named whole, so it is checked whole, with all its holders."""
        return [self._whole[rule.id] for rule in self.rules if rule.id not in ids]

    def _delete(
        self,
        items: Callable[[], list[str]],
        without: Callable[[set[str]], list[Constraint]],
        needed: set[str],
        effort: float,
    ) -> None:
        """Try to do without each item, taking more at a time while that succeeds and fewer while it fails."""
        tried, size = set(needed), 1
        while untried := [item for item in items() if item not in tried]:
            batch = set(untried[-size:])
            refuted = self.refute(without(batch), effort)
            if not refuted and len(batch) == 1:
                tried |= batch
                needed |= batch if refuted is False else set()
            size = len(batch) * 2 if refuted else max(1, len(batch) // 2)
