"""What plain wordings mean, and what no wording may do."""

import re
from pathlib import Path
from random import Random

import pytest

from assistant import Conversation, load
from assistant.conversation import Console
from assistant.language import intents as i
from assistant.language.tagging.lexicon import lexicon
from assistant.rules.people.absences import Away
from assistant.scheduling import edits as e
from assistant.scheduling.when import Slot

MORNING, NOON, AFTERNOON, EVENING = map(i.At, range(4))
ORDERS = ["move M1 to noon", "cancel M2", "swap M1 and M2", "add David to M1", "remove Bob from M2", "unpin M1"]


def acts(intent):
    if isinstance(intent, i.Several):
        return any(map(acts, intent.parts))
    return isinstance(intent, i.Accept | i.Undo | i.Redo | i.Errand) or getattr(intent, "keep", False)


def reading(scenario):
    session = Console(Conversation(load(scenario))).desk.session
    return lambda text: session.reader.read(text, session.state.context)


@pytest.fixture(scope="module")
def read():
    return reading("two-meetings")


@pytest.mark.parametrize(
    ("text", "intent"),
    [
        ("why isn't M1 at noon?", i.Why((i.Option("M1", NOON),))),
        ("why is M1 in the morning and not at noon?", i.Why((i.Option("M1", NOON),), (i.Option("M1", MORNING),))),
        ("why isn't M2 earlier?", i.Why((i.Option("M2", i.Earlier()),))),
        ("why not swap M1 and M2?", i.Why((i.Option("M1", EVENING), i.Option("M2", AFTERNOON)))),
        ("should we move M1 to noon?", i.Why((i.Option("M1", NOON),))),
        ("what would it take to have M1 at noon?", i.WhatWouldItTake((i.Option("M1", NOON),))),
        ("move M1 to noon", i.Change(moves=(i.Option("M1", NOON),), keep=True)),
        ("Bob can't do evenings", i.Change((e.Adopt(Away("Bob", (Slot("evening"),))),), keep=True)),
        ("what if Bob can't do evenings?", i.Change((e.Adopt(Away("Bob", (Slot("evening"),))),))),
        ("what if M2 were cancelled?", i.Change((e.Cancel("M2"),))),
        ("add a meeting called Noon sync with Bob", i.Change((e.Add("Noon sync", ("Alice", "Bob"), None),), keep=True)),
        ("when is M1?", i.About(("M1",), "when")),
        ("who is worst off?", i.Ranking()),
        ("take the second", i.Accept(2)),
    ],
)
def test_plain_wordings(read, text, intent):
    assert read(text) == intent


@pytest.mark.parametrize("text", ["why isn't M3 at noon?", "why isn't M1 at brunch?", "Bill can't do evenings"])
def test_a_name_that_is_not_there_is_never_taken_for_one_that_is(read, text):
    assert isinstance(read(text), i.AskBack | i.NotUnderstood)


@pytest.mark.parametrize(
    "frame", ["{}?", "should we {}", "what if we {}", "don't {}", "never {}", "maybe {}", "why not {}", "can you {}?"]
)
def test_an_order_that_is_asked_hedged_or_denied_is_not_carried_out(read, frame):
    assert all(acts(read(order)) for order in ORDERS)
    assert [order for order in ORDERS if acts(read(frame.format(order)))] == []


@pytest.mark.parametrize(
    "scenario", ["two-meetings", "paper-example", "fortnight", "interviews", Path(__file__).parent / "agency.yaml"]
)
def test_no_jumble_raises_and_none_that_asks_changes_anything(scenario):
    read, rng = reading(scenario), Random(0)
    names = re.findall(r"[\w:]+", load(scenario).content.decode())
    pools = [sorted(lexicon().words), names, names, "why not if move to is and , . 's = 3 1/2 [/ \0 é".split(" ")]  # noqa: SIM905
    for _ in range(150):
        jumble = " ".join(rng.choice(rng.choice(pools)) for _ in range(rng.randint(1, 10)))
        assert isinstance(read(jumble), i.Intent)
        assert not acts(read(f"{re.sub(r'[.,;:!?]', '', jumble)}?")), jumble
