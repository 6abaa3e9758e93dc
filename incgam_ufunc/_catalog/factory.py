"""Turn a row of the function tables into a ufunc, or a function over one."""

from collections.abc import Sequence
from inspect import Parameter, Signature
from typing import Any

import numpy as np

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.interface import Argument, Constraint, Definition
from incgam_ufunc._catalog.definition import Description
from incgam_ufunc._catalog.docstrings import FUNCTION_KEYWORDS, UFUNC_KEYWORDS, render
from incgam_ufunc._catalog.pickling import PUBLIC_MODULE, publish
from incgam_ufunc._ufuncs import make_ufunc

# By the name of the kernel, which is also that of the function or bare ufunc.
DEFINITIONS: dict[str, Definition] = {}
# Each public name and its object: functions, bare ufuncs, and SciPy's aliases.
EXPORTS: dict[str, Any] = {}

_FLOAT64 = np.dtype(np.float64)

_SHARED_PARAMETERS = [
    Parameter("out", Parameter.POSITIONAL_OR_KEYWORD, default=None),
    Parameter("strict", Parameter.KEYWORD_ONLY, default=False),
    Parameter("workers", Parameter.KEYWORD_ONLY, default=1),
    Parameter("kwargs", Parameter.VAR_KEYWORD),
]


def distribution(
    name: str, arguments: Sequence[Argument], description: Description, **loops: Any
) -> None:
    """Enter a bare ufunc with SciPy's loop order; `loops` go to `make_ufunc`."""
    doc = render(description, arguments, UFUNC_KEYWORDS, name)
    ufunc = make_ufunc(name, name, doc, float32_first=True, **loops)
    EXPORTS[name] = publish(ufunc)
    DEFINITIONS[name] = Definition(name, tuple(arguments), None, ufunc, ufunc)


def function(
    name: str,
    arguments: Sequence[Argument],
    description: Description,
    *,
    scipy_name: str | None = None,
    signature: str | None = None,
    constraint: Constraint | None = None,
) -> None:
    """Enter the public function over the kernel `name`, with its `.ufunc`."""
    ufunc_name = scipy_name or f"{name}.ufunc"
    doc = render(description, arguments, UFUNC_KEYWORDS, ufunc_name)
    ufunc = publish(make_ufunc(name, ufunc_name, doc, signature=signature))
    elementwise = make_ufunc(name, name, doc) if signature else ufunc

    definition = Definition(name, tuple(arguments), constraint, ufunc, elementwise)
    DEFINITIONS[name] = definition
    public = EXPORTS[name] = _wrap(definition)
    public.__doc__ = render(description, arguments, FUNCTION_KEYWORDS, name)
    if scipy_name:
        EXPORTS[scipy_name] = ufunc


def _all_float64(args: Sequence[Any]) -> bool:
    """Whether the arguments can go to a ufunc as they are. Quick, not exhaustive."""
    for arg in args:
        kind = type(arg)
        if not (kind is float or (kind is np.ndarray and arg.dtype is _FLOAT64)):
            return False
    return True


def _parameter(argument: Argument) -> Parameter:
    default = Parameter.empty if argument.default is None else argument.default
    return Parameter(argument.name, Parameter.POSITIONAL_OR_KEYWORD, default=default)


def _wrap(definition: Definition) -> Any:
    names = [argument.name for argument in definition.arguments]
    signature = Signature([*map(_parameter, definition.arguments), *_SHARED_PARAMETERS])
    ufunc, arity = definition.elementwise, len(names)
    # Only the last argument may have a default. As a Python float it widens no result.
    last = definition.arguments[-1]
    default = None if last.default is None else float(last.default)

    def public(*args: Any, **kwargs: Any) -> Any:
        if len(args) != arity:
            if default is not None and len(args) == arity - 1:
                args += (kwargs.pop(last.name, default),)
            else:
                try:
                    given = signature.bind(*args, **kwargs).arguments
                except TypeError as error:
                    raise TypeError(f"{definition.name}(): {error}") from None
                args = tuple(given.pop(name, default) for name in names)
                kwargs = given.pop("kwargs", {}) | given
        if _all_float64(args) and (
            not kwargs or (len(kwargs) == 1 and type(kwargs.get("out")) is np.ndarray)
        ):
            return ufunc(*args, **kwargs)
        strict, workers = kwargs.pop("strict", False), kwargs.pop("workers", 1)
        return Call(public, strict, workers)(*args, **kwargs)

    public.__name__ = public.__qualname__ = definition.name
    public.__module__ = PUBLIC_MODULE
    vars(public).update(
        __signature__=signature, ufunc=definition.ufunc, _definition=definition
    )
    return public
