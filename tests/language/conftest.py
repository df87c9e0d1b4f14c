from datetime import date
from functools import cache
from pathlib import Path

import pytest

from assistant import Conversation, load
from assistant.conversation import Console
from assistant.language import Context, LineReader, ranking
from assistant.language import intents as i

HERE = Path(__file__).parent


class Listener:
    """Reads lines about a scenario that has its schedule in the file, with no solver and no dialogue."""

    def __init__(self, name):
        self.scenario = load(HERE / name).problem
        self.reader = LineReader(self.scenario)

    def __call__(self, text, **context):
        given = {"assignment": self.scenario.schedule, "me": self.scenario.me, "today": date(2027, 1, 8)}
        return self.reader.read(text, Context(**given | context))

    def at(self, day, hour, minute=0):
        return i.At(self.scenario.timeline.tick(date(2027, 1, day), hour * 60 + minute))


@pytest.fixture(scope="session")
def office():
    return Listener("office.yaml")


@pytest.fixture(scope="session")
def agency():
    return Listener("agency.yaml")


@pytest.fixture(scope="session")
def vivas():
    return Listener("vivas.yaml")


@pytest.fixture(scope="session")
def evening():
    return Listener("evening.yaml")


@pytest.fixture
def winners(monkeypatch):
    """The reading that wins each clause, as lines are read."""
    found = []

    def watched(frames):
        reading = ranking.interpreted(frames)
        found.extend([reading] if reading else [])
        return reading

    monkeypatch.setattr("assistant.language.line.interpreted", watched)
    return found


@pytest.fixture(scope="session")
def session_after():
    """A session on a scenario, after some turns."""

    @cache
    def session_after(scenario, *turns):
        conversation = Conversation(load(HERE / scenario))
        for turn in turns:
            assert conversation.ask(turn).kind != "unknown"
        return Console(conversation).desk.session

    return session_after
