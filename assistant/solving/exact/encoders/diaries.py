"""Constraints on one member's days."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import ceil, floor, gcd

from assistant.dcop import INFINITY, Allowance, Clearance, Diary, Idle, Load, Spread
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
        for cap in _caps(variables, rule):
            _days_needed(variables, cap, zip(used, days.values(), strict=True))


def _days_needed(variables: Variables, cap: Load, days: Iterable[tuple[int, list[Occupancy]]]) -> None:
    """Three sittings at two a day take two days. That is implied, but the relaxation would say one and a half."""
    used = []
    for today, sittings in days:
        _at_most(variables, [*_load(cap, sittings), (-cap.limit, today)], 0)
        used.append(today)
    held = (name for name in cap.scope if name not in cap.conditional and variables.omitted(name) == FALSE)
    lengths = [cap.length_of[name] for name in held if variables.starts(name).keys() <= cap.days.keys()]
    variables.program.linear(ones(used), low=ceil((sum(lengths) if cap.step else len(lengths)) / cap.limit))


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
    program, days = variables.program, list(rule.windows.values())
    firsts, lasts = [windows[0] for windows in days], [windows[-1] + rule.stretch for windows in days]
    near: list[list[Occupancy]] = [[] for _ in days]
    for at, length in counted(variables, rule).values():
        starts, pairs = list(at), list(at.items())
        for day in range(bisect_right(lasts, starts[0]), bisect_left(firsts, starts[-1] + length)):
            if some := pairs[bisect_right(starts, firsts[day] - length) : bisect_left(starts, lasts[day])]:
                near[day].append(Occupancy(dict(some), length))
    apart = exclusive_sittings(variables, rule)
    for windows, sittings in zip(days, near, strict=True):
        left, unsure = windows, []
        for each in sittings:
            start, literal = next(iter(each.starts.items()))
            if literal == TRUE:
                left = tuple(w for w in left if not start - rule.stretch < w < start + each.length)
            else:
                unsure.append(each)
        if left and not unsure:
            continue
        free = program.booleans(len(left))
        program.one_of([*free, *variables.unless(rule)])
        stretch = Occupancy(dict(zip(left, free, strict=True)), rule.stretch)
        for group in ([unsure] if apart else [[each] for each in unsure]) if left else ():
            _keep_clear(variables, rule, stretch, group)


def _keep_clear(variables: Variables, rule: Clearance, stretch: Occupancy, sittings: list[Occupancy]) -> None:
    windows, free = list(stretch.starts), list(stretch.starts.values())
    for row in crowds([*sittings, stretch]):
        if row[-1] >= free[0]:
            variables.program.at_most(row, 1)
    # A long sitting shuts more windows than any one of its ticks does. That is implied, but tightens the bound.
    spans = [(start, start + length, literal) for starts, length in sittings for start, literal in starts.items()]
    step = windows[1] - windows[0] if windows[1:] else INFINITY
    for begin, end in dict.fromkeys((begin, end) for begin, end, _ in spans if end - begin > step):
        shut = free[bisect_right(windows, begin - rule.stretch) : bisect_left(windows, end)]
        if variables.strict(rule) or shut == free:
            variables.program.at_most([*(x for start, until, x in spans if start <= begin and end <= until), *shut], 1)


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
        starts = variables.starts(name, member)
        if not starts.keys() <= rule.days.keys():
            starts = {start: literal for start, literal in starts.items() if start in rule.days}
        if starts:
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
