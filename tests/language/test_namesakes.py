"""A person's name stands for the meetings that bear it."""

from pathlib import Path

import pytest

from assistant import Conversation, load
from assistant.language import intents as i
from assistant.scheduling import edits as e


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("move Noemi to Wednesday at 2", "move Noemi's viva to Wednesday at 2"),
        ("why is Rafael on Wednesday?", "why is Rafael's viva on Wednesday?"),
        ("swap Noemi and Rafael", "swap Noemi's viva and Rafael's viva"),
        ("Ingrid has to be before Noemi", "Ingrid's viva has to be before Noemi's viva"),
    ],
)
def test_a_name_stands_for_its_meeting(vivas, short, full):
    assert isinstance(vivas(full), i.Change | i.Why)
    assert vivas(short) == vivas(full)


def test_whoever_withdraws_takes_their_meeting_with_them(vivas):
    assert e.Cancel("Rafael's viva") in getattr(read := vivas("Rafael has withdrawn"), "intent", read).edits


def test_an_absence_is_still_the_person_s(vivas):
    assert vivas("Noemi is away on Tuesday").edits[0].rule.person == "Noemi"


def test_a_meeting_is_never_offered_without_its_namesake():
    reply = Conversation(load(Path(__file__).with_name("vivas.yaml"))).ask("Ingrid is away on Tuesday and Thursday")
    assert reply.kind == "conflict"
    assert "without Ingrid" not in reply.text
    assert "Leave out Ingrid's viva" in reply.text
