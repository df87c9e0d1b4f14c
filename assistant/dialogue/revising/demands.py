"""Hard constraints as the demands that they make, for telling a conflict."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from assistant.dcop import INFINITY, Constraint, Dcop, profile
from assistant.dialogue.facts import Listed
from assistant.rules.people.absences import Limited
from assistant.rules.people.clashes import Shared
from assistant.scheduling.rule import Fact, Rule
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.spans import common, merged, minus
from assistant.scheduling.when import When
from assistant.scheduling.wishes import Absence, absences


def demand(problem: Scenario | Dcop, constraint: Constraint) -> Fact:
    rule: Rule | None = constraint.source.origin
    if rule and isinstance(problem, Scenario):
        return rule.demand(problem, constraint)
    return rule or Listed(constraint.id, constraint.scope, ())


def demands(problem: Scenario | Dcop, dcop: Dcop, constraints: Sequence[Constraint]) -> tuple[Fact, ...]:
    """The same demands in fewer words: one for each person's absences, and one for meetings that all share someone."""
    limited: dict[str, Limited] = {}
    shared: list[Shared] = []
    rest: list[Fact] = []
    for constraint in constraints:
        match demand(problem, constraint):
            case Limited(person=person) as one:
                earlier = limited[person.name].meetings if person.name in limited else ()
                limited[person.name] = replace(one, meetings=earlier + one.meetings)
            case Shared(gap=0, chosen=False, meetings=(_, _)) as pair:
                shared.append(pair)
            case other:
                rest.append(other)
    if isinstance(problem, Scenario):
        rest += [_with_times(problem, dcop, constraints, one) for one in limited.values()]
    return (*rest, *_cliques(shared))


def _with_times(scenario: Scenario, dcop: Dcop, conflict: Sequence[Constraint], limited: Limited) -> Limited:
    """Fill in the absences that fall where the rest of the conflict would let those meetings be."""
    timeline, person, possible = scenario.timeline, limited.person, []
    for name in limited.meetings:
        others = [c for c in conflict if c.scope == (name,) and c.source.owners != (person.name,)]
        costs = profile(name, dcop.variables[name].domain, others, {})
        possible += [
            (v.start, v.start + scenario.meetings[name].length) for v, c in costs.items() if v and c < INFINITY
        ]
    matter = {why: common(spans, possible) for why, spans in absences(timeline, person).items()}
    for why in sorted(matter, key=lambda why: why is not Absence.HOURS):  # one that adds nothing to the others goes
        if not minus(matter[why], merged(span for other in matter.keys() - {why} for span in matter[other])):
            matter[why] = ()

    def times(why: Absence) -> tuple[When, ...]:
        if why is Absence.UNAVAILABLE:
            return tuple(when for when in person.unavailable if common(timeline.spans([when], person.zone), possible))
        return tuple(when for span in matter[why] for when in timeline.periods(span))

    return replace(limited, times=tuple((why, times(why)) for why, spans in matter.items() if spans))


def _cliques(pairs: Sequence[Shared]) -> Iterator[Shared]:
    left = {frozenset(pair.meetings): pair for pair in pairs}
    while left:
        diaries: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for pair in left.values():
            for person in pair.people:
                diaries[person] |= dict.fromkeys(pair.meetings)
        whole = [
            tuple(diary)
            for person, diary in diaries.items()
            if all(frozenset(two) in left and person in left[frozenset(two)].people for two in combinations(diary, 2))
        ]
        meetings = max(whole, key=len, default=next(iter(left.values())).meetings)
        taken = [left.pop(frozenset(two)) for two in combinations(meetings, 2)]
        yield Shared(tuple(person for person in diaries if all(person in pair.people for pair in taken)), meetings)
