from datetime import date
from zoneinfo import ZoneInfo

import pytest

from assistant.errors import BadFile
from assistant.formats.poll import read_poll
from assistant.scheduling.scenario import PollAnswers
from assistant.scheduling.timeline import Calendar, Slots

WEEK = Calendar(date(2027, 1, 11), date(2027, 1, 15), zone=ZoneInfo("Europe/Berlin"))
SLOTS = Slots(("morning", "noon", "evening"))


def hour(day, start):
    tick = WEEK.tick(date(2027, 1, day), start * 60)
    return ((tick, tick + 60),)


JOSE = PollAnswers(yes=hour(11, 9), maybe=hour(11, 14), no=hour(12, 9))


@pytest.fixture
def read(tmp_path):
    def read(text, timeline=WEEK, encoding="utf-8"):
        path = tmp_path / "poll.csv"
        path.write_bytes(text.encode(encoding))
        return read_poll(path, timeline)

    return read


def test_a_rallly_export_is_on_the_clocks_that_it_names(read):
    (jose,) = read(
        "Name,Email,Responded on (Europe/London),Mon 11 Jan 2027 8:00 AM - 9:00 AM,"
        "Mon 11 Jan 2027 1:00 PM - 2:00 PM,Tue 12 Jan 2027 8:00 AM - 9:00 AM\r\n"
        "José,jose@example.org,2026-11-30 08:15:00,Yes,If need be,No\r\n"
    ).respondents
    assert (jose.name, jose.email, jose.answers) == ("José", "jose@example.org", JOSE)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Mon 9-10,Mon 2-3,Tue 9-10\nJosé,yes,maybe,no",
        "sep=;\nWho;11.01.2027 09:00-10:00;11.01.2027 14:00-15:00;12.01.2027 09:00-10:00\r\nJosé;ja;(OK);nein\r\n",
        "\tMon 9am-10am\tMon 2-3pm\tTue 9-10\n José \t✓\t?\tx\n",
        "Plan, Mon, Tue\n\n,,,\nName,Mon 9-10,Mon 14-15,Tue 9-10,Comments\n\nJosé,Y,if-need-be,N,hm\nTotal,1,0,0\n",
        ",Name,1/11/2027 9:00,1/11/2027 14:00,1/12/2027 9:00,\n,José,TRUE,Tentative,FALSE,\n",
        ",Mon 11 Jan,,Tue 12 Jan\nName,9:00-10:00,14:00-15:00,9:00-10:00\nJosé,1,maybe,0\n",
        '"1 participant","Jan 11, 2027 9-10","Jan 11, 2027 14-15","Jan 12, 2027 9-10"\n"José","yes","maybe",""\n',
    ],
)
def test_a_poll_reads_the_same_however_it_was_typed(read, text):
    assert [(each.name, each.answers) for each in read(text).respondents] == [("José", JOSE)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_poll_reads_the_same_in_any_usual_encoding(read, encoding):
    assert read("Name;noon\nJosé;yes\n", SLOTS, encoding).respondents[0].name == "José"


def test_named_slots_are_headings_too(read):
    (ana,) = read("Name,Evening, MORNING \nAna,yes,no\n", SLOTS).respondents
    assert ana.answers == PollAnswers(yes=((2, 3),), no=((0, 1),))


def test_what_is_taken_for_granted_is_said(read):
    poll = read("Name,Mon 9:00,Mon 9:30\nAna,yes\nBen,,\n")
    assert [(notice.line, notice.message) for notice in poll.notices] == [
        (1, "a time with no end is taken to last 30 minutes"),
        (2, "an empty cell is taken as no"),
    ]


def test_a_cross_is_the_opposite_of_the_other_mark_and_alone_is_not_guessed(read):
    assert read("Name,morning,noon\nAna,x,no\n", SLOTS).respondents[0].answers.yes == ((0, 1),)
    with pytest.raises(BadFile, match="'x' under 'morning' could mean yes or no"):
        read("Name,morning,noon\nAna,x,\n", SLOTS)


def test_every_unreadable_heading_and_cell_is_named_with_its_line(read):
    with pytest.raises(BadFile) as caught:
        read("Title\nName,Mon 9-10,Someday,Mon 9-10\n\nAna,yse,no,yes\n,yes,no,no\nBen,no,no,no,yes\nana,no,no,yes\n")
    found = [(mistake.line, mistake.message) for mistake in caught.value.mistakes]
    wanted = ["'Someday' is not a time", "repeats", "'yse' under 'Mon 9-10'", "no name", "no heading", "on line 4"]
    assert [line for line, _ in found] == [2, 2, 4, 5, 6, 7]
    assert all(cause in message for cause, (_, message) in zip(wanted, found, strict=True))


@pytest.mark.parametrize(
    ("text", "timeline", "cause"),
    [
        ("", WEEK, "empty"),
        ("Name,Mon 9-10\n", WEEK, "nobody has answered"),
        ("Dish,Ana,Ben\nSoup,yes,no\n", WEEK, "no times were found"),
        ("Name,2026-01-12 9-10\nAna,yes\n", WEEK, "none of the poll's times is in the calendar"),
        ("Name,Tue 11 Jan 2027 9-10\nAna,yes\n", WEEK, "could mean"),
        ("Name,1/2/2027\nAna,yes\n", Calendar(date(2027, 3, 1), date(2027, 3, 5)), "2027-01-02 or 2027-02-01"),
        (",Mon 9-10,Tue 9-10\n,yes,no\n,yes,yes\n", WEEK, "no names were found"),
        ("Name,Mon 9-10,Someday\nAna,1,1\n", WEEK, "1: the heading 'Someday'"),
        ("Name,2027-01-12 14:00-05:00\nAna,yes\n", WEEK, "a night or an offset"),
        ("Name,noon,evenig\nAna,yes,no\n", SLOTS, "did you mean 'evening'"),
        ("Name,noon" + ",x" * 3000, SLOTS, "larger than the limit"),
    ],
)
def test_a_poll_that_cannot_be_used_is_refused_with_its_cause(read, text, timeline, cause):
    with pytest.raises(BadFile, match=cause):
        read(text, timeline)
