"""incgam.jax under each of JAX's transformations."""

from math import inf

import numpy as np
import pytest
from autodiff_cases import ALIASES, KINDS, POINTS, run_page, true_derivatives
from numpy.testing import assert_allclose, assert_array_equal

import incgam

jax = pytest.importorskip("jax")

import jax.numpy as jnp  # noqa: E402
from jax import grad, hessian, jacfwd, jacrev, jit, vmap  # noqa: E402
from jax.sharding import AxisType, NamedSharding, PartitionSpec  # noqa: E402
from jax.test_util import check_grads  # noqa: E402

import incgam.jax as ours  # noqa: E402
from examples.autodiff import truncated_sample  # noqa: E402

jax.config.update("jax_num_cpu_devices", 2)
each_function = pytest.mark.parametrize("name", POINTS)


@pytest.fixture(autouse=True)
def with_float64():
    with jax.enable_x64(True):
        yield


def packed(name):
    return lambda point: getattr(ours, name)(*point)


def test_names():
    assert set(ours.__all__) == {*POINTS, *ALIASES, "expn"}
    for alias, name in ALIASES.items():
        assert getattr(ours, alias) is getattr(ours, name)


@each_function
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_values_have_the_ufuncs_bits(name, dtype):
    a, *rest = np.tile(POINTS[name], 20).astype(dtype)
    arrays = a[::2, None], *rest
    found = np.asarray(getattr(ours, name)(*arrays))
    assert_array_equal(found, getattr(incgam, name)(*arrays), strict=True)


def test_types_follow_jax():
    kinds = [jnp.float16, jnp.bfloat16, jnp.float32, jnp.float64, jnp.int32, jnp.int64]
    values = [*(jnp.full(1, 2, kind) for kind in kinds), 2, 2.0]
    for a in values:
        for x in values:
            found = jax.eval_shape(ours.P, a, x)
            expected = jax.eval_shape(jnp.arctan2, a, x)
            assert (found.dtype, found.weak_type) == (
                expected.dtype,
                expected.weak_type,
            )
    assert ours.P(jnp.bfloat16(2), 3) == jnp.bfloat16(incgam.P(2, 3))
    assert grad(ours.P)(jnp.float16(2), 3) == jnp.float16(incgam.dP_da(2, 3))
    assert ours.Pinv(jnp.ones((0, 3)), 0.5).shape == (0, 3)


def test_bad_arguments():
    with pytest.raises(TypeError, match="real arguments"):
        ours.P(1j, 1)
    with pytest.raises(TypeError, match="broadcast"):
        ours.P(jnp.ones(2), jnp.ones(3))
    with pytest.raises(ValueError, match="CPU only"):
        jit(ours.P).trace(1.0, 2.0).lower(lowering_platforms=("cuda",))


@pytest.mark.parametrize("name", KINDS)
def test_check_grads(name):
    a, *rest = POINTS[name]
    check_grads(getattr(ours, name), (a[1:, None], *rest), order=2, eps=1e-6)


@each_function
def test_every_order_of_modes_gives_the_true_derivatives(name):
    points = POINTS[name].T
    first, second = zip(*(true_derivatives(name, each) for each in points), strict=True)
    gradients = [inner(packed(name)) for inner in (jacfwd, jacrev)]
    hessians = [outer(each) for outer in (jacfwd, jacrev) for each in gradients]
    found = jit(vmap(lambda point: [f(point) for f in gradients + hessians]))(points)
    assert_allclose(found[:2], [first] * 2, 1e-12)
    assert_allclose(found[2:], [second] * 4, 1e-10)


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("P", (1e5, 1e5)),
        ("logQ", (3, 800)),
        ("logQinv", (3, -800)),
        ("Qinv", (3, 1e-15)),
    ],
)
def test_float32_without_x64(name, point):
    point = np.float32(point)
    first, second = true_derivatives(name, point)
    with jax.enable_x64(False):
        assert_allclose(grad(packed(name))(point), first, 2e-7)
        assert_allclose(hessian(packed(name))(point), second, 2e-7)


def test_vmap_over_any_axis():
    a, x = np.arange(1.0, 13).reshape(4, 3), np.array([[2.0], [5.0]])
    assert_array_equal(vmap(ours.Q, (1, None))(a, x), incgam.Q(a.T[:, None], x))


def test_scan_checkpoint_and_no_jit():
    def step(x, a):
        return ours.Pinv(a, ours.Q(2.0, x)), None

    def scanned(shapes):
        return jax.lax.scan(step, 1.0, shapes)[0]

    def unrolled(shapes):
        return step(step(1.0, shapes[0])[0], shapes[1])[0]

    shapes = jnp.array([1.5, 4.0])
    expected = hessian(unrolled)(shapes)
    assert_allclose(hessian(scanned)(shapes), expected, 1e-13)
    assert_allclose(jacrev(grad(jax.checkpoint(scanned)))(shapes), expected, 1e-13)
    with jax.disable_jit():
        assert_allclose(hessian(unrolled)(shapes), expected, 1e-13)


def test_several_devices():
    a, x = 3.0, np.arange(1.0, 9)
    mesh = jax.make_mesh((2,), ("units",), (AxisType.Auto,))
    split = PartitionSpec("units")
    sharded = jax.device_put(x, NamedSharding(mesh, split))
    mapped = jax.shard_map(
        ours.logQ, mesh=mesh, in_specs=(PartitionSpec(), split), out_specs=split
    )
    for function in ours.logQ, mapped:
        assert_array_equal(jit(function)(a, sharded), incgam.logQ(a, x))
        found = jit(grad(lambda a, f=function: f(a, sharded).sum()))(a)
        assert_allclose(found, incgam.dlogQ_da(a, x).sum(), 1e-14)


def test_only_the_wanted_derivatives_are_evaluated():
    program = jit(grad(ours.P, 1)).trace(2.0, 3.0)
    assert "('1',)" in str(program.jaxpr) and "'0'" not in str(program.jaxpr)
    assert program.lower().as_text().count("custom_call") == 1


@pytest.mark.parametrize("outer", [jacfwd, jacrev])
def test_a_third_derivative_raises(outer):
    with pytest.raises(NotImplementedError, match="not a third"):
        outer(hessian(ours.P))(2.0, 3.0)


@pytest.mark.parametrize("name", ["normal_score", "normal_score_inv"])
def test_p_zero_defaults_to_0(name):
    function, expected, a = getattr(ours, name), getattr(incgam, name), np.float64(2)
    assert function(a, 1.5) == expected(2, 1.5)
    assert function(a, 1.5, p_zero=0.1) == expected(2, 1.5, 0.1)


@pytest.mark.parametrize("outer", [jacfwd, jacrev])
@pytest.mark.parametrize("inner", [jacfwd, jacrev])
def test_expn_has_derivatives_in_x_and_raises_for_n(outer, inner):
    n, x = np.float64(2) + 0.5, np.float64(2) + 1
    assert ours.expn(n, x) == incgam.expn(2, 3.0)
    assert inner(ours.expn, 1)(n, x) == -incgam.exp1(3.0)
    assert_allclose(outer(inner(ours.expn, 1), 1)(n, x), np.exp(-3) / 3, 1e-15)
    for in_n in inner(ours.expn), outer(inner(ours.expn, 1), 0):
        with pytest.raises(NotImplementedError, match="no derivative in n"):
            in_n(n, x)


def test_infinite_slopes_do_not_spread():
    for mode in jacfwd, jacrev:
        assert mode(packed("P"))(jnp.array([0.5, 0])).tolist() == [0, inf]
        found = mode(packed("interval"))(jnp.array([0.5, 0, inf]))
        assert found.tolist() == [0, -inf, 0]
    found = hessian(packed("P"))(jnp.array([0.5, 0]))
    assert found.tolist() == [[0, -inf], [-inf, -inf]]

    def masked(a):
        x = jnp.array([0.0, 2.0])
        return jnp.where(x > 0, ours.logP(a, x), 0).sum()

    assert grad(masked)(3.0) == incgam.dlogP_da(3, 2)
    assert jnp.isfinite(hessian(masked)(3.0))


@pytest.mark.parametrize("mode", [jacfwd, jacrev])
@pytest.mark.parametrize(("dtype", "start"), [(np.float32, 85), (np.float64, 705)])
def test_a_slope_that_underflows_is_right_or_not_finite(mode, dtype, start):
    x = np.linspace(start, start + 60, 30_001, dtype=dtype)
    with jax.enable_x64(dtype == np.float64):
        for tail in ours.Q, lambda a, x: ours.interval(a, x, inf):
            found = np.asarray(vmap(mode(lambda x, f=tail: jnp.log(f(2, x))))(x))
            finite = np.isfinite(found)
            assert finite[0] and not finite[-1]
            if mode is jacfwd:  # where the tail's own tangent is subnormal, it is lost
                finite &= incgam.dP_dx(2, x) >= np.finfo(dtype).tiny
            assert_allclose(found[finite], (-x / (1 + x))[finite], 1e-5)
        assert not jnp.isfinite(mode(lambda x: jnp.sqrt(ours.P(2, x)))(0.0))
        assert not jnp.isfinite(mode(lambda x: ours.P(2, jnp.sqrt(x)))(0.0))
        assert not jnp.isfinite(mode(grad(lambda x: jnp.sqrt(ours.P(4, x))))(0.0))


@pytest.mark.parametrize("mode", [jacfwd, jacrev])
def test_a_weak_float64_beside_float32_keeps_the_range_of_its_slopes(mode):
    def quantile(logq):
        return ours.Qinv(jnp.float32(4), jnp.exp(logq))

    first, second = true_derivatives("logQinv", (4, -140))
    assert_allclose(mode(quantile)(-140.0), first[1], 1e-6)
    assert_allclose(mode(mode(quantile))(-140.0), second[1, 1], 1e-6)


def test_integers_are_not_rounded():
    count, x = np.int32([20_000_001]), np.float32([2e7])
    with jax.enable_x64(False):
        assert_allclose(ours.P(count, x), incgam.P(count, x), 2e-7)
        slope = grad(lambda x: ours.logD(count, x).sum())(x)
        assert_allclose(slope, 1 / x, 2e-7)


def test_a_number_is_not_rounded_for_the_derivatives():
    first, second = true_derivatives("Qinv", (4, 1e-60))
    with jax.enable_x64(False):
        assert_allclose(grad(ours.Qinv)(4.0, 1e-60), first[0], 2e-7)
        assert_allclose(hessian(ours.Qinv)(4.0, 1e-60), second[0, 0], 2e-7)


@pytest.mark.parametrize("x64", [False, True])
def test_calls_outside_jit_compile_once(x64, caplog):
    def run(number):
        grad(jax.checkpoint(lambda a: ours.Qinv(a, number)))(2.0)
        with jax.disable_jit():
            assert ours.Qinv(2.0, number).weak_type
            grad(ours.Qinv)(2.0, number)

    with jax.enable_x64(x64):
        run(0.1)
        with jax.log_compiles():
            run(0.2)
            assert "Compiling" not in caplog.text
            jit(lambda x: x)(1.0)
            assert "Compiling" in caplog.text


@pytest.mark.parametrize("no_jit", [False, True])
def test_debug_nans_passes_a_discarded_end_and_stops_at_a_bad_argument(no_jit):
    def masked(a, x):
        return jnp.where(x > 0, ours.logP(a, x), 0).sum()

    x = jnp.array([0.0, 2.0])
    with jax.debug_nans(True), jax.disable_jit(no_jit):
        assert grad(masked, (0, 1))(3.0, x)[0] == incgam.dlogP_da(3, 2)
        for outer in jacfwd, jacrev:
            for inner in jacfwd, jacrev:
                assert jnp.isfinite(outer(inner(masked))(3.0, x))
        with pytest.raises(FloatingPointError):
            ours.P(-1.0, x)


@pytest.mark.parametrize("ends", [(1, 4), (2, inf), (0, 3), (800, 801)])
def test_truncated_sample_has_the_gradient_of_the_mean(ends):
    parameters = jnp.array([2.5, *ends])
    uniform = (jnp.arange(20_000) + 0.5) / 20_000
    draws = truncated_sample.sample(parameters, uniform)
    assert ends[0] < draws.min() < draws.max() < ends[1]
    assert_allclose(
        grad(truncated_sample.sample_mean)(parameters, uniform),
        grad(truncated_sample.exact_mean)(parameters),
        1e-3,
    )


def test_example_runs_in_float32(capsys):
    with jax.enable_x64(False):
        truncated_sample.main()
    lines = capsys.readouterr().out.replace(";", "").splitlines()
    sampled, exact = (np.loadtxt(lines[i::3], usecols=range(1, 5)) for i in (1, 2))
    assert_allclose(sampled, exact, atol=0.02, equal_nan=False)


def test_page():
    run_page("jax")


@pytest.mark.parametrize("x64", [False, True])
@pytest.mark.parametrize("n", [2**24 + 1, 2**40, 2**70])
def test_a_python_int_of_any_size(n, x64):
    with jax.enable_x64(x64):
        found = ours.logQ(jnp.float32(1), n)
    assert found.dtype == np.float32
    assert found == np.float32(-n)


@pytest.mark.parametrize("kind", [bool, np.uint8, np.int16, np.int32])
def test_whole_numbers_beside_a_python_float_stay_weak(kind):
    found = ours.P(jnp.ones(2, kind), 2.6)
    assert found.weak_type
    assert_allclose(found, -np.expm1(-2.6), 1e-6)
