"""The public methods, such as `cdf`, which skip SciPy's handling of ordinary calls.

A call is ordinary if its arguments are real numbers or arrays that broadcast, and no
parameter is infinite or invalid. NaN is ordinary. Any other call goes SciPy's way.
"""

from functools import partial, update_wrapper
from inspect import signature
from math import inf
from typing import Any

import numpy as np

from incgam_ufunc._bridges.scipy.elementwise import (
    BLOCK,
    Formula,
    in_blocks,
    widened,
)
from incgam_ufunc._bridges.scipy.hooks import REAL_CODES, Hook
from incgam_ufunc._bridges.scipy.laws.law import Law
from incgam_ufunc._bridges.scipy.placed import QUANTILES, density_in_full, placed
from incgam_ufunc._screen import as_floats, within


def public_method(kind: type[Any], law: Law, hook: Hook) -> Formula:
    """Return the method of the class `kind` that corresponds to the hook."""
    name, evaluate = hook.method, placed(law, hook)
    scipys, is_inherited = getattr(kind, name), name not in vars(kind)
    variable = list(signature(scipys).parameters)[1]
    takes_counts = law.is_discrete and name not in QUANTILES
    # These make no large array but their result, and a kernel gains from a long run.
    in_place = name in QUANTILES or name in law.bare

    def method(self: Any, /, *args: Any, **kwds: Any) -> Any:
        if is_unaltered(self, kind, hook):
            if not args and variable in kwds:
                args = (kwds.pop(variable),)
            try:
                shapes, loc, scale = self._parse_args(*args[1:], **kwds)
                values = (args[0], loc, scale, *shapes)
                # SciPy subtracts a float32 location in float32.
                floats = type(loc) is not np.float32 and as_floats(values)
                operands = floats or _as_arrays(values)
            except (TypeError, ValueError, IndexError):
                pass  # SciPy raises its own exception, or finds a way.
            else:
                if is_ordinary(*operands):
                    if floats or in_place or np.broadcast(*operands).size <= BLOCK:
                        return evaluate(self, *operands)
                    return in_blocks(partial(evaluate, self), *operands)
                if floats and is_ordinary(*map(abs, floats)) and abs(floats[0]) < inf:
                    return np.float64(np.nan)  # A parameter has the wrong sign.
                if name == "pdf" and not floats:
                    return density_in_full(scipys_way(self, args, kwds), law, *operands)
        return scipys_way(self, args, kwds)

    def is_ordinary(x: Any, loc: Any, scale: Any, *shapes: Any) -> bool:
        return (
            within(loc, -inf, inf)
            and within(scale, 0, inf)
            and law.is_ordinary(*shapes)
            and (not takes_counts or within(x, -inf, inf))
        )

    def scipys_way(self: Any, args: Any, kwds: Any) -> Any:
        if is_inherited:
            return getattr(super(kind, self), name)(*args, **kwds)
        return scipys(self, *args, **kwds)

    return named_as_scipys(method, kind, name)


def is_unaltered(distribution: Any, kind: type[Any], hook: Hook) -> bool:
    return (
        type(distribution) is kind
        and distribution.a == hook.law.low
        and distribution.b == inf
        and distribution.badvalue != distribution.badvalue
        and hook.__name__ not in distribution.__dict__
    )


def named_as_scipys(method: Formula, kind: type[Any], name: str) -> Formula:
    update_wrapper(method, getattr(kind, name))
    # So a pickle names the class's attribute, which exists without the patch too.
    method.__module__, method.__qualname__ = kind.__module__, f"{kind.__name__}.{name}"
    return method


def _as_arrays(values: tuple[Any, ...]) -> list[Any]:
    """Return x, loc, scale and the shapes as operands, or raise an exception.

    The first three keep their types where those decide SciPy's (x - loc) / scale.
    """
    x, loc, scale, *shapes = arrays = [np.asarray(each, order="C") for each in values]
    for each in arrays:
        if each.dtype.char not in REAL_CODES:
            raise TypeError
    np.broadcast(*arrays)
    is_exact = loc.dtype.kind == "f" or (loc.ndim == 0 and not loc)
    if loc.itemsize == 8 and is_exact:
        return [x if x.ndim else float(x), *map(widened, arrays[1:])]
    return [x, loc, scale, *map(widened, shapes)]
