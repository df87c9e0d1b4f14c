"""Small archives and workbooks, made in memory."""

import io
import zipfile
from datetime import date, datetime, time
from xml.sax.saxutils import escape

_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_STYLES = '<xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/>'


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(sheets, merged=(), extra=""):
    """An .xlsx with these rows in each named sheet. `extra` is XML for further rows."""
    numbered = list(enumerate(sheets, 1))
    listed = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>' for n, name in numbered)
    links = "".join(
        f'<Relationship Id="r{n}" Type="{_RELATIONS}/worksheet" Target="worksheets/sheet{n}.xml"/>' for n, _ in numbered
    )
    merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in merged)
    files = {
        "_rels/.rels": f'<Relationships><Relationship Id="r" Type="{_RELATIONS}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/styles.xml": f"<styleSheet {_MAIN}><cellXfs>{_STYLES}</cellXfs></styleSheet>",
    }
    for n, name in numbered:
        rows = "".join(_row(line, row) for line, row in enumerate(sheets[name], 1))
        inside = f"<sheetData>{rows}{extra}</sheetData><mergeCells>{merges}</mergeCells>"
        files[f"xl/worksheets/sheet{n}.xml"] = f"<worksheet {_MAIN}>{inside}</worksheet>"
    return zipped(files)


def _row(line, values):
    cells = (f'<c r="{chr(65 + n)}{line}" {_cell(value)}</c>' for n, value in enumerate(values) if value != "")
    return f'<row r="{line}">{"".join(cells)}</row>'


def _cell(value):
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        return f's="1"><v>{(moment - datetime(1899, 12, 30)).total_seconds() / 86_400}</v>'
    if isinstance(value, time):
        return f's="2"><v>{(value.hour * 60 + value.minute) / 1_440}</v>'
    return f't="inlineStr"><is><t>{escape(value)}</t></is>' if isinstance(value, str) else f's="0"><v>{value}</v>'
