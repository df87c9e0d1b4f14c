"""The pane that holds the timetable, its title, the meetings that are left out, and its caption."""

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static

from assistant.conversation.grid import Columns
from assistant.tui.caption import Caption
from assistant.tui.text import plain
from assistant.tui.timetable import Timetable

_TITLES = {Columns.DAYS: "Everyone", Columns.PEOPLE: "By person", Columns.ROOMS: "By room"}


class Schedule(Vertical):
    def compose(self) -> ComposeResult:
        yield Static("", id="whose")
        yield Timetable()
        yield Static("", id="left-out")
        yield Caption()

    def on_timetable_changed(self, event: Timetable.Changed) -> None:
        view = event.view
        whose = view.person or (_TITLES[view.board.by] if view.board.plan.scenario else "Values")
        standing = view.board.share(view.person) if view.person else view.board.summary
        title = Content.assemble(plain(whose, "bold $text"), " · ", plain(standing))
        self.query_one("#whose", Static).update(title)
        left_out, line = view.board.left_out, self.query_one("#left-out", Static)
        line.display = bool(left_out)
        line.update(Content.assemble((f"{len(left_out)} left out: ", "bold"), plain(view.board.called(left_out[:100]))))
        self.query_one(Caption).describe(view, event.cursor)

    def on_click(self, event: events.Click) -> None:
        timetable = self.query_one(Timetable)
        if event.widget is self.query_one("#whose") and timetable.check_action("person", ()):
            timetable.action_person()
        elif event.widget is self.query_one("#left-out"):
            timetable.action_left_out()
