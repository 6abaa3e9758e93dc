"""The rules as a PyTorch operator, with both modes of differentiation and `vmap`."""

from collections.abc import Iterable, Sequence
from functools import reduce
from numbers import Real
from operator import add
from typing import Any

from incgam_ufunc._bridges.autodiff import rules

try:
    import torch
    from torch import Tensor
    from torch.autograd import forward_ad
except ImportError as error:
    raise type(error)(
        "incgam.torch needs PyTorch: pip install 'incgam-ufunc[torch]'", name="torch"
    ) from error


def _empty_results(name: str, partials: str, operands: list[Tensor]) -> list[Tensor]:
    shape = torch.broadcast_shapes(*(operand.shape for operand in operands))
    return [operands[0].new_empty(shape) for _ in partials.split(",")]


@torch.library.custom_op("incgam::evaluate", mutates_args=(), device_types="cpu")
def _evaluate(name: str, partials: str, operands: list[Tensor]) -> list[Tensor]:
    """A function, or those of its partial derivatives that the commas separate."""
    # Only _Evaluate, which turns forward mode off, has a `jvp`. Others would get 0.
    if forward_ad._current_level >= 0 and forward_ad._is_fwd_grad_enabled():
        raise NotImplementedError(
            f"incgam's {name} has no forward mode once it is exported or compiled; "
            "apply jvp first"
        )
    results = _empty_results(name, partials, operands)
    arrays = [operand.numpy(force=True) for operand in operands]
    out = [result.numpy() for result in results]
    rules.evaluate(name, partials.split(","), arrays, out)
    return results


def _remember(ctx: Any, inputs: Sequence[Any], output: Sequence[Tensor]) -> None:
    ctx.name, ctx.partials, operands = inputs
    ctx.count = len(operands)
    if rules.RULES[ctx.name].needs_value and ctx.partials == rules.VALUE:
        operands = [*operands, *output]
    ctx.save_for_backward(*operands)
    ctx.save_for_forward(*operands)
    ctx.set_materialize_grads(False)


def _jacobian(
    ctx: Any, operands: Sequence[Tensor], rows: list[int], moving: list[int]
) -> list[list[Tensor]]:
    """The derivatives of the results at `rows` in the arguments at `moving`."""
    partials = [ctx.partials.split(",")[row] for row in rows]
    names, jacobian = rules.differentiate(ctx.name, partials, moving)
    count = rules.arity(ctx.name)
    value = [each.detach() for each in operands[count:]]
    slopes = _Evaluate.apply(ctx.name, ",".join(names), *operands[:count], *value)
    return [[slopes[k] for k in row] for row in jacobian]


def _chain_sum(slopes: Iterable[Tensor], steps: Iterable[Tensor]) -> Tensor:
    return reduce(add, map(_Chain.apply, slopes, steps))


def _pull_back(
    ctx: Any, cotangents: Sequence[Tensor | None], needed: Sequence[bool]
) -> list[Tensor | None]:
    operands = ctx.saved_tensors
    steps = {row: step for row, step in enumerate(cotangents) if step is not None}
    moving = [i for i in range(rules.arity(ctx.name)) if needed[i]]
    gradients: list[Tensor | None] = [None] * ctx.count
    if steps and moving:
        columns = zip(*_jacobian(ctx, operands, list(steps), moving), strict=True)
        for i, slopes in zip(moving, columns, strict=True):
            total = _chain_sum(slopes, steps.values())
            gradients[i] = total.sum_to_size(operands[i].shape)
    return gradients


def _primals(ctx: Any) -> list[Tensor]:
    """The saved tensors, less the tangents that a `jvp` is already handling."""
    # There is only level 0, but the compiler does not record that it is open.
    return [forward_ad.unpack_dual(each, level=0).primal for each in ctx.saved_tensors]


def _outer_tangents_kept() -> Any:
    """PyTorch stops forward mode inside a `jvp`, so jvp of jvp would silently be 0."""
    return forward_ad._set_fwd_grad_enabled(True)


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
            jacobian = _jacobian(ctx, _primals(ctx), rows, list(steps))
            return tuple(_chain_sum(slopes, steps.values()) for slopes in jacobian)

    @staticmethod
    def vmap(_info: Any, axes: Any, name: str, partials: str, *operands: Tensor) -> Any:
        return _Evaluate.apply(name, partials, *_batch_first(operands, axes[2:])), 0


class _Chain(torch.autograd.Function):
    """Slope times tangent. A plain `where` would lose the derivative at a factor 0."""

    @staticmethod
    def forward(slope: Tensor, tangent: Tensor) -> Tensor:
        return (slope * tangent).masked_fill_(rules.vanishes(slope, tangent), 0)

    @staticmethod
    def setup_context(ctx: Any, inputs: Sequence[Tensor], output: Tensor) -> None:
        ctx.save_for_backward(*inputs)
        ctx.save_for_forward(*inputs)

    @staticmethod
    def backward(ctx: Any, step: Tensor) -> Any:
        slope, tangent = ctx.saved_tensors
        needed = ctx.needs_input_grad
        return (
            _Chain.apply(step, tangent).sum_to_size(slope.shape) if needed[0] else None,
            _Chain.apply(slope, step).sum_to_size(tangent.shape) if needed[1] else None,
        )

    @staticmethod
    def jvp(ctx: Any, slope_step: Tensor, tangent_step: Tensor) -> Tensor:
        with _outer_tangents_kept():
            slope, tangent = _primals(ctx)
            return _chain_sum((slope_step, slope), (tangent, tangent_step))

    @staticmethod
    def vmap(_info: Any, axes: Any, *factors: Tensor) -> Any:
        return _Chain.apply(*_batch_first(factors, axes)), 0


def _operator_backward(ctx: Any, cotangents: Sequence[Tensor | None]) -> Any:
    needed = [operand.requires_grad for operand in ctx.saved_tensors]
    return None, None, _pull_back(ctx, cotangents, needed)


# An exported program holds the bare operator.
_evaluate.register_fake(_empty_results)
_evaluate.register_autograd(_operator_backward, setup_context=_remember)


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


# The compiler's front end refuses a Function with a `jvp`. Its back end traces one.
@torch.compiler.allow_in_graph
def call(name: str, *arguments: Tensor | float) -> Tensor:
    dtype = _result_type(name, arguments)
    working = torch.float64 if dtype == torch.float64 else torch.float32
    operands = [
        each.to(working)
        if isinstance(each, Tensor)
        else torch.scalar_tensor(each, dtype=torch.float64, device="cpu").to(working)
        for each in arguments
    ]
    (value,) = _Evaluate.apply(name, rules.VALUE, *operands)
    return value.to(dtype)
