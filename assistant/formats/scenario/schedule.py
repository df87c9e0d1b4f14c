"""Read a given schedule, which may break any rule."""

from collections.abc import Collection
from typing import TypeAlias

from assistant.dcop import Placement, Placements
from assistant.errors import BadFile, WhythenError
from assistant.formats.document import ScheduleRemark
from assistant.formats.scenario.clocks import LapsedStart, clock_for
from assistant.formats.scenario.keys import BOOKING
from assistant.formats.scenario.people import person_names
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.titles import meeting_names
from assistant.formats.tree.nodes import MapNode, Node, ScalarNode, is_empty, items
from assistant.formats.tree.reader import Entries, Reader
from assistant.names import Names, fold, listing, nearest
from assistant.scheduling.scenario import Meeting, Scenario

LEFT_OUT = "left out"
_TOLD_ONE_BY_ONE = 3

Booked: TypeAlias = dict[str, Placement | None]


class Bookings:
    """Reads what is booked for each meeting. What the scenario does not offer is left out, and noted in `lapsed`."""

    def __init__(self, reader: Reader, scenario: Scenario) -> None:
        self.names = meeting_names(scenario.meetings.values())
        self.lapsed: list[tuple[Node, str]] = []
        self._reader, self._scenario = reader, scenario
        self._clock = clock_for(scenario.timeline)
        self._rooms, self._people = Names("room", scenario.rooms), person_names(scenario.people.values())

    def read(self, entries: Entries) -> Booked:
        schedule: Booked = {}
        for name in (name for name in self._scenario.meetings if name in entries):
            meeting, (key, node) = self._scenario.meetings[name], entries[name]
            fields = read_section(self._reader, node, BOOKING, key)
            if isinstance(node, ScalarNode) and fold(node.text) == LEFT_OUT:
                schedule |= self.left_out(meeting, node)
            elif (start := self._start(meeting, fields.get("at"))) is not None:
                room, chosen = self.room(meeting, fields.get("room")), self.chosen(meeting, fields.get("chosen"))
                schedule[name] = Placement(start, room, chosen)
        return schedule

    def left_out(self, meeting: Meeting, node: Node) -> Booked:
        if meeting.skip is None and not self._scenario.partial:
            self.lapsed.append((node, f"{meeting.name!r} may be left out only with 'skip' or 'partial'"))
            return {}
        return {meeting.name: None}

    def room(self, meeting: Meeting, node: Node | None) -> str | None:
        if node is None or (text := self._reader.value(node)) is None:
            return None
        try:
            if meeting.online:
                raise WhythenError(f"{meeting.name!r} is online, and takes no room")
            return self._rooms.get(text)
        except WhythenError as error:
            self.lapsed.append((node, str(error)))
            return None

    def chosen(self, meeting: Meeting, node: Node | None) -> tuple[str, ...]:
        if node is None or not items(node):
            return ()
        chosen = tuple(sorted(self._reader.read_all(node, lambda text: self._people.find(text) or text)))
        if Placements((), meeting.length, pools=meeting.pools).seats_all(chosen):
            return chosen
        if chosen:
            self.lapsed.append((node, f"{listing(chosen)} is not a choice that {meeting.name!r} offers"))
        return ()

    def _start(self, meeting: Meeting, node: Node | None) -> int | None:
        def offered(text: str) -> int | None:
            try:
                return self._clock.start(text, meeting.length, meeting.dates)
            except LapsedStart as error:
                assert node is not None
                self.lapsed.append((node, str(error)))
                return None

        return self._reader.read(node, offered)


def read_schedule(reader: Reader, node: Node, scenario: Scenario) -> Booked | None:
    """A scenario's own schedule, which edits to the rest of the file may have left behind. What still holds is kept.

    All that there is to say of it goes among the notices, mistakes too, since it need not be used.
    """
    own = Reader(reader.path)
    try:
        schedule = _still_holding(own, node, scenario)
    except BadFile:  # too many mistakes
        schedule = {}
    reader.notices += (ScheduleRemark(r.path, r.line, r.message) for r in own.notices if not own.mistakes)
    reader.notices += (ScheduleRemark(r.path, r.line, r.message, mistake=True) for r in own.mistakes)
    return schedule if (schedule or not scenario.meetings) and not own.mistakes else None


def _still_holding(reader: Reader, node: Node, scenario: Scenario) -> Booked:
    bookings = Bookings(reader, scenario)
    written = reader.entries(node, "{Kickoff: noon}")
    gone = {text: key for text, (key, _) in written.items() if not bookings.names.knows(text)}
    entries = reader.known_as(
        [(key, value) for text, (key, value) in written.items() if text not in gone and not is_empty(value)],
        bookings.names,
    )
    schedule = bookings.read(entries)
    missing = [name for name in scenario.meetings if name not in schedule]
    if missing and not schedule:
        cause = f" ({bookings.lapsed[0][1]})" if bookings.lapsed else ""
        if written:
            reader.notice(node, f"nothing in 'schedule' fits the scenario any more{cause}, so it is solved afresh")
        return schedule
    if gone:
        close = nearest(next(iter(gone)), missing) if len(gone) == 1 else None
        hint = f"; did you mean {close!r}?" if close else ""
        reader.notice(next(iter(gone.values())), f"'schedule' names {listing(gone)}, which 'meetings' does not{hint}")
    for place, cause in bookings.lapsed[:_TOLD_ONE_BY_ONE]:
        reader.notice(place, f"this part of 'schedule' is set aside: {cause}")
    if more := bookings.lapsed[_TOLD_ONE_BY_ONE:]:
        reader.notice(more[0][0], f"{len(more)} more of 'schedule' no longer fit the scenario, and are set aside too")
    if missing:
        them = "it is" if len(missing) == 1 else "they are"
        reader.notice(node, f"'schedule' has no time for {listing(missing)}, so {them} fitted in with the fewest moves")
    return schedule


def require_all(reader: Reader, node: Node, given: Collection[str], names: Collection[str]) -> None:
    if isinstance(node, MapNode) and (missing := [name for name in names if name not in given]):
        advice = "complete it, or do without it to have a solution found"
        reader.mistake(node, f"this leaves out {listing(missing)}; {advice}")
