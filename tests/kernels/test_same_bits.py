"""A result's bits depend on its own arguments alone, on every build with FMA."""

import numpy as np
import pytest

import incgam
from tools import builds
from tools.checks import samples
from tools.checks.samples import bits

# Every length up to two of the widest vectors, then both sides of each block size.
LENGTHS = sorted(
    {*range(67), *(2**k + step for k in range(7, 13) for step in (-1, 0, 1)), 4096 + 33}
)
SIZE = 2 * 4096 + 77
SHAPES = (0, 1e-30, 0.01, 0.5, 1, 1.5, 2.5, 7, 11.9, 12, 25, 150, 4e3, 1e9, 1e30)
ODD_SHAPES = (-2.5, -3, np.inf, np.nan)


class Case:
    """One ufunc on one dtype, and the bits that it gives in one long call."""

    def __init__(self, name, dtype):
        self.name, self.dtype = name, dtype
        self.ufunc = samples.ufunc_named(name)
        self.arguments = samples.arguments(name, dtype, SIZE)
        self.expected = bits(self.ufunc(*self.arguments))

    def check(self, results, index=slice(None)):
        expected = self.expected[:, index]
        wrong = np.flatnonzero((bits(results) != expected).any(axis=0))
        at = [[each[index][i] for each in self.arguments] for i in wrong[:3]]
        assert wrong.size == 0, (
            f"{wrong.size} of {expected.shape[1]} differ, as at {at}"
        )

    def check_subset(self, index):
        # Copies, so that a sanitizer sees any access beyond the ends.
        self.check(self.ufunc(*(each[index].copy() for each in self.arguments)), index)


@pytest.fixture(
    scope="module",
    params=[(name, dtype) for name in samples.RECIPE_OF for dtype in samples.DTYPES],
    ids="-".join,
)
def case(request):
    return Case(*request.param)


@pytest.mark.numerical
class TestWithinOneBuild:
    def test_sample_is_mostly_inside_the_domain(self, case):
        values = case.expected.view(case.dtype)
        assert np.unique(values[np.isfinite(values)]).size > SIZE / 5

    def test_neighbours(self, case):
        case.check_subset(np.random.default_rng(1).permutation(SIZE))
        # Sorted inputs fill whole vectors and blocks from one region.
        for key in (*case.arguments, case.expected[0]):
            case.check_subset(np.argsort(key))

    def test_neighbours_that_are_all_equal(self, case):
        case.check_subset(np.repeat(np.arange(150), 64))

    def test_length_and_position(self, case):
        starts = np.random.default_rng(2).integers(
            SIZE - LENGTHS[-1], size=len(LENGTHS)
        )
        for start, length in zip(starts, LENGTHS, strict=True):
            case.check_subset(slice(start, start + length))

    def test_one_at_a_time(self, case):
        singly = [self.scalar_call(case, i) for i in range(500)]
        case.check(tuple(np.transpose(singly)), slice(500))

    @staticmethod
    def scalar_call(case, i):
        return np.atleast_1d(case.ufunc(*(each[i] for each in case.arguments)))

    @pytest.mark.parametrize("step", [-1, 3, -2])
    def test_strides(self, case, step):
        index = slice(None, None, step)
        strided = [each[index] for each in case.arguments]
        case.check(case.ufunc(*strided), index)

        out = tuple(np.empty(SIZE, case.dtype)[index] for _ in range(case.ufunc.nout))
        case.check(case.ufunc(*(each.copy() for each in strided), out=out), index)

    def test_in_place(self, case):
        for position in range(case.ufunc.nin):
            given = [each.copy() for each in case.arguments]
            out = (given[position], *[None] * (case.ufunc.nout - 1))
            case.check(case.ufunc(*given, out=out))

    def test_scalar_shape_against_array(self, case):
        for shape in SHAPES + ODD_SHAPES:
            given = samples.arguments(case.name, case.dtype, 300, shape)
            constant = [np.unique(each).size == 1 for each in given]
            broadcast = [
                np.broadcast_to(each[0], each.shape) if is_constant else each
                for each, is_constant in zip(given, constant, strict=True)
            ]
            results = bits(case.ufunc(*broadcast))
            # Among other shapes, no vector can share the work on a.
            pairs = list(zip(given, case.arguments, strict=True))
            among = [
                np.column_stack([own, other[:300]]).ravel() for own, other in pairs
            ]
            np.testing.assert_array_equal(
                results, bits(case.ufunc(*among))[:, ::2], f"{shape=}"
            )
            # The sharing stops while lanes are still queued.
            before = [np.concatenate([own, other[:300]]) for own, other in pairs]
            np.testing.assert_array_equal(
                bits(case.ufunc(*before)),
                np.hstack([results, case.expected[:, :300]]),
                f"{shape=}",
            )

    def test_any_argument_as_a_scalar(self, case):
        for position in range(case.ufunc.nin):
            for value in case.arguments[position][:8]:
                given = [each[:200] for each in case.arguments]
                given[position] = np.broadcast_to(value, 200)
                full = bits(case.ufunc(*(each.copy() for each in given)))
                np.testing.assert_array_equal(
                    bits(case.ufunc(*given)), full, f"{value=}"
                )


def test_every_public_function_is_sampled():
    public = [getattr(incgam, name) for name in incgam.__all__ if name != "gamma_fit"]
    ufuncs = {getattr(function, "ufunc", function) for function in public}
    elementwise = {
        each for each in ufuncs if isinstance(each, np.ufunc) and not each.signature
    }
    assert not elementwise - {samples.ufunc_named(name) for name in samples.RECIPE_OF}


def test_builds_with_fma_agree():
    runnable = builds.runnable()
    # The scalar build has FMA on arm64 alone.
    with_fma = [name for name in runnable if name != "scalar" or "neon" in runnable]
    if len(with_fma) < 2:
        pytest.skip("this CPU runs fewer than two builds with FMA")
    first, *others = (builds.call_on(name, samples.all_results) for name in with_fma)
    for other in others:
        assert samples.differences(first, other) == {}
