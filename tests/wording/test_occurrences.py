"""An occurrence is called what people would call it."""

from datetime import date, timedelta

import pytest

from assistant.scheduling.scenario import Meeting, Repeat, Scenario, Series
from assistant.scheduling.series import occurrences
from assistant.scheduling.timeline import Calendar
from assistant.wording.occurrences import folded, spoken

MONDAY = date(2027, 1, 11)


def scenario(name, weeks, every=0, cancelled=()):
    calendar = Calendar(MONDAY, MONDAY + timedelta(weeks=weeks, days=-3))
    series = Series(Meeting(name, (), 30), Repeat(every), frozenset(cancelled))
    return Scenario(calendar, {}, {one.name: one for one in occurrences(calendar, series)}, series={name: series})


@pytest.mark.parametrize(
    ("name", "weeks", "every", "number", "called"),
    [
        ("Stand-up", 1, 0, 3, "Wednesday's stand-up"),
        ("Stand-up", 3, 0, 11, "the 25 Jan stand-up"),
        ("Berlin sync", 1, 0, 1, "Monday's Berlin sync"),
        ("Ana's check-in", 1, 0, 2, "Ana's check-in on Tuesday"),
        ("Retro", 1, 1, 1, "Retro"),
        ("Retro", 4, 2, 2, "the third week's retro"),
        ("Retro", 8, 1, 2, "the retro in the week of 18 Jan"),
        ("Ana's check-in", 2, 1, 2, "Ana's check-in in the second week"),
    ],
)
def test_it_is_named_for_its_day_or_week(name, weeks, every, number, called):
    assert spoken(scenario(name, weeks, every), f"Move {name} #{number}.") == f"Move {called}."


def test_it_has_a_capital_only_where_a_sentence_starts():
    said = spoken(scenario("Stand-up", 2), "Stand-up #1 moves. Stand-up #2 and Stand-up #3 stay:\n- Stand-up #4")
    assert said == "The 11 Jan stand-up moves. The 12 Jan stand-up and the 13 Jan stand-up stay:\n- The 14 Jan stand-up"


def test_one_that_is_cancelled_keeps_its_name():
    assert spoken(scenario("Stand-up", 1, cancelled=["Stand-up #2"]), "Stand-up #2") == "Tuesday's stand-up"


def test_ids_and_other_numbers_are_left_alone():
    text = "wish:Stand-up #1:Ana, Room #1 and Stand-up #99"
    assert spoken(scenario("Stand-up", 1), text) == text


def test_only_all_of_a_series_is_called_by_its_name():
    week, names = scenario("Stand-up", 1), [f"Stand-up #{n}" for n in range(1, 6)]
    assert folded(week, ["Retro", *names]) == ["Retro", "Stand-up"]
    assert folded(week, names[1:]) == names[1:]
