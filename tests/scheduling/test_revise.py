from datetime import date

import pytest

from assistant.errors import WhythenError
from assistant.rules.revise import revised
from assistant.scheduling import edits as e
from assistant.scheduling.scenario import Meeting, Person, Scenario
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import Period, Weekday
from assistant.scheduling.wishes import away

MONDAY = date(2027, 1, 11)
DAY = Calendar(MONDAY, MONDAY)
MEETINGS = {"A": Meeting("A", ("Ana",), 30), "B": Meeting("B", ("Ana",), 30, after=("A",))}


def scenario(**ana):
    return Scenario(DAY, {"Ana": Person("Ana", **ana)}, MEETINGS)


def test_being_free_after_all_cuts_a_hole_in_an_absence():
    edit = e.Free("Ana", (Period(Weekday.MONDAY, 600, 660),))
    ana = revised(scenario(unavailable=(Period(Weekday.MONDAY),)), [edit]).people["Ana"]
    assert ana.unavailable == (Period(Weekday.MONDAY, 0, 600), Period(Weekday.MONDAY, 660, 1440))


def test_being_free_after_all_overrules_a_calendar_file():
    nine, ten, eleven = (DAY.tick(MONDAY, hour * 60) for hour in (9, 10, 11))
    ana = revised(scenario(busy=((nine, eleven),)), [e.Free("Ana", (Period(MONDAY, 540, 600),))]).people["Ana"]
    assert away(DAY, ana) == ((ten, eleven),)


def test_cancelling_a_meeting_frees_those_that_had_to_follow_it():
    assert revised(scenario(), [e.Cancel("A")]).meetings == {"B": Meeting("B", ("Ana",), 30)}


def test_someone_new_who_joins_becomes_a_person():
    assert list(revised(scenario(), [e.Join("Ben", "A", optional=True)]).people) == ["Ana", "Ben"]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [(e.Add("A", ("Ana",)), "already"), (e.Order("A", "A"), "itself"), (e.Leave("Ana", "A"), "nobody")],
)
def test_an_edit_that_makes_no_sense_is_refused_with_its_cause(edit, cause):
    with pytest.raises(WhythenError, match=cause):
        revised(scenario(), [edit])
