from assistant import load
from assistant.tui.file_picker import FilePicker
from assistant.tui.leaving import Leaving

CHANGE = "Ann is away on Tuesday from 10:00 to 11:00"


async def test_the_picker_opens_a_file_in_a_folder_or_a_bundled_one(chat, week):
    folder = week.parent / "[b]old plans"
    folder.mkdir()
    week.rename(folder / "my week.yaml")
    async with chat() as user:
        await user.say("/load")
        assert isinstance(user.app.screen, FilePicker)
        assert "[b]old plans/" in user.screen
        await user.press("enter", "enter")
        assert "Short week" in user.screen and "Review" in user.cell(0, 0)
        assert len(user.suggestions) == 3
        await user.press("ctrl+o", *"paper", "enter")
        assert "x3" in user.cell(0, 0)


async def test_a_change_on_disk_is_offered_and_a_bad_file_leaves_the_scenario(chat, week):
    good = week.read_text()
    async with chat(week) as user:
        assert "changed on disk" not in user.screen
        week.write_text(good.replace("attendees", "atendees"))
        await user.until(lambda: "changed on disk" in user.screen)
        await user.press("ctrl+r")
        assert "atendees" in user.answers[-1]
        assert "Sync" in user.cell(1, 1)
        week.write_text(good.replace("Sync", "Chat"))
        await user.press("ctrl+r")
        assert "Chat" in user.cell(1, 1)
        assert "changed on disk" not in user.screen


async def test_its_own_saving_is_no_change_on_disk(chat, week):
    async with chat(week) as user:
        await user.say(CHANGE)
        assert "unsaved" in user.screen
        await user.press("ctrl+s")
        assert "unsaved" not in user.screen and "changed on disk" not in user.screen


async def test_quitting_with_nothing_to_save_asks_nothing(chat):
    async with chat() as user:
        await user.pilot.press("ctrl+q")
        await user.until(lambda: user.app.leaving)


async def test_quitting_with_unsaved_changes_asks_first(chat, week):
    before = week.read_text()
    async with chat(week) as user:
        await user.say(CHANGE)
        await user.say("/quit")
        await user.press("ctrl+c", "ctrl+c")
        assert isinstance(user.app.screen, Leaving)
        await user.press("escape")
        assert user.app.return_code is None
        await user.pilot.press("ctrl+q", "q")
        await user.until(lambda: user.app.leaving)
    assert week.read_text() == before


async def test_saving_on_the_way_out(chat, week):
    async with chat(week) as user:
        await user.say(CHANGE)
        await user.pilot.press("ctrl+q", "enter")
        await user.until(lambda: user.app.return_code == 0)
    assert len(load(week).problem.people["Ann"].unavailable) == 2


async def test_it_stays_if_saving_on_the_way_out_fails(chat, week):
    async with chat(week) as user:
        await user.say(CHANGE)
        week.write_text(edited := week.read_text() + "# someone else's edit\n")
        await user.press("ctrl+q", "s")
        assert user.app.return_code is None
    assert week.read_text() == edited


async def test_a_bundled_scenario_is_saved_under_a_name(chat, tmp_path):
    async with chat() as user:
        await user.say("move M1 to noon")
        await user.press("ctrl+q", "s")
        await user.press("enter")
    assert load(tmp_path / "two-meetings.yaml").problem.meetings["M1"].at == 1
