import json
import re

import pytest

from assistant.errors import WhythenError
from assistant.formats.loading import load
from assistant.formats.starter import write_starter
from assistant.rules.compile import compile_scenario
from assistant.solving import Status, solve


def test_the_starter_solves_as_it_stands(tmp_path):
    write_starter(tmp_path / "plan.yaml")
    document = load(tmp_path / "plan.yaml")
    assert not document.notices
    assert [(rule.key, bool(rule.cost)) for rule in document.problem.rules] == [("break", True), ("max_per_day", True)]
    assert solve(compile_scenario(document.problem)).status == Status.OPTIMAL


def test_the_suggestions_work_once_uncommented(tmp_path):
    path = tmp_path / "plan.yaml"
    write_starter(path)
    path.write_text(re.sub("# (rooms|timezone|Stand-up|Interview):", r"\1:", path.read_text()))
    scenario = load(path).problem
    assert scenario.rooms and scenario.people["Bob"].zone and scenario.series and scenario.meetings["Interview"].choose


def test_a_json_name_gets_the_same_scenario_in_json(tmp_path):
    write_starter(tmp_path / "plan.json")
    write_starter(tmp_path / "plan.yaml")
    assert json.loads((tmp_path / "plan.json").read_text())["format"] == 1
    assert load(tmp_path / "plan.json").problem == load(tmp_path / "plan.yaml").problem


def test_the_starter_never_overwrites(tmp_path):
    (tmp_path / "plan.yaml").write_text("mine")
    with pytest.raises(WhythenError, match="already exists"):
        write_starter(tmp_path / "plan.yaml")
    assert (tmp_path / "plan.yaml").read_text() == "mine"
