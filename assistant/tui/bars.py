"""Who gains and who loses, as bars on either side of a line."""

from rich.cells import cell_len
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from assistant.dialogue.ledger import Anonymous, Ledger, Overhead, Shift
from assistant.tui.text import fitted, one_line
from assistant.wording import Phrasebook

_MOST = 8  # on each side
_LONGEST = 16


class Bars(Widget):
    def __init__(self, ledger: Ledger, phrasebook: Phrasebook) -> None:
        super().__init__()
        self._sides = {"gain": ledger.gains, "lose": ledger.losses}
        self._phrasebook = phrasebook

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render(self) -> Content:
        return Content("\n").join(self._lines(self.size.width))

    def _lines(self, width: int) -> list[Content]:
        shown = [shift for shifts in self._sides.values() for shift in shifts[:_MOST]]
        names = min(max(cell_len(one_line(shift.party)) for shift in shown), width // 3)
        words = max(len(self._change(shift)) for shift in shown)
        reach = max(1, min(_LONGEST, (width - names - words - 3) // 2))
        largest = max(shift.amount for shift in shown)
        lines = []
        for verb, shifts in self._sides.items():
            for shift in shifts[:_MOST]:
                bar = "■" * max(1, round(reach * shift.amount / largest))
                gain, loss = (bar, "") if verb == "gain" else ("", bar)
                axis = (gain.rjust(reach), "$text-success"), ("│", "dim"), (loss.ljust(reach), "$text-error")
                lines.append(
                    Content.assemble(fitted(one_line(shift.party), names), " ", *axis, " ", self._change(shift))
                )
            if rest := shifts[_MOST:]:
                total = self._phrasebook.number(sum(shift.amount for shift in rest))
                lines.append(Content(f"and {len(rest)} more, who {verb} {total} in all").stylize("dim"))
        return lines

    def _change(self, shift: Shift) -> str:
        amount, gaining = self._phrasebook.number(shift.amount), shift.after < shift.before
        if isinstance(shift.party, Overhead):
            return f"cost {amount} {'less' if gaining else 'more'}"
        return f"{'gain' if gaining else 'lose'}{'' if shift.party is Anonymous.SEVERAL else 's'} {amount}"
