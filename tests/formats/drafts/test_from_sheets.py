from datetime import date, datetime, time

import pytest

from assistant.errors import BadFile, WhythenError
from assistant.formats.drafts.hints import ColumnRole, Undecided
from assistant.formats.loading import load
from assistant.formats.saving import save
from tests.formats.packing import workbook


def said(document):
    return "\n".join(notice.message for notice in document.notices)


def people(document):
    return {name: list(meeting.attendees) for name, meeting in document.problem.meetings.items()}


def starts(document):
    scenario = document.problem
    ticks = {name: at.start for name, at in (scenario.schedule or {}).items()}
    ticks |= {name: meeting.at for name, meeting in scenario.meetings.items() if meeting.at}
    return [f"{scenario.timeline.moment(tick):%d %b %H:%M}" for tick in ticks.values()]


def test_a_sheet_of_defences_says_how_each_column_was_read(draft):
    document = draft(
        "Thesis defences\n\nNo.,Student,Email,Thesis title,Supervisor,Examiner 1,Examiner 2,Minutes,Room,Notes\n"
        "1,Ana Gil,ana@example.org,On #frogs: a study,Prof. Adler,Dr Chen,Sam or Tara,90,A1,needs a screen\n"
        "2,Ben Roy,,Toads,Dr Chen,adler,TBD,,Zoom,\n,Total: 2\n"
    )
    ana, ben = document.problem.meetings.values()
    assert people(document) == {
        "Ana Gil's defence": ["Ana Gil", "Prof. Adler", "Dr Chen"],
        "Ben Roy's defence": ["Ben Roy", "Dr Chen", "Prof. Adler"],
    }
    assert (ana.candidates, ana.length, ana.rooms, ben.length, ben.online) == (("Sam", "Tara"), 90, ("A1",), 90, True)
    assert document.problem.people["Ana Gil"].email == "ana@example.org"
    assert (document.problem.name, document.problem.timeline.zone.key) == ("Thesis defences", "Europe/Berlin")
    assert "# On #frogs: a study; needs a screen" in document.content.decode()
    for words in (
        "'No.': not used",
        "'Examiner 2': people who must come",
        "next week: Mon 11 Jan 2027",
        "not named yet",
    ):
        assert words in said(document)


@pytest.mark.parametrize(
    "content",
    [
        'Meeting,Attendees,Duration\nKickoff,"Ana, Ben",1h\nRetro,Ben & Cy,30m',
        "Name;Who;Length (min)\nKickoff;Ana and Ben;60\nRetro;Ben / Cy;30",
        "Termin;Teilnehmer;Dauer\nKickoff;Ana, Ben;1 Std.\nRetro;Ben und Cy;30 Min.".encode("utf-16"),
        'Title\tPeople\tHours\nKickoff\t"Ana\nBen"\t1\nRetro\tBen; Cy\t0,5',
        "Kickoff,Ana; Ben,1h\nRetro,Ben; Cy,30 min",
        "Topic,Person 1,Person 2,Time\nKickoff,Ana,Ben,1 hour\nRetro,Ben,Cy,half an hour",
        "Meeting,Attendees,,Length\nKickoff,Ana,Ben,1:00\nRetro,Ben,Cy,00:30:00",
        "Group,Students,Time (min)\nKickoff,Ana & Ben,60\nRetro,Ben & Cy,30",
        "Meeting,Who,Time\nKickoff,Ana & Ben,60\nRetro,Ben & Cy,30",
        "Subject,Start Date,Start Time,End Date,End Time,Required Attendees,All day event\n"
        "Kickoff,1/12/2027,9:00:00 AM,1/12/2027,10:00:00 AM,Ana;Ben,False\n"
        "Retro,1/13/2027,2:00:00 PM,1/13/2027,2:30:00 PM,Ben;Cy,False",
        "Meeting,Length,Ana,Ben,Cy\nKickoff,60,x,x,\nRetro,30,,x,x",
        "Meeting,Attendee,Length\nKickoff,Ana,1h\n,Ben,\nRetro,Ben,30m\nRetro,Cy,30m",
        "Meeting,People,Length,Status\nKickoff,Ana;Ben,1h,ok\nLunch\nOld,Cy;Ana,soon,cancelled\nRetro,Ben;Cy,30m,ok",
        workbook(
            {
                "Read me": [["Hello"]],
                "Plan": [
                    [],
                    ["", "Meeting", "Who", "Length"],
                    ["", "Kickoff", "Ana, Ben", time(1)],
                    ["", "Retro", "Ben, Cy", 30],
                ],
            }
        ),
    ],
)
def test_a_list_of_meetings_reads_the_same_however_it_is_kept(draft, content):
    document = draft(content)
    assert people(document) == {"Kickoff": ["Ana", "Ben"], "Retro": ["Ben", "Cy"]}
    assert [meeting.length for meeting in document.problem.meetings.values()] == [60, 30]


@pytest.mark.parametrize(
    "cell",
    ["90", "1.5", "1,5", "1:30", "1h30", "1 h 30 min", "1½ h", "1 1/2 hours", "90'", "~90 mins", "60-90 min", "0.0625",
     "1,5 Stunden", "an hour and a half", "PT1H30M", "1hr 30", "90 minutes (max)"],
)  # fmt: skip
def test_a_length_may_be_spelled_any_way(draft, cell):
    assert draft(f"Meeting;People;Length\nA;Ana;{cell}").problem.meetings["A"].length == 90


@pytest.mark.parametrize(
    ("heading", "cell", "required", "optional", "pools"),
    [
        ("Examiner", "Sam, Tara or Uma", [], [], [(1, "Sam Tara Uma")]),
        ("Examiners", "Sam, Tara or Uma", ["Sam"], [], [(1, "Tara Uma")]),
        ("Panel", "Sam; two of Tara, Uma and Vic", ["Sam"], [], [(2, "Tara Uma Vic")]),
        ("One of", "Sam, Tara", [], [], [(1, "Sam Tara")]),
        ("People", "Sam (chair, external), Tara (optional)", ["Sam"], ["Tara"], []),
        ("Optional attendees", "Sam, Tara", [], ["Sam", "Tara"], []),
        ("People", "Lee, Sam <s@example.org>; Roy, Tara", ["Sam Lee", "Tara Roy"], [], []),
        ("Supervisor", "Sam Lee, PhD", ["Sam Lee"], [], []),
        ("Supervisor", "Sam Lee, Tara Roy", ["Sam Lee", "Tara Roy"], [], []),
        ("Examiner", "Ana or Sam", [], [], []),
        ("Examiner", "n/a", [], [], []),
    ],
)
def test_a_cell_may_name_several_people_or_a_choice(draft, heading, cell, required, optional, pools):
    (meeting,) = draft(f"Student\t{heading}\nAna\t{cell}").problem.meetings.values()
    assert list(meeting.attendees[1:]) == (["Sam"] if cell == "Ana or Sam" else required)
    assert (list(meeting.optional), [(pool.count, " ".join(pool.members)) for pool in meeting.choose]) == (
        optional,
        pools,
    )


def test_one_person_keeps_one_name_and_a_likely_slip_is_told(draft):
    document = draft("Student,Tutor\nAna,Maria Adler\nBen,Dr Adler\nCy,M. Adler\nMaria,Baptiste\nEd,Baptist")
    assert [names[1] for names in people(document).values()] == ["Maria Adler"] * 3 + ["Baptiste", "Baptist"]
    assert "Maria" in document.problem.people
    assert "'Baptiste' and 'Baptist' are taken to be two people" in said(document)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Candidate,Interviewer\nQuinn,Sam\nQuinn,Tara", ["Quinn's interview with Sam", "Quinn's interview with Tara"]),
        ("Interview,Candidate,With\nCoding,Quinn,Sam\nCoding,Rae,Sam", ["Coding with Quinn", "Coding with Rae"]),
        ("Last name,First name,Supervisor\nGil,Ana,Fox", ["Ana Gil's defence"]),
        ('Name,Examiner\n"Gil, Ana",Fox', ["Ana Gil's exam"]),
        ("Pupil,Parent,Teacher\nAva,Ms Roy,Fox\nAva,Ms Roy,Gil", ["Ava's meeting with Fox", "Ava's meeting with Gil"]),
        ("Team,Members\nRobotics,Ana & Ben", ["Robotics"]),
        ("Defence,Student,Jury\nD1,Ana,Fox", ["Ana's defence"]),
        ("Parent,Teacher\nMs Gil,Mr Fox", ["Ms Gil and Mr Fox"]),
        (
            "Meeting,People\nSync,Ana\nSync,Ana;Ben\nSync,Ana",
            ["Sync", "Sync with Ben", "Sync 2"],
        ),
    ],
)
def test_a_meeting_gets_a_natural_name(draft, text, names):
    assert list(people(draft(text))) == names


@pytest.mark.parametrize(
    "content",
    [
        "Who;Date;Time\nAna;2027-02-02;09:15\nBen;;2pm\nCy;3 Feb;10",
        "Who;Tag;Datum;Uhrzeit\nAna;Di;02.02.2027;9.15 Uhr\nBen;Di;02.02.2027;14 Uhr\nCy;Mi;03.02.2027;10 Uhr",
        "Who;When\nAna;2/2/2027 9:15 AM\nBen;2/2/2027 2:00 PM\nCy;2/3/2027 10:00 AM",
        "Who;Date;Time\nAna;02/02/27;9:15-10:15\nBen;02/02/27;2-3\nCy;03/02/27;10-11",
        "Who;Start;End\nAna;2027-02-02T08:15:00Z;2027-02-02T09:15:00Z\n"
        "Ben;2027-02-02T14:00:00+01:00;\nCy;3 Feb 10:00;11:00",
        "Who;Start;Time zone\nAna;2 Feb 9:15;Europe/Berlin\nBen;2 Feb 8:00;ET\nCy;3 Feb 9:00;UTC",
        "Who;Time\nTuesday 2 February\nAna;9:15\nBen;14:00\nWednesday 3 February\nCy;10:00",
        "Talks, 1-5 February 2027\nWho;Day;Time\nAna;Tue;0915\nBen;Tuesday;14:00\nCy;Wed;10:00",
        "Who;Date;Heure\nAna;mardi 2 février 2027;9h15\nBen;mardi 2 février 2027;14h\nCy;mercredi 3 février 2027;10h",
        workbook(
            {
                "A": [
                    ["Who", "Date", "Time"],
                    ["Ana", date(2027, 2, 2), time(9, 15)],
                    ["Ben", "", time(14)],
                    ["Cy", datetime(2027, 2, 3, 10)],
                ]
            },
            merged=["B2:B3"],
        ),
    ],
)
def test_times_that_every_row_has_are_the_schedule(draft, content):
    document = draft(content)
    assert starts(document) == ["02 Feb 09:15", "02 Feb 14:00", "03 Feb 10:00"]
    assert (document.problem.timeline.first, document.problem.timeline.last) == (date(2027, 2, 1), date(2027, 2, 5))
    assert all(meeting.at is None for meeting in document.problem.meetings.values())


def test_among_rows_without_a_time_one_with_a_time_is_pinned_and_one_with_a_day_keeps_it(draft):
    document = draft("Meeting,Who,Day,Time\nA,Ana,Sat,18:30\nB,Ana,Wed or Thu,\nC,Ana,TBD,\nD,Ana,Mon,morning")
    within = [list(map(str, meeting.within)) for meeting in document.problem.meetings.values()]
    assert (starts(document), within) == (["16 Jan 18:30"], [[], ["Wed", "Thu"], [], ["Mon morning"]])


def test_a_series_an_order_and_absences_may_have_columns(draft):
    document = draft("Meeting,Who,Repeats,After,Not on\nStand-up,Ana,daily,,\nPlan,Ana,once,,Fri\nRetro,Ana,,plan,")
    meetings = document.problem.meetings
    assert (len(meetings), meetings["Retro"].after, str(*meetings["Plan"].not_within)) == (7, ("Plan",), "Fri")


def test_more_meetings_than_fit_one_week_take_two(draft):
    """Four of 90 minutes fit a day: two before lunch and two after."""
    rows = [f"S{n},Fox,90" for n in range(21)]
    assert draft("\n".join(["Student,Tutor,Length", *rows[:20]])).problem.timeline.last == date(2027, 1, 15)
    assert draft("\n".join(["Student,Tutor,Length", *rows])).problem.timeline.last == date(2027, 1, 22)


def test_a_title_may_give_the_day_and_the_hours(draft):
    calendar = draft(
        "Parents' evening: Thursday 4 February 16:00-19:00\nPupil,Teacher,Minutes\nAva,Fox,10"
    ).problem.timeline
    assert (calendar.dates, len(calendar.starts(10))) == ((date(2027, 2, 4),), 18)


def test_a_short_name_that_could_be_two_peoples_is_neithers(draft):
    document = draft("Student,Tutor\nAna,Dr A. Fox\nBen,Dr Fox\nCy,Sam Lee\nDi,Sam Roy\nEd,Sam")
    assert [names[1] for names in people(document).values()] == ["Dr A. Fox", "Dr A. Fox", "Sam Lee", "Sam Roy", "Sam"]
    assert "'Sam' could be 'Sam Lee' or 'Sam Roy'" in said(document)


def test_hints_overrule_what_would_be_taken_for_granted(draft):
    hints = {"days": "1-2 March", "hours": "16-19", "length": 10, "columns": {"tutor": ColumnRole.OPTIONAL}}
    scenario = draft("Pupil,Tutor\nAna,Fox", **hints).problem
    (meeting,) = scenario.meetings.values()
    assert (scenario.timeline.last, len(scenario.timeline.starts(10))) == (date(2027, 3, 2), 36)
    assert (meeting.length, meeting.optional) == (10, ("Fox",))


def test_what_cannot_be_told_is_asked_and_names_its_option(draft):
    text = "Student,Buddy,Date\nAna,Sam Lee,03/04/2027"
    with pytest.raises(Undecided, match=r"under 'Buddy', as in 'Sam Lee'\?.* --column Buddy=people"):
        draft(text)
    with pytest.raises(Undecided, match="--dates dmy"):
        draft(text, columns={"B": ColumnRole.PEOPLE})
    assert draft(text, columns={"B": ColumnRole.PEOPLE}, day_first=False).problem.timeline.first == date(2027, 3, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Meeting,Length\nA,1h", "no column of people"),
        ("Meeting,People\n", "no meetings under"),
        ("Meeting,People,Length,Date\nA,Ana,a while,\nB,Ana,1h,someday", r"(?s):2: 'a while'.*:3: 'someday'"),
        ("Meeting,People,Start,End\nA,Ana,Mon 10:00,9:00", "not a time after the start"),
        ("Meeting,People,After\nA,Ana,Zed", ":2: unknown meeting 'Zed'"),
        ("Name,Mon 9-10,Tue 9-10\nAna,yes,no", "looks like a poll"),
        ("Day,Time,Ana,Ben\nMon,09:00,1,0", "looks like a poll"),
        ("Name,Montag\n,9-10\nAna,ja", "looks like a poll"),
    ],
)
def test_a_sheet_that_cannot_be_used_is_refused_with_its_cause(draft, text, cause):
    with pytest.raises(WhythenError, match=cause):
        draft(text)


def test_a_guessed_code_page_is_told(draft):
    document = draft("Student;Tutor\nJosé;Fox".encode("cp1252"))
    assert ("José" in document.problem.people, "Windows-1252" in said(document)) == (True, True)


def test_text_stays_text(draft):
    document = draft('Meeting,People,Notes\n"a: {b} #c",No;007,"x\n\u2028rules: 1"')
    assert people(document) == {"a: {b} #c": ["No", "007"]}


def test_a_sheet_that_is_opened_is_saved_beside_itself(tmp_path):
    (sheet := tmp_path / "week.csv").write_text("Meeting,People\nSync,Ana;Ben")
    document = load(sheet)
    with pytest.raises(WhythenError):
        save(document, document.problem, sheet, overwrite=True)
    assert save(document, document.problem).path == tmp_path / "week.yaml"
    assert (sheet.read_text(), list(load(tmp_path / "week.yaml").problem.meetings)) == (
        "Meeting,People\nSync,Ana;Ben",
        ["Sync"],
    )
    assert load(sheet).path == tmp_path / "week-2.yaml"
    with pytest.raises(BadFile, match="no such file"):
        load(tmp_path / "gone.csv")
