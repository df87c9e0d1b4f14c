"""Many ways of saying one thing are all read as its plainest wording is.

In wordings/*.txt, "@" names a scenario and ">" gives a turn that comes first. An unindented line is a plain wording,
and the indented ones below it mean the same. They are model-written and model-labelled.
"""

from dataclasses import replace
from pathlib import Path

import pytest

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


def meaning(session, text):
    """The intent, less any premises that are true, and less the hedge on a question or a what-if."""
    intent = session.reader.read(text, session.state.context)
    intent = intent.intent if isinstance(intent, i.Hedged) else intent
    if isinstance(intent, i.Why):
        false = tuple(premise for premise in intent.premises if not holds(session.state.plan, premise))
        return replace(intent, premises=false)
    return intent


@pytest.mark.parametrize(("setting", "plain", "others"), list(groups()))
def test_other_wordings_mean_the_same(setting, plain, others, session_after):
    session = session_after(*setting)
    meant = meaning(session, plain)
    assert not isinstance(meant, i.AskBack | i.NotUnderstood | i.OffTopic)
    assert [text for text in others if meaning(session, text) != meant] == []
