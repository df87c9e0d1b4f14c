import json
from datetime import date

import pytest

from assistant.dcop import Dcop, Placement, Variable
from assistant.errors import BadFile
from assistant.formats.solution import read_solution
from assistant.scheduling.scenario import Meeting, Person, Room, Scenario
from assistant.scheduling.timeline import Calendar, Slots

MEETINGS = {name: Meeting(name, ("Ana",)) for name in ("M1", "M2")}
SCENARIO = Scenario(Slots(("am", "pm")), {"Ana": Person("Ana")}, MEETINGS, rooms={"Atlas": Room("Atlas")})
DOMAINS = {"n": (0, 1), "colour": ("R", "G"), "both": (1, "1"), "half": (0.5, 1.5), "flag": (False, True)}
DCOP = Dcop({name: Variable(name, domain, name) for name, domain in DOMAINS.items()}, ())


@pytest.fixture
def read(tmp_path):
    def read_data(problem, **data):
        (tmp_path / "solution.json").write_text(json.dumps({"status": "optimal", **data}, indent=1))
        return read_solution(tmp_path / "solution.json", problem)

    return read_data


def test_a_meeting_with_no_room_given_leaves_it_open(read):
    solution = read(SCENARIO, assignment={"M1": "pm", "m2": "AM"}, rooms={"M1": "Atlas", "M2": None})
    assert solution == {"M1": Placement(1, "Atlas"), "M2": Placement(0, None)}


def test_an_iso_start_may_be_in_any_zone(read):
    day = date(2027, 1, 11)
    scenario = Scenario(Calendar(day, day), SCENARIO.people, MEETINGS)
    solution = read(scenario, assignment={"M1": "2027-01-11T09:00:00+00:00", "M2": "2027-01-11T11:00:00+01:00"})
    assert [placement.start for placement in solution.values()] == [scenario.timeline.tick(day, m) for m in (540, 600)]


def test_values_take_the_type_of_their_domain(read):
    solution = read(DCOP, assignment={"n": "1", "colour": "g", "both": "1", "half": 1.5, "flag": False})
    assert list(map(repr, solution.values())) == ["1", "'G'", "'1'", "1.5", "False"]
    solution = read(DCOP, assignment={"n": 0.0, "colour": "R", "both": 1, "half": "0.50", "flag": True})
    assert list(map(repr, solution.values())) == ["0", "'R'", "1", "0.5", "True"]


def test_unknown_and_missing_entries_are_reported_together(read):
    with pytest.raises(BadFile) as raised:
        read(SCENARIO, assignment={"M1": "noon", "M3": "am"}, rooms={"M1": "Atlantis"})
    for message in ("leaves out 'M2'", "unknown slot 'noon'", "unknown meeting 'M3'", "did you mean 'Atlas'"):
        assert message in str(raised.value)
    with pytest.raises(BadFile, match=r"(?s)leaves out 'colour'.*'2' is not a value of 'n'"):
        read(DCOP, assignment={"n": 2})


@pytest.mark.parametrize("data", [{}, {"assignment": None}, {"assignment": {}}, {"assignment": ["am", "pm"]}])
def test_a_file_with_no_usable_assignment_is_refused(read, data):
    with pytest.raises(BadFile):
        read(SCENARIO, **data)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"left_out": ["M2"]}, "only with 'skip' or 'partial'"),
        ({"left_out": ["M1", "M2"]}, "'M1' is left out, but has a time"),
        ({"chosen": {"M1": ["Ana"]}}, "'Ana' is not a choice that 'M1' offers"),
    ],
)
def test_a_choice_or_an_omission_that_the_scenario_does_not_offer_is_refused(read, data, message):
    with pytest.raises(BadFile, match=message):
        read(SCENARIO, assignment={"M1": "am"}, **data)
