"""Let `numba.njit` code call every function and ufunc. Only Numba imports this.

It does so in every process, so the work of compiling is left to modules that load
at the first call.
"""

from typing import Any

import numpy as np
from llvmlite import binding
from numba.core import types
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_global,
)
from numba.extending import infer_getattr, lower_builtin, lower_getattr

from incgam_ufunc._bridges.numba import aliases
from incgam_ufunc._catalog import DEFINITIONS, EXPORTS
from incgam_ufunc._catalog.definition import Definition
from incgam_ufunc._ufuncs import loop_addresses
from incgam_ufunc.cython_special import _RUN_BROADCAST

_TABLES: list[Any] = []  # Compiled code points into them.


class Callee:
    """Stands for a function or a ufunc in Numba's tables.

    Under its own key, a ufunc would be fused into array expressions, and so be
    called for one element at a time.
    """

    def __init__(self, definition: Definition, public: Any) -> None:
        self.definition = definition
        self.is_bare = public is definition.ufunc
        self.__name__ = public.__name__

    def __repr__(self) -> str:
        return f"incgam.{self.__name__}"


class _UfuncAttribute(AttributeTemplate):
    key = types.Function

    def resolve_ufunc(self, function: Any) -> Any:
        callee = function.typing_key
        if not isinstance(callee, Callee) or callee.is_bare:
            return None
        return self.context.resolve_value_type(callee.definition.ufunc)


def register() -> None:
    """Teach Numba the catalog. This is the `numba_extensions` entry point."""
    # Compiled code names symbols, not addresses, so that Numba can cache it. Caches
    # outlive releases: a symbol keeps its meaning for good.
    binding.add_symbol("incgam_run_broadcast", _RUN_BROADCAST)
    for name, definition in DEFINITIONS.items():
        for code in "df":
            loop, data = loop_addresses(name, code * definition.ufunc.nargs)
            binding.add_symbol(f"incgam_{name}_{code}_loop", loop)
            binding.add_symbol(f"incgam_{name}_{code}_data", data)
        if EXPORTS[name] is not definition.ufunc:
            _TABLES.append(np.array(_mixed_loops(definition), np.uintp))
            binding.add_symbol(f"incgam_{name}_mixed", _TABLES[-1].ctypes.data)
        for public in {EXPORTS[name], definition.ufunc}:
            callee = Callee(definition, public)
            _declare(public, callee)
            aliases.watch(public, callee, definition.ufunc.nin)
    aliases.register()
    infer_getattr(_UfuncAttribute)
    lower_getattr(types.Function, "ufunc")(
        lambda context, *_: context.get_dummy_value()
    )


def _mixed_loops(definition: Definition) -> list[tuple[int, int]]:
    """Return the loops for Python numbers beside float32 arrays.

    Bit k of a mask, from 1 up, says that argument k is such a number. Each mask has
    a loop for numbers within the range of float32, then one for any.
    """
    count, outputs = definition.ufunc.nin, "f" * definition.ufunc.nout
    loops = []
    for mask in range(1, 2**count - 1):
        codes = "".join("fd"[mask >> k & 1] for k in range(count)) + outputs
        loops += [loop_addresses(definition.name, codes, p) for p in (False, True)]
    return loops


def _declare(public: Any, callee: Callee) -> None:
    def generic(template: Any, args: Any, keywords: Any) -> Any:
        from incgam_ufunc._bridges.numba.signatures import signature_of

        return signature_of(callee.definition, callee.is_bare, args, keywords)

    @lower_builtin(callee, types.VarArg(types.Any))
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        from incgam_ufunc._bridges.numba.calls import Emitter

        emitter = Emitter(context, builder, callee.definition, callee.is_bare)
        return emitter.call(signature, values)

    template = type(
        "Template", (AbstractTemplate,), {"key": callee, "generic": generic}
    )
    infer_global(public, types.Function(template))
