"""The borders of the methods, and their tables."""

from collections.abc import Iterator

from mpmath import mp

from .depths import (
    fitted_guess,
    fraction_cases,
    fraction_start,
    plain_guess,
    series_depths,
)
from .fitting import (
    Function,
    Real,
    fit_polynomial,
)
from .table import Bits, Table
from .temme import jacobian

# The tiers of the uniform expansion. The central ones are also bounded in standard
# deviations, which keeps the exponent small enough for its cheap form.
BORDERS = {
    "WIDE_A": 12,
    "WIDE_LOW": 0.3,
    "WIDE_HIGH": 2.35,
    "MIDDLE_A": 50,
    "MIDDLE_DEVIATIONS": 3.2,
    "MIDDLE_REACH": 0.29,
    "NARROW_A": 800,
    "NARROW_DEVIATIONS": 4,
}
_NARROW_REACH = BORDERS["NARROW_DEVIATIONS"] / BORDERS["NARROW_A"] ** 0.5
# Name: the least a, and the range of x / a.
UNIFORM_TIERS = {
    "WIDE": (BORDERS["WIDE_A"], BORDERS["WIDE_LOW"], BORDERS["WIDE_HIGH"]),
    "MIDDLE": (
        BORDERS["MIDDLE_A"],
        1 - BORDERS["MIDDLE_REACH"],
        1 + BORDERS["MIDDLE_REACH"],
    ),
    "NARROW": (BORDERS["NARROW_A"], 1 - _NARROW_REACH, 1 + _NARROW_REACH),
}


def uniform_fit(function: Function, tier: str, tolerance: Real) -> list[Real]:
    """Fit where the expansion integrates: beyond the tier the Gaussian damps errors."""
    least, *ratios = UNIFORM_TIERS[tier]
    low, high = (mp.sqrt(2 * (r - 1 - mp.log(r))) for r in map(mp.mpf, ratios))
    spread = -2 * mp.log(tolerance) / least

    def weight(eta: Real) -> Real:
        edge = high if eta > 0 else low
        return abs(eta) * mp.exp(-least * max(eta**2 - edge**2, 0) / 2)

    ends = -mp.sqrt(low**2 + spread), mp.sqrt(high**2 + spread)
    return fit_polynomial(function, *ends, tolerance, weight)


def uniform_tables(bits: Bits) -> Iterator[Table]:
    for tier in UNIFORM_TIERS:
        yield Table(
            f"UNIFORM_{tier}",
            f"(f(eta) - 1) / eta, f = eta / (lambda - 1), for the {tier.lower()} tier",
            uniform_fit(lambda eta: (jacobian(eta) - 1) / eta, tier, bits(55, 28)),
            pairs=1,
        )


def depth_tables(bits: Bits) -> Iterator[Table]:
    tolerance = bits(55, 27)
    wide_a, low, high = UNIFORM_TIERS["WIDE"]
    depths = series_depths(tolerance, wide_a, low)
    yield Table("SERIES_DEPTHS", "The last n, by grade", depths)
    # Enough that the plain steps before them weigh under half the sum, all told.
    careful = [1, 1, 2, 2, 2, 3, 4, 5]
    yield Table("CAREFUL_STEPS", "How many steps are in pairs, by grade", careful)
    grades = fraction_cases(wide_a, high)
    for name, margin, guess_at in (
        ("FRACTION_STARTS", 1, fitted_guess),
        ("GENEROUS_STARTS", 2**-14, plain_guess),
    ):
        depth, rows = 3, []
        for grade, cases in enumerate(grades):
            # No fit holds in the first grade, where x has no bound.
            depth, guess = fraction_start(
                cases, tolerance * margin, depth, guess_at if grade else plain_guess
            )
            rows += [depth, *guess]
        meaning = "By grade: the first k, and f_k's coefficients of x - a - 1, a and 1"
        yield Table(name, meaning, rows)
