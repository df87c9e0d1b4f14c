"""Many ways of saying one thing are all read as its plainest wording is.

In wordings/*.txt, "@" names a scenario and ">" gives a turn that comes first. An unindented line is a plain wording,
and the indented ones below it mean the same. They are model-written and model-labelled.
"""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from assistant import Conversation, load
from assistant.conversation import Console
from assistant.dialogue.targets import holds
from assistant.language import intents as i

HERE = Path(__file__).parent


def groups():
    for path in sorted(HERE.glob("wordings/*.txt")):
        for block in path.read_text("utf-8").split("\n\n"):
            first, *rest = (line.strip() for line in block.strip().split("\n"))
            if first.startswith("@"):
                setting = (first[2:], *(line[2:] for line in rest))
            else:
                yield pytest.param(setting, first, rest, id=f"{path.stem}: {first}")


@cache
def session_after(scenario, *turns):
    conversation = Conversation(load(HERE / scenario))
    for turn in turns:
        assert conversation.ask(turn).kind != "unknown"
    return Console(conversation).desk.session


def meaning(setting, text):
    """The intent, less any premises that are true, and less the hedge on a question or a what-if."""
    session = session_after(*setting)
    intent = session.reader.read(text, session.state.context)
    intent = intent.intent if isinstance(intent, i.Hedged) else intent
    if isinstance(intent, i.Why):
        false = tuple(premise for premise in intent.premises if not holds(session.state.plan, premise))
        return replace(intent, premises=false)
    return intent


@pytest.mark.parametrize(("setting", "plain", "others"), list(groups()))
def test_other_wordings_mean_the_same(setting, plain, others):
    meant = meaning(setting, plain)
    assert not isinstance(meant, i.AskBack | i.NotUnderstood | i.OffTopic)
    assert [text for text in others if meaning(setting, text) != meant] == []
