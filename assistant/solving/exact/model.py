"""A problem as an integer program, with a Boolean for each task and start. Its linear relaxation is tight."""

from collections import defaultdict
from collections.abc import Sequence

from assistant.dcop import INFINITY, Apart, Constraint, Cost, Exclusive
from assistant.solving.deadline import Deadline
from assistant.solving.exact.encoders import ENCODERS, own_rules
from assistant.solving.exact.program import TRUE
from assistant.solving.exact.variables import Variables
from assistant.solving.problem.network import Problem
from assistant.solving.problem.tasks import Plan


class Model:
    """Every task must have some value. Plans that cost more than `ceiling` may be missing.

    Each of the hard constraints in `waivable` holds unless its Boolean in `waivers` is true.
    """

    def __init__(
        self, problem: Problem, deadline: Deadline, *, ceiling: Cost = INFINITY, waivable: Sequence[Constraint] = ()
    ) -> None:
        self._variables = variables = Variables(problem, deadline, ceiling - problem.floor, waivable)
        self.program, self.costs = variables.program, variables.costs
        self.waivers = [variables.waivers[id(rule)] for rule in waivable]
        kinds: defaultdict[type[Constraint], list[Constraint]] = defaultdict(list)
        for rule in (*problem.links, *waivable):
            kinds[type(rule)].append(rule)
        for kind, rules in kinds.items():
            alone = all(len(rule.scope) == 1 for rule in rules)
            (ENCODERS.get(kind, own_rules) if alone else ENCODERS[kind])(variables, rules, deadline)

    def plan(self, values: Sequence[int]) -> Plan:
        plan = {name: task.value(values) for name, task in self._variables.tasks.items()}
        return self._variables.housing.housed(plan, values)

    def hint(self, plan: Plan) -> dict[int, int]:
        hint = self._variables.housing.hint(plan)
        for name, task in self._variables.tasks.items():
            hint |= task.hint(plan[name])
        return {variable: value for variable, value in hint.items() if variable > TRUE}


def size_of(problem: Problem, ceiling: Cost = INFINITY) -> int:
    """Roughly how many variables the model has."""
    slack, size = ceiling - problem.floor, 0
    for name, task in problem.tasks.items():
        starts = sum(cost <= task.floor + slack for cost in task.cheapest.values())
        rules = sum(not isinstance(link, Apart | Exclusive) for link in problem.links_on[name])
        clashes = sum(isinstance(link, Apart) and link.penalty != INFINITY for link in problem.links_on[name])
        size += starts * (1 + len(task.members) + clashes + rules // 3)
    return size
