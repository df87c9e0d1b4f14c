"""A chat that ends without saving leaves its changes for the next."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from assistant import Conversation, load
from assistant.conversation.live import LiveConsole

PLAN = """\
# Ana's comment
slots: [early, midday, evening]
people:
  Ana: {prefers: early}
meetings:
  Retro: {attendees: [Ana, Ben]}
"""
KILLED = """
import os
from assistant import Conversation, load
from assistant.conversation.live import LiveConsole
chat = LiveConsole(Conversation(load("plan.yaml")))
chat.answer(None), chat.answer("Ben is away early")
os._exit(9)
"""
FROZEN = Path(__file__).parent / "unsaved-1" / "plan.json"


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """Open a chat, and say some lines in it. It has the `opening` that it showed."""
    monkeypatch.chdir(tmp_path)
    Path("plan.yaml").write_text(PLAN)
    chats = []

    def open_chat(*lines, source="plan.yaml"):
        chats.append(chat := LiveConsole(Conversation(load(source))))
        chat.opening = chat.answer(None)
        for line in lines:
            chat.answer(line)
        return chat

    yield open_chat
    for chat in chats:
        chat.close()


def schedule(chat):
    return chat.conversation.result()["assignment"]


def offers(chat):
    return "/restore" in chat.opening.commands


@pytest.mark.parametrize("yes", ["/restore", "yes", "Yes please!"])
def test_the_changes_are_offered_and_come_back_unsaved(opened, state_folder, yes):
    opened("Ben is away early").close()
    chat = opened()
    assert offers(chat) and schedule(chat) == {"Retro": "early"}
    assert "Ben is away" in chat.opening.text
    chat.answer(yes)
    assert "Ben is away" in chat.answer("what changed?").text
    assert schedule(chat) == {"Retro": "midday"} and chat.conversation.unsaved
    assert Path("plan.yaml").read_text() == PLAN
    chat.answer("/save")
    assert "# Ana's comment" in Path("plan.yaml").read_text()
    assert Conversation(load("plan.yaml")).ask("why not Retro early?").to_json()["verdict"] == "impossible"
    assert not list(state_folder.iterdir())


def test_a_process_that_dies_leaves_them_for_its_user_alone(opened, state_folder):
    root = str(Path(__file__).parents[2])
    assert subprocess.run([sys.executable, "-c", KILLED], env={**os.environ, "PYTHONPATH": root}).returncode == 9
    if os.name == "posix":
        assert {path.stat().st_mode & 0o077 for path in (state_folder, *state_folder.iterdir())} == {0}
    assert schedule(opened("/restore")) == {"Retro": "midday"}


def test_they_outlive_being_ignored_and_a_second_crash(opened):
    opened("Ben is away early").close()
    opened("when is Retro?", "yes").close()
    opened("/restore").close()
    assert schedule(opened("/restore")) == {"Retro": "midday"}


def test_the_offer_gives_away_nothing_private(opened):
    Path("plan.yaml").write_text(PLAN.replace("prefers: early", "prefers: early, private: true"))
    opened("/as Ana", "I am away early").close()
    chat = opened()
    assert offers(chat) and "Ana" not in chat.opening.text


def test_a_sheet_that_was_never_saved_as_a_scenario_comes_back_too(opened):
    Path("talks.csv").write_text("Meeting,Attendees,Length\nRetro,Ana; Ben,1h\nDemo,Ana; Cy,1h\n")
    opened("cancel Demo", source="talks.csv").close()
    assert list(schedule(opened("/restore", "/save", source="talks.csv"))) == ["Retro"]
    assert list(load("talks.yaml").problem.meetings) == ["Retro"]


def test_restoring_can_be_undone(opened):
    opened("Ben is away early").close()
    chat = opened("/restore", "undo")
    assert schedule(chat) == {"Retro": "early"} and not chat.conversation.unsaved


@pytest.mark.parametrize("ending", ["undo", "/save", "/load!", "/save other.yaml"])
def test_nothing_is_left_of_changes_that_were_saved_or_dropped(opened, state_folder, ending):
    opened("Ben is away early", ending).close()
    assert not list(state_folder.iterdir())


def test_two_chats_on_one_file_each_keep_their_own(opened):
    first = opened("Ben is away early")
    second = opened("move Retro to the evening")
    assert not offers(second)
    first.close(), second.close()
    third = opened()
    assert "1 earlier chat" in third.opening.text
    assert "/restore" in third.answer("/restore").commands
    assert schedule(third) == {"Retro": "evening"}
    third.answer("/restore")
    assert schedule(third) == {"Retro": "evening"}
    third.answer("/restore!")
    assert schedule(third) == {"Retro": "midday"}


def test_discarding_deletes_them(opened, state_folder):
    opened("Ben is away early").close()
    assert schedule(opened("/discard")) == {"Retro": "early"}
    assert not list(state_folder.iterdir())


def test_edits_made_to_the_file_meanwhile_are_not_overwritten_unasked(opened):
    opened("Ben is away early").close()
    Path("plan.yaml").write_text(edited := PLAN + "  Demo: {attendees: Cy}\n")
    chat = opened()
    assert "edited since" in chat.opening.text
    chat.answer("/restore")
    assert schedule(chat) == {"Retro": "midday"}
    assert "/save!" in chat.answer("/save").text
    assert Path("plan.yaml").read_text() == edited


def test_another_file_of_the_same_name_is_offered_nothing(opened):
    opened("Ben is away early").close()
    Path("copy").mkdir()
    chat = opened(source=shutil.copy("plan.yaml", "copy"))
    assert not offers(chat)
    assert "/restore" in chat.answer("/load plan.yaml").commands


@pytest.mark.parametrize(("source", "change"), [("two-meetings", "move M1 to noon"), ("paper-example", "set x1 to 0")])
def test_a_bundled_scenario_and_a_pydcop_problem_come_back_too(opened, source, change):
    first = opened(change, source=source)
    assert first.conversation.unsaved
    first.close()
    assert schedule(opened("/restore", source=source)) == schedule(first)


@pytest.mark.parametrize("damage", [b"", b"\xff\x00", b"[1]", b'{"format": 1}', b'{"format": 2}'])
def test_a_record_that_cannot_be_read_is_named_and_left_alone(opened, state_folder, damage):
    opened("Ben is away early").close()
    (record,) = state_folder.glob("*.json")
    record.write_bytes(damage)
    chat = opened("/restore")
    assert str(record) in chat.opening.text and not offers(chat)
    assert record.read_bytes() == damage


def test_a_folder_that_cannot_be_written_is_told_once_and_stops_nothing(opened, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(Path("plan.yaml").resolve()))
    chat = opened()
    assert "will be lost" in chat.answer("Ben is away early").text
    assert "will be lost" not in chat.answer("move Retro to the evening").text
    assert schedule(chat) == {"Retro": "evening"}


def test_format_1_is_still_read_and_written(opened, state_folder):
    opened("Ben is away early").close()
    (record,) = state_folder.glob("*.json")
    assert json.loads(record.read_text()).keys() == json.loads(FROZEN.read_text()).keys()
    shutil.copy(FROZEN, record)
    assert schedule(opened("/restore")) == {"Retro": "evening"}
