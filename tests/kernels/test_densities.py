"""The densities, beyond the tables of true values in test_accuracy.py."""

import itertools

import mpmath as mp
import numpy as np
import pytest
from flint import arb, ctx
from numpy import inf, nan
from numpy.testing import assert_allclose, assert_array_equal

import incgam
from tools.reference.densities import values
from tools.reference.draw import Draw
from tools.reference.truth import true_value

pytestmark = pytest.mark.numerical

SPECIAL = [-inf, -1, -0.0, 0, 0.25, 1, 2, 3, inf, nan]
EPS = np.finfo(float).eps


@pytest.fixture(autouse=True)
def quiet_logarithms_of_zero():
    with np.errstate(all="ignore"):
        yield


@pytest.fixture
def draw():
    return Draw([19], 5000, "float64")


@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_log_density_has_the_edges_of_the_density(dtype):
    a, x = np.array(list(itertools.product(SPECIAL, repeat=2)), dtype).T
    assert_allclose(incgam.log_density(a, x), np.log(incgam.dP_dx(a, x)), rtol=1e-6)
    assert_array_equal(incgam.log_density([0.5, 1, 2], 0), [inf, 0, -inf])


@pytest.mark.parametrize(
    ("point", "density"),
    [
        *[((x, 1, nc), 0) for x in (-inf, -1, inf) for nc in (0, 3, inf)],
        *[((x, df, inf), 0) for x in (0, 1) for df in (1, 2, 3)],
        *[((x, 1.5, nc), inf) for x in (-0.0, 0) for nc in (0, 3, 1e300)],
        *[((0, 2, nc), np.exp(-nc / 2) / 2) for nc in (0, 3, 1400)],
        ((0, 2.5, 3), 0),
        *[((x, df, 3), nan) for x in (-1, 0, 1, inf) for df in (-1, 0, inf, nan)],
        *[((x, 2, nc), nan) for x in (-1, 0, 1, inf) for nc in (-1, nan)],
        ((nan, 2, 3), nan),
    ],
)
def test_edges_of_the_noncentral_density(point, density):
    assert_allclose(incgam.ncx2_pdf(*point), density, rtol=2 * EPS)
    assert_allclose(incgam.ncx2_logpdf(*point), np.log(density), rtol=2 * EPS)


def test_logarithm_at_zero_does_not_underflow():
    assert incgam.ncx2_pdf(0, 2, 1e300) == 0
    assert incgam.ncx2_logpdf(0, 2, 1e300) == -5e299


@pytest.mark.parametrize("method", ["pdf", "logpdf"])
def test_edges_are_those_of_scipy_stats(method):
    theirs = getattr(pytest.importorskip("scipy.stats").ncx2, method)
    x, df, nc = np.transpose(list(itertools.product(SPECIAL, repeat=3)))
    # SciPy misses the limits at x = 0 and at infinity.
    kept = (x != 0) & (x != inf) & (nc != inf)
    arguments = x[kept], df[kept], nc[kept]
    ours = getattr(incgam, f"ncx2_{method}")
    assert_allclose(ours(*arguments), theirs(*arguments), rtol=1e-12)


def test_logarithms_stay_finite(draw):
    x, df, nc = np.minimum([draw.any_positive() for _ in range(3)], 1e300)
    assert np.isfinite(incgam.log_density(df, x)).all()
    assert np.isfinite(incgam.ncx2_logpdf(x, df, nc)).all()


def test_no_noncentrality_gives_the_gamma_density(draw):
    df = draw.log_uniform(1e-3, 1e6)
    x = draw.x_at_depth(df, draw.log_uniform(1e-3, 100)) + 1e-300
    expected = incgam.dP_dx(df / 2, x / 2) / 2
    assert_array_equal(incgam.ncx2_pdf(x, df, 0), expected)
    assert_allclose(incgam.ncx2_pdf(x, df, 5e-324), expected, rtol=16 * EPS)


@pytest.mark.parametrize(
    "point", [(3, 2, 1), (0.5, 0.01, 40), (900, 700.5, 30), (5000, 3.5, 4500)]
)
def test_the_reference_agrees_with_bessels_function(point):
    with mp.workprec(150):
        x, df, nc = map(mp.mpf, point)
        bessel = mp.besseli(df / 2 - 1, mp.sqrt(nc * x))
        expected = mp.exp(-(x + nc) / 2) * (x / nc) ** (df / 4 - 0.5) * bessel / 2
        found = mp.mpf(true_value("ncx2_pdf", *point).str(30, radius=False))
        assert abs(found / expected - 1) < 2.0**-70


@pytest.mark.parametrize("mu", [1e-30, 2.25, 3000])
@pytest.mark.parametrize("q", [0.3, 1, 4])
def test_the_reference_methods_agree(mu, q):
    """At the border between them, where each is at its worst."""
    with ctx.workprec(200):
        point = arb(mu), arb(1000 / q), arb((1000 + mu) * q)
        ratio = values.by_transform(*point) / values.by_mixture(*point)
        assert abs(ratio - 1) < 2.0**-80
