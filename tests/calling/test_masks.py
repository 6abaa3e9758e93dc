"""`where=` through the functions, which gather the selected elements into batches."""

import numpy as np
import pytest
from public_api import FUNCTIONS, as_tuple, assert_same, valid_inputs

import incgam

pytestmark = pytest.mark.numerical

SIZE = 70_000  # Several batches, and enough for two threads.
CHANCE = np.random.default_rng(0).random(SIZE)
X = 10 * CHANCE[::-1].copy()
MASKS = {
    "none": CHANCE < 0,
    "sparse": CHANCE < 1e-3,
    "half": CHANCE < 0.5,
    "dense": CHANCE < 0.99,
    "all": CHANCE < 1,
    "long runs": np.arange(SIZE) % 40_001 > 7,
    "strided": np.repeat(CHANCE < 0.5, 2)[::2],
    "constant": np.broadcast_to(True, SIZE),
    "other bytes than 1": (CHANCE * 4).astype(np.uint8).view(bool),
}


def assert_as_by_indexing(function, inputs, out, where, **options):
    before = [each.copy() for each in out]
    whole = as_tuple(function(*inputs, **options))
    result = as_tuple(function(*inputs, out=out, where=where, **options))
    for given, got, old, new in zip(out, result, before, whole, strict=True):
        assert got is given
        assert_same(got, np.where(where, new.astype(old.dtype), old).astype(old.dtype))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function(name):
    function = getattr(incgam, name)
    out = tuple(np.full((function.ufunc.nout, 1000), -7.0))
    inputs = valid_inputs(function.ufunc, 1000)
    assert_as_by_indexing(function, inputs, out, MASKS["half"][:1000])


@pytest.mark.parametrize("where", MASKS.values(), ids=MASKS)
@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize(
    "dtypes", ["f8 f8", "f4 f4", "f4 f8", "f8 f4", "i2 >f8", "f8 f2"]
)
def test_any_mask_and_types(where, workers, dtypes):
    given, written = dtypes.split()
    out = (np.full(SIZE, 0.1, written),)
    assert_as_by_indexing(incgam.P, (0.1, X.astype(given)), out, where, workers=workers)


@pytest.mark.parametrize("shape", [(700, 100), (700, 1), (100,)])
def test_broadcasting_into_a_strided_output(shape):
    where = MASKS["half"][: np.prod(shape)].reshape(shape)
    out = np.zeros((700, 300))[:, :100], np.zeros((100, 700)).T
    assert_as_by_indexing(incgam.PQ, (X[:700, None], X[:100]), out, where)


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("view", [np.s_[1:], np.s_[:-1], np.s_[:0:-1]])
def test_output_may_overlap_the_input(view, workers):
    x = np.append(X, 1)
    assert_as_by_indexing(
        incgam.P, (2.5, x[1:]), (x[view],), MASKS["half"], workers=workers
    )


def test_masked_array_keeps_its_mask():
    x, where = np.ma.masked_less(X, 1), MASKS["half"]
    result = incgam.P(2.5, x, out=None, where=where)
    assert_same(result.mask, x.mask)
    assert_same(result.data[where], incgam.P(2.5, X[where]))
