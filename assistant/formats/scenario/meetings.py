"""Read the `meetings` section: single meetings, series, and what differs in one occurrence of a series."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from assistant import limits
from assistant.formats.numbers import read_count, read_flag, read_price
from assistant.formats.scenario.circles import refuse_circles
from assistant.formats.scenario.groups import Groups
from assistant.formats.scenario.keys import CANCELLED, MEETING, MEETING_FIELDS
from assistant.formats.scenario.people import Roster
from assistant.formats.scenario.places import Places
from assistant.formats.scenario.pools import read_pools
from assistant.formats.scenario.repeats import UsualTime, read_repeat
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times
from assistant.formats.scenario.titles import NUMBERED, Titles
from assistant.formats.tree.nodes import Node, ScalarNode, by_key, is_empty, items
from assistant.formats.tree.reader import Entries, Fields, Reader
from assistant.names import Names, fold, listing
from assistant.scheduling.lists import without
from assistant.scheduling.scenario import Meeting, Series
from assistant.scheduling.series import occurrences, periods
from assistant.scheduling.timeline import Calendar


@dataclass(frozen=True)
class OtherSections:
    """Those that meetings refer to."""

    times: Times
    roster: Roster
    groups: Groups
    rooms: Names
    places: Places


def occurrence_named(text: str, series: Mapping[str, object]) -> tuple[str, str] | None:
    """The series, and the occurrence's own name, if the text is a series' name and a number."""
    if not (found := NUMBERED.fullmatch(text)):
        return None
    name = found[1] if found[1] in series else next((one for one in series if fold(one) == fold(found[1])), None)
    return None if name is None else (name, f"{name} #{int(found[2])}")


class MeetingReader:
    """Names come first, since a meeting may refer to any other. `meetings` holds occurrences, not series."""

    def __init__(self, reader: Reader, node: Node | None, others: OtherSections) -> None:
        self._reader, self._others = reader, others
        self.series: dict[str, Series] = {}
        self.meetings: dict[str, Meeting] = {}
        self._fields: dict[str, Fields] = {}
        self._exceptions: Entries = {}
        self._periods: dict[str, int] = {}  # how many each series has, held or not
        entries = reader.entries(node, "{Kickoff: {attendees: [Alice, Bob]}}")
        self._limit(node, len(entries))
        for name, (key, value) in self._without_exceptions(entries).items():
            self._name(name, key, value)
            self._limit(node, len(self.meetings))
        patterns = [series.pattern for series in self.series.values()]
        self.titles = Titles(reader, others.groups, self.meetings.values(), patterns)
        for name in self._fields:
            self._fill(name, entries[name][0])
        for name, (key, value) in self._exceptions.items():
            self._except(name, key, value)
        self._refuse_circles()

    def _limit(self, node: Node | None, count: int) -> None:
        if node is not None and count > limits.MEETINGS:
            self._reader.mistake(node, f"there are {count:,} meetings, and the limit is {limits.MEETINGS:,}")
            self._reader.finish()

    def _without_exceptions(self, entries: Entries) -> Entries:
        repeating = {name: None for name, (_, value) in entries.items() if not is_empty(by_key(value).get("repeat"))}
        own: Entries = {}
        for text, (key, value) in entries.items():
            if not (repeating and (found := occurrence_named(text, repeating))):
                own[text] = key, value
            elif (earlier := self._exceptions.setdefault(found[1], (key, value))[0]) is not key:
                self._reader.mistake(key, f"{found[1]!r} is already given on line {earlier.line}; remove one of them")
        return own

    def _name(self, name: str, key: Node, node: Node) -> None:
        reader, timeline = self._reader, self._others.times.timeline
        known = len(reader.mistakes)
        if is_cancellation(node):
            reader.mistake(node, "only one meeting of a series can be cancelled; to cancel this, remove it")
        fields = self._fields[name] = {} if is_cancellation(node) else read_section(reader, node, MEETING)
        if len(reader.mistakes) == known and not {"attendees", "optional", "choose"} & fields.keys():
            reader.mistake(key, f"{name!r} needs 'attendees', like {MEETING.example}")
        blank = Meeting(name, (), aliases=reader.names(fields.get("aliases")))
        repeat = read_repeat(reader, fields["repeat"], timeline) if "repeat" in fields else None
        if repeat is None or not isinstance(timeline, Calendar):
            self.meetings[name] = blank
            return
        cancelled = (
            one
            for one, (_, value) in self._exceptions.items()
            if is_cancellation(value) and one.rpartition(" #")[0] == name
        )
        self.series[name] = Series(blank, repeat, frozenset(cancelled))
        self._periods[name] = len(periods(timeline, repeat))
        held = {one.name: one for one in occurrences(timeline, self.series[name])}
        if not held and not self.series[name].cancelled:
            reader.notice(fields["repeat"], f"{name!r} is never held, since the calendar is open on no such day")
        self.meetings |= held

    def _fill(self, name: str, key: Node) -> None:
        fields, times = self._fields[name], self._others.times
        meeting = Meeting(name, (), times.length(fields.get("duration"), key))
        meeting = self._with(meeting, fields, without(fields, ("duration", "at", "repeat")))
        if "repeat" not in fields:
            self.meetings[name] = replace(meeting, at=times.start(fields.get("at"), meeting.length))
        elif name in self.series and isinstance(calendar := times.timeline, Calendar):
            series = self.series[name] = replace(self.series[name], pattern=meeting)
            usual = self._reader.read(
                fields.get("at"), partial(UsualTime.read, calendar=calendar, repeat=series.repeat)
            )
            held = [
                replace(one, at=usual.start(one, calendar) if usual else None) for one in occurrences(calendar, series)
            ]
            if usual and held and all(one.at is None for one in held):
                self._reader.mistake(fields["at"], f"the calendar never offers {usual} to a meeting as long as this")
            self.meetings |= {one.name: one for one in held}

    def _except(self, name: str, key: Node, node: Node) -> None:
        """A key with no value lifts what the series says."""
        series = self.series.get(name.rpartition(" #")[0])
        if series is None:
            return
        if name not in self.meetings:
            if not is_cancellation(node) or not 0 < int(name.rpartition("#")[2]) <= self._periods[series.pattern.name]:
                self._reader.notice(key, f"the calendar has no {name!r}, so this is passed over")
            return
        fields, meeting, times = read_section(self._reader, node, MEETING), self.meetings[name], self._others.times
        if "repeat" in fields:
            self._reader.mistake(fields["repeat"], f"{name!r} is one meeting of a series, and cannot repeat itself")
        keys = [key for key in by_key(node) if key in MEETING_FIELDS]
        if "duration" in keys:
            meeting = replace(meeting, length=times.length(fields.get("duration"), key))
        meeting = self._with(meeting, fields, without(keys, ("duration", "at")))
        if "at" in keys:
            meeting = replace(meeting, at=times.start(fields.get("at"), meeting.length, meeting.dates))
        self._fields[name], self.meetings[name] = fields, meeting

    def _with(self, meeting: Meeting, fields: Fields, keys: tuple[str, ...]) -> Meeting:
        """Keys are read in a fixed order, since a name is spelt as it is first met."""
        values = {MEETING_FIELDS[key]: self._value(key, fields.get(key)) for key in MEETING_FIELDS if key in keys}
        new = replace(meeting, **values)
        if "attendees" in keys and "optional" in keys and (both := sorted(set(new.attendees) & set(new.optional))):
            # A group's member who is also named alone has the standing that they are named with.
            named = [name for name in both if self._is_named(name, fields["attendees"])]
            asked = [name for name in both if self._is_named(name, fields["optional"])]
            if twice := [name for name in named if name in asked]:
                self._reader.mistake(
                    fields["optional"], f"{listing(twice)} cannot be both required and optional; keep one"
                )
            new = replace(new, attendees=without(new.attendees, asked))
        elif "attendees" not in keys:
            new = replace(new, attendees=without(new.attendees, new.optional))
        if new.online and new.rooms and "online" in keys and "room" in keys:
            self._reader.notice(fields["room"], f"{new.name!r} is online, so it takes no room")
        return replace(new, optional=without(new.optional, new.attendees))

    def _is_named(self, person: str, node: Node) -> bool:
        return person in (self._others.roster.one(item) for item in items(node) if not self._others.groups.named(item))

    def _value(self, key: str, node: Node | None) -> Any:
        reader, others = self._reader, self._others
        match key:
            case "attendees" | "optional":
                return others.roster.group(node)
            case "choose":
                return read_pools(reader, node, others.roster)
            case "within" | "not_within":
                return others.times.whens(node)
            case "after":
                return self.titles.expanded(node)
            case "room":
                return tuple(dict.fromkeys(reader.read_all(node, others.rooms.get)))
            case "size":
                return reader.read(node, read_count)
            case "online":
                return bool(reader.read(node, read_flag))
            case "skip":
                return reader.read(node, read_price)
            case "place":
                return others.places.one(node)
            case "organiser":
                return others.roster.one(node)
            case "aliases":
                return reader.names(node)
        return reader.value(node)

    def _refuse_circles(self) -> None:
        written = {
            name: self.series[name].pattern if name in self.series else self.meetings[name] for name in self._fields
        }
        earlier = {name: meeting.after for name, meeting in written.items() if "after" in self._fields[name]}
        refuse_circles(self._reader, earlier, {name: self._fields[name]["after"] for name in earlier})


def is_cancellation(node: Node) -> bool:
    return isinstance(node, ScalarNode) and fold(node.text) in (CANCELLED, "canceled")
