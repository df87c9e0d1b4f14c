"""Cover the pairs that must be apart with a few large groups, since one rule for a group says more than its pairs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import TypeAlias

from assistant.dcop import INFINITY, Apart, Diary, Spacing
from assistant.solving.deadline import Deadline
from assistant.solving.problem.network import Problem

# A variable, the member that it must have chosen to count or else "", and its length.
Attendance: TypeAlias = tuple[str, str, int]


def attendances(rule: Apart | Diary) -> list[Attendance]:
    pairs = zip(rule.scope, rule.lengths, strict=True)
    return [(name, rule.member or "" if name in rule.conditional else "", length) for name, length in pairs]


def cliques(
    rules: Sequence[Apart], deadline: Deadline, stated: Iterable[Spacing] = ()
) -> Iterator[tuple[list[Attendance], int]]:
    """Groups whose members are all at least some gap apart. Each rule is in a group with its own gap.

    A rule needs none if one of the `stated` spacings says as much.
    """
    for gap in sorted({rule.gap for rule in rules}):
        graph = OverlapGraph(rule for rule in rules if rule.gap >= gap)
        for spacing in stated:
            if spacing.gap >= gap:
                graph.cover([each for each in attendances(spacing) if each[0] in graph.names])
        pairs = [(rule, attendances(rule)) for rule in rules if rule.gap == gap]
        diaries: defaultdict[str, dict[Attendance, None]] = defaultdict(dict)
        for rule, pair in pairs:
            for owner in rule.firm:
                diaries[owner].update(dict.fromkeys(pair))
        for seed in [*sorted(map(list, diaries.values()), key=len, reverse=True), *(pair for _, pair in pairs)]:
            if not graph.covers(seed):
                deadline.check()
                yield graph.grow(seed), gap


class OverlapGraph:
    """Which attendances some rules keep apart."""

    def __init__(self, rules: Iterable[Apart]) -> None:
        self.neighbours: defaultdict[Attendance, set[Attendance]] = defaultdict(set)
        self._covered: defaultdict[Attendance, set[Attendance]] = defaultdict(set)
        for rule in rules:
            first, second = attendances(rule)
            self.neighbours[first].add(second)
            self.neighbours[second].add(first)
        self.names = {name for name, _, _ in self.neighbours}

    def covers(self, group: Sequence[Attendance]) -> bool:
        return all(second in self._covered[first] for first, second in combinations(group, 2))

    def cover(self, group: Sequence[Attendance]) -> None:
        for each in group:
            self._covered[each].update(group)

    def grow(self, seed: Sequence[Attendance]) -> list[Attendance]:
        """A maximal clique with as much of the seed as fits. An owner's rules may have had some taken out."""
        clique, candidates = [seed[0]], set(self.neighbours[seed[0]])
        wanted = iter(seed[1:])
        while candidates:
            each = next((each for each in wanted if each in candidates), None)
            if each is None:
                each = max(candidates, key=lambda other: (len(self.neighbours[other] & candidates), other))
            clique.append(each)
            candidates &= self.neighbours[each]
        self.cover(clique)
        return clique


class Separation:
    """Knows whether the sittings of a diary can overlap. If they cannot, its rules can be written more tightly."""

    def __init__(self, problem: Problem) -> None:
        self._links = problem.links
        hard = (link for link in problem.links if isinstance(link, Spacing) and link.penalty == INFINITY)
        self.spacings = [  # those that hold on every day
            link for link in hard if all(problem.tasks[name].timing.keys() <= link.days.keys() for name in link.scope)
        ]

    @cached_property
    def _pairs(self) -> set[frozenset[str]]:
        hard = (link for link in self._links if isinstance(link, Apart) and link.penalty == INFINITY)
        return {frozenset(link.scope) for link in hard if not link.conditional}

    @cached_property
    def _diaries(self) -> dict[str, set[Attendance]]:
        return {spacing.member: set(attendances(spacing)) for spacing in self.spacings}

    def keeps_apart(self, diary: Diary, names: Sequence[str]) -> bool:
        """Whether no two of these variables of the diary can overlap."""
        wanted = set(names)
        group = {each for each in attendances(diary) if each[0] in wanted}
        if group <= self._diaries.get(diary.member, set()):
            return True
        return all(frozenset(pair) in self._pairs for pair in combinations(names, 2))
