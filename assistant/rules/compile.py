"""Turn a scenario into a DCOP: a variable for each meeting, and constraints for each rule."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from assistant.dcop import Constraint, Dcop, Placements, Variable
from assistant.rules.catalogue import RULES
from assistant.scheduling.scenario import Meeting, Scenario


def compile_scenario(scenario: Scenario) -> Dcop:
    variables = {name: _variable(scenario, meeting) for name, meeting in scenario.meetings.items()}
    return Dcop(variables, tuple(_constraints(scenario)), scenario.name, partial=scenario.partial)


def _variable(scenario: Scenario, meeting: Meeting) -> Variable:
    rooms = (None,) if meeting.online or not scenario.rooms else tuple(scenario.rooms)
    omittable = scenario.partial or meeting.skip is not None
    domain = Placements(scenario.starts(meeting), meeting.length, rooms, meeting.pools, omittable)
    return Variable(meeting.name, domain, meeting.organiser or meeting.series or meeting.name)


def _constraints(scenario: Scenario) -> Iterator[Constraint]:
    """Where two rules of one kind cover the same thing, the second's id ends in "~2"."""
    seen: Counter[str] = Counter()
    for kind in RULES:
        for rule in kind.standing(scenario):
            for constraint in rule.constraints(scenario):
                seen[name := constraint.id] += 1
                yield constraint if seen[name] == 1 else replace(constraint, id=f"{name}~{seen[name]}")
