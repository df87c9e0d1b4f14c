"""Running the experiments, and averaging them into tables and plots."""

from dataclasses import replace

import pytest

from assistant.cedar import Method, Privacy, Route
from assistant.solving import Solution, Status, solve
from assistant.study import plots, tables, trials
from assistant.study.problems import Family
from assistant.study.trials import Alternative, Condition, Quality, StudyPlan, Trial
from assistant.study.validity import as_text

SMALL = StudyPlan(instances=2, families=(Family.MEETINGS,), agents=(10,), query_sizes=(1, 3))
WHOLE = Condition(Family.DENSE, 10, 10, Quality.OPTIMAL, Alternative.BEST)
BY_HAND = [
    Trial(WHOLE, Method.O1, Route.DIRECT, True, 2, 30, 36, 900, Privacy(1, 2, 3, 4), ((0, -10), (20, -4), (30, 2))),
    Trial(WHOLE, Method.O1, Route.DIRECT, False, 1, 20, 36, 700, Privacy(0, 4, 6, 8), ((0, -20), (20, -10))),
]


def test_optimal_solutions_and_single_variables_are_always_valid():
    results = trials.run(SMALL)
    guaranteed = [t for t in results.trials if t.condition.solution is Quality.OPTIMAL or t.condition.query_size == 1]
    assert (len(results.trials), results.unproven) == (2 * 2 * 2 * 2 * 6 * 2, 0)
    assert all(trial.valid for trial in guaranteed)


def test_a_cell_depends_on_the_seed_but_not_on_which_others_are_run():
    alone = trials.run(replace(SMALL, query_sizes=(3,))).trials
    assert alone == [trial for trial in trials.run(SMALL).trials if trial.condition.query_size == 3]
    assert alone != trials.run(replace(SMALL, query_sizes=(3,), seed=1)).trials


def test_an_unproven_solution_never_counts_as_optimal_and_is_soon_given_up_on(monkeypatch):
    attempts = []

    def solve_only_small(dcop, budget):
        if sum(len(variable.domain) > 1 for variable in dcop.variables.values()) <= 5:
            return solve(dcop, budget)
        attempts.append(len(dcop.variables))
        return Solution(Status.FEASIBLE, dict.fromkeys(dcop.variables, 0), 0)

    monkeypatch.setattr(trials, "solve", solve_only_small)
    results = trials.run(replace(SMALL, instances=4, agents=(11, 12), prove_large=True))
    assert {trial.condition.solution for trial in results.trials} == {Quality.ONE_OPT}
    assert (attempts, results.unproven) == ([11, 11, 11], 8)


def test_tables_hold_the_means():
    results, condition = tables.StudyTables.of(BY_HAND), WHOLE._asdict()
    assert results.validity == [{**condition, "instances": 2, "valid": 0.5}]
    assert results.methods == [{**condition, "method": "o1", "instances": 2, "length": 1.5, "nclo": 25, "messages": 36}]
    assert [(row["nclo"], row["difference"]) for row in results.cost_difference] == [(0, -15), (20, -7), (30, -4)]


def test_only_the_privacy_table_counts_the_route_along_edges():
    relayed = BY_HAND[0]._replace(route=Route.EDGES, messages=50, bytes=2000, privacy=Privacy(5, 6, 7, 8))
    results = tables.StudyTables.of([*BY_HAND, relayed])
    columns = ["route", "instances", "messages", "bytes", "agent", "topology", "constraint", "decision"]
    assert [[row[column] for column in columns] for row in results.privacy] == [
        ["direct", 2, 36, 800, 0.5, 3, 4.5, 6],
        ["edges", 1, 50, 2000, 5, 6, 7, 8],
    ]
    assert results.methods == tables.StudyTables.of(BY_HAND).methods


def test_a_lower_density_leaves_fewer_constraints_to_name():
    def longest(density):
        plan = replace(SMALL, instances=1, query_sizes=(10,), methods=(Method.CEDAR,), density=density)
        return max(trial.length for trial in trials.run(plan).trials)

    # Nine people link at most 13 pairs of meetings.
    assert longest(0.2) <= 13 < longest(0.5)


def test_the_text_table_says_when_only_some_instances_count():
    assert as_text(tables.validity(BY_HAND), 3).splitlines()[1].split() == ["10", "10", "-", "50%", "of", "2", "-", "-"]


def test_only_plots_that_have_data_are_drawn(tmp_path):
    pytest.importorskip("matplotlib")
    only_curves = replace(tables.StudyTables.of(BY_HAND), validity=[], methods=[], privacy=[])
    assert plots.draw(only_curves, tmp_path) == [tmp_path / "cost-difference.png"]
    assert (tmp_path / "cost-difference.png").read_bytes().startswith(b"\x89PNG")


def test_bytes_and_each_privacy_count_have_a_plot(tmp_path):
    pytest.importorskip("matplotlib")
    only_privacy = replace(tables.StudyTables.of(BY_HAND), validity=[], methods=[], cost_difference=[])
    names = [path.name.removesuffix("-by-query-size.png") for path in plots.draw(only_privacy, tmp_path)]
    assert names == ["bytes", "privacy-agent", "privacy-topology", "privacy-constraint", "privacy-decision"]
