"""Read a given schedule. It must be complete and on the timeline, but it may break any rule."""

from collections.abc import Collection, Iterable, Mapping

from assistant.dcop import Placement
from assistant.formats.scenario.keys import BOOKING
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times
from assistant.formats.tree.nodes import MapNode, Node
from assistant.formats.tree.reader import Entries, Reader
from assistant.names import Names, listing
from assistant.scheduling.scenario import Meeting


def meeting_names(meetings: Iterable[Meeting]) -> Names:
    names = Names("meeting")
    for meeting in meetings:
        names.add(meeting.name, meeting.aliases)
    return names


def read_schedule(
    reader: Reader, node: Node, times: Times, meetings: Mapping[str, Meeting], rooms: Names
) -> dict[str, Placement]:
    entries = reader.entries_for(node, meeting_names(meetings.values()), "{Kickoff: noon}")
    require_all(reader, node, entries, meetings)
    schedule = {}
    for name, (key, value) in entries.items():
        fields = read_section(reader, value, BOOKING, key)
        start, room = times.start(fields.get("at"), meetings[name].length), reader.read(fields.get("room"), rooms.get)
        if start is not None:
            schedule[name] = Placement(start, room)
    return {name: schedule[name] for name in meetings if name in schedule}


def require_all(reader: Reader, node: Node, entries: Entries, names: Collection[str]) -> None:
    if isinstance(node, MapNode) and (missing := [name for name in names if name not in entries]):
        advice = "complete it, or do without it to have a solution found"
        reader.mistake(node, f"this leaves out {listing(missing)}; {advice}")
