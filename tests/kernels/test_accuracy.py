"""The published bounds hold on the tables of true values in tests/data."""

import numpy as np
import pytest

import incgam
from tools.reference import table
from tools.reference.bounds import RMS_BOUND, error_of, max_error
from tools.reference.regions import FUNCTIONS
from tools.reference.ulps import DTYPES, is_saturated, ulp_error

pytestmark = pytest.mark.numerical

BLOCKS = {name: table.load(name) for name in table.TABLES}
RATIOS = [block for block in BLOCKS["regions"] if block.functions == ("P", "Q")]


def describe(block):
    return f"{block.functions[0]} {block.arguments.dtype} {block.label}"


def assert_within_bound(name, block, results=None):
    if results is None:
        results = getattr(incgam, name)(*block.arguments)
    assert results.dtype == block.arguments.dtype
    truth = block.truth[block.functions.index(name)]
    errors = error_of(name, block.arguments, results, truth)
    i = errors.argmax()
    call = f"{name}{tuple(block.arguments[:, i].tolist())} = {results[i]}"
    assert errors[i] <= max_error(name, results.dtype), call


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("name", FUNCTIONS)
def test_largest_error(name, dtype):
    blocks = [
        block
        for block in BLOCKS["regions"]
        if name in block.functions and block.arguments.dtype == dtype
    ]
    assert blocks
    for block in blocks:
        assert_within_bound(name, block)


# A new function has no worst inputs until the next `make accuracy`, and needs none.
@pytest.mark.parametrize("block", BLOCKS["hard"] + BLOCKS["worst"], ids=describe)
def test_hard_input(block):
    assert_within_bound(block.functions[0], block)


@pytest.mark.parametrize("block", RATIOS, ids=describe)
def test_pair_of_ratios(block):
    for name, results in zip("PQ", incgam.PQ(*block.arguments), strict=True):
        assert_within_bound(name, block, results)


@pytest.mark.parametrize("block", RATIOS, ids=describe)
def test_rms_error_of_ratios(block):
    for function, truth in zip((incgam.P, incgam.Q), block.truth, strict=True):
        errors = ulp_error(function(*block.arguments), truth)
        errors = errors[~is_saturated(truth, block.arguments.dtype)]
        assert np.sqrt(np.mean(errors**2)) < RMS_BOUND
