"""Constraints on one variable. They are folded into its task, unless they may be waived."""

from collections.abc import Sequence

from assistant.dcop import INFINITY, Constraint, tariff
from assistant.solving.deadline import Deadline
from assistant.solving.exact.variables import Variables


def own_rules(variables: Variables, rules: Sequence[Constraint], deadline: Deadline) -> None:
    """What a rule forbids is read from what it charges, so any kind will do."""
    for rule in rules:
        deadline.check()
        (name,) = rule.scope
        prices = tariff(name, variables.problem.tasks[name].domain, [rule], {})
        columns = [(prices.timing, variables.starts(name))]
        columns += [(prices.resources[resource], at) for resource, at in variables.holds(name).items()]
        columns += [(column, variables.starts(name, member)) for member, column in prices.chosen.items()]
        barred = [[x for start, x in at.items() if column.get(start) == INFINITY] for column, at in columns]
        barred.append([variables.omitted(name)] * (prices.omitted == INFINITY))
        for literals in barred:
            variables.program.at_most(literals, 0, variables.breaches(rule))
