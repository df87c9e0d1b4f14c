"""The seeded scenarios that the benchmarks use."""

from assistant.rules.compile import compile_scenario
from assistant.solving import Status, solve
from assistant.study.office import office_week, overbooked, shared_rooms


def test_a_seed_always_gives_the_same_scenario_and_another_seed_another():
    for generator in (office_week, shared_rooms):
        assert generator(20, 1) == generator(20, 1) != generator(20, 2)


def test_an_office_has_five_people_to_six_meetings_and_a_schedule():
    week = office_week(30, 0)
    assert (len(week.people), len(week.meetings), len(week.timeline.starts(30))) == (25, 30, 5 * 16)
    assert solve(compile_scenario(week)).found


def test_an_overbooked_week_is_half_an_hour_short():
    week = overbooked(office_week(30, 0))
    confined = [meeting for meeting in week.meetings.values() if meeting.within]
    window = week.timeline.spans(confined[0].within)
    steps = [tick for tick in week.timeline.starts(30) if any(start <= tick < end for start, end in window)]
    assert 30 * len(steps) == sum(meeting.length for meeting in confined) - 30
    assert solve(compile_scenario(week)).status is Status.INFEASIBLE


def test_four_hundred_meetings_share_five_rooms_over_1280_steps():
    scenario = shared_rooms(400, 0)
    assert (len(scenario.meetings), len(scenario.rooms), len(scenario.timeline.starts(15))) == (400, 5, 1280)
    assert all(scenario.rooms_for(meeting) for meeting in scenario.meetings.values())
    assert any(meeting.optional for meeting in scenario.meetings.values())
