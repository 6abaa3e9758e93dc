"""One rule at every door: a Python number beside float32 is not rounded to float32.

The result is float32, with the bits that the NumPy function gives. A door takes the
name of a function, a float32 array for its first argument, and numbers for the others.
"""

from functools import cache

import dask.array as da
import numba
import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from numpy.testing import assert_array_equal, assert_array_max_ulp

import incgam
from incgam_ufunc._calling.dtypes import BEYOND_FLOAT32

(_, LEAST), (GREATEST, _) = BEYOND_FLOAT32
BORDERS = [x * side for x in (LEAST, GREATEST) for side in (1 - 1e-9, 1, 1 + 1e-9)]
CASES = [
    *(("Qinv", 4, q) for q in (1e-60, 5e-324, 2.0**-140, 0.1, 0.25)),
    ("Pinv", 4, 1 - 1e-10),
    ("logQinv", 4, -1e-50),
    *(("logP", 2.0**-7, x) for x in (1e-300, 1e300, *BORDERS)),
    ("logQ", 2.0**127, 2.0**128 * 1.01),
    ("P", 2e7, 20_000_001),
    ("interval", 2, 1.0, 1 + 1e-10),
    ("interval", 2.0**-7, 1e-200, 1e-100),
    ("normal_score", 4, 1e-60, 1e-300),
    ("interval_inv", 4, 1e-60, 1e60, 1 - 1e-10),
]


def in_container(wrap):
    return lambda name, a, *numbers: getattr(incgam, name)(wrap(a), *numbers)


def in_polars_query(name, a, *numbers):
    expression = getattr(incgam, name)(pl.col("a"), *numbers)
    return pl.LazyFrame({"a": a}).select(expression).collect().to_series()


@cache
def jitted(name):
    function = getattr(incgam, name)
    return numba.njit(lambda *arguments: function(*arguments))


def in_torch(wrap):
    def door(name, a, *numbers):
        torch = pytest.importorskip("torch")
        function = getattr(pytest.importorskip("incgam.torch"), name)
        return wrap(torch, function, torch.from_numpy(a), numbers).numpy()

    return door


def torch_scalars(torch, function, a, numbers):
    """To PyTorch a tensor without dimensions is a number, even inside vmap."""
    columns = [torch.full(a.shape, each, dtype=torch.float64) for each in numbers]
    return torch.vmap(function)(a[:, None], *columns)[:, 0]


def torch_compiled(torch, function, a, numbers):
    torch.compiler.reset()
    return torch.compile(function, fullgraph=True, backend="aot_eager")(a, *numbers)


def in_jax(wrap, *, x64):
    def door(name, a, *numbers):
        jax = pytest.importorskip("jax")
        function = getattr(pytest.importorskip("incgam.jax"), name)
        with jax.enable_x64(x64):
            return wrap(jax, function, a, numbers)

    return door


def directly(_, function, a, numbers):
    return function(a, *numbers)


def jax_constants(jax, function, a, numbers):
    return jax.jit(jax.vmap(lambda a: function(a, *numbers)))(a)


def jax_traced(jax, function, a, numbers):
    return jax.jit(function)(a, *numbers)


DOORS = {
    "NumPy": in_container(np.asarray),
    "masked array": in_container(np.ma.array),
    "pandas": in_container(pd.Series),
    "xarray": in_container(xr.DataArray),
    "Dask": in_container(da.from_array),
    "Polars": in_container(pl.Series),
    "Polars query": in_polars_query,
    "Numba": lambda name, *arguments: jitted(name)(*arguments),
    "PyTorch": in_torch(directly),
    "PyTorch scalars": in_torch(torch_scalars),
    "PyTorch compiled": in_torch(torch_compiled),
    "JAX": in_jax(directly, x64=False),
    "JAX constants in jit": in_jax(jax_constants, x64=False),
    "JAX with x64": in_jax(directly, x64=True),
    "JAX traced with x64": in_jax(jax_traced, x64=True),
}


@pytest.mark.parametrize("door", DOORS)
def test_a_python_number_beside_float32_is_not_rounded(door):
    for name, shape, *numbers in CASES:
        function, a = getattr(incgam, name), np.full(2, shape, np.float32)
        found = np.asarray(DOORS[door](name, a, *numbers))
        assert_array_equal(
            found, function(a, *numbers), f"{name}{numbers}", strict=True
        )
        assert_array_max_ulp(found, np.float32(function(np.float64(a), *numbers)), 1)
