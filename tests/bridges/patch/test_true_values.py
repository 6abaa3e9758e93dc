"""Under the patch, tails and densities neither cancel nor underflow early."""

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy_swap import DISTRIBUTIONS

pytestmark = pytest.mark.numerical


def gamma_tails(a, z):
    return mp.gammainc(a, 0, z, regularized=True), mp.gammainc(a, z, regularized=True)


def dgamma_tails(x, a):
    far = gamma_tails(a, abs(x))[1] / 2
    return (far, 1 - far) if x < 0 else (1 - far, far)


def poisson_mixture(mean, tails_at):
    weights = [mp.exp(-mean) * mean**j / mp.factorial(j) for j in range(260)]
    return [
        mp.fdot(weights, tail) for tail in zip(*map(tails_at, range(260)), strict=True)
    ]


def ncx2_tails(x, df, nc):
    return poisson_mixture(nc / 2, lambda j: gamma_tails(df / 2 + j, x / 2))


def skellam_tails(k, mu1, mu2):
    def given_the_second(j):
        return gamma_tails(k + j + 1, mu1)[::-1] if k + j >= 0 else (0, 1)

    if k < 0:
        return skellam_tails(-k - 1, mu2, mu1)[::-1]
    return poisson_mixture(mu2, given_the_second)


def pearson3_tails(x, skew):
    return gamma_tails(4 / skew**2, 2 / skew * (x + 2 / skew))[:: int(mp.sign(skew))]


# The distribution, its shapes, its true tails, and points far into each.
FAR = [
    ("gamma", [2.5], lambda x, a: gamma_tails(a, x), [5e-324, 2000]),
    ("erlang", [3], lambda x, a: gamma_tails(a, x), [1e-200, 2000]),
    ("chi2", [1], lambda x, v: gamma_tails(v / 2, x / 2), [5e-324, 2000]),
    ("chi", [3], lambda x, v: gamma_tails(v / 2, x * x / 2), [1e-200, 1.5e154]),
    ("chi", [1e-3], lambda x, v: gamma_tails(v / 2, x * x / 2), [1e-200, 50]),
    ("maxwell", [], lambda x: gamma_tails(1.5, x * x / 2), [1e-160, 50]),
    ("nakagami", [4], lambda x, m: gamma_tails(m, m * x * x), [1e-200, 50]),
    ("invgamma", [3], lambda x, a: gamma_tails(a, 1 / x)[::-1], [1e-4, 1.7e308]),
    ("gengamma", [2, 3], lambda x, a, c: gamma_tails(a, x**c), [1e-200, 50]),
    ("gengamma", [2, -3], lambda x, a, c: gamma_tails(a, x**c)[::-1], [0.01, 1e200]),
    ("loggamma", [2], lambda x, c: gamma_tails(c, mp.exp(x)), [-1e4, -720, 10]),
    ("dgamma", [2.5], dgamma_tails, [-2000, -100, 100, 2000]),
    ("halfgennorm", [0.5], lambda x, b: gamma_tails(1 / b, x**b), [5e-324, 1e7]),
    ("halfgennorm", [1024], lambda x, b: gamma_tails(1 / b, x**b), [0.25, 1.5]),
    ("poisson", [1000], lambda k, m: gamma_tails(k + 1, m)[::-1], [0, 5000]),
    ("ncx2", [5, 2], ncx2_tails, [1e-200, 200, 2000]),
    ("rice", [1.5], lambda x, b: ncx2_tails(x * x, 2, b * b), [1e-200, 15, 45]),
    ("skellam", [3, 2], skellam_tails, [-300, -40, 0, 40, 300]),
    ("pearson3", [0.5], pearson3_tails, [-3.9375, 0, 40, 2000]),
    ("pearson3", [-4], pearson3_tails, [-5000, -40, 0.375]),
]


@pytest.mark.parametrize(("name", "shapes", "tails", "points"), FAR)
def test_far_tails(patched, name, shapes, tails, points):
    law = getattr(stats, name)(*shapes)
    with mp.workdps(30):
        true = [tails(*map(mp.mpf, (x, *shapes))) for x in points]
        logs = [
            [mp.log(p) if p < q else mp.log1p(-q) for p, q in (t, t[::-1])]
            for t in true
        ]
    found = np.transpose([law.logcdf(points), law.logsf(points)])
    assert_allclose(found, np.array(logs, float), rtol=1e-13, atol=1e-310)
    found = np.transpose([law.cdf(points), law.sf(points)])
    assert_allclose(found, np.array(true, float), rtol=2e-13, atol=1e-320)


@pytest.mark.parametrize(
    "law",
    [
        *(stats.ncx2(5, 2), stats.rice(1.5), stats.dgamma(2.5), stats.loggamma(2)),
        *(stats.pearson3(0.8), stats.pearson3(1e-5), stats.pearson3(-1e-9)),
        *(stats.pearson3(0), stats.invgamma(1.5), stats.gengamma(0.25, -8)),
    ],
)
def test_upper_quantiles(patched, law):
    q = np.geomspace(1e-300, 0.9, 20)
    assert_allclose(law.sf(law.isf(q)), q, rtol=2e-12)


@pytest.mark.parametrize(
    "law",
    [
        *(stats.chi(1.5), stats.nakagami(0.75), stats.halfgennorm(1024)),
        *(stats.loggamma(0.01), stats.pearson3(-0.8), stats.pearson3(1e-5)),
    ],
)
def test_lower_quantiles(patched, law):
    q = np.geomspace(1e-300, 0.9, 20)
    assert_allclose(law.cdf(law.ppf(q)), q, rtol=2e-12)


@pytest.mark.parametrize("skew", [1.5e-5, -1e-6, 1e-12])
def test_the_tails_of_a_nearly_normal_pearson3(patched, skew):
    with mp.workdps(60):
        for x in (0.5, 30):
            at_x = pearson3(mp.mpf(x), mp.mpf(skew))
            ratio = mp.quad(
                lambda t: mp.exp(pearson3(t, mp.mpf(skew)) - at_x),  # noqa: B023
                [x, x + 1, x + 15],
                maxdegree=5,
            )
            true = float(at_x + mp.log(ratio))
            assert_allclose(stats.pearson3.logsf(x, skew), true, rtol=1e-14)
            assert_allclose(stats.pearson3.logcdf(-x, -skew), true, rtol=1e-14)


@pytest.mark.parametrize(
    "law",
    [
        stats.poisson(0.2),
        stats.poisson(1e4),
        stats.skellam(3, 2),
        stats.skellam(1, 1e9),
    ],
)
def test_discrete_quantiles_are_the_least_steps(patched, law):
    q = np.geomspace(1e-300, 0.9, 40)
    lower, upper = law.ppf(q), law.isf(q)
    assert np.all((law.cdf(lower - 1) < q) & (q <= law.cdf(lower)))
    assert np.all((law.sf(upper) <= q) & (q < law.sf(upper - 1)))


def gamma(x, a):
    return (a - 1) * mp.log(x) - x - mp.loggamma(a) if x > 0 else -mp.inf


def gengamma(x, a, c):
    return gamma(x**c, a) + mp.log(abs(c)) + (c - 1) * mp.log(x)


def nakagami(x, nu, mean_square=1):
    return gamma(nu * x * x / mean_square, nu) + mp.log(2 * nu * x / mean_square)


def pearson3(x, skew):
    if not skew:
        return -(x * x + mp.log(2 * mp.pi)) / 2
    return gamma(2 / skew * (x + 2 / skew), 4 / skew**2) + mp.log(2 / abs(skew))


def log_bessel(order, z):
    return mp.log(mp.besseli(order, z, maxterms=10**5))


def ncx2(x, df, nc):
    power = (df / 4 - 0.5) * mp.log(x / nc)
    return log_bessel(df / 2 - 1, mp.sqrt(nc * x)) + power - (x + nc) / 2 - mp.log(2)


def skellam(k, mu1, mu2):
    power = k / 2 * mp.log(mu1 / mu2)
    return log_bessel(abs(k), 2 * mp.sqrt(mu1 * mu2)) + power - mu1 - mu2


LOG_DENSITIES = {
    "gamma": gamma,
    "erlang": gamma,
    "chi2": lambda x, df: gamma(x / 2, df / 2) - mp.log(2),
    "chi": lambda x, df: nakagami(x, df / 2, df),
    "maxwell": lambda x: nakagami(x, 1.5, 3),
    "nakagami": nakagami,
    "invgamma": lambda x, a: gengamma(x, a, -1),
    "gengamma": gengamma,
    "halfgennorm": lambda x, beta: -(x**beta) - mp.loggamma(1 + 1 / beta),
    "loggamma": lambda x, c: gamma(mp.exp(x), c) + x,
    "dgamma": lambda x, a: gamma(abs(x), a) - mp.log(2),
    "pearson3": pearson3,
    "ncx2": ncx2,
    "rice": lambda x, b: mp.log(x) - (x * x + b * b) / 2 + log_bessel(0, x * b),
    "poisson": lambda k, mu: gamma(mu, k + 1),
    "skellam": skellam,
}
# The distribution, its shapes, and points: far in each tail, or near a sharp peak.
DENSITIES = [
    ("gamma", [2.5], [5e-324, 1e-210, 1, 730, 1200, 1e300]),
    ("gamma", [1e-3], [5e-324, 1e-300, 1]),
    ("gamma", [5e15], [5e15, 5e15 + 2**28, 5e15 - 2**31, 1]),
    ("erlang", [10**12], [1e12, 1e12 + 3e7]),
    ("chi2", [1], [5e-324, 1.5e-323, 1, 1450, 2500]),
    ("chi2", [1e14], [1e14, 1e14 + 1e8]),
    ("chi", [1], [5e-324, 1e-200, 1e-100, 1e-3, 38.25, 50, 1.5e154]),
    ("chi", [1e-3], [1e-300, 1, 45]),
    ("chi", [2.0**40], [2**20, 2**20 + 3, 2**20 - 30]),
    ("maxwell", [], [1e-200, 1e-155, 1, 38.5, 50]),
    ("nakagami", [0.5], [1e-200, 1, 50]),
    ("nakagami", [2.0**40], [1, 1 + 2**-19, 1 - 2**-16, 1e-10]),
    ("invgamma", [3], [1e-4, 1 / 750, 1, 1e77, 1.7e308]),
    ("invgamma", [1e-3], [1e-3, 0.5, 1e160, 1e300]),
    ("invgamma", [1023.1], [2.0**-10, 2.0**-9]),
    ("invgamma", [2.0**50 + 2**26], [2.0**-50]),
    ("invgamma", [2.0**530], [2.0**-530]),
    ("gengamma", [2, 3], [1e-200, 1e-60, 1, 9.0625, 50]),
    ("gengamma", [0.25, -3], [0.01, 1e120, 1e200]),
    ("gengamma", [2.0**48, 3], [2**16, 2**16 + 1]),
    ("halfgennorm", [1024], [1e-300, 0.25, 1, 1.5]),
    ("halfgennorm", [2**-7], [1, 2.0**128]),
    ("loggamma", [2], [-1e4, -360, 0, 6.5, 700]),
    ("loggamma", [1e-3], [-1e5, -720, -100]),
    ("loggamma", [1e8], [18.4207]),
    ("dgamma", [2.5], [-2000, -730, 1e-200, 1]),
    ("dgamma", [1e14], [-1e14, 1e14 + 1e7]),
    ("dgamma", [200], [200, -1500]),
    ("pearson3", [0.5], [-5, -3.9375, 0, 190, 2000]),
    ("pearson3", [-4], [-1500, 0.375, 1]),
    ("pearson3", [1e-3], [-30.1, 0.1, 37.3, 1e4]),
    ("pearson3", [-2e-5], [-30.1, 0.1, 37.3, 1e6]),
    ("pearson3", [1e-5], [-99.1, 0.1, 37.3, 101.1, 1e6]),
    ("pearson3", [-1e-11], [-37.3, 0.1, 1e6, -1e10]),
    ("pearson3", [0], [-50, 0.1, 1e100]),
    ("ncx2", [1000, 1], [1000, 1e-5, 1e4]),
    ("ncx2", [340, 2], [1, 10000]),
    ("ncx2", [6700, 4300], [11000]),
    ("ncx2", [4, 1e10], [1e10, 1e10 + 7e6, 1]),
    ("rice", [1.5], [5e-324, 1e-200, 1, 39.5, 50, 1e100]),
    ("rice", [1e9], [1e9 + 0.1, 1e9 - 50, 1e-3]),
    ("rice", [2.0**520], [2.0**520]),
    ("poisson", [1e15], [1e15, 1e15 + 1e8, 0]),
    ("poisson", [1e-20], [0, 1, 400]),
    ("skellam", [5, 5], [-400, 0, 200, 400]),
    ("skellam", [1e12, 1e12], [0, 3]),
    ("skellam", [1e-20, 3e-20], [-1, 0, 30]),
    ("skellam", [0.03, 0.02], [0]),
]


def test_every_distribution_has_its_densities_tested():
    assert {name for name, _, _ in DENSITIES} == set(DISTRIBUTIONS)


@pytest.mark.parametrize(("name", "shapes", "points"), DENSITIES)
def test_densities(patched, name, shapes, points):
    """Each place is exact, so that the truth is that of the points as given."""
    law, points = getattr(stats, name), np.array(points, float)
    is_discrete = hasattr(law, "pmf")
    scales = [1] if is_discrete else [1, 2.0**-900, 2.0**100]
    # There e^x is rounded, which moves x by a twentieth of an ulp.
    slack = 1e3 if shapes == [1e8] else 1
    with mp.workdps(350 if name == "rice" else 200):
        logs = [LOG_DENSITIES[name](*map(mp.mpf, (x, *shapes))) for x in points]
    for scale, steps in [*((each, 0) for each in scales), (1, -8)]:
        place = {"loc": steps} | ({} if is_discrete else {"scale": scale})
        frozen = law(*shapes, **place)
        density, logarithm = (
            (frozen.pmf, frozen.logpmf) if is_discrete else (frozen.pdf, frozen.logpdf)
        )
        with np.errstate(over="ignore"):
            x = points * scale + steps
        is_exact = (x - steps) / scale == points
        with mp.workdps(40):
            true = [each - mp.log(scale) for each in np.array(logs)[is_exact]]
            true_density = np.array([mp.exp(max(each, -1000)) for each in true], float)
        x, true = x[is_exact], np.array(true, float)
        atol = 0 if is_discrete else 4e-15 * max(1, abs(np.log(scale)))
        assert_allclose(logarithm(x), true, rtol=4e-15 * slack, atol=atol)
        assert_allclose(density(x), true_density, rtol=4e-13 * slack, atol=1e-322)
        for function in (density, logarithm):
            assert list(function(x)) == [function(each) for each in x.tolist()]


def test_a_bad_neighbour_does_not_cost_a_density_its_range(patched):
    alone = stats.gamma.pdf(1e-297, 2.5, scale=1e-300)
    assert alone > 1e-131
    assert stats.gamma.pdf(1e-297, [2.5, -1], scale=1e-300)[0] == alone


def test_the_likelihood_of_a_fit_does_not_cancel(patched):
    assert_allclose(stats.gamma.nnlf((5e15, 0, 1), [5e15]), 18.99, atol=0.01)
    assert_allclose(stats.ncx2.nnlf((1000, 1, 0, 1), [1000]), 4.72, atol=0.01)
