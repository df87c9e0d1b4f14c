import random
from datetime import date
from zoneinfo import ZoneInfo

import pytest

from assistant.errors import WhythenError
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import DAY, Period, Weekday
from assistant.times import read_date, read_duration, read_periods, read_start, read_weekdays, read_zone

WEEK = Calendar(date(2027, 1, 11), date(2027, 1, 15), zone=ZoneInfo("Europe/Berlin"))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Tue", "Tue"),
        (" TUESDAYS ", "Tue"),
        ("Mon-Wed", "Mon; Tue; Wed"),
        ("Fri to Mon", "Fri; Sat; Sun; Mon"),
        ("Mon, Wed", "Mon; Wed"),
        ("weekends", "Sat; Sun"),
        ("2027-01-12 to 2027-01-14", "2027-01-12; 2027-01-13; 2027-01-14"),
        ("12-13 Jan 2027", "2027-01-12; 2027-01-13"),
        ("2-4pm", "14:00-16:00"),
        ("11-1pm", "11:00-13:00"),
        ("9am-5pm", "09:00-17:00"),
        ("9-5", "09:00-17:00"),
        ("12-1", "12:00-13:00"),
        ("9:00\N{NO-BREAK SPACE}– 12:00", "09:00-12:00"),
        ("9:00-22:00", "09:00-22:00"),
        ("9.30-11", "09:30-11:00"),
        ("14h-16h30", "14:00-16:30"),
        ("0900-1200", "09:00-12:00"),
        ("22:00-02:00", "22:00-02:00"),
        ("18:00-00:00", "18:00-24:00"),
        ("after 15:00", "15:00-24:00"),
        ("Tue morning", "Tue morning"),
        ("Mon-Tue 9-12", "Mon 09:00-12:00; Tue 09:00-12:00"),
        ("Mon-Tue afternoon", "Mon afternoon; Tue afternoon"),
        ("Mon 14:00 to Wed 10:00", "Mon 14:00-24:00; Tue; Wed 00:00-10:00"),
        ("Mon 11 Jan 2027 9:00\N{NARROW NO-BREAK SPACE}AM - 10:00 AM", "2027-01-11 09:00-10:00"),
        ("Jan 14 - 9:00-10:00", "2027-01-14 09:00-10:00"),
        ("14 Jan 9-10", "2027-01-14 09:00-10:00"),
        ("Mo-We", "Mon; Tue; Wed"),
        ("Tue AM", "Tue morning"),
        ("Tue PM", "Tue 12:00-24:00"),
        ("Tue: 9..12", "Tue 09:00-12:00"),
        ("Tue (morning)", "Tue morning"),
        ("Fri 15:00+", "Fri 15:00-24:00"),
        ("2027-01-12 09:00:00-10:00:00", "2027-01-12 09:00-10:00"),
        ("2027-01-12T09:00/2027-01-12T10:00", "2027-01-12 09:00-10:00"),
        ("Dec 31", "2026-12-31"),
        ("Tue 9-12 GMT", "Tue 10:00-13:00"),
        ("Tue 10:00 (90m)", "Tue 10:00-11:30"),
        ("Tue 10:00 + 2h", "Tue 10:00-12:00"),
        ("Mon-Wed except Tue", "Mon; Wed"),
        ("Mon-Tue except Tue afternoon", "Mon; Tue morning; Tue evening"),
        ("9-17 except 12-13", "09:00-12:00; 13:00-17:00"),
        ("Mon-Wed except 2027-01-12", "2027-01-11; 2027-01-13"),
        ("12 and 14 January", "2027-01-12; 2027-01-14"),
        ("the second Friday of March", "2027-03-12"),
        ("for 2 days from 2027-01-12", "2027-01-12; 2027-01-13"),
    ],
)
def test_periods_are_read_in_their_usual_spellings(text, meant):
    assert "; ".join(map(str, read_periods(text, WEEK))) == meant


@pytest.mark.parametrize(
    "text",
    [
        *("2027-01-14", "2027/01/14", "2027-1-14", "14.01.2027", "14/01/2027", "1/14/27", "14-Jan-27", "14 Jan 2027"),
        *("Jan 14, 2027", "Thursday, January 14th, 2027", "14. January 2027", "2027-01-14 00:00:00"),
        *("20270114", "14. 1. 2027", "14Jan2027", "2027-01-14T00:00:00.000Z"),
    ],
)
def test_a_date_is_read_in_its_usual_spellings(text):
    assert read_date(text) == date(2027, 1, 14)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("01/02/2027", "2027-01-02 or 2027-02-01"),
        ("2-4", "02:00-04:00 or 14:00-16:00"),
        ("Thu 13 Jan 2027", "Thu or 2027-01-13"),
        ("14:00-13:00", "ends before it starts"),
        ("2027-01-14 to 2027-01-12", "ends before it starts"),
        ("1900-01-01 to 2199-01-01", "limit of 4,000 days"),
        ("Tue 10:00", "has no end"),
        ("tomorrow", "depends on the day"),
        ("Tusday", "did you mean 'tuesday'"),
        ("2027-02-30", "is not a time"),
        ("25:00-26:00", "is not a time"),
        ("Mon 9-12, Wed 9-12 GMT", "which times are in which zone"),
        ("the rest of the week", "depends on the day"),
        ("Tue except Mon-Wed", "covers no time"),
        ("Mon, Wed 9-12", "which hours go with which day"),
    ],
)
def test_a_time_that_is_unclear_is_refused_with_its_cause(text, cause):
    with pytest.raises(WhythenError, match=cause):
        read_periods(text, WEEK)


def test_a_missing_year_needs_a_calendar():
    with pytest.raises(WhythenError, match="needs a year"):
        read_periods("14 Jan")


def test_every_period_reads_back_from_its_own_text():
    rng = random.Random(1)
    for _ in range(300):
        start = rng.randrange(0, DAY, 15)
        period = Period(rng.choice([None, *Weekday, date(2027, 1, 12)]), start, start + rng.randrange(15, DAY // 2, 15))
        assert read_periods(str(period)) == (period,)


@pytest.mark.parametrize(
    "text",
    [
        *("Tue 14:00", "tuesday 2pm", "Tue 2:00", "12 Jan 14h", "2027-01-12 14:00", "2027-01-12T14:00:00"),
        *("2027-01-12T14:00:00+01:00", "2027-01-12T13:00Z", "2027-01-12T08:00-05:00"),
    ],
)
def test_a_start_is_on_the_calendars_clocks_unless_it_has_an_offset(text):
    assert WEEK.label(read_start(text, WEEK)) == "2027-01-12T14:00:00+01:00"


def test_a_start_is_on_the_24_hour_clock_when_both_halves_are_open():
    always = Calendar(WEEK.first, WEEK.last, hours=(Period(),))
    assert [always.label(read_start(f"Tue {hour}:00", always))[11:13] for hour in (2, 12)] == ["02", "12"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("Tue 10:00", "2027-01-12 10:00 or 2027-01-19 10:00"), ("10:00", "needs a day"), ("Tue", "not one start")],
)
def test_a_start_must_be_one_moment(text, cause):
    with pytest.raises(WhythenError, match=cause):
        read_start(text, Calendar(date(2027, 1, 11), date(2027, 1, 22)))


def test_weekdays_are_named_listed_or_a_run():
    assert read_weekdays("Mon-Wed") == read_weekdays("monday, Tue and WED") == {0, 1, 2}
    assert len(read_weekdays("every day")) == 7
    with pytest.raises(WhythenError, match="not a day of the week"):
        read_weekdays("Mon morning")


@pytest.mark.parametrize(
    ("minutes", "texts"),
    [
        (
            90,
            "90m|90 min|1h30|1h 30m|1.5h|1,5 h|1:30|an hour and a half|one and a half hours|90-minute|90 mins.|PT1H30M",
        ),
        (60, "1h|an hour|one hour|60 minutes"),
        (45, "45 minutes|forty-five minutes|three quarters of an hour"),
        (30, "half an hour|a half hour|.5h"),
    ],
)
def test_durations_are_minutes(minutes, texts):
    assert {read_duration(text) for text in texts.split("|")} == {minutes}


@pytest.mark.parametrize(
    ("text", "cause"), [("30", "30m or 30h"), ("1.01h", "whole minutes"), ("-5m", "not a duration")]
)
def test_a_duration_needs_a_unit_and_whole_minutes(text, cause):
    with pytest.raises(WhythenError, match=cause):
        read_duration(text)


def test_a_zone_is_found_in_any_case_and_a_near_one_is_only_suggested():
    assert read_zone(" america/new york ").key == "America/New_York"
    for text in ("Europe/Berln", "Berlin"):
        with pytest.raises(WhythenError, match="did you mean Europe/Berlin"):
            read_zone(text)
    with pytest.raises(WhythenError, match="did you mean America/New_York"):
        read_zone("EST")  # which has no summer time
    with pytest.raises(WhythenError, match="write it like"):
        read_zone("GMT+1")  # Etc/GMT+1 is an hour behind
