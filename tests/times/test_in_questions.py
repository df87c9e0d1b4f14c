import random
from contextlib import suppress
from datetime import date

import pytest

from assistant import times
from assistant.errors import WhythenError
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import DAY, HOUR, Period, clock
from assistant.times import TIME_WORDS, Moment, is_bare_number, parse_time, readings

MONDAY = date(2027, 1, 11)
WEEK = Calendar(MONDAY, date(2027, 1, 15))
FORTNIGHT = Calendar(MONDAY, date(2027, 1, 22))


def meanings(text, calendar=WEEK, today=MONDAY, day=None):
    found = readings(parse_time(text), calendar, today=today, day=day)
    shown = [f"{r.day or 'at'} {clock(r.minutes)}" if isinstance(r, Moment) else ", ".join(map(str, r)) for r in found]
    return " | ".join(shown).replace("2027-01-", "")


@pytest.mark.parametrize(
    ("meant", "texts"),
    [
        ("14 14:00", "Thursday at 2|2 p.m. on Jan 14|at 2 Jan 14|14 Jan 2pm|2 on Thursday afternoon|the 14th at 14:00"),
        ("14", "the 14th|Thursday the 14th|on the 14th of January|1/14|14/1"),
        ("at 14:30", "2:30pm|half past two|two thirty|at 2.30|14h30|230pm|half two"),
        ("at 14:45", "quarter to three|a quarter to 3|two forty-five"),
        ("at 10:00", "ten o'clock|at 10|10 in the morning|10ish"),
        ("at 12:00", "noon|12 noon|midday|at 12|12pm"),
        ("at 15:00", "3 in the afternoon|at 3|at three"),
        ("at 17:30", "5:30 in the afternoon"),
        ("at 20:00", "8 at night|8 in the evening"),
        ("Tue afternoon", "Tuesday afternoon|in the afternoon on Tuesday|tuesday afternoons"),
        ("morning", "mornings|in the morning|before lunch|before noon|all morning"),
        ("13:00-24:00", "after lunch|after 1|from 1 onwards"),
        ("00:00-15:00", "until 3|before 3|by 3pm"),
        ("14:00-16:00", "between 2 and 4|from 2 to 4|2-4|from two until four"),
        ("Tue 12:00-15:00", "Tuesday afternoon before 3"),
        ("Tue 00:00-15:00", "Tuesday until 3"),
        ("11 09:00", "first thing Monday morning|Monday first thing"),
        ("15:00-17:00", "end of day|at the end of the day|last thing|late afternoon"),
        ("Mon, Tue", "early in the week|at the start of the week"),
        ("Thu, Fri", "late in the week|the end of the week"),
        ("Tue", "all day Tuesday|on a Tuesday|every Tuesday|all of Tuesday"),
        ("00:00-24:00", "all day|all week|any time"),
        ("Sat, Sun", "the weekend|at the weekend"),
        ("12 09:00", "tomorrow at 9|tomorrow morning at nine"),
        ("11 afternoon", "this afternoon"),
        ("Mon, Tue, Wed", "Monday to Wednesday|from Monday until Wednesday|between Monday and Wednesday"),
        ("11, 12", "before Wednesday|until Tuesday"),
        ("14, 15", "after Wednesday|from Thursday|Jan 14-15"),
        ("11, 12 morning", "before Tuesday at noon"),
        ("16 10:00", "Saturday at 10"),
        ("19", "Tuesday next week"),
    ],
)
def test_times_are_understood_as_people_say_them(meant, texts):
    assert {text: meanings(text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), meant)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("at 7", "at 07:00 | at 19:00"),
        ("Thursday at 2", "14 14:00 | 21 14:00"),
        ("next Thursday", "14 | 21"),
        ("Thursday the 13th", "Thu | 13"),
        ("ten to two", "10:00-14:00 | at 13:50"),
        ("Monday to Tuesday afternoon", "Mon afternoon, Tue afternoon | Mon, Tue 00:00-17:00"),
    ],
)
def test_a_time_that_reads_two_ways_has_both_readings(text, meant):
    assert meanings(text, FORTNIGHT) == meant


def test_a_date_in_figures_is_asked_back_only_if_the_calendar_has_both():
    assert meanings("1/2", Calendar(date(2027, 1, 1), date(2027, 2, 5))) == "02 | 2027-02-01"
    assert meanings("12/1") == "12"


def test_a_clock_time_keeps_the_meetings_day_and_a_loose_time_does_not():
    assert meanings("at 3", day=date(2027, 1, 13)) == "13 15:00"
    assert meanings("in the morning", day=date(2027, 1, 13)) == "morning"


def test_the_working_day_says_when_lunch_is_and_which_hour_is_meant():
    late = Calendar(MONDAY, MONDAY, hours=(Period(None, 11 * HOUR, 13 * HOUR), Period(None, 14 * HOUR, 21 * HOUR)))
    assert [meanings(text, late) for text in ("after lunch", "at 8", "first thing")] == [
        "14:00-24:00",
        "at 20:00",
        "at 11:00",
    ]


def test_this_tuesday_is_the_calendars_when_today_is_far_from_it():
    assert meanings("this Tuesday", today=date(2026, 6, 1)) == "Tue"
    assert meanings("next Tuesday", today=date(2027, 1, 6)) == "12"


@pytest.mark.parametrize(
    "text",
    ["", "may", "on", "often", "at", "Tuesday on", "Tuesday Wednesday", "2 Jan 14", "not Tuesday", "13am", "-3", "M1"],
)
def test_other_words_are_not_a_time(text):
    assert parse_time(text) is None


def test_a_time_that_contradicts_itself_has_no_reading():
    assert meanings("9am in the evening") == meanings("3 at night") == ""


def test_a_lone_number_can_be_told_from_a_time():
    assert [is_bare_number(parse_time(text)) for text in ("2", "one", "at 2", "2pm")] == [True, True, False, False]


def test_the_vocabulary_has_the_grammars_words_and_not_its_comments():
    assert {"wednesday", "o'clock", "lunch", "minutes"} <= TIME_WORDS
    assert not {"terminals", "phrase", "not"} & TIME_WORDS


def test_any_jumble_of_time_words_is_read_or_refused():
    rng = random.Random(2)
    figures = ["0", "2", "12", "24", "31", "9:30", "24:00", "14th", "1/2", "29.02.", "2027-01-12", "2199-12-31", "-"]
    figures += ["tu", "20270112", "..", ":", "(", "+", "/", "9:00:00"]
    words = [*sorted(TIME_WORDS), *figures * 8, *["to", "at", "from", "before", "after", "tue", "pm"] * 6, "٣", "\0"]
    understood = 0
    for _ in range(2000):
        text = rng.choice([" ", " ", ""]).join(rng.choices(words, k=rng.randint(1, 5)))
        for read in (times.read_periods, times.read_start):
            with suppress(WhythenError):
                read(text, FORTNIGHT)
        for read in (times.read_periods, times.read_date, times.read_weekdays, times.read_duration):
            with suppress(WhythenError):
                read(text)
        if phrase := parse_time(text):
            understood += 1
            for reading in readings(phrase, FORTNIGHT, today=MONDAY):
                if isinstance(reading, Moment):
                    assert 0 <= reading.minutes <= DAY, text
                else:
                    assert reading and all(0 <= p.start < p.end <= p.start + DAY for p in reading), text
    assert understood > 150
