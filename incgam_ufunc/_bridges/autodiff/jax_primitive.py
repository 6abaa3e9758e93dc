"""The rules as a JAX primitive, with its derivative, batching and lowering."""

from collections.abc import Sequence
from functools import partial, reduce
from typing import Any

import numpy as np

from incgam_ufunc._bridges.autodiff import rules

try:
    import jax
    import jax.numpy as jnp
    from jax import Array
    from jax.experimental.buffer_callback import buffer_callback
    from jax.extend.core import Primitive
    from jax.interpreters import ad, batching, mlir
    from jax.typing import ArrayLike
except ImportError as error:
    raise type(error)(
        "incgam.jax needs JAX 0.10 or later: pip install 'incgam-ufunc[jax]'",
        name="jax",
    ) from error


# A function or its partial derivatives. The operands have one rank and dtype, and are
# broadcast by the ufuncs, so that a shared shape is never spread out in memory.
_evaluate_p = Primitive("incgam")
_evaluate_p.multiple_results = True
# Slope times tangent, of one shape. A plain `where` on a tangent has no transpose.
_chain_p = Primitive("incgam_chain")


def _result_shape(operands: Sequence[Any]) -> tuple[int, ...]:
    return jnp.broadcast_shapes(*(operand.shape for operand in operands))


def _evaluate(*operands: Any, name: str, partials: tuple[str, ...]) -> Any:
    def fill(_context: Any, out: Sequence[Any], *buffers: Any) -> None:
        arrays = [np.asarray(each) for each in buffers]
        rules.evaluate(name, partials, arrays, [np.asarray(each) for each in out])

    result = jax.ShapeDtypeStruct(_result_shape(operands), operands[0].dtype)
    if result.size == 0:  # an empty buffer has no address
        return [jnp.zeros_like(result)] * len(partials)
    return buffer_callback(fill, [result] * len(partials))(*operands)


def _evaluate_types(*operands: Any, name: str, partials: tuple[str, ...]) -> Any:
    """Those of a sum, which carries the operands' weak type and sharding."""
    total = jax.make_jaxpr(lambda *terms: reduce(jax.lax.add, terms))(*operands)
    return total.out_avals * len(partials)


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
    slopes = _evaluate_p.bind(*operands, name=name, partials=names)
    # Unlike a broadcast, a product also spreads a tangent over shard_map's devices.
    steps = [tangents[i] * jnp.ones_like(results[0]) for i in moving]
    return results, [
        reduce(jnp.add, map(_chain_p.bind, (slopes[k] for k in row), steps))
        for row in jacobian
    ]


def _chain(slope: Any, tangent: Any) -> Any:
    return jnp.where(rules.vanishes(slope, tangent), 0, slope * tangent)


def _chain_batch(factors: Sequence[Any], axes: Sequence[Any]) -> Any:
    return _chain_p.bind(*jnp.broadcast_arrays(*_batch_first(factors, axes))), 0


def _chain_transpose(cotangent: Any, slope: Any, tangent: Any) -> Any:
    if isinstance(cotangent, ad.Zero):
        return None, None
    if ad.is_undefined_primal(tangent):
        return None, _chain_p.bind(slope, cotangent)
    return _chain_p.bind(cotangent, tangent), None


_evaluate_p.def_impl(_evaluate)
_evaluate_p.def_abstract_eval(_evaluate_types)
mlir.register_lowering(_evaluate_p, _refuse_device)
mlir.register_lowering(_evaluate_p, mlir.lower_fun(_evaluate), platform="cpu")
batching.primitive_batchers[_evaluate_p] = _evaluate_batch
ad.primitive_jvps[_evaluate_p] = _evaluate_jvp

_chain_p.def_impl(_chain)
_chain_p.def_abstract_eval(lambda slope, tangent: slope)
mlir.register_lowering(_chain_p, mlir.lower_fun(_chain, multiple_results=False))
batching.primitive_batchers[_chain_p] = _chain_batch
ad.defjvp(
    _chain_p,
    lambda step, slope, tangent: _chain_p.bind(step, tangent),
    lambda step, slope, tangent: _chain_p.bind(slope, step),
)
ad.primitive_transposes[_chain_p] = _chain_transpose


@partial(jax.jit, static_argnums=0, inline=True)
def call(name: str, *arguments: ArrayLike) -> Array:
    # Any of JAX's own real functions tells the type.
    result = jax.eval_shape(lambda: jnp.exp(reduce(jnp.add, arguments)))
    dtype = result.dtype
    if not jnp.issubdtype(dtype, jnp.floating):
        raise TypeError(f"incgam.jax.{name} takes real arguments, not {dtype}")
    working = dtype if dtype.itemsize >= 4 else jnp.float32
    operands = [
        jnp.multiply(each, 1.0) if result.weak_type else jnp.asarray(each, working)
        for each in arguments
    ]
    operands = [jax.lax.broadcast_to_rank(each, result.ndim) for each in operands]
    (value,) = _evaluate_p.bind(*operands, name=name, partials=(rules.VALUE,))
    return value if dtype == working else value.astype(dtype)
