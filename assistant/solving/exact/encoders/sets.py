"""Constraints on whether variables have the same key: a day, a time of day or a resource."""

from collections import defaultdict
from collections.abc import Hashable

from assistant.dcop import Agreement, Distinct, Keyed
from assistant.solving.exact.program import negated, ones
from assistant.solving.exact.variables import Variables


def agreement(variables: Variables, rule: Agreement) -> None:
    """One key is the common one, and a variable strays by having any other."""
    program, keyed = variables.program, [_by_key(variables, rule, name) for name in rule.scope]
    if len(keyed) == 2:  # the second's key may as well be the common one
        for key, literals in keyed[0].items():
            matches = [*keyed[1].get(key, ()), variables.omitted(rule.scope[1]), *variables.unless(rule)]
            program.linear([*ones(literals), *negated(ones(matches))], high=0)
        return
    keys = list(dict.fromkeys(key for literals in keyed for key in literals))
    common = dict(zip(keys, program.choice(len(keys)), strict=True)) if keys else {}
    for by_key in keyed:
        for key, literals in by_key.items():
            program.at_most([*literals, ~common[key]], 1, variables.breaches(rule))


def distinct(variables: Variables, rule: Distinct) -> None:
    """n variables with one key make a pair for each of them beyond the first, one more beyond the second, and so on."""
    sharing: defaultdict[Hashable, list[list[int]]] = defaultdict(list)
    for name in rule.scope:
        for key, literals in _by_key(variables, rule, name).items():
            sharing[key].append(literals)
    for groups in sharing.values():
        literals = [literal for group in groups for literal in group]
        for count in range(1, min(2, len(groups)) if variables.strict(rule) else len(groups)):
            variables.program.at_most(literals, count, variables.breaches(rule, len(groups) - count))


def _by_key(variables: Variables, rule: Keyed, name: str) -> dict[Hashable, list[int]]:
    if rule.keys is None:
        return {resource: list(starts.values()) for resource, starts in variables.holds(name).items()}
    literals: defaultdict[Hashable, list[int]] = defaultdict(list)
    for start, literal in variables.starts(name).items():
        literals[rule.keys[start]].append(literal)
    return literals
