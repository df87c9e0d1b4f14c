"""The page's prices against brute force, and what its reasons say and keep back."""

import json
import random
import re
from itertools import combinations

import pytest

from assistant import load
from assistant.conversation.page import cases
from assistant.conversation.page.prospects import Appraiser
from assistant.dcop import INFINITY
from assistant.rules.compile import compile_scenario
from assistant.solving import solve

HOURS = ["09:00-10:00", "10:00-11:00", "11:00-12:00"]
# Talk is at 09:00. Ana and Bo can't do 10:00, Bo is in Other at 11:00, and Cy avoids 12:00.
MORNING = """
calendar: {from: 2027-01-11, to: 2027-01-11, hours: 09:00-13:00, step: 1h}
people: {Ana: {unavailable: 10:00-11:00}, Bo: {unavailable: 10:00-11:00}, Cy: {avoids: 12:00-13:00}}
meetings:
  Talk: {attendees: [Ana, Bo, Cy], duration: 1h}
  Other: {attendees: [Bo, Di], duration: 1h, at: Mon 11:00}
"""


def random_scenario(rng):
    people = ["Ana", "Bo", "Cy", "Di", "Ed"]

    def time():
        return f"{rng.choice(['Mon', 'Tue', 'Wed'])} {rng.choice(HOURS)}"

    def meeting():
        first, second, *pool = rng.sample(people, 5)
        extra = rng.choice([{}, {"optional": second}, {"choose": {"count": 2, "from": pool}}, {"skip": 9}])
        return {"attendees": first, "duration": "1h"} | extra

    rules = [
        {"max_per_day": 1, "cost": 3},
        {"max_wait": "0m", "cost": 2},
        {"max_days": 1, "cost": 4},
        {"break": "1h", "cost": 5},
    ]
    rules += [{"same_room": ["A", "B"], "cost": 2}, {"in_order": ["A", "C"]}, {"max_per_day": 2}]
    return {
        "calendar": {"from": "2027-01-11", "to": "2027-01-13", "hours": "09:00-12:00", "step": "1h"},
        "people": {name: {"unavailable": time(), "avoids": time(), "prefers": rng.choice(HOURS)} for name in people},
        "rooms": {"Oak": {"unavailable": time()}, "Hall": {"cost": 3}},
        "meetings": {name: meeting() for name in "ABC"} | {"S": meeting() | {"repeat": "daily"}},
        "rules": rng.sample(rules, 4),
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_price_is_what_the_cheapest_placement_then_adds_to_the_total(seed, tmp_path):
    (tmp_path / "plan.json").write_text(json.dumps(random_scenario(random.Random(seed))))
    scenario = load(tmp_path / "plan.json").problem
    dcop = compile_scenario(scenario)
    now = dict(solve(dcop).assignment)
    appraiser, total = Appraiser(dcop, now), dcop.cost(now)
    assert total < INFINITY
    prospects = {name: appraiser.prospects(name, each.domain.starts) for name, each in dcop.variables.items()}
    for name, variable in dcop.variables.items():
        for start, prospect in prospects[name].items():
            costs = [dcop.cost(now | {name: value}) for value in variable.domain if value and value.start == start]
            assert prospect.extra == min(costs) - total
    for first, second in combinations(scenario.occurrences["S"], 2):
        for moves in zip(prospects[first].values(), prospects[second].values(), strict=True):
            after = dcop.cost(now | {move.name: move.placement for move in moves})
            assert sum(charge.extra for charge in appraiser.together(moves)) == after - total


def data(path):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', path.read_text("utf-8"))[1])


def reasons(path, title):
    """Each start's price and reasons, for the first meeting with this title."""
    number = int(re.search(rf'value="(\d+)"><time>[^<]*</time><b>{title}<', path.read_text("utf-8"))[1])
    found = data(path)
    runs = found["cases"][number][3]
    cells = [cell for run in runs for cell in ([run[0]] * run[1] if isinstance(run, list) else [run])]
    return [" ".join(found["sentences"][n].rpartition("|")[2] for n in found["outcomes"][cell]) for cell in cells]


def test_reasons_count_people(send):
    path, _ = send(MORNING, "day.html")
    assert reasons(path, "Talk") == [
        "as it is now This is its time.",
        "not possible At least two attendees can't come then.",
        "not possible One attendee is in Other then.",
        "costs 8 more It would suit one attendee less.",
    ]
    assert not re.search(r"\b(Ana|Bo|Cy|Di)\b", json.dumps(data(path)))


def test_the_organiser_may_have_them_named(send):
    path, said = send(MORNING, "day.html", "--names")
    assert "mind who gets it" in said
    assert reasons(path, "Talk")[1:] == [
        "not possible Ana and Bo can't come then.",
        "not possible Bo is in Other then.",
        "costs 8 more It would suit Cy less.",
    ]


def test_a_private_person_is_neither_named_nor_the_only_one_left(send):
    text = MORNING.replace("Ana: {", "Ana: {private: true, ")
    assert reasons(send(text, "named.html", "--names")[0], "Talk") == reasons(send(text, "plain.html")[0], "Talk")


def test_it_makes_no_difference_to_the_page_whose_absence_it_is(send):
    other = MORNING.replace("Ana: {unavailable", "Cy: {unavailable").replace("Cy: {avoids", "Ana: {avoids")
    assert send(MORNING, "a.html")[0].read_bytes() == send(other, "b.html")[0].read_bytes()


def test_nor_whether_one_of_a_pair_is_away_or_both(send):
    one, both = (MORNING.replace("[Ana, Bo, Cy]", pair) for pair in ("[Ana, Cy]", "[Ana, Bo]"))
    for text in (one, both):
        assert reasons(send(text, "day.html")[0], "Talk")[1] == "not possible Someone can't come then."


def test_someone_who_meets_alone_is_not_counted_either(send):
    path, _ = send(MORNING.replace("[Ana, Bo, Cy]", "Ana, within: 09:00-11:00"), "day.html")
    assert reasons(path, "Talk")[1] == "not possible"


def test_one_persons_page_does_not_name_other_meetings(send):
    path, _ = send(MORNING, "ana.html", "--for Ana")
    assert reasons(path, "Talk")[2] == "not possible One attendee is in another meeting then."


def test_a_pool_is_explained_by_who_else_could_be_chosen(send):
    text = MORNING.replace("[Ana, Bo, Cy], duration: 1h", "Ed, duration: 1h, choose: {from: [Ana, Bo]}")
    text = text.replace("Ana: {unavailable: 10:00-11:00", "Ed: {prefers: 09:00-10:00}, Ana: {unavailable: 09:00-11:00")
    assert reasons(send(text, "day.html", "--names")[0], "Talk")[1:3] == [
        "not possible Too few of those who could be chosen for it can come then.",
        "costs 3 more Ana would be chosen for it. It would suit Ed less.",
    ]


def test_a_schedule_that_breaks_a_rule_has_no_prices(send):
    path, _ = send(MORNING + "schedule: {Talk: Mon 10:00, Other: Mon 11:00}", "day.html")
    assert data(path) == {}
    assert "breaks a hard rule" in path.read_text("utf-8")


def test_a_very_large_page_prices_the_nearest_times_and_says_so(send, monkeypatch):
    monkeypatch.setattr(cases, "MOST_PRICES", 4)
    path, _ = send(MORNING, "day.html")
    assert len(reasons(path, "Talk")) == 2
    assert "No other time nearby is possible" in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("rule", "start", "reason"),
    [
        ("{in_order: [Talk, Other]}", 3, "not possible It has to come before Other."),
        ("{in_order: [Talk, Other], min_gap: 1h}", 1, "not possible It would be too close to Other."),
        ("{in_order: [Talk, Other], max_gap: 0m}", 0, "not possible It would be too far from Other."),
        ("{apart: [Talk, Other], cost: 2}", 2, "costs 2 more It should not overlap Other."),
        ("{same_time: [Talk, Other]}", 0, "not possible It has to be at the same time of day as Other."),
    ],
)
def test_a_rule_between_meetings_is_said_as_it_is_broken(send, rule, start, reason):
    text = f"""
    calendar: {{from: 2027-01-11, to: 2027-01-11, hours: 09:00-13:00, step: 1h}}
    meetings: {{Talk: {{attendees: [Ana, Bo], duration: 1h}}, Other: {{attendees: Di, duration: 1h, at: Mon 11:00}}}}
    rules: [{rule}]
    """
    assert reasons(send(text, "day.html")[0], "Talk")[start] == reason
