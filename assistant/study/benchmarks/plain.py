"""The baseline for office weeks: the plain time-indexed CP-SAT model, with default parameters."""

from collections import defaultdict

from ortools.sat.python import cp_model

from assistant.dcop import INFINITY, StartCost
from assistant.rules.compile import compile_scenario
from assistant.scheduling.scenario import Scenario


def plain_optimum(week: Scenario, seconds: float) -> int | None:
    """The least cost, if it is proven in time. A Boolean for each meeting and start; one meeting a person and step."""
    dcop, timeline, model = compile_scenario(week), week.timeline, cp_model.CpModel()
    engagements = defaultdict(list)
    terms = []
    for name, meeting in week.meetings.items():
        rules = [rule for rule in dcop.constraints_on(name) if isinstance(rule, StartCost)]
        costs = {start: sum(rule.costs.get(start, 0) for rule in rules) for start in timeline.starts(meeting.length)}
        at = {start: model.new_bool_var("") for start, cost in costs.items() if cost != INFINITY}
        model.add_exactly_one(at.values())
        for start, literal in at.items():
            terms.append(int(costs[start]) * literal)
            for person in meeting.attendees:
                for tick in range(start, start + meeting.length, timeline.step):
                    engagements[person, tick].append(literal)
    for literals in engagements.values():
        model.add_at_most_one(literals)
    model.minimize(sum(terms))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.catch_sigint_signal = False
    return round(solver.objective_value) if solver.solve(model) == cp_model.OPTIMAL else None
