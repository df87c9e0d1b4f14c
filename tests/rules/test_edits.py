"""A statement changes exactly what it says."""

from dataclasses import replace
from datetime import date

import pytest

from assistant.dcop import Pool
from assistant.errors import WhythenError
from assistant.rules.catalogue import stated_rules
from assistant.rules.meetings.after import After
from assistant.rules.meetings.different_days import DifferentDays
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.same import SameDay
from assistant.rules.meetings.windows import NotWithin, Within
from assistant.rules.people.absences import Away
from assistant.rules.people.hours import WorkingHours
from assistant.rules.people.max_per_day import MaxPerDay
from assistant.rules.revise import revised
from assistant.scheduling import edits as e
from assistant.scheduling.scenario import Meeting, Person, Repeat, Scenario
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period, Weekday
from assistant.scheduling.wishes import away

MONDAY, TUESDAY = date(2027, 1, 11), date(2027, 1, 12)
DAYS = Calendar(MONDAY, TUESDAY)
MON, TUE, AFTERNOON = Period(Weekday.MONDAY), Period(Weekday.TUESDAY), Period(None, 720, 1020)
MEETINGS = {"A": Meeting("A", ("Ana",), 30), "B": Meeting("B", ("Ana", "Ben"), 30, after=("A",))}


def after(*edits, **ana):
    return revised(Scenario(DAYS, {"Ana": Person("Ana", **ana), "Ben": Person("Ben")}, MEETINGS), edits)


def hours(day, start, end):
    return DAYS.tick(day, start * 60), DAYS.tick(day, end * 60)


def test_being_free_after_all_cuts_a_hole_in_an_absence():
    ana = after(e.Drop(Away("Ana", (Period(Weekday.MONDAY, 600, 660),))), unavailable=(MON,)).people["Ana"]
    assert ana.unavailable == (Period(Weekday.MONDAY, 0, 600), Period(Weekday.MONDAY, 660, 1440))


def test_being_free_after_all_overrules_a_calendar_file():
    ana = after(e.Drop(Away("Ana", (Period(MONDAY, 540, 600),))), busy=(hours(MONDAY, 9, 11),)).people["Ana"]
    assert away(DAYS, ana) == (hours(MONDAY, 10, 11),)


@pytest.mark.parametrize("barred", [{"unavailable": (MON,)}, {"busy": (hours(MONDAY, 9, 17),)}])
def test_being_free_for_a_day_leaves_the_working_hours(barred):
    ana = after(e.Drop(Away("Ana", (MON,))), hours=(Period(None, 540, 840),), **barred).people["Ana"]
    assert away(DAYS, ana) == (hours(MONDAY, 14, 17), hours(TUESDAY, 14, 17))


def test_meeting_until_five_moves_one_end_of_the_hours_and_lifts_no_absence():
    edit = e.Adopt(WorkingHours("Ana", (Period(None, 0, 1020),)))
    ana = after(edit, hours=(Period(None, 600, 840),), unavailable=(MON,)).people["Ana"]
    assert (ana.hours, ana.unavailable) == ((Period(None, 600, 1020),), (MON,))


def test_hours_for_one_day_leave_the_other_days():
    edit = e.Adopt(WorkingHours("Ana", (Period(TUESDAY, 720, 960),)))
    ana = after(edit, hours=(Period(None, 540, 840),)).people["Ana"]
    assert away(DAYS, ana) == (hours(MONDAY, 14, 17), hours(TUESDAY, 9, 12), hours(TUESDAY, 16, 17))


def test_working_on_only_some_days_keeps_the_hours_of_those():
    ana = after(e.Adopt(WorkingHours("Ana", (TUE,), only=True)), hours=(Period(None, 540, 840),)).people["Ana"]
    assert ana.hours == (Period(Weekday.TUESDAY, 540, 840),)


def test_two_windows_add_up():
    scenario = after(e.Adopt(Within("A", (MON,))), e.Adopt(Within("A", (AFTERNOON,))))
    assert scenario.meetings["A"].within == (Period(Weekday.MONDAY, 720, 1020),)


@pytest.mark.parametrize(
    ("old", "new", "goes"),
    [
        (Pin("A", DAYS.tick(TUESDAY, 600)), Within("A", (TUE,)), False),
        (Pin("A", DAYS.tick(MONDAY, 600)), Within("A", (TUE,)), True),
        (Within("A", (MON,)), Within("A", (TUE,)), True),
        (Within("A", (MON,)), NotWithin("A", (MON,)), True),
        (NotWithin("A", (MON,)), NotWithin("A", (TUE,)), False),
        (SameDay(("A", "B")), DifferentDays(("B", "A")), True),
        (MaxPerDay(2), MaxPerDay(3), True),
        (MaxPerDay(1, people=("Ana",)), MaxPerDay(3), False),
        (MaxPerDay(3), MaxPerDay(2, cost=5), False),
        (MaxPerDay(3), MaxPerDay(1, days=(MON,)), False),
    ],
)
def test_only_a_rule_that_is_contradicted_or_restated_goes(old, new, goes):
    before = after(e.Adopt(old))
    assert new.displaced(before) == ((old,) if goes else ())
    assert (old not in stated_rules(revised(before, [e.Adopt(new)]))) == goes


def test_loosening_a_rule_for_one_person_keeps_it_for_the_others():
    scenario = after(e.Adopt(MaxPerDay(2)), e.Adopt(MaxPerDay(3, people=("Ana",))))
    assert scenario.rules == (MaxPerDay(2, but=("Ana",)), MaxPerDay(3, people=("Ana",)))


def test_cancelling_a_meeting_frees_those_that_were_tied_to_it():
    scenario = after(e.Adopt(SameDay(("A", "B"))), e.Cancel("A"))
    assert (scenario.meetings, scenario.rules) == ({"B": replace(MEETINGS["B"], after=())}, ())


def test_someone_new_who_joins_becomes_a_person():
    assert list(after(e.Join("Cleo", "A", optional=True)).people) == ["Ana", "Ben", "Cleo"]


def test_appointing_someone_takes_one_seat_of_their_pool():
    scenario = after(e.Choose("A", Pool(2, ("Sam", "Tara", "Uma"))), e.Appoint("Tara", "A"))
    assert scenario.meetings["A"].choose == (Pool(1, ("Sam", "Uma")), Pool(1, ("Tara",)))


def test_a_series_is_pinned_to_a_time_of_day_and_said_once():
    pin = Pin("A", DAYS.tick(MONDAY, 600))
    scenario = after(e.Recur("A", Repeat()), e.Adopt(pin))
    assert [scenario.meetings[f"A #{n}"].at for n in (1, 2)] == [DAYS.tick(day, 600) for day in (MONDAY, TUESDAY)]
    assert stated_rules(scenario) == (pin, After("B", "A"))


def test_one_more_day_brings_one_more_occurrence_but_not_a_cancelled_one():
    scenario = after(e.Recur("A", Repeat()), e.Cancel("A #1"), e.AddDay())
    assert scenario.occurrences["A"] == ("A #2", "A #3")


def test_a_day_further_off_does_not_open_the_days_between():
    calendar = after(e.AddDay(date(2027, 1, 16))).timeline
    assert {calendar.moment(start).day for start in calendar.starts(30)} == {11, 12, 16}


def test_longer_hours_keep_the_lunch_break():
    calendar = replace(DAYS, hours=(Period(None, 540, 720), Period(None, 780, 1020)))
    longer = revised(replace(after(), timeline=calendar), [e.ExtendHours(end=1080)]).timeline
    assert longer.hours == (Period(None, 540, 720), Period(None, 780, 1080))


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (e.Add("A", ("Ana",)), "already"),
        (e.Adopt(After("A", "A")), "itself"),
        (e.Leave("Ana", "A"), "nobody"),
        (e.Choose("A", Pool(3, ("Sam", "Tara"))), "3 cannot be chosen from 2"),
        (e.ExtendHours(end=480), "end before it starts"),
    ],
)
def test_an_edit_that_makes_no_sense_is_refused_with_its_cause(edit, cause):
    with pytest.raises(WhythenError, match=cause):
        after(edit)
