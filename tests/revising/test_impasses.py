"""A conflict is true as worded, and its ways out work, against brute force."""

import os
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from assistant.dcop import INFINITY
from assistant.dialogue.facts import TooLong
from assistant.dialogue.respond import opening, respond
from assistant.dialogue.revising.demands import Each, Pooled
from assistant.errors import WhythenError
from assistant.language.intents import Accept, Change
from assistant.rules.compile import compile_scenario
from assistant.rules.people.absences import Limited
from assistant.rules.people.clashes import Shared
from assistant.rules.people.personal import Needed
from assistant.rules.rooms.booking import Unshared
from assistant.rules.rooms.seating import NeedsRoom
from assistant.scheduling.edits import Adopt, AllowPartial
from assistant.scheduling.scenario import Person, Room
from assistant.scheduling.spans import common
from assistant.scheduling.wishes import Absence, away
from assistant.wording import Phrasebook, say
from tests.revising.worlds import schedules, solvable, some_edit, state_of, world

SEEDS = range(*map(int, os.environ.get("SEEDS", "0 60").split()))


def impasse_of(seed):
    """A state that has met an impasse, in its file or by a change; the scenario that has none; and what was said."""
    rng, state = Random(seed), state_of(world(seed, rules=seed % 9))
    if found := opening(state).impasse:
        return state, state.plan.scenario, found, ()
    while True:
        edit = some_edit(rng, state.plan.scenario)
        try:
            answer = respond(state, Change((edit,), keep=True))
        except WhythenError:
            continue
        if getattr(answer, "impasse", None):
            return state, answer.revision.after.scenario, answer.impasse, (edit,)


def as_worded(scenario, found):
    """The problem that has the same calendar and meetings, and only the rules and times that are told."""
    blank = {"within": (), "not_within": (), "after": (), "at": None, "rooms": (), "size": 0}
    bare = replace(
        scenario,
        people={name: Person(name, zone=person.zone) for name, person in scenario.people.items()},
        meetings={name: replace(meeting, **blank) for name, meeting in scenario.meetings.items()},
        rooms={name: Room(name) for name in scenario.rooms},
        rules=(),
    )
    facts = [
        one
        for fact in found.demands
        for one in ([replace(fact.fact, meeting=name) for name in fact.meetings] if isinstance(fact, Each) else [fact])
    ]
    people, rooms = (set(getattr(found.shortage, part, ())) for part in ("people", "rooms"))
    pairs, absences = set(), set()
    for fact in facts:
        match fact:
            case Limited(person, meetings, times, chosen, only):
                told = {"hours": dict(times).get(Absence.HOURS, ()), "available": person.available}
                told["unavailable"] = sum((some for why, some in times if why is not Absence.HOURS), ())
                told = (
                    told if only is None else {"hours": only, "unavailable": () if only else (type(times[0][1][0])(),)}
                )
                bare = bare.with_person(
                    Person(person.name, zone=person.zone, busy=bare.people[person.name].busy, **told)
                )
                absences |= {(name, person.name) for name in (scenario.meetings if chosen else meetings)}
                absences |= {(m.name, person.name) for m in scenario.meetings.values() if person.name in m.candidates}
            case Shared(chosen=True):
                people |= set(fact.people)
            case Shared():
                pairs |= set(map(frozenset, combinations(fact.meetings, 2)))
            case Needed(rule):
                bare = replace(bare, rules=(*bare.rules, rule))
                for name in rule.people:
                    busy = scenario.people[name].busy if fact.busy else ()
                    bare = bare.with_person(replace(bare.people[name], busy=busy))
            case Unshared():
                rooms |= set(fact.rooms)
            case NeedsRoom():
                bare = bare.changing(fact.meeting, lambda one, fact=fact: replace(one, rooms=fact.rooms or ("none",)))
            case Pooled() | TooLong():
                pass
            case _:
                bare = fact.adopted(bare)

    def told(c):
        if c.source.rule == "clash":
            return frozenset(c.scope) in pairs or not people.isdisjoint(c.source.owners)
        if c.source.rule == "away":
            return (c.scope[0], c.source.owners[0]) in absences
        return c.source.rule != "booking" or c.resource in rooms

    dcop = compile_scenario(bare)
    return replace(dcop, constraints=tuple(filter(told, dcop.constraints)))


@pytest.mark.parametrize("seed", SEEDS)
def test_what_a_conflict_says_rules_out_every_schedule_and_is_so(seed):
    state, scenario, found, _ = impasse_of(seed)
    assert not solvable(as_worded(scenario, found)), say(Phrasebook(scenario, full=True), state.answer)
    for fact in found.demands:
        for why, times in fact.times if isinstance(fact, Limited) else ():
            timeline, person = scenario.timeline, fact.person
            named = common(timeline.spans(times, person.zone), timeline.open)
            assert why is Absence.HOURS or common(named, away(timeline, person)) == named
    if count := found.shortage:
        dcop = compile_scenario(scenario)
        among = tuple(part for c in dcop.constraints if (part := c.restricted(count.meetings)))
        variables = {name: dcop.variables[name] for name in count.meetings}
        assert not solvable(replace(dcop, variables=variables, constraints=among))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_way_out_gives_a_schedule_and_keeps_what_was_said(seed):
    state, scenario, found, said = impasse_of(seed)
    words = [say(Phrasebook(scenario), way, "way") for way in found.ways]
    assert len(set(words)) == len(words)
    for number, way in enumerate(found.ways, 1):
        taken = replace(state, done=list(state.done))
        answer = respond(taken, Accept(number))
        plan = taken.plan
        assert answer.kind == "change" and compile_scenario(plan.scenario).cost(plan.assignment) < INFINITY
        assert say(Phrasebook(plan.scenario), answer)
        for rule in (edit.rule for edit in said if isinstance(edit, Adopt)):
            if not any(getattr(lift, "instead", None) == rule for lift in way.lifts):
                assert all(c.cost(plan.assignment) < INFINITY for c in rule.insisted(plan.scenario)), words[number - 1]
        if way.lifts == (AllowPartial(),):
            fewest = min(sum(value is None for value in one.values()) for one in schedules(plan.dcop))
            assert len(plan.left_out) == fewest


@pytest.mark.parametrize("seed", SEEDS)
def test_no_way_out_is_smaller_than_one_called_the_smallest(seed):
    _, scenario, found, said = impasse_of(seed)
    dcop = compile_scenario(scenario)
    asked = [c for edit in said if isinstance(edit, Adopt) for c in edit.rule.insisted(scenario)]
    liftable = [c for c in dcop.constraints if c.source.origin.liftable(scenario, c)]

    def frees(lifted):
        return solvable(
            replace(dcop, constraints=(*dcop.without(lifted).constraints, *(replace(c, id="!" + c.id) for c in asked)))
        )

    steps = min((len(way.lifts) for way in found.ways), default=9)
    if steps > 1:
        assert not any(frees([constraint]) for constraint in liftable), "a way of one step was missed"
    if found.fewest and steps > 2:
        assert not any(frees(some) for some in combinations(liftable, steps - 1))
