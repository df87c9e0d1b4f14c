"""Regenerate docs/images/chat.svg from the real chat: python docs/screenshot.py"""

import asyncio
import os
import re
from pathlib import Path

from assistant import Conversation, load
from assistant.conversation.live import LiveConsole
from assistant.tui.app import Chat

IMAGE = Path(__file__).parent / "images" / "chat.svg"
QUESTIONS = ["when is the retro?", "why not Friday at 11?"]


async def screenshot() -> str:
    os.environ.pop("NO_COLOR", None)
    app = Chat(LiveConsole(Conversation(load("team-week"))))
    app.theme = "textual-dark"
    async with app.run_test(size=(140, 30)) as pilot:
        app.talk.prompt.cursor_blink = False
        for question in QUESTIONS:
            await pilot.press(*question, "enter")
        while app.keys.waiting or app.talk.unanswered:
            await pilot.pause(0.1)
        await pilot.press("ctrl+g")
        await pilot.wait_for_scheduled_animations()
        return app.export_screenshot(simplify=True)


def self_contained(svg: str) -> str:
    """Rich's SVG fetches a web font, links to Rich, and loses its leading spaces in some viewers."""
    svg = re.sub(r"\s*(@font-face \{.*?\}|<!--.*?-->)", "", svg, flags=re.DOTALL)
    svg = svg.replace("<text ", '<text xml:space="preserve" ')
    return svg.replace("Fira Code, monospace", "Fira Code, DejaVu Sans Mono, Menlo, Consolas, monospace")


IMAGE.parent.mkdir(exist_ok=True)
IMAGE.write_text(self_contained(asyncio.run(screenshot())), encoding="utf-8")
