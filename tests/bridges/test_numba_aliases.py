"""In compiled code, as in Python, the result of a call with `out` is `out` itself."""

import numba
import numpy as np
import pytest
from public_api import assert_same

import incgam
from incgam import gammaincc

X = np.linspace(0.5, 9, 64)


def write_through_the_result(x, given):
    out, other = np.empty_like(x), np.empty_like(x)
    p = incgam.P(2.5, x, given)
    p *= 3
    q = gammaincc(2.5, x, out=out)
    q[:] = q + 1
    d = incgam.D.ufunc(2.5, x, out=(other,))
    d += 2
    return out, other


def write_through_out(x, given):
    out = np.empty_like(x)
    p = incgam.P(2.5, x, out)
    out *= 3
    return p


def loops_that_could_be_fused(x, given):
    p = incgam.P(2.5, x, given)
    p *= 3
    mirrored = np.empty_like(x)
    for i in numba.prange(p.size):
        mirrored[i] = given[p.size - 1 - i]
    p += 1
    return mirrored, given + 1


def pairs(x, given):
    first, second = np.empty_like(x), np.empty_like(x)
    p, q = incgam.PQ(2.5, x, out=(given, first))
    p *= 3
    first *= 5
    pair = incgam.PQ(1.5, x, out=(None, second))
    last = pair[1]
    last += 1
    return q, second, given + 1


def tuples_kept_whole(x, given):
    first, second = np.empty_like(x), np.empty_like(x)
    pair = incgam.PQ(2.5, x, out=(first, second))
    first *= 3
    arguments = (2.5, x, given)
    p = incgam.P(*arguments)
    p *= 3
    return pair


def out_that_may_be_none(x, given):
    p = incgam.P(2.5, x, given if x.size else None)
    p *= 3
    return x + 1


def in_a_parallel_loop(x, given):
    rows = np.empty((4, x.size))
    for i in numba.prange(4):
        p = incgam.P(i + 1.0, x, rows[i])
        p *= 3
    return rows


def beside_a_closure(x, given):
    def twice(value):
        return 2 * value

    p = incgam.P(twice(1.5), x, out=given)
    p[x.size - 1] = 7
    return x


@pytest.mark.filterwarnings("ignore::numba.NumbaPerformanceWarning")
@pytest.mark.parametrize(
    ("steps", "parallel"),
    [
        (write_through_the_result, True),
        (write_through_out, True),
        (loops_that_could_be_fused, True),
        (pairs, True),
        (tuples_kept_whole, True),
        (out_that_may_be_none, True),
        (in_a_parallel_loop, True),
        (beside_a_closure, False),
    ],
)
def test_no_write_is_lost(steps, parallel):
    given, expected = np.zeros((2, X.size))
    assert_same(numba.njit(steps, parallel=parallel)(X, given), steps(X, expected))
    assert_same(given, expected)
