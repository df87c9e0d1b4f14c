"""The benchmarks run and report truthfully. How fast they are is not tested."""

import json
from math import inf

from click.testing import CliRunner

from assistant.cli.study import study
from assistant.study.benchmarks import BENCHMARKS, Figure
from assistant.study.benchmarks.talking import question_times, what_if_times
from assistant.study.office import office_week


def test_a_row_shows_the_figure_its_target_and_its_baseline():
    figure = Figure("work", 0.0123, 2, inf, "the plain model")
    assert figure.as_row() == "| work | 12 ms | 2.0 s | yes | out of time: the plain model |"
    assert Figure("memory", 601, 600, unit="MB").as_row() == "| memory | 601 MB | 600 MB | no |  |"


def test_work_that_ran_out_of_time_misses_its_target_in_valid_json():
    written = json.loads(json.dumps(Figure("work", inf, 2).as_json(), allow_nan=False))
    assert (written["measured"], written["met"]) == ("inf", False)


def test_only_the_named_benchmarks_run():
    result = CliRunner().invoke(study, ["benchmark", "explanation", "--json"])
    (figure,) = map(json.loads, result.stdout.splitlines())
    assert (figure["benchmark"], figure["target"], figure["unit"]) == ("explanation", 0.00025, "s")
    assert figure["met"] == (figure["measured"] <= figure["target"])


def test_an_unknown_benchmark_is_refused_with_the_known_ones():
    result = CliRunner().invoke(study, ["benchmark", "weak"])
    assert result.exit_code == 2 and all(name in result.stderr for name in BENCHMARKS)


def test_everything_that_the_benchmarks_type_is_understood():
    week = office_week(12, 0)
    assert question_times(week, 14)
    assert len(what_if_times(week, 5)) == 5
