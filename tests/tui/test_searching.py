"""A search that goes on while the user talks. In two-meetings, M1 costs 8 more in the morning and 2 more at noon."""

from dataclasses import replace
from queue import Queue

import pytest

from assistant.conversation import session
from assistant.dcop import Placement
from assistant.solving import Budget, Progress, Solution, Status

MORNING, NOON, AFTERNOON = range(3)


@pytest.fixture
def found(monkeypatch):
    """The search finds M1 in the morning, then each start that is put here. None ends it, with a proof of the last."""
    starts, solve = Queue(), session.solve
    starts.put(MORNING)

    def search(dcop, budget):
        best, so_far = solve(dcop, Budget()), None
        while not budget.stop.wait(0.01):
            if starts.empty():
                continue
            if (start := starts.get()) is None:
                return replace(so_far, status=Status.OPTIMAL, bound=so_far.cost)
            assignment = {**best.assignment, "M1": Placement(start)}
            so_far = Solution(Status.FEASIBLE, assignment, dcop.cost(assignment))
            budget.on_progress(Progress(so_far.cost, None, 0, assignment=assignment))
        return so_far

    monkeypatch.setattr(session, "solve", search)
    monkeypatch.setattr(session, "_PATIENCE_IF_SMALL", 0)
    return starts


def start_of_m1(user):
    return user.timetable.view.board.plan.assignment["M1"].start


async def test_until_a_question_is_asked_the_screen_follows_the_search(chat, found):
    async with chat() as user:
        assert start_of_m1(user) == MORNING and "still searching" in user.answers[0]
        found.put(NOON)
        await user.until(lambda: start_of_m1(user) == NOON)
        found.put(AFTERNOON), found.put(None)
        await user.until(lambda: user.timetable.view.board.plan.proven)
        (opening,) = user.answers
        assert "proven" in opening and "still searching" not in opening
        assert start_of_m1(user) == AFTERNOON and "unsaved" not in user.screen


async def test_after_a_question_a_better_schedule_is_only_offered(chat, found):
    async with chat() as user:
        assert "morning" in await user.say("when is M1?")
        found.put(AFTERNOON), found.put(None)
        await user.until(lambda: "/better" in user.suggestions)
        assert "morning" in await user.say("when is M1?")
        await user.until(lambda: "F3" in user.screen)
        await user.press("f3")
        assert start_of_m1(user) == AFTERNOON
        await user.say("undo")
        assert start_of_m1(user) == MORNING


async def test_a_proof_that_comes_later_leaves_an_offer_standing(chat, found):
    found.put(AFTERNOON)
    async with chat() as user:
        await user.until(lambda: start_of_m1(user) == AFTERNOON)
        await user.say("what if Bob can't do afternoons?")
        found.put(None)
        await user.until(lambda: "proven the best" in user.answers[-1])
        assert not user.app.live.conversation.unsaved
        await user.say("do it")
        assert start_of_m1(user) == NOON
        await user.say("undo")
        assert start_of_m1(user) == AFTERNOON


async def test_a_schedule_found_under_older_rules_is_never_offered(chat, found):
    async with chat() as user:
        await user.say("when is M1?")
        found.put(AFTERNOON)
        await user.until(lambda: "F3" in user.screen)
        await user.say("Bob can't do afternoons")
        await user.say("/better")
        assert start_of_m1(user) == NOON and not user.app.live.searching


async def test_escape_ends_the_search_with_its_best(chat, found):
    async with chat() as user:
        await user.press("escape")
        await user.until(lambda: "still searching" not in user.answers[0])
        assert start_of_m1(user) == MORNING and not user.timetable.view.board.plan.proven
