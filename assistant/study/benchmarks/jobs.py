"""Seeded jobs whose rules tie a person's day together. The same arguments always give the same scenario."""

import json
from collections.abc import Callable, Mapping
from pathlib import Path
from random import Random
from typing import Any

from assistant.formats.loading import reread
from assistant.scheduling.scenario import Scenario

_Keys = dict[str, Any]

JOB_SIZES = {"vivas": 60, "evening": 90, "hiring": 20, "squads": 6}
LARGE_JOB_SIZES = {"vivas": 150, "evening": 240, "hiring": 60, "squads": 50}

_DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"]
_WEEK = {"from": "2027-03-01", "to": "2027-03-05"}
_LIKED = ["09:00-11:30", "10:00-12:30", "11:00-15:00", "13:30-16:00", "14:30-17:00"]


def _staff(names: list[str], half_days_away: int, rng: Random) -> _Keys:
    halves = [f"{day} {half}" for day in _DAYS for half in ("morning", "afternoon")]
    return {name: {"prefers": rng.choice(_LIKED), "unavailable": rng.sample(halves, half_days_away)} for name in names}


def _vivas(size: int, rng: Random) -> _Keys:
    """`size` oral exams in a week. Each has a chair, an internal examiner, and an external one who would come once."""
    internals = [f"Internal {number}" for number in range(size * 2 // 3)]
    externals = [f"External {number}" for number in range(size * 2 // 5)]
    rooms = {f"Seminar {n}": {"unavailable": f"{rng.choice(_DAYS)} afternoon"} for n in range(1 + size // 20)}
    panels = ([f"Student {n}", *rng.sample(internals, 2), externals[n % len(externals)]] for n in range(size))
    return {
        "calendar": _WEEK | {"hours": ["09:00-12:00", "13:00-17:00"], "step": "30m"},
        "people": _staff(internals, 2, rng),
        "rooms": rooms | {"Annexe": {"cost": 6}},
        "meetings": {f"Viva {n}": {"attendees": panel, "duration": "1h"} for n, panel in enumerate(panels)},
        "rules": [
            {"max_per_day": 3},
            {"break": "30m", "people": internals},
            {"max_days": 1, "people": externals, "cost": 25},
            {"max_wait": "30m", "people": externals, "cost": 2},
        ],
    }


def _evening(size: int, rng: Random) -> _Keys:
    """`size` families, who would rather not wait, each see one teacher of each of five subjects."""
    families, per_subject = [f"Family {number}" for number in range(size)], -(-size // 13)
    meetings, teachers = {}, set()
    for subject in ("Art", "English", "History", "Maths", "Science"):
        for number, family in enumerate(rng.sample(families, size)):
            teachers.add(teacher := f"{subject} teacher {number % per_subject}")
            meetings[f"{subject} with {family}"] = {"attendees": [family, teacher], "duration": "10m"}
    limited = rng.sample(families, size // 3)
    return {
        "calendar": {"from": _WEEK["from"], "to": _WEEK["from"], "hours": "16:30-19:50", "step": "10m"},
        "people": {name: {"hours": rng.choice(["16:30-18:30", "17:50-19:50"])} for name in limited},
        "meetings": meetings,
        "rules": [
            {"max_wait": "10m", "people": families, "cost": 1},
            {"keep_free": "20m", "within": "17:30-18:50", "people": sorted(teachers)},
        ],
    }


def _hiring(size: int, rng: Random) -> _Keys:
    """`size` candidates each have three interviews in a row, with interviewers from pools that overlap."""
    staff = [f"Engineer {number}" for number in range(5 + size * 2 // 3)]
    pools = {kind: rng.sample(staff, len(staff) * 2 // 5) for kind in ("Screen", "Pairing", "Systems")}
    people, meetings, rules = _staff(staff, 3, rng), {}, list[_Keys]([{"max_per_day": 2, "people": staff}])
    for number in range(size):
        people[candidate := f"Candidate {number}"] = {"hours": rng.sample(_DAYS, 2)}
        for kind, pool in pools.items():
            choose = {"count": 2 if kind == "Pairing" else 1, "from": pool}
            meetings[f"{kind} {number}"] = {"attendees": [candidate], "choose": choose, "duration": "1h"}
        loop = [f"{kind} {number}" for kind in pools]
        rules += [{"in_order": loop, "max_gap": "1h"}, {"same_room": loop, "cost": 2}]
    return {
        "calendar": _WEEK | {"hours": "09:00-17:00", "step": "30m"},
        "people": people,
        "rooms": {f"Booth {number}": {} for number in range(1 + size // 6)},
        "meetings": meetings,
        "rules": rules,
    }


def _squads(size: int, rng: Random) -> _Keys:
    """A fortnight of `size` squads of five, with daily and weekly series, lunch, and an afternoon's worth of quiet."""
    squads = [[f"Member {5 * number + seat}" for seat in range(5)] for number in range(size)]
    everyone, meetings = [name for squad in squads for name in squad], dict[str, _Keys]()
    for number, (lead, *others) in enumerate(squads):
        whole = {"attendees": [lead, *others]}
        meetings[f"Sync {number}"] = whole | {"duration": "30m", "repeat": "daily", "within": "morning", "skip": 50}
        meetings[f"Planning {number}"] = whole | {"duration": "90m", "repeat": "every 2 weeks"}
        meetings[f"Demo {number}"] = whole | {"duration": "1h", "repeat": "weekly"}
        for name in others:
            meetings[f"Check-in with {name}"] = {"attendees": [lead, name], "duration": "30m", "repeat": "weekly"}
    for number in range(4 * size):
        meetings[f"Workshop {number}"] = {"attendees": rng.sample(everyone, 4), "duration": rng.choice(["1h", "2h"])}
    hours = [f"{day} {hour}:00-{hour + 1}:00" for day in _DAYS for hour in range(9, 17)]
    return {
        "calendar": {"from": _WEEK["from"], "to": "2027-03-12", "hours": "09:00-17:00", "step": "30m"},
        "people": {name: {"prefers": rng.choice(_LIKED), "unavailable": rng.sample(hours, 3)} for name in everyone},
        "meetings": meetings,
        "rules": [
            {"max_per_day": "210m"},
            {"keep_free": "1h", "within": "11:30-14:00"},
            {"keep_free": "150m", "cost": 6},
        ],
    }


JOBS: Mapping[str, Callable[[int, Random], _Keys]] = {
    "vivas": _vivas,
    "evening": _evening,
    "hiring": _hiring,
    "squads": _squads,
}


def job(kind: str, size: int, seed: int = 0) -> Scenario:
    keys = JOBS[kind](size, Random(f"{kind}-{size}-{seed}"))
    scenario = reread(Path(f"{kind}.json"), json.dumps(keys).encode()).problem
    assert isinstance(scenario, Scenario)
    return scenario
