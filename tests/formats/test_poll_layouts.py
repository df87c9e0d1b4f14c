"""One poll, as many programs would export it: José can come on Monday at 9, at 14 if need be, and not on Tuesday."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo

import pytest

from assistant.errors import BadFile
from assistant.formats.poll import read_poll
from assistant.scheduling.timeline import Calendar
from tests.formats.packing import workbook

WEEK = Calendar(date(2027, 1, 11), date(2027, 1, 15), zone=ZoneInfo("Europe/Berlin"))
JOSE = ["11 09:00-11 10:00"], ["11 14:00-11 15:00"], ["12 09:00-12 10:00"]


@pytest.fixture
def read(tmp_path):
    def shown(spans):
        return [f"{WEEK.moment(start):%d %H:%M}-{WEEK.moment(end):%d %H:%M}" for start, end in spans]

    def read(content):
        (tmp_path / "poll").write_bytes(content if isinstance(content, bytes) else content.encode())
        found = read_poll(tmp_path / "poll", WEEK).respondents
        return {each.name: tuple(map(shown, (each.answers.yes, each.answers.maybe, each.answers.no))) for each in found}

    return read


@pytest.mark.parametrize(
    ("monday", "tuesday", "answers"),
    [
        ("Mo. 11 Jan. 2027 {}:00", "Di. 12 Jan. 2027 {}:00", "Ja;Falls erforderlich;Nein"),
        ("Montag, 11. Januar, {} Uhr", "Dienstag, 12. Januar, {} Uhr", "ja;Unter Vorbehalt;nein"),
        ("Mo 11.01 {}:00", "Di 12.01 {}:00", "ja;vielleicht;nein"),
        ("lun. 11 janv. 2027 à {}h", "mar. 12 janv. 2027 à {}h00", "Oui;Si nécessaire;Non"),
        ("lun, 11 ene 2027, {}:00", "mar, 12 de enero de 2027, {}:00", "Sí;Si es necesario;No"),
        ("lun 11 gen 2027 ore {}:00", "mar 12 gen 2027 ore {}:00", "Sì;Se necessario;No"),
        ("segunda-feira {}h", "terça-feira {}h", "Sim;Se for necessário;Não"),
        ("ma 11 jan. 2027 {}.00 uur", "di 12 jan. 2027 {}u00", "Ja;Indien nodig;Nee"),
        ("mån 11 jan. kl. {}:00", "tis 12 jan. kl. {}:00", "Ja;Om det behövs;Nej"),
        ("ma 11.1.2027 klo {}.00.00", "ti 12.1.2027 klo {}.00.00", "Kyllä;Tarvittaessa;Ei"),
        ("pon. 11 sty 2027 {}:00", "wt. 12 sty 2027 {}:00", "Tak;W razie potrzeby;Nie"),
        ("po 11. 1. 2027 {}:00", "út 12. 1. 2027 {}:00", "Ano;Když to jinak nepůjde;Ne"),
        ("2027. jan. 11., H {}:00", "2027. jan. 12., K {}:00", "Igen;Ha szükséges;Nem"),
        ("пн, 11 янв. 2027 г., {}:00", "вт, 12 янв. 2027 г., {}:00", "Да;Если потребуется;Нет"),
        ("2027年1月11日(月) {}:00", "2027年1月12日(火) {}:00", "はい;?;いいえ"),
        ("11/01/2027, {}:00:00", "12/01/2027, {}:00:00", "yes;maybe;no"),
        ("1/11/27 {}:00", "1/12/27 {}:00", "yes;maybe;no"),
        ("11-1-2027 {}:00:00", "12-1-2027 {}:00:00", "yes;maybe;no"),
        ("Mon 11 {}:00", "Tue 12 {}:00", "yes;maybe;no"),
        ("Mon 11 Jan {}:00 CET", "Tue 12 Jan {}:00 CET", "✅ Yes;maybe;❌ No"),
        ("Mon {}", "Tue {}", "yes;maybe;no"),
        ("When can you come on Monday? [{}:00]", "And on Tuesday? [{}:00]", "yes;maybe;no"),
        ("Verfügbarkeit [Mo {}:00]", "Verfügbarkeit [Di {}:00]", "ja;vielleicht;nein"),
        ("Mon {}:00 (Room A)", "Tue {}:00 (online)", "yes;maybe;no"),
    ],
)
def test_headings_and_answers_are_read_in_any_language_along_the_top_or_down_the_side(read, monday, tuesday, answers):
    times = monday.format(9), monday.format(14), tuesday.format(9)
    assert read(f"Name;{';'.join(times)}\nJosé;{answers}\n") == {"José": JOSE}
    side = "".join(f"{when};{answer}\n" for when, answer in zip(times, answers.split(";"), strict=True))
    assert read(f"Planning\n\nWhen;José\n{side}") == {"José": JOSE}


@pytest.mark.parametrize(
    "content",
    [
        "Poll,,,\n,Januar 2027,,\n,Mo 11,,Di 12\n,09:00 – 10:00,14:00 – 15:00,09:00 – 10:00\nJosé,OK,(OK),\n"
        "Anzahl,1:0:0,0:1:0,0:0:1\n\nKommentare\nBen,Montag,see you",
        ",January 2027\n,11,,12\n,9,14,9\nJosé,yes,maybe,no",
        ",11 Jan,,12 Jan\n,Mon,,Tue\n,9-10,14-15,9-10\nJosé,yes,maybe,no",
        ',"11/01/2027","11/01/2027","12/01/2027",\n,"9h-10h","de 14h à 15h","9h",\n"José","Oui","Si nécessaire","Non",',
        "Name,Montag,,Dienstag\n,9 bis 10 Uhr,14-15,9-10\nJosé,ja,vielleicht,nein",
        "Name,Mon 9-10,14-15,Tue 9-10\nJosé,yes,maybe,no",
        "Plan\nVon;;Mo., 11. Jan. 2027, 09:00;Mo., 11. Jan. 2027, 14:00;Di., 12. Jan. 2027, 09:00\n"
        "Bis;;Mo., 11. Jan. 2027, 10:00;Mo., 11. Jan. 2027, 15:00;Di., 12. Jan. 2027,"
        " 10:00\nJosé;j@example.org;✔;❔;❌",
        "Teilnehmer,2027-01-11T08:00:00.000Z - 2027-01-11T09:00:00.000Z,"
        "2027-01-11T08:00:00-05:00/2027-01-11T09:00:00-05:00,"
        "2027-01-12T09:00:00+01:00\nJosé,yes,maybe,no",
        "Nom,Répondu le (GMT-5),Mon 3:00-4:00 AM,Mon 8:00-9:00 AM,Tue 3:00-4:00 AM\nJosé,"
        "2026-12-01 10:00:00,yes,maybe,no",
        "Name,Mon 8-9 UTC,Mon 15:00-16:00 (UTC+2),Tue 3-4am EST\nJosé,yes,maybe,no",
        "All times are in Europe/London\nName,Mon 8-9,Mon 13-14,Tue 8-9\nJosé,yes,maybe,no",
        "Id,Start time,Email,Name,Your name,Mon 9-10,Mon 14-15,Tue 9-10,Vegetarian?,Anything else\n"
        "1,1/4/27 10:00:07,anonymous,,José,Yes,Maybe,No,Yes,thanks",
        "Day,From,To,José\nMon,09:00,10:00,1\n,14:00,15:00,?\nTue,09:00,10:00,0",
        "Time,José,Total\nMonday\n9-10,yes,1\n14-15,maybe,0\nTuesday\n9-10,no,0",
        workbook(
            {
                "About": [["A poll"]],
                "Votes": [
                    ["", date(2027, 1, 11), "", date(2027, 1, 12)],
                    ["", time(9), time(14), time(9)],
                    ["José", 1, "maybe", 0],
                ],
            }
        ),
        workbook(
            {"Poll": [["", datetime(2027, 1, 11, 9), datetime(2027, 1, 11, 14), "Tue 9-10"], ["José", "y", "m", "n"]]}
        ),
    ],
)
def test_a_poll_reads_the_same_in_any_layout(read, content):
    assert read(content) == {"José": JOSE}


@pytest.mark.parametrize(
    "text",
    [
        'Timestamp,Name,Free? [Monday],Free? [Tuesday]\n2027/01/11 9:00:00,Ana,"9-10;14-15",'
        "\n2027/01/11 9:00:00,Ben,,9-10",
        'Name,Mon,Tue\nAna,"9-10, 14-15",no\nBen,no,9-10',
        "Name,Free? [9-10],Free? [14-15]\nAna,Monday,Monday\nBen,Tuesday,",
        'Name,Which times work?\nAna,"Mon 9-10, 14-15"\nBen,Tue 9-10',
        'Name,Which times work?\nAna,"Mon, Jan 11, 2027, 9:00 AM, Mon, Jan 11, 2027, 2:00 PM"\nBen,"Tue, Jan 12, 9:00"',
        'Name,Date / Times available\nAna,"11.1.2027, 09:00:00","11.1.2027, 14:00:00"\nBen,,,"12.1.2027, 09:00:00"',
        'Zeitstempel,Dein Name,Wann? [Montag],Wann? [Dienstag]\n04.01.2027 09:12:31,Ana,"9-10, 14-15",\n,Ben,,9-10',
        "Name,Day,Start,End\nAna,Mon,09:00,10:00\nBen,Tue,09:00,10:00\nAna,Mon,14:00,15:00",
        "Name,Time,Answer\nAna,Mon 9-10,yes\nBen,Mon 9-10,no\nBen,Tue 9-10,yes\nAna,Mon 14-15,yes",
        'Name,Free? [Mon 11],Free? [Tue 12]\nAna,"9-10;14-15",\nBen,,9-10',
        "Date / Time,Available\nMon 9-10,Ana\nMon 14-15,Ana\nTue 9-10,Ben",
    ],
)
def test_people_may_list_their_times(read, text):
    monday, tuesday = JOSE[0] + JOSE[1], JOSE[2]
    assert read(text) == {"Ana": (monday, [], tuesday), "Ben": (tuesday, [], monday)}


def test_a_list_of_times_when_people_cannot_come_leaves_them_the_rest(read):
    yes, _, no = read("Name,When can you NOT come?\nAna,Mon 9-16;Tue;Wed;Thu")["Ana"]
    assert (yes, no[0]) == (["11 16:00-11 17:00", "15 09:00-15 17:00"], "11 09:00-11 16:00")


@pytest.mark.parametrize(
    "top",
    [
        ",January 2027\n,Mon 11,Tue 12",
        "Name,Mon 11,Tue 12",
        "Name,11 Mon,12 Tue",
        "Name,Mo 11.,Di 12.",
        "Name,1/11/2027 12:00:00 AM,1/12/2027 12:00:00 AM",
        "From,11 Jan 2027 00:00,12 Jan 2027 00:00\nTo,12 Jan 2027 00:00,13 Jan 2027 00:00",
    ],
)
def test_a_day_of_the_month_is_not_taken_for_an_hour(read, top):
    assert read(f"{top}\nAna,,OK") == {"Ana": (["12 00:00-13 00:00"], [], ["11 00:00-12 00:00"])}


def test_listed_days_of_the_month_need_not_be_in_order(read):
    assert read("Name,Which days work?\nAna,Wed 13\nBen,Tue 12")["Ben"][0] == ["12 00:00-13 00:00"]


def test_a_row_of_empty_cells_says_no_to_everything(read):
    assert read("Name,Mon 9-10\nBen,\nAna,OK")["Ben"] == ([], [], JOSE[0])


@pytest.mark.parametrize(
    ("top", "row", "name"),
    [
        ("First name,Last name", "Ana,Gil", "Ana Gil"),
        ("Name,Vorname", "Gil,Ana", "Ana Gil"),
        ("Name,Surname", "Ana,Gil", "Ana Gil"),
        ("Name,Email", "Gil, Ana,a@example.org", "Gil, Ana"),
        ("Timestamp,Email Address", "1/4/2027 10:00:00,a@example.org", "a@example.org"),
    ],
)
def test_a_name_may_take_two_columns_or_none(read, top, row, name):
    assert read(f"{top},Mon 9-10\n{row},yes") == {name: (JOSE[0], [], [])}


def test_a_second_answer_from_one_address_replaces_the_first(read):
    assert read("Name,Email,Mon 9-10\nAna,a@example.org,no\nAna,a@example.org,yes") == {"Ana": (JOSE[0], [], [])}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Name,Dydd Llun,Dydd Mawrth\n,9-10,14-15\nAna,yes,no", "'Dydd Llun 9-10' is not a time"),
        ("Name,When can you not come? [Mon 9-10]\nAna,yes", "a yes could mean either"),
        ("Name,Liked,Other\nAna,Mon 9-10,Tue 9-10", "a poll has times along the top"),
        ("Name,Mon 9-10 IST\nAna,yes", "'IST' is not one time zone"),
        ('Name,When?\nAna,"Mon, Wed 9-12"\nBen,Tue 9-10', "Mon, Wed 9-12"),
        ("Time,Ana\nMon 9-10,yes\nMon 10-11,yes\nMon 11-12,yse", ":4: 'yse'"),
    ],
)
def test_what_could_be_misread_is_refused(read, text, cause):
    with pytest.raises(BadFile, match=cause):
        read(text)
