"""incgam.torch under each of PyTorch's ways to differentiate, batch and compile."""

from math import inf

import numpy as np
import pytest
from autodiff_cases import ALIASES, KINDS, POINTS, run_page, true_derivatives
from numpy.testing import assert_allclose, assert_array_equal

import incgam

torch = pytest.importorskip("torch")

from torch.autograd import forward_ad, gradcheck, gradgradcheck  # noqa: E402
from torch.func import grad, hessian, jacfwd, jacrev, jvp, vmap  # noqa: E402

import incgam.torch as ours  # noqa: E402
from examples import censored_gamma_fit  # noqa: E402
from examples.autodiff import censored_regression  # noqa: E402

each_function = pytest.mark.parametrize("name", POINTS)


def double(values, requires_grad=False):
    return torch.tensor(values, dtype=torch.float64, requires_grad=requires_grad)


def packed(name):
    return lambda point: getattr(ours, name)(*point.unbind())


def test_names():
    assert set(ours.__all__) == {*POINTS, *ALIASES, "expn"}
    for alias, name in ALIASES.items():
        assert getattr(ours, alias) is getattr(ours, name)


@each_function
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_values_have_the_ufuncs_bits(name, dtype):
    a, *rest = np.tile(POINTS[name], 20).astype(dtype)
    arrays = a[::2, None], *rest
    found = getattr(ours, name)(*map(torch.from_numpy, arrays))
    assert_array_equal(found.numpy(), getattr(incgam, name)(*arrays), strict=True)


def test_types_follow_pytorch():
    kinds = [torch.float16, torch.bfloat16, torch.float32, torch.float64, torch.int64]
    tensors = [
        torch.full(shape, 2, dtype=kind) for kind in kinds for shape in ((), (1,))
    ]
    for a in tensors:
        for x in *tensors, 2, 2.0, np.float32(2):
            for found in ours.P(a, x), ours.P(x, a):
                assert found.dtype == (a / x).dtype
                assert_allclose(
                    found.item(), incgam.P(2, 2), torch.finfo(found.dtype).eps
                )
    assert ours.P(double(0.1), 0.1).item() == incgam.P(0.1, 0.1)
    assert ours.P(2, 3).dtype == torch.get_default_dtype()
    assert ours.Pinv(torch.ones(0, 3), 0.5).shape == (0, 3)
    half = torch.ones(2, dtype=torch.bfloat16, requires_grad=True)
    ours.P(half, 2).sum().backward()
    assert_allclose(half.grad.float(), incgam.dP_da(1, 2), 1e-2)


def test_bad_arguments():
    with pytest.raises(ValueError, match=r"CPU only.*meta"):
        ours.P(torch.ones(2, device="meta"), 1)
    with pytest.raises(TypeError, match="real tensors"):
        ours.P(torch.ones(2, dtype=torch.complex64), 1)
    with pytest.raises(TypeError, match="not list"):
        ours.P([1.0], 1)
    with pytest.raises(RuntimeError, match="broadcast"):
        ours.P(torch.ones(2), torch.ones(3))


@pytest.mark.parametrize("name", KINDS)
def test_gradcheck(name):
    a, *rest = POINTS[name]
    inputs = [double(each, True) for each in (a[1:, None], *rest)]
    function = getattr(ours, name)
    assert gradcheck(
        function,
        inputs,
        check_forward_ad=True,
        check_batched_grad=True,
        check_batched_forward_grad=True,
    )
    assert gradgradcheck(
        function, inputs, check_fwd_over_rev=True, check_batched_grad=True
    )


@each_function
def test_every_order_of_modes_gives_the_true_derivatives(name):
    points = POINTS[name].T
    first, second = zip(*(true_derivatives(name, each) for each in points), strict=True)
    for inner in jacfwd, jacrev:
        assert_allclose(vmap(inner(packed(name)))(double(points)), first, 1e-12)
        for outer in jacfwd, jacrev:
            found = vmap(outer(inner(packed(name))))(double(points))
            assert_allclose(found, second, 1e-10)


def test_vmap_over_any_axis():
    a, x = 1 + torch.rand(4, 3), torch.rand(2, 1)
    assert torch.equal(vmap(ours.Q, (1, None))(a, x), ours.Q(a.T[:, None], x))


def test_double_backward_at_a_zero_residual():
    a = double(3.0, True)
    loss = (ours.P(a, 2) - incgam.P(3, 2)) ** 2 / 2
    (slope,) = torch.autograd.grad(loss, a, create_graph=True)
    assert_allclose(torch.autograd.grad(slope, a), incgam.dP_da(3, 2) ** 2, 1e-14)


@pytest.mark.parametrize("outer", [jacfwd, jacrev])
@pytest.mark.parametrize("inner", [hessian, lambda f: jacfwd(jacfwd(f))])
def test_a_third_derivative_raises(outer, inner):
    with pytest.raises(NotImplementedError, match="not a third"):
        outer(inner(packed("P")))(double([2, 3]))


@pytest.mark.parametrize("name", ["normal_score", "normal_score_inv"])
def test_p_zero_defaults_to_0(name):
    function, expected, a = getattr(ours, name), getattr(incgam, name), double(2)
    assert function(a, 1.5) == expected(2, 1.5)
    assert function(a, 1.5, p_zero=0.1) == expected(2, 1.5, 0.1)


@pytest.mark.parametrize("outer", [jacfwd, jacrev])
@pytest.mark.parametrize("inner", [jacfwd, jacrev])
def test_expn_has_derivatives_in_x_and_raises_for_n(outer, inner):
    n, x = double(2) + 0.5, double(2) + 1
    assert ours.expn(n, x) == incgam.expn(2, 3.0)
    assert inner(ours.expn, 1)(n, x) == -incgam.exp1(3.0)
    assert_allclose(outer(inner(ours.expn, 1), 1)(n, x), np.exp(-3) / 3, 1e-15)
    for in_n in inner(ours.expn), outer(inner(ours.expn, 1), 0):
        with pytest.raises(NotImplementedError, match="no derivative in n"):
            in_n(n, x)


def test_infinite_slopes_do_not_spread():
    for mode in jacfwd, jacrev:
        assert mode(packed("P"))(double([0.5, 0])).tolist() == [0, inf]
        found = mode(packed("interval"))(double([0.5, 0, inf]))
        assert found.tolist() == [0, -inf, 0]
    found = hessian(packed("P"))(double([0.5, 0]))
    assert found.tolist() == [[0, -inf], [-inf, -inf]]

    def masked(a):
        return ours.logP(a, double([0, 2])).where(torch.tensor([False, True]), 0).sum()

    assert grad(masked)(double(3)) == incgam.dlogP_da(3, 2)
    assert hessian(masked)(double(3)).isfinite()


@pytest.mark.parametrize("mode", [jacfwd, jacrev])
@pytest.mark.parametrize(("dtype", "start"), [(np.float32, 85), (np.float64, 705)])
def test_a_slope_that_underflows_is_right_or_not_finite(mode, dtype, start):
    x = np.array([start, start + 6, start + 60], dtype)
    found = vmap(mode(lambda x: ours.Q(2, x).log()))(torch.from_numpy(x))
    assert_allclose(found[:2], (-x / (1 + x))[:2], 1e-6)
    assert not found[2].isfinite()
    zero = found.new_zeros(())
    assert not mode(lambda x: ours.P(2, x).sqrt())(zero).isfinite()
    assert not mode(lambda x: ours.P(2, x.sqrt()))(zero).isfinite()
    assert not mode(grad(lambda x: ours.P(4, x).sqrt()))(zero).isfinite()


@pytest.mark.parametrize("mode", [jacfwd, jacrev])
def test_a_float64_scalar_beside_float32_keeps_the_range_of_its_slopes(mode):
    def quantile(logq):
        return ours.Qinv(torch.tensor([4.0]), logq.exp())

    first, second = true_derivatives("logQinv", (4, -140))
    assert_allclose(mode(quantile)(double(-140)), first[1], 1e-6)
    assert_allclose(mode(mode(quantile))(double(-140)), second[1, 1], 1e-6)


def test_numbers_and_integers_are_not_rounded():
    count, x = torch.tensor([20_000_001]), torch.tensor([2e7])
    assert_allclose(ours.P(count, x), incgam.P(20_000_001, 2e7), 2e-7)
    assert_allclose(ours.Qinv(4, 1e-60), incgam.Qinv(4, 1e-60), 2e-7)
    first, second = true_derivatives("Qinv", (4, 1e-60))
    assert_allclose(grad(ours.Qinv)(torch.tensor(4.0), 1e-60), first[0], 2e-7)
    assert_allclose(hessian(ours.Qinv)(torch.tensor(4.0), 1e-60), second[0, 0], 2e-7)


def test_grad_fn_keeps_its_own_names():
    assert "Backward" in ours.P(double(2, True), 3).grad_fn.name()


@pytest.mark.parametrize(
    ("name", "partials"), [("P", ""), ("Pinv", ""), ("logQ", "0,1"), ("interval", "0")]
)
def test_opcheck(name, partials):
    operands = [double(each, True) for each in POINTS[name]]
    torch.library.opcheck(torch.ops.incgam.evaluate, (name, partials, operands))


def chain(a, x):
    return (ours.logQ(a, x) + ours.Pinv(a, ours.interval(2.5, 0, x))).sum()


@pytest.mark.parametrize(
    ("backend", "dynamic"), [("inductor", False), ("aot_eager", True)]
)
def test_compile(backend, dynamic):
    torch.compiler.reset()
    compiled = torch.compile(chain, fullgraph=True, backend=backend, dynamic=dynamic)
    inputs = [double(each, True) for each in POINTS["P"]]
    found, expected = (
        (value, *torch.autograd.grad(value, inputs))
        for value in (compiled(*inputs), chain(*inputs))
    )
    torch.testing.assert_close(found, expected)


@pytest.mark.parametrize(
    "transformed",
    [
        lambda a, x: jvp(chain, (a, x), (x, a))[1],
        lambda a, x: grad(chain)(a, x),
        lambda a, x: vmap(chain)(a, x),
        lambda a, x: hessian(chain)(a, x),
    ],
    ids=["jvp", "grad", "vmap", "hessian"],
)
def test_compiled_transforms(transformed):
    torch.compiler.reset()
    compiled = torch.compile(transformed, fullgraph=True, backend="aot_eager")
    inputs = [double(each) for each in POINTS["P"]]
    torch.testing.assert_close(compiled(*inputs), transformed(*inputs))


def test_a_compiled_hessian_of_a_parameter():
    torch.compiler.reset()
    a, x = torch.nn.Parameter(double([2, 3])), double([1, 4])
    compiled = torch.compile(
        lambda a: (chain(a, x), hessian(chain)(a, x)),
        fullgraph=True,
        backend="aot_eager",
    )
    value, bend = compiled(a)
    value.backward()
    torch.testing.assert_close(
        (a.grad, bend), (grad(chain)(a, x), hessian(chain)(a, x))
    )
    with pytest.raises(NotImplementedError, match="not a third"):
        compiled(a)[1].sum().backward()


@pytest.mark.parametrize("inner", [chain, grad(chain), hessian(chain)])
def test_vmap_around_compile(inner):
    torch.compiler.reset()
    inputs = [double(each) for each in POINTS["P"]]
    found = vmap(torch.compile(inner, backend="aot_eager"))(*inputs)
    torch.testing.assert_close(found, vmap(inner)(*inputs))


def test_forward_mode_around_compile_raises():
    torch.compiler.reset()
    compiled = torch.compile(chain, backend="aot_eager")
    with forward_ad.dual_level(), pytest.raises(NotImplementedError, match="forward"):
        compiled(forward_ad.make_dual(double(3), double(1)), double(2))


def test_an_exported_program_has_reverse_mode_and_vmap_and_refuses_forward_mode():
    class Tail(torch.nn.Module):
        def forward(self, a):
            return ours.logQ(a, 800)

    exported = torch.export.export(Tail(), (double(2),)).module()
    a = double([3, 4], True)
    assert torch.autograd.grad(exported(a[0]), a)[0][0] == incgam.dlogQ_da(3, 800)
    (slopes,) = torch.autograd.grad(vmap(exported)(a).sum(), a)
    assert_array_equal(slopes, incgam.dlogQ_da([3, 4], 800))
    with pytest.raises(NotImplementedError, match="no forward mode"):
        jvp(exported, (double(3),), (double(1),))
    with forward_ad.dual_level():
        with pytest.raises(NotImplementedError, match="no forward mode"):
            exported(forward_ad.make_dual(double(3), double(1)))
        with torch.inference_mode():
            assert exported(double(3)) == incgam.logQ(3, 800)


def test_the_operator_is_the_one_that_released_programs_hold():
    operands = [torch.tensor([4.0]), torch.tensor(0.25)]
    (value,) = torch.ops.incgam.evaluate.default("Qinv", "", operands)
    assert_array_equal(value.numpy(), incgam.Qinv(np.float32([4]), 0.25), strict=True)
    slopes = torch.ops.incgam.evaluate.default("Qinv", "0,1", [*operands, value])
    assert_allclose(torch.cat(slopes), true_derivatives("Qinv", (4, 0.25))[0], 2e-7)


def test_regression_agrees_with_the_numpy_example():
    failed, survived = censored_gamma_fit.simulate(3.5, 0.5, 2000)
    time = double(np.r_[failed, survived])
    estimates, errors = censored_regression.fit(
        torch.ones_like(time)[:, None], time, torch.arange(2000) < failed.size
    )
    best = np.log(censored_gamma_fit.fit(failed, survived))
    assert_allclose(estimates, best, 1e-4)

    def gradient(at):
        return 2000 * censored_gamma_fit.loss(at, failed, survived)[1]

    rows = [(gradient(best + h) - gradient(best - h)) / 2e-5 for h in 1e-5 * np.eye(2)]
    assert_allclose(errors, np.sqrt(np.diag(np.linalg.inv(rows))), 1e-4)


def test_regression_finds_the_truth(capsys):
    censored_regression.main()
    lines = capsys.readouterr().out.replace(",", "").splitlines()
    assert len(lines) == 4
    for line in lines:
        estimate, _, error, _, truth = line.split()[-5:]
        assert abs(float(estimate) - float(truth)) < 3 * float(error) < 0.1


def test_page():
    run_page("torch")
