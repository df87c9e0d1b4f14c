"""The line under the input: the search that is under way, or else the completions, or else a tip."""

from collections.abc import Callable
from time import monotonic

from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

from assistant.tui.prompt import Prompt
from assistant.tui.text import plain

_SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"
_FRAME = 0.1  # seconds
_SLOW_FRAME = 0.5
_PATIENCE = 0.2  # an answer that comes sooner than this shows no spinner


class StatusLine(Widget):
    tips = reactive(True)  # they are about the input line, so they go when it loses the focus

    def __init__(self, background: Callable[[], tuple[str, bool]]) -> None:
        """`background` says how a search stands that no answer is waiting for, and whether it has found better."""
        super().__init__()
        self._background = background
        self._progress: Callable[[], str] | None = None
        self._began = 0.0
        self._offered = Prompt.Offered("", (), "")
        self._suggested = False

    def work(self, progress: Callable[[], str]) -> None:
        self._progress, self._began = progress, monotonic()
        self.auto_refresh = _FRAME

    def rest(self, suggested: bool) -> None:
        self._progress, self._suggested = None, suggested
        self.auto_refresh = _SLOW_FRAME
        self.refresh()

    def offer(self, offered: Prompt.Offered) -> None:
        self._offered = offered
        self.refresh()

    def render(self) -> Content:
        waited = monotonic() - self._began
        if self._progress and waited > _PATIENCE:
            spinner = _SPINNER[int(waited / _FRAME) % len(_SPINNER)]
            words = plain(self._progress() or f"Working, {int(waited)} s", "$text")
            return Content.assemble((spinner, "$text-accent"), " ", words, " · ", _key("Esc"), " stops")
        searching, better = self._background()
        if (searching or better) and not (self.tips and self._offered.options):
            key = ("F3", " takes the better schedule") if better else ("Esc", " stops")
            tip = Content.assemble(_key(key[0]), key[1]) if better or self.tips else Content()
            return Content(" · ").join(filter(None, [plain(searching), tip]))
        if not self.tips:
            return Content()
        if self._offered.options:
            return self._completions()
        if self._offered.typed:
            return Content.assemble(_key("Enter"), " asks")
        down = Content.assemble(_key("↓"), " takes a suggestion · ") if self._suggested else ""
        return Content.assemble(down, _key("↑"), " history · ", _key("/"), " commands · ", _key("Tab"), " timetable")

    def _completions(self) -> Content:
        """Each without the words that they all share, from the one before the one taken."""
        offered = self._offered
        breaks = [n + 1 for n, letter in enumerate(offered.typed) if letter == " "]
        kept = [n for n in breaks if all(line.startswith(offered.typed[:n]) for line in offered.options)]
        shared = max(kept, default=0)
        first = max(0, offered.options.index(offered.taken) - 1) if offered.taken in offered.options else 0
        ends = [plain(line[shared:], "reverse" if line == offered.taken else "") for line in offered.options[first:]]
        return Content.assemble(_key("Tab"), " ", Content(" · ").join(ends))


def _key(name: str) -> tuple[str, str]:
    return name, "bold $text"
