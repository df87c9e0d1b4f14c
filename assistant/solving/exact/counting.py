"""Proofs that need no solver: tasks that last longer than the time that they have between them must overlap."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from math import ceil, gcd

from assistant.dcop import INFINITY, Apart, Cost
from assistant.solving.problem.network import Problem, plainly_exclusive
from assistant.solving.problem.tasks import Task

_SEEDS = 10  # the longest tasks, from each of which a clique is grown

_Span = tuple[int, int]


def unhoused(problem: Problem) -> list[str]:
    """Tasks that the resources which they may hold have too few places or too little time for, if there are such."""
    exclusive = plainly_exclusive(problem)
    tasks = {n: t for n, t in problem.tasks.items() if not t.domain.omittable and t.resources.keys() <= exclusive}
    pools = dict.fromkeys(frozenset(task.resources) for task in tasks.values())
    for pool in dict.fromkeys([*sorted(pools, key=len), frozenset[str | None]().union(*pools)]):
        needy = {name: task for name, task in tasks.items() if task.resources.keys() <= pool}
        lengths = [task.length for task in needy.values()]
        stretches = [end - start for resource in pool for start, end in _usable(resource, needy.values())]
        if needy and (sum(lengths) > sum(stretches) or len(needy) > sum(time // min(lengths) for time in stretches)):
            return list(needy)
    return []


def _usable(resource: str | None, tasks: Iterable[Task]) -> Sequence[_Span]:
    starts: defaultdict[int, set[int]] = defaultdict(set)
    for task in tasks:
        if (column := task.resources.get(resource)) is not None:
            starts[task.length] |= task.timing.keys() - {start for start, cost in column.items() if cost == INFINITY}
    return _merged(sorted((start, start + length) for length, some in starts.items() for start in some))


def unavoidable_clashes(problem: Problem) -> int:
    """How much more than its floor the problem must cost. Cliques that share no priced pair add up."""
    length = {name: task.length for name, task in problem.tasks.items() if not task.domain.omittable}
    rules = [link for link in problem.links if isinstance(link, Apart) and not link.conditional and link.penalty > 0]
    if all(rule.penalty == INFINITY for rule in rules):
        return 0
    prices: dict[str, dict[str, Cost]] = {name: {} for name in length}
    for rule in rules:
        first, second = rule.scope
        if first in length and second in length:
            prices[first][second] = prices[second][first] = prices[first].get(second, 0) + rule.penalty
    reach = {name: _merged((start, start + length[name]) for start in problem.tasks[name].timing) for name in length}
    total = 0
    for seed in sorted(length, key=lambda name: -length[name])[:_SEEDS]:
        clique, candidates = [seed], list(prices[seed])
        while candidates:
            clique.append(max(candidates, key=lambda name: (length[name], len(prices[name]))))
            candidates = [name for name in candidates if name in prices[clique[-1]]]
        time = sum(end - start for start, end in _merged(sorted(span for name in clique for span in reach[name])))
        if (lacking := sum(length[name] for name in clique) - time) > 0:
            pairs = [(first, second) for first, second in combinations(clique, 2) if prices[first][second] != INFINITY]
            total += _least_price(lacking, {pair: int(prices[pair[0]][pair[1]]) for pair in pairs}, length)
            for first, second in pairs:
                del prices[first][second], prices[second][first]
    return total


def _least_price(lacking: int, prices: Mapping[tuple[str, str], int], length: Mapping[str, int]) -> int:
    """An overlap saves at most the length of the shorter task, so buy the time that is lacking at the lowest rates."""
    offers = [(price, min(length[first], length[second])) for (first, second), price in prices.items()]
    cost, unit = Fraction(0), gcd(*prices.values()) or 1
    for price, saving in sorted(offers, key=lambda offer: Fraction(*offer)):
        cost, lacking = cost + Fraction(price * min(lacking, saving), saving), lacking - saving
        if lacking <= 0:
            break
    return ceil(cost / unit) * unit


def _merged(ascending: Iterable[_Span]) -> Sequence[_Span]:
    spans: list[_Span] = []
    for start, end in ascending:
        if spans and start <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        else:
            spans.append((start, end))
    return spans
