# mypy: disable-error-code="import-untyped, import-not-found"
"""Let `numba.njit` code call the ufuncs. Only Numba's entry point imports this."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import binding, ir
from numba.core import cgutils, types
from numba.extending import intrinsic, overload
from numba.np.numpy_support import as_dtype

import incgam_ufunc
from incgam_ufunc._ufuncs import loop_addresses

_KERNELS = ("P", "Q", "Pinv", "Qinv", "logP", "logQ")


def register() -> None:
    """Teach Numba the bare ufuncs. This is the `numba_extensions` entry point."""
    for kernel in _KERNELS:
        # Compiled code names symbols, not addresses, so that Numba can cache it.
        for code in "df":
            loop, data = loop_addresses(kernel, code * 3)
            binding.add_symbol(_symbol(kernel, code, "loop"), loop)
            binding.add_symbol(_symbol(kernel, code, "data"), data)
        _overload(getattr(incgam_ufunc, kernel).ufunc, kernel)


def _symbol(kernel: str, code: str, part: str) -> str:
    return f"incgam_{kernel}_{code}_{part}"


def _overload(ufunc: np.ufunc, kernel: str) -> None:
    @overload(ufunc)
    def implementation(first, second, out=None):  # type: ignore[no-untyped-def]
        elements = [getattr(each, "dtype", each) for each in (first, second)]
        if not all(map(_is_real, elements)):
            return None
        # Numba has no weak scalars, and neither has the ufunc's choice of loop.
        code = "f" if all(as_dtype(each) == np.float32 for each in elements) else "d"
        if isinstance(out, types.Array):
            broadcast = _broadcasting(kernel, code)
            return lambda first, second, out=None: broadcast(first, second, out)
        has_array = isinstance(first, types.Array) or isinstance(second, types.Array)
        function = (_broadcasting if has_array else _scalar)(kernel, code)
        return lambda first, second, out=None: function(first, second)


def _is_real(element: Any) -> bool:
    return isinstance(element, (types.Float, types.Integer, types.Boolean))


def _real_type(code: str) -> Any:
    return types.float32 if code == "f" else types.float64


def _make_broadcasting(kernel: str, code: str) -> Callable[..., Any]:
    real, scalar = _real_type(code), _scalar(kernel, code)
    vectorize = numba.vectorize([real(real, real)])
    return vectorize(lambda first, second: scalar(first, second))


def _make_scalar(kernel: str, code: str) -> Callable[..., Any]:
    """Return an intrinsic that runs the kernel's ufunc loop on one element."""
    real = _real_type(code)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer, intp = cgutils.voidptr_t, cgutils.intp_t
        result = cgutils.alloca_once(builder, context.get_value_type(real))
        operands = [cgutils.alloca_once_value(builder, value) for value in values]
        addresses = [builder.bitcast(each, pointer) for each in (*operands, result)]

        def on_stack(items: list[Any]) -> Any:
            array = cgutils.pack_array(builder, items)
            return builder.bitcast(cgutils.alloca_once_value(builder, array), pointer)

        def external(part: str) -> Any:
            loop_type = ir.FunctionType(ir.VoidType(), [pointer] * 4)
            name = _symbol(kernel, code, part)
            return cgutils.get_or_insert_function(builder.module, loop_type, name)

        length, steps = on_stack([intp(1)]), on_stack([intp(0)] * len(addresses))
        data = builder.bitcast(external("data"), pointer)
        builder.call(external("loop"), [on_stack(addresses), length, steps, data])
        return builder.load(result)

    @intrinsic
    def scalar(typing_context, first, second):  # type: ignore[no-untyped-def]
        return real(real, real), generate

    return scalar


# Not as decorators, whose result stubtest takes for a wrong signature.
_broadcasting, _scalar = cache(_make_broadcasting), cache(_make_scalar)
