"""The public objects by kind, and inputs that are inside every domain."""

import subprocess
import sys

import numpy as np

import incgam
from incgam_ufunc._catalog import DEFINITIONS, EXPORTS
from tools.reference.regions import FAMILIES

# These work element by element, which gamma_fit does not.
FUNCTIONS = [name for name, public in EXPORTS.items() if hasattr(public, "ufunc")]
BARE = [name for name in incgam.__all__ if isinstance(getattr(incgam, name), np.ufunc)]
UFUNCS = {
    ufunc.__name__: ufunc
    for ufunc in [getattr(incgam, name) for name in BARE]
    + [getattr(incgam, name).ufunc for name in FUNCTIONS]
}


def valid_inputs(ufunc, shape, dtype=np.float64):
    """Typical arguments, for which every result is a number. The same at each call."""
    name = next(name for name, row in DEFINITIONS.items() if row.ufunc is ufunc)
    family = next(each for each in FAMILIES.values() if name in each.typical(1))
    typical = family.typical(int(np.prod(shape)))[name]
    return [each.astype(dtype).reshape(shape) for each in typical]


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
