import pytest

from assistant import limits
from assistant.errors import BadFile
from assistant.formats.sheets import read_sheets
from tests.formats.packing import workbook, zipped

PLAN = "calendar: {from: 2027-01-11, to: 2027-01-15}\nmeetings: {Sync: {attendees: Ana}}\npeople: {Ana: {busy: a.zip}}"


def calendar(hour, *lines):
    event = f"DTSTART:20270111T{hour}0000Z", "DURATION:PT1H", *lines
    return "\n".join(["BEGIN:VCALENDAR", "BEGIN:VEVENT", *event, "END:VEVENT", "END:VCALENDAR"])


def test_each_calendar_in_an_archive_counts_and_its_name_says_whose_it_is(opened):
    refused = calendar(15, "ATTENDEE;PARTSTAT=DECLINED:mailto:a@example.org")
    files = {"a@example.org.ics": refused, "in/b.ics": calendar(10), "c.ics": calendar(11), "__MACOSX/._c.ics": b"\0"}
    [(start, end)] = opened(PLAN, beside={"a.zip": zipped(files)}).problem.people["Ana"].busy
    assert end - start == 120


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"notes.txt": ""}), "holds no .ics file"),
        (zipped({"a.ics": calendar(10)})[:-30], "damaged or cut short"),
        (zipped({"a.ics": calendar(10, "RRULE:x=y")}), r"a.zip.a.ics:5: this RRULE"),
        (zipped({f"{n}.ics": "" for n in range(4)}), "limit of 3 files"),
        (zipped({"a.ics": " " * 1_500, "b.ics": " " * 1_500}), "unpacks to more than the limit of 2,000 bytes"),
    ],
)
def test_an_archive_that_cannot_be_used_is_refused_with_its_cause(opened, monkeypatch, data, cause):
    monkeypatch.setattr(limits, "ARCHIVE_FILES", 3)
    monkeypatch.setattr(limits, "FILE_BYTES", 2_000)
    with pytest.raises(BadFile, match=cause):
        opened(PLAN, beside={"a.zip": data})


def open_document(rows):
    table = f'<office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet>'
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": table})


CELL = '<table:table-cell office:value-type="string"><text:p>a</text:p></table:table-cell>'
BLANK_ROWS = '<table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row>'


def test_the_empty_rows_that_end_an_open_document_count_for_nothing(tmp_path):
    (tmp_path / "a.ods").write_bytes(open_document(f"<table:table-row>{CELL * 9}</table:table-row>{BLANK_ROWS}"))
    assert [row.cells for row in read_sheets(tmp_path / "a.ods")[0].rows] == [("a",) * 9]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (workbook({"A": [["a"]]}, extra='<row r="900000"><c r="XFD900000"><v>1</v></c></row>'), "5,000,000 cells"),
        (open_document(f"{BLANK_ROWS}<table:table-row>{CELL * 9}</table:table-row>"), "5,000,000 cells"),
        (workbook({"A": []}), "empty"),
        (zipped({"a.txt": "a"}), "not a workbook"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "not a workbook"),
    ],
)
def test_a_workbook_that_cannot_be_used_is_refused_with_its_cause(tmp_path, data, cause):
    (tmp_path / "a.xlsx").write_bytes(data)
    with pytest.raises(BadFile, match=cause):
        read_sheets(tmp_path / "a.xlsx")
