"""Each request reads its own examples, and the word list and the triggers agree."""

import re
from collections import Counter
from pathlib import Path

import pytest

from assistant.language import Context, ranking
from assistant.language import intents as i
from assistant.language.requests import catalogue
from assistant.language.suggestions import filled, parts_for
from assistant.language.tagging.lexicon import listed_words, phrases, sections
from assistant.resources import bundled
from assistant.rules.people.max_per_day import MaxPerDay
from assistant.scheduling.edits import Adopt

REQUESTS = [request for requests in catalogue().values() for request in requests]
SECTIONS = list(sections(listed_words()))


@pytest.mark.parametrize("request_", [r for r in REQUESTS if r.examples], ids=lambda request: request.build.__name__)
def test_a_request_wins_its_own_examples_and_leaves_nothing(request_, office, winners):
    said = {"time": ["Tuesday 19 January"], "meeting": ["Kickoff", "Budget review"], "person": ["Ravi", "Nora"]}
    lines = filled([request_], parts_for(office.scenario, Context(office.scenario.schedule), said))
    assert len(lines) == len(request_.examples)
    for line in lines:
        intent = office(line, previous=i.Change((Adopt(MaxPerDay(4)),), keep=True))
        assert not isinstance(intent, i.AskBack | i.NotUnderstood | i.OffTopic | i.Hedged), line
        assert winners[-1].request is request_, line


def test_no_phrase_stands_under_two_headings():
    counts = Counter(
        each for _, _, patterns in SECTIONS for each in {one for line in patterns for one in phrases(line)}
    )
    assert [" ".join(phrase) for phrase, count in counts.items() if count > 1] == []


def test_every_tag_that_a_request_names_can_occur():
    listed = {tag.partition(":")[0] for tags, _, _ in SECTIONS for tag in tags}
    made = "".join(
        path.read_text("utf-8")
        for part in ("frames", "tagging")
        for path in (Path(ranking.__file__).parent / part).glob("*.py")
    )
    made += "".join((bundled("grammar") / name).read_text("utf-8") for name in ("senses.txt", "topics.txt"))
    known = listed | set(re.findall(r"[A-Z_]{2,}", made))
    triggers = [trigger for request in REQUESTS for trigger in request.triggers]
    named = {tag for trigger in triggers for tags in (trigger.barred, *sum(trigger.needed, ())) for tag in tags}
    named |= {tag for request in REQUESTS for tag in request.takes}
    assert {tag.rpartition(".")[2] for tag in named} - known == set()
