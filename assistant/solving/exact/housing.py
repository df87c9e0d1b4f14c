"""Give tasks their resources by counting, wherever it does not matter which task gets which.

Within a stretch of time that no task crosses, such as a morning, resources that cost every task the same are one
class. Tasks that start together, last as long and value the resources alike are one party. The program only says how
many of each party go to each class. That is exact, since intervals of which at most n overlap fit in n resources.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from assistant.dcop import INFINITY, Cost, Placement
from assistant.solving.exact.choices import Starts, TaskChoices
from assistant.solving.exact.program import Program, Term, ones
from assistant.solving.problem.tasks import Plan, by_start

_Class = tuple[str | None, ...]


@dataclass
class _Party:
    start: int
    end: int
    extras: Mapping[str | None, Cost]  # for each resource that it may hold, above the cheapest
    tracked: bool
    literals: dict[str, int] = field(default_factory=dict)
    counts: dict[_Class, list[Term]] = field(default_factory=dict)


class Housing:
    """No two tasks hold one of the `exclusive` resources at once. A `tracked` task has Booleans for its own."""

    def __init__(
        self, program: Program, tasks: Mapping[str, TaskChoices], exclusive: Collection[str], tracked: Collection[str]
    ) -> None:
        self._program, self._exclusive = program, exclusive
        self.costs: list[Term] = []
        self.holds: defaultdict[str, defaultdict[str | None, Starts]] = defaultdict(lambda: defaultdict(dict))
        self._parties = sorted(self._gather(tasks, tracked), key=lambda party: party.start)
        for stretch in _stretches(self._parties):
            classes = self._classes(stretch)
            for party in stretch:
                self._share_out(party, [each for each in classes if each[0] in party.extras])
            for each in classes:
                if each[0] in exclusive:
                    self._limit(each, [party for party in stretch if each in party.counts])

    def _gather(self, tasks: Mapping[str, TaskChoices], tracked: Collection[str]) -> list[_Party]:
        parties: dict[Hashable, _Party] = {}
        for name, choices in tasks.items():
            task, starts = choices.task, list(choices.at)
            resources, alone = task.domain.resources, name in tracked
            if len(resources) == 1 and not alone and resources[0] not in self._exclusive:
                continue
            known: dict[Hashable, tuple[tuple[str | None, Cost], ...]] = {}
            for start, row in zip(starts, by_start(task.resources, starts), strict=True):
                if (terms := (row, choices.ceiling - task.cheapest[start])) not in known:
                    least = min(row)
                    extras = zip(resources, (cost - least for cost in row), strict=True)
                    known[terms] = tuple(pair for pair in extras if pair[1] != INFINITY and pair[1] <= terms[1])
                if (key := (start, task.length, known[terms], alone and name)) not in parties:
                    parties[key] = _Party(start, start + task.length, dict(known[terms]), alone)
                parties[key].literals[name] = choices.at[start]
        return list(parties.values())

    def _classes(self, stretch: Sequence[_Party]) -> list[_Class]:
        classes: defaultdict[Hashable, list[str | None]] = defaultdict(list)
        named = {resource for party in stretch if party.tracked for resource in party.extras}
        for resource in dict.fromkeys(resource for party in stretch for resource in party.extras):
            alike = resource in self._exclusive and resource not in named
            classes[tuple([party.extras.get(resource) for party in stretch]) if alike else resource].append(resource)
        return [tuple(each) for each in classes.values()]

    def _share_out(self, party: _Party, classes: Sequence[_Class]) -> None:
        program, literals = self._program, list(party.literals.values())
        if len(classes) == 1:
            party.counts = {classes[0]: ones(literals)}
        else:
            most = (min(len(literals), len(each) if each[0] in self._exclusive else len(literals)) for each in classes)
            counts = [program.integer(count) for count in most]
            party.counts = {each: [(1, count)] for each, count in zip(classes, counts, strict=True)}
            if len(literals) == 1:
                program.one_of([~literals[0], *counts])
            else:
                program.equal(ones(counts), ones(literals))
        for (resource, *_), terms in party.counts.items():
            if extra := party.extras[resource]:
                self.costs += [(int(extra), variable) for _, variable in terms]
            for name in party.literals if party.tracked else ():
                self.holds[name][resource][party.start] = terms[0][1]

    def _limit(self, resources: _Class, parties: Sequence[_Party]) -> None:
        running: list[_Party] = []
        for index, party in enumerate(parties, 1):
            running = [other for other in running if other.end > party.start]
            running.append(party)
            if index < len(parties) and all(other.end > parties[index].start for other in running):
                continue  # the next row says more
            counts = [count for other in running for _, count in other.counts[resources]]
            if len(resources) == 1:
                self._program.at_most(counts, 1)
            elif sum(self._program.highest[count] for count in counts) > len(resources):
                self._program.linear(ones(counts), high=len(resources))

    def housed(self, plan: Plan, values: Sequence[int]) -> Plan:
        housed, free_from = dict(plan), dict[str | None, int]()
        for party in self._parties:
            waiting = [name for name, literal in party.literals.items() if values[literal]]
            for resources, terms in party.counts.items() if waiting else ():
                for _ in range(sum(values[count] for _, count in terms)):
                    resource = next(
                        (r for r in resources if free_from.get(r, party.start) <= party.start), resources[0]
                    )
                    free_from[resource], value = party.end, plan[name := waiting.pop(0)]
                    housed[name] = value and Placement(value.start, resource, value.chosen)
        return housed

    def hint(self, plan: Plan) -> dict[int, int]:
        hint: dict[int, int] = {}
        for party in self._parties:
            if len(party.counts) > 1:
                held = [v.resource for name in party.literals if (v := plan[name]) and v.start == party.start]
                hint |= {terms[0][1]: sum(r in resources for r in held) for resources, terms in party.counts.items()}
        return hint


def _stretches(parties: Sequence[_Party]) -> Iterator[Sequence[_Party]]:
    first, end = 0, parties[0].end if parties else 0
    for index, party in enumerate(parties):
        if party.start >= end:
            yield parties[first:index]
            first = index
        end = max(end, party.end)
    yield parties[first:]
