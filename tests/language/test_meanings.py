"""What is said of rules, series and pools, and the look-ups, each against an intent written by hand."""

from datetime import date

import pytest

from assistant.dcop import Pool
from assistant.language import intents as i
from assistant.rules import catalogue as r
from assistant.scheduling import edits as e
from assistant.scheduling.scenario import Repeat
from assistant.scheduling.when import DAY, Period, Weekday

PAIR, RAVI, CODERS = ("Kickoff", "Budget review"), ("Ravi",), ("Sam", "Tara", "Uma")
MONDAYS, THE_12TH = (Period(Weekday.MONDAY),), (Period(date(2027, 1, 12)),)
AFTER_THREE = (Period(date(2027, 1, 12), 900, DAY),)
BREAK = r.Break(30, people=RAVI, cost=5)


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("no more than 3 meetings a day for me", r.MaxPerDay(3, people=("Nora",))),
        ("fewer than 3 meetings a day for everyone except Ravi", r.MaxPerDay(2, but=RAVI)),
        ("Ravi would rather have at most 2 meetings on Mondays", r.MaxPerDay(2, people=RAVI, days=MONDAYS).as_wish()),
        ("nobody should have more than 4 hours of meetings in a day", r.MaxTimePerDay(240)),
        ("Ravi can only come in on two days", r.MaxDays(2, people=RAVI)),
        ("the coders need 15 minutes between interviews", r.Break(15, people=CODERS)),
        ("no back-to-backs for Sam if possible", r.Break(15, people=("Sam",)).as_wish()),
        ("Quinn mustn't wait more than an hour", r.MaxWait(60, people=("Quinn",))),
        ("everyone needs 45 minutes for lunch", r.KeepFree(45, within=(Period(None, 720, 840),))),
        ("nobody's cost should be more than 40", r.MaxCost(40)),
        ("the kickoff must be in the same room as the budget review", r.SameRoom(PAIR)),
        ("the kickoff and the budget review can't be on the same day", r.DifferentDays(PAIR)),
        ("the kickoff and the budget review must not be at the same time", r.NotAtOnce(PAIR)),
        ("the budget review has to be straight after the kickoff", r.InOrder(PAIR, max_gap=0)),
        ("the budget review must be at least 2 hours after the kickoff", r.InOrder(PAIR, min_gap=120)),
        ("Oak is closed on the 12th", r.RoomClosed("Oak", THE_12TH)),
        ("don't use Elm", r.RoomClosed("Elm")),
        ("the kickoff can be in Oak or Elm", r.InRoom("Kickoff", ("Oak", "Elm"))),
        ("the stand-up can be skipped if need be", r.Skippable("Stand-up")),
        ("Ravi can meet until 5pm", r.WorkingHours("Ravi", (Period(None, 0, 1020),))),
        ("Ravi has a hard stop at 3 on the 12th", r.Away("Ravi", (Period(date(2027, 1, 12), 900, DAY),))),
        ("Dr Fox is away on 12 January 15:00-16:00 GMT", r.Away("Dr Fox", (Period(date(2027, 1, 12), 600, 660),))),
    ],
)
def test_a_rule_can_be_stated_and_supposed(office, line, rule):
    assert office(line) == i.Change((e.Adopt(rule),), keep=True)
    assert office(f"what if {line}?") == i.Change((e.Adopt(rule),))


@pytest.mark.parametrize(
    ("line", "edit"),
    [
        ("drop Ravi's break rule", e.Drop(BREAK)),
        ("no daily limit for Sam", e.Drop(r.MaxPerDay(4, people=("Sam",)))),
        ("raise the limit to 5", e.Adopt(r.MaxPerDay(5))),
        ("make the break rule strict", e.Adopt(r.Break(30, people=RAVI))),
        ("the budget review needn't come after the kickoff", e.Drop(r.After("Budget review", "Kickoff"))),
        ("add a day", e.AddDay()),
        ("we can run until 6", e.ExtendHours(end=1080)),
        ("add a room called Ash with 6 seats", e.AddRoom("Ash", 6)),
        ("make the kickoff fortnightly", e.Recur("Kickoff", Repeat(2))),
        ("any two of the coders can do the kickoff", e.Choose("Kickoff", Pool(2, CODERS))),
        ("put Tara on Quinn's interview", e.Appoint("Tara", "Quinn's interview")),
        ("cancel the stand-up on the 13th", e.Cancel("Stand-up #2")),
        ("no stand-up on the 18th", e.Cancel("Stand-up #3")),
    ],
)
def test_other_changes(office, line, edit):
    assert office(line) == i.Change((edit,), keep=True)


def test_a_series_is_meant_unless_a_day_picks_one_of_it(office):
    assert office("why isn't the stand-up at 10?") == i.Why((i.Option("Stand-up", office.at(11, 10)),))
    assert office("why isn't the stand-up at 10 on the 13th?") == i.Why((i.Option("Stand-up #2", office.at(13, 10)),))
    second = i.Why((i.Option("Ravi's one-to-one #2", office.at(21, 14)),))
    assert office("why isn't Ravi's one-to-one in the second week on Thursday 21 Jan at 14:00?") == second
    assert office("why isn't the second week's one-to-one on Thursday 21 Jan at 14:00?") == second
    assert office("why isn't the 13 Jan stand-up at 10?") == i.Why((i.Option("Stand-up #2", office.at(13, 10)),))
    asked = office("move Wednesday's stand-up to 10")
    assert [choice.label for choice in asked.choices] == ["Wednesday 13 January", "Wednesday 20 January"]
    moved = i.Change(moves=(i.Option("Stand-up #4", office.at(20, 10)),), keep=True)
    assert office("the 20th", asked_back=asked) == moved


@pytest.mark.parametrize(
    ("line", "intent"),
    [
        ("why Sam and not Tara?", i.Why((i.Option("Quinn's interview", None, chosen=("Tara",), not_chosen=("Sam",)),))),
        ("why the big room for the kickoff?", i.Why((i.Option("Kickoff", None, other_room=True),))),
        ("why is there nothing on Mondays?", i.WhyEmpty(MONDAYS)),
        ("where is my 1:1 with Ravi?", i.About(("Ravi's one-to-one",), "where")),
        ("who is in my 3pm?", i.About(("Budget review",), "who")),
        ("do I have a meeting on the 12th?", i.Agenda(("Nora",), THE_12TH)),
        ("when does Ravi finish on the 12th?", i.EndOfAgenda("last", i.Agenda(RAVI, THE_12TH))),
        ("how many hours is Ravi in meetings?", i.Totals("hours", i.Agenda(RAVI))),
        ("which day is quietest?", i.Busiest("days", most=False)),
        ("which rooms are free on the 12th?", i.FreeRooms(THE_12TH)),
        ("how late could the kickoff be?", i.Soonest("Kickoff", latest=True)),
        ("Ravi is back to back on Mondays", i.Complaint(RAVI, MONDAYS, "back_to_back")),
        ("any back to backs for me?", i.Audit(("Nora",), about="back_to_back")),
        ("when do I see Ravi?", i.Agenda(("Nora", "Ravi"))),
        ("when am I meeting Ravi?", i.Agenda(("Nora", "Ravi"))),
        ("add these to my calendar", i.Help("export")),
        ("how many hours does each person have?", i.Busiest("people", measure="hours", every=True)),
        ("which room gets used more?", i.Busiest("rooms")),
        ("who is the other interviewer for Quinn?", i.About(("Quinn's interview",), "who")),
        ("how much is Oak used?", i.Totals("hours", i.Agenda(room="Oak"))),
        ("export Ravi's meetings as csv", i.Errand("export", suffix=".csv", person="Ravi")),
    ],
)
def test_questions(office, line, intent):
    assert office(line) == intent


def test_a_meeting_that_was_left_out(office):
    partial = {**office.scenario.schedule, "Kickoff": None}
    held, omitted = i.Option("Kickoff", i.Held()), i.Option("Kickoff", i.Omitted())
    assert office("why was the kickoff left out?", assignment=partial) == i.Why((held,), (omitted,))
    assert office("what would it take to fit the kickoff in?", assignment=partial) == i.WhatWouldItTake((held,))


def test_the_last_one_is_the_last_that_was_listed(office):
    assert office("who is in the last one?", listed=PAIR[::-1]) == i.About(("Kickoff",), "who")


@pytest.mark.parametrize(
    ("line", "edit"),
    [
        ("Ravi is off at 3 on the 12th", e.Adopt(r.Away("Ravi", AFTER_THREE))),
        ("Ravi is out by 3 on the 12th", e.Adopt(r.Away("Ravi", AFTER_THREE))),
        ("Oak closes at 3 on the 12th", e.Adopt(r.RoomClosed("Oak", AFTER_THREE))),
        ("the office is closing at 3 on the 12th", e.Close(AFTER_THREE)),
        ("the 12th is no can do for Ravi", e.Adopt(r.Away("Ravi", THE_12TH))),
    ],
)
def test_leaving_and_closing_last_for_the_rest_of_the_day(office, line, edit):
    assert office(line) == i.Change((edit,), keep=True)


@pytest.mark.parametrize(
    "line",
    [
        "Ravi: I can't do the 12th. Sam: I'm off on the 12th",
        "[10:02] Ravi: I can't do the 12th [10:05] Sam: I'm off on the 12th",
        "Ravi: can't do the 12th, sorry! Sam: same here",
    ],
)
def test_each_sender_in_one_line_speaks_for_themselves(office, line):
    assert office(line) == i.Change(tuple(e.Adopt(r.Away(name, THE_12TH)) for name in ("Ravi", "Sam")), keep=True)


def test_a_stranger_in_a_list_of_people_is_not_dropped(office):
    assert office("set up a call with Ravi and Priya") == i.Change((e.Add("Call", ("Ravi", "Priya"), None),), keep=True)
    assert office("Ravi and Priya are away on the 12th").unknown == "Priya"


def test_a_kind_in_the_plural_is_only_the_meetings_of_that_kind(office):
    assert office("cancel all the 1:1s").edits == (e.Cancel("Ravi's one-to-one"),)
    assert office("cancel all the vivas").unknown.endswith("vivas")


@pytest.mark.parametrize("place", ["into that slot", "in its place"])
def test_a_meeting_can_take_the_time_of_one_that_is_cancelled(office, place):
    moved = i.Option("Quinn's interview", office.at(12, 15))
    said = office(f"cancel the budget review and put Quinn's interview {place}")
    assert said == i.Change((e.Cancel("Budget review"),), (moved,), keep=True)


def test_a_meeting_that_is_called_off_and_given_another_time_is_only_moved(office):
    said = office("there's no point doing the kickoff on the 11th. Could it be on the 14th at 10?")
    assert said.intent == i.Change(moves=(i.Option("Kickoff", office.at(14, 10)),))


@pytest.mark.parametrize(
    ("line", "edit"),
    [
        ("keep 12:30 to 1:30 clear for lunch for everyone", e.Close((Period(None, 750, 810),))),
        ("start at 9:30 each day rather than 9", e.ExtendHours(570)),
        ("the stand-ups only need to be 15 min", e.Resize("Stand-up", 15)),
        ('"I can\'t do the 12th" - Ravi', e.Adopt(r.Away("Ravi", THE_12TH))),
        ('just had this from Ravi: "I can\'t do the 12th"', e.Adopt(r.Away("Ravi", THE_12TH))),
        ("hi its ravi, I can't do the 12th", e.Adopt(r.Away("Ravi", THE_12TH))),
        ("Nora, I can't do the 12th.\nThanks,\nRavi", e.Adopt(r.Away("Ravi", THE_12TH))),
        ("Ravi: ok except the 12th", e.Adopt(r.Away("Ravi", THE_12TH))),
        ("Ravi would rather not stay past 3 on the 12th", e.Adopt(r.Avoids("Ravi", AFTER_THREE))),
        ("add a review for Acme with Ravi and Sam", e.Add("Review for Acme", ("Ravi", "Sam"), None)),
        (
            "leave 30 minutes between the kickoff and the stand-up",
            e.Adopt(r.InOrder(("Stand-up #1", "Kickoff"), min_gap=30)),
        ),
    ],
)
def test_each_word_goes_to_its_own_part(office, line, edit):
    assert office(line) == i.Change((edit,), keep=True)


@pytest.mark.parametrize(
    ("line", "edit"),
    [
        ("Ravi has got work on the 12th", e.Adopt(r.Away("Ravi", THE_12TH))),
        (
            "Ravi has lunch with a client at 1 on the 12th",
            e.Adopt(r.Away("Ravi", (Period(date(2027, 1, 12), 780, 840),))),
        ),
        ("Ravi's train gets in at 10 on the 12th", e.Adopt(r.Away("Ravi", (Period(date(2027, 1, 12), 0, 600),)))),
        ("clear Mondays", e.Close(MONDAYS)),
        ("lunch needs to be 12-1 every day", e.Close((Period(None, 720, 780),))),
    ],
)
def test_what_is_only_implied_is_only_offered(office, line, edit):
    assert office(line) == i.Hedged(i.Change((edit,)), (), inferred=True)


def test_a_day_picks_the_occurrence_that_is_not_held(office):
    partial = {**office.scenario.schedule, "Stand-up #2": None}
    (option,) = office("why is there no stand-up on the 13th?", assignment=partial).options
    assert option.meeting == "Stand-up #2"


@pytest.mark.parametrize(
    ("line", "edits"),
    [
        ("Ravi has to be done by 3 on the 12th", [e.Adopt(r.Away("Ravi", AFTER_THREE))]),
        ("Ravi: won't be in on the 12th", [e.Adopt(r.Away("Ravi", THE_12TH))]),
        ('Ravi - "I can\'t do the 12th"', [e.Adopt(r.Away("Ravi", THE_12TH))]),
        (
            "Ravi says Mondays are ok but not the 12th after 3",
            [e.Drop(r.Away("Ravi", MONDAYS)), e.Adopt(r.Away("Ravi", AFTER_THREE))],
        ),
    ],
)
def test_what_someone_can_and_cannot_do_is_not_turned_round(office, line, edits):
    assert office(line) == i.Change(tuple(edits), keep=True)


def test_being_late_for_a_meeting_does_not_move_it_by_that_much(office):
    late = e.Adopt(r.Away("Ravi", (Period(date(2027, 1, 11), 600, 610),)))
    assert office("Ravi will be 10 min late for the kickoff") == i.Hedged(i.Change((late,)), (), inferred=True)


@pytest.mark.parametrize(
    "line",
    [
        "Ravi needs 30 more minutes for the kickoff",
        "the kickoff straight into the budget review is 2 hours with no break",
    ],
)
def test_a_number_that_counts_something_else_changes_nothing(office, line):
    assert not isinstance(office(line), i.Change)


@pytest.mark.parametrize(
    ("line", "intent"),
    [
        ("does Ravi get lunch on the 12th?", i.Audit(RAVI, THE_12TH, "lunch")),
        ("Ravi has no time for lunch on the 12th", i.Complaint(RAVI, THE_12TH, "lunch")),
        (
            "Ravi needs 45 minutes for lunch on the 12th",
            i.Change(
                (e.Adopt(r.KeepFree(45, within=(Period(None, 720, 840),), people=RAVI, days=THE_12TH)),), keep=True
            ),
        ),
    ],
)
def test_lunch_on_a_day_is_about_that_day(office, line, intent):
    assert office(line) == intent


def test_a_note_of_an_appointment_and_a_question_about_it(office):
    then = (Period(date(2027, 1, 12), 900, 960),)
    offer = i.Hedged(i.Change((e.Adopt(r.Away("Nora", then)),)), inferred=True)
    assert office("dentist at 3 on the 12th, what does that clash with?") == i.Several(
        (offer, i.Agenda(("Nora",), then))
    )


def on(day, start=0, end=DAY):
    return Period(date(2027, 1, day), start, end)


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("Olu can't come until Wednesday", r.Away("Olu", (on(18), on(19)))),
        ("Olu is in late on Monday, not before 11", r.Away("Olu", (Period(Weekday.MONDAY, 0, 660),))),
        ("the demo must be done by noon on Tuesday", r.Within("Demo", (on(18), on(19, 0, 720)))),
        (
            "Olu can't do Mon 10-12, Tue 1-4",
            r.Away("Olu", (Period(Weekday(0), 600, 720), Period(Weekday(1), 780, 960))),
        ),
    ],
)
def test_a_bound_falls_on_the_side_that_was_meant(agency, line, rule):
    assert agency(line) == i.Change((e.Adopt(rule),), keep=True)


@pytest.mark.parametrize("line", ["I'll be in late on Tuesday", "I can only do 1 March", "I can stay later"])
def test_a_time_that_says_too_little_is_asked_for(agency, line):
    assert agency(line).about == "time"


def test_hours_in_another_week_are_taken_for_this_one_only_after_asking(agency):
    (choice,) = agency("I can only do afternoons next week", today=agency.scenario.timeline.last).choices
    assert choice.intent == agency("I can only do afternoons")


def test_only_after_two_on_a_day_leaves_the_other_days(agency):
    read = agency("Pat: friday works but only after 2")
    (edit,) = getattr(read, "intent", read).edits
    assert edit.rule == r.Away("Pat", (Period(Weekday.FRIDAY, 0, 840),))


@pytest.mark.parametrize(
    "line",
    ["move the demo to Tuesday at 3 and hold it in the Loft", "put the demo in the Loft. Move it to Tuesday at 3"],
)
def test_a_time_and_a_room_in_two_clauses_are_both_kept(agency, line):
    assert agency(line) == i.Change(moves=(i.Option("Demo", agency.at(19, 15), "Loft"),), keep=True)


def test_an_hour_before_a_list_of_days_holds_for_each(agency):
    mornings = tuple(Period(day, 0, 580) for day in (Weekday.TUESDAY, Weekday.THURSDAY))
    assert agency("Olu can't come till 9.40 on Tuesdays and Thursdays").edits == (e.Adopt(r.Away("Olu", mornings)),)


def test_a_time_that_is_offered_in_place_of_another_is_not_lost(agency):
    assert isinstance(agency("Olu: can't make Monday 9am. Any time after 11 is fine."), i.Hedged)


def test_a_wish_in_a_reply_is_only_offered(agency):
    assert not agency("Olu: I'd much prefer 15:00").intent.keep


def test_not_until_asks_why_not_earlier(agency):
    assert agency("why is the demo not until Thursday?") == i.Why((i.Option("Demo", i.Earlier()),))


def test_extra_time_adds_to_the_length(vivas):
    assert vivas("Noemi is entitled to 30 minutes of extra time").intent.edits == (e.Resize("Noemi's viva", 90),)
