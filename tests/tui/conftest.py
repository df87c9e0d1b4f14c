"""Drive the real app through Textual's pilot, from plain synchronous tests."""

import asyncio
import inspect
from contextlib import asynccontextmanager, closing

import pytest

from assistant import Conversation, load
from assistant.conversation.grid import Cell
from assistant.conversation.live import LiveConsole
from assistant.tui.app import Chat
from assistant.tui.timetable import Timetable

PATIENCE = 120  # seconds; reached only if something hangs


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    test = pyfuncitem.obj
    if not inspect.iscoroutinefunction(test):
        return None
    asyncio.run(test(**{name: pyfuncitem.funcargs[name] for name in inspect.signature(test).parameters}))
    return True


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app
        self.talk = self.app.talk
        self.timetable = self.talk.query_one(Timetable)

    async def until(self, condition):
        async with asyncio.timeout(PATIENCE):
            while not condition():
                await asyncio.sleep(0.01)

    async def settle(self):
        await self.pilot.pause()
        await self.until(lambda: not self.app.keys.waiting and not self.talk.unanswered)
        await self.pilot.pause()

    async def press(self, *keys):
        await self.pilot.press(*keys)
        await self.settle()

    async def type(self, line):
        """Enter a line without waiting for its answer. It is filled in at once, since each key takes a while."""
        self.talk.prompt.fill(line)
        await self.pilot.press("enter")
        await self.until(lambda: not self.app.keys.waiting)

    async def say(self, line):
        await self.type(line)
        await self.settle()
        return self.answers[-1]

    async def click(self, column, row, x=1):
        at = self.timetable.region_of(Cell(column, row)).offset - self.timetable.scroll_offset + (x, 0)
        await self.pilot.click(self.timetable, offset=at)
        await self.settle()

    def cell(self, column, row):
        """The first line of a cell, as it is drawn."""
        region = self.timetable.region_of(Cell(column, row)).translate(-self.timetable.scroll_offset)
        return self.timetable.render_line(region.y).crop(region.x, region.right).text

    @property
    def answers(self):
        return [prose.text for prose in self.talk.query(".answer")]

    @property
    def questions(self):
        return [turn.question for turn in self.talk.query("Exchange") if turn.question]

    @property
    def suggestions(self):
        return [suggestion.line for suggestion in self.talk.query("Suggestion")]

    @property
    def screen(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())


@pytest.fixture
def chat(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)

    @asynccontextmanager
    async def opened(source="two-meetings", size=(120, 40), wait=True):
        conversation = source if isinstance(source, Conversation) else Conversation(load(source))
        with closing(LiveConsole(conversation)) as live:
            async with Chat(live).run_test(size=size, notifications=True) as pilot:
                user = User(pilot)
                if wait:
                    await user.settle()
                yield user

    return opened


@pytest.fixture
def panels(tmp_path):
    """Two mornings, with a series, a panel, a room that is closed on Monday and a meeting that is not worth holding."""
    path = tmp_path / "panels.yaml"
    path.write_text("""\
calendar: {from: 2027-01-11, to: 2027-01-12, hours: 09:00-12:00, step: 1h}
me: Quinn
rooms: {Oak: {}, Elm: {unavailable: Mon, cost: 3}}
people:
  Sam: {unavailable: Mon, costs: {Tue: 1}, private: true}
  Tara: {costs: {Mon 11:00-12:00: 2, Tue: 5}}
  Vic: {costs: {Mon: 4, Tue: 7}}
meetings:
  Stand-up: {attendees: Quinn, repeat: daily, within: 09:00-10:00, room: Oak}
  Coding: {attendees: Quinn, choose: {from: [Sam, Tara]}}
  Social: {attendees: Vic, skip: 1}
""")
    return path


@pytest.fixture
def week(tmp_path):
    """Two short days. Review can only be on Monday at 09:00, and Sync is best on Tuesday at 10:00."""
    path = tmp_path / "week.yaml"
    path.write_text("""\
name: Short week
calendar: {from: 2027-01-11, to: 2027-01-12, hours: 09:00-12:00, step: 1h, closed: Tue 11:00-12:00}
people:
  Ann: {prefers: Tue 10:00-11:00, unavailable: Mon 11:00-12:00, avoids: Mon 10:00-11:00}
meetings:
  Review: {attendees: [Ben, Cy], at: Mon 09:00, duration: 2h}
  Sync: {attendees: [Ann, Ben]}
""")
    return path
