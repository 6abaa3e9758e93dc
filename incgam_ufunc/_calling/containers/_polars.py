"""Polars, through NumPy views of its columns.

Its own dispatch would show the call what lies under a null, and would choose
float64 for Float32 columns.
"""

import re
from contextlib import suppress
from functools import partial, reduce
from operator import add, or_
from typing import Any

import polars as pl

from incgam_ufunc._calling.containers._protocol import Call, as_columns, fill_in
from incgam_ufunc._calling.dtypes import as_operand, refusal
from incgam_ufunc._calling.interface import Keywords, Operands
from incgam_ufunc._calling.strict import DomainError

# Polars learns a dtype by trying a function on made-up values, which lack this mark.
_REAL_DATA = "real data"
# The first releases that have elementwise functions, and that learn dtypes reliably.
_HAS_EXPRESSIONS, _LEARNS_DTYPES = [1, 32, 3], [1, 36, 1]


def apply(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    call.refuse_keywords(kwargs, "Polars columns")
    if not any(isinstance(operand, pl.Expr) for operand in operands):
        return _on_series(call, operands, kwargs)
    if call.nout > 1:
        return tuple(apply(each, operands, kwargs) for each in call.each_output())
    return _on_expressions(call, operands, kwargs)


def _on_series(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    columns = [operand for operand in operands if isinstance(operand, pl.Series)]
    nulls = [column.is_null() for column in columns if column.has_nulls()]

    def as_series(values: Any) -> pl.Series:
        series = pl.Series(columns[0].name, values)
        if not nulls:
            return series
        return pl.select(pl.when(~reduce(or_, nulls)).then(series)).to_series()

    result = call(*map(_to_numpy, operands, call.labels()), **kwargs)
    return as_columns(call, result, as_series, "a Polars Series")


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


def _on_expressions(call: Call, operands: Operands, kwargs: Keywords) -> pl.Expr:
    version = [*map(int, re.findall(r"\d+", pl.__version__)[:3])]
    if version < _HAS_EXPRESSIONS:
        oldest = ".".join(map(str, _HAS_EXPRESSIONS))
        problem = f"expressions need polars {oldest} or later, not {pl.__version__}"
        raise ImportError(f"{call.__name__}: {problem}")
    operands = [
        pl.lit(pl.Series(each)) if len(getattr(each, "shape", ())) == 1 else each
        for each in operands
    ]
    fixed = [None if isinstance(each, pl.Expr) else each for each in operands]
    expressions = [each for each in operands if isinstance(each, pl.Expr)]
    dtype = None
    if version < _LEARNS_DTYPES:
        dtype = _result_dtype(call, fixed, kwargs, expressions)
    if call.strict:
        # The row numbers place an error, and keep Polars from moving the call ahead of
        # a filter or a join. Within a group they are a scalar if all the operands are.
        expressions += [reduce(or_, (x.is_null() for x in expressions)).cum_count()]
    expressions.append(pl.lit(_REAL_DATA))
    function = partial(_on_batches, call, fixed, kwargs)
    return pl.map_batches(expressions, function, dtype, is_elementwise=True)


def _result_dtype(
    call: Call, fixed: Operands, kwargs: Keywords, expressions: Operands
) -> Any:
    """Return it in a form that Polars resolves later, or None if there is none."""
    narrow = [pl.Series(dtype=pl.Float32)] * len(expressions)
    dtype = _on_series(call, fill_in(fixed, narrow), kwargs).dtype
    if dtype == pl.Float64 or kwargs:
        return dtype
    if any(each.meta.has_multiple_outputs() for each in expressions):
        return None
    # It is never computed. `exp` is Float32 for Float32, and Float64 for all else.
    return pl.dtype_of(reduce(add, (each.exp() for each in expressions)))


def _on_batches(call: Call, fixed: Operands, kwargs: Keywords, batches: Any) -> Any:
    operands = fill_in(fixed, batches)
    if _REAL_DATA not in batches[-1].head(1):
        with suppress(TypeError):  # Polars would hide it. It recurs on the real data.
            return _on_series(call.but(strict=False), operands, kwargs)
        return pl.Series(dtype=pl.Float64)
    try:
        result = _on_series(call, operands, kwargs)
    except DomainError as error:
        row = batches[-2][error.violation.position[0]] - 1
        error.violation.reindex(lambda k: (row,) if fixed[k] is None else None)
        raise
    rows = len(batches[-2])  # If all operands are literals, one for each group.
    return result.new_from_index(0, rows) if len(result) == 1 < rows else result
