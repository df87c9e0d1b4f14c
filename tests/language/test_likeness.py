"""What a clause sounds like helps to choose a reading, and never changes the schedule by itself."""

from pathlib import Path

import pytest

from assistant.language import intents as i
from assistant.language.likeness import likeness, topics
from assistant.language.requests import by_name
from assistant.resources import bundled
from tests.language.sayings.learn import features_of, sayings

SAYINGS = Path(__file__).with_name("sayings")
NAMES = {
    "person": "Pat",
    "colleague": "Raj",
    "candidate": "Olu",
    "group": "Pat and Raj",
    "meeting": "Demo",
    "other": "Kickoff",
    "meetings": "meetings",
    "room": "Loft",
}


def test_each_topic_has_its_requests_and_its_sayings():
    assert {name for topic in topics() for name in topic.requests} <= set(by_name())
    assert {topic.name for topic in topics()} == {path.stem for path in SAYINGS.glob("*.txt")}


def test_the_weights_are_for_the_topics_as_they_stand():
    heading = (bundled("grammar") / "likeness.tsv").read_text("utf-8").partition("\n")[0]
    assert heading.partition(", for ")[2].split() == [topic.name for topic in topics()]


def test_the_weights_fit_the_features_as_they_stand():
    """This fails when the tags or the features have drifted from those that the weights were learnt with."""
    names, lines = zip(*list(sayings())[::60], strict=True)
    found = [likeness(row).likeliest[0][0].name for row in features_of(lines)]
    assert sum(map(str.__eq__, found, names)) > 0.8 * len(names)


def test_the_odds_add_up_to_one():
    assert sum(likeness([]).odds.values()) == pytest.approx(1)


def test_a_guess_is_never_kept(agency, winners):
    guessed = []
    for _, saying in list(sayings())[::40]:
        winners.clear()
        intent = agency(saying.removeprefix("> ").removeprefix("... ").format_map(NAMES))
        if winners and all(each.guess for each in winners):
            guessed.append(intent)
    assert len(guessed) > 20
    assert [each for each in guessed if isinstance(each, i.Change) and each.keep] == []
