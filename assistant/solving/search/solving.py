"""Solve a problem, from nothing or from a present assignment."""

from collections.abc import Sequence
from dataclasses import replace
from threading import Lock

from assistant.dcop import Assignment, Cost, Dcop, Placements
from assistant.solving.deadline import Deadline, OutOfTime
from assistant.solving.exact import toulbar
from assistant.solving.problem.folding import Folded, fold, in_reach
from assistant.solving.problem.moves import Moves, blended, charging_moves
from assistant.solving.problem.tasks import Plan
from assistant.solving.results import Budget, Progress, Solution, Status
from assistant.solving.search.feasibility import satisfy
from assistant.solving.search.part import ConnectedPart
from assistant.solving.search.proofs import Proven

_REPORT_SECONDS = 0.1  # between two reports of progress, at the least
_LAST_RESORT = 2**62  # what leaving a task out counts for, while a first plan of a partial problem is made
_LEAST_SHARE = 0.2  # of the time left, for one part


def solve(dcop: Dcop, budget: Budget | None = None) -> Solution:
    """The best solution that the budget allows. A proven optimum is the same assignment every time."""
    return replace(resolve(dcop, {}, budget or Budget()), fewest_moves=False)


def resolve(
    dcop: Dcop, current: Assignment, budget: Budget, *, few_moves: bool = False, earlier: Solution | None = None
) -> Solution:
    """The best solution and, among equally good ones, the one that moves the fewest variables from `current`.

    A change of resource or of a chosen member is a lesser move than any change of start. With `few_moves`, moves come
    before cost, and there is no bound. Whatever still holds of the proof of an `earlier` solution is not proven again.
    """
    deadline = Deadline(budget)
    if _for_toulbar(dcop):
        solution = _by_toulbar(dcop, current, deadline, few_moves)
        # It stops short of a proof, with time in hand, when costs have more digits than it can hold.
        if solution.status in (Status.OPTIMAL, Status.INFEASIBLE) or deadline.left < deadline.elapsed:
            return solution
    search = _begun(dcop, current, deadline, few_moves)
    return search if isinstance(search, Solution) else search.finish(earlier.proofs if earlier else ())


def first_found(dcop: Dcop, current: Assignment, budget: Budget) -> Solution:
    """Any solution, with as much of `current` as is quickly kept, or proof that there is none."""
    search = _begun(dcop, current, Deadline(budget), few_moves=False)
    return search if isinstance(search, Solution) else search.found()


def _begun(dcop: Dcop, current: Assignment, deadline: Deadline, few_moves: bool) -> "_AllParts | Solution":
    """A search with some plan for every part, or the outcome if there is none."""
    try:
        search = _AllParts(fold(dcop, deadline), deadline, few_moves)
        status = search.begin(current)
    except OutOfTime:
        status = Status.UNKNOWN
    return search if status is Status.FEASIBLE else Solution(status, seconds=deadline.elapsed)


def _for_toulbar(dcop: Dcop) -> bool:
    timed = any(isinstance(variable.domain, Placements) for variable in dcop.variables.values())
    return bool(dcop.constraints) and not timed and toulbar.available()


def _by_toulbar(dcop: Dcop, current: Assignment, deadline: Deadline, few_moves: bool) -> Solution:
    charged, fees = charging_moves(dcop, current, few_moves=few_moves)
    solution = toulbar.solve_tables(charged, replace(deadline.budget, on_progress=None) if fees else deadline.budget)
    proven = solution.status is Status.OPTIMAL
    cost = dcop.cost(solution.assignment) if solution.found else None
    bound = None if few_moves or solution.bound is None else cost if proven else solution.bound - fees
    return Solution(solution.status, solution.assignment, cost, bound, deadline.elapsed, proven)


class _AllParts:
    """Finds some plan for every part, and only then spends time on improving any."""

    def __init__(self, folded: Folded, deadline: Deadline, few_moves: bool) -> None:
        self._folded, self._deadline, self._few_moves = folded, deadline, few_moves
        self._parts: list[ConnectedPart] = []
        self._next_report, self._reporting = 0.0, Lock()
        self._reported: list[tuple[Plan, Cost]] = []

    def begin(self, current: Assignment) -> Status:
        folded, partial = self._folded, self._folded.dcop.partial
        if folded.hopeless:
            return Status.INFEASIBLE
        present = folded.plan(current)
        for problem in in_reach(folded.problem).components():
            near = {name: present[name] for name in problem.tasks if name in present}
            eager = blended(problem, Moves({}), cost=1, move=0, omission=_LAST_RESORT * partial)
            found = satisfy(eager, self._deadline, near=near)
            if found.plan is None:
                return Status.INFEASIBLE if found.core else Status.UNKNOWN
            part = ConnectedPart(
                problem, near, found.plan, partial=partial, few_moves=self._few_moves, on_news=self._report
            )
            self._parts.append(part)
        return Status.FEASIBLE

    def found(self) -> Solution:
        assignment = self._assignment()
        return Solution(Status.FEASIBLE, assignment, self._folded.dcop.cost(assignment), seconds=self._deadline.elapsed)

    def finish(self, proofs: Sequence[Proven]) -> Solution:
        parts, folded = self._parts, self._folded
        self._report()
        unsearched = len(folded.problem.tasks)
        proof_of = {name: proof for proof in proofs for name in proof.problem.tasks}
        for part in parts:
            known = {id(proof): proof for name in part.problem.tasks if (proof := proof_of.get(name))}
            part.search(known.values(), self._deadline.share(max(_LEAST_SHARE, len(part.problem.tasks) / unsearched)))
            unsearched -= len(part.problem.tasks)
        assignment = self._assignment()
        return Solution(
            Status.OPTIMAL if all(part.proven for part in parts) else Status.FEASIBLE,
            assignment,
            folded.dcop.cost(assignment),
            self._bound(),
            self._deadline.elapsed,
            fewest_moves=all(part.finished for part in parts),
            fewest_left_out=folded.dcop.partial and all(part.fewest_left_out for part in parts),
            proofs=tuple(part.proof for part in parts),
        )

    def _report(self) -> None:
        on_progress, deadline = self._deadline.budget.on_progress, self._deadline
        with self._reporting:
            if not on_progress or (began := deadline.elapsed) < self._next_report:
                return
            if (news := [(part.plan, part.bound) for part in self._parts]) != self._reported:
                self._reported, assignment = news, self._assignment()
                on_progress(Progress(self._folded.dcop.cost(assignment), self._bound(), began, assignment))
                self._next_report = deadline.elapsed + max(_REPORT_SECONDS, 20 * (deadline.elapsed - began))

    def _assignment(self) -> Assignment:
        return self._folded.assignment({name: value for part in self._parts for name, value in part.plan.items()})

    def _bound(self) -> Cost | None:
        return None if self._few_moves else self._folded.cost(sum(part.bound for part in self._parts))
