"""One rule for every function, container, dtype and option.

The result equals that of the call on plain arrays, or the call is refused with an
error that docs/pipelines.md lists.
"""

import re
from pathlib import Path

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pytest
import sparse
import xarray as xr
from astropy.utils.masked import Masked
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from packaging.version import Version
from public_api import FUNCTIONS, as_tuple, assert_same, valid_inputs

import incgam
from incgam_ufunc._calling import parallel
from incgam_ufunc._catalog import DEFINITIONS

MANUAL = (Path(__file__).parents[2] / "docs" / "pipelines.md").read_text()
REFUSALS = re.findall(r"\| `([^`]+)` \|$", MANUAL.split("## Refusals")[1], re.M)
SIZE = 6
LABELS = list("uvwxyz")
OUTSIDE = -3  # As every argument at once, it is outside every domain.
# Those with two results, a signature, an optional argument or four inputs.
UNUSUAL = [
    name
    for name in FUNCTIONS
    if DEFINITIONS[name].ufunc.signature
    or DEFINITIONS[name].ufunc.nin > 3
    or DEFINITIONS[name].arguments[-1].default is not None
]


class Container:
    """Holds masked columns, and gives a result back as an array with NaN for missing.

    `beside` says what other arguments it can be mixed with.
    """

    shape, beside, keeps_type = (SIZE,), ("number", "scalar", "array"), True
    takes_strict = True

    def __init__(self, wrap, unwrap=np.asarray, **attributes):
        self.wrap, self.unwrap = wrap, unwrap
        vars(self).update(attributes)

    def run(self, function, columns):
        operands = [self.wrap(column) for column in columns]
        results = as_tuple(function(operands))
        return operands[0], results, [self.unwrap(each) for each in results]


class Query(Container):
    """The columns of a table, which has further rows that `query` must leave out."""

    beside, keeps_type = ("number", "scalar"), False

    def __init__(self, query, has_junk=False):
        self.query, self.has_junk = query, has_junk

    def run(self, function, columns):
        rows = np.arange(SIZE)
        if self.has_junk:
            columns = [
                np.ma.concatenate([c, np.full_like(c, OUTSIDE)]) for c in columns
            ]
            rows = np.append(rows, -1 - rows)
        named = {f"c{k}": column for k, column in enumerate(columns)}
        results = self.query(function, named, rows)
        return None, results, results


class Unknown(np.lib.mixins.NDArrayOperatorsMixin):
    """A container that incgam has never heard of."""

    def __init__(self, values):
        self.values, self.dtype = values, values.dtype

    def __array_ufunc__(self, ufunc, method, *inputs, **kwargs):
        self.inspect(ufunc)
        inputs = [getattr(each, "values", each) for each in inputs]
        results = tuple(map(type(self), as_tuple(ufunc(*inputs, **kwargs))))
        return results if ufunc.nout > 1 else results[0]

    def inspect(self, ufunc):
        assert ufunc.nin


def filled(column):
    if not np.ma.is_masked(column):
        return np.asarray(column)
    return column.astype("f4" if column.dtype == "f4" else "f8").filled(np.nan)


def nullable(column):
    kind = (
        pd.arrays.IntegerArray if column.dtype.kind == "i" else pd.arrays.FloatingArray
    )
    return kind(column.data.copy(), np.ma.getmaskarray(column).copy())


def series(values):
    return pd.Series(values, LABELS, name="n")


def arrow(column):
    return series(nullable(column)).astype(f"{column.dtype}[pyarrow]")


def nullable_frame(column):
    return pd.DataFrame({k: nullable(column[:, k]) for k in range(2)})


def polars(column):
    return pl.Series("n", column.data).scatter(np.flatnonzero(column.mask), None)


def from_pandas(result):
    if isinstance(result, pd.DataFrame):
        return np.column_stack([from_pandas(each) for _, each in result.items()])
    dtype = getattr(result.dtype, "numpy_dtype", getattr(result.dtype, "subtype", None))
    return result.to_numpy(dtype, na_value=np.nan) if dtype else np.asarray(result)


def from_masked(result):
    hidden = getattr(result, "mask", False)
    return np.where(hidden, np.nan, getattr(result, "unmasked", result))


def in_polars(finish, prepare=lambda column: column, has_junk=False):
    def query(function, named, rows):
        table = pl.LazyFrame({k: polars(v) for k, v in named.items()} | {"row": rows})
        results = as_tuple(function([prepare(pl.col(name)) for name in named]))
        lazy = [finish(table, each.alias("r")) for each in results]
        frames = [each.collect().sort("row") for each in lazy]
        assert [x.collect_schema() for x in lazy] == [x.schema for x in frames]
        return [frame["r"].to_numpy() for frame in frames]

    return Query(query, has_junk)


def in_dask(finish, has_junk=False):
    def query(function, named, rows):
        table = pd.DataFrame({k: filled(v) for k, v in named.items()} | {"row": rows})
        table = dd.from_pandas(table.set_axis(rows % 2), npartitions=2, sort=False)
        table = table[table.row >= 0] if has_junk else table
        results = as_tuple(function([table[name] for name in named]))
        computed = [finish(table, each).compute() for each in results]
        assert [each.dtype for each in results] == [each.dtype for each in computed]
        return [each.to_numpy() for each in computed]

    return Query(query, has_junk)


def filter_by_result(table, result):
    assert len(table[result.fillna(0) != -7].compute()) == SIZE
    return result


def computed(unwrap):
    def compute(lazy):
        result = lazy.compute()
        assert result.dtype == lazy.dtype
        return unwrap(result)

    return compute


ROW = pl.col("row")
GRID = {"shape": (SIZE // 2, 2)}
CONTAINERS = {
    "array": Container(filled, **GRID),
    "masked": Container(np.ma.copy, from_masked, **GRID),
    "astropy": Container(lambda c: Masked(c.data, c.mask), from_masked),
    "unknown": Container(lambda c: Unknown(filled(c)), lambda result: result.values),
    "sparse": Container(
        lambda c: sparse.COO.from_numpy(filled(c)),
        lambda result: result.todense(),
        beside=("number", "scalar"),
    ),
    "Series": Container(lambda c: series(filled(c))),
    "Index": Container(lambda c: pd.Index(filled(c))),
    "nullable Series": Container(lambda c: series(nullable(c)), from_pandas),
    "nullable array": Container(nullable, from_pandas, keeps_type=False),
    "Arrow Series": Container(arrow, from_pandas),
    "sparse Series": Container(
        lambda c: series(pd.arrays.SparseArray(filled(c))), from_pandas
    ),
    "DataFrame": Container(lambda c: pd.DataFrame(filled(c)), **GRID),
    "nullable DataFrame": Container(nullable_frame, from_pandas, **GRID),
    "DataArray": Container(lambda c: xr.DataArray(filled(c)), **GRID),
    "Dataset": Container(
        lambda c: xr.Dataset({"v": ("t", filled(c))}), lambda result: result.v.values
    ),
    "DataArray of Dask": Container(
        lambda c: xr.DataArray(filled(c)).chunk(2), computed(np.asarray), **GRID
    ),
    "Dask": Container(
        lambda c: da.from_array(filled(c), 2), computed(np.asarray), **GRID
    ),
    "Dask of masked": Container(lambda c: da.from_array(c, 4), computed(from_masked)),
    "Dask Series": in_dask(lambda table, result: result),
    "Dask filtered": in_dask(filter_by_result, has_junk=True),
    "Polars": Container(polars, lambda result: result.to_numpy()),
    "Polars selected": in_polars(lambda table, r: table.select(ROW, r)),
    "Polars grouped": in_polars(
        lambda table, r: table.group_by(ROW).agg(r), lambda column: column.first()
    ),
    "Polars in lists": in_polars(
        lambda table, r: table.group_by(g=ROW % 2).agg(ROW, r).explode("row", "r")
    ),
    "Polars windowed": in_polars(
        lambda table, r: table.select(ROW, r.over(ROW)), lambda column: column.max()
    ),
    "Polars filtered": in_polars(
        lambda table, r: table.filter(ROW >= 0).filter(r.ne_missing(-7)).select(ROW, r),
        has_junk=True,
    ),
    "Polars joined": in_polars(
        lambda table, r: (
            table.join(pl.LazyFrame({"row": range(SIZE)}), on="row")
            .filter(r.ne_missing(-7))
            .select(ROW, r)
        ),
        has_junk=True,
    ),
}
if Version(pl.__version__) < Version("1.34"):  # A limit that the manual states.
    for name in ("Polars grouped", "Polars windowed"):
        CONTAINERS[name].takes_strict = False


def draw_arguments(draw, function, container):
    """Return numbers and arrays, and as masked arrays what the container is to hold."""
    inputs = valid_inputs(function.ufunc, container.shape)
    has_default = function._definition.arguments[-1].default is not None
    inputs = inputs[:-1] if has_default and draw(st.booleans()) else inputs
    kinds = [draw(st.sampled_from(["held", *container.beside])) for _ in inputs]
    kinds[draw(st.integers(0, len(inputs) - 1))] = "held"
    usual = draw(st.sampled_from(["f4", "f8"]))
    arguments = []
    for values, kind in zip(inputs, kinds, strict=True):
        dtype = draw(st.sampled_from([usual, usual, usual, "f8", "i2"]))
        typed = np.ceil(values).astype(dtype) if dtype == "i2" else values.astype(dtype)
        if kind == "number":
            first = float(values.flat[0])
            numbers = [first, first, 1, 1e-50, -1e-50, 1 - 1e-8]
            arguments.append(draw(st.sampled_from(numbers)))
        elif kind == "held":
            flaw = draw(st.sampled_from(["none", "missing", "missing", "outside"]))
            is_flawed = np.zeros(container.shape, bool)
            is_flawed.flat[draw(st.integers(0, SIZE - 1))] = flaw != "none"
            typed[is_flawed] = OUTSIDE
            arguments.append(np.ma.array(typed, mask=is_flawed & (flaw == "missing")))
        else:
            arguments.append(typed if kind == "array" else typed.flat[0])
    return arguments


def draw_options(draw, shape):
    optional = {
        "workers": st.sampled_from([2, -1]),
        "dtype": st.sampled_from([None, np.float32, np.float64]),
    }
    options = draw(st.fixed_dictionaries({"strict": st.booleans()}, optional=optional))
    writing = draw(st.sampled_from(["", "", "", "...", "out", "out where", "where"]))
    if "where" in writing:
        flags = draw(st.lists(st.booleans(), min_size=SIZE, max_size=SIZE))
        options["where"] = np.reshape(flags, shape)
    if writing == "..." and np.lib.NumpyVersion(np.__version__) >= "2.3.0":
        options["out"] = ...
    out_dtype = draw(st.sampled_from(["f4", "f8"])) if "out" in writing else None
    return options, out_dtype


@pytest.fixture(autouse=True)
def long_paths_for_short_arrays(monkeypatch):
    monkeypatch.setattr(parallel, "ELEMENTS_PER_THREAD", 2)
    monkeypatch.setattr(parallel, "SHORTEST_GATHERED", 2)
    with dask.config.set(scheduler="synchronous"):
        yield


@pytest.mark.filterwarnings("ignore:'where' used without 'out'")
@pytest.mark.filterwarnings("ignore:overflow encountered")  # In a cast to `out`.
@pytest.mark.parametrize("container", CONTAINERS.values(), ids=CONTAINERS)
@settings(
    max_examples=50,
    derandomize=True,
    database=None,
    phases=[Phase.generate],  # The cases are small, and shrinking one takes minutes.
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
@given(name=st.sampled_from(FUNCTIONS) | st.sampled_from(UNUSUAL), data=st.data())
def test_as_on_plain_arrays_or_refused(container, name, data):
    function = getattr(incgam, name)
    arguments = draw_arguments(data.draw, function, container)
    options, out_dtype = draw_options(data.draw, container.shape)
    options["strict"] &= container.takes_strict
    columns = list(filter(np.ma.isMaskedArray, arguments))
    outputs = []

    def call(held):
        held = iter(held)
        operands = [next(held) if np.ma.isMaskedArray(x) else x for x in arguments]
        if not out_dtype:
            return function(*operands, **options)
        shape = (function.ufunc.nout, *container.shape)
        outputs[:] = np.full(shape, 7, out_dtype)
        return function(*operands, **options, out=tuple(outputs))

    try:
        expected = as_tuple(call(map(filled, columns)))
    except incgam.DomainError:
        expected = None
    try:
        operand, results, arrays = container.run(call, columns)
    except incgam.DomainError:
        assert expected is None
        assert all((out == 7).all() for out in outputs)
        return
    except (TypeError, NotImplementedError) as error:
        assert out_dtype or "where" in options
        assert any(refusal in str(error) for refusal in REFUSALS), error
        return

    assert expected is not None
    if container.keeps_type and not out_dtype:
        assert {type(result) for result in results} == {type(operand)}
    defined = options.get("where", np.ones(container.shape, bool))
    defined = defined & ~np.any([column.mask for column in columns], axis=0)
    for got, wanted in zip(outputs or arrays, expected, strict=True):
        assert_same(got[defined], wanted[defined])
        if "where" not in options and not out_dtype:
            assert_same(got, wanted)
        elif "where" in options and out_dtype:
            assert (got[~options["where"]] == 7).all()
