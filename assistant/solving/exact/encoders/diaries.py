"""Constraints on one member's days."""

from collections import defaultdict
from collections.abc import Mapping
from math import ceil, floor, gcd

from assistant.dcop import Allowance, Clearance, Diary, Idle, Load, Spread
from assistant.solving.exact.choices import Starts
from assistant.solving.exact.cliques import attendances
from assistant.solving.exact.program import FALSE, TRUE, Term, ones
from assistant.solving.exact.variables import Occupancy, Variables, crowds
from assistant.solving.problem.folding import denominator


def load(variables: Variables, rule: Load) -> None:
    for sittings in _by_day(variables, rule).values():
        if (over := sum(length if rule.step else 1 for _, length in sittings) - rule.limit) > 0:
            step = rule.step or 1
            excess = [(-step * weight, count) for weight, count in variables.breaches(rule, ceil(over / step))]
            _at_most(variables, [*_load(rule, sittings), *excess], rule.limit)


def spread(variables: Variables, rule: Spread) -> None:
    days = _by_day(variables, rule)
    if len(days) > rule.limit:
        used = [_used(variables, sittings) for sittings in days.values()]
        variables.program.at_most(used, rule.limit, variables.breaches(rule, len(days) - rule.limit))
        # Three sittings at two a day take two days. That is implied, but the relaxation would say one and a half.
        for cap in _caps(variables, rule):
            for today, sittings in zip(used, days.values(), strict=True):
                _at_most(variables, [*_load(cap, sittings), (-cap.limit, today)], 0)
            certain = [n for n in rule.scope if n not in rule.conditional and variables.omitted(n) == FALSE]
            total = sum(cap.length_of[n] if cap.step else 1 for n in certain if variables.starts(n).keys() <= cap.days.keys())
            variables.program.linear(ones(used), low=ceil(total / cap.limit))


def idle(variables: Variables, rule: Idle) -> None:
    """A day's extent is how far its last end is from dawn, plus its first start from dusk, less dawn to dusk."""
    program = variables.program
    for sittings in _by_day(variables, rule).values():
        if len(sittings) < 2:
            continue
        dawn = min(next(iter(starts)) for starts, _ in sittings)
        ticks = [tick - dawn for starts, length in sittings for s in starts for tick in (s, s + length)]
        unit = gcd(*ticks, rule.step) or 1
        dusk, used = max(ticks) // unit, _used(variables, sittings)
        late, early = program.integer(dusk), program.integer(dusk)
        terms = [(1, late), (1, early), (-dusk, used)]
        for starts, length in sittings:
            program.linear([*(((s + length - dawn) // unit, x) for s, x in starts.items()), (-1, late)], high=0)
            program.linear([*((dusk - (s - dawn) // unit, x) for s, x in starts.items()), (-1, early)], high=0)
            terms += [(-length // unit, literal) for literal in starts.values()]
        step = rule.step // unit
        excess = [(-step * weight, count) for weight, count in variables.breaches(rule, ceil(dusk / step))]
        program.linear([*terms, *excess, (-(rule.limit // unit), used)], high=0)


def clearance(variables: Variables, rule: Clearance) -> None:
    """The free stretch is placed like one more sitting."""
    program, sittings = variables.program, counted(variables, rule).values()
    apart = exclusive_sittings(variables, rule)
    for windows in rule.windows.values():
        first, last = windows[0], windows[-1] + rule.stretch
        near = [Occupancy({s: x for s, x in at.items() if first - n < s < last}, n) for at, n in sittings]
        certain = [(s, s + length) for starts, length in near for s, x in starts.items() if x == TRUE]
        unsure = [each for each in near if each.starts and TRUE not in each.starts.values()]
        left = [w for w in windows if not any(s < w + rule.stretch and w < end for s, end in certain)]
        if left and not unsure:
            continue
        free = Occupancy(dict(zip(left, program.booleans(len(left)), strict=True)), rule.stretch)
        program.one_of([*free.starts.values(), *variables.unless(rule)])
        for group in [unsure] if apart else [[each] for each in unsure]:
            for row in crowds([*group, free]):
                if row[-1] in free.starts.values():
                    program.at_most(row, 1)


def allowance(variables: Variables, rule: Allowance) -> None:
    costs = [
        [(rule.tables[name].get(start, 0), literal) for start, literal in starts.items()]
        for name, (starts, _) in counted(variables, rule).items()
    ]
    if (over := sum(max(0, *(cost for cost, _ in some)) for some in costs) - rule.limit) > 0:
        scale = denominator([cost for cost, _ in some] for some in costs)
        terms = [(int(cost * scale), literal) for some in costs for cost, literal in some]
        excess = [(-scale * weight, count) for weight, count in variables.breaches(rule, ceil(over))]
        _at_most(variables, [*terms, *excess], floor(rule.limit * scale))


def counted(variables: Variables, rule: Diary) -> dict[str, Occupancy]:
    """The starts at which each variable would count in the diary."""
    sittings = {}
    for name, member, length in attendances(rule):
        if starts := {start: x for start, x in variables.starts(name, member).items() if start in rule.days}:
            sittings[name] = Occupancy(starts, length)
    return sittings


def exclusive_sittings(variables: Variables, rule: Diary) -> bool:
    """Whether the tasks in a diary are sure not to overlap one another."""
    return variables.separation.keeps_apart(rule, [name for name in rule.scope if name in variables.tasks])


def _by_day(variables: Variables, rule: Diary) -> Mapping[int, list[Occupancy]]:
    days: defaultdict[int, list[Occupancy]] = defaultdict(list)
    for starts, length in counted(variables, rule).values():
        split: defaultdict[int, Starts] = defaultdict(dict)
        for start, literal in starts.items():
            split[rule.days[start]][start] = literal
        for day, some in split.items():
            days[day].append(Occupancy(some, length))
    return days


def _load(rule: Load, sittings: list[Occupancy]) -> list[Term]:
    return [(length if rule.step else 1, literal) for starts, length in sittings for literal in starts.values()]


def _caps(variables: Variables, rule: Diary) -> list[Load]:
    """The hard limits on each day of the very same diary."""
    loads = (link for link in variables.problem.links_on[rule.scope[0]] if isinstance(link, Load) and link.limit > 0)
    alike = (link for link in loads if attendances(link) == attendances(rule) and link.days == rule.days)
    return [link for link in alike if variables.strict(link)]


def _used(variables: Variables, sittings: list[Occupancy]) -> int:
    """Whether any of these is held. Rules on the same day share the Boolean, which ties their relaxations together."""
    key = tuple(tuple(starts.values()) for starts, _ in sittings)
    if (TRUE,) in key:
        return TRUE
    if key not in variables.shared:
        used = variables.shared[key] = variables.program.integer()
        for literals in key:
            variables.program.at_most([*literals, ~used], 1)
        variables.program.any_of([~used, *(literal for literals in key for literal in literals)])
    return int(variables.shared[key])


def _at_most(variables: Variables, terms: list[Term], limit: int) -> None:
    unit = gcd(*(weight for weight, _ in terms)) or 1
    variables.program.linear([(weight // unit, variable) for weight, variable in terms], high=limit // unit)
