from pathlib import Path

import pytest

from assistant import Conversation, load
from assistant.conversation import COMMANDS
from assistant.conversation.replay import conversation_for
from assistant.formats.dialogue import read_dialogue

WHY = "why is M1 in the afternoon and not at noon?"


async def test_a_scripted_dialogue_gets_its_answers(chat):
    path = Path(__file__).parents[1] / "dialogues" / "why.txt"
    script = read_dialogue(path)
    async with chat(conversation_for(script, path, time_limit=60)) as user:
        for question, answer in script.turns:
            assert (await user.say(question)).split() == answer.split()


async def test_who_gains_and_who_loses_is_folded_under_the_answer(chat):
    async with chat() as user:
        await user.say(WHY)
        assert "Who gains and who loses" in user.screen and "■" not in user.screen
        await user.press("ctrl+g")
        bars = {line.split()[0]: line.split("│")[:2] for line in user.screen.split("\n") if "■" in line}
        lengths = {name: [side.count("■") for side in sides] for name, sides in bars.items()}
        unit = lengths["Charlie"][0]
        assert lengths == {"Charlie": [unit, 0], "Bob": [0, 2 * unit], "Alice": [0, unit]}


async def test_tab_completes_names_and_forms_and_goes_through_them(chat):
    async with chat() as user:
        await user.press(*"is Ch")
        assert "is Charlie" in user.screen
        await user.press("tab")
        assert user.talk.prompt.value == "is Charlie"
        await user.press("ctrl+u", *"is M", "tab", "tab")
        assert user.talk.prompt.value == "is M2"
        await user.press("ctrl+u", *"who is w", "tab")
        assert user.talk.prompt.value == "who is worst off?"
        await user.press("ctrl+u", *"/me", "tab")
        assert user.talk.prompt.value == "/method"


async def test_the_history_keeps_the_line_being_typed(chat):
    async with chat() as user:
        await user.say("when is M1?")
        await user.say("when is M2?")
        await user.press("x", "up", "up", "up")
        assert user.talk.prompt.value == "when is M1?"
        await user.press("down", "down")
        assert user.talk.prompt.value == "x"


async def test_the_opening_suggests_three_questions_and_an_answer_the_next(chat):
    async with chat() as user:
        first, second, _ = user.suggestions
        await user.press("down", "down")
        assert user.talk.prompt.value == second
        await user.press("up", "enter")
        (following,) = user.suggestions
        await user.pilot.click("Suggestion")
        await user.settle()
        assert user.questions == [first, following]


async def test_the_footer_and_the_help_screen_show_the_keys(chat):
    async with chat(size=(80, 70)) as user:
        assert all(word in user.screen.split("\n")[-1] for word in ("Help", "Timetable", "Quit", "palette"))
        await user.press("f1")
        assert all(word in user.screen for word in ("Ctrl+T", *COMMANDS))
        assert "- when is M1?" in "\n".join(prose.text for prose in user.app.screen.query("Prose"))
        await user.press("escape")
        assert user.app.screen is user.talk


async def test_the_palette_runs_a_command_or_starts_its_line(chat):
    async with chat() as user:
        assert set(COMMANDS) <= {command.title for command in user.app.get_system_commands(user.talk)}
        for typed in ("/trace", "/method"):
            await user.press("ctrl+p", *typed)
            await user.until(lambda typed=typed: COMMANDS[typed].purpose in user.screen and "Leave" not in user.screen)
            await user.press("enter")
            await user.until(lambda: user.app.screen is user.talk)
            await user.settle()
        assert user.questions == ["/trace"]
        assert user.talk.prompt.value == "/method "


@pytest.mark.parametrize("size", [(80, 24), (200, 50)])
async def test_tables_stay_aligned(chat, size):
    async with chat("paper-example", size) as user:
        await user.say("why not x1 = 0 and x2 = 0?")
        for command in ("/compare", "/trace"):
            _, *rows = (await user.say(command)).split("\n")
            assert rows and all(row.split()[0] in user.screen for row in rows)
            assert all(row in user.screen for row in rows if "  " in row and len(row) < 76)
        await user.say("when is x1?")
        assert user.timetable.region.area


async def test_zoom_gives_either_pane_the_whole_width(chat):
    async with chat(size=(80, 24)) as user:
        await user.press("f2")
        assert user.talk.transcript.region.width == 80
        await user.press("ctrl+t", "f2")
        assert user.timetable.region.width == 79
        await user.press("escape")
        assert user.talk.transcript.region.width + user.timetable.region.width == 79


async def test_a_file_with_no_schedule_opens_and_can_be_mended(chat):
    async with chat("overbooked") as user:
        assert user.answers == [Conversation(load("overbooked")).start().text]
        await user.press("tab", "enter", "f", "down", "escape")
        assert not user.timetable.view.tiles
        await user.say("do it")
        assert len(user.timetable.view.tiles) == 6
