"""A snapshot of the conversation for drawing: the schedule on a grid, and what there is to say of each cell."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from assistant.conversation.grid import Cell, CellGrid, Columns, by_day, by_value, side_by_side
from assistant.conversation.marks import Marks, Role, gains_and_losses, marks, suggestions
from assistant.conversation.session import Session
from assistant.dcop import INFINITY, Cost, Placement, Value
from assistant.dialogue.ledger import Ledger
from assistant.dialogue.plan import Plan
from assistant.language.intents import At, Equals, Option, Why
from assistant.scheduling.wishes import away, if_need_be
from assistant.wording import Phrasebook, say
from assistant.wording.occurrences import folded, spoken

_ROOMLESS = "online"
_ABREAST = 4  # so many meetings at once, on a single day, are easier to read in columns of their own


class Outlook(StrEnum):
    """How a time is for one person or room."""

    PREFERRED = "preferred"
    AVOIDED = "avoided"
    BUSY = "busy"
    SHUT = "shut"


@dataclass(frozen=True)
class GridTile:
    """A meeting or a variable on the grid: where it is, or where it would be."""

    name: str
    role: Role
    value: Value
    column: int
    rows: range
    series: str | None = None
    people: tuple[str, ...] = ()

    @property
    def cell(self) -> Cell:
        return Cell(self.column, self.rows.start)

    @property
    def real(self) -> bool:
        return self.role not in (Role.ALTERNATIVE, Role.ARRIVING)


@dataclass(frozen=True)
class Board:
    """`ledger` and `suggestions` belong to the last answer."""

    plan: Plan
    phrasebook: Phrasebook
    marks: Marks
    ledger: Ledger
    suggestions: tuple[str, ...]
    by: Columns = Columns.DAYS

    @cached_property
    def grid(self) -> CellGrid:
        if (scenario := self.plan.scenario) is None:
            return by_value(self.plan.dcop)
        if self.by is Columns.DAYS:
            return by_day(scenario.timeline)
        return side_by_side(scenario.timeline, (name or _ROOMLESS for name in self._heads))

    @property
    def layouts(self) -> list[Columns]:
        """Those that this problem has, starting with the one that shows it best."""
        if (scenario := self.plan.scenario) is None:
            return [Columns.DAYS]
        others = [Columns.ROOMS] * bool(scenario.rooms) + [Columns.PEOPLE] * bool(scenario.people)
        starts = Counter(value.start for value in self.plan.assignment.values() if value)
        thronged = len(by_day(scenario.timeline).columns) == 1 and max(starts.values(), default=0) >= _ABREAST
        return [*others, Columns.DAYS] if thronged else [Columns.DAYS, *others]

    @property
    def next_layout(self) -> Columns:
        layouts = self.layouts
        return layouts[(layouts.index(self.by) + 1) % len(layouts)]

    @property
    def summary(self) -> str:
        return say(self.phrasebook, self.plan, "summary")

    @property
    def people(self) -> list[str]:
        """Everyone, starting with the user."""
        people = self.plan.scenario.people if self.plan.scenario else ()
        return sorted(people, key=lambda name: name != self.phrasebook.me)

    @property
    def left_out(self) -> tuple[str, ...]:
        return self.plan.left_out

    def share(self, person: str) -> str:
        """The summary for one person."""
        if not self.plan.solution.found or self.plan.broken:
            return self.summary
        if person in self.phrasebook.hidden:
            return "wishes and absences are private"
        return f"own cost {self.phrasebook.number(self.plan.burdens.get(person, 0))}"

    def tiles(self, person: str | None = None) -> list[GridTile]:
        """Every meeting, or one person's and those that the talk has marked."""
        return [tile for tile in self._tiles if not person or person in tile.people or tile.role is not Role.PLAIN]

    def outlook(self, person: str | None, column: int = 0) -> dict[Cell, Outlook]:
        """How the times are for whoever heads the column, or else the person. Being busy counts first."""
        scenario, name = self.plan.scenario, self._heads[column] if self.grid.alike else person
        if scenario is None or name is None or (self.by is not Columns.ROOMS and name in self.phrasebook.hidden):
            return {}
        timeline = scenario.timeline
        if self.by is Columns.ROOMS:
            spans = {Outlook.SHUT: timeline.spans(scenario.rooms[name].unavailable)}
        else:
            one = scenario.people[name]
            disliked = [*one.avoids, *(when for when, cost in one.costs if cost > 0)]
            spans = {
                Outlook.PREFERRED: timeline.spans(one.prefers, one.zone),
                Outlook.AVOIDED: timeline.spans(disliked, one.zone) + if_need_be(one),
                Outlook.BUSY: away(timeline, one),
            }
        return {cell: how for how in spans for span in spans[how] for cell in self.grid.during(span, column)}

    def shut_rooms(self, cell: Cell) -> list[str]:
        """Where rooms have no columns of their own, those that cannot be used at the time of this cell."""
        if self.by is Columns.ROOMS or cell not in self.grid:
            return []
        return self._shut.get(self.grid.choice(cell), [])

    def prices(self, name: str) -> dict[Cell, Cost]:
        """What the total would gain with this meeting in each cell, in the best room and with the best people.

        It is infinite where that is impossible. Among people's columns, only those of its own people have prices, and
        one of a series has them only on its own day or in its own week.
        """
        plan, grid = self.plan, self.grid
        costs = plan.prices(name)
        now = costs.get(plan.assignment[name], INFINITY)
        base = now if now != INFINITY else min([cost for cost in costs.values() if cost != INFINITY], default=0)
        own = self._columns(plan, name, plan.assignment[name] or Placement(0)) if self.by is Columns.PEOPLE else [0]
        columns = range(len(grid.columns)) if self.by is Columns.ROOMS else own or [0]
        times = [grid.cells[start] for start in self._open_to(name)]
        cells = [Cell(column, cell.row) if grid.alike else cell for cell in times for column in columns]
        prices = dict.fromkeys(cells, INFINITY)
        for value, cost in costs.items():
            if value is None and plan.scenario:
                continue
            first = grid.cells[value.start if plan.scenario else value]
            for column in self._columns(plan, name, value) if self.by is Columns.ROOMS else columns:
                cell = Cell(column, first.row) if grid.alike else first
                prices[cell] = min(prices[cell], cost - base)
        return prices

    def question(self, name: str, cell: Cell) -> str:
        """How to ask why a meeting is not there."""
        choice, room = self.grid.choice(cell), self._heads[cell.column] if self.by is Columns.ROOMS else None
        return say(self.phrasebook, Why((Option(name, At(choice) if self.plan.scenario else Equals(choice), room),)))

    def label(self, name: str) -> str:
        """What a meeting is called where its day goes without saying."""
        return (self.plan.scenario and self.plan.scenario.meetings[name].series) or name

    def called(self, names: Sequence[str]) -> str:
        """These meetings as people speak of them: a whole series by its name, and one of it by its day."""
        scenario = self.plan.scenario
        return spoken(scenario, ", ".join(folded(scenario, names))) if scenario else ", ".join(names)

    def particulars(self, name: str) -> str:
        """When and where a meeting is and who is in it, or a variable's value."""
        scenario, value, words = self.plan.scenario, self.plan.assignment[name], self.phrasebook
        if scenario is None:
            return f"= {value}"
        meeting = scenario.meetings[name]
        if value is None:
            return " · ".join(filter(None, ["left out", words.who(meeting.everyone, 8)]))
        parts = [words.stretch(value, meeting.length), "online" if meeting.online else value.resource, meeting.place]
        parts += [words.who(meeting.everyone, 8), words.who(value.chosen, 8) + " chosen" if value.chosen else None]
        return " · ".join(filter(None, parts))

    @cached_property
    def _heads(self) -> tuple[str | None, ...]:
        """The rooms or people that have a column. Of people, the user comes first and then those most in demand."""
        scenario = self.plan.scenario
        assert scenario
        if self.by is Columns.ROOMS:
            return *scenario.rooms, *[None] * any(meeting.online for meeting in scenario.meetings.values())
        return tuple(
            sorted(scenario.people, key=lambda name: (name != self.phrasebook.me, -len(scenario.duties[name])))
        )

    @cached_property
    def _places(self) -> Mapping[str | None, int]:
        return {name: column for column, name in enumerate(self._heads)}

    @cached_property
    def _shut(self) -> Mapping[int, list[str]]:
        scenario, shut = self.plan.scenario, dict[int, list[str]]()
        for room in scenario.rooms.values() if scenario else ():
            for span in self.phrasebook.timeline.spans(room.unavailable):
                for cell in self.grid.during(span):
                    shut.setdefault(self.grid.choice(cell), []).append(room.name)
        return shut

    @cached_property
    def _tiles(self) -> list[GridTile]:
        marks, plan = self.marks, self.plan
        supposed = marks.supposed or plan
        roles = {
            name: Role.LEAVING for name in plan.assignment if name in marks.moves or name not in supposed.assignment
        }
        meetings = plan.scenario.meetings.values() if plan.scenario else ()
        asked = [*marks.asked, *(meeting.name for meeting in meetings if meeting.series in marks.asked)]
        roles |= {name: Role.ASKED for name in asked if marks.alternative or name not in roles}
        roles |= dict.fromkeys(marks.in_the_way, Role.IN_THE_WAY)
        drawn = [(plan, name, roles.get(name, Role.PLAIN), value) for name, value in plan.assignment.items()]
        drawn += [(plan, name, Role.ALTERNATIVE, value) for name, value in marks.alternative.items()]
        drawn += [(supposed, name, Role.ARRIVING, value) for name, value in marks.moves.items()]
        return [tile for each in drawn for tile in self._placed(*each)]

    def _open_to(self, name: str) -> Iterable[Value]:
        scenario = self.plan.scenario
        if scenario and (meeting := scenario.meetings[name]).series:
            return scenario.starts(replace(meeting, length=1))
        return self.grid.cells

    def _placed(self, plan: Plan, name: str, role: Role, value: Value) -> Iterator[GridTile]:
        if plan.scenario is None:
            column, row = self.grid.cells[value]
            yield GridTile(name, role, value, column, range(row, row + 1))
        elif value is not None:
            meeting = plan.scenario.meetings[name]
            span = value.start, value.start + meeting.length
            cells = [cell for column in self._columns(plan, name, value) for cell in self.grid.during(span, column)]
            for column in dict.fromkeys(cell.column for cell in cells):
                rows = [cell.row for cell in cells if cell.column == column]
                people = meeting.present(value)
                yield GridTile(name, role, value, column, range(min(rows), max(rows) + 1), meeting.series, people)

    def _columns(self, plan: Plan, name: str, value: Placement) -> list[int]:
        """Those of its room or its people. One that is only supposed has none."""
        if plan.scenario is None or self.by is Columns.DAYS:
            return [0]
        heads = (value.resource,) if self.by is Columns.ROOMS else plan.scenario.meetings[name].present(value)
        return [self._places[head] for head in heads if head in self._places]


def board(session: Session) -> Board:
    state, words, answer = session.state, session.phrasebook, session.last or session.opening
    ledger = words.veil(gains_and_losses(answer)) if words.veil else gains_and_losses(answer)
    return Board(state.plan, words, marks(state), ledger, suggestions(session, answer))
