from datetime import date
from pathlib import Path

import pytest

from assistant import load
from assistant.language import Context, LineReader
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
