"""Look-ups on random scenarios, against a count of every half hour that is made from the file's own data."""

import re
from datetime import date, datetime, timedelta

import pytest

from assistant.language import intents as i
from assistant.scheduling.when import Period

PEOPLE = ["Ana", "Ben", "Cleo", "Dev"]
DATES = [date(2027, 1, day) for day in (11, 12, 13)]
OPEN = {(day, minute) for day in DATES for minute in range(540, 690, 30)}
ASKED = [Period(day, *hours) for day in DATES for hours in [(0, 1440), (540, 600), (630, 660), (660, 780)]]


def halves(periods):
    return {(period.day, minute) for period in periods for minute in range(period.start, period.end, 30)}


def written(times):
    """The half hours of "2027-01-11 09:00-10:00", or of a list of such."""
    found = (
        re.fullmatch(r"(\S+) (..):(..)-(..):(..)", time).groups()
        for time in ([times] if isinstance(times, str) else times)
    )
    return halves(Period(date.fromisoformat(d), 60 * int(h) + int(m), 60 * int(k) + int(n)) for d, h, m, k, n in found)


class Oracle:
    def __init__(self, data, solved):
        self.data, self.rooms, self.times, self.people = data, solved.get("rooms", {}), {}, {}
        for name, start in solved["assignment"].items():
            meeting, start = data["meetings"][name.split(" #")[0]], datetime.fromisoformat(start)
            steps = (start + timedelta(minutes=30 * n) for n in range(1 + (meeting["duration"] == "1h")))
            self.times[name] = {(step.date(), 60 * step.hour + step.minute) for step in steps}
            chosen = solved.get("chosen", {}).get(name, [])
            self.people[name] = {*meeting["attendees"], *meeting.get("optional", []), *chosen}

    def meetings(self, people=(), within=OPEN):
        return {name for name, times in self.times.items() if times & within and set(people) <= self.people[name]}

    def free(self, person):
        away = written(self.data["people"][person].get("unavailable", []))
        return OPEN.difference(away, *(self.times[name] for name in self.meetings([person])))

    def vacant(self, room):
        booked = (self.times[name] for name in self.rooms if self.rooms[name] == room)
        return OPEN.difference(written(self.data["rooms"][room].get("unavailable", [])), *booked)


@pytest.fixture(params=range(8))
def world(request, invent, talk_about):
    data = invent(request.param) | {"partial": True}
    talk = talk_about(data)
    return talk, Oracle(data, talk.reply(i.Help()).to_json())


def ask(talk, intent):
    text = talk.reply(intent).text
    answer = talk.session.last
    for told in (text, talk.reply(i.More()).text, talk.reply(i.Simpler()).text):
        assert not re.search(r"#|None|\s[,.:]|  |\(\)|[,:]\.|^[a-z]", told), told
    return answer, text


def test_people_are_free_just_when_they_are(world):
    talk, oracle = world
    for period in ASKED:
        window = halves([period]) & OPEN
        answer, text = ask(talk, i.FreeTimes((), (period,)))
        assert set(answer.people) == {person for person in PEOPLE if window <= oracle.free(person)}
        assert "13:00" not in text  # it is past closing, where someone may be away
        for pair in (("Ana",), ("Ben", "Cleo")):
            answer, text = ask(talk, i.FreeTimes(pair, (period,)))
            assert halves(answer.free) == window.intersection(*map(oracle.free, pair))
            assert "13:00" not in text


def test_rooms_are_free_just_when_they_are(world):
    talk, oracle = world
    for period in ASKED:
        answer, text = ask(talk, i.FreeRooms((period,)))
        if "rooms" not in oracle.data:
            assert text == "This scenario has no rooms."
            continue
        for vacant in answer.rooms:
            assert halves(vacant.free) == oracle.vacant(vacant.room.name) & halves([period])
            ask(talk, i.FreeRooms((period,), vacant.room.name))
            ask(talk, i.WhyEmpty((period,), room=vacant.room.name))


def test_an_agenda_has_its_meetings_and_their_totals(world):
    talk, oracle = world
    for people in [(), ("Ana",), ("Cleo",), ("Ben", "Cleo")]:
        for times in [(), (ASKED[4],), (ASKED[1],)]:
            agenda, expected = i.Agenda(people, times), oracle.meetings(people, halves(times) or OPEN)
            answer, _ = ask(talk, agenda)
            assert {one.name for row in answer.rows for one in getattr(row, "held", [row])} == expected
            load = ask(talk, i.Totals("hours", agenda))[0].load
            assert (load.meetings, load.length) == (len(expected), 30 * sum(len(oracle.times[m]) for m in expected))
            last = max((max(oracle.times[name]) for name in expected), default=None)
            answer, _ = ask(talk, i.EndOfAgenda("last", agenda))
            assert {one.name for one in answer.entries} == {name for name in expected if last in oracle.times[name]}
            coming = {name: min(oracle.times[name]) for name in expected if min(oracle.times[name])[0] >= DATES[1]}
            answer, _ = ask(talk, i.EndOfAgenda("next", agenda))
            assert {one.name for one in answer.entries} == {m for m in coming if coming[m] == min(coming.values())}
            if people or times:
                ask(talk, i.WhyEmpty(times, people))


def test_the_busiest_are_counted(world):
    talk, oracle = world
    people = {person: len(oracle.meetings([person])) for person in PEOPLE}
    days = {day: len(oracle.meetings(within=halves([Period(day)]))) for day in DATES}
    for among, counts in (("people", people), ("days", days)):
        for extreme in (max, min):
            answer, _ = ask(talk, i.Busiest(among, extreme is max))
            assert {load.of for load in answer.leaders} == {k for k in counts if counts[k] == extreme(counts.values())}


def test_someone_can_come_if_nothing_else_has_them(world):
    talk, oracle = world
    for name, times in oracle.times.items():
        for person in PEOPLE:
            others = (oracle.times[other] for other in oracle.meetings([person]) - {name})
            taken = written(oracle.data["people"][person].get("unavailable", [])).union(*others)
            _, text = ask(talk, i.About((name,), "can_come", person))
            assert text.startswith("No" if taken & times else "Yes")


def test_the_soonest_time_is_the_first_that_breaks_no_rule(world):
    talk, _ = world
    plan = talk.plan
    for name, variable in plan.dcop.variables.items():
        starts = [v.start for v in variable.domain if v and plan.dcop.cost({**plan.assignment, name: v}) < 10**9]
        answer, _ = ask(talk, i.Soonest(name))
        found = answer.chance.value if answer.chance else answer.entry.value
        assert (found and found.start) == min(starts, default=None)


def test_every_other_look_up_reads_as_sentences(world):
    talk, oracle = world
    names = [*talk.plan.assignment, *talk.plan.scenario.series]
    intents = [i.About((name,), aspect) for name in names for aspect in ("when", "who", "where", "length", "all")]
    intents += [i.About((name,), "who", person) for name in names for person in PEOPLE]
    intents += [kind(name) for name in names for kind in (i.OtherTimes, i.Soonest)]
    intents += [i.Standing(person) for person in PEOPLE] + [i.RulesInForce((person,)) for person in PEOPLE]
    intents += [i.Preferences(aspect=aspect) for aspect in ("wishes", "dislikes", "absences", "hours")]
    intents += [i.Overview(topic) for topic in ("total", "people", "rooms", "times", "affected", "left_out")]
    intents += [i.Busiest("meetings", measure="hours"), i.Busiest("rooms"), i.FreeRooms(meeting="Budget")]
    for intent in [*intents, i.Ranking(), i.Ranking(False), i.Disliked(), i.DoubleBookings(), i.RulesInForce()]:
        ask(talk, intent)
    left_out = ask(talk, i.Overview("left_out"))[0].listed
    assert set(left_out) == talk.plan.assignment.keys() - oracle.times.keys()


@pytest.fixture
def abroad(talk_about):
    """Kolkata is four and a half hours ahead of Berlin in January."""
    return talk_about({
        "calendar": {"from": "2027-01-11", "to": "2027-01-12", "hours": ["06:00-17:00"], "timezone": "Europe/Berlin"},
        "people": {
            "Priya": {"timezone": "Asia/Kolkata", "unavailable": "Tue 11:00-12:00"},
            "Ana": {"unavailable": "Tue 18:00-19:00", "hours": "09:00-17:00"},
        },
        "meetings": {"Call": {"attendees": ["Priya", "Ana"], "at": "Mon 10:00"}},
    })  # fmt: skip


def test_an_answer_names_both_clocks(abroad):
    asked = i.Preferences(("Priya",), (Period(DATES[1], 660, 720),), "absences")
    assert abroad.reply(asked).text == (
        "Priya is not away on Tuesday between 11:00 and 12:00 Berlin time,"
        " but is on Tuesday between 11:00 and 12:00 Kolkata time."
    )
    assert "Tuesday between 06:00 and 06:30, and on Tuesday between 07:30 and 17:00 Berlin time" in (
        abroad.reply(i.FreeTimes(("Priya",), (Period(DATES[1]),))).text
    )


def test_nobody_is_called_free_after_closing(abroad):
    assert abroad.reply(i.FreeTimes(("Ana",), (Period(DATES[1], 960, 1140),))).text == (
        "Ana is free on Tuesday between 16:00 and 17:00. No meetings are held in the rest of that time."
    )


def test_a_time_with_no_day_is_not_taken_to_reach_beyond_the_calendar(abroad):
    assert "No meetings are held" not in abroad.reply(i.FreeTimes(("Ana",), (Period(None, 960, 990),))).text


def test_short_hours_are_not_an_absence_from_the_day(abroad):
    assert abroad.reply(i.Preferences((), (Period(DATES[0]),), "absences")).text == "Nobody is away on Monday."


def test_an_agenda_has_the_time_that_is_taken_otherwise(abroad):
    assert abroad.reply(i.Agenda(("Priya",), (Period(DATES[1]),))).text == (
        "Priya has no meetings on Tuesday. Priya is away on Tuesday between 11:00 and 12:00 Kolkata time."
    )
