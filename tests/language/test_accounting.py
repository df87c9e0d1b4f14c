"""No meaningful word goes unused in silence, and nothing is changed on a guess."""

from datetime import date

import pytest

from assistant.dcop import Pool
from assistant.language import intents as i
from assistant.rules.meetings.windows import NotWithin
from assistant.rules.people.absences import Away
from assistant.scheduling import edits as e
from assistant.scheduling.scenario import Repeat
from assistant.scheduling.when import Period, Weekday

THURSDAY, WEDNESDAY = Period(Weekday.THURSDAY), Period(Weekday.WEDNESDAY)
TO_WEDNESDAY = (i.Option("Demo", i.During((WEDNESDAY,))),)


def away(person, *times):
    return e.Adopt(Away(person, times))


def test_or_and_every_are_not_dropped(agency):
    pool = Pool(1, ("Pat", "Olu"))
    assert agency("add either Pat or Olu to the pitch") == i.Change((e.Choose("Client pitch", pool),), keep=True)
    assert agency("have the demo every week") == i.Change((e.Recur("Demo", Repeat(1)),), keep=True)
    assert isinstance(agency("Pat or Olu is away on Thursday"), i.AskBack)


def test_a_change_with_a_name_left_over_is_only_offered(agency):
    assert agency("move the demo to Wednesday, Lena has a theory") == i.Hedged(i.Change(moves=TO_WEDNESDAY), ("Lena",))


def test_a_question_says_what_it_passed_over(agency):
    assert agency("when is the demo for 12") == i.Hedged(i.About(("Demo",), "when"), ("12",))


@pytest.mark.parametrize(
    "aside", ["the slides aren't ready", "Thursday is a bad day for demos", "sorry for the hassle"]
)
def test_an_aside_that_adds_nothing_does_not_stop_a_change(agency, aside):
    for line in (f"move the demo to Wednesday, {aside}", f"{aside}, so move the demo to Wednesday"):
        assert agency(line) == i.Change(moves=TO_WEDNESDAY, keep=True)


def test_an_activity_only_sounds_like_an_absence(agency):
    assert agency("Pat is at a shoot on Thursday") == i.Hedged(i.Change((away("Pat", THURSDAY),)), inferred=True)
    assert agency("Pat is at a shoot on Thursday so he can't come") == i.Change((away("Pat", THURSDAY),), keep=True)


def test_two_requests_in_a_line_are_both_kept(agency):
    both = i.Change((away("Pat", THURSDAY), e.Cancel("Kickoff")), keep=True)
    assert agency("Pat is off Thursday and cancel the kickoff") == both
    told, asked = i.Change((away("Pat", THURSDAY),), keep=True), i.About(("Kickoff",), "where")
    assert agency("Pat is off Thursday. Where is the kickoff?") == i.Several((told, asked))


def test_what_is_taken_back_is_not_done(agency):
    assert agency("cancel the demo, actually no, just move it to Wednesday") == i.Change(moves=TO_WEDNESDAY, keep=True)


def test_taking_a_meeting_off_a_day_does_not_cancel_it(agency):
    assert agency("take the demo off Thursday") == i.Change((e.Adopt(NotWithin("Demo", (THURSDAY,))),), keep=True)


def test_hours_hold_for_each_day_of_a_list(agency):
    mornings = [Period(day, 540, 720) for day in (Weekday.MONDAY, Weekday.WEDNESDAY)]
    assert agency("Olu is away 9-12 Monday and Wednesday") == i.Change((away("Olu", *mornings),), keep=True)


def test_a_weekday_that_comes_twice_is_asked_back(office):
    asked = office("Sam is off on Tuesday")
    days = [Period(date(2027, 1, 12)), Period(date(2027, 1, 19)), Period(Weekday.TUESDAY)]
    assert [choice.intent for choice in asked.choices] == [i.Change((away("Sam", day),), keep=True) for day in days]


@pytest.mark.parametrize(
    "message",
    [
        "[08:42] Pat: morning! I can't do Thursday x",
        "Pat (Slack, 9:14am): can't do Thursday",
        'From Pat: "Hi Lena, sorry, I\'m off on Thursday."',
        "Hi Lena,\nI am away on Thursday.\nBest wishes,\nPat",
        "From: Pat <pat@example.com>\nSent: Monday 11 January 09:14\nSubject: Friday\n\nI'm away on Thursday.",
        "Pat  10:42 AM\nI'm out Thursday",
        "this is Pat, I'm away on Thursday",
        "Subject: sorry\nFrom: Pat\nTo: Lena\n\nI'm away on Thursday.",
        'From Pat: "Sorry Lena, I can\'t do Thursday"',
        "just had this from Pat: I'm away on Thursday",
        "Hi Lena,\nI'm away on Thursday.\nPat\n\nSent from my phone",
        "I'm away on Thursday.\nPat\nOn Mon, 11 Jan 2027 at 09:14, Lena wrote:\n> I can't do Tuesday",
    ],
)
def test_in_a_pasted_message_i_is_the_sender_and_the_stamp_is_no_time(agency, message):
    assert agency(message) == i.Change((away("Pat", THURSDAY),), keep=True)


def test_a_stranger_s_message_is_not_taken_for_the_user_s(agency):
    assert agency("From Desmond: I can't do Thursday").unknown == "Desmond"


@pytest.mark.parametrize(
    "line",
    [
        "I need some new checks, I'm totally out of mine",
        "cancel my reservation for Tuesday",
        "go back to the main menu",
        "put my phone back to the factory defaults",
        "what's on TV on Tuesday",
        "why is my internet so slow in the evening",
        "no more than 3 biscuits a day",
        "I can't find my keys",
        "save me a seat",
        "when is your birthday?",
    ],
)
def test_talk_about_other_things_gets_no_answer(agency, line):
    moved = i.Change(moves=TO_WEDNESDAY, keep=True)
    assert isinstance(agency(line, previous=moved, meetings=("Demo",)), i.OffTopic | i.NotUnderstood)


def test_the_three_ways_of_declining(agency):
    assert agency("can you email this to everyone?") == i.CannotDo("send")
    assert agency("what is the weather like?") == i.OffTopic()
    assert all("Demo" in line for line in agency("demo frobnicate").nearest)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("From: Pat\nI'm out on Friday", True),
        ("Bob Stone  10:42 AM\nI'm out on Friday", True),
        ("[11/01/2027, 09:14] Pat: bad news\nI'm out on Friday", True),
        ("hey all\nI'm out on Friday", True),
        ("I'm out on Friday\nBest regards\nBob Stone", True),
        ("I'm out on Friday\n- Pat", True),
        ("Pat is away at 10:00\nmove Demo to 11:00", False),
        ("hello\n/save", False),
        ("why not noon?\nthanks\nundo", False),
        ("- undo\n- redo", False),
    ],
)
def test_a_message_is_told_from_a_list_of_requests(agency, text, message):
    assert agency.reader.is_message(text) == message


def test_the_bye_of_a_message_closes_nothing(agency):
    assert agency("Hi Lena,\nwhen is the demo?\nBye,\nPat") == i.About(("Demo",), "when")


@pytest.mark.parametrize(
    "aside",
    ["so that we can finish the slides", "because the printer is broken", "which is when the printer comes back"],
)
def test_a_purpose_or_a_motive_is_no_request(agency, aside):
    assert agency(f"move the demo to Wednesday, {aside}") == i.Change(moves=TO_WEDNESDAY, keep=True)


@pytest.mark.parametrize(
    ("line", "what"),
    [
        ("can I dial in?", "remote"),
        ("where is the Loft?", "place"),
        ("I can only stay for the first half of the kickoff", "part"),
        ("give Raj priority", "priority"),
        ("has everyone confirmed?", "replies"),
        ("Raj and Pat can't be in a meeting together", "apart"),
        ("move the whole schedule to next week", "dates"),
        ("leave 10 minutes between meetings in the Loft", "other"),
    ],
)
def test_what_cannot_be_done_is_said(agency, line, what):
    assert agency(line) == i.CannotDo(what)


def test_a_mood_is_no_wish(agency):
    assert isinstance(agency("I'm feeling a bit down today", today=date(2027, 1, 18)), i.NotUnderstood | i.OffTopic)
