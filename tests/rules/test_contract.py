"""What every rule has to do: solve exactly, be saved, be said, be named in a conflict, and be given up.

A new rule needs only an example here.
"""

from dataclasses import replace
from datetime import date
from itertools import product

import pytest

from assistant import load
from assistant.dcop import INFINITY
from assistant.rules import catalogue as r
from assistant.rules.compile import compile_scenario
from assistant.rules.listed import ListedRule
from assistant.rules.revise import revised
from assistant.scheduling.edits import Adopt, Drop
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.when import Period, Weekday
from assistant.solving import Budget, Status, find_conflict, solve
from assistant.wording import Phrasebook, say

FILE = """
calendar: {from: 2027-01-11, to: 2027-01-12, hours: 09:00-11:00}
people:
  Ana: {prefers: Mon 09:00-09:30}
  Ben: {prefers: Mon 10:30-11:00, hours: 09:00-10:30}
rooms: {Atlas: {seats: 4}, Nook: {seats: 2}}
meetings:
  Budget: {attendees: Ana}
  Design: {attendees: [Ana, Ben], duration: 1h}
  Hiring: {attendees: Ben}
"""
MON, TUE, BOTH = (Period(Weekday.MONDAY),), (Period(Weekday.TUESDAY),), ("Budget", "Hiring")
TUESDAY_AT_NINE = 29_995_740
EXAMPLES = [
    r.Prefers("Ben", TUE),
    r.Avoids("Ana", MON),
    r.Away("Ana", MON),
    r.Available("Ben", (Period(date(2027, 1, 11), 630, 660),)),
    r.WorkingHours("Ana", (Period(None, 570, 660),), only=True),
    r.Within("Design", TUE),
    r.NotWithin("Design", MON),
    r.Pin("Design", TUESDAY_AT_NINE),
    r.After("Budget", "Design"),
    r.Skippable("Design", 2),
    r.InRoom("Design", ("Nook",)),
    r.Online("Design"),
    r.Audience("Design", 3),
    r.RoomClosed("Atlas", MON),
    r.RoomCost("Atlas", 3),
    r.MaxPerDay(1),
    r.MaxTimePerDay(60, people=("Ana",), days=MON),
    r.MaxPerWeek(1, days=MON),
    r.MaxDays(1, but=("Ben",)),
    r.Break(30),
    r.MaxWait(0),
    r.KeepFree(30, within=(Period(None, 540, 630),)),
    r.MaxCost(3, people=("Ana",)),
    r.SameDay(BOTH),
    r.SameTime(BOTH),
    r.SameRoom(BOTH),
    r.DifferentDays(BOTH),
    r.NotAtOnce(BOTH),
    r.InOrder(("Hiring", "Budget"), min_gap=30, max_gap=60),
]
WISHES = [replace(rule, cost=3) for rule in EXAMPLES if isinstance(rule, ListedRule)]
every_rule = pytest.mark.parametrize("rule", EXAMPLES + WISHES, ids=lambda rule: type(rule).__name__)


@pytest.fixture
def document(tmp_path):
    (tmp_path / "plan.yaml").write_text(FILE)
    return load(tmp_path / "plan.yaml")


def schedules(dcop):
    return (
        dict(zip(dcop.variables, row, strict=True)) for row in product(*(v.domain for v in dcop.variables.values()))
    )


def breaches(scenario, rule, plain):
    """Some schedules that are fine without the rule, each with a constraint that it then makes dearer."""
    dcop = compile_scenario(scenario)
    own = [constraint for constraint in dcop.constraints if constraint not in plain.constraints]
    fine = (one for one in list(schedules(dcop))[::7] if None in one.values() or plain.cost(one) < INFINITY)
    return [(one, constraint) for one in fine for constraint in own if constraint.cost(one) > 0][::11]


def test_every_rule_that_can_be_said_has_an_example():
    assert {type(rule) for rule in EXAMPLES} == {kind for kind in r.RULES if kind.stated}


@every_rule
def test_the_solver_finds_the_optimum_of_brute_force(document, rule):
    dcop = compile_scenario(revised(document.problem, [Adopt(rule)]))
    solution = solve(dcop)
    assert (solution.status, solution.cost) == (Status.OPTIMAL, min(map(dcop.cost, schedules(dcop))))


@every_rule
def test_a_rule_stands_once_adopted_and_is_gone_once_dropped(document, rule):
    scenario = revised(document.problem, [Adopt(rule)])
    assert rule in r.stated_rules(scenario)
    assert rule not in r.stated_rules(revised(scenario, [Drop(rule)]))


@every_rule
def test_a_rule_and_each_of_its_breaches_can_be_said(document, rule):
    scenario = revised(document.problem, [Adopt(rule)])
    things = [Adopt(rule), Drop(rule)]
    for schedule, constraint in breaches(scenario, rule, compile_scenario(document.problem)):
        origin = constraint.source.origin
        things.append(origin.cause(scenario, constraint, Viewpoint(schedule)))
        things.append(origin.cause(scenario, constraint, Viewpoint(schedule, constraint.scope[:1], supposed=True)))
    for thing in dict.fromkeys(things):
        words = say(Phrasebook(scenario), thing)
        assert any(name in words for name in ["everyone", *scenario.people, *scenario.meetings, *scenario.rooms])
        assert not any(slip in words for slip in ("None", "  ", " ,", "(,", "[")), words


@every_rule
def test_a_hard_rule_is_named_in_a_conflict_and_its_last_easing_is_a_way_out(document, rule):
    scenario = revised(document.problem, [Adopt(rule)])
    dcop = compile_scenario(scenario)
    found = breaches(scenario, rule, compile_scenario(document.problem))
    for schedule, constraint in [pair for pair in found if pair[1].cost(pair[0]) == INFINITY][:3]:
        fixed = dcop.narrowed({name: dcop.variables[name].only(value) for name, value in schedule.items()})
        (named,) = find_conflict(fixed, Budget()).constraints
        assert named.cost(schedule) == INFINITY
        origin = constraint.source.origin
        assert say(Phrasebook(scenario), origin.demand(scenario, constraint))
        if origin.liftable(scenario, constraint):
            eased = compile_scenario(revised(scenario, origin.easings(scenario, constraint, schedule)[-1]))
            assert all(c.cost(schedule) < INFINITY for c in eased.constraints if c.id == constraint.id)
