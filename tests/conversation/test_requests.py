"""Lines with several requests, and commands put in words. The reading is given, to test only the answering."""

from pathlib import Path

import pytest

from assistant import Conversation, load
from assistant.conversation import Console
from assistant.conversation.session import Session
from assistant.language.intents import Errand, Several


@pytest.fixture
def talk(tmp_path, monkeypatch):
    """Its lines are split at each "&", and a part may be an errand: "!save plan.yaml"."""
    monkeypatch.chdir(tmp_path)
    read = Session.read

    def parts(session, text):
        return Several(tuple(Errand(*p[1:].split()) if p[0] == "!" else read(session, p) for p in text.split(" & ")))

    monkeypatch.setattr(Session, "read", parts)
    return Conversation(load("two-meetings"))


def test_a_later_request_sees_an_earlier_change_and_both_are_in_one_reply(talk):
    reply = talk.ask("move M1 to noon & why not M1 in the morning?")
    report = reply.to_json()
    assert (reply.kind, report["assignment"]["M1"], report["verdict"]) == ("change", "noon", "impossible")
    assert [part["kind"] for part in report["parts"]] == ["change", "why"]
    assert reply.text == "\n".join(part["text"] for part in report["parts"])


def test_saving_and_leaving_do_what_they_say(talk):
    talk.ask("move M1 to noon & !quit")
    assert not Console(talk).finished
    talk.ask("!save plan.yaml & !quit")
    assert Console(talk).finished
    assert Conversation(load("plan.yaml")).result()["assignment"]["M1"] == "noon"


def test_nobody_leaves_after_a_request_that_failed(talk):
    talk.ask("zxqv & !save plan.yaml & !quit")
    assert not Console(talk).finished and not Path("plan.yaml").exists()
