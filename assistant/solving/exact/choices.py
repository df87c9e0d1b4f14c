"""The Booleans of one task: one for each start, and one for each member at each start."""

from collections.abc import Sequence

from assistant.dcop import INFINITY, Cost, Placement
from assistant.solving.exact.program import FALSE, TRUE, Program, Term, ones, value_of
from assistant.solving.problem.tasks import Task, by_start

Starts = dict[int, int]  # a Boolean for each of some starts, ascending. No two are true


class TaskChoices:
    """A value that costs more than `slack` above the task's cheapest gets no Boolean. `costs` leave resources out."""

    def __init__(self, program: Program, task: Task, slack: Cost) -> None:
        self._program, self.task, self.ceiling = program, task, task.floor + slack
        starts = [start for start, cost in task.cheapest.items() if cost <= self.ceiling]
        omittable = task.domain.omittable and task.omitted <= self.ceiling
        literals = program.choice(len(starts) + omittable)
        self.omitted = literals.pop() if omittable else FALSE
        self.at: Starts = dict(zip(starts, literals, strict=True))
        self.members: dict[str, Starts] = {member: {} for member in task.members}
        self.costs: list[Term] = [(int(task.floor), TRUE)]
        if omittable:
            self.costs.append((int(task.omitted - task.floor), self.omitted))
        refunds = self._choose_panel(starts) if task.members else {}
        self.costs += [(int(task.cheapest[s] - task.floor - refunds.get(s, 0)), x) for s, x in self.at.items()]

    def _choose_panel(self, starts: list[int]) -> dict[int, Cost]:
        """Members cost what they add over the cheapest one. Returns what that comes to for the best panels."""
        program, task, domain = self._program, self.task, self.task.domain
        refunds = {}
        for start, row in zip(starts, by_start(task.members, starts), strict=True):
            extras, held = dict(zip(task.members, row, strict=True)), self.at[start]
            best = [extras[member] for member in task.panel(start)]
            dearest, least = max(best, default=0) + self.ceiling - task.cheapest[start], min(row)
            able = [member for member, extra in extras.items() if extra != INFINITY and extra <= dearest]
            literals = [held] * len(able) if len(able) == domain.seats else program.booleans(len(able))
            chosen = dict(zip(able, literals, strict=True))
            for member, literal in chosen.items():
                self.members[member][start] = literal
                self.costs.append((int(extras[member] - least), literal))
            refunds[start] = sum(best) - least * len(best)
            if len(able) > domain.seats:
                self._fill_seats(held, chosen)
        if len(domain.members) < sum(len(pool.members) for pool in domain.pools):
            self._seat_each_once()
        return refunds

    def _fill_seats(self, held: int, chosen: dict[str, int]) -> None:
        program, domain = self._program, self.task.domain
        for member in domain.including:
            program.any_of([~held, chosen[member]])
        if domain.seats == 1:
            program.one_of([~held, *chosen.values()])
            return
        program.equal(ones(chosen.values()), [(domain.seats, held)])
        for literal in chosen.values():
            program.any_of([~literal, held])
        for pool in domain.pools if len(domain.pools) > 1 else ():
            program.linear([*ones(chosen[m] for m in pool.members if m in chosen), (-pool.count, held)], low=0)

    def _seat_each_once(self) -> None:
        """Where pools overlap, each chosen member fills a seat of just one."""
        program = self._program
        seats: dict[str, list[int]] = {member: [] for member in self.members}
        for pool in self.task.domain.pools:
            literals = program.booleans(len(pool.members))
            program.equal(ones(literals), [(pool.count, ~self.omitted)])
            for member, literal in zip(pool.members, literals, strict=True):
                seats[member].append(literal)
        for member, starts in self.members.items():
            program.equal(ones(seats[member]), ones(starts.values()))

    def value(self, values: Sequence[int]) -> Placement | None:
        """With the first of its resources."""
        for start, literal in self.at.items():
            if values[literal]:
                chosen = (member for member, at in self.members.items() if value_of(at.get(start, FALSE), values))
                return Placement(start, self.task.domain.resources[0], tuple(sorted(chosen)))
        return None

    def hint(self, value: Placement | None) -> dict[int, int]:
        start, _, chosen = value or (None, None, ())
        hint = {x: int(s == start and member in chosen) for member, at in self.members.items() for s, x in at.items()}
        return hint | {x: int(s == start) for s, x in self.at.items()} | {self.omitted: int(value is None)}
