"""Lines with several requests, and commands put in words."""

from pathlib import Path

import pytest

from assistant import Conversation, load
from assistant.conversation import Console


@pytest.fixture
def talk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Conversation(load("two-meetings"))


def test_a_later_request_sees_an_earlier_change_and_both_are_in_one_reply(talk):
    reply = talk.ask("move M1 to noon. Why not M1 in the morning?")
    report = reply.to_json()
    assert (reply.kind, report["assignment"]["M1"], report["verdict"]) == ("change", "noon", "impossible")
    assert [part["kind"] for part in report["parts"]] == ["change", "why"]
    assert reply.text == "\n".join(part["text"] for part in report["parts"])


def test_saving_and_leaving_do_what_they_say(talk):
    talk.ask("move M1 to noon. Bye")
    assert not Console(talk).finished
    talk.ask("save it as plan.yaml and quit")
    assert Console(talk).finished
    assert Conversation(load("plan.yaml")).result()["assignment"]["M1"] == "noon"


def test_nobody_leaves_after_a_request_that_failed(talk):
    talk.ask("move M2 to the morning. Save it as plan.yaml. Bye")
    assert not Console(talk).finished and not Path("plan.yaml").exists()


def test_an_export_with_no_name_is_named_after_the_scenario_and_the_person(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Conversation(load("team-week")).ask("export Tom's meetings")
    assert [path.name for path in tmp_path.iterdir()] == ["team-week-tom.ics"]


def test_the_sign_off_of_a_pasted_message_ends_nothing(talk):
    talk.ask("Hi Alice,\nwhen is M1?\nBye,\nBob")
    assert not Console(talk).finished
