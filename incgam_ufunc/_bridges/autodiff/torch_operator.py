"""The rules as a PyTorch operator, with both modes of differentiation and `vmap`."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from inspect import signature
from numbers import Real
from operator import add
from typing import Any

import numpy as np

from incgam_ufunc._bridges.autodiff import rules

try:
    import torch
    from torch import Tensor
    from torch.autograd import forward_ad
except ImportError as error:
    raise type(error)(
        "incgam.torch needs PyTorch: pip install 'incgam-ufunc[torch]'", name="torch"
    ) from error


def _working_type(arguments: Sequence[Tensor]) -> torch.dtype:
    """Beside float32, a float64 argument is a number that must not be rounded."""
    narrow = any(each.dtype == torch.float32 for each in arguments)
    return torch.float32 if narrow else torch.float64


def _empty_results(
    name: str, partials: str, operands: list[Tensor], shape: Any = None
) -> list[Tensor]:
    if shape is None:
        shape = torch.broadcast_shapes(*(operand.shape for operand in operands))
    dtype = _working_type(operands[: rules.arity(name)])
    return [operands[0].new_empty(shape, dtype=dtype) for _ in partials.split(",")]


def _forward_mode_is_on() -> bool:
    # No public name tells this, and `unpack_dual` fails inside a compiled program.
    return forward_ad._current_level >= 0 and forward_ad._is_fwd_grad_enabled()


@torch.library.custom_op("incgam::evaluate", mutates_args=(), device_types="cpu")
def _evaluate(name: str, partials: str, operands: list[Tensor]) -> list[Tensor]:
    """A function, or those of its partial derivatives that the commas separate."""
    # Only _Evaluate, which turns forward mode off, has a `jvp`. Others would get 0.
    if _forward_mode_is_on():
        raise NotImplementedError(
            f"incgam's {name} has no forward mode once it is exported or compiled; "
            "apply jvp first"
        )
    arrays = [operand.numpy(force=True) for operand in operands]
    try:  # NumPy finds the shape many times faster, but PyTorch must word the error.
        shape = np.broadcast(*arrays).shape
    except (ValueError, RuntimeError):
        shape = None
    results = _empty_results(name, partials, operands, shape)
    out = [result.numpy() for result in results]
    rules.evaluate(name, partials.split(","), arrays, out)
    return results


@torch.library.custom_op("incgam::refuse", mutates_args=())
def _refuse(problem: str, cotangent: Tensor) -> Tensor:
    """Stands in for a derivative that is not offered, and raises if it is used."""
    if cotangent.any():
        raise NotImplementedError(problem)
    return cotangent.new_zeros(())


def _remember(ctx: Any, inputs: Sequence[Any], output: Sequence[Tensor]) -> None:
    # The context is also the result's grad_fn, so these must hide none of its names.
    ctx.rule, ctx.partials, operands = inputs
    ctx.count = len(operands)
    if rules.RULES[ctx.rule].needs_value and ctx.partials == rules.VALUE:
        operands = [*operands, *output]
    ctx.save_for_backward(*operands)
    ctx.save_for_forward(*operands)
    ctx.set_materialize_grads(False)


def _jacobian(
    ctx: Any, operands: Sequence[Tensor], rows: list[int], moving: list[int]
) -> list[list[Tensor]]:
    """The derivatives of the results at `rows` in the arguments at `moving`."""
    partials = [ctx.partials.split(",")[row] for row in rows]
    names, jacobian = rules.differentiate(ctx.rule, partials, moving)
    count = rules.arity(ctx.rule)
    arguments, value = operands[:count], [each.detach() for each in operands[count:]]
    if any(arguments[i].dtype == torch.float64 for i in moving):
        arguments = [each.double() for each in arguments]  # for the slopes' range
    slopes = _differentiable(ctx.rule, ",".join(names), *arguments, *value)
    return [[slopes[k] for k in row] for row in jacobian]


def _chain_sum(slopes: Iterable[Tensor], steps: Iterable[Tensor]) -> Tensor:
    return reduce(add, map(_chain, slopes, steps))


def _pull_back(
    ctx: Any, cotangents: Sequence[Tensor | None], needed: Sequence[bool]
) -> list[Tensor | None]:
    operands = ctx.saved_tensors
    steps = {row: step for row, step in enumerate(cotangents) if step is not None}
    moving = [i for i in range(rules.arity(ctx.rule)) if needed[i]]
    gradients: list[Tensor | None] = [None] * ctx.count
    if not (steps and moving):
        return gradients
    try:
        jacobian = _jacobian(ctx, operands, list(steps), moving)
    except NotImplementedError as error:
        # The compiler traces a backward pass whether or not it will ever be run.
        if torch.is_grad_enabled() or not torch.compiler.is_compiling():
            raise
        zero = reduce(add, (_refuse(str(error), step) for step in steps.values()))
        return [zero.to(x).expand_as(x) for x in operands[: ctx.count]]
    for i, slopes in zip(moving, zip(*jacobian, strict=True), strict=True):
        total = _chain_sum(slopes, steps.values())
        gradients[i] = total.sum_to_size(operands[i].shape).to(operands[i].dtype)
    return gradients


def _primals(ctx: Any) -> list[Tensor]:
    """The saved tensors, less the tangents that a `jvp` is already handling."""
    # There is only level 0, but the compiler does not record that it is open.
    return [forward_ad.unpack_dual(each, level=0).primal for each in ctx.saved_tensors]


@contextmanager
def _outer_tangents_kept() -> Iterator[None]:
    """PyTorch stops forward mode inside a `jvp`, so jvp of jvp would silently be 0.

    Leaving inference mode starts both modes, and reverse mode is then put back.
    """
    reverse_mode = torch.is_grad_enabled()
    with torch.inference_mode(False), torch.set_grad_enabled(reverse_mode):
        yield


def _batch_first(operands: Sequence[Tensor], axes: Sequence[Any]) -> list[Tensor]:
    """Give all operands one rank, with the batch or a 1 in front."""
    moved = [
        operand[None] if axis is None else operand.movedim(axis, 0)
        for operand, axis in zip(operands, axes, strict=True)
    ]
    rank = max(each.ndim for each in moved)
    return [each[:, *[None] * (rank - each.ndim)] for each in moved]


class _Evaluate(torch.autograd.Function):
    """The operator, with the forward mode and `torch.func` support that it lacks."""

    @staticmethod
    def forward(name: str, partials: str, *operands: Tensor) -> tuple[Tensor, ...]:
        return tuple(_evaluate(name, partials, list(operands)))

    @staticmethod
    def setup_context(ctx: Any, inputs: Sequence[Any], output: Any) -> None:
        _remember(ctx, (*inputs[:2], inputs[2:]), output)

    @staticmethod
    def backward(ctx: Any, *cotangents: Tensor | None) -> Any:
        return None, None, *_pull_back(ctx, cotangents, ctx.needs_input_grad[2:])

    @staticmethod
    def jvp(ctx: Any, _name: None, _partials: None, *tangents: Tensor | None) -> Any:
        steps = {i: step for i, step in enumerate(tangents) if step is not None}
        rows = list(range(len(ctx.partials.split(","))))
        with _outer_tangents_kept():
            operands = _primals(ctx)
            dtype = _working_type(operands[: rules.arity(ctx.rule)])
            jacobian = _jacobian(ctx, operands, rows, list(steps))
            return tuple(_chain_sum(row, steps.values()).to(dtype) for row in jacobian)

    @staticmethod
    def vmap(_info: Any, axes: Any, name: str, partials: str, *operands: Tensor) -> Any:
        return _differentiable(name, partials, *_batch_first(operands, axes[2:])), 0


class _Chain(torch.autograd.Function):
    """Slope times tangent. A plain `where` would lose the derivative at a factor 0."""

    @staticmethod
    def forward(slope: Tensor, tangent: Tensor) -> Tensor:
        return (slope * tangent).masked_fill_(tangent == 0, 0)

    @staticmethod
    def setup_context(ctx: Any, inputs: Sequence[Tensor], output: Tensor) -> None:
        ctx.save_for_backward(*inputs)
        ctx.save_for_forward(*inputs)

    @staticmethod
    def backward(ctx: Any, step: Tensor) -> Any:
        slope, tangent = ctx.saved_tensors
        needed = ctx.needs_input_grad
        in_slope = in_tangent = None
        if needed[0]:  # both factors are tangents here, and either may be 0
            in_slope = _chain(step, tangent.where((step != 0) | tangent.isfinite(), 0))
            in_slope = in_slope.sum_to_size(slope.shape)
        if needed[1]:
            in_tangent = _chain(slope, step).sum_to_size(tangent.shape)
        return in_slope, in_tangent

    @staticmethod
    def jvp(ctx: Any, slope_step: Tensor, tangent_step: Tensor) -> Tensor:
        with _outer_tangents_kept():
            slope, tangent = _primals(ctx)
            return _chain_sum((slope_step, slope), (tangent, tangent_step))

    @staticmethod
    def vmap(_info: Any, axes: Any, *factors: Tensor) -> Any:
        return _Chain.apply(*_batch_first(factors, axes)), 0


# `apply` asks for the signature at every call, and finding it is slow.
for _forward in _Evaluate.forward, _Chain.forward:
    vars(_forward)["__signature__"] = signature(_forward)

# Under vmap(compile(f)) the compiler skips f, and would then try the methods above.
_differentiable = torch.compiler.disable(_Evaluate.apply)
_product = torch.compiler.disable(_Chain.apply)


def _chain(slope: Tensor, tangent: Tensor) -> Tensor:
    return _product(slope, tangent.to(slope.dtype))


def _operator_backward(ctx: Any, cotangents: Sequence[Tensor | None]) -> Any:
    needed = [operand.requires_grad for operand in ctx.saved_tensors]
    return None, None, _pull_back(ctx, cotangents, needed)


def _operator_vmap(
    _info: Any, axes: Any, name: str, partials: str, operands: list[Tensor]
) -> Any:
    results = _evaluate(name, partials, _batch_first(operands, axes[2]))
    return results, [0] * len(results)


# An exported program holds the bare operator.
_evaluate.register_fake(_empty_results)
_evaluate.register_autograd(_operator_backward, setup_context=_remember)
_evaluate.register_vmap(_operator_vmap)
_refuse.register_fake(lambda _, cotangent: cotangent.new_empty(()))


def _result_type(name: str, arguments: Sequence[Tensor | float]) -> torch.dtype:
    """PyTorch's rule: floats with dimensions decide, or else those without."""
    for each in arguments:
        if not isinstance(each, Tensor):
            if not isinstance(each, Real | torch.SymInt | torch.SymFloat):
                kind = type(each).__name__
                raise TypeError(
                    f"incgam.torch.{name} takes tensors and real numbers, not {kind}"
                )
        elif each.is_complex():
            raise TypeError(f"incgam.torch.{name} takes real tensors, not {each.dtype}")
        elif each.device.type != "cpu":
            raise ValueError(
                f"incgam.torch.{name} runs on the CPU only, but a tensor is on "
                f"{each.device}; move it with .cpu()"
            )
    floats = [x for x in arguments if isinstance(x, Tensor) and x.is_floating_point()]
    dtypes = [each.dtype for each in [x for x in floats if x.ndim] or floats]
    return reduce(torch.promote_types, dtypes or [torch.get_default_dtype()])


def _operand(argument: Tensor | float, dtype: torch.dtype) -> Tensor:
    """The argument as float32 or float64, without rounding it to the result's dtype."""
    if not isinstance(argument, Tensor):
        return torch.scalar_tensor(argument, dtype=torch.float64, device="cpu")
    narrow = argument.is_floating_point() and argument.dtype != torch.float64
    return argument.float() if narrow and dtype != torch.float64 else argument.double()


# The compiler's front end refuses a Function with a `jvp`. Its back end traces one.
@torch.compiler.allow_in_graph
def call(name: str, *arguments: Tensor | float) -> Tensor:
    dtype = _result_type(name, arguments)
    operands = [_operand(each, dtype) for each in arguments]
    (value,) = _differentiable(name, rules.VALUE, *operands)
    return value.to(dtype)
