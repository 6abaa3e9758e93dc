"""The noncentral law, beyond the tables of true values in test_accuracy.py."""

import itertools

import numpy as np
import pytest
from flint import arb, ctx
from numpy import inf, nan
from numpy.testing import assert_allclose, assert_array_equal

import incgam
from examples import radar_detection
from tools.reference.draw import Draw
from tools.reference.noncentral import tails
from tools.reference.truth import true_value, true_values
from tools.reference.ulps import ulp_error

pytestmark = pytest.mark.numerical

TINY, HUGE = 5e-324, np.finfo(float).max
EPS = np.finfo(float).eps
COUNT = 20_000
TAILS = ("ncx2_cdf", "ncx2_sf", "ncx2_logcdf", "ncx2_logsf")


@pytest.fixture(autouse=True)
def quiet_overflow_in_the_checks():
    with np.errstate(all="ignore"):
        yield


@pytest.fixture
def draw():
    return Draw([13], COUNT, "float64")


def any_size(draw):
    usual = draw.log_uniform(1e-3, 1e3)
    return draw.mix(draw.any_positive(), draw.log_uniform(1e-20, 1e40), usual)


def any_probability(draw):
    bits = draw.any_positive()
    near_one = 1 - draw.log_uniform(EPS, 1)
    return draw.mix(np.where(bits < 1, bits, 0.5), draw.uniform(0, 1), near_one)


def assert_everywhere(holds, *arguments):
    assert np.transpose(arguments)[~holds][:5].tolist() == []


def both_tails(x, df, nc):
    return incgam.ncx2_cdf(x, df, nc), incgam.ncx2_sf(x, df, nc)


def is_root(root, wanted, rising_and_falling):
    """Whether (p, q) is met within 16 ulps of the root, to 32 of the smaller."""
    below = np.clip(root * (1 - 16 * EPS) - 2 * TINY, TINY, HUGE)
    above = np.minimum(root * (1 + 16 * EPS) + 2 * TINY, HUGE)
    p_below, q_below = rising_and_falling(below)
    p_above, q_above = rising_and_falling(above)
    p, q = wanted

    def at_most(small, large):
        return small <= large * (1 + 32 * EPS) + 2 * TINY

    is_past = np.where(p < q, at_most(p, p_above), at_most(q_above, q))
    is_short = np.where(p < q, at_most(p_below, p), at_most(q, q_below))
    return (is_past | (above == HUGE)) & (is_short | (root <= TINY))


def test_random_bits_give_probabilities(draw):
    point = draw.any_positive(), draw.any_positive(), draw.any_positive()
    p, q = both_tails(*point)
    assert_everywhere((p >= 0) & (q >= 0) & (abs(p + q - 1) <= EPS), *point)
    for name in ("ncx2_logcdf", "ncx2_logsf"):
        assert_everywhere(getattr(incgam, name)(*point) <= 0, *point)
    marcum = incgam.marcumq(*point)
    assert_everywhere((marcum >= 0) & (marcum <= 1), *point)
    assert not np.signbit([p, q, marcum]).any()


def test_logarithms_stay_finite(draw):
    point = np.minimum([any_size(draw) for _ in range(3)], 1e300)
    for name in ("ncx2_logcdf", "ncx2_logsf"):
        assert_everywhere(np.isfinite(getattr(incgam, name)(*point)), *point)


@pytest.mark.parametrize("name", ["ncx2_ppf", "ncx2_isf"])
def test_quantiles_are_roots(name, draw):
    given, df, nc = any_probability(draw), any_size(draw), any_size(draw)
    wanted = (given, 1 - given) if name == "ncx2_ppf" else (1 - given, given)
    x = getattr(incgam, name)(given, df, nc)
    holds = is_root(x, wanted, lambda at: both_tails(at, df, nc))
    assert_everywhere(holds, given, df, nc)


@pytest.mark.parametrize("name", ["chndtridf", "chndtrinc"])
def test_parameters_are_roots_if_there_are_any(name, draw):
    def tails_at(unknown):
        df, nc = (unknown, known) if name == "chndtridf" else (known, unknown)
        return both_tails(x, df, nc)

    known = any_size(draw)
    x = np.clip(draw.mix(any_size(draw), draw.near(known)), TINY, HUGE)
    reached = tails_at(any_size(draw))[0]
    p = np.where((reached > 0) & (reached < 1), reached, any_probability(draw))
    arguments = (x, p, known) if name == "chndtridf" else (x, known, p)
    root = getattr(incgam, name)(*arguments)

    greatest = tails_at(TINY)[0]
    holds = is_root(root, (1 - p, p), lambda at: tails_at(at)[::-1])
    holds &= (root > 0) | (abs(p - greatest) <= 32 * EPS * p + 2 * TINY)
    assert_everywhere(np.where(np.isnan(root), p > greatest, holds), *arguments)
    assert 0.1 < np.isnan(root).mean() < 0.9


def test_a_central_probability_gives_next_to_no_noncentrality():
    x, df = np.meshgrid(np.linspace(0.1, 9, 30), np.linspace(0.5, 9, 30))
    assert_allclose(incgam.chndtrinc(x, df, incgam.chdtr(df, x)), 0, atol=1e-12)


@pytest.mark.parametrize(
    ("name", "central"), list(zip(TAILS, ("P", "Q", "logP", "logQ"), strict=True))
)
def test_no_noncentrality_gives_the_central_tails(name, central, draw):
    df = draw.log_uniform(1e-3, 1e6)
    x = draw.x_at_depth(df, draw.log_uniform(1e-3, 100)) + 1e-300
    expected = getattr(incgam, central)(df / 2, x / 2)
    assert_array_equal(getattr(incgam, name)(x, df, 0), expected)
    assert_allclose(getattr(incgam, name)(x, df, TINY), expected, 16 * EPS, 16 * TINY)


def test_no_noncentrality_gives_the_central_quantiles(draw):
    p, df = draw.uniform(0, 1), draw.log_uniform(0.1, 1e6)
    assert_array_equal(incgam.ncx2_ppf(p, df, 0), 2 * incgam.Pinv(df / 2, p))
    assert_array_equal(incgam.ncx2_isf(p, df, 0), incgam.chdtri(df, p))


def test_marcum_is_the_upper_tail_where_the_squares_are_exact(draw):
    a, b = draw.integers(1, 400) / 16, draw.integers(1, 400) / 16
    m = draw.log_uniform(0.01, 100)
    assert_array_equal(incgam.marcumq(a, b, m), incgam.ncx2_sf(b * b, 2 * m, a * a))


@pytest.mark.parametrize(
    ("least_df", "peak"), [(0, 8), (0, 19), (32, 10.4), (40, 10.4), (300, 2)]
)
def test_longest_series(least_df, peak):
    """The errors are largest near the mean, just before another method starts."""
    rng = np.random.default_rng(0)
    df, q = least_df + rng.uniform(0, 8, 150), rng.uniform(0.8, 1.2, 150)
    point = (df + 2 * peak) * q, df, 2 * peak / q
    for name, truth in zip(TAILS, true_values(TAILS, point), strict=True):
        assert ulp_error(getattr(incgam, name)(*point), truth).max() <= 16


@pytest.mark.parametrize(
    ("point", "p"),
    [
        *[((x, 2, nc), 0) for x in (-inf, -1, -0.0, 0) for nc in (0, 3, inf)],
        *[((inf, 2, nc), 1) for nc in (0, 3, inf)],
        ((1, 2, inf), 0),
        *[((x, df, 3), nan) for x in (-1, 0, 1, inf) for df in (-1, 0, inf, nan)],
        *[((x, 2, nc), nan) for x in (-1, 0, 1, inf) for nc in (-1, nan)],
        ((nan, 2, 3), nan),
    ],
)
def test_edges_of_the_tails(point, p):
    results = [getattr(incgam, name)(*point) for name in TAILS]
    assert_array_equal(results, [p, 1 - p, np.log(p), np.log(1 - p)])
    x, df, nc = point
    if x >= 0:
        assert_array_equal(incgam.marcumq(nc, x, df), 1 - p)


def test_marcum_refuses_negative_amplitudes():
    assert np.isnan(incgam.marcumq([-1, 1], [1, -1], 1)).all()


def special_values():
    return np.transpose(list(itertools.product([-1, 0, 0.25, 1, inf, nan], repeat=3)))


@pytest.mark.parametrize("name", ["chndtr", "chndtrix", "chndtridf", "chndtrinc"])
def test_edges_and_types_are_scipys(name):
    theirs = getattr(pytest.importorskip("scipy.special"), name)
    ours = getattr(incgam, name)
    assert ours.types == theirs.types
    arguments = special_values()
    expected = theirs(*arguments)
    if name in ("chndtridf", "chndtrinc"):
        # Where there is no root, SciPy returns the end of its search.
        expected[expected < 1e-300] = nan
    assert_allclose(ours(*arguments), expected, rtol=1e-12)


@pytest.mark.parametrize("method", ["cdf", "sf", "logcdf", "logsf", "ppf", "isf"])
def test_edges_are_those_of_scipy_stats(method):
    theirs = getattr(pytest.importorskip("scipy.stats").ncx2, method)
    first, df, nc = special_values()
    # SciPy's tails contradict each other at an infinite nc.
    kept = (nc < inf) | (method in ("cdf", "ppf", "isf"))
    arguments = first[kept], df[kept], nc[kept]
    ours = getattr(incgam, f"ncx2_{method}")
    assert_allclose(ours(*arguments), theirs(*arguments), rtol=1e-12)


def test_strict_takes_any_x_but_no_df_of_zero():
    assert incgam.ncx2_cdf(-1, 2, 0, strict=True) == 0
    for df, nc in [(0, 1), (inf, 1), (2, -1)]:
        with pytest.raises(incgam.DomainError):
            incgam.ncx2_sf(1, df, nc, strict=True)


@pytest.mark.parametrize("mu", [0.5, 1.5, 2.25, 3000])
@pytest.mark.parametrize("q", [0.3, 0.99, 1, 1.01, 4])
def test_the_reference_methods_agree(mu, q):
    """At the border between them, where each is at its worst."""
    others = [tails.by_transform] + [tails.by_closed_form] * (mu < 2)
    with ctx.workprec(200):
        point = arb(mu), arb(1000 / q), arb((1000 + mu) * q), q <= 1
        mixture = tails.by_mixture(*point)
        for method in others:
            assert abs(method(*point) / mixture - 1) < 2.0**-80


def test_the_reference_meets_an_identity():
    """Q_1(a, a) = (1 + exp(-a^2) I_0(a^2)) / 2."""
    with ctx.workprec(200):
        for a in (0.5, 7, 1e3):
            expected = (1 + (arb(a) ** 2).bessel_i(0, scaled=True)) / 2
            assert abs(true_value("marcumq", a, a, 1) - expected) < 2.0**-80


def test_radar_example_matches_a_simulation():
    pulses, false_alarm = 4, 1e-3
    snr_db = radar_detection.snr_needed(0.7, false_alarm, pulses)
    assert_allclose(radar_detection.detection(snr_db, false_alarm, pulses), 0.7, 1e-13)

    noise = np.random.default_rng(0).normal(0, 0.5**0.5, (2, 100_000, pulses))
    energy = np.sum((10 ** (snr_db / 20) + noise[0]) ** 2 + noise[1] ** 2, axis=1)
    assert_allclose(np.mean(energy > incgam.Qinv(pulses, false_alarm)), 0.7, rtol=0.01)
