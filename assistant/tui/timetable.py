"""The schedule as a picture, with a cursor. Only the cells in sight are drawn."""

import textwrap
from dataclasses import dataclass, replace
from typing import ClassVar

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Offset, Region, Size, Spacing, clamp
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from assistant.conversation.board import Board
from assistant.conversation.grid import Cell, Columns
from assistant.conversation.marks import Role
from assistant.tui.picker import Pickable, Picker
from assistant.tui.picture import STYLES, Picture, View
from assistant.tui.question import Asked
from assistant.tui.text import fitted, one_line

_NARROWEST = 7
_AMPLE = 14  # for the column of a person or a room, which is narrower only if its names fit
_WEEK = 7
_TALLEST = 3
_ROOMY = 60


class Timetable(ScrollView, can_focus=True):
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"timetable--{name}" for name in (*STYLES, "label", "here", "cursor")}
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter,space", "choose", "Select"),
        Binding("f", "find", "Find"),
        Binding("p", "person", "Person"),
        Binding("v", "layout", "View"),
        Binding("f4", "layout", show=False),
        Binding("escape", "back", "Back"),
        # These work as they do everywhere, but make way in the footer.
        Binding("ctrl+t", "screen.switch", show=False),
        Binding("ctrl+g", "screen.unfold", show=False),
        Binding("ctrl+o", "screen.open", show=False),
        Binding("l", "left_out", show=False),
        Binding("left", "move(-1, 0)", show=False),
        Binding("right", "move(1, 0)", show=False),
        Binding("up", "move(0, -1)", show=False),
        Binding("down", "move(0, 1)", show=False),
        Binding("pageup", "move(0, -10)", show=False),
        Binding("pagedown", "move(0, 10)", show=False),
        Binding("home", "move(-5, 0)", show=False),
        Binding("end", "move(5, 0)", show=False),
    ]

    @dataclass
    class Changed(Message):
        """The view, the cursor or the focus has changed."""

        view: View
        cursor: Cell | None

    def __init__(self) -> None:
        super().__init__()
        self.picture: Picture | None = None
        self.cursor = Cell(0, 0)
        self._by: Columns | None = None  # until the user chooses
        self._margin = Spacing()  # the times on the left and the days on top, which stay put

    @property
    def view(self) -> View:
        assert self.picture
        return self.picture.view

    def show(self, board: Board) -> None:
        """Draw a new board, and bring what the talk is about into sight."""
        person = self.view.person if self.picture and self.view.person in board.people else None
        by = self._by if self._by in board.layouts else board.layouts[0]
        self._look(View(replace(board, by=Columns.DAYS if person else by), person))
        marked = [tile for tile in self.view.tiles if tile.role is not Role.PLAIN]
        marked.sort(key=lambda tile: list(Role).index(tile.role))
        unseen = [] if self.view.names(self.cursor) else sorted(tile.cell for tile in self.view.tiles)[:1]
        self._point(next(iter([tile.cell for tile in marked] + unseen), self.cursor))
        if ghost := next((tile for tile in marked if not tile.real), None):
            self._reveal(Cell(ghost.column, ghost.rows[-1]))
            self._reveal(ghost.cell)

    def select(self, name: str | None) -> None:
        """Shade every other time by what it would cost this meeting."""
        if name is None or name in self.view.board.plan.assignment:
            self._look(replace(self.view, selected=name))
            self._point(self.cursor if self.cursor in self.view.homes else next(iter(self.view.homes), self.cursor))

    def region_of(self, cell: Cell) -> Region:
        """Where a cell is, before scrolling."""
        assert self.picture
        width, height = self.picture.width, self.picture.height
        return Region(self._margin.left + cell.column * width, self._margin.top + cell.row * height, width, height)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if self.picture is None:
            return action == "back"
        return action not in ("person", "layout") or bool(self.view.board.people)

    def action_move(self, columns: int, rows: int) -> None:
        self._point(Cell(self.cursor.column + columns, self.cursor.row + rows))

    def action_choose(self) -> None:
        view = self.view
        if view.selected and self.cursor in view.homes:
            self.select(None)
        elif view.selected and self.cursor in view.prices:
            self.post_message(Asked(view.board.question(view.selected, self.cursor)))
        elif not view.selected and (names := view.names(self.cursor)):
            self._select_among(names)

    def action_find(self) -> None:
        self._select_among(list(self.view.board.plan.assignment))

    def action_person(self) -> None:
        def chosen(person: str | None) -> None:
            if person == "" or person in self.view.board.people:
                self._by = Columns.DAYS
                self._look(View(replace(self.view.board, by=self._by), person or None))
                self._point(self.cursor)

        choices = [Pickable("", "Everyone"), *(Pickable(name, name) for name in self.view.board.people)]
        self.app.push_screen(Picker("Whose timetable?", choices), chosen)

    def action_layout(self) -> None:
        """Go on to a column for each day, room or person."""
        view, self._by = self.view, self.view.board.next_layout
        self._look(View(view.board))
        self.show(view.board)
        if view.selected:
            self.select(view.selected)

    def action_left_out(self) -> None:
        self._select_among(list(self.view.board.left_out))

    def action_back(self) -> None:
        if self.picture and self.view.selected:
            self.select(None)
        else:
            self.screen.focus_next()

    def on_click(self, event: events.Click) -> None:
        at = event.get_content_offset(self)
        if self.picture is None or at is None or at.x < self._margin.left or at.y < self._margin.top:
            return
        column, x = divmod(at.x + self.scroll_offset.x - self._margin.left, self.picture.width)
        cell = Cell(column, (at.y + self.scroll_offset.y - self._margin.top) // self.picture.height)
        if cell not in self.view.board.grid or (event.chain > 1 and cell == self.cursor):
            return
        self._point(cell)
        if not self.view.selected and (name := self.picture.name_at(cell, x)):
            self.select(name)
        else:
            self.action_choose()

    def on_resize(self) -> None:
        if self.picture:
            self._look(self.view)
            self.call_after_refresh(self._reveal, self.cursor)

    def watch_has_focus(self, _has_focus: bool) -> None:
        super().watch_has_focus(_has_focus)
        self.announce()

    def render_line(self, y: int) -> Strip:
        if self.picture is None:
            return Strip.blank(self.size.width, self.rich_style)
        picture, grid, gutter = self.picture, self.view.board.grid, self._margin.left
        first, skip = divmod(self.scroll_offset.x, picture.width)
        whole = max(1, (self.size.width - gutter) // picture.width)
        columns = range(first, min(len(grid.columns), first + whole + bool(skip)))
        row, line = divmod(y + self.scroll_offset.y - self._margin.top, picture.height)
        label, body = Segment(" " * gutter, self.rich_style), []
        if y < self._margin.top:
            body = [self._heading(column, picture.width) for column in columns]
        elif row < len(grid.rows):
            text = "" if line else one_line(grid.rows[row])
            label = Segment(fitted(text, gutter), self._label_style(row == self.cursor.row))
            body = [segment for column in columns for segment in self._cell(picture, Cell(column, row), line)]
        shown = Strip(body).crop_extend(skip, skip + max(0, self.size.width - gutter), self.rich_style)
        return Strip([label, *shown])

    def _heading(self, column: int, width: int) -> Segment:
        grid = self.view.board.grid
        text = one_line(grid.columns[column])
        if not grid.alike:
            text = textwrap.shorten(text, width - 1, placeholder="")  # by whole words, since "Mon 1" is not "Mon 11"
        return Segment(fitted(f" {text}", width), self._label_style(column == self.cursor.column))

    def _cell(self, picture: Picture, cell: Cell, line: int) -> list[Segment]:
        cursor = self._style("cursor") if self.has_focus and cell == self.cursor else None
        return [Segment(run.text, cursor or self._style(run.style)) for run in picture.line(cell, line)]

    def _label_style(self, at_cursor: bool) -> Style:
        return self._style("here" if at_cursor and self.has_focus else "label")

    def _style(self, name: str) -> Style:
        return self.get_component_rich_style(f"timetable--{name}")

    def _select_among(self, names: list[str]) -> None:
        board = self.view.board
        if len(names) == 1:
            self.select(names[0])
        elif names:
            choices = [Pickable(name, board.called([name]), board.particulars(name)) for name in names]
            self.app.push_screen(Picker("Which one?", choices), self.select)

    def _look(self, view: View) -> None:
        """Fit the grid to the widget: up to a week across, and taller rows where there is room."""
        grid, (width, height) = view.board.grid, self.size
        labels = max((cell_len(one_line(label)) for label in grid.rows), default=0)
        dated = any(grid.columns)
        self._margin = Spacing(
            int(dated), 0, 0, min(labels + (not dated or grid.alike or width > _ROOMY), max(5, width * 3 // 5))
        )
        most = len(grid.columns) if grid.alike else len({day[:3] for day in grid.columns[:_WEEK]})
        names = [*grid.columns, *(tile.series or tile.name for tile in view.tiles)] if grid.alike else []
        least = clamp(max(map(cell_len, names), default=0) + 2, _NARROWEST, _AMPLE)
        across = max(1, min(most, (width - self._margin.left - 1) // least))
        height -= self._margin.top + (across < len(grid.columns))
        width -= self._margin.left + (height < len(grid.rows))
        tall = clamp(height // max(1, len(grid.rows)), 1, _TALLEST)
        self.picture = Picture(view, max(4, width // across), tall)
        spare = max(0, width - across * self.picture.width)  # so that the last column can be scrolled to whole
        self.virtual_size = Size(*self.region_of(Cell(len(grid.columns), len(grid.rows))).offset + Offset(spare, 0))
        self.refresh_bindings()
        self.announce()

    def _point(self, cell: Cell) -> None:
        grid = self.view.board.grid
        self.cursor = Cell(max(0, min(cell.column, len(grid.columns) - 1)), max(0, min(cell.row, len(grid.rows) - 1)))
        self._reveal(self.cursor)
        self.announce()

    def _reveal(self, cell: Cell) -> None:
        self.scroll_to_region(self.region_of(cell), spacing=self._margin, animate=False, force=True, immediate=True)
        if self.picture and (cut := self.scroll_offset.x % self.picture.width):  # start at a whole column
            self.scroll_relative(x=self.picture.width - cut, animate=False, force=True, immediate=True)

    def announce(self) -> None:
        self.refresh()
        if self.picture:
            self.post_message(self.Changed(self.view, self.cursor if self.has_focus else None))
