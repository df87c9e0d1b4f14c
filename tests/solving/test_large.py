"""Problems too large for brute force, held against the plain model and against solving from nothing."""

import os
import subprocess
import sys
import time
from dataclasses import replace
from random import Random

import pytest

from assistant.dcop import INFINITY
from assistant.rules.compile import compile_scenario
from assistant.scheduling.scenario import Room
from assistant.scheduling.when import Period, Weekday
from assistant.solving import Budget, Status, find_conflict, resolve, solve
from assistant.solving.search.incumbent import Incumbent
from assistant.study.benchmarks.jobs import job
from assistant.study.benchmarks.plain import plain_search
from assistant.study.office import office_week, overbooked, shared_rooms

AMPLE = 600


def changed(week, rng):
    """The week after one change that tightens it, loosens it, or does both."""
    people, meetings = dict(week.people), dict(week.meetings)
    person, meeting, other = people[rng.choice(list(people))], *rng.sample(list(meetings.values()), 2)
    day = Period(Weekday(rng.randrange(5)))
    match rng.randrange(7):
        case 0:
            people[person.name] = replace(person, unavailable=(*person.unavailable, day))
        case 1:
            people[person.name] = replace(person, unavailable=())
        case 2:
            people[person.name] = replace(person, prefers=(Period(None, 900, 1020),))
        case 3:
            del meetings[meeting.name]
            meetings = {name: replace(each, after=()) for name, each in meetings.items()}
        case 4:
            meetings[meeting.name] = replace(meeting, within=(day,))
        case 5:
            meetings[meeting.name] = replace(meeting, after=(other.name,))
        case 6:
            meetings[meeting.name] = replace(meeting, optional=tuple({person.name} - set(meeting.attendees)))
    return replace(week, people=people, meetings=meetings)


@pytest.mark.parametrize(("kind", "size"), [("week", 25), ("vivas", 6), ("evening", 5), ("hiring", 2), ("squads", 1)])
def test_the_optimum_is_that_of_the_plain_model(kind, size):
    scenario = office_week(size, 1) if kind == "week" else job(kind, size)
    dcop = compile_scenario(scenario)
    solution = solve(dcop, Budget(AMPLE))
    assert (solution.cost, solution.status is Status.OPTIMAL) == plain_search(dcop, scenario.timeline.step, AMPLE)


@pytest.mark.parametrize(("seed", "rooms"), [(0, 0), (1, 0), (2, 5)])
def test_building_on_each_solution_matches_solving_from_nothing(seed, rooms):
    week, rng = office_week(50, seed), Random(seed)
    week = replace(week, rooms={f"R{n}": Room(f"R{n}", 4 + n) for n in range(rooms)})
    earlier = solve(compile_scenario(week), Budget(AMPLE))
    for _ in range(4 if rooms else 10):
        dcop, current = compile_scenario(draft := changed(week, rng)), earlier.assignment
        both = [resolve(dcop, current, Budget(AMPLE), earlier=known) for known in (earlier, None)]
        moves = [sum(v.start != current[name].start for name, v in each.assignment.items()) for each in both]
        assert (both[0].status, both[0].cost, moves[0]) == (both[1].status, both[1].cost, moves[1])
        if both[0].found:
            week, earlier = draft, both[0]


def test_the_same_schedule_comes_out_whatever_the_hash_seed():
    script = """
from assistant.rules.compile import compile_scenario
from assistant.solving import Budget, resolve, solve
from assistant.study.office import office_week
dcop = compile_scenario(office_week(60, 3))
first = solve(dcop, Budget(600))
print(first.status, first.assignment)
print(resolve(dcop.without(dcop.constraints[:40]), first.assignment, Budget(600), earlier=first).assignment)
"""
    first, second = (
        subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}, text=True)
        for seed in "12"
    )
    assert first == second and first.startswith("optimal")


def test_a_search_stopped_once_it_has_improved_keeps_that_schedule_unproven():
    dcop, steps = compile_scenario(shared_rooms(50, 0)), []

    def watch(step):
        steps.append(step)
        if step.cost < steps[0].cost:
            budget.stop.set()

    budget = Budget(AMPLE, on_progress=watch)
    solution = solve(dcop, budget)
    assert solution.status is Status.FEASIBLE
    assert solution.bound < solution.cost == dcop.cost(solution.assignment) <= steps[-1].cost < steps[0].cost < INFINITY


def test_the_conflict_in_an_overbooked_week_is_among_the_overbooked_meetings():
    week = overbooked(office_week(100, 0))
    conflict = find_conflict(compile_scenario(week), Budget(AMPLE))
    assert conflict.minimal
    assert any(week.meetings[name].within for rule in conflict.constraints for name in rule.scope)
    alone = replace(compile_scenario(week), constraints=conflict.constraints)
    assert solve(alone, Budget(AMPLE)).status is Status.INFEASIBLE
    assert all(solve(alone.without([rule]), Budget(AMPLE)).found for rule in conflict.constraints)


def test_a_brisk_search_settles_for_the_best_found(monkeypatch):
    monkeypatch.setattr("assistant.solving.deadline._PATIENCE", 0)
    dcop = compile_scenario(job("vivas", 40))
    solution = solve(dcop, Budget(AMPLE, brisk=True))
    assert solution.status is Status.FEASIBLE and solution.bound < solution.cost == dcop.cost(solution.assignment)


def test_a_proven_optimum_is_the_same_however_slow_the_neighbourhoods_are(monkeypatch):
    monkeypatch.setattr("assistant.solving.search.optimising._SMALL", 0)
    problems = [compile_scenario(job(kind, size)) for kind, size in [("evening", 12), ("squads", 1), ("hiring", 5)]]
    quick = [solve(dcop, Budget(AMPLE)) for dcop in problems]
    monkeypatch.setattr(Incumbent, "remind", lambda _: time.sleep(0.05))
    assert all(solution.status is Status.OPTIMAL for solution in quick)
    assert [solve(dcop, Budget(AMPLE)).assignment for dcop in problems] == [solution.assignment for solution in quick]


def test_a_brisk_search_of_a_few_meetings_heeds_no_clock(monkeypatch):
    monkeypatch.setattr("assistant.solving.deadline._PATIENCE", 0)
    monkeypatch.setattr("assistant.solving.deadline._BRISK_SECONDS", 0)
    dcop = compile_scenario(job("vivas", 12))
    brisk, full = solve(dcop, Budget(AMPLE, brisk=True)), solve(dcop, Budget(AMPLE))
    assert brisk.status is Status.OPTIMAL and brisk.cost == full.cost
