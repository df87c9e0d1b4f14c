"""JSON for panels, meetings that are left out, and private people."""

import json

import pytest

from assistant import Conversation, WhythenError, load
from assistant.conversation import Console

CROWDED = "slots: [only]\npeople: {Bo: {costs: {only: 2}}}\nmeetings: {A: {attendees: Al}, B: {attendees: [Al, Bo]}}"
PANEL = """\
slots: [early, late]
people: {Sam: {unavailable: early, costs: {late: 1}}, Tara: {unavailable: late}}
meetings: {Viva: {attendees: Quinn, choose: {from: [Sam, Tara]}}}
"""
PRIVATE = """\
slots: [early, midday, late]
people: {Zelda: {private: true, unavailable: late, costs: {midday: 3}}}
meetings: {Retro: {attendees: [Ana, Zelda]}, Demo: {attendees: Ana}}
schedule: {Retro: early, Demo: midday}
"""


@pytest.fixture
def talk(tmp_path):
    def about(text, **options):
        (path := tmp_path / "plan.yaml").write_text(text)
        return Conversation(load(path), **options)

    return about


def test_partial_leaves_out_as_few_as_possible_and_then_the_dearest(talk):
    assert talk(CROWDED).result()["status"] == "infeasible"
    partial = talk(CROWDED, partial=True)
    for report in (partial.result(), partial.ask("when is A?").to_json()):
        assert (report["assignment"], report["left_out"]) == ({"A": "only"}, ["B"])
        assert "chosen" not in report
    assert not partial.unsaved


def test_what_was_left_out_is_saved_and_transcribed(talk, tmp_path, holds_as_scripted):
    partial = talk(CROWDED, partial=True)
    partial.ask("when is B?")
    partial.ask(f"/transcript {tmp_path / 'talk.txt'}")
    holds_as_scripted(tmp_path / "talk.txt")
    partial.ask("/save")
    assert Conversation(load(tmp_path / "plan.yaml")).result()["left_out"] == ["B"]


def test_a_pydcop_problem_cannot_be_partial():
    with pytest.raises(WhythenError, match="left out"):
        Conversation(load("paper-example"), partial=True)


def test_the_chosen_are_given_for_the_schedule_and_for_an_alternative(talk):
    panel = talk(PANEL)
    assert panel.result()["chosen"] == {"Viva": ["Tara"]} and "left_out" not in panel.result()
    report = panel.ask("why not Viva late?").to_json()
    assert (report["chosen"], report["alternative_chosen"]) == ({"Viva": ["Tara"]}, {"Viva": ["Sam"]})


@pytest.mark.parametrize("question", ["swap Retro and Demo?", "why not Retro late?", "move Retro to late"])
@pytest.mark.parametrize("method", ["net", "cedar"])
def test_a_private_person_is_named_to_nobody_else(talk, question, method):
    shown = {}
    for me in ("Ana", "Zelda"):
        private = talk(PRIVATE, me=me, method=method)
        report, ledger = private.ask(question).to_json(), Console(private).board().ledger
        shown[me] = json.dumps(report) + repr(ledger) + private.ask("/trace").text + private.ask("/compare").text
    assert "Zelda" in shown["Zelda"] and "Zelda" not in shown["Ana"]
