"""Random edits, saved and loaded again."""

import json
import random
from contextlib import suppress
from dataclasses import replace
from datetime import date
from fractions import Fraction
from pathlib import Path

import pytest
import yaml

from assistant.dcop import Placement, Placements, Pool
from assistant.errors import WhythenError
from assistant.formats.loading import load
from assistant.formats.saving import content, save
from assistant.rules.catalogue import LISTED
from assistant.rules.compile import compile_scenario
from assistant.rules.listed import Takes
from assistant.rules.meetings.after import After
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.skip import Skippable
from assistant.rules.meetings.windows import NotWithin, Within
from assistant.rules.people.absences import Away
from assistant.rules.people.hours import WorkingHours
from assistant.rules.people.wishes import Avoids, Prefers
from assistant.rules.revise import revised
from assistant.rules.rooms.seating import Audience, InRoom, Online
from assistant.rules.rooms.upkeep import RoomClosed, RoomCost
from assistant.scheduling import edits as e
from assistant.scheduling.scenario import Repeat
from assistant.scheduling.when import Period, Slot, Weekday

SAMPLES = Path(__file__).parents[1] / "samples"
PLAN = (SAMPLES / "commented.yaml").read_text()
ANCHORS = (SAMPLES / "anchors.yaml").read_text()
WRAPPED = (SAMPLES / "wrapped.yaml").read_text()
WEEK = (SAMPLES / "week.yaml").read_text()
RULES = (SAMPLES.parent / "scenario" / "format-1" / "rules.yaml").read_text()
RULES_DATA = json.loads(json.dumps(yaml.safe_load(RULES), default=str))


def some(rng, things, least=1):
    return tuple(rng.sample(list(things), min(len(things), rng.randint(least, least + 1))))


def random_times(rng, timeline):
    if timeline.step == 1:
        return some(rng, [Slot(name) for name in timeline.names])
    return some(rng, [Period(Weekday.TUESDAY), Period(None, 840, 900), Period(date(2027, 1, 15), 870, 1020)])


def random_rule(rng, scenario):
    """Any kind that a file may list, from nothing but its keys."""
    kind, step = rng.choice(LISTED), scenario.timeline.step
    groups = [name for name, members in scenario.groups.items() if members[0] in scenario.people]
    values = {
        Takes.COUNT: rng.randint(1, 3),
        Takes.LENGTH: rng.randint(1, 3) * step,
        Takes.COST: rng.choice([0, 7, Fraction(5, 4)]),
        Takes.PEOPLE: some(rng, [*scenario.people, *groups]),
        Takes.MEETINGS: some(rng, [*scenario.meetings, *scenario.series], 2),
        Takes.TIMES: random_times(rng, scenario.timeline),
        Takes.DAYS: () if step == 1 else (Period(Weekday.MONDAY),),
    }
    keys = [kind.keys[0], *(key for key in kind.keys[1:] if rng.random() < 0.4)]
    return kind(**{key.field: values[key.takes] for key in keys})


def random_edit(rng, scenario):
    timeline, meetings = scenario.timeline, [*scenario.meetings, *scenario.series]
    times, person = random_times(rng, timeline), rng.choice(list(scenario.people))
    new = e.Add(f"New {rng.randrange(10**6)}", (person, "Guest"))
    if len(scenario.meetings) < 2:
        return new
    name, room = rng.choice(meetings), rng.choice([None, *scenario.rooms])
    meeting = scenario.meeting(name)
    earlier = [other for other in meetings if other.split(" #")[0] < name.split(" #")[0]]  # so that there is no circle
    rules = [
        *(kind(person, times) for kind in (Away, Prefers, Avoids, WorkingHours)),
        *(Within(name, times), NotWithin(name, times), Skippable(name, 9), Online(name), Audience(name, 3)),
        *[Pin(name, rng.choice(scenario.starts(meeting) or [None]))] * 2,
        *([After(name, rng.choice(earlier))] if earlier and name.startswith("New") else []),
        *([InRoom(name, (room,)), RoomClosed(room, times), RoomCost(room, 4)] if room else []),
        *(random_rule(rng, scenario) for _ in range(4)),
    ]
    edits = [
        *(new, e.Cancel(name), e.Resize(name, rng.randint(1, 2) * timeline.step), e.AddRoom(seats=5)),
        e.Join(rng.choice([person, "Guest"]), name, rng.random() < 0.5),
        e.Leave(rng.choice(meeting.everyone + meeting.candidates), name),
        *(e.Choose(name, Pool(1, some(rng, scenario.people, 2))), e.Appoint(person, name)),
        e.Recur(
            name, rng.choice([None, Repeat(), Repeat(1), Repeat(2), Repeat(days=(Weekday.FRIDAY, Weekday.MONDAY))])
        ),
        *(e.AddDay(rng.choice([None, date(2027, 1, 16)])), e.Close(times)),
        e.ExtendHours(end=18 * 60, day=rng.choice([None, Weekday.TUESDAY, date(2027, 1, 13)])),
        *(e.AllowPartial(rng.random() < 0.5), e.MarkSent(rng.random() < 0.5)),
    ]
    dropped = [*rules[:-4], *scenario.rules]
    return rng.choice([rng.choice(edits), rng.choice(edits), e.Adopt(rng.choice(rules)), e.Drop(rng.choice(dropped))])


def edited(rng, scenario):
    """The chat never adopts an edit that is refused, or a pin that the calendar does not offer."""
    with suppress(WhythenError):
        new = revised(scenario, [random_edit(rng, scenario)])
        if all(m.at in (None, *new.starts(m)) and new.timeline.starts(m.length) for m in new.meetings.values()):
            return new
    return scenario


def random_schedule(rng, scenario):
    schedule = {}
    for name, meeting in scenario.meetings.items():
        chosen = Placements((), 1, pools=meeting.pools).panel(rng.sample(meeting.candidates, len(meeting.candidates)))
        room = None if meeting.online else rng.choice([None, *scenario.rooms])
        values = [Placement(start, room, chosen or ()) for start in scenario.starts(meeting)[:2]]
        if values := values + [None] * (scenario.partial or meeting.skip is not None):
            schedule[name] = rng.choice(values)
    return schedule


def costs(scenario, schedule):
    """What each constraint charges: the meaning of a scenario, however its file puts it."""
    constraints = compile_scenario(scenario).constraints
    return sorted(
        (type(c).__name__, sorted(c.scope), c.cost(schedule))
        for c in constraints
        if set(c.scope) <= set(schedule) and c.cost(schedule)
    )


LAYOUTS = {
    "commented": PLAN,
    "anchors": ANCHORS,
    "wrapped": WRAPPED,
    "week": WEEK,
    "rules": RULES,
    "rules in blocks": yaml.safe_dump(RULES_DATA, sort_keys=False),
    "rules in flow": yaml.safe_dump(RULES_DATA, default_flow_style=True, width=60),
    "rules in json": json.dumps(RULES_DATA, indent=1),
    "blocks": yaml.safe_dump(yaml.safe_load(PLAN)),
    "flow": yaml.safe_dump(yaml.safe_load(PLAN), default_flow_style=True, width=30),
    "indented": PLAN.replace("\n", "\n  "),
    "tabs": PLAN.replace("  ", "\t"),
    "json": json.dumps(yaml.safe_load(ANCHORS), indent=1),
    "compact json": json.dumps(yaml.safe_load(PLAN), separators=(",", ":")),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_run_of_edits_reads_back_from_any_layout(opened, layout):
    rng = random.Random(layout)
    for _ in range(6):
        document = opened(LAYOUTS[layout])
        for _ in range(3):
            scenario = document.problem
            for _ in range(rng.randint(1, 4)):
                scenario = edited(rng, scenario)
            schedule = random_schedule(rng, scenario)
            document = save(document, replace(scenario, schedule=rng.choice([schedule, schedule, None])))
            again = load(document.path).problem
            assert (again.meetings, again.schedule) == (scenario.meetings, document.problem.schedule or None)
            assert costs(again, schedule) == costs(scenario, schedule)
            assert content(load(document.path), again) == document.content
            assert again.people.keys() == scenario.people.keys()
            if "json" in layout:
                json.loads(document.content)
