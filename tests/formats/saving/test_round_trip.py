"""Random edits, saved and loaded again."""

import json
import random
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
import yaml

from assistant.dcop import Placement
from assistant.formats.loading import load
from assistant.formats.saving import save
from assistant.rules.revise import revised
from assistant.scheduling import edits as e
from assistant.scheduling.when import Period, Slot, Weekday

SAMPLES = Path(__file__).parents[1] / "samples"
PLAN = (SAMPLES / "commented.yaml").read_text()
ANCHORS = (SAMPLES / "anchors.yaml").read_text()
WRAPPED = (SAMPLES / "wrapped.yaml").read_text()
WEEK = (SAMPLES / "week.yaml").read_text()


def random_edit(rng, scenario):
    timeline, meetings = scenario.timeline, list(scenario.meetings)
    if timeline.step == 1:
        whens = [Slot(name) for name in timeline.names]
    else:
        whens = [Period(Weekday.TUESDAY), Period(None, 840, 900), Period(date(2027, 1, 15), 870, 1020)]
    times, person = tuple(rng.sample(whens, rng.randint(1, 2))), rng.choice(list(scenario.people))
    new = e.Add(f"New {rng.randrange(10**6)}", (person, "Guest"))
    if not meetings:
        return new
    name = rng.choice(meetings)
    meeting = scenario.meetings[name]
    earlier = [other for other in meetings if other > name]  # one direction only, so that there is no cycle
    return rng.choice(
        [
            *(kind(person, times) for kind in (e.Away, e.Free, e.Prefer, e.Avoid)),
            *(e.Prefer(person, ()), e.Avoid(person, times, still=False), new, e.Cancel(name), e.Unpin(name)),
            e.Join(rng.choice([person, "Guest"]), name, rng.random() < 0.5),
            e.Leave(rng.choice(meeting.everyone), name) if len(meeting.everyone) > 1 else new,
            e.Pin(name, rng.choice(timeline.starts(max(meeting.length, 2 * timeline.step)))),
            e.Confine(name, rng.choice([times, ()])),
            e.Order(name, rng.choice(earlier), rng.random() < 0.5) if earlier else new,
            e.Book(name, rng.choice([None, *scenario.rooms])),
            e.Resize(name, rng.randint(1, 2) * timeline.step),
        ]
    )


LAYOUTS = {
    "commented": PLAN,
    "anchors": ANCHORS,
    "wrapped": WRAPPED,
    "week": WEEK,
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
    for _ in range(10):
        document = opened(LAYOUTS[layout])
        for _ in range(3):
            scenario = document.problem
            for _ in range(rng.randint(1, 4)):
                scenario = revised(scenario, [random_edit(rng, scenario)])
            schedule = {
                name: Placement(rng.choice(scenario.timeline.starts(m.length)[:2]), rng.choice([None, *scenario.rooms]))
                for name, m in scenario.meetings.items()
            }
            document = save(document, replace(scenario, schedule=rng.choice([schedule, schedule, None])))
            again = load(document.path).problem
            assert (again.meetings, again.schedule) == (scenario.meetings, document.problem.schedule)
            assert again.people.keys() == scenario.people.keys()
            if "json" in layout:
                json.loads(document.content)
