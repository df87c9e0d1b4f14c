import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from assistant.cli.root import whythen

SHEET = "Student,Buddy,Length\nAna,Sam Lee,45\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("list.csv").write_text(SHEET)
    return lambda line, typed=None: CliRunner().invoke(whythen, line.split(), input=typed)


@pytest.mark.parametrize("name", ["plan.yaml", "plan.json"])
def test_a_sheet_becomes_a_scenario_that_solves(run, name):
    options = "--column Buddy=people --days 2027-01-12 --hours 10:00-10:45 --timezone Asia/Tokyo"
    assert "'Buddy': people who must come" in run(f"new {name} --from list.csv {options}").stdout
    assert json.loads(run(f"solve {name} --json").stdout)["assignment"] == {
        "Ana's meeting": "2027-01-12T10:00:00+09:00"
    }


def test_what_is_open_is_asked_at_a_terminal_and_is_an_error_elsewhere(run, monkeypatch):
    refused = run("new plan.yaml --from list.csv")
    assert (refused.exit_code, "--column Buddy=people" in refused.stderr, Path("plan.yaml").exists()) == (
        2,
        True,
        False,
    )
    monkeypatch.setattr("assistant.cli.new._at_a_terminal", lambda: True)
    assert run("new plan.yaml --from list.csv", "optional\n").exit_code == 0
    assert "optional: [Sam Lee]" in Path("plan.yaml").read_text()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("list.csv --from list.csv", "already exists"),
        ("other.csv --from list.csv", "call it other.yaml"),
        ("plan.yaml --from list.csv --column Budy=people", "did you mean 'Buddy'"),
        ("plan.yaml --from list.csv --column Buddy=peple", "did you mean 'people'"),
        ("plan.yaml --from list.csv --column Buddy", "--column Chair=people"),
        ("plan.yaml --from list.csv --column B=people --days Mon", "gives no dates"),
        ("plan.yaml --from gone.csv", "no such file"),
        ("plan.yaml --days 2027-01-12", "need --from"),
    ],
)
def test_a_bad_command_names_its_cause_and_writes_nothing(run, line, cause):
    result = run(f"new {line}")
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert ([path.name for path in Path().iterdir()], Path("list.csv").read_text()) == (["list.csv"], SHEET)
