import json
import re
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

from assistant.formats.scenario import keys
from assistant.formats.schema import scenario_schema
from assistant.resources import bundled

SAMPLES = [
    Path(__file__).parent / "scenario" / "format-1" / name for name in ("calendar.yaml", "slots.json", "rules.yaml")
]
BUNDLED = [path for path in sorted(bundled("scenarios").glob("*.yaml")) if "\ndomains:" not in path.read_text("utf-8")]
SECTIONS = [value for value in vars(keys).values() if isinstance(value, keys.Section)] + [*keys.RULES.values()]
VALIDATOR = Draft7Validator(scenario_schema())


def as_an_editor_reads(text):
    return json.loads(json.dumps(yaml.safe_load(text), default=str))


def test_the_schema_is_a_schema():
    Draft7Validator.check_schema(scenario_schema())


@pytest.mark.parametrize("path", SAMPLES + BUNDLED, ids=lambda path: path.name)
def test_good_scenarios_are_valid(path):
    VALIDATOR.validate(as_an_editor_reads(path.read_text("utf-8")))


@pytest.mark.parametrize(
    "text",
    [
        "meetings: {}",
        "slots: [a]",
        "{slots: [a], meetings: {}, calendar: {from: a, to: b}}",
        "{calendar: {from: a}, meetings: {}}",
        "{slots: [a], meetings: {M: {atendees: [Ana]}}}",
        "{slots: [a], meetings: {}, rooms: {Atlas: {seats: many}}}",
        "{slots: [a], meetings: {}, format: 2}",
        "{slots: [a], meetings: {}, rules: [{max_per_dya: 2}]}",
        "{slots: [a], meetings: {}, rules: [{max_days: 2, within: a}]}",
        "{slots: [a], meetings: {M: {choose: {count: 2}}}}",
    ],
)
def test_bad_scenarios_are_not(text):
    assert not VALIDATOR.is_valid(as_an_editor_reads(text))


def test_every_key_is_in_the_frozen_sample_and_in_the_manual():
    samples = "".join(path.read_text("utf-8") for path in SAMPLES) + "slots:"
    manual = "".join(
        (Path(__file__).parents[2] / "docs" / page).read_text("utf-8") for page in ("scenarios.md", "rules.md")
    )
    for key in (key for section in SECTIONS for key in section.keys):
        assert re.search(rf"\b{key}:", samples)
        assert re.search(f"`{key}[`:]", manual)
