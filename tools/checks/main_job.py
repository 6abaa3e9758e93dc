"""Prove that an installed incgam works, with nothing but NumPy beside it."""

import importlib.resources
import math
import sys

import numpy as np
from numpy.testing import assert_allclose

import incgam


def main() -> None:
    rng = np.random.default_rng(0)
    a, p = np.exp(rng.uniform(-2, 7, 100_000)), rng.random(100_000)
    assert_allclose(incgam.P(a, incgam.Pinv(a, p)), p, rtol=1e-12)

    x = rng.uniform(0, 20, 1000)
    assert_allclose(incgam.Q(1, x), np.exp(-x), rtol=2e-15)
    assert_allclose(incgam.P(0.5, x), [math.erf(t) for t in np.sqrt(x)], rtol=2e-15)
    single = x.astype(np.float32)
    assert_allclose(incgam.Q(1, single), np.exp(-single), rtol=1e-6, strict=True)

    for package in ("incgam", "incgam_ufunc"):
        assert (importlib.resources.files(package) / "py.typed").is_file()
    incgam.show_config()
    print(f"Works with Python {sys.version.split()[0]} and NumPy {np.__version__}.")


if __name__ == "__main__":
    main()
