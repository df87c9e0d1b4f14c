"""One variable after another."""

from bisect import bisect_left, bisect_right
from math import inf

from assistant.dcop import Precedes
from assistant.solving.exact.program import FALSE
from assistant.solving.exact.variables import Variables

_NARROW = 16  # starts; up to this many are listed


def precedes(variables: Variables, rule: Precedes) -> None:
    program, unless = variables.program, variables.unless(rule)
    low, high = rule.length + rule.least, inf if rule.most is None else rule.length + rule.most
    for (name, other), (least, most) in ((rule.scope, (low, high)), (rule.scope[::-1], (-high, -low))):
        excuses, partners = [*unless, variables.omitted(other)], variables.starts(other)
        starts, literals = list(partners), list(partners.values())
        reach = {s: (bisect_left(starts, s + least), bisect_right(starts, s + most)) for s in variables.starts(name)}
        if all(last - first <= _NARROW for first, last in reach.values()):
            for start, literal in variables.starts(name).items():
                program.any_of([~literal, *literals[slice(*reach[start])], *excuses])
            continue
        # Once one has started, the other has by the latest time allowed. The converse is the other pass's to say.
        theirs, ours = _started(variables, other), _started(variables, name)
        for (start, literal), begun in zip(variables.starts(name).items(), ours[1:], strict=True):
            first, last = reach[start]
            if last < len(starts):
                program.any_of([~begun, theirs[last], *excuses])
            if first:
                program.any_of([~literal, ~theirs[first], *unless])


def _started(variables: Variables, name: str) -> list[int]:
    """For each n, whether the variable has one of its first n starts."""
    if (key := ("started", name)) not in variables.shared:
        started = variables.shared[key] = [FALSE]
        for literal in variables.starts(name).values():
            started.append(literal if started[-1] == FALSE else variables.program.union([started[-1], literal]))
    return list(variables.shared[key])
