"""Each line in paraphrases.txt means what the plainer one beside it does, though it may only be offered.

"@" names a scenario. The lines are model-written and model-labelled.
"""

from dataclasses import replace
from pathlib import Path

import pytest

from assistant.language import Context, LineReader
from assistant.language import intents as i


def paraphrases():
    for block in Path(__file__).with_name("paraphrases.txt").read_text("utf-8").strip().split("\n\n"):
        heading, *rows = block.split("\n")
        for line, plain in (row.split(" => ") for row in rows):
            yield pytest.param(heading.removeprefix("@ "), line.replace("\\n", "\n"), plain, id=line[:50])


def gist(intent):
    assert not isinstance(intent, i.Talk) or isinstance(intent, i.Help), intent
    if isinstance(intent, i.Hedged) and not intent.passed_over:
        intent = intent.intent
    return replace(intent, keep=False) if isinstance(intent, i.Change) else intent


@pytest.mark.parametrize(("scenario", "line", "plain"), list(paraphrases()))
def test_a_line_means_what_its_plainer_form_does(request, scenario, line, plain):
    read = request.getfixturevalue(scenario)
    assert gist(read(line)) == gist(read(plain))


@pytest.mark.parametrize(
    "line",
    ["ugh 3.5 hours back to back", "cancel the demo, we'll do it next week", "Pat: can my parents come and watch?"],
)
def test_a_guess_that_is_idle_or_absurd_is_not_made(agency, line):
    edits = getattr(getattr(intent := agency(line), "intent", intent), "edits", ())
    assert {type(edit).__name__ for edit in edits} <= {"Cancel"}


def test_a_quoted_message_that_nobody_signed_is_not_the_user_s(agency):
    assert agency('"I can\'t make Tuesday, sorry"').about == "person"


def test_whoever_is_out_of_the_office_until_a_day_may_be_back_on_it(agency):
    back, still_away = agency("Olu is out of the office until Wednesday").choices
    assert back.intent == agency("Olu is away until Tuesday")
    assert still_away.intent == agency("Olu is away until Wednesday")


def test_two_meetings_in_a_row_are_swapped_by_turning_their_order_round(evening):
    longer = replace(evening.scenario.meetings["Hughes Maths"], length=20)
    read = LineReader(evening.scenario.with_meetings([longer])).read
    swap = read("swap Hughes Maths and Larsen Maths", Context(evening.scenario.schedule))
    assert swap.moves == (
        i.Option("Hughes Maths", evening.at(14, 16, 10)),
        i.Option("Larsen Maths", evening.at(14, 16)),
    )


@pytest.mark.parametrize("line", ["the lawyer is only free 11-12 on Monday", "our trainer can only come on Thursday"])
def test_an_outsider_s_times_are_nobody_s_absence(agency, line):
    assert isinstance(agency(line), i.Talk)


@pytest.mark.parametrize("line", ["office hours are Tues 11-1, please avoid", "Tuesday's hours are 11-1"])
def test_a_day_is_not_cut_at_both_ends_without_asking(agency, line):
    intent = agency(line)
    assert not (isinstance(intent, i.Change) and intent.keep)
