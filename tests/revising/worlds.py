"""Small random scenarios with every sort of rule, and brute force over them."""

from dataclasses import replace
from datetime import date
from random import Random
from zoneinfo import ZoneInfo

from assistant.cedar import Method
from assistant.dcop import INFINITY, Pool
from assistant.dialogue.plan import first_plan
from assistant.dialogue.state import State
from assistant.language.context import Context
from assistant.rules import catalogue as r
from assistant.scheduling.edits import Adopt, Cancel, Drop, Join, Recur, Resize
from assistant.scheduling.scenario import Meeting, Person, Repeat, Room, Scenario
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period
from assistant.solving import Budget

DAYS = (date(2027, 1, 11), date(2027, 1, 12))
PEOPLE = ("Ana", "Ben", "Cleo", "Dev")


def some_time(rng):
    start = rng.choice([540, 600, 660])
    return rng.choice(
        [Period(rng.choice(DAYS)), Period(rng.choice([*DAYS, None]), start, start + rng.choice([60, 120]))]
    )


def some_rule(rng, names):
    person, name, pair = rng.choice(PEOPLE), rng.choice(names), tuple(rng.sample(names, 2))
    whom = rng.choice([(), (person,)])
    return rng.choice(
        [
            *[r.Away(person, (some_time(rng),))] * 5,
            r.Prefers(person, (some_time(rng),)),
            r.WorkingHours(person, (Period(None, 600, 720),)),
            r.Within(name, (some_time(rng),)),
            r.NotWithin(name, (some_time(rng),)),
            r.After(*pair),
            r.MaxPerDay(1, people=whom),
            r.MaxDays(1, people=whom),
            r.Break(60, people=whom),
            r.KeepFree(120, people=whom),
            r.SameDay(pair),
            r.DifferentDays(pair),
            r.InOrder(pair, min_gap=60, max_gap=60),
        ]
    )


def some_edit(rng, scenario):
    names, rules = list(scenario.meetings), r.stated_rules(scenario)
    name = rng.choice(names)
    return rng.choice(
        [
            *[Adopt(some_rule(rng, names))] * 8,
            Adopt(r.Pin(name, rng.choice(scenario.starts(scenario.meetings[name]) or [0]))),
            *[Drop(rule) for rule in rng.sample(rules, min(2, len(rules)))],
            Join(rng.choice(PEOPLE), name),
            Resize(name, rng.choice([60, 120])),
            *[Cancel(name)] * (len(names) > 3),
        ]
    )


def world(seed, rules=5):
    rng = Random(seed)
    people = {name: Person(name, zone=ZoneInfo("Europe/Berlin") if rng.random() < 0.15 else None) for name in PEOPLE}
    people["Dev"] = replace(people["Dev"], busy=((29_994_300, 29_994_360),) * (rng.random() < 0.3))
    meetings = {}
    for name in ("Budget", "Design", "Hiring", "Launch")[: rng.choice([3, 4])]:
        first, *others = rng.sample(PEOPLE, 3)
        meeting = Meeting(name, (first, *others[: rng.choice([0, 1, 1, 2])]), rng.choice([60, 60, 60, 120]))
        meetings[name] = replace(meeting, choose=(Pool(1, tuple(others)),)) if not meeting.attendees[1:] else meeting
    rooms = rng.choice([{}, {}, {"Atlas": Room("Atlas", 4, (some_time(rng),) * rng.choice([0, 1]))}])
    scenario = Scenario(Calendar(*DAYS, hours=(Period(None, 540, 720),), step=60), people, meetings, rooms=rooms)
    if len(meetings) == 3 and rng.random() < 0.4:
        scenario = Recur("Budget", Repeat()).applied(scenario)
    for _ in range(rules):
        scenario = some_rule(rng, list(scenario.meetings)).superseding(scenario)
    return scenario


def state_of(scenario, given=None):
    plan = first_plan(scenario, Budget(), given, None)
    return State(plan, scenario, Method.NET, Budget(), Context(plan.assignment, None, DAYS[0]))


def schedules(dcop, placed=None):
    """Every schedule that breaks no hard rule."""
    placed = placed or {}
    name = next((name for name in dcop.variables if name not in placed), None)
    if name is None:
        yield placed
        return
    ready = [c for c in dcop.constraints_on(name) if all(other == name or other in placed for other in c.scope)]
    for value in dcop.variables[name].domain:
        trial = {**placed, name: value}
        if all(constraint.cost(trial) < INFINITY for constraint in ready):
            yield from schedules(dcop, trial)


def solvable(dcop):
    return next(schedules(dcop), None) is not None
