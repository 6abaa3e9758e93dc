"""Numba finds the catalog through the entry point and gives the plain call's bits."""

from importlib import import_module

import numba
import numpy as np
import pytest
from llvmlite import binding
from public_api import FUNCTIONS, as_tuple, assert_same, run_python, valid_inputs

import incgam
from incgam_ufunc._catalog import EXPORTS

A = np.append(np.geomspace(1e-3, 1e5, 60), [0, -1, np.inf, np.nan])
X = np.linspace(0, 1, 64)
A32, X32 = A.astype(np.float32), X.astype(np.float32)


def assert_compiles_alike(function, *arguments, **options):
    assert_same(numba.njit(function, **options)(*arguments), function(*arguments))


@pytest.mark.parametrize("name", EXPORTS)
def test_every_function_on_scalars_and_arrays(name):
    public = EXPORTS[name]
    doubles = tuple(valid_inputs(getattr(public, "ufunc", public), 40))
    singles = tuple(each.astype(np.float32) for each in doubles)
    groups = [doubles, singles, *(tuple(x[0] for x in xs) for xs in (doubles, singles))]

    @numba.njit
    def compiled(first, second, third, fourth):
        return public(*first), public(*second), public(*third), public(*fourth)

    results = compiled(*groups)
    for result, group in zip(results[:2], groups, strict=False):
        assert_same(result, public(*group))
    for result, group in zip(results[2:], groups[2:], strict=True):
        assert as_tuple(result) == as_tuple(public(*group))


@pytest.mark.parametrize(
    ("a", "x"),
    [
        (A, X32),
        (2.6, X32),
        (A32, 3),
        (np.float32(2.6), X32),
        (np.arange(64, dtype=np.int16), True),
        (np.arange(64, dtype=np.uint8), 2),
        (np.arange(64), X > 0.5),
        (np.array(2.6), X32),
        (np.array(3), 2),
        (3, 2),
    ],
)
def test_dtypes_are_those_of_the_plain_call(a, x):
    def calls(a, x):
        return incgam.gammaincc(a, x), incgam.chdtrc(a, x), incgam.Q(a, x)

    assert_compiles_alike(calls, a, x)


def test_a_number_beside_float32_is_not_rounded():
    def calls(q, a):
        return incgam.Qinv(a, q), incgam.P(q, a), incgam.interval(q, a, 2 * q)

    compiled = numba.njit(calls)
    for q in (0.1, 0.5, 1 - 1e-8, 1e-50, -1e-50, 1e40, 0.0, np.inf, np.nan):
        assert_same(compiled(q, A32), calls(q, A32))


def test_numbers_beside_float32_in_any_place():
    name = max(FUNCTIONS, key=lambda name: EXPORTS[name].ufunc.nin)
    public = EXPORTS[name]
    compiled = numba.njit(lambda arguments: public(*arguments))
    inputs = valid_inputs(public.ufunc, 20)
    for k in range(len(inputs)):
        numbers = [float(each[0]) for each in inputs]
        arguments = (*numbers[:k], inputs[k].astype(np.float32), *numbers[k + 1 :])
        assert_same(compiled(arguments), public(*arguments))


def test_an_argument_with_a_default():
    def calls(a, x):
        return (
            incgam.normal_score(a, x),
            incgam.normal_score(x=x, a=a),
            incgam.normal_score(a, x, 0.1),
            incgam.normal_score_inv(a, x, p_zero=0.1),
            incgam.normal_score(a, x, out=np.empty_like(x)),
            incgam.normal_score(a, x, 0.1, np.empty_like(x)),
        )

    assert_compiles_alike(calls, A, X)
    assert_compiles_alike(calls, A32, X32)
    scalar = numba.njit(lambda a, x: incgam.normal_score(a, x))
    assert scalar(A32[30], X32[9]) == incgam.normal_score(A32[30], X32[9])
    assert scalar.nopython_signatures[0].return_type == numba.float32


def test_keywords_and_the_ufunc_attribute():
    def calls(a, x):
        return incgam.Qinv(q=x, a=a), incgam.D.ufunc(a, x), *incgam.PQ.ufunc(a, x)

    assert_compiles_alike(calls, A, X)


def random_view(rng, shape, dtype):
    """Positive numbers, with the axes in any order, direction and spacing."""
    order = rng.permutation(len(shape))
    steps = rng.choice([1, 1, 1, -1, 2], len(shape))
    base = rng.uniform(1, 9, (np.array(shape) * abs(steps))[order]).astype(dtype)
    view = base.transpose(np.argsort(order))
    return view[tuple(slice(None, None, step) for step in steps)]


def test_broadcasting_over_any_layout():
    kinds = (numba.float64[:, :, :], numba.int32[:, :], numba.float32[:, :, :])

    @numba.njit([(*kinds, numba.float64[:, :, :])])
    def compiled(a, b, x, out):
        return incgam.gdtr(a, b, x), incgam.gdtr(a, b, x, out)

    rng = np.random.default_rng(0)
    shapes = [(5, 4, 3), (1, 1, 1), (3, 0, 2), (1, 3, 2100), (2, 1, 9000), (90, 50, 2)]
    for shape in shapes * 12:
        shape = rng.permutation(shape)
        a, b, x = (
            random_view(
                rng, np.where(rng.random(3) < 0.3, 1, shape)[-k.ndim :], k.dtype.name
            )
            for k in kinds
        )
        out = random_view(rng, shape, np.float64)
        new, _ = compiled(a, b, x, out)
        assert_same(new, incgam.gdtr(a, b, x))
        assert_same(out, np.broadcast_to(new, shape))


def test_the_result_keeps_fortran_order():
    x = np.asfortranarray(X.reshape(8, 8))
    result = numba.njit(lambda x: incgam.P(2.5, x))(x)
    assert result.flags.f_contiguous
    assert_same(result, incgam.P(2.5, x))


def test_shapes_that_do_not_fit():
    compiled = numba.njit(lambda a, x, out: incgam.P(a, x, out))
    with pytest.raises(ValueError, match="cannot be broadcast"):
        compiled(A, X[:5], np.empty(64))
    with pytest.raises(ValueError, match="cannot be broadcast"):
        compiled(A, X, np.empty(5))
    with pytest.raises(ValueError, match="out is smaller"):
        compiled(A, X, np.empty(1))


@pytest.mark.parametrize(
    "call",
    [
        lambda a, x, out: incgam.gammainc(a, x, out),
        lambda a, x, out: incgam.gammainc(a, x, out=out),
        lambda a, x, out: incgam.gammainc(a, x, out=(out,)),
        lambda a, x, out: incgam.gammainc(2.5, 1, out),
        lambda a, x, out: incgam.P(a, x, out=out if a.size else None),
        lambda a, x, out: incgam.PQ(a, x, out=(None, out))[1],
    ],
)
def test_out_is_written_and_returned(call):
    out = np.full(64, -1.0)
    assert numba.njit(call)(A, X, out) is out
    assert_same(out, call(A, X, np.empty(64)))


def test_out_may_be_none():
    def calls(a, x, out=None):
        return incgam.P(a, x, out), incgam.Q(a, x, x if a.size == 0 else None)

    assert_compiles_alike(calls, A, X)


@pytest.mark.parametrize(
    ("a", "x", "code"), [(A, X, "f"), (A32, X32, "d"), (A, X, "D")]
)
def test_out_of_another_dtype(a, x, code):
    assert_compiles_alike(lambda a, x: incgam.gammainc(a, x, np.empty(64, code)), a, x)


def test_an_optional_argument():
    compiled = numba.njit("f8(optional(f8))")(lambda x: incgam.gammainc(2.5, x))
    assert compiled(3.0) == incgam.gammainc(2.5, 3.0)
    with pytest.raises(TypeError, match="got None"):
        compiled(None)


def test_out_may_overlap_the_inputs():
    compiled = numba.njit([(numba.float64[:],) * 3])(lambda a, x, o: incgam.Q(a, x, o))
    size = 9000
    views = [np.s_[:size], np.s_[1 : size + 1], np.s_[size:0:-1], np.s_[::2]]
    for source in [*views, np.s_[5:6]]:
        for target in views:
            data = np.linspace(1, 5, 2 * size)
            a = np.full(size, 2.5)
            expected = incgam.Q(a, data[source])
            assert_same(compiled(a, data[source], data[target]), expected)


@pytest.mark.parametrize(
    ("call", "problem"),
    [
        (lambda x: incgam.gammainc(1.0, 1j), "x must be a real number"),
        (lambda x: incgam.P(1.0, x, strict=True), "takes only"),
        (lambda x: incgam.normal_score.ufunc(1.0, x), "missing .* 'p_zero'"),
        (lambda x: incgam.P(1.0, x, out=0.5), "writable numeric array"),
        (lambda x: incgam.P(1.0, x, out=X), "writable numeric array"),
        (lambda x: incgam.P(1.0, x.reshape(1, 64), x), "2 dimensions"),
        (lambda x: incgam.PQ(1.0, x, out=x), "tuple of length 2"),
    ],
)
def test_what_cannot_be_done_does_not_compile(call, problem):
    with pytest.raises(numba.TypingError, match=problem):
        numba.njit(call)(X)


@pytest.mark.parametrize("parallel", [False, True])
def test_array_expressions_leave_the_call_whole(parallel):
    def expression(a, x):
        return 1 - incgam.gammaincinv(2 * a, x)

    compiled = numba.njit(expression, parallel=parallel)
    assert_same(compiled(A, X), expression(A, X))
    assert "incgam_run_broadcast" in compiled.inspect_llvm(compiled.signatures[0])


def test_prange():
    def by_rows(a, x):
        out = np.zeros((3, a.size, x.size))
        for i in numba.prange(a.size):
            incgam.P(a[i], x, out=out[0, i])
            out[1, i] = incgam.gammaincc(a[i], x)
            out[2, i, 0], out[2, i, 1] = incgam.PQ(a[i], x[i])
        return out

    assert_compiles_alike(by_rows, A, X, parallel=True)


def test_parallel_code_is_not_moved_across_a_write_to_out():
    def steps(a, x):
        out, total = x * 2, 0.0
        incgam.P(a, out, out=out)
        after = out + 1
        for i in numba.prange(a.size):
            scratch = np.zeros(x.size)
            incgam.Q(a[i], x, out=(scratch,))
            total += scratch[9] > 0.5
        return after, total

    assert_compiles_alike(steps, A, X, parallel=True)


def test_inside_a_vectorized_function():
    doubled = numba.vectorize(lambda a, x: 2 * incgam.upper(a, x))
    assert_same(doubled(A, X), 2 * incgam.upper(A, X))


def test_cached_code_runs_in_a_new_process(tmp_path):
    (tmp_path / "caller.py").write_text(
        "import incgam, numba, numpy as np\n"
        "@numba.njit(cache=True, nogil=True)\n"
        "def tail(x):\n"
        "    return incgam.gammaincc(2.5, x[0]) + incgam.D.ufunc(2.5, x)[0]\n"
        "print(tail(np.array([3])), sum(tail.stats.cache_hits.values()))\n"
    )
    expected = incgam.gammaincc(2.5, 3) + incgam.D(2.5, 3)
    for hits in "01":
        assert run_python("caller.py", cwd=tmp_path).split() == [str(expected), hits]


def test_names_in_caches_of_version_1_0_are_there():
    import_module("incgam_ufunc._numba")
    numba.njit(lambda: 0)()
    for kernel in ("P", "Q", "Pinv", "Qinv", "logP", "logQ"):
        for part in ("d_loop", "d_data", "f_loop", "f_data"):
            assert binding.address_of_symbol(f"incgam_{kernel}_{part}")
