from datetime import date
from zoneinfo import ZoneInfo

import pytest

from assistant import limits
from assistant.errors import BadFile
from assistant.formats.ics import PassedOver, read_busy
from assistant.scheduling.scenario import Person
from assistant.scheduling.timeline import Calendar

WEEK = Calendar(date(2027, 1, 11), date(2027, 1, 15), zone=ZoneInfo("Europe/Berlin"))
TUESDAY = "DTSTART:20270112T100000Z", "DTEND:20270112T110000Z"
DAILY = "UID:a", "DTSTART;TZID=Europe/Berlin:20260706T100000", "DURATION:PT1H"


def event(*lines):
    return "\r\n".join(["BEGIN:VEVENT", "SUMMARY:Secret", *lines, "END:VEVENT"])


def fixed_zone(name, offset, *rule):
    observance = ["DTSTART:16010101T000000", f"TZOFFSETFROM:{offset}", f"TZOFFSETTO:{offset}", *rule]
    return "\r\n".join(
        ["BEGIN:VTIMEZONE", f"TZID:{name}", "BEGIN:STANDARD", *observance, "END:STANDARD", "END:VTIMEZONE"]
    )


@pytest.fixture
def read(tmp_path):
    def read(*parts, zone=None, email="ana@example.org", encode=str.encode):
        path = tmp_path / "ana.ics"
        path.write_bytes(encode("\r\n".join(["BEGIN:VCALENDAR", *parts, "END:VCALENDAR", ""])))
        return read_busy(path, WEEK, Person("Ana Núñez", zone=zone and ZoneInfo(zone), email=email))

    return read


def said(busy):
    return " ".join(notice.message for notice in busy.notices)


def shown(busy):
    return [f"{WEEK.moment(start):%d %H:%M}-{WEEK.moment(end):%d %H:%M}" for start, end in busy.spans]


def test_a_series_keeps_its_clock_time_and_honours_exceptions_moves_and_cancellations(read):
    busy = read(
        event(*DAILY, "RRULE:FREQ=WEEKLY;BYDAY=MO,TU,WE,TH", "EXDATE;TZID=Europe/Berlin:20270112T100000"),
        event("UID:a", "RECURRENCE-ID:20270113T090000Z", "DTSTART:20270115T130000Z", "DTEND:20270115T133000Z"),
        event(
            "UID:a", "RECURRENCE-ID:20270114T090000Z", "DTSTART:20270114T090000Z", "DURATION:PT1H", "STATUS:CANCELLED"
        ),
    )
    assert shown(busy) == ["11 10:00-11 11:00", "15 14:00-15 14:30"]
    assert busy.passed_over == {PassedOver.CANCELLED: 1}


def test_an_instance_moved_far_away_frees_its_time(read):
    moved = event("UID:a", "RECURRENCE-ID:20270111T090000Z", "DTSTART:20270601T090000Z", "DTEND:20270601T100000Z")
    assert shown(read(event(*DAILY, "RRULE:FREQ=WEEKLY"), moved)) == []


@pytest.mark.parametrize("until", ["20270111", "20270111T100000", "20270111T090000Z"])
def test_the_last_day_of_a_series_is_included(read, until):
    assert shown(read(event(*DAILY, f"RRULE:FREQ=DAILY;UNTIL={until}")))[-1] == "11 10:00-11 11:00"


@pytest.mark.parametrize("end", [["DTEND;VALUE=DATE:20270113"], ["DTEND;VALUE=DATE:20270112"], ["DURATION:P1D"], []])
def test_an_all_day_event_is_the_persons_own_day(read, end):
    assert shown(read(event("DTSTART;VALUE=DATE:20270112", *end), zone="Asia/Kolkata")) == ["11 19:30-12 19:30"]


def test_a_floating_time_is_on_the_persons_clocks(read):
    floating = event("DTSTART:20270112T080000", "DTEND:20270112T090000")
    assert shown(read(floating, zone="America/New_York")) == ["12 14:00-12 15:00"]
    assert shown(read(floating)) == ["12 08:00-12 09:00"]


def test_a_floating_time_is_in_the_files_own_zone_if_it_has_one(read):
    floating = event("DTSTART:20270112T180000", "DURATION:PT1H")
    assert shown(read("X-WR-TIMEZONE:Asia/Tokyo", floating, zone="America/New_York")) == ["12 10:00-12 11:00"]


def test_windows_zone_names_are_known(read):
    outlook = event('DTSTART;TZID="Pacific Standard Time":20270112T060000', "DURATION:PT30M")
    assert shown(read(outlook)) == ["12 15:00-12 15:30"]


def test_each_file_has_its_own_custom_zone(read):
    custom = event("DTSTART;TZID=Customized Time Zone:20270112T120000", "DURATION:PT1H")
    assert shown(read(custom, fixed_zone("Customized Time Zone", "+0300"))) == ["12 10:00-12 11:00"]
    assert shown(read(fixed_zone("Customized Time Zone", "-0100"), custom)) == ["12 14:00-12 15:00"]


def test_free_busy_lists_block_all_but_their_free_periods(read):
    busy = read(
        "BEGIN:VFREEBUSY",
        "FREEBUSY:20270112T080000Z/PT1H,20270112T090000Z/20270112T093000Z",
        "FREEBUSY;FBTYPE=FREE:20270113T080000Z/PT1H",
        "FREEBUSY;FBTYPE=BUSY-TENTATIVE:20270114T080000Z/PT1H",
        "END:VFREEBUSY",
    )
    assert shown(busy) == ["12 09:00-12 10:30", "14 09:00-14 10:00"]


def test_events_that_do_not_block_are_counted_by_cause(read):
    busy = read(
        event(*DAILY, "RRULE:FREQ=DAILY", "TRANSP:TRANSPARENT"),
        event(*TUESDAY, "X-MICROSOFT-CDO-BUSYSTATUS:FREE"),
        event(*TUESDAY, "status:cancelled"),
        event(*TUESDAY, "ATTENDEE;PARTSTAT=DECLINED:MAILTO:Ana@Example.org"),
        event(*TUESDAY, "ATTENDEE;CN=ana núñez;PARTSTAT=DECLINED:invalid:nomail"),
        event("DTSTART:20200101T100000Z", "DURATION:PT1H", "TRANSP:TRANSPARENT"),
    )
    assert (busy.spans, said(busy)) == (
        (),
        "for Ana Núñez, passed over 5 events (2 marked free, 1 cancelled, 2 declined)",
    )


def test_someone_elses_refusal_does_not_free_the_time(read):
    busy = read(event(*TUESDAY, "ATTENDEE;CN=Ben;PARTSTAT=DECLINED:mailto:ben@example.org"))
    assert (shown(busy), said(busy)) == (["12 11:00-12 12:00"], "")


def test_only_a_higher_sequence_replaces_an_event_with_the_same_uid(read):
    wednesday = "DTSTART:20270113T100000Z", "DURATION:PT1H"
    assert len(read(event("UID:a", *TUESDAY), event("UID:a", *wednesday)).spans) == 2
    assert shown(read(event("UID:a", "SEQUENCE:1", *TUESDAY), event("UID:a", *wednesday))) == ["12 11:00-12 12:00"]


def test_a_long_event_is_cut_to_the_calendar_and_seconds_round_outward(read):
    assert read(event("DTSTART:20000101T000000Z", "DTEND:20990101T000000Z")).spans == (WEEK.extent,)
    assert shown(read(event("DTSTART:20270112T100030Z", "DTEND:20270112T105959Z"))) == ["12 11:00-12 12:00"]


def test_an_alarms_duration_is_not_its_events(read):
    alarm = "BEGIN:VALARM", "DURATION:PT5M", "END:VALARM"
    assert shown(read(event(TUESDAY[0], *alarm, "DURATION:PT1H"))) == ["12 11:00-12 12:00"]


@pytest.mark.parametrize(
    "encode",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\r\n", "\n\n").encode("utf-8-sig"),
        lambda text: text.encode().replace(b"\xc3\xba", b"\xc3\r\n \xba"),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(read, encode):
    declined = event(*TUESDAY, "ATTENDEE;CN=Ana Núñez;PARTSTAT=DECL\r\n INED:mailto:a@example.org")
    assert read(declined, email=None, encode=encode).passed_over == {PassedOver.DECLINED: 1}


@pytest.mark.parametrize(
    ("lines", "line", "cause"),
    [
        (["DTSTART:Secret"], 4, "this DTSTART cannot be read"),
        (["DTEND:20270112T110000Z"], 2, "no start"),
        (["DTSTART:20270112T120000Z", TUESDAY[1]], 2, "2027-01-12 ends before it starts"),
        ([*TUESDAY, "DTSTART:20270112T090000Z"], 4, "more than one DTSTART"),
        (["DTSTART;TZID=Mars:20270112T100000"], 4, "'Mars' is neither known nor defined"),
        ([*TUESDAY, "EXDATE:Secret"], 6, "this EXDATE cannot be read"),
        ([*TUESDAY, "RRULE:FREQ=OFTEN"], 6, "this RRULE cannot be read"),
        ([*TUESDAY, "RRULE:FREQ=DAILY;SECRET=1"], 6, "this RRULE cannot be read"),
        ([*TUESDAY, "RRULE:FREQ=DAILY;INTERVAL=0"], 6, "INTERVAL of at least 1"),
        ([*TUESDAY, "RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30"], 6, "never gives a date"),
        ([*TUESDAY, "RRULE:FREQ=SECONDLY;BYSETPOS=2"], 6, "by the second"),
        ([*DAILY, "RRULE:FREQ=SECONDLY"], 2, "repeats more than 2,000 times"),
        ([*TUESDAY, "END:VEVENT"], 7, "this END has no BEGIN"),
    ],
)
def test_a_broken_event_is_named_by_its_line_and_never_by_its_title(read, monkeypatch, lines, line, cause):
    monkeypatch.setattr(limits, "RECURRENCES", 2_000)
    with pytest.raises(BadFile, match=cause) as caught:
        read(event(*lines))
    assert caught.value.mistakes[0].line == line
    assert "secret" not in caught.value.mistakes[0].message.lower()


def test_series_that_ended_long_ago_do_not_count_against_the_limit(read, monkeypatch):
    monkeypatch.setattr(limits, "RECURRENCES", 100)
    old = event("DTSTART:20150112T100000Z", "DTEND:20150112T110000Z", "RRULE:FREQ=DAILY;UNTIL=20160101T000000Z")
    assert shown(read(old, event(*TUESDAY))) == ["12 11:00-12 12:00"]


def test_a_zone_that_changes_every_second_is_not_followed(read):
    with pytest.raises(BadFile, match="'Odd' is neither known"):
        read(fixed_zone("Odd", "+0100", "RRULE:FREQ=SECONDLY"), event("DTSTART;TZID=Odd:20270112T120000"))


def test_all_broken_events_are_reported_together(read):
    with pytest.raises(BadFile) as caught:
        read(event("DTSTART:x"), event(*TUESDAY), event("DTSTART:y"))
    assert [mistake.line for mistake in caught.value.mistakes] == [4, 13]


@pytest.mark.parametrize(("text", "cause"), [("<html>", "not an iCalendar file"), ("BEGIN:VCALENDAR\n", "cut short")])
def test_a_file_that_is_no_whole_calendar_is_refused(read, text, cause):
    with pytest.raises(BadFile, match=cause):
        read(encode=lambda _: text.encode())


def summer_zone(name):
    """An hour ahead of UTC in July, and two in January."""
    standard = (
        "DTSTART:16010101T020000",
        "TZOFFSETFROM:+0200",
        "TZOFFSETTO:+0100",
        "RRULE:FREQ=YEARLY;BYMONTH=4;BYDAY=1SU",
    )
    summer = (
        "DTSTART:16010101T020000",
        "TZOFFSETFROM:+0100",
        "TZOFFSETTO:+0200",
        "RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=1SU",
    )
    inside = "BEGIN:STANDARD", *standard, "END:STANDARD", "BEGIN:DAYLIGHT", *summer, "END:DAYLIGHT"
    return "\r\n".join(["BEGIN:VTIMEZONE", f"TZID:{name}", *inside, "END:VTIMEZONE"])


@pytest.mark.parametrize(("defined", "used"), [("CET", "CET"), ("Here", "Here"), (r"A\, B", '"A, B"'), ("GMT", "GMT")])
def test_a_files_own_zone_outranks_its_name_and_the_calendars_zone(read, defined, used):
    noon = event(f"DTSTART;TZID={used}:20270112T120000", "DURATION:PT1H")
    assert shown(read("X-WR-TIMEZONE:Asia/Tokyo", summer_zone(defined), noon)) == ["12 11:00-12 12:00"]


def test_a_region_that_the_file_defines_otherwise_is_told_unless_the_definition_has_run_out(read):
    noon = event("DTSTART;TZID=Europe/Berlin:20270112T120000", "DURATION:PT1H")
    busy = read(summer_zone("Europe/Berlin"), noon)
    assert (shown(busy), "as the file defines it" in said(busy)) == (["12 11:00-12 12:00"], True)
    assert shown(read(fixed_zone("Europe/Berlin", "+0200"), noon)) == ["12 12:00-12 13:00"]


@pytest.mark.parametrize(
    "zone",
    [
        "GMT-0500",
        "UTC-05:00",
        '"UTC-5"',
        "america/new_york",
        "/mozilla.org/20050126_1/America/New_York",
        "US/Eastern",
        '"(UTC-05:00) Eastern Time (US & Canada)"',
        "(GMT-05:00) Bogota, Lima, Quito",
    ],
)
def test_a_zone_that_the_file_does_not_define_is_known_by_any_usual_name(read, zone):
    assert shown(read(event(f"DTSTART;TZID={zone}:20270112T060000", "DURATION:PT1H"))) == ["12 12:00-12 13:00"]


def test_a_series_in_utc_stays_in_utc_whatever_the_calendars_zone(read):
    weekly = event("DTSTART:20260707T080000Z", "DURATION:PT1H", "RRULE:FREQ=WEEKLY")
    assert shown(read("X-WR-TIMEZONE:Europe/Berlin", weekly)) == ["12 09:00-12 10:00"]


def test_excluding_or_moving_one_instance_frees_no_other(read):
    hourly = "UID:a", "DTSTART;TZID=Europe/Berlin:20270112T090000", "DURATION:PT1H", "RRULE:FREQ=HOURLY;COUNT=2"
    assert shown(read(event(*hourly, "EXDATE;TZID=Europe/Berlin:20270112T100000"))) == ["12 09:00-12 10:00"]
    moved = event("UID:a", "RECURRENCE-ID:20270112T090000Z", "DTSTART:20270113T090000Z", "DURATION:PT1H")
    assert shown(read(event(*hourly), moved)) == ["12 09:00-12 10:00", "13 10:00-13 11:00"]
    assert shown(read(event(*hourly, "EXDATE;VALUE=DATE:20270112"))) == []


def test_a_change_to_all_following_instances_moves_each(read):
    onward = "RECURRENCE-ID;RANGE=THISANDFUTURE:20261201T090000Z", "DTSTART:20261201T140000Z", "DURATION:PT30M"
    assert shown(read(event(*DAILY, "RRULE:FREQ=WEEKLY;BYDAY=TU"), event("UID:a", *onward))) == ["12 15:00-12 15:30"]


@pytest.mark.parametrize("rule", ["FREQ=WEEKLY;BYDAY=TU, TH;", "freq=weekly;byday=tu,th;X-A=1;COUNT=-1"])
def test_a_rule_may_be_untidy(read, rule):
    assert shown(read(event(*DAILY, f"RRULE:{rule}"))) == ["12 10:00-12 11:00", "14 10:00-14 11:00"]


@pytest.mark.parametrize(
    "odd",
    [
        ["DTSTART:20160305T100000Z", "DTEND:20160305T090000Z", "RRULE:FREQ=WEEKLY;COUNT=3"],
        ["DTSTART;TZID=Ship Time:20150305T090000", "DURATION:PT1H"],
        ["DTSTART;TZID=Ship Time:20150805T090000", "RRULE:FREQ=YEARLY"],
        ["DTSTART:20150231T090000Z", "DURATION:soon"],
        ["DTSTART:20150305T090000Z", "RRULE:FREQ=OFTEN;UNTIL=20160101"],
        ["DTSTART:20150305T090000Z", "RRULE:FREQ=DAILY;COUNT=9", "EXRULE:FREQ=WEEKLY", "EXDATE:x"],
        ["DTSTART:20150305T090000Z", "RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30"],
        ["DTSTART:20350305T090000Z", "RRULE:FREQ=OFTEN"],
        ["DTSTART;VALUE=DATE:19900815", "RRULE:RSCALE=CHINESE;FREQ=YEARLY"],
        ["DTSTART;VALUE=DATE:00010815", "RRULE:FREQ=YEARLY;UNTIL=99991231T235959Z"],
        ["DTSTART:20190101", "DTEND:20190101", "RRULE:", "EXDATE:"],
        ["DTEND:20150305T090000Z"],
        ["DTSTART:20180305T090000Z", "DESCRIPTION:a\x02b\nEnd: of the line", "BEGIN:VALARM"],
        ["DTSTART;TZID=Mars:20270113T090000", "TRANSP:TRANSPARENT"],
        ["DTSTART:never", "STATUS:CANCELLED"],
        [],
    ],
)
def test_a_faulty_event_that_can_block_nothing_stops_nothing(read, odd):
    assert shown(read(event(*odd), event(*TUESDAY))) == ["12 11:00-12 12:00"]


@pytest.mark.parametrize(
    "odd",
    [
        ["DTSTART;TZID=Ship Time:20150305T090000", "DURATION:PT1H", "RRULE:FREQ=WEEKLY"],
        ["DTSTART:20150305T090000Z", "RRULE:FREQ=OFTEN"],
        ["DTSTART;VALUE=DATE:19900127", "RRULE:RSCALE=CHINESE;FREQ=YEARLY"],
    ],
)
def test_an_old_faulty_series_that_may_reach_the_calendar_is_refused(read, odd):
    with pytest.raises(BadFile):
        read(event(*odd))


def test_a_title_in_another_code_page_stops_nothing(read):
    busy = read(event(*TUESDAY, "LOCATION:Совещание отдела"), encode=lambda text: text.encode("cp1251"))
    assert shown(busy) == ["12 11:00-12 12:00"]


@pytest.mark.parametrize(
    ("lines", "email", "declined"),
    [
        (["ATTENDEE;CN=A;EMAIL=ana@example.org;PARTSTAT=DECLINED:/x1/principal/"], "ana@example.org", True),
        (["ATTENDEE;PARTSTAT=DECLINED:mailto:o%27a@example.org"], "o'a@example.org", True),
        (['ATTENDEE;CN="Núñez, Ana";PARTSTAT=DECLINED:mailto:a@example.org'], None, True),
        (["ATTENDEE;CN=Ana Núñez;PARTSTAT=DECLINED:mailto:other@example.org"], "ana@example.org", False),
        (
            ["ORGANIZER;CN=Ana Núñez:mailto:a@x.org", "ATTENDEE;CN=Ana Núñez;PARTSTAT=DECLINED:mailto:b@x.org"],
            None,
            False,
        ),
    ],
)
def test_only_the_owners_own_refusal_frees_the_time(read, lines, email, declined):
    assert bool(read(event(*TUESDAY, *lines), email=email).spans) != declined


def test_an_export_may_say_whose_it_is_and_otherwise_a_likely_refusal_is_told(read):
    refusal = event(*TUESDAY, "ATTENDEE;CN=Ana Núñez Gil;PARTSTAT=DECLINED:mailto:ang@example.org")
    assert read("X-WR-CALNAME:ang@example.org", refusal, email=None).spans == ()
    assert "someone of that name declined" in said(read(refusal, email=None))


def test_an_unanswered_all_day_invitation_blocks_and_is_told_without_its_title(read):
    day = "DTSTART;VALUE=DATE:20270112"
    busy = read(event(day, "ATTENDEE;PARTSTAT=NEEDS-ACTION:mailto:ana@example.org"))
    assert shown(busy) == ["12 00:00-13 00:00"]
    assert "on Tue 12 Jan for an all-day invitation" in said(busy)
    assert "Secret" not in said(busy)
    assert said(read(event(day, "ATTENDEE;PARTSTAT=ACCEPTED:mailto:ana@example.org"))) == ""


@pytest.mark.parametrize("ending", ["\r\nEXDATE:20270112T090000Z", ";UNTIL=20270106"])
def test_a_moved_instance_is_gone_once_a_later_version_of_its_series_lacks_it(read, ending):
    moved = "UID:a", "RECURRENCE-ID:20270112T090000Z", "DTSTART:20270113T090000Z", "DURATION:PT1H"
    series = event(*DAILY, "SEQUENCE:1", f"RRULE:FREQ=WEEKLY;BYDAY=TU{ending}")
    assert shown(read(series, event(*moved))) == []
    assert shown(read(series, event(*moved, "SEQUENCE:1"))) == ["13 10:00-13 11:00"]


def test_an_added_period_of_dates_is_whole_days(read):
    busy = read(event(*TUESDAY, "RDATE;VALUE=PERIOD:20270114/20270115"))
    assert shown(busy) == ["12 11:00-12 12:00", "14 00:00-15 00:00"]


def test_a_start_that_does_not_fit_its_rule_is_not_counted_by_it(read):
    assert shown(read(event(*TUESDAY, "RRULE:FREQ=WEEKLY;BYDAY=TH;COUNT=1"))) == [
        "12 11:00-12 12:00",
        "14 11:00-14 12:00",
    ]
