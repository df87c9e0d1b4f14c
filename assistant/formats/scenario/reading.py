"""Read a scenario from its file's tree, section by section."""

from dataclasses import replace

from assistant.errors import BadFile, Remark
from assistant.formats.document import ScheduleRemark
from assistant.formats.numbers import read_count, read_flag, read_price
from assistant.formats.scenario.attachments import with_attachments
from assistant.formats.scenario.groups import Groups
from assistant.formats.scenario.keys import FORMAT, SCENARIO, WEIGHTS
from assistant.formats.scenario.meetings import MeetingReader, OtherSections
from assistant.formats.scenario.people import Roster
from assistant.formats.scenario.places import Places, read_rooms
from assistant.formats.scenario.rules import RuleReader
from assistant.formats.scenario.schedule import read_schedule
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times, read_timeline
from assistant.formats.scenario.titles import Titles
from assistant.formats.tree.nodes import MapNode, Node, by_key
from assistant.formats.tree.reader import Reader
from assistant.names import Names
from assistant.scheduling.lists import without
from assistant.scheduling.scenario import Scenario, Weights


def read_scenario(reader: Reader, root: Node, *, attachments: bool = True) -> Scenario:
    """Raises BadFile with every mistake but those in `schedule`, which are among the notices.

    Without `attachments`, the files under `busy` and `poll` are not opened.
    """
    _refuse_other_files(reader, root)
    repeated = _set_aside_repeats_in_schedule(reader, root)
    fields = read_section(reader, root, SCENARIO)
    timeline = read_timeline(reader, root, fields)
    times, groups = Times(reader, timeline), Groups(reader, fields.get("groups"))
    roster = Roster(reader, times, groups, fields.get("people"))
    rooms, places = read_rooms(reader, times, fields.get("rooms")), Places(reader, times, fields.get("travel"))
    found = MeetingReader(
        reader, fields.get("meetings"), OtherSections(times, roster, groups, Names("room", rooms), places)
    )
    roster.close(found.titles.names.knows)
    rules = RuleReader(reader, times, roster, found.titles).read(fields.get("rules"))
    members = _members(groups, roster, found.titles)
    name, me = reader.value(fields.get("name")) or "", reader.read(fields.get("me"), roster.names.get)
    weights = _weights(reader, fields.get("weights"))
    partial, sent = (bool(reader.read(fields.get(key), read_flag)) for key in ("partial", "sent"))
    people = roster.people
    if attachments:
        people = with_attachments(reader, roster, timeline, fields.get("poll"), name, found.meetings)
    reader.finish()
    assert timeline is not None, "a missing timeline is a mistake"
    scenario = Scenario(
        timeline,
        people,
        found.meetings,
        name,
        me,
        rooms,
        places.travel,
        weights,
        None,
        rules,
        members,
        found.series,
        partial,
        sent,
    )
    if "schedule" not in fields or repeated:
        return scenario
    return replace(scenario, schedule=read_schedule(reader, fields["schedule"], scenario))


def _members(groups: Groups, roster: Roster, titles: Titles) -> dict[str, tuple[str, ...]]:
    """A group that nothing uses is of meetings if it names more of those than of people."""
    for name in (name for name in groups if name not in groups.members):
        items = groups.items(name)
        of_meetings = sum(map(titles.knows, items)) > sum(map(roster.knows, items))
        groups.expanded(name, titles.one if of_meetings else roster.one)
    return {name: groups.members[name] for name in groups}


def _set_aside_repeats_in_schedule(reader: Reader, root: Node) -> bool:
    """The only mistakes so far are keys that are given twice."""
    top = by_key(root)
    if not isinstance(schedule := top.pop("schedule", None), MapNode):
        return False
    lines = {key.line for key, _ in schedule.written} - {node.line for node in top.values()}
    repeats = [mistake for mistake in reader.mistakes if mistake.line in lines]
    reader.mistakes[:] = without(reader.mistakes, repeats)
    reader.notices += (ScheduleRemark(r.path, r.line, r.message, mistake=True) for r in repeats)
    return bool(repeats)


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
    return Weights(
        **{key: cost for key, value in fields.items() if (cost := reader.read(value, read_price)) is not None}
    )
