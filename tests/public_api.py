"""The public objects by kind, and inputs that are inside every domain."""

import subprocess
import sys

import numpy as np

import incgam

FUNCTIONS = [name for name in incgam.__all__ if hasattr(getattr(incgam, name), "ufunc")]
BARE = [name for name in incgam.__all__ if isinstance(getattr(incgam, name), np.ufunc)]
UFUNCS = {
    ufunc.__name__: ufunc
    for ufunc in [getattr(incgam, name) for name in BARE]
    + [getattr(incgam, name).ufunc for name in FUNCTIONS]
}


def valid_inputs(ufunc, shape, dtype=np.float64):
    rng = np.random.default_rng(0)
    inputs = [rng.uniform(0.05, 0.95, shape) for _ in range(ufunc.nin)]
    if ufunc in (incgam.logPinv.ufunc, incgam.logQinv.ufunc):
        inputs[1] *= -1
    if ufunc is incgam.PQinv.ufunc:
        inputs[2] = 1 - inputs[1]
    return [each.astype(dtype) for each in inputs]


def as_tuple(result):
    return result if isinstance(result, tuple) else (result,)


def assert_same(actual, expected):
    """Equal in value, shape and dtype, for one output or several."""
    for got, wanted in zip(as_tuple(actual), as_tuple(expected), strict=True):
        np.testing.assert_array_equal(got, wanted, strict=True)


def run_python(*arguments, **options):
    """Return what a new interpreter prints; it must succeed."""
    done = subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
