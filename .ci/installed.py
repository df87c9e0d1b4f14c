"""Check an installed whythen: one complete import package, whose chat opens on a bundled scenario and answers."""

import asyncio
import subprocess
import sys
from importlib.metadata import files
from pathlib import Path

import assistant
from assistant.conversation.live import LiveConsole
from assistant.tui.app import Chat

QUESTION = "why is M1 in the afternoon and not at noon?"


def check_package() -> None:
    assert Path(assistant.__file__).is_relative_to(sys.prefix), "the checkout was imported, not the installed copy"
    installed = [path for path in files("whythen") or [] if not path.parts[0].endswith((".dist-info", ".."))]
    assert {path.parts[0] for path in installed} == {"assistant"}
    assert {".lark", ".j2", ".tcss", ".yaml", ".ics", ".typed", ".html", ".css", ".js"} <= {
        path.suffix for path in installed
    }


def check_command() -> None:
    command = [str(Path(sys.executable).with_name("whythen")), "ask", "two-meetings", QUESTION, "--json"]
    assert '"verdict": "worse"' in subprocess.run(command, capture_output=True, text=True, check=True).stdout


async def check_chat() -> None:
    app = Chat(LiveConsole(assistant.Conversation(assistant.load("two-meetings"))))
    async with app.run_test() as pilot:
        await pilot.press(*QUESTION, "enter")
        async with asyncio.timeout(60):
            while len(app.talk.query(".answer")) < 2 or app.talk.unanswered:
                await pilot.pause(0.1)
        expected = assistant.Conversation(assistant.load("two-meetings")).ask(QUESTION)
        assert expected.kind == "why" and app.talk.query(".answer").last().text == expected.text


check_package()
check_command()
asyncio.run(check_chat())
print("the installed chat opens and answers")
