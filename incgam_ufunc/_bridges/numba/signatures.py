"""The Numba types of a call: which arguments are allowed, and what comes back."""

from collections.abc import Mapping, Sequence
from inspect import Parameter, Signature
from typing import Any, NamedTuple

from numba.core import errors, types
from numba.np.numpy_support import as_dtype, from_dtype

from incgam_ufunc._calling.dtypes import narrowed
from incgam_ufunc._catalog.definition import Definition

_REAL = (types.Float, types.Integer, types.Boolean)
# What Numba makes of Python's numbers.
_PYTHON_TYPES = {types.float64: float, types.int64: int, types.boolean: bool}


class Precision(NamedTuple):
    """The element type of a loop, and the arguments that stay float64 all the same."""

    real: Any
    unrounded: Sequence[int] = ()


def signature_of(
    definition: Definition,
    is_bare: bool,
    args: Sequence[Any],
    keywords: Mapping[str, Any],
) -> Any:
    """Return the signature `result(*inputs, out)`, or raise a TypingError."""
    parameters = parameters_of(definition, is_bare)
    *names, _ = parameters.parameters
    try:
        given = parameters.bind(*args, **keywords).arguments
    except TypeError as error:
        message = f"in compiled code, {definition.name} takes only {parameters}"
        raise errors.TypingError(f"{message}: {error}") from None
    inputs = [
        present(types.unliteral(given[name]))
        if name in given
        else _omitted(parameters.parameters[name].default)
        for name in names
    ]
    for name, each in zip(names, inputs, strict=True):
        if not isinstance(element(each), _REAL):
            message = f"{name} must be a real number or an array of them, not {each}"
            raise errors.TypingError(message)

    out = given.get("out", types.none)
    outs = each_out(definition, out)
    real = precision(definition, is_bare, inputs).real
    new = _new_result(real, [*inputs, *map(present, outs)])
    results = [_result(each, new) for each in outs]
    if len({isinstance(each, types.Array) for each in results}) > 1:
        raise errors.TypingError(f"give every 0-d array of out, or none: {out}")
    result = results[0] if len(results) == 1 else types.Tuple(results)
    return result(*inputs, out).replace(pysig=parameters)


def parameters_of(definition: Definition, is_bare: bool) -> Signature:
    """Return the inputs and `out`. As in Python, a bare ufunc needs every input."""
    parameters = []
    for each in definition.arguments:
        parameter = Parameter(each.name, Parameter.POSITIONAL_OR_KEYWORD)
        if each.default is not None and not is_bare:
            parameter = parameter.replace(default=float(each.default))
        parameters.append(parameter)
    out = Parameter("out", Parameter.POSITIONAL_OR_KEYWORD, default=None)
    return Signature([*parameters, out])


def precision(
    definition: Definition, is_bare: bool, inputs: Sequence[Any]
) -> Precision:
    """Choose as the plain call does.

    Numba cannot tell a Python float from a float64. Beside an array it is taken for
    the first, and among scalars for the second, which loses no digits.
    """
    is_weak = _PYTHON_TYPES.__contains__ if any(map(axes, inputs)) else lambda _: False
    if is_bare:
        dtypes = [
            _PYTHON_TYPES[each]
            if is_weak(each) and each != types.boolean
            else as_dtype(element(each))
            for each in inputs
        ]
        ufunc = definition.elementwise
        real = from_dtype(ufunc.resolve_dtypes((*dtypes, *[None] * ufunc.nout))[-1])
        return Precision(real)
    if any(element(each) != types.float32 for each in inputs if not is_weak(each)):
        return Precision(types.float64)
    return Precision(
        types.float32, [k for k, each in enumerate(inputs) if is_weak(each)]
    )


def element(operand: Any) -> Any:
    return operand.dtype if isinstance(operand, types.Array) else operand


def axes(operand: Any) -> int:
    return operand.ndim if isinstance(operand, types.Array) else 0


def present(operand: Any) -> Any:
    """Return the type that an optional operand has when it is not None."""
    return operand.type if isinstance(operand, types.Optional) else operand


def each_out(definition: Definition, out: Any) -> list[Any]:
    count = definition.ufunc.nout
    if out == types.none:
        return [out] * count
    outs = list(out) if isinstance(out, types.BaseTuple) else [out]
    if len(outs) != count:
        raise errors.TypingError(f"out must be a tuple of length {count}, not {out}")
    return outs


def _omitted(default: float) -> Any:
    """Return the narrowest type of a default, so that it widens no float32 call."""
    return types.float32 if narrowed([default]) else types.float64


def _new_result(real: Any, operands: Sequence[Any]) -> Any:
    """Return the type of a result for which no `out` is given."""
    layouts = {each.layout for each in operands if axes(each)}
    if not layouts:
        return real
    layout = "F" if "F" in layouts and "C" not in layouts else "C"
    return types.Array(real, max(map(axes, operands)), layout)


def _result(out: Any, new: Any) -> Any:
    if out == types.none:
        return new
    array = present(out)
    if not (
        isinstance(array, types.Array)
        and isinstance(array.dtype, types.Number)
        and array.mutable
    ):
        raise errors.TypingError(f"out must be a writable numeric array, not {out}")
    if array.ndim < axes(new):
        raise errors.TypingError(f"out must have {axes(new)} dimensions, not {out}")
    if array is not out and (array.dtype != element(new) or not axes(new)):
        raise errors.TypingError(f"an out that may be None must be like {new}: {out}")
    return array
