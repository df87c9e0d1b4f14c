"""Read a scenario from its file's tree, section by section."""

from assistant.dcop import Cost
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.numbers import read_cost, read_count
from assistant.formats.scenario.attachments import with_attachments
from assistant.formats.scenario.keys import FORMAT, SCENARIO, WEIGHTS
from assistant.formats.scenario.meetings import Setting, read_meetings
from assistant.formats.scenario.people import Roster
from assistant.formats.scenario.places import Places, read_rooms
from assistant.formats.scenario.schedule import read_schedule
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times, read_timeline
from assistant.formats.tree.nodes import Node, by_key
from assistant.formats.tree.reader import Reader
from assistant.names import Names
from assistant.scheduling.scenario import Scenario, Weights


def read_scenario(reader: Reader, root: Node, *, attachments: bool = True) -> Scenario:
    """Raises BadFile with every mistake. Without `attachments`, the files under `busy` and `poll` are not opened."""
    _refuse_other_files(reader, root)
    fields = read_section(reader, root, SCENARIO)
    timeline = read_timeline(reader, root, fields)
    times = Times(reader, timeline)
    roster = Roster(reader, times, fields.get("people"))
    rooms = read_rooms(reader, fields.get("rooms"))
    setting = Setting(times, roster, Names("room", rooms), Places(reader, times, fields.get("travel")))
    meetings = read_meetings(reader, fields.get("meetings"), setting)
    given = fields.get("schedule")
    schedule = read_schedule(reader, given, times, meetings, setting.rooms) if given else None
    name, me = reader.value(fields.get("name")), reader.read(fields.get("me"), roster.names.get)
    weights = _weights(reader, fields.get("weights"))
    people = roster.people
    if attachments:
        people = with_attachments(reader, roster, timeline, fields.get("poll"), name or "", meetings)
    reader.finish()
    assert timeline is not None, "a missing timeline is a mistake"
    return Scenario(timeline, people, meetings, name or "", me, rooms, setting.places.travel, weights, schedule)


def _refuse_other_files(reader: Reader, root: Node) -> None:
    """Say one thing about a file that is no scenario, or is of a later format, rather than fault its every key."""
    top = by_key(root)
    if not top.keys() & SCENARIO.keys:
        needs = "'meetings', and 'slots' or a 'calendar'"
        raise BadFile([Remark(reader.path, None, f"this is not a scenario, which has {needs}; try 'whythen new'")])
    version = reader.read(top.get("format"), read_count)
    if version is not None and version != FORMAT:
        advice = "upgrade whythen" if version > FORMAT else f"write 'format: {FORMAT}'"
        message = f"this file is in format {version}, and this whythen reads format {FORMAT}; {advice}"
        raise BadFile([Remark(reader.path, top["format"].line, message)])


def _weights(reader: Reader, node: Node | None) -> Weights:
    fields = read_section(reader, node, WEIGHTS) if node else {}
    return Weights(**{key: cost for key, value in fields.items() if (cost := reader.read(value, _weight)) is not None})


def _weight(text: str) -> Cost:
    if (weight := read_cost(text)) < 0:
        raise WhythenError(f"a weight is 0 or more, not {text}")
    return weight
