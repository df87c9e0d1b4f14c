"""Put the page together. It loads nothing, and its policy lets no script run but its own."""

import base64
import hashlib
import json
import re
from collections.abc import Callable
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from assistant.conversation.page.cases import Casebook
from assistant.conversation.page.layout import Chart, chart
from assistant.conversation.page.slips import slips
from assistant.conversation.patterns import hours_of, pattern
from assistant.dialogue.plan import Plan
from assistant.formats.programme import Fixture, Programme
from assistant.scheduling.timeline import Calendar
from assistant.wording import Phrasebook, printable, say
from assistant.wording.clock import short_date

_HERE = Path(__file__).parent
_MARK = '<meta name="generator" content="whythen">'
_HUES = (212, 152, 28, 282, 340, 182, 52, 248, 96, 4)


def is_export(data: bytes) -> bool:
    return _MARK.encode() in data[:1000]


def write_page(plan: Plan, programme: Programme, names: bool) -> bytes:
    """With `names`, the reasons say whose wishes and absences they are."""
    words, calendar = Phrasebook(programme.scenario), programme.calendar
    drawn = chart(programme.fixtures, calendar) if calendar and programme.fixtures else None
    casebook = None if plan.broken else Casebook(programme, plan.dcop, words, names)
    script = _source("page.js")
    environment = Environment(autoescape=True, undefined=StrictUndefined, finalize=_plain)
    environment.filters |= _filters(words, drawn)
    html = environment.from_string(_tight(_source("page.html"))).render(
        title=programme.scenario.name or "Schedule",
        programme=programme,
        calendar=calendar,
        zoned=calendar and programme.zoned,
        chart=drawn,
        slips=list(slips(programme)),
        casebook=casebook,
        names=names,
        proven=plan.proven,
        mark=_MARK,
        style=_tight(re.sub(r"/\*.*?\*/", "", _source("page.css"))),
        data=_as_json(casebook.data() if casebook else {}),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return f"{html}\n".encode()


def _filters(words: Phrasebook, drawn: Chart | None) -> dict[str, Callable[..., object]]:
    def hours(fixture: Fixture, calendar: Calendar | None) -> str:
        return hours_of(fixture, calendar) if calendar else words.stretch(fixture.placement, fixture.meeting.length)

    return {
        "hours": hours,
        "repeats": lambda routine, calendar: say(words, pattern(routine, calendar), "page_pattern").split("\n"),
        "hue": lambda fixture: _HUES[drawn.colours[fixture.name] % len(_HUES) if drawn else 0],
        "day": lambda day: f"{day:%A} {short_date(day)}",
        "zone": lambda calendar: say(words, calendar.zone, "zone_name"),
        "clock": words.clock,
        "counted": words.counted,
        "absentee": lambda meeting: say(words, meeting, "absentee"),
    }


def _source(name: str) -> str:
    return (_HERE / name).read_text("utf-8")


def _tight(source: str) -> str:
    return re.sub(r"\n *", "", source)


def _plain(value: object) -> object:
    """Text with nothing in it that could turn the rest of a line around. Markup is a subclass, and passes."""
    return printable(value) if type(value) is str else value


def _as_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
