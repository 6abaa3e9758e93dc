"""Every script in examples/ runs, and its numbers are right."""

import re
import subprocess
import sys
import tracemalloc
from pathlib import Path

import dask
import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from examples import (
    billion_with_dask,
    censored_gamma_fit,
    drought_index,
    mimo_outage,
    tiny_p_values,
)

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("*.py")), ids=lambda s: s.stem)
def test_script_runs(script, tmp_path):
    options = ["--quick"] if "--quick" in script.read_text(encoding="utf-8") else []
    command = [sys.executable, "-W", "error::RuntimeWarning", script, *options]
    output = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert output
    assert not re.search(r"\bnan\b", output)
    for saved in re.findall(r"Saved (\S+)", output):
        assert (tmp_path / saved).stat().st_size > 0
    for difference in re.findall(r"relative difference (\S+)", output):
        assert float(difference) < 1e-10
    for difference in re.findall(r"differ by at most (\S+)\.$", output, re.MULTILINE):
        assert float(difference) < 1e-9


@pytest.mark.parametrize("end", mimo_outage.LAYOUTS)
def test_outage_matches_a_simulated_channel(end):
    antennas, snr_db, snr = 3, 10, 10.0
    fading = np.random.default_rng(0).normal(0, 0.5**0.5, (200_000, 2 * antennas))
    power = snr / antennas if end == "transmit" else snr
    capacity = np.log2(1 + power * np.sum(fading**2, axis=1))

    rate = mimo_outage.rate_for(0.1, snr_db, antennas, end)
    assert_allclose(np.mean(capacity < rate), 0.1, rtol=0.03)
    assert_allclose(mimo_outage.outage(rate, snr_db, antennas, end), 0.1, rtol=1e-13)


@pytest.mark.parametrize("statistic", [1600, 25_000, 4e6])
def test_tiny_p_values(statistic):
    with mpmath.workdps(30):
        true = mpmath.log10(mpmath.gammainc(1.5, statistic / 2, regularized=True))
    assert true < -324
    assert_allclose(tiny_p_values.log10_p_value(statistic, 3), float(true), rtol=3e-15)
    assert_allclose(tiny_p_values.critical_value(float(true), 3), statistic, rtol=5e-15)


def test_censored_fit_has_the_right_gradient_and_optimum():
    failed, survived = censored_gamma_fit.simulate(3.5, 0.5, 2000)
    point = np.array([0.9, -0.4])
    by_differences = optimize.approx_fprime(
        point, lambda at: censored_gamma_fit.loss(at, failed, survived)[0]
    )
    gradient = censored_gamma_fit.loss(point, failed, survived)[1]
    assert_allclose(gradient, by_differences, rtol=1e-5)

    shape, _, scale = stats.gamma.fit(
        stats.CensoredData(failed, right=survived), floc=0
    )
    assert_allclose(censored_gamma_fit.fit(failed, survived), [shape, 1 / scale], 1e-3)


def test_the_drought_index_ranks_a_month_among_the_same_month_of_other_years():
    lazy = drought_index.simulate_rainfall(3)
    rain = lazy.compute()
    index = drought_index.drought_index(rain, drought_index.with_incgam)
    assert (rain == 0).any() and rain[:, :, 0].isnull().all()
    assert index.isnull().equals(rain.isnull())

    for month, lat in np.ndindex(12, 3):
        series = rain.values[month::12, lat, 2]
        shape, _, scale = stats.gamma.fit(series[series > 0], floc=0)
        dry = np.mean(series[series >= 0] == 0)
        below = dry + (1 - dry) * stats.gamma.cdf(series, shape, scale=scale)
        assert_allclose(index[month::12, lat, 2], stats.norm.ppf(below), atol=1e-10)

    in_blocks = drought_index.drought_index(lazy, drought_index.with_incgam)
    assert in_blocks.chunks and in_blocks.compute().identical(index)


def test_dask_example_counts_right_in_bounded_memory():
    size, block = 8_000_000, 100_000
    billion_with_dask.count_significant(block, block)  # Lets Dask finish its imports.
    tracemalloc.start()
    try:
        with dask.config.set(num_workers=2):
            counts = billion_with_dask.count_significant(size, block)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    expected = size * np.array(billion_with_dask.LEVELS)
    assert np.all(abs(counts - expected) < 5 * np.sqrt(expected))
    assert peak < 8 * size / 3
