"""The manual's examples run, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

import assistant
from assistant import Conversation, load
from assistant.conversation import COMMANDS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def blocks(language):
    return [
        pytest.param(block, id=f"{path.stem}-{number}")
        for path in PAGES
        for number, block in enumerate(re.findall(rf"```{language}\n(.*?)```", path.read_text("utf-8"), re.DOTALL))
    ]


def examples(section):
    text = page("questions.md").partition(f"\n## {section}\n")[2].partition("\n## ")[0]
    return [example for row in re.findall(r"^\|.*", text, re.MULTILINE) for example in re.findall("`(.*?)`", row)]


@pytest.mark.parametrize("block", blocks("dialogue"))
def test_conversations_are_real(block, tmp_path, holds_as_scripted):
    (tmp_path / "dialogue.txt").write_text(block, "utf-8")
    holds_as_scripted(tmp_path / "dialogue.txt")


@pytest.mark.parametrize("block", blocks("yaml"))
def test_scenarios_solve(block, tmp_path):
    (tmp_path / "plan.yaml").write_text(block, "utf-8")
    document = load(tmp_path / "plan.yaml")
    assert not document.notices
    assert Conversation(document).result()["status"] == "optimal"


@pytest.mark.parametrize("block", blocks("python"))
def test_programs_run(block, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(block, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize(
    ("section", "kinds"),
    [
        ("Why", {"why", "repair"}),
        ("Changes and what-ifs", {"change", "conflict", "lookup"}),
        ("Look-ups", {"lookup", "help"}),
    ],
)
def test_example_questions_are_of_the_kind_that_they_stand_under(section, kinds):
    document = load(ROOT / "tests" / "dialogues" / "scenarios" / "manual.yaml")
    found = {text: Conversation(document).ask(text).kind for text in examples(section) if "..." not in text}
    assert {text: kind for text, kind in found.items() if kind not in kinds} == {}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_links_lead_somewhere(path):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
        target = path.parent / file if file else path
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_every_public_name_and_command_is_described():
    members = [name for name in vars(Conversation) if not name.startswith("_")]
    assert [name for name in (*assistant.__all__, *members) if f"`{name}" not in page("api.md")] == []
    assert [name for name in COMMANDS if f"`{name}" not in page("commands.md")] == []
