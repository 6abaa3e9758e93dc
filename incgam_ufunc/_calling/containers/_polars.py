# mypy: disable-error-code="import-untyped, import-not-found"
"""Polars, through NumPy views of its columns.

Its own dispatch would show the call what lies under a null, and would choose
float64 for Float32 columns.
"""

from collections.abc import Sequence
from functools import partial, reduce
from operator import or_
from typing import Any

import numpy as np
import polars as pl

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.containers._protocol import fill_in, refuse_keywords
from incgam_ufunc._calling.dtypes import as_operand, refusal


def apply(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    refuse_keywords(call, kwargs, "Polars columns", allowed=["dtype"])
    if not any(isinstance(operand, pl.Expr) for operand in operands):
        return _on_series(call, operands, kwargs)
    if call.nout > 1:
        return tuple(apply(each, operands, kwargs) for each in call.each_output())
    return _on_expressions(call, operands, kwargs)


def _on_series(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    columns = [operand for operand in operands if isinstance(operand, pl.Series)]
    nulls = [column.is_null() for column in columns if column.has_nulls()]

    def as_series(values: Any) -> pl.Series:
        if values.ndim != 1:
            raise ValueError(
                f"{call.__name__}: a Polars Series cannot hold a result of shape "
                f"{values.shape}; convert it with .to_numpy() first"
            )
        series = pl.Series(columns[0].name, values)
        if not nulls:
            return series
        return pl.select(pl.when(~reduce(or_, nulls)).then(series)).to_series()

    result = call(*map(_to_numpy, operands, call.labels()), **kwargs)
    return tuple(map(as_series, result)) if call.nout > 1 else as_series(result)


def _to_numpy(operand: Any, label: str) -> Any:
    """Return a column's values, with NaN for null."""
    if not isinstance(operand, pl.Series):
        return operand
    dtype = operand.dtype
    if dtype == pl.Object:
        return as_operand(operand.to_numpy(), label)
    if not (dtype.is_numeric() or dtype in (pl.Boolean, pl.Null)):
        kinds = {pl.String: "U", pl.Duration: "m", pl.Date: "M", pl.Datetime: "M"}
        raise refusal(label, dtype, kinds.get(dtype.base_type(), "O"))
    return (operand if dtype == pl.Float32 else operand.cast(pl.Float64)).to_numpy()


def _on_expressions(
    call: Call, operands: Sequence[Any], kwargs: dict[str, Any]
) -> pl.Expr:
    operands = [pl.lit(pl.Series(x)) if _is_column(x) else x for x in operands]
    fixed = [None if isinstance(each, pl.Expr) else each for each in operands]
    expressions = [each for each in operands if isinstance(each, pl.Expr)]
    if call.strict:
        # A step of its own, because Polars learns a function's dtype by trying it on
        # made-up values. It sees whole columns, so that its index is the row's.
        expressions[0] = pl.map_batches(
            expressions,
            partial(_check_batches, call, fixed),
            return_dtype=pl.dtype_of(expressions[0]),
        )
    function = partial(_on_batches, call.lenient(), fixed, kwargs)
    return pl.map_batches(expressions, function, is_elementwise=True)


def _is_column(operand: Any) -> bool:
    return isinstance(operand, (pl.Series, np.ndarray)) and len(operand.shape) == 1


def _on_batches(
    call: Call, fixed: Sequence[Any], kwargs: dict[str, Any], batches: Sequence[Any]
) -> Any:
    return _on_series(call, fill_in(fixed, batches), kwargs)


def _check_batches(call: Call, fixed: Sequence[Any], batches: Sequence[Any]) -> Any:
    call.check(list(map(_to_numpy, fill_in(fixed, batches), call.labels())))
    return batches[0]
