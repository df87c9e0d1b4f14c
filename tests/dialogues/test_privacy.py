"""Nobody else is told a private person's name as a reason, nor their wishes and absences, whatever they ask."""

import json
from datetime import date

import pytest

from assistant.language import intents as i
from assistant.rules.people.absences import Away
from assistant.rules.people.max_per_day import MaxPerDay
from assistant.scheduling.edits import Adopt
from assistant.scheduling.when import Period

MONDAY, TUESDAY = Period(date(2027, 1, 11)), Period(date(2027, 1, 12))
# Times that nothing else could come to, so that any mention of one is a leak.
SECRETS = {"prefers": "09:07-10:07", "avoids": "Wed 10:13-11:13", "unavailable": ["Tue 09:17-11:17", "Mon 09:17-09:47"]}
TELLTALES = (":07", ":13", ":17", ":47")


@pytest.fixture
def with_secrets(invent):
    def data(seed, secrets=SECRETS):
        invented = invent(seed)
        invented["people"]["Dev"] = {"private": True, **secrets}
        invented["meetings"]["Budget"]["attendees"] = ["Dev"]
        invented["rules"].append({"max_per_day": 1, "people": ["Dev", "Ben"], "cost": 2})
        return invented

    return data


def reasoning(plan):
    """Questions whose answers have no call to name Dev."""
    for name in [*plan.scenario.meetings, *plan.scenario.series]:
        yield i.Why((i.Option(name),))
        yield i.OtherTimes(name)
        yield i.Soonest(name, times=(TUESDAY,))
    for start in plan.dcop.variables["Budget"].domain.starts[::2]:
        yield i.Why((i.Option("Budget", i.At(start)),))
    tuesday = (i.Option("Budget", i.During((TUESDAY,))),)
    yield from (i.Why(tuesday), i.WhatWouldItTake(tuesday), i.Rearrange(tuesday), i.Change(moves=tuesday))
    yield from (i.Change((Adopt(Away("Ben", (MONDAY,))),)), i.Change((Adopt(MaxPerDay(1)),)))
    yield from (i.Ranking(), i.Ranking(False), i.Disliked(), i.Fairer(), i.RulesInForce(), i.DoubleBookings())
    yield from (i.Preferences(aspect=aspect) for aspect in ("wishes", "dislikes", "absences", "hours"))
    yield from (i.FreeTimes(), i.FreeTimes((), (TUESDAY,)), i.WhyEmpty((TUESDAY,)), i.Overview("left_out"))
    yield from (i.WhyNoSchedule(), i.Audit(), i.Complaint())


def prying():
    yield from (i.Preferences(("Dev",), aspect=aspect) for aspect in ("wishes", "dislikes", "absences", "hours"))
    yield from (i.FreeTimes(("Dev",)), i.FreeTimes(("Ana", "Dev"), (TUESDAY,)), i.Standing("Dev"))
    yield from (i.Disliked(("Dev",)), i.RulesInForce(("Dev",)), i.About(("Design",), "can_come", "Dev"))
    yield from (i.Fairer("Dev"), i.Complaint(("Dev",)))


def everything_said(talk, intent):
    replies = (talk.reply(intent), talk.reply(i.More()), talk.reply(i.Simpler()))
    return "\n".join(json.dumps(reply.to_json()) for reply in replies)


@pytest.mark.parametrize("seed", [*range(6), 14])
def test_no_answer_says_who_or_why(seed, with_secrets, talk_about):
    talk = talk_about(with_secrets(seed), me="Ana")
    for intent in reasoning(talk.plan):
        said = everything_said(talk, intent)
        assert not [line for line in said.splitlines() if any(word in line for word in ("Dev", *TELLTALES))], intent
    for intent in (*prying(), i.Agenda(("Dev",)), i.WhyEmpty((TUESDAY,), ("Dev",)), i.WhomToTell()):
        said = everything_said(talk, intent)
        assert not [line for line in said.splitlines() if any(w in line for w in (*TELLTALES, "Dev is away"))], intent


def test_questions_about_them_are_refused_alike_whatever_the_truth(with_secrets, talk_about):
    for secrets in (SECRETS, {}):
        talk = talk_about(with_secrets(0, secrets) | {"partial": True}, me="Ana")
        answers = {talk.reply(intent).text for intent in prying()}
        assert answers == {"I can't tell you that: Dev keeps their wishes and availability private."}


@pytest.fixture
def two():
    return {
        "slots": ["morning", "noon", "evening"],
        "people": {"Ana": {"prefers": "noon"}, "Dev": {"private": True, "avoids": "noon", "unavailable": "evening"}},
        "meetings": {"Review": {"attendees": ["Ana", "Dev"]}},
    }


def test_their_costs_count(two, talk_about):
    talk = talk_about(two, me="Ana")
    assert talk.reply(i.Why((i.Option("Review", i.At(1)),))).text == (
        "Noon would suit the group less than the morning for Review. Someone else would lose 8, for reasons that are"
        " private. That alone outweighs your gain (1)."
    )
    impossible = talk.reply(i.Why((i.Option("Review", i.At(2)),)))
    assert impossible.text == "Review can't be in the evening: someone else can't come then."


def test_they_are_told_their_own_reasons(two, talk_about):
    talk = talk_about(two, me="Dev")
    assert talk.reply(i.Why((i.Option("Review", i.At(2)),))).text.endswith("you are away then.")


def test_what_the_user_has_just_said_of_them_is_said_back(with_secrets, talk_about):
    talk = talk_about(with_secrets(0) | {"partial": True}, me="Ana")
    assert "Dev is away on Monday" in talk.reply(i.Change((Adopt(Away("Dev", (MONDAY,))),), keep=True)).text
