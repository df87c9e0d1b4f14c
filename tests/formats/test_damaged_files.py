"""Whatever has happened to a file, it is used or refused with a WhythenError."""

import copy
import json
import random
import re
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
import yaml

from assistant import limits
from assistant.dcop import Dcop
from assistant.errors import WhythenError
from assistant.formats.document import ScheduleRemark
from assistant.formats.loading import load
from assistant.formats.saving import save
from assistant.formats.solution import read_solution
from assistant.rules.compile import compile_scenario

HERE = Path(__file__).parent
ROUNDS = 120
SCRAPS = [
    *"[]{}:,;-#&*!|>'\"%@=/\\\t\n .0“”\x1b\ufeff\u2028\x85é٣²😀",
    *("", ": ", "- ", "\n  ", "<<: ", "&a ", "*a", "null", "---\n", "-1", "1e99", "9" * 30, ".inf", "nan", "24:00"),
    *("00010101", "99991231", "9999-12-31", "1900-01-01", "T000000Z", ";VALUE=DATE", ";VALUE=PERIOD", "P9999W"),
]


def damaged(rng, text):
    for _ in range(rng.randint(1, 3)):
        pieces = rng.choice([text.splitlines(keepends=True), re.findall(r"\d+|\w+|\W", text), list(text)])
        here, there = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        scrap = rng.choice(SCRAPS)
        pieces[here] = rng.choice(["", scrap, scrap, pieces[there], pieces[here] + pieces[there], scrap + pieces[here]])
        text = "".join(pieces) or "\n"
    return text


def use_scenario(path):
    document = load(path)
    if not isinstance(document.problem, Dcop):
        compile_scenario(document.problem)
        saved = save(document, document.problem)
        assert saved.content == document.content or any(isinstance(one, ScheduleRemark) for one in document.notices)


USES = {
    "calendar.yaml": use_scenario,
    "slots.json": use_scenario,
    "rules.yaml": use_scenario,
    "anchors.yaml": use_scenario,
    "problem.yaml": use_scenario,
    "rallly.csv": lambda path: use_scenario(path.with_name("polled.yaml")),
    "diary.ics": lambda path: use_scenario(path.with_name("busy.yaml")),
    "solution.json": lambda path: read_solution(path, load(path.with_name("busy.yaml")).problem),
}


@pytest.mark.parametrize("name", USES)
def test_a_damaged_file_is_used_or_refused(tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits, "RECURRENCES", 2_000)
    for folder in ("scenario/format-1", "samples"):
        shutil.copytree(HERE / folder, tmp_path, dirs_exist_ok=True)
    path, rng, used = tmp_path / name, random.Random(name), 0
    sound = path.read_text("utf-8")
    USES[name](path)
    for _ in range(ROUNDS):
        path.write_bytes(damaged(rng, sound).encode())
        with suppress(WhythenError):
            USES[name](path)
            used += 1
    assert 0 < used < ROUNDS


def places_in(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        yield data, key
        yield from places_in(value)


@pytest.mark.parametrize("name", ["calendar.yaml", "slots.json", "rules.yaml"])
def test_a_value_of_the_wrong_kind_anywhere_is_used_or_refused(tmp_path, name):
    path = shutil.copytree(HERE / "scenario" / "format-1", tmp_path / "sample") / name
    sample, rng = yaml.load(path.read_text(), yaml.BaseLoader), random.Random(name)
    odd = [None, "", " ", [], {}, [[]], {"": None}, -1, 0, 1e300, "9" * 5000, "٣", "9999-12-31", "999999h", "\0", ".."]
    odd += [holder[key] for holder, key in places_in(sample)]
    for _ in range(80):
        data = copy.deepcopy(sample)
        holder, key = rng.choice(list(places_in(data)))
        holder[key] = rng.choice(odd[:16] if rng.random() < 0.5 else odd)
        path.write_text(json.dumps(data))
        with suppress(WhythenError):
            compile_scenario(load(path).problem)
