"""The lines under the timetable: what its marks mean, or what is under its cursor."""

from textual.content import Content
from textual.widgets import Static

from assistant.conversation.board import Outlook
from assistant.conversation.grid import Cell
from assistant.conversation.marks import Role
from assistant.tui.picture import IMPOSSIBLE, REPEATS, SIGNS, View
from assistant.tui.text import plain

_MEANINGS: dict[Role | Outlook, tuple[str, str]] = {
    Role.ASKED: ("now", "$text-primary"),
    Role.ALTERNATIVE: ("instead", "$text-warning"),
    Role.IN_THE_WAY: ("in the way", "$text-error"),
    Role.LEAVING: ("would go", "$text-muted"),
    Role.ARRIVING: ("would move here", "$text-success"),
    Outlook.PREFERRED: ("prefers", "$text-success"),
    Outlook.AVOIDED: ("avoids", "$text-warning"),
    Outlook.BUSY: ("busy", "$text-muted"),
    Outlook.SHUT: ("closed", "$text-muted"),
}


class Caption(Static):
    def describe(self, view: View, cursor: Cell | None) -> None:
        if view.selected:
            self.update(_price(view, view.selected, cursor))
            return
        lines = [_meetings(view, names)] if cursor and (names := view.names(cursor)) else []
        if cursor and (shut := view.board.shut_rooms(cursor)):
            lines.append(plain(f"Closed then: {', '.join(shut)}"))
        self.update(Content("\n").join([*lines, _legend(view, self.size.width)]))


def _legend(view: View, width: int) -> Content:
    shown = {tile.role for tile in view.tiles} | view.outlooks
    keys = [(SIGNS[mark], *_MEANINGS[mark]) for mark in _MEANINGS if mark in shown]
    keys += [(REPEATS, "repeats", "$text-muted")] * any(tile.series for tile in view.tiles)
    lines: list[Content] = []
    for sign, meaning, style in keys:
        key = Content.assemble((sign, f"bold {style}"), " ", meaning)
        fits = lines and lines[-1].cell_length + key.cell_length + 2 <= width
        lines.append(Content.assemble(lines.pop(), "  ", key) if fits else key)
    if lines or not view.tiles:
        return Content("\n").join(lines)
    if view.board.plan.scenario is None:
        return Content("Select one to compare its other values.")
    return Content(f"Select one to compare its other times.\nF4 gives each {view.board.next_layout} a column.")


def _meetings(view: View, names: list[str]) -> Content:
    if len(names) == 1:
        return Content.assemble(
            plain(view.board.label(names[0]), "bold $text"), " ", plain(view.board.particulars(names[0]))
        )
    return Content.assemble((f"{len(names)} here: ", "bold $text"), plain(view.board.called(names[:100])))


def _price(view: View, name: str, cursor: Cell | None) -> Content:
    if cursor is None or cursor in view.homes or cursor not in view.prices:
        return Content(f"Each figure is the change in the total.\n{IMPOSSIBLE} is ruled out. Choose one to ask why.")
    price = view.price(cursor)
    verdict = {IMPOSSIBLE: "Ruled out for now.", "=": "The same total."}.get(price, f"{price} on the total.")
    return Content.assemble((verdict, "bold $text"), " Enter asks: ", plain(view.board.question(name, cursor)))
