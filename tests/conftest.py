from pathlib import Path
from uuid import uuid4

import pytest

from assistant.conversation.replay import conversation_for, replay
from assistant.formats.dialogue import read_dialogue


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the real one."""
    folder = tmp_path_factory.getbasetemp() / "state" / uuid4().hex
    monkeypatch.setenv("XDG_STATE_HOME", str(folder))
    return folder / "whythen"


@pytest.fixture
def holds_as_scripted():
    def check(path: Path):
        script = read_dialogue(path)
        now = replay(script, path, conversation_for(script, path, time_limit=600))
        assert script.turns
        for scripted, given in zip(script.turns, now.turns, strict=True):
            assert " ".join(given.answer.split()) == " ".join(scripted.answer.split()), scripted.question

    return check
