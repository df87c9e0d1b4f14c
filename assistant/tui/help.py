"""The help screen."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from assistant.conversation import COMMANDS
from assistant.tui.prose import Prose
from assistant.tui.text import one_line

_ABOUT = """\
whythen finds the times that suit everyone best, and tells you why. Each person's cost measures how far their \
meetings are from their wishes, and the best schedule has the lowest total. Ask in your own words."""

_SECTIONS = {
    "Things to say": [
        ("why isn't the retro on Friday?", "A question changes nothing"),
        ("what if Tom is away on Monday?", 'Tried out; "do it" keeps it'),
        ("move the demo to Thursday", 'An order is kept; "undo" takes it back'),
        ("help", "A few examples; many more are further down"),
    ],
    "Anywhere": [
        ("Ctrl+T", "Go to the timetable, and back"),
        ("F2", "Give the talk or the timetable the whole width"),
        ("F3", "Take a better schedule that the search has found"),
        ("F4", "A column for each day, room or person"),
        ("Ctrl+G", "Unfold who gains and who loses"),
        ("Esc, Ctrl+C", "Stop a search, and keep the best so far"),
        ("Ctrl+O, Ctrl+S", "Open a scenario, or save this one"),
        ("Ctrl+R", "Reload a file that has changed on disk"),
        ("Ctrl+P", "Commands and themes"),
        ("Ctrl+Q", "Quit"),
    ],
    "In the input line": [
        ("Tab", "Complete a name or a question; again for the next"),
        ("↑, ↓", "Earlier questions, and the suggested ones"),
        ("PgUp, PgDn", "Scroll the talk"),
    ],
    "In the timetable": [
        ("Arrows", "Move; Home and End go five days at a time"),
        ("Enter, click", "Select a meeting, then choose another time to ask why not"),
        ("f", "Find a meeting by name"),
        ("l", "Select a meeting that is left out"),
        ("p", "One person's meetings, and busy and preferred times"),
        ("Esc", "Drop the selection, or go back"),
    ],
    "Commands": [(f"{command.name} {command.argument}", command.purpose) for command in COMMANDS.values()],
}


class HelpScreen(ModalScreen[None]):
    AUTO_FOCUS = "VerticalScroll"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,f1,q", "dismiss")]

    def __init__(self, examples: Mapping[str, Sequence[str]]) -> None:
        super().__init__()
        self._examples = examples

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            with VerticalScroll():
                yield Prose(_ABOUT)
                for heading, rows in _SECTIONS.items():
                    width = max(len(keys) for keys, _ in rows)
                    yield Static(heading, classes="heading")
                    yield Prose("\n".join(f"{keys:{width}}  {purpose}" for keys, purpose in rows))
                for heading, lines in self._examples.items():
                    yield Static(f"Examples: {heading.lower()}", classes="heading")
                    yield Prose("\n".join(f"- {one_line(line)}" for line in lines))
            yield Static("↑ ↓ scroll · Esc closes", classes="keys")
