from datetime import date, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import clock
from assistant.times import Moment, in_zone, is_temporal, parse_time, readings, time_run, zone_of
from assistant.times.spelling import RESPELLINGS, respelled

BERLIN, NEW_YORK = ZoneInfo("Europe/Berlin"), ZoneInfo("America/New_York")
CALENDAR = Calendar(date(2027, 1, 4), date(2027, 1, 22), zone=BERLIN)
TODAY = date(2027, 1, 6)
LINES = (Path(__file__).parent / "phrases.txt").read_text(encoding="utf-8").splitlines()
CASES = [line.split(" = ") for line in LINES if line and not line.startswith("#")]


def shown(reading):
    if isinstance(reading, Moment):
        return f"{reading.day or 'at'} {clock(reading.minutes)}"
    runs = []
    for period in reading:
        last = runs[-1][-1] if runs else None
        whole = last and last.all_day and period.all_day and isinstance(last.day, date)
        if whole and last.day + timedelta(1) == period.day:
            runs[-1].append(period)
        else:
            runs.append([period])
    return ", ".join(f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def meaning(phrase, calendar=CALENDAR, **options):
    if phrase is None:
        return "none"
    return " | ".join(map(shown, readings(phrase, calendar, today=TODAY, **options))).replace("2027-01-", "")


@pytest.mark.parametrize(("meant", "texts"), CASES, ids=[meant for meant, _ in CASES])
def test_a_phrase_means_what_people_mean_by_it(meant, texts):
    found = {text: meaning(parse_time(text)) for text in texts.split("; ")}
    assert {text: read for text, read in found.items() if read != meant} == {}


@pytest.mark.parametrize("example", [step.example for step in RESPELLINGS])
def test_each_respelling_does_what_its_example_says(example):
    before, after = example.split(" = ")
    assert respelled(before) == after


def test_every_word_of_a_phrase_is_in_its_run():
    phrases = [
        text.lower().replace("(", "( ").replace(")", " )").split()
        for meant, texts in CASES
        if meant != "none"
        for text in texts.split("; ")
    ]
    assert [words for words in phrases if time_run(words) < len(words)] == []


@pytest.mark.parametrize(
    ("line", "taken"),
    [
        ("3pm new york time instead", 4),
        ("tuesday am i free", 1),
        ("10 am i think", 2),
        ("3pm her time", 1),
        ("after the first meeting", 2),
    ],
)
def test_a_run_ends_where_the_time_does(line, taken):
    assert time_run(line.split()) == taken


def test_words_that_always_speak_of_time_are_told_from_those_that_may():
    assert all(map(is_temporal, ["fortnight", "ago", "gmt", "christmas", "3pm", "14th", "tuesdays", "monthly"]))
    assert not any(map(is_temporal, ["may", "second", "at", "sun", "3", "london"]))


def test_a_time_is_put_on_the_clocks_that_are_asked_for():
    assert meaning(parse_time("Tue 3-5pm CET"), clocks=NEW_YORK) == "Tue 09:00-11:00"
    assert meaning(parse_time("Tue 3-5pm"), clocks=NEW_YORK) == "Tue 15:00-17:00"
    assert meaning(in_zone(parse_time("12 Jan at 9"), NEW_YORK)) == "12 15:00"
    assert zone_of(in_zone(parse_time("9am CET"), NEW_YORK)) == BERLIN


def test_a_zone_is_converted_day_by_day_when_only_one_side_changes_its_clocks():
    march = Calendar(date(2027, 3, 8), date(2027, 3, 19), zone=BERLIN)  # New York goes forward on the 14th
    assert meaning(parse_time("Tuesdays 9-10 ET"), march) == "2027-03-09 15:00-16:00, 2027-03-16 14:00-15:00"
    assert meaning(parse_time("9am ET"), march) == "at 15:00 | at 14:00"
    assert meaning(parse_time("9am ET"), march, day=date(2027, 3, 16)) == "2027-03-16 14:00"
