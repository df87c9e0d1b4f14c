"""The files in format-1/ are frozen. Every release must read them as this."""

from dataclasses import replace
from datetime import UTC, date, datetime
from fractions import Fraction
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant.dcop import Placement, Pool
from assistant.formats.dialogue import read_dialogue
from assistant.formats.loading import load
from assistant.formats.solution import read_solution
from assistant.rules.meetings.apart import NotAtOnce
from assistant.rules.meetings.different_days import DifferentDays
from assistant.rules.meetings.in_order import InOrder
from assistant.rules.meetings.same import SameDay, SameRoom, SameTime
from assistant.rules.people.breaks import Break
from assistant.rules.people.keep_free import KeepFree
from assistant.rules.people.max_cost import MaxCost
from assistant.rules.people.max_days import MaxDays
from assistant.rules.people.max_per_day import MaxPerDay, MaxTimePerDay
from assistant.rules.people.max_per_week import MaxPerWeek
from assistant.rules.people.max_wait import MaxWait
from assistant.scheduling.scenario import Meeting, Person, PollAnswers, Repeat, Room, Scenario, Series, Weights
from assistant.scheduling.timeline import Calendar, Slots
from assistant.scheduling.when import Period, Slot, Weekday

FOLDER = Path(__file__).parent / "format-1"
MON, TUE, WED, _, FRI, *_ = Weekday


def utc(day, hour, minute=0):
    return int(datetime(2027, 1, day, hour, minute, tzinfo=UTC).timestamp()) // 60


def hours(start, end, day=None):
    return Period(day, start * 60, end * 60)


def test_the_calendar_sample_means_what_it_always_has():
    priya = Person(
        "Priya",
        prefers=(hours(14, 17),),
        avoids=(Period(FRI),),
        costs=((hours(0, 12, MON), Fraction(5, 2)),),
        unavailable=(hours(13, 14, TUE), Period(date(2027, 1, 13))),
        available=(hours(20, 21, MON),),
        hours=(hours(11, 20),),
        busy=((utc(11, 10), utc(11, 11)),),
        zone=ZoneInfo("Asia/Kolkata"),
        email="priya@example.org",
        aliases=("PK",),
    )
    tom = Person("Tom", poll=PollAnswers(*(((utc(day, 8), utc(day, 11)),) for day in (11, 12, 13))))
    review = Meeting(
        "Design review",
        ("Priya", "Tom"),
        length=90,
        optional=("Mei",),
        within=(Period(MON), hours(0, 12, TUE)),
        after=("Kickoff",),
        at=utc(12, 9),
        rooms=("Atlas",),
        place="Lab",
        organiser="Priya",
        aliases=("the review",),
    )
    assert load(FOLDER / "calendar.yaml").problem == Scenario(
        Calendar(
            date(2027, 1, 11),
            date(2027, 1, 15),
            days=frozenset({MON, TUE, WED, FRI}),
            hours=(hours(9, 12), hours(13, 17)),
            step=15,
            zone=ZoneInfo("Europe/Berlin"),
            closed=(hours(13, 17, date(2027, 1, 15)),),
        ),
        {"Priya": priya, "Tom": tom, "Mei": Person("Mei")},
        {"Kickoff": Meeting("Kickoff", ("Priya", "Tom"), 15, place="HQ"), "Design review": review},
        name="Every key",
        me="Tom",
        rooms={"Atlas": Room("Atlas", 8), "Nook": Room("Nook", 3)},
        travel={frozenset({"HQ", "Lab"}): 30},
        weights=Weights(avoids=6, optional=15),
        schedule={"Kickoff": Placement(utc(11, 8, 15)), "Design review": Placement(utc(12, 9), "Atlas")},
    )


def test_the_slots_sample_means_what_it_always_has():
    assert load(FOLDER / "slots.json").problem == Scenario(
        Slots(("first", "second", "third", "fourth")),
        {
            "Ana": Person("Ana", prefers=(Slot("second"),), costs=((Slot("first"), 3), (Slot("fourth"), -1))),
            "Ben": Person("Ben"),
        },
        {
            "Long": Meeting("Long", ("Ana", "Ben"), 2, place="North"),
            "Short": Meeting("Short", ("Ana",), at=3, place="South"),
        },
        travel={frozenset({"North", "South"}): 1},
        schedule={"Long": Placement(0), "Short": Placement(3)},
    )


def test_the_rules_sample_means_what_it_always_has():
    def occurrence(pattern, number, *days, **differences):
        dates = tuple(date(2027, 1, day) for day in days)
        return replace(pattern, name=f"{pattern.name} #{number}", series=pattern.name, dates=dates, **differences)

    coders = ("Sam", "Tara", "Uma")
    stand_up = Meeting("Stand-up", ("Nora", "Sam", "Tara"), 60, ("Uma",), skip=60, online=True)
    retro = Meeting("Retro", ("Nora", *coders), 60, not_within=(Period(MON),), size=12, uid="retro@example.org")
    meetings = [
        occurrence(stand_up, 1, 11, at=utc(11, 9)),
        occurrence(stand_up, 2, 13, at=utc(13, 10), attendees=("Nora", "Sam")),
        occurrence(stand_up, 4, 20, at=utc(20, 9)),
        occurrence(retro, 1, *range(11, 16)),
        occurrence(retro, 2, *range(18, 23)),
        Meeting("Coding", ("Quinn",), 60, rooms=("Oak", "Elm"), choose=(Pool(2, coders),)),
        Meeting("Design", ("Quinn",), 60, choose=(Pool(1, ("Nora", "Sam")), Pool(1, coders)), skip=Fraction(5, 2)),
    ]
    last = date(2027, 1, 22)
    document = load(FOLDER / "rules.yaml")
    assert document.notices == ()
    assert document.problem == Scenario(
        Calendar(date(2027, 1, 11), last, hours=(hours(9, 12), hours(13, 17)), step=60, closed=(Period(last),)),
        {name: Person(name, private=name == "Nora") for name in ("Nora", *coders, "Quinn")},
        {meeting.name: meeting for meeting in meetings},
        rooms={"Hall": Room("Hall", 300, (Period(TUE),), 10), "Oak": Room("Oak", 4), "Elm": Room("Elm")},
        weights=Weights(exception=15),
        schedule={
            "Stand-up #1": Placement(utc(11, 9)),
            "Stand-up #2": Placement(utc(13, 10)),
            "Stand-up #4": Placement(utc(20, 9)),
            "Retro #1": Placement(utc(14, 14), "Hall"),
            "Retro #2": Placement(utc(21, 14), "Hall"),
            "Coding": Placement(utc(12, 10), "Oak", ("Sam", "Tara")),
            "Design": None,
        },
        rules=(
            MaxPerDay(2, people=("Coders",), but=("Uma",)),
            MaxTimePerDay(240, days=(Period(MON),), cost=3),
            MaxDays(6),
            MaxPerWeek(40),
            Break(15, cost=5),
            MaxWait(120, people=("Quinn",), cost=Fraction(1, 2)),
            KeepFree(60, within=(hours(11, 15),)),
            MaxCost(40),
            SameDay(("Loop",)),
            SameTime(("Retro",), cost=1),
            SameRoom(("Coding", "Design"), cost=1),
            DifferentDays(("Coding", "Retro #1")),
            NotAtOnce(("Design", "Stand-up")),
            InOrder(("Loop",), max_gap=60),
        ),
        groups={"Coders": coders, "Team": ("Nora", *coders), "Loop": ("Coding", "Design")},
        series={
            "Stand-up": Series(stand_up, Repeat(days=(MON, WED)), frozenset({"Stand-up #3"})),
            "Retro": Series(retro, Repeat(weeks=1)),
        },
        partial=True,
        sent=True,
    )


def test_the_solution_samples_mean_what_they_always_have():
    calendar, rules = (load(FOLDER / name).problem for name in ("calendar.yaml", "rules.yaml"))
    assert read_solution(FOLDER / "calendar-solution.json", calendar) == {
        "Kickoff": Placement(utc(11, 8, 15), "Nook"),
        "Design review": Placement(utc(12, 9), "Atlas"),
    }
    assert read_solution(FOLDER / "rules-solution.json", rules) == rules.schedule


def test_the_dialogue_sample_means_what_it_always_has():
    dialogue = read_dialogue(FOLDER / "dialogue.txt")
    assert dialogue.settings == {
        "format": "1",
        "scenario": "calendar.yaml",
        "method": "o1",
        "as": "Priya",
        "fresh": "yes",
        "today": "2027-01-08",
    }
    assert dialogue.turns == [("why is the kickoff then?", "One line,\n> and one that is no question."), ("/undo", "")]
