"""The `meetings` section. A series is its pattern, and an entry for each occurrence that differs from that."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from assistant.dcop import Pool
from assistant.formats.numbers import read_count, read_flag, read_price
from assistant.formats.scenario.keys import CANCELLED, MEETING_FIELDS
from assistant.formats.scenario.meetings import is_cancellation, occurrence_named
from assistant.formats.scenario.pools import pool_nodes
from assistant.formats.scenario.repeats import UsualTime, read_repeat, repeat_text
from assistant.formats.scenario.writing.keeping import ByName, Updates, field, kept, listed, meant, one, updated
from assistant.formats.scenario.writing.terms import Terms
from assistant.formats.tree.nodes import ListNode, MapNode, Node, by_key, is_empty, items
from assistant.formats.tree.reader import Reader
from assistant.formats.tree.writing import NULL, Data
from assistant.names import fold, tidy
from assistant.scheduling.lists import joined, without
from assistant.scheduling.scenario import Meeting, Scenario, Series
from assistant.scheduling.series import occurrences
from assistant.scheduling.timeline import Calendar


def meetings_data(node: Node | None, old: Scenario, terms: Terms) -> Data:
    new = terms.scenario
    written = ByName(node, lambda key: found[1] if (found := occurrence_named(tidy(key), old.series)) else tidy(key))
    wanted: dict[str, Data] = {}
    for name in joined((meeting.series or meeting.name for meeting in new.meetings.values()), new.series):
        if name in new.series and isinstance(new.timeline, Calendar):
            wanted |= _series(written, new.series[name], new.timeline, terms)
        else:
            entry = written.get(name)
            wanted[name] = updated(entry, _keys(entry, new.meetings[name], terms) | {"repeat": None})
    # An entry for an occurrence that the calendar did not have is the author's to remove.
    for name in written:
        idle = name not in old.meetings and name not in new.meetings
        if idle and occurrence_named(name, old.series) and occurrence_named(name, new.series):
            entry = written.get(name)
            wanted |= {name: entry} if entry and not is_cancellation(entry) and name not in wanted else {}
    return written.holding(wanted)


def _series(written: ByName, series: Series, calendar: Calendar, terms: Terms) -> Iterator[tuple[str, Data]]:
    name, meetings = series.pattern.name, terms.scenario.meetings
    node, copies = written.get(name), list(occurrences(calendar, series))
    meaning = partial(UsualTime.read, calendar=calendar, repeat=series.repeat)
    usual = _usual_time(meant(field(node, "at"), meaning), copies, series, calendar, terms)
    repeat = field(node, "repeat")
    same = repeat and read_repeat(Reader(Path()), repeat, calendar) == series.repeat
    updates = _keys(node, series.pattern, terms) | {
        "repeat": repeat if same else repeat_text(series.repeat),
        "at": kept(field(node, "at"), usual, meaning, str),
    }
    yield name, updated(node, updates)
    for copy in copies:
        entry = written.get(copy.name)
        entry = None if entry and is_cancellation(entry) else entry
        inherited = replace(copy, at=usual.start(copy, calendar) if usual else None)
        if (entry or meetings[copy.name] != inherited) and (
            data := _exception(entry, inherited, meetings[copy.name], terms)
        ):
            yield copy.name, data
    for cancelled in sorted(series.cancelled, key=lambda text: (len(text), text)):
        entry = written.get(cancelled)
        yield cancelled, entry if entry and is_cancellation(entry) else CANCELLED


def _usual_time(
    written: UsualTime | None, copies: list[Meeting], series: Series, calendar: Calendar, terms: Terms
) -> UsualTime | None:
    """The pin for the whole series that leaves the fewest exceptions."""
    pins = [terms.scenario.meetings[copy.name].at for copy in copies]
    times = Counter(UsualTime.of(pin, calendar, series.repeat) for pin in pins if pin is not None)

    def exceptions(usual: UsualTime | None) -> int:
        starts = [usual and usual.start(copy, calendar) for copy in copies]
        unusable = usual is not None and bool(copies) and starts.count(None) == len(starts)
        return len(pins) + 1 if unusable else sum(start != pin for start, pin in zip(starts, pins, strict=True))

    return min([written, None, *(time for time, _ in times.most_common(1))], key=exceptions)


def _exception(node: Node | None, inherited: Meeting, meeting: Meeting, terms: Terms) -> Data:
    """Only the keys in which the occurrence differs, beside those that the file gives and that are still right."""
    present = by_key(node)
    differing = {key for key, name in MEETING_FIELDS.items() if getattr(meeting, name) != getattr(inherited, name)}
    updates = _keys(node, meeting, terms, shared="optional" not in differing)
    for key, data in updates.items():
        if key in differing and data is None:
            updates[key] = (
                terms.clock.ticks_text(meeting.length) if key == "duration" else False if key == "online" else NULL
            )
        elif key not in differing and data is not present.get(key):
            updates[key] = None
    return updated(node, updates)


def _keys(node: Node | None, meeting: Meeting, terms: Terms, *, shared: bool = False) -> Updates:
    """With `shared`, the optional attendees are the series', so they cannot take anyone out of a group here."""
    clock, given = terms.clock, by_key(node).get
    optional = listed(given("optional"), meeting.optional, lambda text: _less(terms, text, meeting.attendees))
    named = () if shared else _named_alone(optional, terms)
    attendees = listed(given("attendees"), meeting.attendees, lambda text: _less(terms, text, named))
    return {
        "attendees": [attendees] if isinstance(attendees, str) else attendees,
        "optional": optional,
        "choose": _pools(given("choose"), meeting.choose, terms),
        "duration": kept(
            given("duration"), meeting.length, clock.ticks, clock.ticks_text, terms.scenario.timeline.step
        ),
        "within": listed(given("within"), meeting.within, clock.times),
        "not_within": listed(given("not_within"), meeting.not_within, clock.times),
        "after": listed(given("after"), meeting.after, terms.meetings_called),
        "at": kept(
            given("at"), meeting.at, partial(clock.start, length=meeting.length, dates=meeting.dates), clock.start_text
        ),
        "skip": kept(given("skip"), meeting.skip, read_price),
        "room": listed(given("room"), meeting.rooms, one(terms.rooms.find)),
        "size": kept(given("size"), meeting.size, read_count),
        "online": kept(given("online"), meeting.online, read_flag, default=False),
        "place": kept(
            given("place"),
            meeting.place,
            lambda text: meeting.place if fold(text) == fold(meeting.place or "") else text,
        ),
        "organiser": kept(given("organiser"), meeting.organiser, terms.people.find),
        "aliases": listed(given("aliases"), meeting.aliases, one(str)),
        "uid": kept(given("uid"), meeting.uid, str),
    }


def _less(terms: Terms, text: str, others: Collection[str | None]) -> tuple[str | None, ...]:
    """Whom a name stands for, where a group leaves out these."""
    return without(terms.members(text), others) if terms.groups.find(text) else terms.members(text)


def _named_alone(data: "Data | None", terms: Terms) -> list[str | None]:
    listing = data if isinstance(data, list) else items(data) if isinstance(data, ListNode) else [data]
    texts = (item if isinstance(item, str) else meant(item, str) for item in listing if isinstance(item, str | Node))
    return [terms.people.find(text) for text in texts if text and not terms.groups.find(text)]


def _pools(node: Node | None, pools: tuple[Pool, ...], terms: Terms) -> "Data | None":
    nodes = [] if is_empty(node) else pool_nodes(node)
    data = [_pool(nodes[at] if at < len(nodes) else None, pool, terms) for at, pool in enumerate(pools)]
    if data == nodes:
        return node
    if len(data) == 1 and nodes in ([], [node]):
        return data[0]
    return [each if isinstance(each, dict | MapNode) else {"from": each} for each in data] or None


def _pool(node: Node | None, pool: Pool, terms: Terms) -> Data:
    short = node is not None and not isinstance(node, MapNode)
    members = listed(node if short else field(node, "from"), pool.members, terms.members)
    if short and pool.count == 1 and members:
        return members
    count = kept(field(node, "count"), pool.count, read_count, default=1)
    return updated(
        None if short else node, {"count": count, "from": [members] if isinstance(members, str) else members}
    )
