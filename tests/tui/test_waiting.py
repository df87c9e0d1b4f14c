"""Long searches, and faults."""

import subprocess
import sys
from dataclasses import replace
from threading import Event

import pytest

from assistant import Conversation, WhythenError, load
from assistant.conversation import Console, session
from assistant.conversation.session import Session
from assistant.solving import Budget, Progress, Status
from assistant.tui import run_chat
from assistant.tui.app import Chat
from assistant.tui.picture import Picture

FIRST_FRAME = """
import sys
from assistant import Conversation, load
from assistant.conversation.live import LiveConsole
from assistant.tui.app import Chat

class Watched(Conversation):
    def start(self):
        seen.extend(["Two meetings" in frames, app.talk.prompt.has_focus, "ortools" in sys.modules])
        return super().start()

class Filmed(Chat):
    def post_display_hook(self):
        frames.extend(line.text.strip().removeprefix("whythen  ") for line in self.screen._compositor.render_strips())

async def leave(pilot):
    while not seen:
        await pilot.pause(0.01)
    app.exit()

seen, frames = [], []
app = Filmed(LiveConsole(Watched(load("two-meetings"))))
app.run(headless=True, auto_pilot=leave)
print(*seen)
"""


def test_the_chat_is_on_screen_and_takes_keys_before_the_solver_is_imported():
    run = subprocess.run([sys.executable, "-c", FIRST_FRAME], capture_output=True, text=True, timeout=120)
    assert run.stdout.split() == ["True", "True", "False"], run.stderr


@pytest.fixture
def endless(monkeypatch):
    """Make the first search go on until it is stopped, and then give a schedule that it has not proven."""
    solve, ended = session.solve, Event()

    def search(dcop, budget):
        budget.on_progress(Progress(123, 45, 0))
        budget.stop.wait(120)
        ended.set()
        return replace(solve(dcop, Budget()), status=Status.FEASIBLE)

    monkeypatch.setattr(session, "solve", search)
    return ended


@pytest.mark.parametrize("key", ["escape", "ctrl+c"])
async def test_a_long_search_shows_progress_queues_questions_and_stops_with_its_best(chat, endless, key):
    async with chat(wait=False) as user:
        await user.until(lambda: "123" in user.screen and "45" in user.screen)
        await user.type("when is M1?")
        await user.type("when is M2?")
        await user.pilot.press(*"is Ch", "tab")
        assert user.talk.prompt.value == "is Charlie"
        assert not endless.is_set() and not user.answers
        await user.press(key)
        assert "afternoon" in user.answers[1] and "evening" in user.answers[2]
        assert not user.timetable.view.board.plan.proven


async def test_quitting_ends_a_search(chat, endless):
    async with chat(wait=False) as user:
        await user.until(lambda: "123" in user.screen)
        await user.pilot.press("ctrl+q")
    assert endless.is_set()


def fail(*_):
    raise ZeroDivisionError("[/")


@pytest.mark.parametrize(("owner", "method"), [(Session, "answer"), (Console, "board"), (Console, "complete")])
async def test_a_fault_ends_nothing_and_loses_nothing(chat, monkeypatch, owner, method):
    async with chat() as user:
        await user.say("move M1 to noon")
        with monkeypatch.context() as patch:
            patch.setattr(owner, method, fail)
            assert ("ZeroDivisionError" in await user.say("when is M2?")) == (method != "complete")
        assert "noon" in await user.say("when is M1?")


def test_after_a_fault_in_drawing_the_screen_opens_again_on_the_same_conversation(monkeypatch, capfd):
    conversation, greetings = Conversation(load("two-meetings")), []
    conversation.ask("move M1 to noon")
    line = Picture.line

    async def use(pilot):
        while pilot.app.talk.unanswered:
            await pilot.pause(0.01)
        greetings.append(pilot.app.talk.query_one(".answer").text)
        if len(greetings) == 1:
            monkeypatch.setattr(Picture, "line", fail)
            pilot.app.talk.query_one("Timetable").refresh()
        else:
            pilot.app.exit()

    monkeypatch.setattr(Chat, "on_unmount", lambda _: monkeypatch.setattr(Picture, "line", line), raising=False)
    run_chat(conversation, headless=True, auto_pilot=use)
    assert "ZeroDivisionError" in greetings[1]
    assert conversation.unsaved
    assert "Traceback" not in "".join(capfd.readouterr())


def test_a_fault_while_quitting_does_not_open_the_screen_again(monkeypatch):
    shown = []

    async def quit_and_fail(talk, *_):
        shown.append(talk)
        await talk.app.action_quit()
        fail()

    monkeypatch.setattr("assistant.tui.talk.Talk._show", quit_and_fail)
    run_chat(Conversation(load("two-meetings")), headless=True)
    assert len(shown) == 1


def test_a_scenario_that_cannot_be_opened_raises_its_error_for_the_command_to_print(monkeypatch, capfd):
    monkeypatch.setattr("assistant.limits.MEETING_PAIRS", 0)
    with pytest.raises(WhythenError, match="pairs of meetings"):
        run_chat(Conversation(load("two-meetings")), headless=True)
    assert "Traceback" not in "".join(capfd.readouterr())
