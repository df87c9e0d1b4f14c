"""A dialog to choose from a list, which typing narrows."""

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from assistant.names import fold
from assistant.tui.text import plain

_MOST_SHOWN = 200


class Pickable(NamedTuple):
    value: str
    label: str
    note: str = ""


class Picker(ModalScreen[str]):
    """Dismissed with the value chosen, or with None."""

    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("pageup", "move(-10)"),
        Binding("pagedown", "move(10)"),
    ]

    def __init__(self, heading: str, choices: Sequence[Pickable]) -> None:
        super().__init__()
        self._heading, self._choices = heading, choices
        self._shown: Sequence[Pickable] = ()

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(plain(self._heading), classes="heading")
            yield Input(placeholder="Type to narrow the list", compact=True)
            options = OptionList(markup=False, compact=True)
            options.can_focus = False
            yield options
            yield Static("↑ ↓ move · Enter chooses · Esc closes", classes="keys")

    def on_mount(self) -> None:
        self._narrow("")

    def offer(self, heading: str, choices: Sequence[Pickable]) -> None:
        """Show another list in place of this one."""
        self._choices = choices
        self.query_one(".heading", Static).update(plain(heading))
        self.query_one(Input).clear()
        self._narrow("")

    def take(self, value: str) -> None:
        self.dismiss(value)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self._narrow(event.value)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self.query_one(OptionList).action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if self.is_current and event.option_index < len(self._shown):
            self.take(self._shown[event.option_index].value)

    def action_move(self, step: int) -> None:
        options = self.query_one(OptionList)
        if options.highlighted is not None and self._shown:
            options.highlighted = max(0, min(options.highlighted + step, len(self._shown) - 1))

    def _narrow(self, typed: str) -> None:
        wanted = fold(typed.strip())
        found = [choice for choice in self._choices if wanted in fold(choice.label)]
        self._shown = sorted(found, key=lambda choice: fold(choice.label) != wanted)[:_MOST_SHOWN]
        lines = [Content.assemble(plain(c.label), "  ", plain(c.note, "dim")) for c in self._shown]
        options = self.query_one(OptionList).clear_options().add_options(lines)
        if len(found) > len(lines) or not found:
            rest = f"and {len(found) - len(lines):,} more" if found else "Nothing matches"
            options.add_option(Option(rest, disabled=True))
        options.highlighted = 0 if found else None
