"""The baseline: the CP-SAT model that one would write first, with eight workers and otherwise default parameters.

It has a Boolean for each meeting and start, and shares no code with the solver. It knows only what the benchmarks
use: whole costs, one pool for a meeting, lengths in whole steps, and no optional attendees or travel.
"""

from collections import defaultdict
from functools import singledispatchmethod
from typing import NamedTuple

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from assistant import dcop
from assistant.dcop import INFINITY, Cost, Dcop, Placements

_WORKERS = 8


class PlainResult(NamedTuple):
    cost: Cost  # infinite if no schedule was found
    proven: bool


def plain_search(problem: Dcop, step: int, seconds: float) -> PlainResult:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = _WORKERS
    solver.parameters.catch_sigint_signal = False
    status = solver.solve(_PlainModel(problem, step).model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return PlainResult(round(solver.objective_value) if found else INFINITY, status == cp_model.OPTIMAL)


class _PlainModel:
    def __init__(self, problem: Dcop, step: int) -> None:
        self.model, self._step = cp_model.CpModel(), step
        self._domains = {name: v.domain for name, v in problem.variables.items() if isinstance(v.domain, Placements)}
        self._at: dict[tuple[str, str | None], dict[int, IntVar]] = {}  # by meeting, and by room or person if any
        self._terms: list[LinearExpr | int] = []
        for name, domain in self._domains.items():
            self._declare(name, domain)
        self._meetings_of: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for constraint in problem.constraints:
            self._add(constraint)
        for names in self._meetings_of.values():
            self._one_at_a_time([(name, None) for name in names])
        self.model.minimize(sum(self._terms))

    def _declare(self, name: str, domain: Placements) -> None:
        rooms = [room for room in domain.resources if room]
        for choice in (None, *rooms, *domain.members):
            self._at[name, choice] = {start: self.model.new_bool_var("") for start in domain.starts}
        self.model.add_linear_constraint(self._held(name), int(not domain.omittable), 1)
        for choices, count in ((rooms, 1), (domain.members, domain.seats)):
            for start, held in self._at[name, None].items() if choices else ():
                self.model.add(sum(self._at[name, choice][start] for choice in choices) == count * held)

    def _held(self, name: str) -> LinearExpr | int:
        return sum(self._at[name, None].values())

    def _breaches(self, penalty: Cost) -> LinearExpr | int:
        if penalty == INFINITY:
            return 0
        self._terms.append(int(penalty) * (count := self.model.new_int_var(0, 1000, "")))
        return count

    def _running(self, choices: list[tuple[str, str | None]], gap: int = 0) -> dict[int, list[IntVar]]:
        running = defaultdict(list)
        for name, choice in choices:
            for start, literal in self._at[name, choice].items():
                for tick in range(start, start + self._domains[name].length + gap, self._step):
                    running[tick].append(literal)
        return running

    def _one_at_a_time(self, choices: list[tuple[str, str | None]], gap: int = 0) -> None:
        for literals in self._running(choices, gap).values():
            self.model.add_at_most_one(literals)

    def _diary(self, rule: dcop.Diary) -> list[tuple[str, str | None]]:
        return [(name, rule.member if name in rule.conditional else None) for name in rule.scope]

    def _days(self, rule: dcop.Diary) -> list[list[tuple[int, int, IntVar]]]:
        """The start, length and Boolean of whatever might be on each day."""
        days = defaultdict(list)
        for name, choice in self._diary(rule):
            for start, literal in self._at[name, choice].items():
                days[rule.days[start]].append((start, rule.length_of[name], literal))
        return list(days.values())

    @singledispatchmethod
    def _add(self, rule: dcop.Constraint) -> None:
        raise TypeError(f"the baseline has no model of {rule.id}")

    @_add.register
    def _(self, rule: dcop.StartCost) -> None:
        for start, literal in self._at[rule.scope[0], rule.member or rule.resource].items():
            if (cost := rule.costs.get(start, 0)) == INFINITY:
                self.model.add(literal == 0)
            elif cost:
                self._terms.append(int(cost) * literal)

    @_add.register
    def _(self, rule: dcop.Omission) -> None:
        self.model.add(self._held(rule.scope[0]) + self._breaches(rule.penalty) >= 1)

    @_add.register
    def _(self, rule: dcop.Apart) -> None:
        for person in rule.firm:
            self._meetings_of[person].update(dict.fromkeys(rule.scope))

    @_add.register
    def _(self, rule: dcop.Exclusive) -> None:
        self._one_at_a_time([(name, rule.resource) for name in rule.scope])

    @_add.register
    def _(self, rule: dcop.Spacing) -> None:
        self._one_at_a_time(self._diary(rule), rule.gap)

    @_add.register
    def _(self, rule: dcop.Precedes) -> None:
        first, second = (sum(start * x for start, x in self._at[name, None].items()) for name in rule.scope)
        self.model.add_linear_constraint(second - first - rule.length, rule.least, rule.most or 10**6)

    @_add.register
    def _(self, rule: dcop.Load) -> None:
        for day in self._days(rule):
            load = sum((length if rule.step else 1) * literal for _, length, literal in day)
            self.model.add(load <= rule.limit + (rule.step or 1) * self._breaches(rule.penalty))

    @_add.register
    def _(self, rule: dcop.Spread) -> None:
        used = []
        for day in self._days(rule):
            used.append(self.model.new_bool_var(""))
            self.model.add_max_equality(used[-1], [literal for _, _, literal in day])
        self.model.add(sum(used) <= rule.limit + self._breaches(rule.penalty))

    @_add.register
    def _(self, rule: dcop.Idle) -> None:
        for day in self._days(rule):
            dawn, dusk = min(start for start, _, _ in day), max(start + length for start, length, _ in day)
            first, last = self.model.new_int_var(dawn, dusk, ""), self.model.new_int_var(dawn, dusk, "")
            for start, length, literal in day:
                self.model.add(first <= start).only_enforce_if(literal)
                self.model.add(last >= start + length).only_enforce_if(literal)
            idle = last - first - sum(length * literal for _, length, literal in day)
            self.model.add(idle <= rule.limit + rule.step * self._breaches(rule.penalty))

    @_add.register
    def _(self, rule: dcop.Clearance) -> None:
        running = self._running(self._diary(rule))
        for windows in rule.windows.values():
            free = [self.model.new_bool_var("") for _ in windows]
            self.model.add(sum(free) + self._breaches(rule.penalty) >= 1)
            for start, literal in zip(windows, free, strict=True):
                for tick in range(start, start + rule.stretch, self._step):
                    self.model.add_at_most_one([literal, *running.get(tick, ())])

    @_add.register
    def _(self, rule: dcop.Agreement) -> None:
        having: defaultdict[object, defaultdict[str, list[IntVar]]] = defaultdict(lambda: defaultdict(list))
        for name in rule.scope:
            for room in self._domains[name].resources if rule.keys is None else [None]:
                for start, literal in self._at[name, room].items():
                    having[room if rule.keys is None else rule.keys[start]][name].append(literal)
        common = {key: self.model.new_bool_var("") for key in having}
        self.model.add_exactly_one(common.values())
        strays = {name: self._breaches(rule.penalty) for name in rule.scope}
        for key, by_name in having.items():
            for name, literals in by_name.items():
                self.model.add(sum(literals) <= common[key] + strays[name])
