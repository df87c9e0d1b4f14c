"""Small random scenarios with every kind of rule, and a way to put intents to them."""

import json
import random
from dataclasses import dataclass
from datetime import date

import pytest

from assistant import load
from assistant.conversation.reply import Reply, reply
from assistant.conversation.session import Session, Settings
from assistant.solving import Budget

PEOPLE = ["Ana", "Ben", "Cleo", "Dev"]
DAYS = ["2027-01-11", "2027-01-12", "2027-01-13"]


def invented(seed: int) -> dict:
    """Dev is in no pool."""
    rng = random.Random(seed)

    def stretch():
        start = rng.randrange(18, 25)
        return "{} {:02}:{:02}-{:02}:{:02}".format(
            rng.choice(DAYS), *divmod(30 * start, 60), *divmod(30 * (start + rng.randint(1, 3)), 60)
        )

    def some(chance, **keys):
        return {key: value for key, value in keys.items() if rng.random() < chance}

    rooms = {"Atlas": some(0.6, cost=3, unavailable=stretch()), "Nook": {"seats": 2}} if rng.random() < 0.5 else {}
    meetings = {}
    for name in ["Sync", "Budget", "Design", "Hiring"]:
        people = rng.sample(PEOPLE, rng.randint(1, 2))
        pool = [person for person in PEOPLE[:3] if person not in people]
        meetings[name] = {"attendees": people, "duration": rng.choice(["30m", "30m", "1h"])}
        meetings[name] |= some(0.25, skip=rng.choice([3, 40]))
        meetings[name] |= some(0.5, choose={"from": pool}) if pool[1:] else some(0.5, optional=pool)
        meetings[name] |= some(0.15, room=["Atlas"]) if rooms else {}
    meetings["Sync"] |= some(0.7, repeat="daily")
    whose, several = some(0.4, people=rng.sample(PEOPLE, 2)), rng.sample(["Budget", "Design", "Hiring"], 2)
    personal = [
        *({"max_per_day": 2}, {"max_per_day": "90m"}, {"max_days": 2}, {"break": "30m"}, {"max_wait": "30m"}),
        *({"keep_free": "1h"}, {"max_cost": 12}),
    ]
    between = [{kind: several} for kind in ("same_day", "same_time", "different_days", "apart", "in_order")]
    rules = [rule | whose for rule in rng.sample(personal, 2)] + rng.sample(between, 1)
    return {
        "calendar": {"from": DAYS[0], "to": DAYS[-1], "hours": ["09:00-11:30"], "timezone": "UTC"},
        "people": {
            name: {"prefers": stretch()} | some(0.5, unavailable=[stretch(), stretch()], avoids=stretch())
            for name in PEOPLE
        },
        "meetings": meetings,
        "rules": [rule | some(0.65, cost=rng.choice([1, 4, 9])) for rule in rules],
        "partial": rng.random() < 0.3,
    } | ({"rooms": rooms} if rooms else {})


@dataclass
class Talk:
    session: Session

    @property
    def plan(self):
        return self.session.state.plan

    def answer(self, intent):
        return self.session.answer(intent)

    def reply(self, intent) -> Reply:
        return reply(self.session, "", self.answer(intent))


@pytest.fixture
def invent():
    return invented


@pytest.fixture
def talk_about(tmp_path):
    def start(data: dict, me: str | None = None) -> Talk:
        path = tmp_path / "scenario.json"
        path.write_text(json.dumps(data))
        return Talk(Session(load(path), Settings(me=me, today=date(2027, 1, 12)), Budget(30)))

    return start
