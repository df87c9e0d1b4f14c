"""A saved schedule, after the rest of the file has been edited."""

import pytest

from assistant.dcop import Placement
from assistant.errors import BadFile

PLAN = """\
slots: [am, pm]
rooms: {Oak: }
meetings:
  Sync: {attendees: Ana}
  Retro: {attendees: Ana, choose: [Sam, Tara]}
schedule:
  Sync: am
"""
SYNC = {"Sync": Placement(0)}


@pytest.mark.parametrize(
    ("entry", "retro", "causes"),
    [
        ("", {}, ["no time for 'Retro', so it is fitted in with the fewest moves"]),
        ("Retro:", {}, ["no time for 'Retro'"]),
        ("Retor: pm", {}, ["names 'Retor', which 'meetings' does not; did you mean 'Retro'?", "no time for 'Retro'"]),
        ("Retro: noon", {}, ["unknown slot 'noon'", "no time for 'Retro'"]),
        ("Retro: left out", {}, ["only with 'skip' or 'partial'", "no time for 'Retro'"]),
        ("Retro: {at: pm, room: Elm}", {"Retro": Placement(1)}, ["unknown room 'Elm'"]),
        ("Retro: {at: pm, chosen: Uma}", {"Retro": Placement(1)}, ["'Uma' is not a choice that 'Retro' offers"]),
    ],
)
def test_what_still_holds_is_kept_and_a_notice_tells_the_rest(opened, entry, retro, causes):
    document = opened(f"{PLAN}  {entry}\n").in_use(with_schedule=True)
    assert document.problem.schedule == SYNC | retro
    assert all(cause in notice.message for cause, notice in zip(causes, document.notices, strict=True))
    assert document.in_use(with_schedule=False).notices == ()


def test_a_schedule_for_other_dates_is_set_aside_with_one_notice(opened):
    document = opened(
        "calendar: {from: 2027-01-18, to: 2027-01-22}\nmeetings: {Sync: {attendees: Ana}, Retro: {attendees: Ana}}\n"
        "schedule: {Sync: 2027-01-11 10:00, Retro: 2027-01-12 10:00}"
    )
    [notice] = document.notices
    assert document.problem.schedule is None
    assert "solved afresh" in notice.message


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("Sync: pm", "8: 'Sync' is already given on line 7"),
        ("sync: pm", "8: 'Sync' is already given on line 7"),
        ("Retro: {when: pm}", "8: unknown key 'when'"),
        ("Retro: [am, pm]", "8: a scheduled meeting should be keys with values"),
    ],
)
def test_a_mistake_in_a_schedule_counts_only_if_the_schedule_is_used(opened, entry, message):
    document = opened(f"{PLAN}  {entry}\n")
    assert document.in_use(with_schedule=False).notices == ()
    with pytest.raises(BadFile, match=f"(?s){message}.*--fresh"):
        document.in_use(with_schedule=True)
