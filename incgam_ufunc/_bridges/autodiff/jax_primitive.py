"""The rules as a JAX primitive, with its derivative, batching and lowering."""

from collections.abc import Sequence
from functools import lru_cache, partial, reduce
from typing import Any, NamedTuple

import numpy as np

from incgam_ufunc._bridges.autodiff import rules
from incgam_ufunc._bridges.autodiff.values import value_filler
from incgam_ufunc._calling.dtypes import BEYOND_FLOAT32, narrowed

try:
    import jax
    import jax.numpy as jnp
    from jax import Array
    from jax.experimental.buffer_callback import buffer_callback
    from jax.extend.core import Primitive
    from jax.interpreters import ad, batching, mlir, xla
    from jax.typing import ArrayLike  # noqa: F401 (for incgam.jax)
except ImportError as error:
    raise type(error)(
        "incgam.jax needs JAX 0.10 or later: pip install 'incgam-ufunc[jax]'",
        name="jax",
    ) from error


# A function or its partial derivatives. The operands have one rank, and are broadcast
# by the ufuncs, so that a shared shape is never spread out in memory. None is rounded
# to the result's dtype: beside float32 there may be integers, weak float64, and, where
# JAX has no float64, the eight bytes of one along a further axis.
_evaluate_p = Primitive("incgam")
_evaluate_p.multiple_results = True
# Slope times tangent, of one shape. A plain `where` on a tangent has no transpose.
_chain_p = Primitive("incgam_chain")


def _unpacked(buffer: Any) -> Any:
    array = np.asarray(buffer)
    if array.dtype.kind == "f":
        return array
    is_packed = array.dtype.char == "B"
    return array.view(np.float64)[..., 0] if is_packed else array.astype(np.float64)


def _round_into(target: Any, values: Any) -> None:
    """Round float64 to float32 as if this thread did not flush subnormals."""
    target[...] = values
    sizes = np.abs(values)
    small = sizes < BEYOND_FLOAT32[0][1]
    if np.count_nonzero(small):
        bits = target.view(np.uint32)
        units = np.rint(sizes * 2.0**149).astype(np.uint32)
        np.bitwise_or(bits, units, bits, where=small)


def _callback(name: str, partials: Sequence[str], dtypes: Sequence[Any]) -> Any:
    """Choose once the work of each call, by the operands' and the result's dtypes."""
    codes = "".join(each.char if each.kind == "f" else "d" for each in dtypes)
    read = np.asarray if all(each.kind == "f" for each in dtypes) else _unpacked

    def direct(_context: Any, out: Sequence[Any], *buffers: Any) -> None:
        rules.evaluate(name, partials, [*map(read, buffers)], [*map(np.asarray, out)])

    @np.errstate(all="ignore")
    def rounded(_context: Any, out: Sequence[Any], *buffers: Any) -> None:
        targets = [*map(np.asarray, out)]
        wide = [np.empty(each.shape) for each in targets]
        rules.evaluate(name, partials, [*map(read, buffers)], wide)
        for target, values in zip(targets, wide, strict=True):
            _round_into(target, values)

    if rules.VALUE not in partials:
        return rounded if codes[-1] == "f" and "d" in codes else direct
    fill = value_filler(name, codes)

    def value(_context: Any, out: Sequence[Any], *buffers: Any) -> None:
        fill(*map(read, buffers), np.asarray(out[0]))

    return value


def _result_type(name: str, operands: Sequence[Any]) -> Any:
    """That of a sum, which carries the operands' weak type and sharding."""

    def term(i: int, operand: Any) -> Any:
        if operand.dtype == np.uint8:
            operand = operand[..., 0]
        decides = i < rules.arity(name) and jnp.issubdtype(operand.dtype, jnp.floating)
        return operand if decides else jnp.where(operand > 0, 1.0, 0.0)

    def total(*terms: Any) -> Any:
        return reduce(jnp.add, map(term, range(len(terms)), terms))

    return jax.make_jaxpr(total)(*operands).out_avals[0]


def _evaluate(*operands: Any, name: str, partials: tuple[str, ...]) -> Any:
    found = _result_type(name, operands)
    result = jax.ShapeDtypeStruct(found.shape, found.dtype)
    if result.size == 0:  # an empty buffer has no address
        return [jnp.zeros_like(result)] * len(partials)
    fill = _callback(name, partials, [each.dtype for each in (*operands, result)])
    return buffer_callback(fill, [result] * len(partials))(*operands)


def _evaluate_types(*operands: Any, name: str, partials: tuple[str, ...]) -> Any:
    return [_result_type(name, operands)] * len(partials)


def _refuse_device(*_: Any, name: str, **__: Any) -> None:
    raise ValueError(
        f"incgam.jax.{name} runs on the CPU only; move its arguments there with "
        "jax.device_put(x, jax.devices('cpu')[0])"
    )


def _batch_first(operands: Sequence[Any], axes: Sequence[int | None]) -> list[Any]:
    """Put the batch, or a 1, in front."""
    return [
        jnp.expand_dims(operand, 0) if axis is None else jnp.moveaxis(operand, axis, 0)
        for operand, axis in zip(operands, axes, strict=True)
    ]


def _evaluate_batch(operands: Sequence[Any], axes: Sequence[Any], **params: Any) -> Any:
    results = _evaluate_p.bind(*_batch_first(operands, axes), **params)
    return results, [0] * len(results)


def _evaluate_jvp(
    operands: Sequence[Any],
    tangents: Sequence[Any],
    *,
    name: str,
    partials: tuple[str, ...],
) -> Any:
    results = _evaluate_p.bind(*operands, name=name, partials=partials)
    count = rules.arity(name)
    moving = [i for i in range(count) if not isinstance(tangents[i], ad.Zero)]
    if not moving:
        return results, [
            ad.Zero(jax.typeof(each).to_tangent_aval()) for each in results
        ]
    names, jacobian = rules.differentiate(name, partials, moving)
    if rules.RULES[name].needs_value and len(operands) == count:
        operands = [*operands, jax.lax.stop_gradient(results[0])]
    if any(operands[i].dtype == np.float64 for i in moving):  # for the slopes' range
        arguments = [_cast(x, np.float32, np.float64) for x in operands[:count]]
        operands = [*arguments, *operands[count:]]
    slopes = _evaluate_p.bind(*operands, name=name, partials=names)
    # Unlike a broadcast, a product also spreads a tangent over shard_map's devices.
    wide, ones = slopes[0].dtype, jnp.ones_like(slopes[0])
    steps = [_cast(tangents[i], np.float32, wide) * ones for i in moving]
    totals = [
        reduce(jnp.add, map(_chain_p.bind, (slopes[k] for k in row), steps))
        for row in jacobian
    ]
    return results, [_cast(total, wide, results[0].dtype) for total in totals]


def _cast(array: Any, old: Any, new: Any) -> Any:
    """Change one dtype to another. A needless `astype` would lose a weak type."""
    return array.astype(new) if array.dtype == old != new else array


def _chain(slope: Any, tangent: Any) -> Any:
    # XLA reads a subnormal slope as 0, although a vast tangent may make up for it.
    info = jnp.finfo(slope.dtype)
    bits = slope.view(f"uint{info.bits}")
    one = np.ones((), slope.dtype).view(bits.dtype)
    shifted = (bits | one).view(slope.dtype)
    fraction = shifted - jnp.sign(shifted)  # a subnormal slope over the least normal
    subnormal = jnp.abs(slope) < info.tiny
    product = jnp.where(subnormal, fraction * tangent * info.tiny, slope * tangent)
    return jnp.where(tangent == 0, 0, product)


def _chain_batch(factors: Sequence[Any], axes: Sequence[Any]) -> Any:
    return _chain_p.bind(*jnp.broadcast_arrays(*_batch_first(factors, axes))), 0


def _chain_transpose(cotangent: Any, slope: Any, tangent: Any) -> Any:
    if isinstance(cotangent, ad.Zero):
        return None, None
    if ad.is_undefined_primal(tangent):
        return None, _chain_p.bind(slope, cotangent)
    # Both factors are tangents here, and either may be 0.
    tangent = jnp.where((cotangent != 0) | jnp.isfinite(tangent), tangent, 0)
    return _chain_p.bind(cotangent, tangent), None


# Outside jit, a primitive is compiled whole and once, as JAX's own are.
_evaluate_p.def_impl(partial(xla.apply_primitive, _evaluate_p))
_evaluate_p.def_abstract_eval(_evaluate_types)
mlir.register_lowering(_evaluate_p, _refuse_device)
mlir.register_lowering(_evaluate_p, mlir.lower_fun(_evaluate), platform="cpu")
batching.primitive_batchers[_evaluate_p] = _evaluate_batch
ad.primitive_jvps[_evaluate_p] = _evaluate_jvp

_chain_p.def_impl(partial(xla.apply_primitive, _chain_p))
_chain_p.def_abstract_eval(lambda slope, tangent: slope)
mlir.register_lowering(_chain_p, mlir.lower_fun(_chain, multiple_results=False))
batching.primitive_batchers[_chain_p] = _chain_batch
ad.defjvp(
    _chain_p,
    lambda step, slope, tangent: _chain_p.bind(step, tangent),
    lambda step, slope, tangent: _chain_p.bind(slope, step),
)
ad.primitive_transposes[_chain_p] = _chain_transpose


def _operand(argument: Any, result: Any) -> Any:
    if isinstance(argument, _Number):
        argument = argument.exact
        if jax.typeof(argument).dtype == np.uint8:
            return jax.lax.broadcast_to_rank(argument, result.ndim + 1)
    working = result.dtype if result.dtype.itemsize >= 4 else np.float32
    if jax.typeof(argument).dtype.itemsize < 4:
        is_weak = result.weak_type
        operand = argument * 1.0 if is_weak else jnp.asarray(argument, working)
    else:
        operand = _cast(jnp.asarray(argument), np.float32, working)
    return jax.lax.broadcast_to_rank(operand, result.ndim)


class _Number(NamedTuple):
    """A Python number that `jit` must not be left to convert."""

    zero: Any  # which tells the type
    exact: Any  # a float, or its eight bytes


@partial(jax.jit, static_argnums=0, inline=True)
def _bind(name: str, *given: Any) -> Any:
    arguments = [each.zero if isinstance(each, _Number) else each for each in given]
    # Any of JAX's own real functions tells the type.
    result = jax.eval_shape(lambda: jnp.exp(reduce(jnp.add, arguments)))
    if not jnp.issubdtype(result.dtype, jnp.floating):
        raise TypeError(f"incgam.jax.{name} takes real arguments, not {result.dtype}")
    operands = [_operand(each, result) for each in given]
    (value,) = _evaluate_p.bind(*operands, name=name, partials=(rules.VALUE,))
    return value if result.weak_type else value.astype(result.dtype)


@lru_cache(typed=True)
def _unrounded(number: float, has_float64: bool) -> _Number | None:
    """Without float64, `jit` would round a number. It also refuses a large int."""
    if not (has_float64 or narrowed([float(number)])):
        return _Number(number * 0, np.array([number], np.float64).view(np.uint8))
    return _Number(0, float(number)) if type(number) is int else None


def call(name: str, *arguments: Any) -> Array:
    given = list(arguments)
    for i, each in enumerate(arguments):
        if type(each) is int or isinstance(each, float):
            given[i] = _unrounded(each, jax.config.jax_enable_x64) or each
    return _bind(name, *given)
