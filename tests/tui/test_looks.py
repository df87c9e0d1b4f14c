import json

import pytest
from textual import events

ODD = ["[/", "[bold]x[/bold]", "`a`", "[@click=app.quit]b", "\x1b[31mred", "会議  two\nlines"]


@pytest.mark.parametrize("size", [(80, 24), (200, 50)])
@pytest.mark.parametrize("theme", ["textual-dark", "textual-light", None])
async def test_every_mark_shows_at_each_size_in_each_theme_and_without_colour(chat, monkeypatch, size, theme):
    if theme is None:
        monkeypatch.setenv("NO_COLOR", "1")
    async with chat(size=size) as user:
        user.app.theme = theme or user.app.theme
        answer = await user.say("why isn't M1 in the evening?")
        talk = [line[: user.talk.transcript.region.width] for line in user.screen.split("\n")]
        assert answer in " ".join(" ".join(talk).split())
        assert all(key in user.screen for key in ("● now", "◇ instead", "! in the way", "→ would move"))
        inks = {segment.style.color for strip in user.app.screen._compositor.render_strips() for segment in strip}
        assert any(ink and not ink.is_default for ink in inks) == (theme is not None)


@pytest.mark.parametrize("size", [(80, 24), (20, 6)])
async def test_a_calendar_survives_resizing(chat, week, size):
    async with chat(week, size) as user:
        await user.say("why isn't Sync on Monday at 9?")
        await user.press("tab", "down", "enter", "right")
        await user.pilot.resize_terminal(200, 50)
        await user.settle()
        assert "Mon 11 Jan" in user.screen


async def test_whatever_is_typed_or_pasted_is_shown_as_text(chat):
    async with chat() as user:
        for text in ODD[:4]:
            await user.say(text)
            assert f"› {text}" in user.screen
        user.app.post_message(events.Paste("\x1b[31mred\tline"))
        await user.settle()
        assert user.talk.prompt.value == r"\x1b[31mred line"


async def test_whatever_is_loaded_is_shown_as_text(chat, tmp_path):
    scenario = {
        "name": "".join(ODD),
        "slots": [f"{text} s" for text in ODD],
        "people": {f"{text} p": {"costs": {f"{ODD[0]} s": 1}} for text in ODD},
        "meetings": {f"{text} m": {"attendees": f"{text} p"} for text in ODD},
        "schedule": {f"{text} m": f"{text} s" for text in ODD},
    }
    path = tmp_path / "[b]odd.json"
    path.write_text(json.dumps(scenario))
    async with chat(path, (200, 50)) as user:
        for keys, suffix in [(("tab",), "s"), ((), "m"), (("f",), "m"), (("escape", "p"), "p")]:
            await user.press(*keys)
            assert all(f"{text} {suffix}" in user.screen for text in [*ODD[:4], r"\x1b[31mred"])
            assert "\x1b" not in user.screen
        await user.press("down", "enter", "f", "down", "enter", "up", "enter", "ctrl+g", "[", "tab")
        assert len(user.answers) == 2
        assert "\x1b" not in user.screen
