"""gamma_fit gives its ufunc's bits through every keyword and container."""

import pickle

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from astropy import units
from astropy.utils.masked import Masked
from numpy import inf, nan
from public_api import assert_same

from incgam import DomainError, GammaFit, gamma_fit
from incgam_ufunc._calling.fit import arrays

ufunc = gamma_fit.ufunc
each_dtype = pytest.mark.parametrize("dtype", [np.float64, np.float32])


def rain(*shape, dtype=np.float64):
    rng = np.random.default_rng(0)
    values, chance = rng.gamma(2, 9, shape), rng.random(shape)
    return np.where(chance < 0.1, 0, np.where(chance > 0.9, nan, values)).astype(dtype)


def grid(dtype=np.float64):
    time = pd.date_range("2000", periods=30, freq="MS")
    coords = {"time": time, "lat": ("lat", [5, 6, 7], {"units": "degrees"})}
    values = rain(30, 3, 4, dtype=dtype)
    return xr.DataArray(values, coords, ("time", "lat", "lon"), "pr", {"units": "mm"})


def plain(results):
    return tuple(np.asarray(each) for each in results)


def never_computes():
    return dask.config.set(scheduler=lambda *_, **__: pytest.fail("it computed"))


def test_the_result_and_the_functions_pickle_by_public_names():
    result = gamma_fit([0, 1, 2, 4])
    assert result._fields == ("shape", "scale", "p_zero")
    assert all(type(each) is np.float64 for each in result)
    assert type(pickle.loads(pickle.dumps(result))) is GammaFit
    assert pickle.loads(pickle.dumps(result)) == result
    assert ufunc.signature == "(n)->(),(),()"
    for each in gamma_fit, ufunc, GammaFit:
        assert pickle.loads(pickle.dumps(each)) is each
        assert b"._ca" not in pickle.dumps(each)


@pytest.mark.parametrize(
    ("data", "dtype"),
    [
        *[(np.array([0, 1, 2, 5], code), np.float64) for code in "bBhiqQedO"],
        *[(np.array([0, 1, 2, 5], code), np.float32) for code in ("<f4", ">f4")],
        ([0, 1, None, 2, 5], np.float64),
        (np.ma.array([0, 1, -9999, 2, 5], mask=[0, 0, 1, 0, 0]), np.float64),
        (np.ma.masked_less(np.float32([0, 1, -9999, 2, 5]), 0), np.float32),
        (Masked([0, 1, -9999, 2, 5], [0, 0, 1, 0, 0]), np.float64),
        (pd.Series([0, 1, 2, 5]), np.float64),
        (pd.Index([0, 1, 2, 5]), np.float64),
        (pd.array([0, 1, None, 2, 5], "Int8"), np.float64),
        (pd.Series([0, 1, None, 2, 5], dtype="Float32"), np.float32),
        (pd.Series([0, 1, None, 2, 5], dtype="double[pyarrow]"), np.float64),
        (pl.Series([0, 1, None, 2, 5]), np.float64),
        (pl.Series([0, 1, None, 2, 5], dtype=pl.Float32), np.float32),
    ],
)
def test_one_sample_of_any_type(data, dtype):
    sample = np.array([0, 1, 2, 5], dtype)
    assert_same(gamma_fit(data, strict=True), ufunc(sample))
    assert_same(gamma_fit(data, dtype="f4"), ufunc(sample.astype("f4")))
    assert_same(gamma_fit(data, dtype=float), ufunc(sample.astype(float)))


@pytest.mark.parametrize(
    ("data", "keywords", "error", "message"),
    [
        ([1j, 2], {}, TypeError, "only real"),
        (["1", "2"], {}, TypeError, "convert the text"),
        (pd.Series(["1", "2"]), {}, TypeError, "convert the text"),
        (da.ones(3, dtype=complex), {}, TypeError, "only real"),
        ([1, 2] * units.mm, {}, TypeError, "astropy.Quantity"),
        (3.0, {}, np.exceptions.AxisError, "out of bounds"),
        ([1, 2], {"axis": 1}, np.exceptions.AxisError, "out of bounds"),
        ([1, 2], {"axis": "time"}, TypeError, "must be a number"),
        ([1, 2], {"dim": "time"}, TypeError, "for xarray"),
        ([1, 2], {"dtype": int}, TypeError, "float64 or float32"),
        ([1, 2], {"workers": 0}, ValueError, "workers"),
        ([1, 2], {"out": np.empty(3)}, TypeError, "three arrays"),
        ([1, 2], {"out": tuple(np.empty((3, 2)))}, ValueError, "shape"),
        (grid(), {"dim": "year"}, ValueError, "no dimension 'year'"),
        (grid(), {"dim": "time", "axis": 0}, TypeError, "not both"),
        (grid().to_dataset(), {}, TypeError, "name the dimension"),
        (grid().groupby("time.month"), {}, TypeError, "map"),
        (pd.Series([1, 2]).groupby([0, 0]), {}, TypeError, "apply"),
        (pl.LazyFrame({"x": [1, 2]}), {}, TypeError, "pl.col"),
        (pl.all(), {}, TypeError, "one column"),
    ],
)
def test_a_bad_call_says_why(data, keywords, error, message):
    with pytest.raises(error, match=message):
        gamma_fit(data, **keywords)


def test_axes():
    data = rain(20, 30, 25)
    for axis in range(-3, 3):
        assert_same(gamma_fit(data, axis), ufunc(data, axis=axis))
        kept = ufunc(data, axis=axis, keepdims=True)
        assert_same(gamma_fit(data, axis, keepdims=True), kept)
    assert_same(gamma_fit(data, None), ufunc(data.ravel()))
    assert_same(gamma_fit(data, (2, 0)), ufunc(data.swapaxes(0, 1).reshape(30, -1)))


@pytest.mark.parametrize(
    "wrap", [np.asarray, da.from_array, xr.DataArray, pd.DataFrame]
)
def test_empty_axes(wrap):
    data = wrap(np.empty((0, 4)))
    assert_same(plain(gamma_fit(data, 0, strict=True)), (np.full(4, nan),) * 3)
    assert_same(plain(gamma_fit(data, 1, strict=True)), (np.empty(0),) * 3)
    assert_same(plain(gamma_fit(data.T, 1)), (np.full(4, nan),) * 3)


def test_out():
    data, out = rain(5, 30), tuple(np.empty((3, 5)))
    assert all(a is b for a, b in zip(gamma_fit(data, out=out), out, strict=True))
    assert_same(out, ufunc(data))


@pytest.mark.parametrize("shape", [(3000, 40), (3, 50, 700), (2, 60_000), (100_000,)])
def test_workers_change_no_bit(shape, monkeypatch):
    monkeypatch.setattr(arrays, "_VALUES_PER_THREAD", 1000)
    data = rain(*shape)
    for axis in 0, -1:
        for workers in 2, 5, -1:
            assert_same(gamma_fit(data, axis, workers=workers), ufunc(data, axis=axis))


def test_a_wholly_masked_sample_stays_masked():
    data = np.ma.masked_invalid(rain(3, 30))
    data[1] = np.ma.masked
    lazy = dask.compute(*gamma_fit(da.from_array(data, (2, 7), asarray=False)))
    for results in gamma_fit(data, strict=True), lazy:
        assert all(each.mask.tolist() == [False, True, False] for each in results)
        assert_same(plain(results), ufunc(data.filled(nan)))
    assert gamma_fit(data[1]).shape is np.ma.masked
    assert gamma_fit(data[1], keepdims=True).shape.mask.tolist() == [True]


@pytest.mark.parametrize(
    ("sample", "message"),
    [
        (
            [1, 2, -3],
            r"data\[2, 4\] = -3.0{} is outside the domain: .* finite and >= 0",
        ),
        ([1, inf, 3], r"data\[1, 4\] = inf{} is outside"),
        ([0, nan, 3], r"data\[:, 4\]{} is outside the domain: .* two positive values"),
    ],
)
def test_strict_names_the_first_culprit(sample, message):
    data = np.ones((3, 6))
    data[:, 1], data[:, 4] = nan, sample
    labelled = xr.DataArray(data, {"y": list("abcdef")}, ("time", "y"))
    for given, place in [
        (data, ""),
        (da.from_array(data, (1, 3)), ""),
        (labelled, r" \((time=\d, )?y=e\)"),
        (labelled.rename("pr"), r" \(in pr, (time=\d, )?y=e\)"),
        (pd.DataFrame(data, columns=list("abcdef")), r" \((label \d, )?column 'e'\)"),
    ]:
        with pytest.raises(DomainError, match=message.format(place)) as caught:
            dask.compute(gamma_fit(given, 0, strict=True))
        assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@each_dtype
@pytest.mark.parametrize("chunks", [-1, (7, -1, -1), (-1, 2, 3), (4, 2, 3)])
def test_dask_arrays_stay_lazy(chunks, dtype):
    data = rain(30, 5, 6, dtype=dtype)
    for axis, keepdims in (0, False), (0, True), (-1, False), (None, False):
        with never_computes():
            lazy = gamma_fit(da.from_array(data, chunks), axis, keepdims=keepdims)
        expected = gamma_fit(data, axis, keepdims=keepdims)
        assert [(x.shape, x.dtype) for x in lazy] == [(expected[0].shape, dtype)] * 3
        assert_same(dask.compute(*lazy), expected)


def test_joining_a_chunked_axis_keeps_the_blocks_small():
    data = da.ones((480, 2000, 2000), chunks=(1, -1, -1))
    with dask.config.set({"array.chunk-size": "64MiB"}):
        shape = gamma_fit(data, 0).shape
    assert 480 * 8 * np.prod(shape.chunksize) <= 64 << 20


def test_dask_with_unknown_lengths():
    data = rain(100, 2)
    column, frame = da.from_array(data[:, 0], 30), pd.DataFrame(data)
    with never_computes():
        of_wet = gamma_fit(column[column > 0])
        of_frame = gamma_fit(dd.from_pandas(frame, 3), axis=0)
    assert_same(dask.compute(*of_wet), ufunc(data[data[:, 0] > 0, 0]))
    assert_same(dask.compute(*of_frame), ufunc(data, axis=0))


@each_dtype
@pytest.mark.parametrize("is_lazy", [False, True])
def test_data_arrays(is_lazy, dtype):
    data = grid(dtype)
    given = data.chunk(time=7, lon=2) if is_lazy else data
    for keywords, dims in [
        ({"dim": "time"}, ["time"]),
        ({"axis": 0}, ["time"]),
        ({}, ["lon"]),
        ({"dim": ["lon", "time"]}, ["time", "lon"]),
        ({"dim": ...}, data.dims),
        ({"dim": "time", "keepdims": True}, ["time"]),
    ]:
        with never_computes():
            results = gamma_fit(given, **keywords)
        keepdims = "keepdims" in keywords
        like = data.max(dims, keep_attrs=False, keepdims=keepdims)
        expected = gamma_fit(data.values, data.get_axis_num(dims), keepdims=keepdims)
        for result, values in zip(results, expected, strict=True):
            assert (result.chunks is not None, result.dtype) == (is_lazy, dtype)
            xr.testing.assert_identical(result, like.copy(data=values))


def test_a_dataset_keeps_the_variables_that_can_be_fitted():
    data = grid()
    extras = {
        "height": data[0].drop_vars("time"),
        "end": data.time + np.timedelta64(9, "D"),
    }
    given = xr.Dataset({"pr": data, "river": data[:, 0, 0].drop_vars("lat"), **extras})
    results = gamma_fit(given, dim="time")
    for k, result in enumerate(results):
        assert list(result) == ["pr", "river"]
        for name in result:
            expected = gamma_fit(given[name], dim="time")[k]
            xr.testing.assert_identical(result[name], expected)


@pytest.mark.parametrize("dtype", ["float64", "Float64"])
def test_pandas_frames(dtype):
    data = rain(20, 12)
    frame = pd.DataFrame(data, range(5, 25), list("abcdefghijkl")).astype(dtype)
    for axis, number in (0, 0), ("index", 0), (-1, 1), ("columns", 1):
        results = gamma_fit(frame, axis)
        assert_same(plain(results), ufunc(data, axis=number))
        assert pd.concat(results, axis=1).columns.tolist() == list(GammaFit._fields)
        assert results.scale.index.equals(frame.axes[1 - number])


@each_dtype
def test_polars_frames(dtype):
    data = rain(20, 12, dtype=dtype)
    frame = pl.DataFrame(data, list("abcdefghijkl")).fill_nan(None)
    assert_same(plain(gamma_fit(frame)), ufunc(data))
    by_column = gamma_fit(frame, axis=0)
    assert_same(plain(by_column), ufunc(data, axis=0, keepdims=True))
    assert by_column.shape.columns == frame.columns


@each_dtype
def test_polars_expressions_aggregate(dtype):
    data = rain(3, 30, dtype=dtype)
    frame = pl.LazyFrame({"cell": np.arange(90) // 30, "pr": data.ravel()})
    fit = gamma_fit(pl.col("pr").fill_nan(None), strict=True)
    query = frame.group_by("cell").agg(*fit).sort("cell").drop("cell")
    assert query.collect_schema() == query.collect().schema
    assert query.collect_schema().names() == list(GammaFit._fields)
    assert_same(plain(query.collect()), ufunc(data))
    whole = ufunc(data.ravel(), keepdims=True)
    assert_same(plain(frame.select(*fit).collect()), whole)
    spread = frame.select(fit.scale.over("cell")).collect()["scale"].to_numpy()
    assert_same(spread, np.repeat(ufunc(data)[1], 30))


@pytest.mark.parametrize("masked", [np.ma.array, Masked])
def test_a_masked_out_takes_the_mask_of_the_result(masked):
    data = np.ma.array(rain(3, 30), mask=np.arange(90).reshape(3, 30) >= 60)
    for given, mask in (data, [False, False, True]), (data.data, [False] * 3):
        out = tuple(masked(np.zeros(3), mask=[True, False, False]) for _ in range(3))
        gamma_fit(given, out=out)
        assert [each.mask.tolist() for each in out] == [mask] * 3
        assert_same(tuple(np.asarray(each)[:2] for each in out), ufunc(data.data[:2]))


def test_a_list_of_masked_rows_keeps_its_masks():
    rows = [np.ma.masked_equal([1, 2, 9999], 9999), [3, 4, 8]]
    found = tuple(each.data for each in gamma_fit(rows))
    assert_same(found, ufunc([[1, 2, nan], [3, 4, 8]]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("dtype", ["Int64", "Float32", "Float64"])
def test_nullable_columns_under_dask(dtype):
    frame = pd.DataFrame({"u": [1, None, 3, 4], "v": [0, 2, 5, None]}, dtype=dtype)
    plain = frame.to_numpy("f" if dtype == "Float32" else "d", na_value=nan)
    lazy = dd.from_pandas(frame, 2)
    for axis in 0, 1:
        assert_same(dask.compute(*gamma_fit(lazy, axis)), ufunc(plain, axis=axis))
    assert_same(dask.compute(*gamma_fit(lazy.u)), ufunc(plain[:, 0]))
