"""The ufuncs behave as NumPy's and SciPy's do, whatever the layout of the call."""

import functools
import itertools
import sys
import threading
import tracemalloc

import numpy as np
import pytest
from public_api import BARE, UFUNCS, as_tuple, assert_same, valid_inputs

import incgam
from incgam_ufunc._ufuncs import make_ufunc

pytestmark = pytest.mark.numerical

every_ufunc = pytest.mark.parametrize("ufunc", UFUNCS.values(), ids=UFUNCS)
core_ufuncs = pytest.mark.parametrize(
    "ufunc",
    [incgam.gammainc, incgam.gammaincc, incgam.gammaincinv, incgam.gammainccinv],
    ids=lambda ufunc: ufunc.__name__,
)
both_precisions = pytest.mark.parametrize("dtype", [np.float64, np.float32])
LENGTH = 1100  # Several blocks and a ragged end.


def fractions(*shape):
    """Numbers that are valid as any argument of the four core ufuncs."""
    return np.random.default_rng(0).uniform(0.05, 0.95, shape)


@pytest.mark.parametrize("name", BARE)
def test_result_types_are_the_released_ones(name):
    """The first loop that fits decides, and SciPy 1.18 moved that of the ratios."""
    ufunc = getattr(incgam, name)
    first, second = "df" if "gammainc" in name else "fd"
    assert ufunc.types[-2:] == [f"{x * ufunc.nin}->{x}" for x in (first, second)]
    if "gammainc" in name:
        assert ufunc(2.5, np.float32([1])).dtype == np.float64
        assert ufunc(np.float32(2.5), np.float32([1])).dtype == np.float32


@pytest.mark.parametrize("name", BARE)
def test_result_types_differ_from_scipys_only_as_the_manual_says(name):
    special = pytest.importorskip("scipy.special")
    # SciPy has no logarithms yet; they take the types of the ratios.
    ours, theirs = getattr(incgam, name), getattr(special, name.removeprefix("log_"))
    real_loops = [types for types in theirs.types if types.islower()]
    is_moved = "gammainc" in name and real_loops[0] == "ff->f"
    assert ours.types == (real_loops[::-1] if is_moved else real_loops)
    samples = [np.ones(2, code) for code in "?bBhilQefd"] + [1, 1.0, np.float32(1)]
    for inputs in itertools.product(samples, repeat=ours.nin):
        result, expected = ours(*inputs), theirs(*inputs)
        if is_moved and any(np.asarray(each).dtype != np.float32 for each in inputs):
            expected = expected.astype(np.float64)
        assert (type(result), result.dtype) == (type(expected), expected.dtype)


def test_integer_counts_give_the_bits_of_floats():
    ufunc = make_ufunc("pdtri", "pdtri", "", float32_first=True, count_first=True)
    assert ufunc.types == [f"{np.dtype(np.intp).char}d->d", "ff->f", "dd->d"]
    counts, y = np.arange(20_000)[::-2] % 50 - 1, fractions(10_000)
    expected = ufunc(counts.astype(float), y)
    assert_same(ufunc(counts, y, out=y), expected)


@pytest.mark.parametrize("dtype", [complex, object, str, "m8[s]"])
def test_other_types_are_refused(dtype):
    with pytest.raises(TypeError):
        incgam.gammainc(np.ones(2).astype(dtype), 1.0)


def test_only_the_papers_two_routines_have_signatures():
    signatures = {name: u.signature for name, u in UFUNCS.items() if u.signature}
    assert signatures == {"PQ.ufunc": "(),()->(),()", "PQinv.ufunc": "(),(),()->()"}


@every_ufunc
@both_precisions
def test_arrays_equal_scalars(ufunc, dtype):
    inputs = valid_inputs(ufunc, 70, dtype)
    one_by_one = [as_tuple(ufunc(*point)) for point in zip(*inputs, strict=True)]
    assert not np.isnan(one_by_one).any()
    assert_same(ufunc(*inputs), tuple(np.array(one_by_one, dtype).T))


@every_ufunc
@both_precisions
def test_any_input_can_be_the_output(ufunc, dtype):
    expected = ufunc(*valid_inputs(ufunc, LENGTH, dtype))
    for k in range(ufunc.nin):
        inputs = valid_inputs(ufunc, LENGTH, dtype)
        out = (inputs[k], None)[: ufunc.nout]
        result = ufunc(*inputs, out=out)
        assert as_tuple(result)[0] is inputs[k]
        assert_same(result, expected)


def misaligned(array):
    view = np.empty(array.nbytes + 1, np.uint8)[1:].view(array.dtype)
    view[:] = array
    return view


LAYOUTS = {
    "strided": lambda array: np.repeat(array, 3)[::3],
    "reversed": lambda array: array[::-1].copy()[::-1],
    "byte-swapped": lambda array: array.astype(array.dtype.newbyteorder()),
    "misaligned": misaligned,
}


@every_ufunc
@both_precisions
def test_layout_does_not_matter(ufunc, dtype):
    inputs = valid_inputs(ufunc, LENGTH, dtype)
    expected = ufunc(*inputs)
    for lay_out in LAYOUTS.values():
        out = tuple(lay_out(np.zeros(LENGTH, dtype)) for _ in range(ufunc.nout))
        ufunc(*map(lay_out, inputs), out=out)
        assert_same(tuple(each.astype(dtype) for each in out), expected)


@every_ufunc
def test_empty_and_zero_dimensional(ufunc):
    for result in as_tuple(ufunc(*valid_inputs(ufunc, (3, 0)))):
        assert result.shape == (3, 0)
    for result in as_tuple(ufunc(*valid_inputs(ufunc, ()))):
        assert type(result) is np.float64


@every_ufunc
@both_precisions
def test_no_floating_point_warnings(ufunc, dtype):
    info = np.finfo(dtype)
    edges = [0, -1, 0.5, 1, 30, np.inf, -np.inf, np.nan, info.max, info.tiny]
    grid = np.meshgrid(*[np.array(edges, dtype)] * ufunc.nin)
    with np.errstate(all="raise"):
        result = as_tuple(ufunc(*grid))[0]
    assert np.isnan(result).any() and np.isfinite(result).any()


@core_ufuncs
def test_broadcasting_and_outer(ufunc):
    a, x = valid_inputs(ufunc, 50)
    expected = ufunc(np.repeat(a, 50), np.tile(x, 50)).reshape(50, 50)
    assert_same(ufunc(a[:, None], x), expected)
    assert_same(ufunc(a, x[:, None]), expected.T)
    assert_same(ufunc.outer(a, x), expected)


@core_ufuncs
def test_where(ufunc):
    a, x = fractions(2, LENGTH)
    selected = (x < 0.5) | (np.arange(LENGTH) > 600)
    out = ufunc(a, x, out=np.full(LENGTH, -1.0), where=selected)
    assert_same(out, np.where(selected, ufunc(a, x), -1.0))


@core_ufuncs
@both_precisions
def test_reduce_and_accumulate_feed_each_result_forward(ufunc, dtype):
    values = fractions(40, 40).astype(dtype)
    row = values[0]
    running = np.array(list(itertools.accumulate(row, ufunc)))
    assert_same(ufunc.accumulate(row, dtype=dtype), running)
    assert_same(ufunc.reduce(row, dtype=dtype), running[-1])
    assert_same(
        ufunc.reduceat(row, [0, 39], dtype=dtype), np.append(running[38], row[39])
    )
    for axis, rows in enumerate([values, values.T]):
        assert_same(ufunc.reduce(values, axis, dtype), functools.reduce(ufunc, rows))
        last = ufunc.accumulate(values, axis, dtype).take(-1, axis)
        assert_same(last, functools.reduce(ufunc, rows))


def test_at_applies_repeated_indices_in_turn():
    a = np.array([2.0, 3.0, 4.0])
    incgam.gammainc.at(a, [0, 2, 0], [1.0, 2.0, 0.5])
    twice = incgam.gammainc(incgam.gammainc(2, 1), 0.5)
    assert a.tolist() == [twice, 3, incgam.gammainc(4, 2)]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (np.s_[1:], np.s_[:-1]),
        (np.s_[:-1], np.s_[1:]),
        (np.s_[::-1], np.s_[:]),
        (np.s_[::2], np.s_[1::2]),
        (np.s_[::2], np.s_[: LENGTH // 2]),
        (np.s_[5:6], np.s_[:]),
    ],
)
def test_overlapping_output_acts_as_if_the_input_were_copied(source, target):
    x = np.linspace(0.1, 30, LENGTH)
    expected = incgam.gammainc(7.5, x[source].copy(), out=np.empty_like(x[target]))
    assert_same(incgam.gammainc(7.5, x[source], out=x[target]), expected)


@pytest.mark.parametrize("ufunc", [incgam.gammaincinv, incgam.PQ.ufunc])
def test_the_gil_is_released(ufunc):
    inputs = valid_inputs(ufunc, 100_000)
    out = as_tuple(ufunc(*inputs))
    other_thread_ran = []
    go = threading.Event()
    thread = threading.Thread(target=lambda: other_thread_ran.append(go.wait()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # From here on, only a release lets the thread run.
    try:
        thread.start()
        go.set()
        for _ in range(500):
            ufunc(*inputs, out=out)
            if ran := bool(other_thread_ran):
                break
    finally:
        sys.setswitchinterval(interval)
        thread.join()
    assert ran


@pytest.mark.parametrize("options", [{}, {"strict": True}, {"workers": 2}])
@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.int32])
@pytest.mark.parametrize("is_masked", [False, True])
def test_memory_beyond_the_output_is_flat(dtype, options, is_masked):
    def peak(size):
        x, out = np.arange(size, dtype=dtype), np.empty(size)
        mask = {"where": fractions(size) < 0.5} if is_masked else {}
        tracemalloc.start()
        try:
            incgam.P(0.1, x, out=out, **mask, **options)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(4_000_000) < peak(400_000) + 200_000
