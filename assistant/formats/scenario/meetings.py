"""Read the `meetings` section."""

from collections.abc import Iterator
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from assistant import limits
from assistant.formats.scenario.keys import MEETING
from assistant.formats.scenario.people import Roster
from assistant.formats.scenario.places import Places
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times
from assistant.formats.tree.nodes import Node
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import Names, listing
from assistant.scheduling.scenario import Meeting

_LINKS = 8  # of a circle, that are spelt out


@dataclass(frozen=True)
class Setting:
    """The other sections, which meetings refer to."""

    times: Times
    roster: Roster
    rooms: Names
    places: Places


def read_meetings(reader: Reader, node: Node | None, setting: Setting) -> dict[str, Meeting]:
    entries = reader.entries(node, "{Kickoff: {attendees: [Alice, Bob]}}")
    if node is not None and len(entries) > limits.MEETINGS:
        reader.mistake(node, f"there are {len(entries):,} meetings, and the limit is {limits.MEETINGS:,}")
        reader.finish()
    names = Names("meeting")
    fields: dict[str, Fields] = {}
    for name, (key, value) in entries.items():
        known = len(reader.mistakes)
        fields[name] = read_section(reader, value, MEETING)
        if len(reader.mistakes) == known and not {"attendees", "optional"} & fields[name].keys():
            reader.mistake(key, f"{name!r} needs 'attendees', like {MEETING.example}")
        names.add(name, reader.names(fields[name].get("aliases")))
    meetings = {name: _meeting(reader, name, entries[name][0], fields[name], names, setting) for name in entries}
    _refuse_cycles(reader, meetings, fields)
    return meetings


def _meeting(reader: Reader, name: str, key: Node, fields: Fields, names: Names, setting: Setting) -> Meeting:
    times, roster = setting.times, setting.roster
    attendees, optional = roster.group(fields.get("attendees")), roster.group(fields.get("optional"))
    if both := sorted(set(attendees) & set(optional)):
        reader.mistake(fields["optional"], f"{listing(both)} cannot be both required and optional; keep one")
    length = times.length(fields.get("duration"), key)
    return Meeting(
        name,
        attendees,
        length,
        optional,
        within=times.whens(fields.get("within")),
        after=tuple(dict.fromkeys(reader.read_all(fields.get("after"), names.get))),
        at=times.start(fields.get("at"), length),
        rooms=tuple(reader.read_all(fields.get("room"), setting.rooms.get)),
        place=setting.places.one(fields.get("place")),
        organiser=roster.one(fields.get("organiser")),
        aliases=reader.names(fields.get("aliases")),
    )


def _refuse_cycles(reader: Reader, meetings: dict[str, Meeting], fields: dict[str, Fields]) -> None:
    for cycle in _cycles({name: meeting.after for name, meeting in meetings.items() if meeting.after}):
        chain = " after ".join([*map(repr, cycle[:_LINKS]), *["..."] * (len(cycle) > _LINKS), repr(cycle[0])])
        reader.mistake(fields[cycle[0]]["after"], f"'after' goes in a circle: {chain}; remove one of these")


def _cycles(earlier: dict[str, tuple[str, ...]]) -> Iterator[list[str]]:
    """One circle in each knot of meetings that wait for one another."""
    if not _cycle(earlier):
        return
    import networkx

    positions = {name: position for position, name in enumerate(earlier)}
    graph: networkx.DiGraph[str] = networkx.DiGraph((name, other) for name in earlier for other in earlier[name])
    for knot in networkx.strongly_connected_components(graph):
        names = sorted((name for name in knot if name in earlier), key=positions.__getitem__)
        if cycle := _cycle({name: earlier[name] for name in names}):
            yield cycle


def _cycle(earlier: dict[str, tuple[str, ...]]) -> list[str]:
    try:
        TopologicalSorter(earlier).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))[:-1]
    return []
