"""In two-meetings the rows are morning, noon, afternoon (M1) and evening (M2)."""

import json

import pytest

from assistant import Conversation, load
from assistant.conversation import Console
from assistant.conversation.grid import Cell

MORNING, NOON, AFTERNOON, EVENING = range(4)


async def test_a_calendar_is_days_by_times(chat, week):
    async with chat(week) as user:
        assert all(label in user.screen for label in ("Mon 11 Jan", "Tue 12 Jan", "09:00", "10:00", "11:00"))
        assert "Review" in user.cell(0, 0)
        assert user.cell(0, 1).startswith("│")  # its second hour
        assert "Sync" in user.cell(1, 1)
        assert set(user.cell(1, 2)) == {"╱"}


async def test_one_person_has_their_own_meetings_and_their_busy_and_preferred_times(chat, week):
    async with chat(week) as user:
        await user.press("tab", "p", "a", "n", "enter")
        assert "Review" not in user.cell(0, 0)
        assert user.cell(0, 1).endswith("~")
        assert set(user.cell(0, 2)) == {"░"}
        assert "Sync" in user.cell(1, 1) and user.cell(1, 1).endswith("♥")
        await user.press("p", "enter")
        assert "Review" in user.cell(0, 0)


async def test_the_meeting_the_alternative_and_what_is_in_the_way_are_marked(chat):
    async with chat() as user:
        await user.say("why isn't M1 in the evening?")
        assert user.cell(0, AFTERNOON).split() == ["●", "M1", "→", "M2"]
        assert user.cell(0, EVENING).split() == ["◇", "M1", "!", "M2"]


@pytest.mark.parametrize(("decision", "row"), [("do it", AFTERNOON), ("never mind", EVENING)])
async def test_a_what_if_shows_its_moves_until_it_is_kept_or_dropped(chat, decision, row):
    async with chat() as user:
        await user.say("what if Bob can't do evenings?")
        await user.say("who is in M1?")
        assert "→ M2" in user.cell(0, AFTERNOON)
        assert "○ M2" in user.cell(0, EVENING)
        await user.say(decision)
        assert not any(sign in user.cell(0, n) for n in range(4) for sign in "→○")
        assert "M2" in user.cell(0, row)


async def test_selecting_by_key_prices_the_other_times_and_choosing_one_asks(chat):
    async with chat() as user:
        await user.press("tab", "enter")
        # Now 1 + 2 + 2. In the morning 4 + 8 + 1, and at noon 2 + 4 + 1.
        assert [user.cell(0, row).split()[0] for row in range(4)] == ["+8", "+2", "●", "×"]
        await user.press("up", "enter")
        assert user.answers[-1] == Conversation(load("two-meetings")).ask("why not M1 at noon?").text
        assert user.talk.prompt.has_focus


async def test_the_mouse_selects_deselects_and_asks(chat):
    async with chat() as user:
        await user.click(0, EVENING)
        assert user.cell(0, MORNING).split() == ["×"]  # David is away
        await user.click(0, EVENING)
        assert user.timetable.view.selected is None
        await user.click(0, AFTERNOON)
        await user.click(0, MORNING)
        assert user.answers[-1] == Conversation(load("two-meetings")).ask("why not M1 in the morning?").text


async def test_a_pydcop_file_is_drawn_by_value(chat):
    async with chat("paper-example") as user:
        assert "x3" in user.cell(0, 0)
        await user.click(0, 1)
        assert user.cell(0, 0).split()[0] == "+3"  # the paper's 6 instead of 3
        await user.click(0, 0)
        assert user.answers[-1] == Conversation(load("paper-example")).ask("why not x1 = 0?").text


@pytest.mark.parametrize("size", [(80, 24), (200, 50)])
async def test_among_hundreds_of_meetings_the_one_asked_about_is_in_sight(chat, tmp_path, size):
    times = {f"M{n}": f"2027-{1 + n % 2:02}-{11 + n // 2 % 2} {9 + n % 7}:00" for n in range(300)}
    scenario = {
        "calendar": {"from": "2027-01-11", "to": "2027-02-12", "hours": "06:00-22:00"},
        "meetings": {name: {"attendees": f"P{name}"} for name in times},
        "schedule": times,
    }
    (tmp_path / "big.json").write_text(json.dumps(scenario))
    async with chat("big.json", size) as user:
        await user.say("when is M299?")
        cursor = user.timetable.cursor
        assert user.timetable.view.board.grid.columns[cursor.column] == "Fri 12 Feb"
        drawn = user.cell(*cursor)
        assert drawn.startswith("●") and drawn in user.screen
        shown = drawn.count("M")
        assert drawn.endswith(f"+{list(times.values()).count(times['M299']) - shown}")
        await user.press("tab", "f", "m", "1", "7", "enter")
        assert user.timetable.view.selected == "M17"
        assert "●" in user.cell(*user.timetable.cursor)


@pytest.mark.parametrize("scenario", ["two-meetings", "conference", "paper-example", "week.yaml"])
def test_every_price_agrees_with_the_answer_to_its_question(week, monkeypatch, scenario):
    monkeypatch.chdir(week.parent)
    conversation = Conversation(load(scenario))
    board = Console(conversation).board()
    for tile in board.tiles()[:3]:
        for cell, price in board.prices(tile.name).items():
            if cell != tile.cell:
                verdict = "impossible" if price == float("inf") else "worse" if price else "tie"
                assert conversation.ask(board.question(tile.name, cell)).to_json()["verdict"] == verdict


def test_an_hour_that_comes_twice_has_two_rows(tmp_path):
    path = tmp_path / "night.yaml"
    path.write_text("""\
calendar: {from: 2027-10-31, to: 2027-10-31, days: Sun, hours: 01:00-04:00, step: 1h, timezone: Europe/Berlin}
meetings: {Watch: {attendees: Ann, duration: 4h}}
""")
    board = Console(Conversation(load(path))).board()
    assert board.grid.rows == ("01:00", "02:00", "02:00", "03:00")
    assert [(tile.cell, tile.rows) for tile in board.tiles()] == [(Cell(0, 0), range(4))]
