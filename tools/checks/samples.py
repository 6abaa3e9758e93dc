"""The bits of every ufunc, on arguments that are the same on every CPU.

``python -m tools.checks.samples FILE`` saves the results for another CPU to compare.
"""

import sys
from typing import Any

import numpy as np

import incgam
from tools.reference.exact_draws import Array, Draws
from tools.reference.regions import FAMILIES
from tools.reference.ulps import DTYPES

RECIPE_OF = {k: v for family in FAMILIES.values() for k, v in family.recipes.items()}


def ufunc_named(name: str) -> np.ufunc:
    function: Any = getattr(incgam, name)
    return getattr(function, "ufunc", function)


def arguments(
    name: str, dtype: str, size: int, shape: float | None = None
) -> list[Array]:
    with np.errstate(all="ignore"):
        drawn = RECIPE_OF[name](Draws(dtype, size, shape))
        return [argument.astype(dtype) for argument in drawn]


def bits(results: Array | tuple[Array, ...]) -> Array:
    """One row of bit patterns for each output, with all NaNs alike."""
    rows = np.array(results if isinstance(results, tuple) else [results])
    rows[np.isnan(rows)] = np.nan
    return rows.view(f"u{rows.itemsize}")


def all_results(size: int = 20_000) -> dict[str, Array]:
    return {
        f"{name} {dtype}": bits(ufunc_named(name)(*arguments(name, dtype, size)))
        for name in RECIPE_OF
        for dtype in DTYPES
    }


def differences(ours: dict[str, Array], theirs: dict[str, Array]) -> dict[str, int]:
    """How many results differ, for each function and dtype where any does."""
    counts = {key: int(np.sum(ours[key] != theirs[key])) for key in ours}
    return {key: count for key, count in counts.items() if count}


if __name__ == "__main__":
    np.savez(sys.argv[1], allow_pickle=False, **all_results())
