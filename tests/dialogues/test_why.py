"""Why-questions on random scenarios, against trying every value."""

import re
from datetime import date
from itertools import product

import pytest

from assistant.dcop import INFINITY
from assistant.dialogue.dispatch import handler_of
from assistant.dialogue.why.comparison import Comparison
from assistant.language import intents as i
from assistant.scheduling.when import Period

TUESDAY = Period(date(2027, 1, 12))


def rank(dcop, assignment):
    cost = dcop.cost(assignment)
    return (INFINITY, cost) if cost == INFINITY else (len(dcop.left_out(assignment)) * dcop.partial, cost)


def verdict(now, then):
    return "impossible" if then[1] == INFINITY else "worse" if then > now else "tie" if then == now else "better"


def questions(plan, name):
    """Each option for one meeting, with a test of the values that it allows."""
    scenario, now = plan.scenario, plan.assignment[name]
    meeting, (first, last) = scenario.meetings[name], scenario.timeline.spans([TUESDAY])[0]
    for start in scenario.starts(meeting)[::4]:
        if not now or start != now.start:
            yield i.Option(name, i.At(start)), lambda value, start=start: value and value.start == start
    if now is None:
        yield i.Option(name, i.Held()), bool
        return
    yield i.Option(name), lambda value: value and value.start != now.start
    if not first <= now.start < last:
        yield i.Option(name, i.During((TUESDAY,))), lambda value: value and first <= value.start < last
    if meeting.skip or scenario.partial:
        yield i.Option(name, i.Omitted()), lambda value: value is None
    if now.resource:
        yield i.Option(name, None, other_room=True), lambda v: v and v.start == now.start and v.resource != now.resource
    for person in set(meeting.candidates) - set(now.chosen):
        yield i.Option(name, None, chosen=(person,)), lambda v, p=person: v and v.start == now.start and p in v.chosen


def check(talk, option, alternatives):
    plan = talk.plan
    now = rank(plan.dcop, plan.assignment)
    best = min(rank(plan.dcop, {**plan.assignment, **values}) for values in alternatives)
    said = talk.reply(i.Why((option,)))
    answer = talk.session.last
    assert isinstance(answer, Comparison), said.text
    assert answer.verdict == verdict(now, best), said.text
    assert rank(plan.dcop, {**plan.assignment, **answer.alternative}) == best
    if best[1] == INFINITY:
        assert answer.obstacles, said.text
        assert said.to_json()["explanation"]["alternative"]
    else:
        assert answer.total == best[1]
        assert sum(shift.after - shift.before for shift in answer.ledger.shifts) == best[1] - now[1]
    for text in (said.text, talk.reply(i.More()).text, talk.reply(i.Simpler()).text):
        assert not re.search(r"#|None|\s[,.:]|  |\(\)|[,:]\.|^[a-z]", text), text


@pytest.mark.parametrize("seed", range(12))
def test_the_best_alternative_is_found_and_judged(seed, invent, talk_about):
    talk = talk_about(invent(seed))
    plan = talk.plan
    for name in plan.assignment:
        for option, allows in questions(plan, name):
            if values := list(filter(allows, plan.dcop.variables[name].domain)):
                check(talk, option, [{name: value} for value in values])


@pytest.mark.parametrize("seed", range(12))
def test_a_series_is_one_query_over_its_occurrences(seed, invent, talk_about):
    data = invent(seed)
    data["meetings"]["Sync"] |= {"repeat": "daily"}
    talk = talk_about(data | {"partial": True})
    plan = talk.plan
    held = [name for name in plan.scenario.occurrences["Sync"] if plan.assignment[name]]
    taken = {plan.assignment[name].start % 1440 for name in held}

    def at(minute):
        each = ([v for v in plan.dcop.variables[name].domain if v and v.start % 1440 == minute] for name in held)
        return [dict(zip(held, values, strict=True)) for values in product(*each)]

    starts = [s for s in plan.dcop.variables["Sync #1"].domain.starts if held and s % 1440 not in taken]
    for start in starts:
        check(talk, i.Option("Sync", i.At(start)), at(start % 1440))
        assert talk.session.last.core.query.keys() == set(held)
    if len(taken) == 1:
        check(talk, i.Option("Sync"), [values for start in starts for values in at(start % 1440)])


def test_three_of_forty_people_are_chosen_without_listing_the_panels(talk_about):
    judges = [f"Judge {n}" for n in range(40)]
    talk = talk_about({
        "slots": ["early", "late"],
        "people": {name: {"unavailable": "late"} for name in judges[2:]},
        "meetings": {"Hearing": {"attendees": ["Ana"], "choose": {"count": 3, "from": judges}}},
    })  # fmt: skip
    text = talk.reply(i.Why((i.Option("Hearing", i.At(1)),))).text
    assert "it needs three of its 40 possible people, but Judge 2, Judge 3, Judge 4 and 3 others are away" in text


def test_every_intent_has_a_handler():
    for kind in set(i.Intent.__args__) - {i.Several, i.Errand, i.Hedged}:
        blank = object.__new__(kind)
        vars(blank).update(dict.fromkeys(kind.__dataclass_fields__))
        assert handler_of(blank)


def test_a_rule_that_others_break_is_still_a_reason(talk_about):
    talk = talk_about({
        "slots": ["early", "late"],
        "meetings": {
            "A": {"attendees": ["Ben"]},
            "B": {"attendees": ["Ben"]},
            "C": {"attendees": ["Ana"], "choose": {"from": ["Ben", "Cleo"]}},
        },
        "schedule": {"A": "early", "B": "early", "C": "early"},
    })  # fmt: skip
    assert "Ben" in talk.reply(i.Why((i.Option("C", i.At(1)),))).text
    assert talk.session.last.obstacles
    assert talk.reply(i.Simpler()).text.startswith("That can't be done")


def test_a_meeting_may_be_wanted_after_a_whole_series(talk_about):
    talk = talk_about({
        "calendar": {"from": "2027-01-11", "to": "2027-01-12", "hours": ["09:00-10:00"]},
        "people": {"Ana": {"prefers": "Mon"}, "Ben": {"prefers": "09:00-09:30"}},
        "meetings": {"Sync": {"attendees": ["Ben"], "repeat": "daily"}, "Budget": {"attendees": ["Ana"]}},
    })  # fmt: skip
    said = talk.reply(i.Why((i.Option("Budget", i.Later("Sync")),))).to_json()
    assert said["alternative"] == {"Budget": "2027-01-12T09:30:00+00:00"}
