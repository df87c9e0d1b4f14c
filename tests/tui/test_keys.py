"""Keys as a terminal sends them: all at once, with no pause for the screen to catch up."""

import pytest
from textual import events

from assistant.tui.pasting import requests

NAMED = {"\r": "enter", "\t": "tab", " ": "space", "↑": "up", "←": "left", "⌫": "backspace", "^": "ctrl+t"}


async def burst(user, keys):
    for key in keys:
        user.app.post_message(events.Key(NAMED.get(key, key), key if key == " " or key not in NAMED else None))
    await user.settle()


async def paste(user, text):
    user.app.post_message(events.Paste(text))
    await user.settle()


@pytest.mark.parametrize(
    ("keys", "asked", "left"),
    [
        ("when is M1\rwhen is M2\rwho", ["when is M1", "when is M2"], "who"),
        ("who is Ch\t with\r", ["who is Charlie with"], ""),
        ("when is M1\r↑⌫2\r", ["when is M1", "when is M2"], ""),
        ("when is 1←M\r", ["when is M1"], ""),
        ("^fM2\r^help\r", ["help"], ""),
    ],
)
async def test_no_key_overtakes_another(chat, keys, asked, left):
    async with chat() as user:
        await burst(user, keys)
        assert (user.questions, user.talk.prompt.value) == (asked, left)


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n"])
async def test_each_ended_line_of_a_pasted_list_is_asked(chat, end):
    async with chat() as user:
        await paste(user, end.join(["when is M1?", "", "when is M2?", "who is"]))
        assert (user.questions, user.talk.prompt.value) == (["when is M1?", "when is M2?"], "who is")
        assert "afternoon" in user.answers[1] and "evening" in user.answers[2]


async def test_a_pasted_name_goes_into_the_line_being_typed(chat):
    async with chat() as user:
        await burst(user, "when is ")
        await paste(user, "M1\n")
        assert (user.questions, user.talk.prompt.value) == ([], "when is M1")


async def test_a_pasted_message_waits_for_enter_and_is_read_as_one_text(chat, monkeypatch):
    read = []
    async with chat() as user:
        reader = user.app.live.desk.session.reader
        monkeypatch.setattr(type(reader), "read", lambda _, text, context: read.append(text))
        await paste(user, "Hi Alice,\r\rI can't do noon.\rThanks,\rBob\r")
        assert not user.questions
        await burst(user, "\r")
        assert read == ["Hi Alice,\nI can't do noon.\nThanks,\nBob"]


async def test_lines_with_a_command_among_them_are_no_message(chat):
    async with chat() as user:
        await paste(user, "Hi all,\n/method o1\n")
        assert user.questions == ["Hi all,", "/method o1"]


def test_a_list_loses_its_bullets_and_a_wrapped_sentence_is_put_together():
    long = "Bob is at the dentist for the whole of Monday morning and then again on"
    assert requests([f"1. {long}", "the Tuesday", "2. undo", "redo"]) == [f"{long} the Tuesday", "undo", "redo"]
