"""Series, panels and rooms, by day and side by side. In `panels`, Coding is on Monday at 10:00 with Tara."""

from dataclasses import replace

from assistant import Conversation, load
from assistant.conversation import Console
from assistant.conversation.grid import Cell, Columns

IMPOSSIBLE = float("inf")


async def test_a_series_a_panel_and_what_is_left_out_are_shown(chat, panels):
    async with chat(panels) as user:
        assert user.cell(0, 0).split() == user.cell(1, 0).split() == ["↻", "Stand-up"]
        assert "with Tara" in user.screen and "1 left out: Social" in user.screen
        await user.press("tab")
        assert "Closed then: Elm" in user.screen
        await user.press("l")
        assert [user.cell(day, 1).split()[0] for day in (0, 1)] == ["×", "+6"]  # Oak is taken; 7 instead of 1


async def test_each_room_has_a_column_with_the_days_under_one_another(chat, panels):
    async with chat(panels) as user:
        await user.press("f4")
        grid = user.timetable.view.board.grid
        assert (grid.columns, grid.rows[2:5]) == (("Oak", "Elm"), ("Mon 11:00", "", "Tue 09:00"))
        assert "Coding" in user.cell(0, 1) and set(user.cell(1, 1)) == {"╱"}
        await user.click(0, 1)
        assert [user.cell(room, 5).split()[0] for room in (0, 1)] == ["+1", "+4"]  # Sam's 1, and Elm's 3
        await user.click(1, 5)
        assert "Elm" in user.questions[-1] and "Tuesday" in user.questions[-1]
        assert user.timetable.view.board.by is Columns.ROOMS


async def test_each_person_has_a_column_and_a_private_one_shows_no_absence(chat, panels):
    async with chat(panels) as user:
        await user.press("f4", "f4")
        columns = user.timetable.view.board.grid.columns
        quinn, sam, tara = map(columns.index, ("Quinn", "Sam", "Tara"))
        assert [column for column in range(4) if "Coding" in user.cell(column, 1)] == [quinn, tara]
        assert user.cell(tara, 2).endswith("~") and "░" not in user.cell(sam, 1)
        await user.say("/as Sam")
        assert set(user.cell(0, 1)) == {"░"}


def test_each_time_is_priced_with_the_best_panel_for_it(panels):
    prices = Console(Conversation(load(panels))).board().prices("Coding")
    assert [prices[Cell(day, row)] for day in (0, 1) for row in range(3)] == [IMPOSSIBLE, 0, 2, IMPOSSIBLE, 1, 1]


def test_one_of_a_series_is_priced_on_its_own_day(panels):
    prices = Console(Conversation(load(panels))).board().prices("Stand-up #2")
    assert prices == {Cell(1, 0): 0, Cell(1, 1): IMPOSSIBLE, Cell(1, 2): IMPOSSIBLE}


def test_a_large_pool_is_priced_without_listing_its_panels(tmp_path):
    pool = [f"P{n}" for n in range(60)]
    costs = "".join(f"  {name}: {{costs: {{late: {1 + n}}}}}\n" for n, name in enumerate(pool))
    path = tmp_path / "pool.yaml"
    path.write_text(
        f"slots: [early, late]\npeople:\n{costs}meetings:\n"
        f"  Viva: {{attendees: Ann, choose: {{count: 10, from: [{', '.join(pool)}]}}}}\n"
    )
    assert Console(Conversation(load(path))).board().prices("Viva") == {Cell(0, 0): 0, Cell(0, 1): sum(range(1, 11))}


def test_one_crowded_day_opens_with_a_column_for_each_person_and_the_busiest_first(tmp_path):
    meetings = "".join(f"  M{n}: {{attendees: [F{n}, T{n % 4}]}}\n" for n in range(8))
    (path := tmp_path / "evening.yaml").write_text(f"slots: [early, late]\nmeetings:\n{meetings}")
    board = Console(Conversation(load(path))).board()
    assert board.layouts[0] is Columns.PEOPLE
    assert replace(board, by=Columns.PEOPLE).grid.columns[:4] == ("T0", "T1", "T2", "T3")
