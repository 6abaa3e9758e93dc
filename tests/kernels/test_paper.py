"""The shipped code meets the paper's figures, on fewer points than bench.paper uses."""

from decimal import Decimal

import numpy as np
import pytest

from bench import pages
from bench.paper import experiments, term_counts, worked_example
from bench.paper.__main__ import main


@pytest.mark.numerical
@pytest.mark.parametrize(
    "experiment", experiments.EXPERIMENTS, ids=lambda each: f"{each.name}-{each.side:g}"
)
def test_meets_the_reported_error(experiment):
    outcome = experiments.run(experiment, most_points=200_000)
    assert 0 < outcome.worst <= experiment.reported
    assert outcome.skipped < outcome.points / 100


@pytest.mark.numerical
def test_inverse_needs_no_more_evaluations_than_reported():
    a, x = experiments.ROUND_TRIP.draw(np.random.default_rng(0), 200_000)
    assert np.nanmax(experiments.evaluations(a, x)) <= 3


@pytest.mark.parametrize("table", [term_counts.SERIES, term_counts.FRACTION])
def test_term_counts(table):
    assert table.recomputed() == table.printed


def test_worked_example_to_the_printed_digits():
    for name, value in worked_example.recomputed().items():
        printed = Decimal(worked_example.PRINTED[name])
        assert abs(value - float(printed)) <= 10.0 ** printed.as_tuple().exponent


def test_quick_run_fills_every_section_of_the_page(tmp_path, capsys):
    main(["--quick", "--plots", str(tmp_path)])
    lines = capsys.readouterr().out.splitlines()
    sections = [line.removeprefix("## ") for line in lines if line.startswith("## ")]
    page = (pages.DOCS / "method.md").read_text(encoding="utf-8")
    assert len(sections) == page.count("<!-- begin ")
    assert all(f"<!-- begin {name} -->" in page for name in sections)
    assert [f"images/{plot.name}" in page for plot in tmp_path.iterdir()] == [True] * 2
